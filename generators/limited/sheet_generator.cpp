#include "generators/limited/sheet_generator.hpp"

#include "generators/layouts.hpp"

namespace cutbridge::limited {

SheetGenerator::SheetGenerator(Blank sheet, Family family)
    : blank_{std::move(sheet)}, stances_{stances(blank_)} {
    blank_.saw.family = family;
}

Offer SheetGenerator::price(const Request& request) {
    Harvest harvest{request};
    const std::vector<PricedStance> useful = wanted(stances_, request);
    harvest.lower_bound_to(useful.empty() ? 0 : area_bound(blank_, request));
    harvest.spend(300 * std::ssize(useful) + 10 * std::ssize(stances_));
    if (!harvest.settled()) search(request, useful, harvest);
    return std::move(harvest).offer();
}

}  // namespace cutbridge::limited
