// Bounds within limits from a method that knows of none, by charging for each piece of a scarce part.
#pragma once

#include <functional>

#include "generators/limited/harvest.hpp"
#include "generators/limited/stances.hpp"

namespace cutbridge::limited {

/// The answer to a request whose limits were ignored, but for those of zero.
struct Relaxed {
    double bound = std::numeric_limits<double>::infinity();
    /// The pieces of the best layout found; a part may appear more than once.
    std::vector<Share> yield;
};

/// Lagrange's relaxation of the limits, by subgradient steps from the charges that the area bound implies.
/// `solve` spends the harvest's work, and is not called again if it would then pass `until`.
void tighten(const Blank& blank, const Request& request, std::span<const PricedStance> stances,
             Harvest& harvest, Work until, const std::function<Relaxed(const Request&)>& solve);

}  // namespace cutbridge::limited
