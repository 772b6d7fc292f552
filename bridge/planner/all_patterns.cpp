#include "planner/all_patterns.hpp"

#include <algorithm>

#include "planner/pricer.hpp"

namespace cutbridge {

std::optional<std::vector<Pattern>> all_patterns(const Job& job, const EnumerationLimits& most) {
    std::vector<int> limits = saw_limits(job);
    for (std::size_t n = 0; n < limits.size(); ++n) {
        limits[n] =
            static_cast<int>(std::min<Count>(limits[n], job.parts[n].max_quantity.value_or(limits[n])));
    }
    const Options options{.time_limit = 1e6};
    Journal journal;
    Budget budget{options};
    const auto found = Pricer{job, options, journal, false}.enumerate(limits, most, budget);
    if (!found) return std::nullopt;
    return std::vector<Pattern>(found->begin(), found->end());
}

}  // namespace cutbridge
