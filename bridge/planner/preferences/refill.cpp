// Builds an opening's patterns afresh, one after another, with the generators.
#include <algorithm>
#include <cmath>

#include "planner/preferences/moves.hpp"

namespace cutbridge::preferences {
namespace {

/// The most sheets of the design that the opening has room for, and of which each makes a piece that is
/// needed.
Count longest_run(const Opening& opening, const Design& design) {
    Count most = opening.stock_left[design.stock];
    Count useful = 0;
    for (const Share& share : design.yield) {
        const Want& want = opening.wants[opening.place_of(share.part)];
        most = std::min(most, want.most / share.pieces);
        useful = std::max(useful, (want.least + share.pieces - 1) / share.pieces);
    }
    return std::min(most, useful);
}

/// A run, and the wanted area that it makes for each unit of the purse.
struct RatedRun {
    Run run;
    double rate = 0;
};

/// The best run of a pattern that can be cut at least `count` times.
RatedRun best_run_of(Workshop& shop, const Opening& opening, const std::vector<double>& prices, Count count) {
    std::vector<Bid> bids;
    for (std::size_t n = 0; n < prices.size(); ++n) {
        const Want& want = opening.wants[n];
        const Count limit = std::min(want.most / count, (want.least + count - 1) / count);
        if (limit > 0) bids.push_back({want.part, prices[n], limit});
    }
    RatedRun best;
    double best_worth = 0;
    if (bids.empty()) return best;
    for (const int index : shop.price(bids, opening.stock_left)) {
        const Design& design = shop.catalogue[index];
        const Count longest = longest_run(opening, design);
        if (longest == 0) continue;
        const Count sheets = longest > count && shop.random.chance(0.3) ? count : longest;
        double made = 0;
        double worth = 0;
        for (const Share& share : design.yield) {
            const int place = opening.place_of(share.part);
            const auto pieces =
                static_cast<double>(std::min(opening.wants[place].least, sheets * share.pieces));
            made += pieces * extent(shop.job, shop.job.parts[share.part]);
            worth += pieces * prices[place];
        }
        const double spent = outlay_of(shop.job, design) * static_cast<double>(sheets);
        if (worth / spent <= best_worth) continue;
        best_worth = worth / spent;
        best = {{index, sheets}, made / spent};
    }
    return best;
}

}  // namespace

std::optional<Runs> refill(Workshop& shop, const Opening& opening) {
    Random& random = shop.random;
    const bool for_long_runs = contains(opening.goal.ranking, Criterion::patterns) ||
                               contains(opening.goal.ranking, Criterion::setups);
    const double noise = 0.3 * random.fraction() * random.fraction();
    const double favour_for_large = 1 + 0.2 * random.fraction() * random.fraction();
    std::vector<double> prices;
    for (const Want& want : opening.wants) {
        prices.push_back(std::pow(extent(shop.job, shop.job.parts[want.part]), favour_for_large) *
                         (1 + noise * random.fraction()));
    }
    const double sheets_per_extent =
        static_cast<double>(sheets_in(opening.taken)) / std::max(1e-9, extent_wanted(shop.job, opening));

    Opening rest = opening;
    Runs runs;
    while (!rest.is_met()) {
        if (rest.allowance < 0 || runs.size() > 2 * opening.taken.size() + 4) return std::nullopt;
        const double wanted = extent_wanted(shop.job, rest);
        // The last patterns have the least choice, so they are sought together.
        for (int last = 1; for_long_runs && !runs.empty() && last <= 3; ++last) {
            if (last > 1 && runs.size() + last + 2 < opening.taken.size()) continue;
            if (const auto ending = recombine_into(shop, rest, last, 20'000 * last * last)) {
                runs.insert(runs.end(), ending->begin(), ending->end());
                return runs;
            }
        }
        const double needed_rate =
            wanted / std::max(1e-9, purse_of(shop.job, rest, false)) * (1 - 0.005 * random.fraction());
        RatedRun best;
        for (double count = for_long_runs ? wanted * sheets_per_extent : 1; best.rate < needed_rate;) {
            if (shop.budget.over()) return std::nullopt;
            count *= 0.5 + 0.4 * random.fraction();
            const RatedRun found = best_run_of(shop, rest, prices, std::max<Count>(1, std::llround(count)));
            if (found.rate > best.rate) best = found;
            if (count < 1.5) break;
        }
        if (best.run.count == 0) return std::nullopt;
        runs.push_back(best.run);
        rest.book(shop.catalogue[best.run.design], best.run.count);
    }
    return runs;
}

}  // namespace cutbridge::preferences
