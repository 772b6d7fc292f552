// What `solve` and `export` are asked to work on: a job or an earlier run, a model, and the planner's
// options.
#pragma once

#include "audit/manifest.hpp"
#include "cli/arguments.hpp"
#include "solver/model.hpp"

namespace cutbridge::cli {

struct Task {
    Job job;
    Model model;
    Options options;
    std::vector<RunInput> inputs;
};

/// --beta1 and --beta2.
void add_waste_limit_flags(po::options_description& flags);
void apply_waste_limits(EnumerationLimits& limits, const po::variables_map& given);

/// --model, --rules, --data, --set, --patterns, --start, --method, --beta1 and --beta2.
po::options_description model_flags();
/// --prefer, --slack and --alternatives.
po::options_description preference_flags();

/// From the operand "job" and the flags. A run folder brings its own model and options, which flags override.
/// Checks --out first, so that a bad one costs no search.
Task task_given(const po::variables_map& given);
/// The same, but --out and the model are not checked, and its tables are not read.
Task task_as_given(const po::variables_map& given);

/// Refuses an --out that cannot be written or that would replace `source`, a run folder that is being read.
void check_out_folder(const std::string& out, const std::string& source);
void check_out_flag(const po::variables_map& given, const std::string& source);

}  // namespace cutbridge::cli
