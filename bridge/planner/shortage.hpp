// Why a job has no plan, in words that tell the user what to change.
#pragma once

#include <string>
#include <vector>

#include "generators/limits/pattern_limits.hpp"
#include "job/job.hpp"
#include "planner/core/budget.hpp"

namespace cutbridge {

/// Throws Error (no plan) naming the wanted parts that fit no stock.
void require_parts_to_fit(const Job& job);

/// For a job whose stock runs out: what more would be enough, and which parts go without it. Empty if
/// the budget did not suffice to find out.
std::string explain_shortage(const Job& job, std::vector<PatternLimits> limits, const Options& options,
                             Budget& budget);

}  // namespace cutbridge
