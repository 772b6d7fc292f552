// From a condition under which a pattern may not be cut to limits that a generator can price under.
#pragma once

#include "generators/limits/pattern_limits.hpp"
#include "solver/patterns/formula.hpp"

namespace cutbridge::mathprog {

/// Adds limits that bar just the yields for which the condition holds; `limits` must then be sorted. False if
/// some of that could only be added as a test. The condition must not read whether a pattern is complex.
bool forbid(const Formula& condition, PatternLimits& limits);

}  // namespace cutbridge::mathprog
