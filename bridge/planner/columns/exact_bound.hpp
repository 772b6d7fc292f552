// Where the relaxation's value would prove the incumbent, but the generators' bounds are too loose to show
// it: exact pricing at the relaxation's prices. That is common on sheets with low quantities.
#pragma once

#include <string_view>

#include "planner/columns/root_relaxation.hpp"

namespace cutbridge::planner {

class ExactBound final : public RootedMethod {
public:
    using RootedMethod::RootedMethod;
    static bool supports(const SearchContext& search);
    std::string_view name() const override { return "exact pricing"; }
    bool is_ready() const override;
    bool step() override;
};

}  // namespace cutbridge::planner
