#include "planner/branching/aggregate_branching.hpp"

#include <algorithm>
#include <cmath>

#include "planner/heuristics/diving.hpp"

namespace cutbridge::planner {
namespace {

struct BranchingParameters {
    Work step_work = 2 * work_per_ms;
    /// For all the nodes.
    std::size_t bytes = 100'000'000;
    /// Where the generators bound the root this share of a sheet below its value, they cut off no node
    /// either.
    double most_slack = 0.2;
};
constexpr BranchingParameters branching;

}  // namespace

void AggregateBranching::add_node(RestrictedMaster node) {
    const double target = search_.target();
    if (node.relax(Effort::thorough)) {
        const double bound = node.bound();
        open_.emplace(bound, std::move(node));
    } else if (node.bound() <= target) {
        abandoned_ = std::min(abandoned_, node.bound());
    }
}

void AggregateBranching::branch() {
    const Work end = search_.budget.spent() + branching.step_work;
    while (!open_.empty() && search_.budget.spent() < end && !search_.budget.over()) {
        if (open_.size() + leaves_.size() > capacity_) {
            if (open_.size() == 1) break;
            abandoned_ = std::min(abandoned_, open_.rbegin()->first);
            open_.erase(std::prev(open_.end()));
        }
        RestrictedMaster node = std::move(open_.extract(open_.begin()).mapped());
        if (node.bound() > search_.target()) continue;
        const auto split = node.fractional_aggregate();
        if (!split) {
            leaves_.push_back({std::move(node)});
            break;
        }
        RestrictedMaster fewer = node;
        fewer.narrow(split->aggregate, -infinity, std::floor(split->value));
        node.narrow(split->aggregate, std::floor(split->value) + 1, infinity);
        add_node(std::move(fewer));
        add_node(std::move(node));
    }
}

bool AggregateBranching::step() {
    if (capacity_ == 0) {
        const double slack = root().value() - root().bound();
        if (!root().is_feasible() ||
            (search_.formulation.is_covering && slack > branching.most_slack * search_.cost_scale()))
            return false;
        const auto rows = static_cast<std::size_t>(root().rows());
        capacity_ = branching.bytes / (8 * rows * rows + 2000 * rows + 20'000) + 2;
        open_.emplace(root().bound(), root());
    }
    branch();
    // The nodes that were cut off hold no plan that is better than the incumbent.
    double least = std::min(abandoned_, open_.empty() ? infinity : open_.begin()->first);
    for (const Leaf& leaf : leaves_) least = std::min(least, leaf.node.bound());
    search_.raise_bound(least);

    std::erase_if(leaves_, [&](const Leaf& leaf) { return leaf.node.bound() > search_.target(); });
    if (leaves_.empty()) return !open_.empty();
    Leaf& next = *std::ranges::min_element(leaves_, {}, &Leaf::dives);
    ++next.dives;
    dive(search_, next.node, random_style(search_));
    return true;
}

}  // namespace cutbridge::planner
