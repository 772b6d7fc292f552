// Branch and price for two-stage sheets of one size, on the number of strips of each width or wider. With low
// quantities the relaxation uses fractions of wide strips, and whole ones often need a sheet more.
#pragma once

#include <string_view>
#include <vector>

#include "planner/branching/strip_node.hpp"
#include "planner/columns/root_relaxation.hpp"

namespace cutbridge::planner {

/// It makes no plans: it searches depth first, and if every node is cut off the incumbent is proven. It
/// leaves out defects and limits on a pattern, which only weakens the proof.
class StripBranching final : public RootedMethod {
public:
    using RootedMethod::RootedMethod;
    static bool supports(const SearchContext& search);
    std::string_view name() const override { return "branching on strips"; }
    bool is_ready() const override;
    bool step() override;

private:
    StripModel model_{search_};
    std::vector<StripNode> open_;
    BarKnapsack knapsack_;
    /// A node with whole counts cannot be split. The search then waits for a plan below this objective.
    double waits_below_ = infinity;
};

}  // namespace cutbridge::planner
