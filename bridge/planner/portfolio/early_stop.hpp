// When a search with no stated limit ends: after so much work with no better plan, or soon after that at the
// latest. It never ends without a plan.
#pragma once

#include "generators/generator.hpp"
#include "planner/core/incumbent.hpp"

namespace cutbridge::planner {

class EarlyStop {
public:
    /// For one worker on a block that has `parts` of the job's `all_parts`.
    EarlyStop(int parts, int all_parts);

    /// Hears of the work as it is done. Once true, it stays so.
    bool is_due(Work work, const Incumbent& incumbent);

private:
    Work patience_;
    Work spent_ = 0;
    Work last_gain_ = 0;
    double objective_ = infinity;
    bool is_due_ = false;
};

}  // namespace cutbridge::planner
