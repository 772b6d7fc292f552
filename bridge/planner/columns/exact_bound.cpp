#include "planner/columns/exact_bound.hpp"

#include <algorithm>
#include <vector>

#include "generators/guillotine/proof.hpp"
#include "planner/columns/pricing.hpp"
#include "planner/core/tolerances.hpp"

namespace cutbridge::planner {
namespace {

struct ExactBoundParameters {
    /// It waits for this much work, in which the other methods often end the search, and takes at most this.
    Work wait = 100 * work_per_ms;
    Work most_work = 5000 * work_per_ms;
    /// The bound to prove lies this share of the way from the target up to the relaxation's value.
    double reach = 0.01;
};
constexpr ExactBoundParameters exact_bound;

}  // namespace

bool ExactBound::supports(const SearchContext& search) {
    return search.formulation.is_covering && search.is_sheet() && !search.formulation.counts_complex &&
           search.job.saw.family != Family::free && !has_closed_pool(search);
}

bool ExactBound::is_ready() const {
    return RootedMethod::is_ready() && root().is_feasible() && search_.budget.spent() >= exact_bound.wait &&
           is_lower(search_.target(), root().value());
}

/// If no pattern is worth more than its cost times `need / bound`, no plan costs less than `bound`.
bool ExactBound::step() {
    std::vector<double> prices = root().duals().prices;
    double need = 0;
    for (std::size_t part = 0; part < prices.size(); ++part) {
        prices[part] = std::max(0.0, prices[part]);
        need += prices[part] * static_cast<double>(search_.demand[part]);
    }
    const double bound = search_.target() + exact_bound.reach * (root().value() - search_.target());
    if (bound <= 0) return false;
    const std::vector<int> limits = pattern_limits(search_.job, search_.demand);
    Budget budget = search_.budget.part(exact_bound.most_work);
    const Stopwatch stopwatch{search_.journal, Activity::pricing};
    for (int stock = 0; stock < search_.formulation.stocks(); ++stock) {
        const StockBlank& own = search_.pricer.blank(stock);
        const std::vector<double> own_prices = own.by_shape<double>(prices);
        const std::vector<int> own_limits = own.by_shape<int>(limits);
        const Request request{own_prices, own_limits, search_.purchases[stock].cost * need / bound};
        const auto spend = [&](Work work) {
            budget.spend(work);
            return !budget.over();
        };
        if (!guillotine::proves_threshold(own.blank, request, spend)) return false;
    }
    search_.raise_bound(bound);
    return false;
}

}  // namespace cutbridge::planner
