// The levels after the model's objective: the tie-breaks that were asked for, and then tidiness.
#pragma once

#include <span>
#include <vector>

#include "plan/plan.hpp"
#include "planner/core/budget.hpp"
#include "planner/core/journal.hpp"
#include "planner/formulation/formulation.hpp"

namespace cutbridge::planner {

struct FinishedPlan {
    /// In cutting order, and in the original job's stock and parts.
    Cutting cutting;
    double objective = 0;
    /// How much higher that is than the lowest objective found.
    double slack_paid = 0;
    /// The values of the model's variables that split `cut`.
    ModelValues splits;
};

/// Whether the options ask for more than tidying.
bool has_preferences(const Options& options);

/// The plans to offer in the place of an accepted one, the best first: one, or up to `options.alternatives`.
/// `pool` has other sound patterns to draw on.
std::vector<FinishedPlan> search_later_levels(const Formulation& whole, const Cutting& cutting,
                                              double objective, std::span<const Pattern> pool,
                                              const Options& options, Budget& budget, Journal& journal);

}  // namespace cutbridge::planner
