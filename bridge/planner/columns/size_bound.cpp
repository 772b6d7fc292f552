#include "planner/columns/size_bound.hpp"

#include <vector>

#include "generators/constrained/dual_feasible.hpp"

namespace cutbridge::planner {
namespace {

/// With more parts the functions take too long to apply, and add little.
constexpr int most_parts_for_scales = 600;
constexpr int variety_of_scales = 3;

}  // namespace

bool SizeBound::step() {
    const Formulation& formulation = search_.formulation;
    search_.bound_by_prices(search_.area, search_.pricer.area_bounds(
                                              search_.area, pattern_limits(search_.job, formulation.useful)));
    if (!search_.scarce_resource.empty()) {
        const Duals duals{search_.scarce_resource, std::vector<double>(search_.purchases.size())};
        search_.bound_by_prices(
            duals.prices, search_.pricer
                              .price(duals, pattern_limits(search_.job, formulation.useful), Effort::quick,
                                     search_.budget, 1)
                              .bounds);
    }
    if (formulation.stocks() != 1 || !search_.job.stock[0].is_sheet() ||
        formulation.parts() > most_parts_for_scales)
        return false;
    const StockBlank& stock = search_.pricer.blank(0);
    if (std::ssize(stock.parts) != formulation.parts()) return false;
    const std::vector<double> whole_sheet(search_.purchases.size(), 1 + tolerance.absolute);
    for (const auto& scale :
         constrained::conservative_scales(stock.blank, oriented_parts_of(stock.blank), variety_of_scales)) {
        if (formulation.is_covering)
            search_.bound_by_prices(scale, whole_sheet);
        else
            search_.benders.add_cuts(scale, whole_sheet);
    }
    // There are hundreds of scales, so the Benders master is solved once for them all.
    if (!formulation.is_covering) search_.bound_by_benders({});
    return false;
}

}  // namespace cutbridge::planner
