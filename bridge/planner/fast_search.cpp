#include "planner/fast_search.hpp"

#include <algorithm>
#include <cmath>
#include <deque>
#include <exception>
#include <iterator>
#include <latch>
#include <thread>

#include "planner/crew.hpp"
#include "planner/search/batch.hpp"
#include "planner/search/strategy.hpp"

namespace cutbridge {
namespace {

/// The batches count the cost of stock; least waste is that less the pieces.
double pieces_credit(const Job& job) {
    double credit = 0;
    for (const Part& part : job.parts) credit += extent(job, part) * static_cast<double>(part.quantity);
    return job.objective == Objective::waste ? credit : 0;
}

bool every_part_fits(const Job& job) {
    return std::ranges::count(parts_that_fit(job), false) == 0 &&
           std::ranges::count(job.parts, std::optional{0}, &Part::max_per_sheet) == 0;
}

/// Adds up the batches' progress for the journal.
class Scoreboard {
public:
    Scoreboard(const Job& job, std::size_t batches, Journal& journal)
        : credit_{pieces_credit(job)}, best_(batches), journal_{journal} {}

    void update(std::size_t batch, const Findings& findings, const std::string& source) {
        const std::lock_guard lock{mutex_};
        best_[batch].absorb(findings);
        double cost = -credit_;
        double bound = -credit_;
        for (const Findings& best : best_) {
            cost += best.cost;
            bound += best.bound;
        }
        if (std::isfinite(bound))
            journal_.progress(std::isfinite(cost) ? std::optional{cost} : std::nullopt, std::max(0.0, bound),
                              source);
    }

private:
    std::mutex mutex_;
    double credit_;
    std::vector<Findings> best_;
    Journal& journal_;
};

/// Calls `task(n)` for each n below `count`, each on a thread of its own. The tasks wait for each other, so
/// none starts unless all can.
void run_together(std::size_t count, const std::function<void(std::size_t)>& task) {
    std::latch gate{1};
    bool all_started = false;
    std::vector<std::jthread> threads;
    try {
        while (threads.size() < count) {
            threads.emplace_back([&, n = threads.size()] {
                gate.wait();
                if (all_started) task(n);
            });
        }
    } catch (...) {
        gate.count_down();
        throw;
    }
    all_started = true;
    gate.count_down();
}

/// Searches `count` batches from `first` on at once, since there is no telling which of them needs the time.
std::vector<Findings> race_batches(const std::vector<Batch>& batches, std::size_t first, std::size_t count,
                                   const Options& options, Budget& budget, Journal& journal,
                                   Scoreboard& scoreboard) {
    struct LaneEnd {
        bool cut_short = false;
        std::exception_ptr failure;
    };
    Track track{thread_count(options)};
    std::deque<Race> races;
    while (races.size() < count) races.emplace_back(track);
    std::vector<LaneEnd> ends(count * Race::lanes);
    const Budget each = budget.part(budget.work_left() / static_cast<Work>(count));

    run_together(ends.size(), [&](std::size_t n) {
        const std::size_t batch = first + n % count;
        const int lane = static_cast<int>(n / count);
        Race& race = races[n % count];
        Findings last;
        race.start();
        try {
            const Stopwatch stopwatch{journal, Activity::search};
            const auto tell = std::bind_front(&Scoreboard::update, &scoreboard, batch);
            Search search{batches[batch].job, options, each, journal, race, lane, tell};
            run_lane(search, lane, in_batch(batches[batch], options.patterns));
            last = search.best();
            ends[n].cut_short = search.budget.was_cut_short();
        } catch (...) {
            ends[n].failure = std::current_exception();
        }
        race.end(lane, last);
    });
    for (const LaneEnd& end : ends) {
        if (end.failure) std::rethrow_exception(end.failure);
        if (end.cut_short) budget.mark_cut_short();
    }
    std::vector<Findings> found;
    for (const Race& race : races) {
        budget.spend(race.duration());
        found.push_back(race.result());
    }
    return found;
}

/// Each lane holds a thread, so very many batches are searched in heats that share the budget.
std::vector<Findings> race_all(const Job& job, const std::vector<Batch>& batches, const Options& options,
                               Budget& budget, Journal& journal) {
    constexpr std::size_t most_in_a_heat = 32;
    Scoreboard scoreboard{job, batches.size(), journal};
    std::vector<Findings> found;
    while (found.size() < batches.size()) {
        const std::size_t left = batches.size() - found.size();
        const std::size_t count = std::min(left, most_in_a_heat);
        Budget heat = budget.share(static_cast<double>(count) / static_cast<double>(left));
        std::ranges::move(race_batches(batches, found.size(), count, options, heat, journal, scoreboard),
                          std::back_inserter(found));
    }
    return found;
}

}  // namespace

SearchResult fast_search(const Job& job, const Options& options, Budget& budget, Journal& journal) {
    const std::vector<Batch> batches = batches_of(job);
    if (batches.empty()) return {.cutting = Cutting{}, .bound = 0};
    if (!std::ranges::all_of(batches, every_part_fits, &Batch::job)) return {.impossible = true};

    const std::vector<Findings> found = race_all(job, batches, options, budget, journal);
    SearchResult result{
        .cutting = Cutting{}, .bound = -pieces_credit(job), .relaxation = -pieces_credit(job)};
    for (std::size_t n = 0; n < batches.size(); ++n) {
        if (std::isinf(found[n].bound)) return {.impossible = true};
        *result.bound += found[n].bound;
        if (!found[n].cutting) result.cutting.reset();
        if (result.cutting)
            std::ranges::move(in_whole_job(job, batches[n], *found[n].cutting),
                              std::back_inserter(*result.cutting));
        if (!found[n].relaxation) {
            result.relaxation.reset();
            continue;
        }
        if (result.relaxation) *result.relaxation += found[n].relaxation->value;
        for (const Pattern& pattern : found[n].relaxation->patterns)
            result.pool.push_back(in_whole_job(job, batches[n], pattern));
    }
    result.bound = std::max(0.0, *result.bound);
    if (!result.cutting) return result;
    result.objective = objective_of(job, *result.cutting);
    if (std::ranges::all_of(found, &Findings::settled)) result.bound = result.objective;
    return result;
}

}  // namespace cutbridge
