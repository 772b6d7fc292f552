// A program in the few forms that every solver reads alike.
#pragma once

#include "solver/program.hpp"

namespace cutbridge {

/// The same problem with the same variables first. The objective's constant becomes the cost of one more
/// integer, fixed at 1; integer variables have whole bounds; every row has a term and is `<=`, `>=` or `=`.
Program portable(Program program);

}  // namespace cutbridge
