// Two questions about a job with periods and the built-in model, each answered by searches of its own.
#pragma once

#include <optional>
#include <string>

#include "plan/plan.hpp"
#include "planner/core/budget.hpp"
#include "planner/options.hpp"

namespace cutbridge::planner {

/// The plan in which each period's demand is cut in that period alone, with the stock that the earlier ones
/// leave. It takes a small share of the budget. Nothing if none was found, or the job has fewer than two
/// periods.
std::optional<Cutting> plan_periods_apart(const Job& job, const Options& options, Budget& budget);

/// For a job that has no plan: the first period whose dates the capacity cannot meet, and capacities that are
/// enough. Empty if more capacity was not seen to help.
std::string explain_capacity(const Job& job, const Options& options, Budget& outer);

}  // namespace cutbridge::planner
