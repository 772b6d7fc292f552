// Other counts over the known patterns and some new ones: an opening as a polytope to walk.
#include <algorithm>
#include <cmath>
#include <limits>

#include "planner/preferences/corners.hpp"
#include "planner/preferences/moves.hpp"

namespace cutbridge::preferences {
namespace {

double worth_at(const Opening& opening, const Design& design, const std::vector<double>& prices) {
    double worth = 0;
    for (const Share& share : design.yield) worth += share.pieces * prices[opening.place_of(share.part)];
    return worth;
}

/// Prices at which each run taken about pays for its stock. A good plan's runs do so at the duals.
std::vector<double> implied_prices(Workshop& shop, const Opening& opening) {
    std::vector<double> prices;
    for (const Want& want : opening.wants) prices.push_back(extent(shop.job, shop.job.parts[want.part]));
    for (int rounds = shop.random.between(1, 40); rounds > 0; --rounds) {
        std::vector<double> paid(prices.size());
        std::vector<double> made(prices.size());
        for (const Run& run : opening.taken) {
            const Design& design = shop.catalogue[run.design];
            const double ratio = outlay_of(shop.job, design) / worth_at(opening, design, prices);
            for (const Share& share : design.yield) {
                const int place = opening.place_of(share.part);
                made[place] += static_cast<double>(run.count * share.pieces);
                paid[place] += static_cast<double>(run.count * share.pieces) * ratio;
            }
        }
        for (std::size_t n = 0; n < prices.size(); ++n) prices[n] *= paid[n] / made[n];
        shop.budget.spend(200 * std::ssize(opening.taken));
    }
    return prices;
}

/// Adds designs near those in use to the catalogue: priced ones, and some with a piece left off.
void widen_catalogue(Workshop& shop, const Opening& opening, const std::vector<double>& prices, Work work) {
    Random& random = shop.random;
    for (const Run& run : opening.taken) {
        Yield yield = shop.catalogue[run.design].yield;
        const auto share = yield.begin() + random.below(yield.size());
        if (--share->pieces == 0) yield.erase(share);
        if (!yield.empty()) shop.cut_down(run.design, yield);
    }
    const Work until = shop.budget.spent() + work;
    for (int calls = 0; calls < std::ssize(prices) && shop.budget.spent() < until && !shop.budget.over();
         ++calls) {
        const double noise = 0.25 * random.fraction();
        const double left_out = 0.6 * random.fraction();
        const Count count = opening.taken[random.below(opening.taken.size())].count;
        std::vector<Bid> bids;
        for (std::size_t n = 0; n < prices.size(); ++n) {
            if (random.chance(left_out)) continue;
            bids.push_back({opening.wants[n].part, prices[n] * (1 + noise * random.fraction()),
                            std::max<Count>(1, opening.wants[n].most / count)});
        }
        if (!bids.empty()) shop.price(bids, opening.stock_left);
    }
}

/// The runs taken, then at a count of 0 a sample of the designs that come nearest to paying their way.
Runs candidate_runs(Workshop& shop, const Opening& opening, const std::vector<double>& prices) {
    Runs runs = normalised(opening.taken);
    const double noise = 0.02 + 0.1 * shop.random.fraction();
    std::vector<std::pair<double, int>> rated;
    for (const Want& want : opening.wants) {
        const std::vector<int>& holders = shop.catalogue.holding(want.part);
        shop.budget.spend(40 * std::ssize(holders));
        for (const int index : holders) {
            const Design& design = shop.catalogue[index];
            const auto is_wanted = [&](const Share& share) {
                const int place = opening.place_of(share.part);
                return place >= 0 && share.pieces <= opening.wants[place].most;
            };
            if (design.yield[0].part != want.part || opening.stock_left[design.stock] == 0 ||
                !std::ranges::all_of(design.yield, is_wanted))
                continue;
            if (std::ranges::binary_search(runs, index, {}, &Run::design)) continue;
            rated.emplace_back(-worth_at(opening, design, prices) / outlay_of(shop.job, design) -
                                   noise * shop.random.fraction(),
                               index);
        }
    }
    std::ranges::sort(rated);
    shop.budget.spend(100 * std::ssize(rated));
    rated.resize(std::min(rated.size(), 60 + 14 * prices.size()));
    for (const auto& [rate, index] : rated) runs.push_back({index, 0});
    return runs;
}

/// An opening's wants, stock and allowance as rows over the runs, and its goal as their charges and costs.
class Polytope {
public:
    Polytope(Workshop& shop, const Opening& opening, const Runs& runs)
        : shop_{shop}, runs_{runs}, sheets_{static_cast<double>(sheets_in(opening.taken))} {
        for (const Run& run : runs) {
            ChargedColumn& column = columns.emplace_back(
                ChargedColumn{std::vector<double>(opening.wants.size()), 0, 0, run.count});
            for (const Share& share : shop.catalogue[run.design].yield)
                column.entries[opening.place_of(share.part)] = share.pieces;
        }
        const double margin = 3 * shop.random.fraction();
        for (const Want& want : opening.wants) {
            const auto least = static_cast<double>(want.least);
            const auto most = static_cast<double>(want.most);
            rows.push_back({least, most, std::min({margin, (most - least) / 4, 0.01 * least})});
        }
        for (int stock = 0; stock < std::ssize(opening.stock_left); ++stock) {
            if (opening.stock_left[stock] == 0 || !shop.job.stock[stock].available) continue;
            add_row(static_cast<double>(opening.stock_left[stock]), 0,
                    [&](int design) { return shop.catalogue[design].stock == stock ? 1.0 : 0.0; });
        }
        const auto objective = [&](int design) { return shop.catalogue[design].objective; };
        add_row(opening.allowance, sheets_ > 100 * std::ssize(opening.taken) ? margin : 0, objective);
        // Money that is not spent now can buy the next pattern.
        add_cost(objective, 50 * shop.random.fraction() * shop.random.fraction());

        for (const Criterion criterion : up_to(opening.goal.ranking, opening.goal.aim)) {
            if (criterion != Criterion::objective) attend_to(criterion, criterion == opening.goal.aim);
        }
    }

    std::vector<ChargedColumn> columns;
    std::vector<RowRange> rows;

private:
    template <class OfDesign>
    double total(OfDesign value) const {
        double sum = 0;
        for (const Run& run : runs_)
            sum += run.count > 0 ? value(run.design) * static_cast<double>(run.count) : 0;
        return sum;
    }

    template <class OfDesign>
    void add_row(double upper, double margin, OfDesign value) {
        double unit = 1e-9;
        for (std::size_t n = 0; n < runs_.size(); ++n) {
            columns[n].entries.push_back(value(runs_[n].design));
            unit = std::max(unit, std::abs(columns[n].entries.back()));
        }
        rows.push_back(
            {-std::numeric_limits<double>::infinity(), upper + 1e-12 * std::abs(upper), margin * unit, unit});
    }

    /// All of what the runs taken add up to weighs as much as `weight` patterns.
    template <class OfDesign>
    void add_cost(OfDesign value, double weight) {
        double scale = std::abs(total(value));
        for (const Run& run : runs_) scale = std::max(scale, std::abs(value(run.design)));
        for (std::size_t n = 0; n < runs_.size() && scale > 0; ++n)
            columns[n].cost += weight * value(runs_[n].design) / scale;
    }

    /// The aim is a cost. A criterion ranked before it is a row, or if it has no linear form, a heavy charge.
    void attend_to(Criterion criterion, bool is_aim) {
        const auto value = [&](int design) {
            if (criterion == Criterion::demand)
                return static_cast<double>(shop_.catalogue[design].pieces.size());
            // A design that there is no time to measure is never used, since the walk then ends at once.
            return criterion == Criterion::patterns || shop_.budget.over()
                       ? 1
                       : shop_.catalogue.merit(design)[criterion];
        };
        if (counts_once(criterion)) {
            const double weight = (is_aim ? 1 : 2) * (criterion == Criterion::patterns ? 1 : 0.4);
            for (std::size_t n = 0; n < runs_.size(); ++n)
                columns[n].charge += weight * value(runs_[n].design);
        } else if (is_aim) {
            add_cost(value, 300);
        } else {
            add_row(total(value), 0, value);
        }
    }

    Workshop& shop_;
    const Runs& runs_;
    double sheets_;
};

}  // namespace

std::optional<Runs> walk_corners(Workshop& shop, const Opening& opening) {
    const Work work = 100'000 + 25'000 * std::ssize(opening.wants) * std::ssize(opening.taken);
    const std::vector<double> prices = implied_prices(shop, opening);
    widen_catalogue(shop, opening, prices, work / 3);
    Runs runs = candidate_runs(shop, opening, prices);
    const Polytope polytope{shop, opening, runs};
    const std::optional<Corner> corner =
        anneal_corners(polytope.columns, polytope.rows, work, shop.random, shop.budget);
    if (!corner) return std::nullopt;
    for (std::size_t n = 0; n < runs.size(); ++n) runs[n].count = corner->counts[n];
    runs = normalised(std::move(runs));
    if (corner->keeps_rows) return runs;

    // The counts were rounded down, and what they leave unmade needs a few short runs.
    Opening rest = opening;
    for (const Run& run : runs) rest.book(shop.catalogue[run.design], run.count);
    if (std::ranges::any_of(rest.wants, [](const Want& want) { return want.most < 0; })) return std::nullopt;
    for (Run& run : runs) {
        const Design& design = shop.catalogue[run.design];
        const auto is_short = [&](const Share& share) {
            return share.pieces <= rest.wants[rest.place_of(share.part)].least;
        };
        if (rest.stock_left[design.stock] <= 0 || !std::ranges::all_of(design.yield, is_short)) continue;
        ++run.count;
        rest.book(design, 1);
    }
    const std::optional<Runs> ending = refill(shop, rest);
    if (!ending) return std::nullopt;
    runs.insert(runs.end(), ending->begin(), ending->end());
    return runs;
}

}  // namespace cutbridge::preferences
