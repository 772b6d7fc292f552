#include "planner/portfolio/early_stop.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace cutbridge::planner {
namespace {

struct EarlyStopParameters {
    /// The patience up to `everyday_parts`. Beyond, it grows by this power of the parts.
    double patience = 350 * work_per_ms;
    double everyday_parts = 50;
    double growth = 1.5;
    /// Blocks share the cores, so each has its share of the patience, and at least this.
    double least_share = 0.2;
    /// All the work, as a multiple of the patience.
    Work most = 2;
};
constexpr EarlyStopParameters stopping;

}  // namespace

EarlyStop::EarlyStop(int parts, int all_parts)
    : patience_{std::llround(
          stopping.patience * std::pow(std::max(1.0, all_parts / stopping.everyday_parts), stopping.growth) *
          std::max(stopping.least_share, static_cast<double>(parts) / std::max(1, all_parts)))} {}

bool EarlyStop::is_due(Work work, const Incumbent& incumbent) {
    if (!incumbent.cutting) return false;
    spent_ += work;
    if (std::exchange(objective_, incumbent.objective) > incumbent.objective) last_gain_ = spent_;
    is_due_ = is_due_ || spent_ > std::min(last_gain_ + patience_, stopping.most * patience_);
    return is_due_;
}

}  // namespace cutbridge::planner
