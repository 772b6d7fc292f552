// The plans of one job for several values of a parameter.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "job/error.hpp"
#include "plan/plan.hpp"

namespace cutbridge {

struct SweepPoint {
    /// As it was written.
    std::string value;
    /// Verified.
    std::optional<Plan> plan;
    /// Why there is no plan.
    std::optional<Error> failure;
    /// The name of its run folder, if it has one.
    std::string folder;
};

struct Sweep {
    std::string parameter;
    std::vector<SweepPoint> points;
};

}  // namespace cutbridge
