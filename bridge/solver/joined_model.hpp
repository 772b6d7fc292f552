// A model, its rules and the declarations of the job's `data` fields, as one list of statements.
#pragma once

#include "solver/mathprog.hpp"

namespace cutbridge {

struct DataSection {
    std::string file;
    int line = 0;
    std::string text;
};

struct JoinedModel {
    /// The statements in force, in order. Those that were replaced or dropped live on as comments in
    /// the lead of the next one.
    std::vector<mathprog::Statement> statements;
    std::string tail;
    /// The analyst's own data, and the sets and parameters that it names.
    std::vector<DataSection> data;
    std::vector<std::string> names_in_data;
    /// The file to blame for what is missing.
    std::string file;
    bool trusted = true;
    std::vector<ModelTable> tables;

    const mathprog::Statement* find(std::string_view name) const;
    /// Takes out the analyst's data for these sets and parameters, unless its statement also gives others.
    void erase_data(std::span<const std::string> names);
    void add_data(const mathprog::Script& script, const std::string& data_file);
};

/// A row of the rules replaces the model's row of the same name, and their objective its objective.
/// Throws Error (bad input) with the file and line.
JoinedModel join(const Model& model, const Job& job);

/// Those of models/cutting.mod.
const std::vector<mathprog::Statement>& built_in_statements();
/// Whether the statement uses `name` as a parameter, rather than as an index or a keyword.
bool subscripts(const mathprog::Statement& statement, const std::string& name);

/// Text with the place that each line came from.
struct PlacedText {
    std::string text;
    std::vector<std::string> places;
};

/// The data section for the sets and parameters that the model declares.
PlacedText data_section(const JoinedModel& model, const Job& job, std::span<const Pattern> patterns);

Translation translate(const JoinedModel& model, const Job& job, std::span<const Pattern> patterns,
                      Deadline deadline = {});

/// The names that the job's data is supplied under, and among them those that describe patterns.
bool is_supplied_name(std::string_view name);
bool describes_patterns(std::string_view name);

/// An objective after the first. It is only evaluated, so its role is that of an action.
bool is_idle_objective(const mathprog::Statement& statement);

bool is_linking_row(std::string_view name);

}  // namespace cutbridge
