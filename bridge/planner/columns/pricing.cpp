#include "planner/columns/pricing.hpp"

#include <algorithm>
#include <functional>
#include <iterator>
#include <utility>
#include <vector>

#include "generators/layouts.hpp"

namespace cutbridge::planner {

Quote price_from_pool(SearchContext& search, const Duals& duals, std::span<const int> limits, Budget& budget,
                      int wanted) {
    const std::vector<Supply>& supplies = search.pricer.supplies();
    const bool has_all = has_closed_pool(search) && is_complete(search.options.enumeration);
    Quote quote{.bounds = std::vector<double>(supplies.size(), has_all ? 0 : infinity)};
    std::vector<std::pair<double, int>> gains;
    for (int index = 0; index < search.pool.size(); ++index) {
        const PooledColumn& column = search.pool[index];
        const bool is_hereditary = search.formulation.limits[column.stock].is_hereditary();
        double worth = 0;
        for (const auto& [part, pieces] : column.yield) {
            if (is_hereditary) worth += std::min(pieces, limits[part]) * std::max(0.0, duals.prices[part]);
            if (!is_hereditary) worth += pieces > limits[part] ? -infinity : pieces * duals.prices[part];
        }
        if (!column.is_allowed) continue;
        quote.bounds[column.supply] = std::max(quote.bounds[column.supply], worth);
        if (worth > std::max(is_hereditary ? 0 : -infinity, duals.thresholds[column.supply]))
            gains.emplace_back(duals.thresholds[column.supply] - worth, index);
    }
    for (std::size_t k = 0; k < supplies.size(); ++k) {
        if (supplies[k].complex) quote.bounds[k] = std::max(quote.bounds[k], quote.bounds[k - 1]);
    }
    std::ranges::sort(gains);
    gains.resize(std::min<std::size_t>(gains.size(), wanted));
    for (const auto& [gain, index] : gains) {
        const Column& column = search.pool[index];
        quote.columns.push_back(
            search.pricer.column_of({column.stock, within(column.pieces, limits), column.origin}));
    }
    budget.spend(30 * Work{search.pool.size()} + 2000 * std::ssize(gains));
    return quote;
}

Quote price(SearchContext& search, const Duals& duals, std::span<const int> limits, Effort effort,
            Budget& budget, int wanted) {
    return has_closed_pool(search) ? price_from_pool(search, duals, limits, budget, wanted)
                                   : search.pricer.price(duals, limits, effort, budget, wanted);
}

}  // namespace cutbridge::planner
