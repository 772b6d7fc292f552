// The minimisation of open stacks: the order of given patterns in which the fewest parts are begun and not
// finished at once.
#pragma once

#include <span>
#include <vector>

#include "planner/core/budget.hpp"

namespace cutbridge::planner {

/// For each pattern, its parts.
using PartsOfPatterns = std::vector<std::vector<int>>;

int most_open_in(const PartsOfPatterns& patterns, std::span<const int> order);

struct StackOrder {
    std::vector<int> order;
    int most_open = 0;
    /// No order has fewer.
    bool is_optimal = false;
};

/// No worse than `start`. It searches over the order in which stacks are closed (Chu and Stuckey 2009), by a
/// beam that doubles until it holds every state, `enough` stacks are reached, or `work` is spent.
StackOrder fewest_open_stacks(const PartsOfPatterns& patterns, std::vector<int> start, int enough, Work work,
                              Budget& budget);

}  // namespace cutbridge::planner
