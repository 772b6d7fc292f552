// For an expansion, whose Benders master is too large to solve in whole sheets. The parts are first priced
// as if all kinds were one, which gives a cut for each. Each later step covers the quantities of the
// master's solution, each kind apart, and adds the cuts of those searches. It counts on a little less yield
// than the cuts allow.
#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "planner/core/search_method.hpp"

namespace cutbridge::planner {

class PooledTargets final : public SearchMethod {
public:
    /// Unless it `pools_prices`, it makes do with the cuts that other methods give.
    PooledTargets(SearchContext& search, bool pools_prices)
        : SearchMethod{search}, pools_prices_{pools_prices} {}

    static bool supports(const SearchContext& search) { return search.formulation.expansion != nullptr; }
    std::string_view name() const override { return "covering each kind apart"; }
    bool step() override;

private:
    void add_pooled_cuts();
    Job job_for(std::span<const double> target) const;

    bool pools_prices_;
    /// The share by which stock is taken to yield less than the cuts allow.
    std::optional<double> caution_;
    std::vector<double> last_;
    int round_ = 0;
    int failures_ = 0;
};

}  // namespace cutbridge::planner
