#include "planner/search/rebuild.hpp"

#include <algorithm>
#include <cmath>

#include "generators/layouts.hpp"
#include "planner/search/dive.hpp"
#include "planner/search/sequential.hpp"

namespace cutbridge {

bool Rebuilder::catch_up() {
    if (best_seen_ != search_.best().cutting) {
        best_seen_ = search_.best().cutting;
        current_ = *best_seen_;
        record_ = search_.best().cost;
        dives_without_record_ = 0;
    }
    return best_seen_ != nullptr;
}

/// The current plan less about `released` sheets: half of them those that lose most against the
/// relaxation's prices (or in area, without those), and half at random.
Cutting Rebuilder::kept(Count released) {
    Random& random = search_.random;
    const auto relaxation = search_.best().relaxation;
    Cutting cutting = current_;
    std::vector<std::pair<double, std::size_t>> losses;
    for (std::size_t n = 0; n < cutting.size(); ++n) {
        const PlannedPattern& planned = cutting[n];
        const double cost = search_.job.stock[planned.stock].cost;
        const double use = relaxation && cost > 0
                               ? value_of(planned.pieces, relaxation->prices) / cost
                               : value_of(planned.pieces, search_.area) / search_.capacity(planned.stock);
        losses.emplace_back((1 - use) * (1 + random.fraction()), n);
    }
    std::ranges::sort(losses, std::greater{});
    auto worst = losses.begin();
    for (Count n = 0; n < released; ++n) {
        while (worst != losses.end() && cutting[worst->second].count == 0) ++worst;
        if (worst == losses.end()) break;
        Count& count = cutting[n % 2 == 0 ? worst++->second : random.below(cutting.size())].count;
        count = std::max<Count>(0, count - 1);
    }
    search_.budget.spend(500 * std::ssize(cutting));
    std::erase_if(cutting, [](const PlannedPattern& planned) { return planned.count == 0; });
    return cutting;
}

void Rebuilder::by_diving(const std::vector<ColumnPtr>& columns) {
    if (!catch_up()) return;
    Residual node{search_, kept(search_.random.between(6, search_.random.chance(0.7) ? 25 : 80))};
    if (std::ranges::count_if(node.left(), [](Count left) { return left > 0; }) > 250) return;
    for (const ColumnPtr& column : columns) node.seed(column);
    search_.budget.spend(100 * std::ssize(columns));
    // Wandering among plans that are as good, or a little worse, leads to new neighbourhoods.
    const double best = search_.best().cost;
    const double luck = search_.random.fraction();
    const double leeway = luck * luck * (best - search_.best().bound) + cost_margin(best);
    node.allow(search_.random.chance(0.5) ? record_ + leeway
                                          : next_cost_below(search_.purchases, record_) + cost_margin(best));
    adopt(dive(search_, std::move(node), random_style(search_.random)));
    ++dives_without_record_;
}

void Rebuilder::adopt(const std::optional<Cutting>& cutting) {
    if (!cutting ||
        !std::ranges::equal(pieces_made(search_.job, *cutting), search_.demand, std::greater_equal{}))
        return;
    current_ = merged(search_.job, without_surplus(*cutting, search_.demand));
    const double cost = cost_of(search_.job, current_);
    if (cost >= record_ - cost_margin(cost)) return;
    record_ = cost;
    dives_without_record_ = 0;
}

void Rebuilder::start_afresh(Residual node) {
    if (!catch_up()) return;
    const double best = search_.best().cost;
    node.allow(best + 3 * (best - search_.best().bound));
    const std::optional<Cutting> found = dive(search_, std::move(node), random_style(search_.random));
    if (found) record_ = HUGE_VAL;
    adopt(found);
}

double Rebuilder::concentration(const Cutting& cutting) const {
    double sum = 0;
    for (const PlannedPattern& planned : cutting) {
        const double waste = search_.capacity(planned.stock) - value_of(planned.pieces, search_.area);
        sum += waste * waste * static_cast<double>(planned.count);
    }
    return sum;
}

void Rebuilder::by_sequence() {
    if (!catch_up()) return;
    ValueCorrection correction{search_, kept(search_.random.between(3, 24))};
    for (int round = 0; round < 3; ++round) {
        std::optional<Cutting> cutting = correction.build_plan();
        const double cost = search_.best().cost;
        if (cutting && cost_of(search_.job, *cutting) <= cost + cost_margin(cost) &&
            concentration(*cutting) > concentration(current_)) {
            current_ = std::move(*cutting);
        }
    }
}

void Rebuilder::around(const Residual& relaxed) {
    Cutting fixed;
    const double looseness = search_.random.fraction();
    for (const ColumnUse& use : relaxed.solution()) {
        const Count copies = static_cast<Count>(use.amount + 1e-4) - search_.random.chance(looseness);
        if (copies > 0) fixed.push_back({static_cast<const Pattern&>(*use.column), copies});
    }
    const bool by_prices = search_.random.chance(0.5);
    ValueCorrection correction{search_, std::move(fixed),
                               by_prices ? relaxed.prices() : std::vector<double>{}};
    for (int round = 0; round < 3; ++round) correction.build_plan();
}

}  // namespace cutbridge
