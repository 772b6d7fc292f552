// Choosing, among plans that are as good or nearly so, those that are best to cut.
#pragma once

#include <span>
#include <vector>

#include "plan/plan.hpp"
#include "planner/budget.hpp"
#include "planner/journal.hpp"
#include "solver/model.hpp"

namespace cutbridge {
namespace preferences {

/// The plans to offer in the place of `plan`, the best first and each in cutting order: one, or up to
/// `options.alternatives`. `pool` has other sound patterns to draw on.
std::vector<Plan> preferred_plans(const Job& job, const Model& model, const Plan& plan,
                                  std::span<const Pattern> pool, const Options& options, Budget& budget,
                                  Journal& journal);

}  // namespace preferences

using preferences::preferred_plans;

}  // namespace cutbridge
