#include "generators/constrained/lagrangian.hpp"

#include <algorithm>
#include <cstddef>

namespace cutbridge::constrained {

std::vector<double> tighten_by_subgradient(const Blank& blank, const Request& request,
                                           std::span<const PricedPart> oriented_parts,
                                           ColumnCollector& collector, Work until,
                                           const std::function<RelaxedSolution(const Request&)>& solve) {
    // The most subgradient steps.
    constexpr int most_steps = 40;
    // The step size shrinks by this factor whenever the bound fails to improve.
    constexpr double step_decay = 0.8;
    const std::size_t parts = request.prices.size();
    const double density = marginal_density(blank, oriented_parts, request.limits);
    std::vector<double> multipliers(parts);
    for (const PricedPart& oriented : oriented_parts) {
        multipliers[oriented.part] = std::max(0.0, oriented.price - density * oriented.area());
    }

    std::vector<double> prices(parts);
    std::vector<double> subgradient(parts);
    Request relaxed = request;
    relaxed.prices = prices;
    relaxed.threshold = 0;
    double step_scale = 1;
    double best_bound = std::numeric_limits<double>::infinity();
    std::vector<double> best_multipliers = multipliers;
    Work last_work = 0;
    for (int step = 0; step < most_steps && !collector.solved() && collector.spent() + last_work < until;
         ++step) {
        double constant_term = 0;
        for (std::size_t part = 0; part < parts; ++part) {
            prices[part] = request.prices[part] - multipliers[part];
            constant_term += multipliers[part] * request.limits[part];
            subgradient[part] = -request.limits[part];
        }
        const Work before = collector.spent();
        const RelaxedSolution answer = solve(relaxed);
        collector.spend(10 * std::ssize(prices));
        last_work = collector.spent() - before;
        const double bound = answer.bound + constant_term;
        if (bound == std::numeric_limits<double>::infinity()) break;
        collector.tighten_bound(bound);
        if (bound >= best_bound) step_scale *= step_decay;
        if (bound < best_bound) best_multipliers = multipliers;
        best_bound = std::min(best_bound, bound);

        for (const Share& share : answer.yield) subgradient[share.part] += share.pieces;
        double norm = 0;
        for (std::size_t part = 0; part < parts; ++part) {
            if (multipliers[part] == 0 && subgradient[part] < 0) subgradient[part] = 0;
            norm += subgradient[part] * subgradient[part];
        }
        if (norm == 0) break;
        const double step_size = step_scale * (bound - collector.best()) / norm;
        for (std::size_t part = 0; part < parts; ++part) {
            multipliers[part] =
                std::clamp(multipliers[part] + step_size * subgradient[part], 0.0, request.prices[part]);
        }
    }
    return best_multipliers;
}

}  // namespace cutbridge::constrained
