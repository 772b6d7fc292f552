// Several generators as one.
#pragma once

#include "generators/generator.hpp"

namespace cutbridge {

/// The leaders together cover a family, and give the bound and the enumeration. The scouts make patterns
/// of narrower families, which they often find sooner.
std::unique_ptr<Generator> team_of(Generators leaders, Generators scouts);

/// The lists of all the generators as one; nothing if any of them has none.
std::optional<std::vector<Layout>> enumerate_all(std::span<const std::unique_ptr<Generator>> generators,
                                                 std::span<const int> limits, const EnumerationLimits& most);

}  // namespace cutbridge
