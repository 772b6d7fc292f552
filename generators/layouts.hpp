// What layouts are worth, choosing among them, and mending them.
#pragma once

#include "generators/generator.hpp"

namespace cutbridge {

double value_of(const Layout& layout, std::span<const double> prices);

/// The layout less the pieces beyond `limits`; later pieces go first.
Layout within(Layout layout, std::span<const int> limits);

/// A bound on any layout at all, from the area that the pieces take.
double area_bound(const Blank& blank, const Request& request);

/// As an Offer wants them: those above the threshold, one for each yield, the best first.
std::vector<Layout> best_layouts(std::vector<Layout> layouts, const Request& request);

/// One layout for each yield that no other yield contains, the yields in falling order.
std::vector<Layout> maximal_layouts(std::vector<Layout> layouts);

/// What is left of a layout after dropping pieces, the cheapest first, until the blank allows it.
Layout sound_part_of(const Blank& blank, Layout layout, std::span<const double> prices);

/// As many pieces of one part as a plain grid holds, up to `limit`. Empty only if not even one piece fits
/// anywhere on the blank.
Layout grid_of(const Blank& blank, int part, int limit);

}  // namespace cutbridge
