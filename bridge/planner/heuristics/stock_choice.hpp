// Which stock to take for a new bar or sheet, when a plan must stay cheaper than the incumbent.
#pragma once

#include <map>
#include <span>
#include <utility>
#include <vector>

#include "planner/core/search_context.hpp"

namespace cutbridge::planner {

/// For a covering formulation. It adds its work to the count that it is given.
class StockChoice {
public:
    explicit StockChoice(SearchContext& search) : search_{search} {}

    /// The stocks that are left beside those `used`, have the area for the part, and keep the cost within
    /// the target. Those that leave the least of the allowance unspent tend to come first. The list lasts
    /// until the next call.
    std::span<const int> ranked(std::span<const Count> used, int part, Work& work);
    /// Frees what it has worked out for earlier allowances.
    void forget() { capacities_.clear(); }

private:
    double capacity_within(double allowance, Work& work);

    SearchContext& search_;
    std::map<double, double> capacities_;
    std::vector<std::pair<double, int>> ranks_;
    std::vector<int> stocks_;
};

}  // namespace cutbridge::planner
