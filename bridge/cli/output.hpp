// Where a plan goes: standard output, and with --out a run folder.
#pragma once

#include "audit/run_folder.hpp"
#include "cli/arguments.hpp"

namespace cutbridge::cli {

struct Output {
    std::optional<std::string> folder;
    bool json = false;
    std::vector<Format> formats;
    std::optional<Paper> paper;
    /// Prints only this period's section or labels.
    std::optional<int> period;
};

/// --out, --json, --format and --paper.
po::options_description output_flags();

/// Throws Error (bad input) for what cannot be printed: two documents, or a binary one to a terminal.
Output output_given(const po::variables_map& given);

/// A guess at how long the formats that were asked for will take.
double seconds_to_render(const Output& output, const Job& job);

/// For an --out that is no run folder. Throws Error (bad input).
void make_plain_folder(const std::string& folder);

/// Prints the one document that was asked for.
void print_plan(const Output& output, const Job& job, const Plan& plan, std::span<const Plan> alternatives);

/// Writes the run folder if there is one, and prints the plan. A trusted model's statements on the final plan
/// are run; if they fail, that is thrown last.
void deliver(const Output& output, const Job& job, const Model& model, const Options& options,
             const Outcome& outcome, RunExtras extras);

}  // namespace cutbridge::cli
