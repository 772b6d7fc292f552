// Patterns for sheets with obstacles that the tables cannot see: defects, and limits on strips.
#pragma once

#include "generators/generator.hpp"

namespace cutbridge {

/// `plain` works on the blank without its obstacles and gives the bound. Its layouts lose the pieces
/// that the obstacles forbid, and a short search then fills the gaps. It cannot enumerate.
std::unique_ptr<Generator> mended(const Blank& blank, std::unique_ptr<Generator> plain);

}  // namespace cutbridge
