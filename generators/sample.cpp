#include "generators/sample.hpp"

#include <limits>
#include <numeric>

namespace cutbridge {

std::vector<std::size_t> falling_order(std::span<const double> values) {
    if (values.empty()) return {};
    const auto [lowest, highest] = std::ranges::minmax(values);
    const double range = std::max(highest - lowest, std::numeric_limits<double>::min());
    const auto last = static_cast<double>(values.size() - 1);
    std::vector<std::size_t> buckets(values.size());
    std::vector<std::size_t> starts(values.size() + 1);
    for (std::size_t n = 0; n < values.size(); ++n) {
        buckets[n] = static_cast<std::size_t>((highest - values[n]) / range * last);
        ++starts[buckets[n]];
    }
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    std::vector<std::size_t> order(values.size());
    for (std::size_t n = values.size(); n-- > 0;) order[--starts[buckets[n]]] = n;
    for (std::size_t bucket = 0; bucket < values.size(); ++bucket) {
        const std::span same = std::span{order}.subspan(starts[bucket], starts[bucket + 1] - starts[bucket]);
        if (same.size() > 1)
            std::ranges::sort(same, {}, [&](std::size_t n) { return std::pair{-values[n], n}; });
    }
    return order;
}

}  // namespace cutbridge
