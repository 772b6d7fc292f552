// Bounds for the constrained problem, in which each part has a limit, from a solver of the unconstrained one.
#pragma once

#include <functional>
#include <limits>
#include <span>
#include <vector>

#include "generators/constrained/column_collector.hpp"
#include "generators/constrained/priced_parts.hpp"

namespace cutbridge::constrained {

/// The answer to a request whose limits were ignored, but for those of zero.
struct RelaxedSolution {
    double bound = std::numeric_limits<double>::infinity();
    /// The pieces of the best layout found; a part may appear more than once.
    std::vector<Share> yield;
};

/// Lagrangian relaxation of the limits, by subgradient optimisation (Held, Wolfe and Crowder 1974). The
/// multipliers start as the duals of the area bound. `solve` gets the prices less the multipliers and counts
/// its work in the collector; it is not called again if that would pass `until`. Returns the multipliers of
/// the best bound.
std::vector<double> tighten_by_subgradient(const Blank& blank, const Request& request,
                                           std::span<const PricedPart> oriented_parts,
                                           ColumnCollector& collector, Work until,
                                           const std::function<RelaxedSolution(const Request&)>& solve);

}  // namespace cutbridge::constrained
