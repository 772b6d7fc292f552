#include "planner/modelled/ruled/long_runs.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "generators/layouts.hpp"
#include "planner/modelled/targets.hpp"

namespace cutbridge::modelled {
namespace {

std::vector<Count> quantities_to_plan(const Study& study) {
    return study.referee.best() && !study.skeleton.compact.rows.empty()
               ? pieces_made(study.job, *study.referee.best())
               : least_quantities(study.skeleton);
}

/// For each length of run, the pieces of each part in one layer of it.
std::map<Count, std::vector<Count>> layers_of(const Study& study, Count run, Count shortest) {
    std::map<Count, std::vector<Count>> layers;
    const std::vector<Count> quantities = quantities_to_plan(study);
    const auto add = [&](Count length, std::size_t part, Count pieces) {
        if (pieces > 0 && length > 0)
            layers.try_emplace(length, quantities.size()).first->second[part] += pieces;
    };
    for (std::size_t i = 0; i < quantities.size(); ++i) {
        const Count stacks = quantities[i] / run;
        const Count odd = quantities[i] % run;
        if (odd > 0 && static_cast<double>((stacks + 1) * run) <= study.skeleton.useful[i]) {
            add(run, i, stacks + 1);
        } else if (odd > 0 && odd < shortest && stacks > 0) {
            add(run, i, stacks - 1);
            add(run + odd, i, 1);
        } else {
            add(run, i, stacks);
            add(odd, i, 1);
        }
    }
    return layers;
}

/// A run's worth of patterns for the pieces that are still `needed`.
class RunCutter {
public:
    RunCutter(Study& study, std::vector<Count> needed, std::vector<Count> used, Count shortest,
              Random& random)
        : study_{study},
          needed_{std::move(needed)},
          used_{std::move(used)},
          shortest_{shortest},
          random_{random},
          prices_{sizes_of_parts(study.job)},
          liking_for_length_{0.5 * random.fraction() * random.fraction()} {
        for (double& price : prices_) price *= 1 + 0.2 * random.fraction();
    }

    bool is_done() const { return std::ranges::count(needed_, 0) == std::ssize(needed_); }

    /// The best of a few lengths of run, each of which would finish some part.
    std::optional<PlannedPattern> next(Budget& budget) {
        std::vector<int> open;
        for (int i = 0; i < std::ssize(needed_); ++i) {
            if (needed_[i] > 0) open.push_back(i);
        }
        std::optional<PlannedPattern> best;
        double best_score = 0;
        std::vector<Count> tried;
        for (int attempt = 0; attempt < 4 || (!best && attempt < 12); ++attempt) {
            const Count pieces = needed_[open[random_.below(open.size())]];
            const Count run = attempt == 0
                                  ? shortest_
                                  : std::max(shortest_, pieces / random_.between(1, attempt < 8 ? 6 : 1));
            if (std::ranges::find(tried, run) != tried.end()) continue;
            tried.push_back(run);
            for (Pattern& pattern : patterns_for(run, budget)) {
                const double cost = std::max(stock_variable(pattern.stock).cost, 1e-9);
                const double score =
                    value_of(pattern.pieces, prices_) / cost * (1 + 0.1 * random_.fraction()) *
                    (1 + liking_for_length_ * std::ilogb(static_cast<double>(run * run)) / 2);
                if (score <= best_score) continue;
                best_score = score;
                best = {std::move(pattern), run};
            }
        }
        if (!best) return best;
        for (const Piece& piece : best->pieces) needed_[piece.part] -= best->count;
        used_[best->stock] += best->count;
        return best;
    }

private:
    const Variable& stock_variable(int stock) const {
        return study_.skeleton.implied[study_.skeleton.used[stock]];
    }

    /// What a run leaves of a part must be nothing, or enough for another run.
    int most_in_run(int part, Count pieces, Count run) const {
        const Count left = needed_[part] - pieces * run;
        return static_cast<int>(pieces > 0 && left > 0 && left < shortest_ ? pieces - 1 : pieces);
    }

    std::vector<Pattern> patterns_for(Count run, Budget& budget) {
        std::vector<int> limits = saw_limits(study_.job);
        for (int i = 0; i < std::ssize(limits); ++i)
            limits[i] = most_in_run(i, std::min<Count>(limits[i], needed_[i] / run), run);
        Duals duals{prices_};
        for (const Supply& supply : study_.pricer.supplies()) {
            const bool has_left =
                static_cast<double>(used_[supply.stock] + run) <= stock_variable(supply.stock).upper;
            duals.thresholds.push_back(has_left ? 0 : infinity);
        }
        const Quote quote = study_.pricer.price(duals, limits, Effort::quick, budget);
        return {quote.patterns.begin(), quote.patterns.end()};
    }

    Study& study_;
    std::vector<Count> needed_;
    std::vector<Count> used_;
    Count shortest_;
    Random& random_;
    std::vector<double> prices_;
    double liking_for_length_;
};

/// Moves up to `count` runs of one material from `kept` to the result.
Cutting take_some_runs(const Job& job, Cutting& kept, int count, Random& random) {
    random.shuffle(kept);
    Cutting taken;
    for (std::size_t k = kept.size(); k-- > 0 && std::ssize(taken) < count;) {
        if (!taken.empty() && !suits(job.parts[taken[0].pieces[0].part], job.stock[kept[k].stock])) continue;
        taken.push_back(std::move(kept[k]));
        kept.erase(kept.begin() + static_cast<std::ptrdiff_t>(k));
    }
    return taken;
}

}  // namespace

void plan_in_stacks(Study& study, Count run, Count shortest, Budget& budget, Work work) {
    const std::map<Count, std::vector<Count>> layers = layers_of(study, run, shortest);
    Cutting cutting;
    for (auto layer = layers.rbegin(); layer != layers.rend(); ++layer) {
        const Count length = layer->first;
        Job changed = job_for(study, layer->second);
        const std::vector<Count> used = stock_used(study.job, cutting);
        for (std::size_t s = 0; s < used.size(); ++s) {
            if (auto& available = changed.stock[s].available) available = (*available - used[s]) / length;
        }
        const SearchResult found =
            search_changed_job(study, changed, budget, length == run ? work : work / std::ssize(layers));
        if (!found.cutting) return;
        for (const PlannedPattern& pattern : *found.cutting)
            cutting.push_back({pattern, pattern.count * length});
    }
    study.referee.offer_as_it_is(cutting, "stacks", budget);
}

std::vector<Pattern> recut_some_runs(Study& study, Count shortest, Random& random, Budget& budget) {
    const Job& job = study.job;
    Cutting cutting = study.referee.best().value_or(Cutting{});
    const Cutting taken = take_some_runs(job, cutting, random.between(2, 6), random);
    RunCutter cutter{study, taken.empty() ? least_quantities(study.skeleton) : pieces_made(job, taken),
                     stock_used(job, cutting), shortest, random};
    std::vector<Pattern> patterns;
    while (!cutter.is_done()) {
        const bool is_lost = budget.over() || (!taken.empty() && patterns.size() > taken.size() + 2);
        const std::optional<PlannedPattern> run = is_lost ? std::nullopt : cutter.next(budget);
        if (!run) return patterns;
        patterns.push_back(*run);
        cutting.push_back(*run);
    }
    study.referee.offer_as_it_is(cutting, "recutting", budget);
    return patterns;
}

}  // namespace cutbridge::modelled
