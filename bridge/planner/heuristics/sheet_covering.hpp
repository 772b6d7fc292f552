// Set covering over the sheets that ruin and recreate has made (Monaci and Toth 2006). A nested search prices
// from those alone, and so dives many times faster than one that asks the generators.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <unordered_set>
#include <vector>

#include "planner/core/search_method.hpp"

namespace cutbridge::planner {

class SheetCovering final : public SearchMethod {
public:
    using SearchMethod::SearchMethod;
    static bool supports(const SearchContext& search);
    std::string_view name() const override { return "covering from sheets met"; }
    bool is_ready() const override;
    bool step() override;

    /// Whether a sheet of these pieces is new, and of use at the last prices. It is then taken as seen.
    bool wants(int stock, std::span<const int> parts);
    void add(Pattern pattern) { sheets_.push_back(std::move(pattern)); }

private:
    /// As a share of the stock's cost.
    double reduced_cost(int stock, double worth) const;

    std::vector<Pattern> sheets_;
    /// How many there were after the last step.
    std::size_t kept_ = 0;
    std::unordered_set<std::uint64_t> seen_;
    /// Empty before the first step.
    Duals duals_;
    /// The highest reduced cost of a sheet that is wanted.
    double cutoff_ = infinity;
};

}  // namespace cutbridge::planner
