// Which stances are worth a search, and what they can fill.
#pragma once

#include <algorithm>
#include <vector>

#include "generators/generator.hpp"

namespace cutbridge::limited {

/// A stance with its part's price.
struct PricedStance : Stance {
    double price = 0;

    double area() const { return cells_in(*this); }
    double density() const { return price / area(); }
};

/// The stances that are worth something and may be used, the most valuable for their area first.
std::vector<PricedStance> wanted(std::span<const Stance> stances, const Request& request);

/// Those that no other stance beats by being as small and worth as much. Without limits, they suffice.
/// Where pieces must be `exact`, only a stance of the same size can beat another.
std::vector<Stance> undominated(std::span<const Stance> stances, std::span<const double> prices,
                                bool exact = false);

/// The different sizes along `axis`, rising.
template <class Stances>
std::vector<Length> sizes_along(const Stances& stances, Axis axis) {
    std::vector<Length> sizes;
    sizes.reserve(stances.size());
    for (const Stance& stance : stances) sizes.push_back(axis == Axis::x ? stance.length : stance.width);
    std::sort(sizes.begin(), sizes.end());
    sizes.erase(std::unique(sizes.begin(), sizes.end()), sizes.end());
    return sizes;
}

/// For each length up to `room`, the most of it that pieces of these sizes can fill.
std::vector<std::int32_t> fillable(std::span<const Length> sizes, Length room);

/// The value for its area of the last piece taken when the blank's area is filled with the best pieces.
double marginal_density(const Blank& blank, std::span<const PricedStance> stances,
                        std::span<const int> limits);

/// Whether the limits would bind: the pieces allowed of the best part for its area cover under half the
/// blank.
bool is_scarce(const Blank& blank, std::span<const PricedStance> stances, std::span<const int> limits);

/// The stances for a search to choose among, by falling area: the `most` best for their area, and more
/// while those would not fill the blank three times.
std::vector<PricedStance> shortlist(const Blank& blank, std::span<const PricedStance> stances,
                                    std::span<const int> limits, std::size_t most);

}  // namespace cutbridge::limited
