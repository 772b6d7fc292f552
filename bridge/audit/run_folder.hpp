// The run folder: everything about one run, written whole or not at all, and read back.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "audit/manifest.hpp"
#include "audit/staging.hpp"
#include "audit/stored_run.hpp"
#include "planner/planner.hpp"
#include "report/report.hpp"
#include "solver/model_output.hpp"

namespace cutbridge {

/// What a run folder holds beyond what every one does.
struct RunExtras {
    /// The files that were read, for the manifest.
    std::vector<RunInput> inputs;
    /// Beside the text and the HTML.
    std::vector<Format> formats;
    std::optional<Paper> paper;
    std::string command = "solve";
    ModelOutput output;
    std::optional<SolverRecord> solver;
    /// When the plan was ready, if the folder is written some time later.
    std::optional<Clock::time_point> planned;
};

/// For a translation after the search: the time limit once more, and no less than ten seconds.
Deadline extended_deadline(const Options& options);

/// Replaces an untouched run folder, and nothing else: ask `check_destination` before a long search.
/// Throws Error, and then leaves the destination as it was.
void write_run_folder(const std::string& folder, const Job& job, const Model& model, const Options& options,
                      const Outcome& outcome, const RunExtras& extras = {});

/// What `export` hands to another solver.
struct ExportedModel {
    Formulation formulation = Formulation::patterns;
    /// Empty for arc-flow.
    std::vector<Pattern> pool;
    bool complete = false;
    Program program;
    /// Our own plan, as a value for each of the program's variables; empty if there is none.
    std::vector<double> start;
    std::optional<double> bound;
    bool cut_short = false;
    Timings timings;
    std::string log;
};

/// A run folder with the model in every format, and our own plan only as start files.
void write_export_folder(const std::string& folder, const Job& job, const Model& model,
                         const Options& options, const ExportedModel& exported,
                         const std::vector<RunInput>& inputs = {});

struct RecordedRun {
    Manifest manifest;
    Job job;
    /// Not trusted.
    Model model;
    /// Nothing in a folder that `export` wrote.
    std::optional<Plan> plan;
    /// alternatives/1.json and so on.
    std::vector<Plan> alternatives;
};

/// The files that it reads match the manifest and the plans have passed the verifier; the model is not run.
/// Throws Error: bad input if it is no run folder, check failed if it has changed.
RecordedRun read_run_folder(const std::string& folder);

/// The name of alternative `number`, from 1, inside a run folder.
std::string alternative_file(std::size_t number);

/// The members of PATTERNS, with their origins. Throws Error.
std::vector<Pattern> stored_pool(const StoredRun& stored, const Job& job);

}  // namespace cutbridge
