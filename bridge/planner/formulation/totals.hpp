// A plan as the rows without patterns see it, and their verdict on it.
#pragma once

#include <optional>
#include <vector>

#include "planner/core/budget.hpp"
#include "planner/formulation/formulation.hpp"
#include "solver/acceptance.hpp"

namespace cutbridge::planner {

/// The values of `made`, `used`, `complex_used` and any runs and cycles, in the order of the formulation's
/// variables.
using Totals = std::vector<Count>;

Totals totals_of(const Formulation& formulation, const Cutting& cutting);
/// Adds one run and its cycles, if the formulation counts those.
void add_run(const Formulation& formulation, int stock, Count count, Totals& totals);

/// The objective with the model's own variables at their best. Nothing if the program refuses the totals.
std::optional<double> objective_at(const Program& program, const Totals& totals, Budget& budget);

/// The same for a program with named rows, with the reason for a refusal.
Verdict judge_totals(const Program& program, const Totals& totals, JudgeSettings settings = {});

/// The plan with only those pieces that the program chooses to make. A forced stock's sheet that is left with
/// none gets one from another sheet. Nothing if no choice of pieces meets the rows.
std::optional<Cutting> with_chosen_pieces(const Formulation& formulation, const Cutting& cutting,
                                          Budget& budget);

}  // namespace cutbridge::planner
