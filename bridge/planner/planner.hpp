// Job in, plan out.
#pragma once

#include <string>
#include <vector>

#include "plan/plan.hpp"
#include "planner/core/journal.hpp"
#include "planner/options.hpp"
#include "solver/model.hpp"

namespace cutbridge {

struct Outcome {
    /// Passed by the verifier and accepted by the model, as is each alternative.
    Plan plan;
    /// With `options.alternatives`: different plans, of which the first is `plan`.
    std::vector<Plan> alternatives;
    /// The model's PATTERNS: the plan's own, in order, then others that the search found useful.
    std::vector<Pattern> pool;
    /// Whether the pool holds every maximal pattern, so that the model's optimum is the job's.
    bool complete = false;
    /// The model over the pool.
    Translation translation;
    /// The clock or the stop flag ended the search, so another run may differ.
    bool cut_short = false;
    Timings timings;
    std::string log;
};

/// Throws Error: bad input for a faulty model, no plan when that is proven, or out of time.
Outcome plan(const Job& job, const Model& model, const Options& options);

/// The same, for the job's own quantities even where `chooses_quantities` holds.
Outcome plan_as_ordered(const Job& job, const Model& model, const Options& options);

}  // namespace cutbridge
