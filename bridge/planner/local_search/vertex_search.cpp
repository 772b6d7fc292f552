#include "planner/local_search/vertex_search.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "planner/local_search/fixed_charge.hpp"
#include "planner/local_search/refill.hpp"

namespace cutbridge::planner {
namespace {

struct WalkParameters {
    /// The annealing's work: this, and so much for each pair of a part and a run. A third as much goes to
    /// pricing.
    Work least_work = 100'000;
    Work work_per_pair = 25'000;
    int most_price_rounds = 40;
    /// Pricing: the most noise in the prices, and the most parts left out, as shares.
    double price_noise = 0.25;
    double most_left_out = 0.6;
    /// The candidates are so many columns and so many more for each part, rated with noise in this range.
    std::size_t candidates = 60;
    std::size_t candidates_per_part = 14;
    double least_noise = 0.02;
    double most_noise = 0.12;
    /// The walk stays up to this many pieces, and this share of a quantity, inside each row. The objective's
    /// row gets a margin only from this many sheets in each run.
    double most_margin = 3;
    double margin_share = 0.01;
    double sheets_for_margin = 100;
    /// A stock gets a row if fewer than this many times the sheets taken are left.
    double scarce_stock = 4;
    /// In patterns: the weight of the whole objective, at most, and of a linear aim.
    double weight_of_objective = 50;
    double weight_of_aim = 300;
    /// Where runs have a price, the objective's weight is log-uniform from this share of the true one.
    double least_share_of_weight = 0.03;
    /// The chance that a want may fall short, and by at most how many pieces and what share.
    double shortfall_chance = 0.7;
    double most_shortfall = 10;
    double shortfall_share = 0.1;
    /// The charge for each set-up or change of part, beside 1 for a pattern.
    double weight_of_setup = 0.4;
};
constexpr WalkParameters walking;

double worth_at(const Neighbourhood& region, const PooledColumn& column, const std::vector<double>& prices) {
    double worth = 0;
    for (const Share& share : column.yield) worth += share.pieces * prices[region.place_of(share.part)];
    return worth;
}

/// Prices at which each run taken is worth about its stock, as a good plan's runs are at the duals.
std::vector<double> implied_prices(ColumnBuilder& builder, const Neighbourhood& region) {
    std::vector<double> prices;
    for (const Want& want : region.wants) prices.push_back(extent(builder.job, builder.job.parts[want.part]));
    for (int rounds = builder.random.between(1, walking.most_price_rounds); rounds > 0; --rounds) {
        std::vector<double> paid(prices.size());
        std::vector<double> made(prices.size());
        for (const Run& run : region.taken) {
            const PooledColumn& column = builder.pool[run.column];
            const double ratio =
                stock_cost_of(builder.search.formulation, column) / worth_at(region, column, prices);
            for (const Share& share : column.yield) {
                const int place = region.place_of(share.part);
                made[place] += static_cast<double>(run.count * share.pieces);
                paid[place] += static_cast<double>(run.count * share.pieces) * ratio;
            }
        }
        for (std::size_t n = 0; n < prices.size(); ++n) prices[n] *= paid[n] / made[n];
        builder.budget.spend(200 * std::ssize(region.taken));
    }
    return prices;
}

/// Adds columns near those in use to the pool: priced ones, and some with a piece left off.
void widen_pool(ColumnBuilder& builder, const Neighbourhood& region, const std::vector<double>& prices,
                Work work) {
    Random& random = builder.random;
    for (const Run& run : region.taken) {
        Yield yield = builder.pool[run.column].yield;
        const auto share = yield.begin() + random.below(yield.size());
        if (--share->pieces == 0) yield.erase(share);
        if (!yield.empty()) builder.cut_down(run.column, yield);
    }
    const Work until = builder.budget.spent() + work;
    for (int calls = 0;
         calls < std::ssize(prices) && builder.budget.spent() < until && !builder.budget.over(); ++calls) {
        const double noise = walking.price_noise * random.fraction();
        const double left_out = walking.most_left_out * random.fraction();
        const Count count = region.taken[random.below(region.taken.size())].count;
        std::vector<Bid> bids;
        for (std::size_t n = 0; n < prices.size(); ++n) {
            if (random.chance(left_out)) continue;
            bids.push_back({region.wants[n].part, prices[n] * (1 + noise * random.fraction()),
                            std::max<Count>(1, region.wants[n].most / count)});
        }
        if (!bids.empty()) builder.price(bids, region.stock_left);
    }
}

/// The runs taken, then at a count of 0 a sample of the columns that are worth most for their cost.
Runs candidate_runs(ColumnBuilder& builder, const Neighbourhood& region, const std::vector<double>& prices) {
    Runs runs = normalised(region.taken);
    const double noise =
        walking.least_noise + (walking.most_noise - walking.least_noise) * builder.random.fraction();
    std::vector<std::pair<double, int>> rated;
    for (const Want& want : region.wants) {
        const std::vector<int>& holders = builder.pool.holding(want.part);
        builder.budget.spend(40 * std::ssize(holders));
        for (const int index : holders) {
            const PooledColumn& column = builder.pool[index];
            const auto is_wanted = [&](const Share& share) {
                const int place = region.place_of(share.part);
                return place >= 0 && share.pieces <= region.wants[place].most;
            };
            if (column.yield[0].part != want.part || region.stock_left[column.stock] == 0 ||
                !column.is_allowed || !std::ranges::all_of(column.yield, is_wanted))
                continue;
            if (std::ranges::binary_search(runs, index, {}, &Run::column)) continue;
            rated.emplace_back(
                -worth_at(region, column, prices) / stock_cost_of(builder.search.formulation, column) -
                    noise * builder.random.fraction(),
                index);
        }
    }
    std::ranges::sort(rated);
    builder.budget.spend(100 * std::ssize(rated));
    rated.resize(std::min(rated.size(), walking.candidates + walking.candidates_per_part * prices.size()));
    for (const auto& [rate, index] : rated) runs.push_back({index, 0});
    return runs;
}

/// A neighbourhood's wants, stock and allowance as rows over the runs, and its goal as their charges and
/// costs.
class Polytope {
public:
    Polytope(ColumnBuilder& builder, const Neighbourhood& region, const Runs& runs)
        : builder_{builder}, runs_{runs}, sheets_{static_cast<double>(sheets_in(region.taken))} {
        for (const Run& run : runs) {
            ChargedColumn& charged = columns.emplace_back(
                ChargedColumn{std::vector<double>(region.wants.size()), 0, 0, run.count});
            for (const Share& share : builder.pool[run.column].yield)
                charged.entries[region.place_of(share.part)] = share.pieces;
        }
        const double margin = walking.most_margin * builder.random.fraction();
        const double shortfall = builder.random.chance(walking.shortfall_chance)
                                     ? walking.most_shortfall * builder.random.fraction()
                                     : 0;
        for (const Want& want : region.wants) {
            const auto least = static_cast<double>(want.least);
            const auto most = static_cast<double>(want.most);
            // Exact quantities leave no vertex with fewer runs than parts. The short runs that finish a plan
            // can make up for a few pieces.
            const double lowest =
                std::min(least, most - std::min(shortfall, walking.shortfall_share * least));
            rows.push_back(
                {lowest, most, std::min({margin, (most - lowest) / 4, walking.margin_share * least})});
        }
        for (int stock = 0; stock < std::ssize(region.stock_left); ++stock) {
            if (region.stock_left[stock] == 0 ||
                static_cast<double>(region.stock_left[stock]) > walking.scarce_stock * sheets_)
                continue;
            add_row(static_cast<double>(region.stock_left[stock]), 0,
                    [&](int column) { return builder.pool[column].stock == stock ? 1.0 : 0.0; });
        }
        const auto objective = [&](int column) { return builder.pool[column].cost; };
        add_row(region.allowance,
                sheets_ > walking.sheets_for_margin * static_cast<double>(region.taken.size()) ? margin : 0,
                objective);
        // Where runs have a price, the objective is measured in that. Otherwise it counts because allowance
        // that is left over lets a later move remove a pattern.
        const double run_price = region.cost_weight == 1
                                     ? region.pattern_price + builder.search.formulation.cost_of_run(
                                                                  builder.pool[runs[0].column].stock, 1)
                                     : 0;
        const double draw = builder.random.fraction();
        add_cost(objective, run_price > 0 ? std::abs(total(objective)) / run_price *
                                                std::pow(walking.least_share_of_weight, 1 - draw)
                                          : walking.weight_of_objective * draw * builder.random.fraction());

        Ranking criteria = region.goal.ranking;
        criteria.push_back(region.goal.aim);
        for (const Criterion criterion : up_to(criteria, region.goal.aim)) {
            if (criterion != Criterion::objective && criterion != Criterion::violation)
                attend_to(criterion, criterion == region.goal.aim);
        }
    }

    std::vector<ChargedColumn> columns;
    std::vector<RowRange> rows;

private:
    template <class OfDesign>
    double total(OfDesign value) const {
        double sum = 0;
        for (const Run& run : runs_)
            sum += run.count > 0 ? value(run.column) * static_cast<double>(run.count) : 0;
        return sum;
    }

    template <class OfDesign>
    void add_row(double upper, double margin, OfDesign value) {
        double unit = tolerance.feasibility;
        for (std::size_t n = 0; n < runs_.size(); ++n) {
            columns[n].entries.push_back(value(runs_[n].column));
            unit = std::max(unit, std::abs(columns[n].entries.back()));
        }
        rows.push_back({-infinity, upper + tolerance.absolute * std::abs(upper), margin * unit, unit});
    }

    /// All of what the runs taken add up to weighs as much as `weight` patterns.
    template <class OfDesign>
    void add_cost(OfDesign value, double weight) {
        double scale = std::abs(total(value));
        for (const Run& run : runs_) scale = std::max(scale, std::abs(value(run.column)));
        for (std::size_t n = 0; n < runs_.size() && scale > 0; ++n)
            columns[n].cost += weight * value(runs_[n].column) / scale;
    }

    /// The aim is a cost. A criterion ranked before it is a row, or if it has no linear form, a heavy charge.
    void attend_to(Criterion criterion, bool is_aim) {
        const auto value = [&](int column) {
            if (criterion == Criterion::demand)
                return static_cast<double>(builder_.pool[column].pieces.size());
            // A column that there is no time to measure is never used, since the walk then ends at once.
            return criterion == Criterion::patterns || builder_.budget.over()
                       ? 1
                       : builder_.scores.of(column)[criterion];
        };
        if (counts_once(criterion)) {
            const double weight =
                (is_aim ? 1 : 2) * (criterion == Criterion::patterns ? 1 : walking.weight_of_setup);
            for (std::size_t n = 0; n < runs_.size(); ++n)
                columns[n].charge += weight * value(runs_[n].column);
        } else if (is_aim) {
            add_cost(value, walking.weight_of_aim);
        } else {
            add_row(total(value), 0, value);
        }
    }

    ColumnBuilder& builder_;
    const Runs& runs_;
    double sheets_;
};

}  // namespace

std::optional<Runs> VertexSearch::replace(const Neighbourhood& region) {
    const Work work =
        walking.least_work + walking.work_per_pair * std::ssize(region.wants) * std::ssize(region.taken);
    const std::vector<double> prices = implied_prices(builder_, region);
    widen_pool(builder_, region, prices, work / 3);
    Runs runs = candidate_runs(builder_, region, prices);
    const Polytope polytope{builder_, region, runs};
    const std::optional<Vertex> vertex =
        anneal_vertices(polytope.columns, polytope.rows, work, builder_.random, builder_.budget);
    if (!vertex) return std::nullopt;
    for (std::size_t n = 0; n < runs.size(); ++n) runs[n].count = vertex->counts[n];
    runs = normalised(std::move(runs));

    // What the counts leave unmade needs a few short runs.
    Neighbourhood rest = region;
    for (const Run& run : runs) rest.book(builder_.pool[run.column], run.count);
    if (std::ranges::any_of(rest.wants, [](const Want& want) { return want.most < 0; })) return std::nullopt;
    if (vertex->keeps_rows && rest.is_met()) return runs;
    for (Run& run : runs) {
        const PooledColumn& column = builder_.pool[run.column];
        const auto is_short = [&](const Share& share) {
            return share.pieces <= rest.wants[rest.place_of(share.part)].least;
        };
        if (rest.stock_left[column.stock] <= 0 || !std::ranges::all_of(column.yield, is_short)) continue;
        ++run.count;
        rest.book(column, 1);
    }
    const std::optional<Runs> ending = refill(builder_, rest);
    if (!ending) return std::nullopt;
    runs.insert(runs.end(), ending->begin(), ending->end());
    return runs;
}

}  // namespace cutbridge::planner
