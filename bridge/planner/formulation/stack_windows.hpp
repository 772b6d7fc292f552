// A limit on open stacks as limits on one pattern. Give each part a window of time, with no more windows open
// at once than stacks may be. Then any patterns whose parts' windows meet can be cut within the limit.
#pragma once

#include <span>
#include <vector>

#include "plan/plan.hpp"
#include "planner/core/budget.hpp"
#include "planner/formulation/formulation.hpp"

namespace cutbridge::planner {

class StackWindows {
public:
    /// As the parts are begun and finished in this order of the formulation's patterns.
    StackWindows(const Formulation& formulation, const Cutting& cutting);
    /// The stacks open in the order `opening`. When there is no room for the next, the open one that is first
    /// in `closing` is closed.
    StackWindows(const Formulation& formulation, std::span<const int> opening, std::span<const int> closing);

    /// The stacks by the start of their windows, and by their end.
    std::vector<int> opening() const;
    std::vector<int> closing() const;

    /// With the windows as limits, in the place of its limit on stacks.
    Formulation restricted() const;
    /// Puts patterns within the windows in an order that keeps the limit.
    void sort(Cutting& cutting) const;

private:
    struct Window {
        int first = 0;
        int last = 0;
    };

    std::vector<int> sorted_by(int Window::*end) const;

    const Formulation& formulation_;
    /// For each stack, which is one of the original job's parts.
    std::vector<Window> windows_;
};

/// Whether an order was found that keeps the formulation's limit on open stacks. The plan is left in the
/// best.
bool order_within_stack_limit(const Formulation& formulation, Cutting& cutting, Budget& budget);

}  // namespace cutbridge::planner
