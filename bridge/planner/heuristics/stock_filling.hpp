// For a formulation that makes the most of stock that costs nothing: a multiple knapsack problem. It empties
// a few sheets of a plan, and fills those and any unused ones by pricing, one after another.
#pragma once

#include <string_view>

#include "planner/core/search_method.hpp"

namespace cutbridge::planner {

class StockFilling final : public SearchMethod {
public:
    using SearchMethod::SearchMethod;
    static bool supports(const SearchContext& search);
    std::string_view name() const override { return "filling the stock"; }
    bool is_ready() const override { return search_.incumbent.cutting != nullptr; }
    bool step() override;

private:
    void fill(Cutting& cutting);

    /// As good as the incumbent.
    Cutting plan_;
    double objective_ = infinity;
};

}  // namespace cutbridge::planner
