// Our own plan in the variables of an exported model.
#pragma once

#include <span>
#include <vector>

#include "plan/plan.hpp"
#include "solver/model.hpp"

namespace cutbridge {

/// `translation` is over `pool`. A pattern that is not in the pool is cut as one that holds all its pieces.
/// Empty if the model does not accept that.
std::vector<double> start_values(const Job& job, std::span<const Pattern> pool,
                                 const Translation& translation, const Cutting& cutting);

}  // namespace cutbridge
