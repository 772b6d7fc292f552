// Every two- or three-stage pattern of a small sheet: all stacks, all strips of them, all sheets of those.
#pragma once

#include "generators/generator.hpp"

namespace cutbridge {

/// The maximal layouts of `pieces` with strips along x, or nothing when `left` does not suffice. The
/// work done and the patterns found are taken off `left`.
std::optional<std::vector<Layout>> list_staged(const Blank& blank, std::span<const Stance> pieces,
                                               std::span<const int> limits, EnumerationLimits& left);

}  // namespace cutbridge
