// Patterns for sheets with obstacles that the tables cannot see: defects, slivers, and limits on strips.
#pragma once

#include <memory>

#include "generators/generator.hpp"

namespace cutbridge {

/// `relaxed` works on the blank without its obstacles and gives the bound. Its layouts are repaired: they
/// lose the pieces that the obstacles forbid, and a short search then fills the gaps. It cannot enumerate.
std::unique_ptr<Generator> with_repair(const Blank& blank, std::unique_ptr<Generator> relaxed);

}  // namespace cutbridge
