#include "generators/limits/sub_layouts.hpp"

#include <algorithm>
#include <set>

namespace cutbridge {

std::optional<std::vector<Layout>> with_sub_layouts(std::vector<Layout> layouts, std::size_t most) {
    std::set<Yield> seen{Yield{}};
    std::erase_if(layouts, [&](const Layout& layout) { return !seen.insert(yield_of(layout)).second; });
    for (std::size_t n = 0; n < layouts.size() && layouts.size() <= most; ++n) {
        for (const Share& share : yield_of(layouts[n])) {
            Layout smaller = layouts[n];
            smaller.erase(std::find_if(smaller.rbegin(), smaller.rend(),
                                       [&](const Piece& piece) { return piece.part == share.part; })
                              .base() -
                          1);
            if (seen.insert(yield_of(smaller)).second) layouts.push_back(std::move(smaller));
        }
    }
    return layouts.size() <= most ? std::optional{std::move(layouts)} : std::nullopt;
}

std::optional<std::vector<Layout>> allowed_within(const Blank& blank,
                                                  std::optional<std::vector<Layout>> maximal,
                                                  const EnumerationLimits& most) {
    if (!maximal || blank.limits.empty()) return maximal;
    auto layouts = with_sub_layouts(std::move(*maximal), most.work / work_per_sub_layout);
    if (layouts)
        std::erase_if(*layouts, [&](const Layout& layout) { return !blank.limits.allows(yield_of(layout)); });
    return layouts;
}

}  // namespace cutbridge
