#include "planner/portfolio/portfolio.hpp"

#include <algorithm>
#include <string>
#include <utility>

namespace cutbridge::planner {
namespace {

struct SchedulingParameters {
    /// What a step costs beyond its own count, and what one that did nothing costs, so that it still gives
    /// way.
    Work step_work = 1000;
    Work idle_work = 20'000;
    /// A share is multiplied by 1 plus the recent gains, counted up to this. Each gain fades all earlier
    /// ones.
    double most_gains = 4;
    double fading = 0.9;
};
constexpr SchedulingParameters scheduling;

}  // namespace

void Portfolio::step(Entry& entry) {
    const MethodStatistics before{0, search_.budget.spent(), search_.better_plans, search_.better_bounds};
    const Count gains = search_.gains;
    search_.method = entry.method->name();
    entry.is_done = !entry.method->step();
    search_.budget.spend(search_.budget.spent() == before.work ? scheduling.idle_work : scheduling.step_work);

    const Work work = search_.budget.spent() - before.work;
    MethodStatistics& total = entry.statistics;
    total = {total.steps + 1, total.work + work, total.plans + search_.better_plans - before.plans,
             total.bounds + search_.better_bounds - before.bounds};
    if (adapts_ && search_.gains > gains) {
        for (Entry& any : entries_) any.recent_gains *= scheduling.fading;
        ++entry.recent_gains;
    }
    entry.level +=
        static_cast<double>(work) / (entry.share * (1 + std::min(entry.recent_gains, scheduling.most_gains)));
}

void Portfolio::step_now(const SearchMethod* method) {
    for (Entry& entry : entries_) {
        if (entry.method.get() != method || entry.is_done) continue;
        step(entry);
        entry.level = 0;
    }
}

void Portfolio::run(Budget& budget, const std::function<bool()>& goes_on) {
    while (!budget.over() && (!goes_on || goes_on()) && !std::ranges::all_of(entries_, &Entry::is_done)) {
        Entry* next = nullptr;
        for (Entry& entry : entries_) {
            if (!entry.is_done && entry.method->is_ready() && (next == nullptr || entry.level < next->level))
                next = &entry;
        }
        if (next == nullptr) {
            // They wait for the other worker.
            search_.budget.spend(scheduling.idle_work);
            continue;
        }
        // A method saves up no work while it waits.
        for (Entry& entry : entries_) entry.level = std::max(entry.level, next->level);
        step(*next);
    }
    for (Entry& entry : entries_) {
        if (entry.statistics.steps > 0)
            search_.journal.add_statistics(std::string{entry.method->name()},
                                           std::exchange(entry.statistics, {}));
    }
}

}  // namespace cutbridge::planner
