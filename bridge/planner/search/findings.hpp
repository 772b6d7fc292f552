// The best that a search knows of one batch: a plan, a bound and the relaxation.
#pragma once

#include <limits>
#include <memory>
#include <vector>

#include "plan/plan.hpp"

namespace cutbridge {

struct Relaxation {
    double value = 0;
    std::vector<Pattern> patterns;
    /// What a piece of each part is worth.
    std::vector<double> prices;
};

struct Findings {
    std::shared_ptr<const Cutting> cutting;
    double cost = std::numeric_limits<double>::infinity();
    /// Infinity if no plan exists.
    double bound = 0;
    std::shared_ptr<const Relaxation> relaxation;

    /// Nothing better can be found.
    bool settled() const;
    void absorb(const Findings& other);
};

}  // namespace cutbridge
