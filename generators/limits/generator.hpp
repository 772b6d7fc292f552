// Patterns within a blank's limits.
#pragma once

#include <memory>

#include "generators/generator.hpp"

namespace cutbridge {

/// `relaxed` makes the patterns of the blank without its limits. A plain bar is priced exactly. On a sheet
/// the layouts keep the limits, and the bound is the lesser of two relaxations: the limits with the sheet's
/// area, and the sheet's geometry with the limits at Lagrange multipliers.
///
/// Where the limits are not hereditary, prices and the threshold may be negative, and `enumerate` lists every
/// allowed yield.
std::unique_ptr<Generator> with_limits(const Blank& blank, std::unique_ptr<Generator> relaxed);

}  // namespace cutbridge
