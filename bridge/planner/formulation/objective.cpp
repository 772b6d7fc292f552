#include "planner/formulation/objective.hpp"

#include <algorithm>
#include <cmath>

namespace cutbridge::planner {
namespace {

void extend_ranking(Ranking& ranking, const Ranking& more) {
    for (const Criterion criterion : more) {
        if (!contains(ranking, criterion)) ranking.push_back(criterion);
    }
}

Ranking criteria_of(const Job& job, const std::vector<Preference>& prefer) {
    using enum Criterion;
    Ranking ranking;
    for (const Preference preference : prefer) {
        if (preference == Preference::patterns) extend_ranking(ranking, {patterns});
        if (preference == Preference::cuts) extend_ranking(ranking, {cuts});
        if (preference == Preference::setups) extend_ranking(ranking, {setups});
        if (preference == Preference::demand) extend_ranking(ranking, {demand});
        if (preference != Preference::reusable) continue;
        // With no size worth keeping, the best is one large offcut; it is not worth buying stock for.
        extend_ranking(
            ranking, job.saw.min_offcut_length > 0 ? Ranking{reusable} : Ranking{objective, stock, largest});
    }
    return ranking;
}

}  // namespace

std::weak_ordering compare(double a, double b) {
    constexpr double rounding = 1e-11;
    if (std::abs(a - b) <= rounding * std::max(std::abs(a), std::abs(b)))
        return std::weak_ordering::equivalent;
    return a < b ? std::weak_ordering::less : std::weak_ordering::greater;
}

std::weak_ordering compare(const ObjectiveVector& a, const ObjectiveVector& b, const Ranking& ranking) {
    for (const Criterion criterion : ranking) {
        const std::weak_ordering order = compare(a[criterion], b[criterion]);
        if (std::is_neq(order)) return order;
    }
    return std::weak_ordering::equivalent;
}

bool contains(const Ranking& ranking, Criterion criterion) {
    return std::ranges::find(ranking, criterion) != ranking.end();
}

Ranking up_to(const Ranking& ranking, Criterion last) {
    return {ranking.begin(), std::ranges::find(ranking, last) + 1};
}

Ranking ranking_of_plans(const Job& job, const std::vector<Preference>& prefer) {
    using enum Criterion;
    Ranking ranking = criteria_of(job, prefer);
    extend_ranking(ranking, {objective, new_stock});
    // An offcut is used where that leaves more of the new stock in one piece.
    if (std::ranges::any_of(job.stock, &Stock::offcut)) extend_ranking(ranking, {new_leftover});
    extend_ranking(ranking, {stock, demand, recuts, largest_reusable, patterns, largest, reusable, emptiness,
                             scatter, cuts, setups, gathering});
    return ranking;
}

Ranking ranking_of_layouts(const Job& job, const std::vector<Preference>& prefer) {
    using enum Criterion;
    Ranking ranking{objective};
    extend_ranking(ranking, criteria_of(job, prefer));
    extend_ranking(ranking, {recuts, largest_reusable, reusable, largest, scatter, cuts, setups, gathering});
    return ranking;
}

Goal goal_of(const Job& job, const std::vector<Preference>& prefer) {
    using enum Criterion;
    Goal goal{criteria_of(job, prefer), criteria_of(job, {prefer.back()}).back()};
    // The largest offcut seldom changes in one move, so the search follows emptiness, which changes often.
    if (goal.aim == largest) {
        std::erase(goal.ranking, largest);
        goal.aim = emptiness;
    }
    extend_ranking(goal.ranking, {objective});

    if (prefer.back() == Preference::reusable) extend_ranking(goal.ranking, {emptiness});
    return goal;
}

std::vector<Goal> tidying_goals(const Job& job, const std::vector<Preference>& prefer) {
    using enum Criterion;
    const Ranking ranking = ranking_of_plans(job, prefer);
    const Ranking settled = up_to(ranking, stock);
    const bool keeps_offcuts = job.saw.min_offcut_length > 0;

    // Emptying sheets may cost patterns where a reusable offcut ranks above them, and then it comes first.
    Goal emptying{up_to(ranking, keeps_offcuts || contains(settled, patterns) ? largest_reusable : patterns),
                  emptiness};
    std::erase(emptying.ranking, largest_reusable);
    extend_ranking(emptying.ranking, {emptiness});

    std::vector<Goal> goals;
    if (!contains(settled, demand)) goals.push_back({up_to(ranking, demand), demand});
    if (job.saw.family != Family::free) goals.push_back({up_to(ranking, recuts), recuts});
    if (keeps_offcuts) goals.push_back(emptying);
    if (!contains(settled, patterns)) goals.push_back({up_to(ranking, patterns), patterns});
    if (!keeps_offcuts) goals.push_back(emptying);
    return goals;
}

}  // namespace cutbridge::planner
