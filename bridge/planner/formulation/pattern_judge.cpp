#include "planner/formulation/pattern_judge.hpp"

#include <chrono>
#include <vector>

#include "job/error.hpp"
#include "solver/acceptance.hpp"

namespace cutbridge::planner {
namespace {

struct JudgeParameters {
    /// How far an urgent translation may go over the budget.
    double grace_seconds = 0.4;
    /// The final plan's verdict is taken to last this many times as long as the longest one before it.
    double verdict_reserve = 1.3;
    /// A translation over fewer patterns says little of the time that each takes.
    std::size_t least_timed_patterns = 6;
};
constexpr JudgeParameters judging;

}  // namespace

Clock::time_point translation_deadline(const Budget& budget) {
    return Clock::now() + std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>{
                              budget.seconds_left() + 2 * judging.grace_seconds});
}

std::optional<Translation> PatternJudge::translate_over(std::span<const Pattern> patterns, Budget& budget,
                                                        bool is_urgent) {
    const JudgedRules& rules = formulation_.judged_rules.value();
    const Work parts = std::ssize(rules.job.parts);
    const Work work = work_per_ms + 20'000 * parts + (20'000 + 500 * parts) * std::ssize(patterns);
    if (!is_urgent && budget.work_left() < work) return std::nullopt;
    // If the plan is kept, it is translated once more at the end.
    const double expected =
        (1 + judging.verdict_reserve) * seconds_per_pattern_ * static_cast<double>(patterns.size());
    if (expected > budget.seconds_left() + (is_urgent ? judging.grace_seconds : 0)) {
        budget.mark_cut_short();
        budget.spend(work);
        return std::nullopt;
    }
    const Stopwatch stopwatch{journal_, Activity::translation};
    const Clock::time_point start = Clock::now();
    std::optional<Translation> translation;
    try {
        translation = translate(rules.model, rules.job, patterns, translation_deadline(budget));
    } catch (const Error& error) {
        if (error.fault() == Fault::out_of_time) budget.mark_cut_short();
        if (is_urgent && error.fault() != Fault::out_of_time) throw;
    }
    if (patterns.size() >= judging.least_timed_patterns)
        seconds_per_pattern_ = seconds_since(start) / static_cast<double>(patterns.size());
    budget.spend(work);
    return translation;
}

std::optional<double> PatternJudge::objective_of(const Cutting& cutting, Budget& budget, bool is_urgent) {
    const Cutting plan = formulation_.to_original(cutting);
    const auto translation =
        translate_over(std::vector<Pattern>(plan.begin(), plan.end()), budget, is_urgent);
    if (!translation) return std::nullopt;
    const Clock::time_point start = Clock::now();
    const double seconds =
        (budget.seconds_left() + (is_urgent ? judging.grace_seconds : 0)) / (1 + judging.verdict_reserve);
    const Verdict verdict = judge(*translation, formulation_.judged_rules.value().job, plan,
                                  formulation_.splits_of(cutting, plan),
                                  {.explains = is_urgent && refusal_.empty(), .seconds = seconds});
    const double taken = seconds_since(start) + seconds_per_pattern_ * static_cast<double>(plan.size());
    budget.spend(verdict.work);
    if (verdict.interrupted) budget.mark_cut_short();
    if (verdict.refusal) {
        if (refusal_.empty()) refusal_ = *verdict.refusal;
        return std::nullopt;
    }
    budget.reserve_for_verdict(judging.verdict_reserve * taken);
    return formulation_.maximize ? 0 - verdict.objective : verdict.objective;
}

}  // namespace cutbridge::planner
