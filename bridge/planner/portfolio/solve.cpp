#include "planner/portfolio/solve.hpp"

#include <algorithm>
#include <cmath>
#include <deque>
#include <exception>
#include <functional>
#include <iterator>
#include <latch>
#include <mutex>
#include <thread>
#include <vector>

#include "planner/columns/root_relaxation.hpp"
#include "planner/core/thread_pool.hpp"
#include "planner/formulation/blocks.hpp"
#include "planner/portfolio/early_stop.hpp"
#include "planner/portfolio/exchange.hpp"
#include "planner/portfolio/portfolio.hpp"
#include "planner/portfolio/presets.hpp"

namespace cutbridge::planner {
namespace {

struct SolveParameters {
    /// Each worker holds a thread, so very many blocks are searched in groups that share the budget.
    std::size_t most_blocks_at_once = 32;
    /// The share of the budget for the workers. The rest is for the relaxations that they did not solve.
    double share_for_workers = 0.95;
    Work relaxation_work = 200 * work_per_ms;
    /// A relaxation is not begun without this much work for each pair of parts.
    Work relaxation_work_per_pair = 1000;
};
constexpr SolveParameters solving;

/// Adds up the blocks' progress for the journal.
class Scoreboard {
public:
    Scoreboard(const Formulation& whole, const Decomposition& decomposition, Journal& journal)
        : sign_{whole.maximize ? -1.0 : 1.0},
          constant_{decomposition.constant},
          best_(decomposition.blocks.size()),
          journal_{journal} {}

    void update(std::size_t block, const SearchContext& search) {
        const std::lock_guard lock{mutex_};
        best_[block].merge(search.incumbent);
        double objective = constant_;
        double bound = constant_;
        for (const Incumbent& best : best_) {
            objective += best.objective;
            bound += std::min(best.bound, best.objective);
        }
        const auto shown = [&](double value) {
            return std::isfinite(value) ? std::optional{sign_ * value + 0.0} : std::nullopt;
        };
        journal_.progress(shown(objective), shown(bound), std::string{search.method}, search.budget.spent());
    }

private:
    std::mutex mutex_;
    double sign_;
    double constant_;
    std::vector<Incumbent> best_;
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

class BlockSearch {
public:
    BlockSearch(const Formulation& whole, const Decomposition& decomposition, const Options& options,
                Journal& journal)
        : whole_{whole},
          decomposition_{decomposition},
          blocks_{decomposition.blocks},
          options_{options},
          journal_{journal},
          scoreboard_{whole, decomposition, journal},
          found_(blocks_.size()) {
        for (const Pattern& pattern : options.patterns) given_.push_back({pattern, 1});
    }

    /// One worker, one block after another.
    void search_in_turn(Budget& budget) {
        for (std::size_t block = 0; block < blocks_.size(); ++block) {
            Budget share = budget.share(1 / static_cast<double>(blocks_.size() - block));
            SearchContext search{blocks_[block].formulation, options_for(block, 0, 1), share, journal_};
            search.on_change = [&] { scoreboard_.update(block, search); };
            run_worker(search, Role::alone);
            found_[block] = search.incumbent;
            refusal_ = search.judge.refusal();
        }
    }

    /// Two workers for each block, and many blocks at once, since there is no telling which needs the time.
    void search_side_by_side(Budget& budget) {
        for (std::size_t first = 0; first < blocks_.size(); first += solving.most_blocks_at_once) {
            const std::size_t count = std::min(blocks_.size() - first, solving.most_blocks_at_once);
            Budget share =
                budget.share(static_cast<double>(count) / static_cast<double>(blocks_.size() - first));
            search_group(first, count, share);
        }
    }

    /// Even a proven plan wants the relaxation, for its shadow prices.
    void complete_relaxations(Budget& outer) {
        Budget budget = outer.part(solving.relaxation_work);
        for (std::size_t block = 0; block < blocks_.size(); ++block) {
            Incumbent& found = found_[block];
            const Work parts = blocks_[block].formulation.parts();
            if (found.relaxation) continue;
            if (!found.cutting || budget.over() ||
                budget.work_left() < solving.relaxation_work_per_pair * parts * parts)
                return;
            Options options = options_for(block, 0, 1);
            options.patterns.insert(options.patterns.end(), found.cutting->begin(), found.cutting->end());
            SearchContext search{blocks_[block].formulation, std::move(options), budget, journal_};
            Portfolio portfolio{search, false};
            portfolio.add<RootRelaxation>(1, RootRelaxation::Duty::prove);
            portfolio.run(search.budget);
            if (search.incumbent.bound < infinity) found.merge(search.incumbent);
        }
    }

    /// By quick pricing, with up to `work_per_part` for each block's parts.
    std::optional<Relaxation> relax_in_turn(Budget& budget, Work work_per_part) {
        for (std::size_t block = 0; block < blocks_.size(); ++block) {
            const Formulation& formulation = blocks_[block].formulation;
            Budget allowed = budget.part(work_per_part * formulation.parts());
            SearchContext search{formulation, options_for(block, 0, 1), allowed, journal_};
            RootRelaxation root{search, RootRelaxation::Duty::own_use};
            while (root.step() && !search.budget.over()) {
            }
            found_[block].relaxation = std::make_shared<const Relaxation>(
                root.relaxation().value_or(Relaxation{infinity, {}, root.master().duals()}));
        }
        return whole_relaxation();
    }

    SearchResult result() const {
        SearchResult result{.cutting = Cutting{},
                            .objective = decomposition_.constant,
                            .bound = decomposition_.constant,
                            .is_proven = true,
                            .refusal = refusal_};
        for (std::size_t block = 0; block < blocks_.size(); ++block) {
            const Incumbent& found = found_[block];
            if (found.bound == infinity) return {.bound = infinity};
            result.objective += found.objective;
            result.bound += found.is_proven() ? found.objective : found.bound;
            result.is_proven = result.is_proven && found.is_proven();
            if (!found.cutting) result.cutting.reset();
            if (result.cutting)
                std::ranges::move(blocks_[block].to_whole(*found.cutting),
                                  std::back_inserter(*result.cutting));
        }
        result.relaxation = whole_relaxation();
        return result;
    }

private:
    Options options_for(std::size_t block, int worker, int workers) const {
        Options options{.method = options_.method,
                        .threads = std::max(1, thread_count(options_) / workers),
                        .seed = Random{options_.seed}.next() + worker,
                        .enumeration = options_.enumeration,
                        .more_generators = options_.more_generators};
        for (PlannedPattern& pattern : blocks_[block].from_whole(given_))
            options.patterns.push_back(std::move(pattern));
        if (options_.start_plan) options.start_plan = blocks_[block].from_whole(*options_.start_plan);
        return options;
    }

    void search_group(std::size_t first, std::size_t count, Budget& budget) {
        struct WorkerEnd {
            bool cut_short = false;
            std::exception_ptr failure;
        };
        ThreadGate gate{thread_count(options_)};
        std::deque<IncumbentExchange> exchanges;
        while (exchanges.size() < count) exchanges.emplace_back(gate);
        std::vector<WorkerEnd> ends(count * IncumbentExchange::workers);
        const Budget each = budget.part(budget.work_left() / static_cast<Work>(count));
        run_together(ends.size(), [&](std::size_t n) {
            const std::size_t block = first + n % count;
            const int worker = static_cast<int>(n / count);
            IncumbentExchange& exchange = exchanges[n % count];
            Incumbent last;
            exchange.start();
            try {
                const Stopwatch stopwatch{journal_, Activity::search};
                std::optional<SearchContext> search;
                EarlyStop early_stop{blocks_[block].formulation.parts(), whole_.parts()};
                Budget own = each.fork([&](Work work) {
                    return exchange.advance(worker, work, search->incumbent) &&
                           !(options_.stops_early && early_stop.is_due(work, search->incumbent));
                });
                search.emplace(blocks_[block].formulation,
                               options_for(block, worker, IncumbentExchange::workers), own, journal_);
                search->on_change = [&] {
                    exchange.publish(worker, search->incumbent);
                    scoreboard_.update(block, *search);
                };
                run_worker(*search, worker == 0 ? Role::bounds : Role::plans);
                last = search->incumbent;
                ends[n].cut_short = own.was_cut_short();
                if (n == 0) refusal_ = search->judge.refusal();
            } catch (...) {
                ends[n].failure = std::current_exception();
                // The other worker has no reason to go on.
                last.is_exhausted = true;
                exchange.publish(worker, last);
            }
            exchange.end(worker, last);
        });
        for (const WorkerEnd& end : ends) {
            if (end.failure) std::rethrow_exception(end.failure);
            if (end.cut_short) budget.mark_cut_short();
        }
        for (std::size_t n = 0; n < count; ++n) {
            budget.spend(exchanges[n].duration());
            found_[first + n] = exchanges[n].result();
        }
    }

    std::optional<Relaxation> whole_relaxation() const {
        const std::vector<Supply> supplies = supplies_of(whole_.job, whole_.counts_complex);
        Relaxation whole{
            decomposition_.constant,
            {},
            {std::vector<double>(whole_.parts()), std::vector<double>(supplies.size(), infinity)}};
        for (std::size_t n = 0; n < blocks_.size(); ++n) {
            if (!found_[n].relaxation) return std::nullopt;
            const Block& block = blocks_[n];
            const Relaxation& own = *found_[n].relaxation;
            whole.value += own.value;
            for (const Pattern& pattern : own.patterns) whole.patterns.push_back(block.to_whole(pattern));
            for (std::size_t part = 0; part < block.members.size(); ++part) {
                for (const Block::Member& member : block.members[part])
                    whole.duals.prices[member.part] = own.duals.prices[part];
            }
            auto threshold = own.duals.thresholds.begin();
            for (const auto& [stock, complex] :
                 supplies_of(block.formulation.job, block.formulation.counts_complex)) {
                const auto plain = std::ranges::lower_bound(supplies, block.stock[stock], {}, &Supply::stock);
                whole.duals.thresholds[plain - supplies.begin() + (complex ? 1 : 0)] = *threshold++;
            }
        }
        return whole;
    }

    const Formulation& whole_;
    const Decomposition& decomposition_;
    const std::vector<Block>& blocks_;
    const Options& options_;
    Journal& journal_;
    Scoreboard scoreboard_;
    Cutting given_;
    std::vector<Incumbent> found_;
    std::string refusal_;
};

}  // namespace

SearchResult solve(const Formulation& formulation, const Options& options, Budget& budget, Journal& journal) {
    const std::optional<Decomposition> decomposition = decompose(formulation);
    if (!decomposition) return {.bound = infinity};
    BlockSearch search{formulation, *decomposition, options, journal};
    Budget most = budget.share(solving.share_for_workers);
    options.method == Method::round_down ? search.search_in_turn(most) : search.search_side_by_side(most);
    search.complete_relaxations(budget);
    return search.result();
}

std::optional<Relaxation> relax_nested(const Formulation& formulation, const Options& options, Budget& budget,
                                       Work work_per_part) {
    budget.spend(50'000 + 3000 * Work{formulation.parts()});
    const std::optional<Decomposition> decomposition = decompose(formulation);
    Journal quiet;
    return decomposition
               ? BlockSearch{formulation, *decomposition, options, quiet}.relax_in_turn(budget, work_per_part)
               : std::nullopt;
}

SearchResult solve_nested(const Formulation& formulation, const Options& options, Budget& budget) {
    budget.spend(50'000 + 3000 * Work{formulation.parts()});
    const std::optional<Decomposition> decomposition = decompose(formulation);
    if (!decomposition) return {.bound = infinity};
    Journal quiet;
    BlockSearch search{formulation, *decomposition, options, quiet};
    search.search_in_turn(budget);
    return search.result();
}

}  // namespace cutbridge::planner
