// Two- and three-stage patterns, by dynamic programming over strips and then over the sheet.
#pragma once

#include "generators/generator.hpp"

namespace cutbridge {

/// Patterns whose strips are stacked along `axis`. The blank has no defects; its family is two-stage, or
/// three-stage with no limit on strips. Exact unless the limits on pieces bind.
std::unique_ptr<Generator> staged_generator(const Blank& blank, Axis axis);

}  // namespace cutbridge
