// The order in which a plan's patterns are cut.
#pragma once

#include "generators/random.hpp"
#include "plan/plan.hpp"
#include "planner/core/budget.hpp"

namespace cutbridge::planner {

/// By period, and in each the parts that are due earlier are finished first. Within that, few stacks are open
/// at once, a partly used sheet comes last, and stock and fence change seldom; `setups_first` puts the fence
/// before the stacks. Due dates hold even when the budget is over. The order stays as it is where another
/// would break `max_open_stacks`.
Cutting in_cutting_order(const Job& job, const Cutting& cutting, bool setups_first, Work work, Random& random,
                         Budget& budget);

}  // namespace cutbridge::planner
