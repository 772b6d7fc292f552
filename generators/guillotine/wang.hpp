// Wang's (1983) bottom-up enumeration. A build is one piece, or two builds side by side or one above the
// other; every guillotine pattern is a build.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "generators/enumeration/packed_yield.hpp"
#include "generators/generator.hpp"

namespace cutbridge {

/// A layout for each maximal yield within `limits` and within both of `most`'s limits on waste. It keeps
/// to the stages of a two- or three-stage saw, but knows nothing of defects or of the limits on strips.
/// Nothing if there are too many.
std::optional<std::vector<Layout>> wang_builds(const Blank& blank, std::span<const int> limits,
                                               const EnumerationLimits& most);

struct BuildSummary {
    Length length;
    Length width;
    /// At the filter's prices.
    double value;
    const enumeration::PackedYield& yield;
};

struct BuildFilter {
    std::span<const double> prices;
    std::function<bool(const BuildSummary&)> keeps;
    /// Hears of the work since its last call, and of the builds so far.
    std::function<bool(Work, int)> goes_on;
};

/// Shows the filter every build that is made of those it keeps, or one of the same yield that is no larger.
/// Pieces may be trimmed, whatever the saw allows. False if the filter ended it.
bool makes_all_builds(const Blank& blank, const enumeration::YieldEncoding& encoding,
                      const BuildFilter& filter);

}  // namespace cutbridge
