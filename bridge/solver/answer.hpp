// What a model says of a plan that it accepts, by the model's own names.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "plan/plan.hpp"
#include "solver/program.hpp"

namespace cutbridge {

/// Sets `plan.variables` and `plan.duals`, if the model is edited. `values` has one for each of the program's
/// variables. The duals are those of the program's linear relaxation.
void record_answer(Plan& plan, const Program& program, std::span<const double> values);

/// The value that `named` has for each variable or row, or else 0.
std::vector<double> values_of(const std::vector<Variable>& variables, const ModelValues& named);
std::vector<double> values_of(const std::vector<Row>& rows, const ModelValues& named);

/// `3` and `week 1` for `cut_in[3,'week 1']`.
std::vector<std::string> subscripts_of(std::string_view name);

}  // namespace cutbridge
