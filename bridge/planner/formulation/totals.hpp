// A plan as the rows without patterns see it, and their verdict on it.
#pragma once

#include <optional>
#include <vector>

#include "planner/core/budget.hpp"
#include "planner/formulation/formulation.hpp"
#include "solver/acceptance.hpp"

namespace cutbridge::planner {

/// The values of `made`, `used`, `complex_used` and any runs, cycles and lengths, in the order of the
/// formulation's variables. Lengths are in ticks.
using Totals = std::vector<Count>;

Totals totals_of(const Formulation& formulation, const Cutting& cutting);
/// Adds one run, its cycles and its length, as far as the formulation counts those.
void add_run(const Formulation& formulation, const Pattern& pattern, Count count, Totals& totals);

/// The objective with the model's own variables at their best. Nothing if the program, which has the
/// formulation's variables, refuses the totals.
std::optional<double> objective_at(const Formulation& formulation, const Program& program,
                                   const Totals& totals, Budget& budget);

/// For `Formulation::step`.
double step_of(const Formulation& formulation);

/// The plan with only those pieces that the program chooses to make. A forced stock's sheet that is left with
/// none gets one from another sheet. Nothing if no choice of pieces meets the rows.
std::optional<Cutting> with_chosen_pieces(const Formulation& formulation, const Cutting& cutting,
                                          Budget& budget);

}  // namespace cutbridge::planner
