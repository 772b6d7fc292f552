// A job's patterns for those who want more than a plan's: all the maximal ones, or the likeliest.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "planner/core/budget.hpp"
#include "solver/model.hpp"

namespace cutbridge {

/// Those to which no wanted piece can be added, by stock. Nothing if there are more than `most` allows.
std::optional<std::vector<Pattern>> all_patterns(const Job& job, const EnumerationLimits& most);

/// Whether the model may tell a complex pattern from a one-group one with the same pieces.
bool tells_complex_apart(const Job& job, const Model& model);

/// All that the model can have a use for, within `options.enumeration`. For an edited model that is all that
/// the saw can cut, so that its rows may be edited further. Where the model counts every piece, the patterns
/// that are not maximal are among them.
std::optional<std::vector<Pattern>> all_patterns(const Job& job, const Model& model, const Options& options,
                                                 Budget& budget);

/// A choice for another solver: up to `most` patterns that column generation and dives make from `known`,
/// those with the lowest reduced cost first.
std::vector<Pattern> promising_patterns(const Job& job, const Model& model, const Options& options,
                                        std::span<const Pattern> known, std::size_t most, Budget& budget);

}  // namespace cutbridge
