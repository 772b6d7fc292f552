// What a job asks of a single pattern beyond the saw's geometry.
#pragma once

#include <vector>

#include "job/job.hpp"

namespace cutbridge {

/// Whether the objective charges for complex patterns on this saw.
bool charges_complexity(const Job& job);

/// The most pieces of each part in one pattern that a plan for the unedited job can need.
std::vector<int> demand_limits(const Job& job);
/// The most that the saw and `max_per_sheet` allow, whatever the demand.
std::vector<int> saw_limits(const Job& job);

}  // namespace cutbridge
