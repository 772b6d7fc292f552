// Three ways to one-group patterns: a proof, a local search and a complete list.
#pragma once

#include <optional>

#include "generators/limited/relaxation.hpp"
#include "generators/one_group/rack.hpp"

namespace cutbridge::checkerboard {

/// The best grid when no part is scarce, by branch and bound until the harvest has spent `until`. Every
/// good grid on the way is filled from the rack and harvested.
limited::Relaxed best_grid(const Blank& blank, std::span<const Stance> stances, const Request& request,
                           Rack& rack, limited::Harvest& harvest, Work until);

/// A local search over grids that never takes more than the rack holds.
void search_grids(const Blank& blank, Rack& rack, std::uint64_t seed, limited::Harvest& harvest, Work until);

/// Every maximal filling of every grid to which no line can be added.
std::optional<std::vector<Layout>> every_grid(const Blank& blank, std::span<const int> limits,
                                              const EnumerationLimits& most);

}  // namespace cutbridge::checkerboard
