// Every part that must be made is in some pattern. So a plan has at least as many runs as it takes bars or
// sheets to hold one piece of each.
#pragma once

#include <string_view>

#include "planner/core/search_method.hpp"

namespace cutbridge::planner {

class RunBound final : public SearchMethod {
public:
    using SearchMethod::SearchMethod;

    static bool supports(const SearchContext& search) { return search.formulation.counts_runs(); }
    std::string_view name() const override { return "fewest runs"; }
    bool step() override;
};

}  // namespace cutbridge::planner
