#include "planner/local_search/neighbourhood.hpp"

#include <algorithm>
#include <functional>
#include <map>

#include "plan/cuts.hpp"

namespace cutbridge::planner {
namespace {

struct NeighbourhoodParameters {
    /// A wide neighbourhood has from `least_wide` runs up to `wide` times 1, 2, 4 or 8.
    int least_wide = 4;
    int wide = 10;
    /// A run is the best of up to this many draws; a related one, of up to `most_draws` in a large plan.
    std::size_t draws = 4;
    std::size_t most_draws = 100;
    /// When offcuts are the aim, the chance of taking whole runs where patterns count, and where they do not.
    double whole_if_patterns = 0.7;
    double whole_otherwise = 0.4;
    /// Under a minimum run, the chance of taking only a few sheets from each long run.
    double partial_chance = 0.6;
    /// Rows are written on the totals, so a change that keeps them is nearly sure to pass. These are the
    /// chances of keeping the pieces made, and then the stock used too.
    double keep_made = 0.5;
    double keep_used = 0.7;
    /// The chance of allowing no more extra pieces, where they rank above the aim.
    double no_more_extras = 0.8;
};
constexpr NeighbourhoodParameters choosing;

/// Stands for no limit on pieces or on stock, and leaves room to multiply.
constexpr Count plenty = Count{1} << 44;

/// How many sheets of a run are taken.
using Portion = std::function<Count(const Run&)>;

/// The run at `next`, and others of its material that tend to be empty or to share parts with those taken.
Runs take_runs(SearchContext& search, Runs left, std::size_t next, std::size_t most, std::size_t most_parts,
               bool from_emptiest, const Portion& portion) {
    const ColumnPool& pool = search.pool;
    const Part& sample = search.job.parts[pool[left[next].column].yield[0].part];
    Runs taken;
    std::vector<int> parts;
    const auto suited = [&](const Run& run) {
        return suits(sample, search.job.stock[pool[run.column].stock]);
    };
    const auto relatedness = [&](const Run& run) {
        if (!suited(run)) return -1.0;
        if (from_emptiest) return empty_share(search.job, pool[run.column]);
        const Yield& yield = pool[run.column].yield;
        const auto shared = std::ranges::count_if(
            yield, [&](const Share& share) { return std::ranges::binary_search(parts, share.part); });
        return static_cast<double>(shared) / static_cast<double>(yield.size());
    };
    for (std::size_t tries = 0; tries < 3 * most; ++tries) {
        Run& run = left[next];
        if (suited(run)) {
            for (const Share& share : pool[run.column].yield) {
                const auto place = std::ranges::lower_bound(parts, share.part);
                if (place == parts.end() || *place != share.part) parts.insert(place, share.part);
            }
            taken.push_back({run.column, portion(run)});
            run.count -= taken.back().count;
            if (run.count == 0) left.erase(left.begin() + static_cast<std::ptrdiff_t>(next));
        }
        if (left.empty() || taken.size() == most || (taken.size() > 1 && parts.size() >= most_parts)) break;
        const std::size_t draws =
            from_emptiest ? choosing.draws : std::min(choosing.draws + left.size() / 3, choosing.most_draws);
        search.budget.spend(40 * static_cast<Work>(draws));
        next = draw_run(search.random, left, draws, relatedness);
    }
    return taken;
}

/// Fills in the wants, the stock and the allowance for the runs taken.
void set_limits(SearchContext& search, const Totals& totals, Neighbourhood& region) {
    const Formulation& formulation = search.formulation;
    Random& random = search.random;
    region.stock_left.resize(formulation.stocks());
    std::map<int, Count> freed;
    for (const auto& [index, count] : region.taken) {
        const PooledColumn& column = search.pool[index];
        region.stock_left[column.stock] += count;
        // Runs as good as those taken must not be refused for the rounding of a sum.
        region.allowance += (column.cost + tolerance.absolute * stock_cost_of(formulation, column)) *
                            static_cast<double>(count);
        for (const Share& share : column.yield) freed[share.part] += count * share.pieces;
    }
    search.budget.spend(1000 + 150 * std::ssize(freed) + 20 * Work{formulation.stocks()});

    const bool has_rows =
        !search.run_rows.other_rows().rows.empty() || formulation.maximize || formulation.judged_rules;
    const bool keep_made = has_rows && random.chance(choosing.keep_made);
    const bool keep_used = keep_made && random.chance(choosing.keep_used);
    const Ranking& ranking = region.goal.ranking;
    const bool no_more_extras =
        contains(ranking, Criterion::demand) &&
        std::ranges::find(ranking, Criterion::demand) <= std::ranges::find(ranking, region.goal.aim) &&
        random.chance(choosing.no_more_extras);
    const auto room_in = [&](int variable) {
        return std::max<Count>(
            0, std::min(plenty, count_of(formulation.variable(variable).upper)) - totals[variable]);
    };
    for (const auto& [part, pieces] : freed) {
        const Count spare = totals[part] - search.demand[part];
        region.wants.push_back({part, keep_made ? pieces : std::clamp<Count>(pieces - spare, 0, pieces),
                                pieces + (no_more_extras || keep_made ? 0 : room_in(part))});
    }
    for (int stock = 0; stock < formulation.stocks() && !keep_used; ++stock) {
        if (suits(search.job.parts[region.wants[0].part], search.job.stock[stock]))
            region.stock_left[stock] += room_in(formulation.used(stock));
    }
}

}  // namespace

Neighbourhood choose_neighbourhood(SearchContext& search, const Runs& runs, const Totals& totals,
                                   const Goal& goal, const Selection& selection,
                                   std::optional<std::size_t> first) {
    Random& random = search.random;
    int most = random.between(2, selection.most_runs);
    if (random.chance(selection.wide_chance))
        most = selection.wide_runs > 0
                   ? selection.wide_runs
                   : random.between(choosing.least_wide, choosing.wide << random.below(4));
    const bool offcuts = is_about_offcuts(goal.aim);
    const bool from_emptiest = offcuts || selection.from_emptiest;
    const std::size_t draws =
        from_emptiest && random.chance(0.5) ? choosing.draws * runs.size() : choosing.draws;
    search.budget.spend(5 * std::ssize(runs) + 10 * static_cast<Work>(draws));
    if (!first && goal.aim == Criterion::recuts) {
        first = draw_run(random, runs, choosing.draws * runs.size(), [&](const Run& run) {
            return search.pool[run.column].score.value_or(ObjectiveVector{})[Criterion::recuts] > 0 ? 1.0
                                                                                                    : 0.0;
        });
    }
    if (!first) {
        first = draw_run(random, runs, draws, [&](const Run& run) {
            return from_emptiest ? empty_share(search.job, search.pool[run.column])
                                 : -static_cast<double>(run.count);
        });
    }

    Neighbourhood region{.goal = goal};
    if (search.formulation.counts_runs())
        region.shortest_run = search.formulation.run_rules[search.pool[runs[*first].column].stock].shortest;
    const Count shortest = region.shortest_run;
    const bool whole = selection.whole_runs ||
                       (shortest > 1 ? !random.chance(choosing.partial_chance)
                                     : !offcuts || random.chance(contains(goal.ranking, Criterion::patterns)
                                                                     ? choosing.whole_if_patterns
                                                                     : choosing.whole_otherwise));
    region.taken =
        take_runs(search, runs, *first, most, selection.most_parts, from_emptiest, [&](const Run& run) {
            const Count some = shortest > 1 ? 1 + random.below(2 * shortest) : 1;
            return whole || run.count - some < shortest ? run.count : some;
        });
    set_limits(search, totals, region);
    return region;
}

int Neighbourhood::place_of(int part) const {
    const auto want = std::ranges::lower_bound(wants, part, {}, &Want::part);
    return want != wants.end() && want->part == part ? static_cast<int>(want - wants.begin()) : -1;
}

void Neighbourhood::book(const PooledColumn& column, Count count) {
    for (const Share& share : column.yield) {
        Want& want = wants[place_of(share.part)];
        want.least = std::max<Count>(0, want.least - count * share.pieces);
        want.most -= count * share.pieces;
    }
    stock_left[column.stock] -= count;
    allowance -= column.cost * static_cast<double>(count);
}

bool Neighbourhood::is_met() const {
    return std::ranges::all_of(wants, [](const Want& want) { return want.least == 0; });
}

double Neighbourhood::allowance_for_stock(const Formulation& formulation, bool with_extra_pieces) const {
    double rest = allowance;
    for (const Want& want : wants) {
        const double cost = formulation.variable(want.part).cost;
        rest -= cost * static_cast<double>(with_extra_pieces && cost < 0 ? want.most : want.least);
    }
    return rest;
}

double Neighbourhood::extent_wanted(const Job& job) const {
    double total = 0;
    for (const Want& want : wants)
        total += static_cast<double>(want.least) * extent(job, job.parts[want.part]);
    return total;
}

double stock_cost_of(const Formulation& formulation, const PooledColumn& column) {
    return std::max(tolerance.feasibility,
                    formulation.cost_of(column.stock, column.complex) +
                        formulation.cost_of_length(column.stock, formulation.length_of(column)));
}

double empty_share(const Job& job, const PooledColumn& column) {
    const Stock& stock = job.stock[column.stock];
    return 1 - column.filled / extent(job, stock, {0, 0, length_taken(job, column), stock.width});
}

}  // namespace cutbridge::planner
