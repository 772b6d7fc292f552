// Valuing, selecting and repairing layouts.
#pragma once

#include <span>
#include <vector>

#include "generators/generator.hpp"

namespace cutbridge {

double value_of(const Layout& layout, std::span<const double> prices);

/// The layout without the pieces beyond `limits`. The earliest pieces of each part are kept.
Layout within(Layout layout, std::span<const int> limits);

/// The layout without each piece for which the blank's limits have no room beside those before it.
Layout within_limits(const Blank& blank, Layout layout);

/// An upper bound for every family: the fractional knapsack over the pieces' areas (Dantzig 1957).
double area_bound(const Blank& blank, const Request& request);

/// The layouts as `Offer::layouts` holds them: above the threshold, one for each yield, the best first, and
/// at most `request.wanted`.
std::vector<Layout> best_layouts(std::vector<Layout> layouts, const Request& request);

/// One layout for each yield that no other yield contains, the yields in falling order.
std::vector<Layout> maximal_layouts(std::vector<Layout> layouts);

/// What is left of a layout after dropping pieces, the cheapest first, until the blank allows it.
Layout sound_part_of(const Blank& blank, Layout layout, std::span<const double> prices);

/// As many pieces of one part as a plain grid holds, up to `limit`. Empty only if not even one piece fits
/// anywhere on the blank.
Layout grid_of(const Blank& blank, int part, int limit);

}  // namespace cutbridge
