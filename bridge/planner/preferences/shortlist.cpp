#include "planner/preferences/shortlist.hpp"

#include <algorithm>

namespace cutbridge::preferences {

double difference(const Runs& a, const Runs& b) {
    double all = 0;
    double shared = 0;
    for (const Run& run : b) all += static_cast<double>(run.count);
    auto twin = b.begin();
    for (const Run& run : a) {
        all += static_cast<double>(run.count);
        while (twin != b.end() && twin->design < run.design) ++twin;
        if (twin != b.end() && twin->design == run.design)
            shared += static_cast<double>(run.count + twin->count);
    }
    return all > 0 ? 1 - shared / all : 0;
}

Shortlist::Shortlist(int wanted, Ranking ranking)
    : wanted_{static_cast<std::size_t>(std::max(1, wanted))}, ranking_{std::move(ranking)} {}

void Shortlist::consider(const Candidate& plan, Budget& budget) {
    if (wanted_ == 1) return;
    budget.spend(8 * std::ssize(plans_) * std::ssize(plan.runs));
    Candidate* nearest = nullptr;
    double least = 2;
    for (Candidate& listed : plans_) {
        const double apart = difference(plan.runs, listed.runs);
        if (apart >= least) continue;
        least = apart;
        nearest = &listed;
    }
    if (nearest == nullptr || (least > 0 && plans_.size() < 40 + 4 * wanted_)) {
        plans_.push_back(plan);
    } else if (std::is_lt(compare(plan.merit, nearest->merit, ranking_))) {
        *nearest = plan;
    }
}

std::vector<Candidate> Shortlist::choose(std::vector<Candidate> leaders, const Referee& referee) const {
    std::vector<Candidate> listed = plans_;
    std::ranges::stable_sort(listed, [&](const Candidate& a, const Candidate& b) {
        return std::is_lt(compare(a.merit, b.merit, ranking_));
    });
    leaders.insert(leaders.end(), listed.begin(), listed.end());
    std::erase_if(leaders,
                  [&](const Candidate& plan) { return !referee.affords(plan.merit[Criterion::objective]); });

    // The least `difference` from those chosen is lowered until there are enough.
    std::vector<Candidate> chosen;
    for (const double enough : {0.25, 0.05, 0.0}) {
        for (const Candidate& plan : leaders) {
            if (chosen.size() == wanted_) return chosen;
            const auto is_unlike = [&](const Candidate& other) {
                return difference(plan.runs, other.runs) > enough;
            };
            if (std::ranges::all_of(chosen, is_unlike)) chosen.push_back(plan);
        }
    }
    return chosen;
}

}  // namespace cutbridge::preferences
