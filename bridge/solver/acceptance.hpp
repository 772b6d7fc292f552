// Whether a model accepts a plan.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "generators/generator.hpp"
#include "plan/plan.hpp"
#include "solver/model.hpp"

namespace cutbridge {

/// For a search, which judges many plans and has a deadline.
struct JudgeSettings {
    /// Whether a refusal names the rows that leave the open variables no values. Finding them is slow.
    bool explains = true;
    /// For solving for the open variables. A solve that runs out of time is a refusal.
    double seconds = infinity;
};

struct Verdict {
    /// Why the model refuses, with the names of the rows; nothing if it accepts.
    std::optional<std::string> refusal;
    double objective = 0;
    /// What solving for the analyst's variables took.
    Work work = 0;
    /// The time ran out before a verdict.
    bool interrupted = false;
    /// If it accepts, one for each variable.
    std::vector<double> values;
};

/// Checks a value for every variable against the bounds, the integrality and the rows.
Verdict judge(const Program& program, std::span<const double> values);

/// Solves for the variables that `given` leaves open, and judges the result.
Verdict judge_completed(const Program& program, std::span<const std::optional<double>> given,
                        JudgeSettings settings = {});

/// Fixes `cut`, `made` and `used` as `cutting` has them, and solves for the analyst's own variables.
/// The translation's first patterns must be those of `cutting`, in order; any others are cut 0 times.
/// Each variable that `splits` names is fixed too, at 0 where it has no value, and so is `cut_in` by the
/// periods. A translation over no patterns at all judges `made` and `used` alone, by all but the linking
/// rows.
Verdict judge(const Translation& translation, const Job& job, const Cutting& cutting,
              const ModelValues& splits = {}, JudgeSettings settings = {});
/// With the splits that the plan has.
Verdict judge(const Translation& translation, const Job& job, const Plan& plan);
ModelValues splits_in(const Plan& plan);
/// Names in the plan those of `splits` that are an analyst's own.
void record_splits(Plan& plan, const Job& job, const Program& program, const ModelValues& splits);

}  // namespace cutbridge
