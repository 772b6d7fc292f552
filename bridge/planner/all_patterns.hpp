// All the maximal patterns of a job.
#pragma once

#include <optional>
#include <vector>

#include "generators/generator.hpp"
#include "job/job.hpp"

namespace cutbridge {

/// Those to which no wanted piece can be added, by stock. Nothing if there are more than `most` allows.
std::optional<std::vector<Pattern>> all_patterns(const Job& job, const EnumerationLimits& most);

}  // namespace cutbridge
