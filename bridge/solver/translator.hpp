// GLPK's translator, for what `translate` does not do. The statements are run as they stand.
#pragma once

#include <functional>
#include <string>

#include "job/error.hpp"
#include "solver/joined_model.hpp"

namespace cutbridge {

/// Runs nothing. Throws Error (bad input) with the file and line.
void check_syntax(const JoinedModel& model);

/// A solution in GLPK's own format, for a program that has its objectives among its rows.
using SolutionWriter = std::function<std::string(const Program&)>;

/// What the statements print; with a `solution`, those after `solve;` too. Throws Error as `translate` does.
std::string printed_by(const JoinedModel& model, PlacedText data, SolutionWriter solution = {},
                       Deadline deadline = {});

/// What is thrown at the deadline.
Error translation_timed_out();

[[noreturn]] void refuse_untrusted_table(const mathprog::Statement& statement);

}  // namespace cutbridge
