// Asks the model itself about a plan, by translating it over the plan's patterns. A translation can take
// seconds, so each is first weighed against the time that is left.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "plan/plan.hpp"
#include "planner/core/budget.hpp"
#include "planner/core/journal.hpp"
#include "planner/formulation/formulation.hpp"

namespace cutbridge::planner {

/// When a translation is given up. It is a little after the budget's end, so that a first plan can be judged
/// under any limit.
Clock::time_point translation_deadline(const Budget& budget);

/// For a formulation with judged rules. It and the journal must outlive the judge.
class PatternJudge {
public:
    PatternJudge(const Formulation& formulation, Journal& journal)
        : formulation_{formulation}, journal_{journal} {}

    /// The patterns are the original job's. Nothing if the model fails on them, or if there is no time. With
    /// `is_urgent` it may go a little over the budget, and a failure throws Error (bad input).
    std::optional<Translation> translate_over(std::span<const Pattern> patterns, Budget& budget,
                                              bool is_urgent = false);

    /// The model's objective, negated if it maximises. Nothing if the model refuses the plan.
    std::optional<double> objective_of(const Cutting& cutting, Budget& budget, bool is_urgent);
    /// Why the model refused the first plan that it refused.
    const std::string& refusal() const { return refusal_; }

private:
    const Formulation& formulation_;
    Journal& journal_;
    double seconds_per_pattern_ = 0;
    std::string refusal_;
};

}  // namespace cutbridge::planner
