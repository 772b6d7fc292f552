#include "planner/preferences/referee.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "job/error.hpp"
#include "solver/acceptance.hpp"

namespace cutbridge::preferences {
namespace {

/// Stands for no limit on pieces or on stock, and leaves room to multiply.
constexpr Count plenty = Count{1} << 44;

}  // namespace

std::optional<double> objective_by_model(const Job& job, const Model& model, const Cutting& cutting) {
    const std::vector<Pattern> patterns(cutting.begin(), cutting.end());
    try {
        const Verdict verdict = judge(translate(model, job, patterns), job, cutting);
        return verdict.refusal ? std::nullopt : std::optional{verdict.objective};
    } catch (const Error&) {
        // The model has been translated before, so it is these patterns that it cannot take.
        return std::nullopt;
    }
}

Referee::Referee(Workshop& shop, const Model& model, const Plan& plan)
    : shop_{shop},
      model_{model},
      edited_{plan.edited_model},
      sign_{plan.maximize ? -1.0 : 1.0},
      best_{edited_ ? sign_ * plan.objective : objective_of(shop.job, plan.patterns)} {}

Referee::Totals Referee::totals_of(const Runs& runs) {
    Totals totals{std::vector<Count>(shop_.job.parts.size()), std::vector<Count>(shop_.job.stock.size())};
    shop_.budget.spend(200 + 5 * std::ssize(totals.made) + 40 * std::ssize(runs));
    for (const Run& run : runs) {
        const Design& design = shop_.catalogue[run.design];
        totals.used[design.stock] += run.count;
        for (const Share& share : design.yield) totals.made[share.part] += run.count * share.pieces;
    }
    return totals;
}

double Referee::ceiling() const {
    return best_ + shop_.options.slack * std::abs(best_);
}

bool Referee::affords(double objective) const {
    return std::is_lteq(compare(objective, ceiling()));
}

std::optional<double> Referee::admit(const Runs& runs) {
    const Job& job = shop_.job;
    double objective = 0;
    if (edited_) {
        shop_.budget.spend(work_per_ms + 30'000 * (std::ssize(job.parts) + 2 * std::ssize(runs)));
        const std::optional<double> verdict = objective_by_model(job, model_, shop_.catalogue.cutting(runs));
        if (!verdict) return std::nullopt;
        objective = sign_ * *verdict;
    } else {
        const Totals totals = totals_of(runs);
        for (std::size_t n = 0; n < job.parts.size(); ++n) {
            const Count made = totals.made[n];
            if (made < job.parts[n].quantity || made > job.parts[n].max_quantity.value_or(made))
                return std::nullopt;
        }
        for (std::size_t n = 0; n < job.stock.size(); ++n) {
            if (totals.used[n] > job.stock[n].available.value_or(totals.used[n])) return std::nullopt;
        }
        objective = shop_.catalogue.merit(runs)[Criterion::objective];
    }
    if (std::is_lt(compare(objective, best_))) best_ = objective;
    return affords(objective) ? std::optional{objective} : std::nullopt;
}

Opening Referee::open(const Candidate& plan, Runs taken, const Goal& goal) {
    const Job& job = shop_.job;
    if (plan.runs != opened_ || totals_.used.empty()) totals_ = totals_of(opened_ = plan.runs);
    Opening opening{
        .taken = std::move(taken), .stock_left = std::vector<Count>(job.stock.size()), .goal = goal};
    std::map<int, Count> freed;
    for (const Run& run : opening.taken) {
        const Design& design = shop_.catalogue[run.design];
        opening.stock_left[design.stock] += run.count;
        opening.allowance += design.objective * static_cast<double>(run.count);
        for (const Share& share : design.yield) freed[share.part] += run.count * share.pieces;
    }
    shop_.budget.spend(1000 + 150 * std::ssize(freed) + 20 * std::ssize(job.stock) + std::ssize(plan.runs));

    // An analyst's rules are written on the totals, so a change that keeps them all is nearly sure to pass.
    const bool keep_made = edited_ && shop_.random.chance(0.5);
    const bool keep_used = keep_made && shop_.random.chance(0.7);
    const auto rank = [&](Criterion criterion) {
        return std::ranges::find(goal.ranking, criterion) - goal.ranking.begin();
    };
    const bool no_more_extras = rank(Criterion::demand) <= rank(goal.aim) && shop_.random.chance(0.8);
    for (const auto& [index, pieces] : freed) {
        const Part& part = job.parts[index];
        const Count kept = totals_.made[index] - pieces;
        Want want{index, std::clamp<Count>(part.quantity - kept, 0, pieces),
                  std::max(pieces, std::min(plenty, part.max_quantity.value_or(plenty)) - kept)};
        if (no_more_extras || keep_made) want.most = pieces;
        if (keep_made) want.least = pieces;
        opening.wants.push_back(want);
    }
    for (std::size_t n = 0; n < job.stock.size() && !keep_used; ++n) {
        if (!suits(job.parts[opening.wants[0].part], job.stock[n])) continue;
        opening.stock_left[n] +=
            std::max<Count>(0, std::min(plenty, job.stock[n].available.value_or(plenty)) - totals_.used[n]);
    }

    const double objective = plan.merit[Criterion::objective];
    const double own_objective = edited_ ? shop_.catalogue.merit(plan.runs)[Criterion::objective] : objective;
    // Now and then the slack is withheld, so that what was paid for nothing is won back.
    if (rank(goal.aim) < rank(Criterion::objective) && objective != 0 && shop_.random.chance(0.8)) {
        opening.allowance += std::max(0.0, (ceiling() - objective) / std::abs(objective)) * own_objective;
    }
    // Runs as good as those taken must not be refused for the noise of a sum.
    opening.allowance += 1e-12 * own_objective + 1e-12;
    return opening;
}

}  // namespace cutbridge::preferences
