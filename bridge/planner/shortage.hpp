// Why a job has no plan, in words that tell the user what to change.
#pragma once

#include <string>
#include <vector>

#include "generators/limits/pattern_limits.hpp"
#include "job/job.hpp"
#include "plan/plan.hpp"
#include "planner/core/budget.hpp"

namespace cutbridge {

/// A line for each wanted part that fits no stock, with the reason.
std::string parts_without_stock(const Job& job);
/// Throws Error (no plan) with those lines, if there are any.
void require_parts_to_fit(const Job& job);

/// With the stock that the plan leaves, enough for its unmade pieces, as far as they fit any. `limits` has
/// one for each stock, or none.
std::vector<StockToBuy> stock_to_buy(const Job& job, const Cutting& cutting,
                                     std::vector<PatternLimits> limits, const Options& options,
                                     Budget& budget);

/// For a job whose stock runs out: what more would be enough, and which parts go without it. Empty if
/// the budget did not suffice to find out.
std::string explain_shortage(const Job& job, std::vector<PatternLimits> limits, const Options& options,
                             Budget& budget);

}  // namespace cutbridge
