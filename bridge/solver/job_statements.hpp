// The MathProg for a job's periods and its rules on patterns, from assets/job_rules.mod. A name of ours that
// the analyst has declared too gets a suffix, so that theirs keeps its meaning.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "solver/joined_model.hpp"

namespace cutbridge {

/// The sections that the job needs and `present` lacks. `theirs` has the analyst's own statements.
std::string job_sections(const Job& job, std::span<const mathprog::Statement> present,
                         std::span<const mathprog::Statement> theirs);
/// The built-in objective with the job's costs of set-ups, cycles and holding; empty if it has none.
std::string job_objective(const Job& job, std::span<const mathprog::Statement> theirs);

/// Whether it is one of those, for any job.
bool is_job_statement(const mathprog::Statement& statement);
/// Whether no section has been cut short.
bool has_whole_sections(std::span<const mathprog::Statement> statements);
/// Throws Error (bad input) if the model has dropped a rule that the verifier checks on every plan.
void require_verified_rules(const JoinedModel& model, const Job& job);

/// The name without its suffix.
std::string_view plain_name(std::string_view name);
/// Whether a variable of this name is `cut_in`, in a job with periods.
inline bool counts_cuts_in_period(std::string_view name) {
    return plain_name(name) == "cut_in";
}

/// Its name in the translation of such a job.
std::string name_of_cut_in(const Program& program);

/// Declares `part_length`, `part_width`, `stock_length` and `stock_width` where the model uses them.
void declare_sizes(JoinedModel& model);

}  // namespace cutbridge
