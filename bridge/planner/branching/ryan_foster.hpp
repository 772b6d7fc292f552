// Branch and price for bars of one length, after Ryan and Foster (1981): either some bar holds both of two
// items, which are then joined into one, or no bar does. Pricing stays a knapsack, so this can show that the
// rounded relaxation cannot be met.
#pragma once

#include <string_view>

#include "planner/columns/root_relaxation.hpp"

namespace cutbridge::planner {

/// Whether the formulation is plain bin packing: bars of one length and price, and no rule but the kerf and
/// the trim.
bool is_bin_packing(const SearchContext& search);

/// Each step searches anew and for longer. If one ends early, the incumbent is proven.
class RyanFoster final : public RootedMethod {
public:
    /// With `starts_plain`, the first search chooses its pairs without noise.
    RyanFoster(SearchContext& search, const RootRelaxation& root, bool starts_plain)
        : RootedMethod{search, root}, is_plain_{starts_plain} {}
    static bool supports(const SearchContext& search);
    std::string_view name() const override { return "Ryan-Foster branching"; }
    bool step() override;

private:
    bool is_plain_;
};

}  // namespace cutbridge::planner
