// Bounds that need no LP: the pieces' area, their share of a scarce resource, and on one size of sheet their
// area under dual-feasible functions (Fekete and Schepers 2004), which count large pieces larger.
#pragma once

#include <string_view>

#include "planner/core/search_method.hpp"

namespace cutbridge::planner {

class SizeBound final : public SearchMethod {
public:
    using SearchMethod::SearchMethod;
    static bool supports(const SearchContext& /*search*/) { return true; }
    std::string_view name() const override { return "size bound"; }
    bool step() override;
};

}  // namespace cutbridge::planner
