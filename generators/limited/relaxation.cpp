#include "generators/limited/relaxation.hpp"

namespace cutbridge::limited {

void tighten(const Blank& blank, const Request& request, std::span<const PricedStance> stances,
             Harvest& harvest, Work until, const std::function<Relaxed(const Request&)>& solve) {
    constexpr int most_steps = 40;
    const std::size_t parts = request.prices.size();
    const double density = marginal_density(blank, stances, request.limits);
    std::vector<double> charges(parts);
    for (const PricedStance& stance : stances) {
        charges[stance.part] = std::max(0.0, stance.price - density * stance.area());
    }

    std::vector<double> prices(parts);
    std::vector<double> excess(parts);
    Request relaxed = request;
    relaxed.prices = prices;
    relaxed.threshold = 0;
    double pace = 1;
    double least = std::numeric_limits<double>::infinity();
    Work last_cost = 0;
    for (int step = 0; step < most_steps && !harvest.settled() && harvest.spent() + last_cost < until;
         ++step) {
        double refund = 0;
        for (std::size_t part = 0; part < parts; ++part) {
            prices[part] = request.prices[part] - charges[part];
            refund += charges[part] * request.limits[part];
            excess[part] = -request.limits[part];
        }
        const Work before = harvest.spent();
        const Relaxed answer = solve(relaxed);
        harvest.spend(10 * std::ssize(prices));
        last_cost = harvest.spent() - before;
        const double bound = answer.bound + refund;
        if (bound == std::numeric_limits<double>::infinity()) return;
        harvest.lower_bound_to(bound);
        if (bound >= least) pace *= 0.8;
        least = std::min(least, bound);

        for (const Share& share : answer.yield) excess[share.part] += share.pieces;
        double norm = 0;
        for (std::size_t part = 0; part < parts; ++part) {
            if (charges[part] == 0 && excess[part] < 0) excess[part] = 0;
            norm += excess[part] * excess[part];
        }
        if (norm == 0) return;
        const double stride = pace * (bound - harvest.best()) / norm;
        for (std::size_t part = 0; part < parts; ++part) {
            charges[part] = std::clamp(charges[part] + stride * excess[part], 0.0, request.prices[part]);
        }
    }
}

}  // namespace cutbridge::limited
