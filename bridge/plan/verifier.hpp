// Judges a plan from the pieces' positions and the job alone.
#pragma once

#include <optional>
#include <string>

#include "plan/plan.hpp"

namespace cutbridge {

/// Whether the box touches the inside of one of the stock's defects.
bool lies_on_defect(const Stock& stock, const Box& box);

/// What is left of a bar between its trims, after the pieces and the kerfs between them.
Length leftover_of(const Job& job, const Stock& bar, const Yield& yield);

/// The first limit on one pattern that these pieces break: `max_per_sheet`, `apart_from`, `max_pieces`,
/// `max_parts`, `min_leftover` or `max_leftover`.
std::optional<std::string> rule_broken_by(const Job& job, const Stock& stock, const Yield& yield);

/// Whether the saw can free the pieces, and leaves no sliver. They must lie on the stock.
bool saw_can_cut(const Job& job, const Pattern& pattern);

/// The first rule that the pattern breaks: material, grain, edges, defects, the saw, or a limit on one
/// pattern.
std::optional<std::string> fault_in(const Job& job, const Pattern& pattern);

/// Checks every pattern and its count, the order of periods, and the bound's side of the objective. Unless
/// the model was edited, also demand (unless the job is partial), availability, `max_patterns`,
/// `max_open_stacks`, each period's dates, capacity and arrivals, and the objective's value. Throws Error
/// (check failed) with the first rule broken.
void verify(const Job& job, const Plan& plan);

}  // namespace cutbridge
