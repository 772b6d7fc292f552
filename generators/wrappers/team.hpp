// Several generators as one.
#pragma once

#include "generators/generator.hpp"

namespace cutbridge {

/// The leaders together cover a family, and give the bound and the enumeration. The scouts make patterns
/// of narrower families, which they often find sooner.
std::unique_ptr<Generator> team_of(Generators leaders, Generators scouts);

}  // namespace cutbridge
