// A plan that is built one pattern after another, each the best for the pieces that are left and cut as often
// as it can be: the sequential heuristic procedure of Haessler (1975). For covering formulations.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "planner/core/search_context.hpp"

namespace cutbridge::planner {

/// Each `fill` goes on from the last, as far as it can.
struct SequentialPlan {
    /// For what `fixed` leaves.
    SequentialPlan(SearchContext& owner, const Cutting& fixed);

    /// By subset sums or greedy cut trees. It does nothing for one-group sheets and for tiny pieces.
    void fill_quickly();
    /// By the generators, until the budget is over.
    void fill_by_pricing(std::span<const double> values) { fill_by_pricing(values, search.pricer); }
    /// `pricer` is for the same stock and parts.
    void fill_by_pricing(std::span<const double> values, Pricer& pricer);
    /// Far poorer than pricing, but it takes next to no time and suits every saw.
    void fill_with_shelves();
    /// Each part on sheets of its own. It finds a place between defects if there is one.
    void fill_part_by_part();

    SearchContext& search;
    std::vector<Count> left;
    Count pieces_left = 0;
    /// Without `fixed`.
    Cutting cutting;

private:
    bool cut_best(std::vector<Column>& candidates, std::span<const double> values);
    void fill_with(const char* name, const std::function<Layout(int)>& fill);

    std::vector<Count> stock_left;
    /// The cheapest for its size first.
    std::vector<int> stock_order;
};

}  // namespace cutbridge::planner
