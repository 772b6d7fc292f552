// The pricing problem as a search sees it.
#pragma once

#include <span>

#include "planner/core/search_context.hpp"

namespace cutbridge::planner {

/// Whether the search may use only the patterns of its pool, as --method enumerate does.
inline bool has_closed_pool(const SearchContext& search) {
    return search.options.method == Method::enumerate;
}

/// Whether those are all the maximal patterns.
inline bool is_complete(const EnumerationLimits& limits) {
    return limits.waste_of_sheet >= 1 && limits.waste_of_build >= 1;
}

/// Whether dives look in the pool before they ask the generators, which for sheets takes far longer.
inline bool sifts_pool(const SearchContext& search) {
    return search.formulation.is_covering && search.is_sheet() && !has_closed_pool(search);
}

/// Sifting: the pool's best columns, less their pieces beyond the limits. The bounds are infinite unless the
/// pool holds every pattern.
Quote price_from_pool(SearchContext& search, const Duals& duals, std::span<const int> limits, Budget& budget,
                      int wanted);

/// Columns that beat the thresholds, from the generators or from a closed pool.
Quote price(SearchContext& search, const Duals& duals, std::span<const int> limits, Effort effort,
            Budget& budget, int wanted);

}  // namespace cutbridge::planner
