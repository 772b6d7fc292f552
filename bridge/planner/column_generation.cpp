#include "planner/column_generation.hpp"

#include <algorithm>
#include <cmath>

#include "generators/layouts.hpp"

namespace cutbridge {
namespace {

/// Beyond the generators' rounding, so that a pattern of the basis never looks like a gain.
Duals with_margin(Duals duals) {
    for (double& threshold : duals.thresholds) threshold += 6e-8 * std::abs(threshold) + 1e-12;
    return duals;
}

/// Duals swing from round to round; pricing between them and the last prices calms that.
Duals blended(const Duals& last, Duals duals, double weight) {
    const auto blend = [weight](const std::vector<double>& from, std::vector<double>& into) {
        for (std::size_t n = 0; n < into.size(); ++n) {
            if (std::isfinite(from[n]) && std::isfinite(into[n])) into[n] += weight * (from[n] - into[n]);
        }
    };
    blend(last.prices, duals.prices);
    blend(last.thresholds, duals.thresholds);
    return duals;
}

}  // namespace

bool generate_columns(Master& master, Pricer& pricer, std::span<const int> limits, Effort effort,
                      Budget& budget) {
    const auto parts = static_cast<int>(std::ranges::count_if(limits, [](int limit) { return limit > 0; }));
    const int wanted = std::clamp(parts / 6, 6, 30);
    std::optional<Duals> last;
    for (int round = 0; !budget.over(); ++round) {
        const std::optional<Duals> solved = master.solve(budget);
        if (!solved) return false;
        const Duals duals = with_margin(*solved);

        // The cheapest way of pricing that still finds a pattern: smoothed, then plain, then thorough.
        bool added = false;
        for (int attempt = round < 8 ? 1 : 0; !added && attempt < (effort == Effort::thorough ? 3 : 2);
             ++attempt) {
            last = attempt == 0 ? blended(*last, duals, 0.6) : duals;
            Quote quote =
                pricer.price(*last, limits, attempt < 2 ? Effort::quick : Effort::thorough, budget, wanted);
            for (SuppliedPattern& pattern : quote.patterns) {
                if (value_of(pattern.pieces, duals.prices) > duals.thresholds[pattern.supply])
                    added |= master.add(std::move(pattern));
            }
            if (!master.learn(last->prices, quote.bounds) || budget.over()) return false;
            if (attempt == 1 && std::ranges::equal(quote.bounds, duals.thresholds, std::less_equal{})) break;
        }
        if (!added) return true;
    }
    return false;
}

}  // namespace cutbridge
