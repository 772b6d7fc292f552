#include "planner/pattern_rules.hpp"

#include <algorithm>

namespace cutbridge {

bool charges_complexity(const Job& job) {
    return job.objective == Objective::cost && job.saw.complex_pattern_cost > 0 &&
           job.saw.family != Family::one_group;
}

std::vector<int> saw_limits(const Job& job) {
    std::vector<int> limits;
    limits.reserve(job.parts.size());
    for (const Part& part : job.parts) limits.push_back(part.max_per_sheet.value_or(1 << 30));
    return limits;
}

std::vector<int> demand_limits(const Job& job) {
    std::vector<int> limits = saw_limits(job);
    for (std::size_t n = 0; n < limits.size(); ++n) {
        const Part& part = job.parts[n];
        const Count useful =
            job.objective == Objective::waste ? part.max_quantity.value_or(limits[n]) : part.quantity;
        limits[n] = static_cast<int>(std::min<Count>(limits[n], useful));
    }
    return limits;
}

}  // namespace cutbridge
