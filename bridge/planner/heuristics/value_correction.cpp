#include "planner/heuristics/value_correction.hpp"

#include <algorithm>
#include <cmath>

#include "generators/layouts.hpp"
#include "planner/heuristics/sequential_plan.hpp"

namespace cutbridge::planner {
namespace {

struct CorrectionParameters {
    /// A part is worth its area to a power of up to 1 plus this, since large pieces are harder to place.
    double largest_exponent = 0.06;
    /// Where there are duals, their weight beside the area.
    double weight_of_prices = 0.8;
    /// A piece's burden is 1 over its pattern's density beside the best, which counts as at least this.
    double least_density = 0.7;
    double burden_of_unplaced = 2;
    /// The most by which a value moves towards its worth times its burden, as a share of the way.
    double largest_step = 0.4;
    /// For a part of the job: how many plans are built, and how many sheets are released.
    int rounds = 3;
    int least_released = 3;
    int most_released = 24;
    int parts_for_two_stages = 250;
};
constexpr CorrectionParameters correction;

/// The sum of squares of each sheet's waste.
double concentration_of_waste(const SearchContext& search, const Cutting& cutting) {
    double sum = 0;
    for (const PlannedPattern& planned : cutting) {
        const double waste = search.capacity[planned.stock] - value_of(planned.pieces, search.area);
        sum += waste * waste * static_cast<double>(planned.count);
    }
    return sum;
}

}  // namespace

ValueCorrector::ValueCorrector(SearchContext& search, Cutting fixed, std::span<const double> prices)
    : search_{search}, fixed_{std::move(fixed)} {
    const double exponent = 1 + correction.largest_exponent * search.random.fraction();
    double by_area = 0;
    double by_price = 0;
    for (std::size_t part = 0; part < search.area.size(); ++part) {
        worth_.push_back(std::pow(search.size[part], exponent));
        by_area += worth_[part] * static_cast<double>(search.demand[part]);
        if (!prices.empty()) by_price += prices[part] * static_cast<double>(search.demand[part]);
    }
    for (std::size_t part = 0; by_price > 0 && part < worth_.size(); ++part) {
        worth_[part] += correction.weight_of_prices * (prices[part] * by_area / by_price - worth_[part]);
    }
    values_ = worth_;
}

std::optional<Cutting> ValueCorrector::build_plan(Pricer& pricer) {
    SequentialPlan sequence{search_, fixed_};
    const std::vector<Count> wanted = sequence.left;
    sequence.fill_by_pricing(values_, pricer);
    // A large job may have time for only a part of one plan, which is still better than none of it.
    if (sequence.pieces_left > 0 && search_.budget.over()) {
        sequence.fill_quickly();
        sequence.fill_with_shelves();
    }

    const auto density = [&](const Pattern& pattern) {
        return value_of(pattern.pieces, worth_) / search_.capacity[pattern.stock];
    };
    double best_density = 0;
    for (const Pattern& pattern : sequence.cutting) best_density = std::max(best_density, density(pattern));
    std::vector<double> burden(values_.size(), 0);
    for (const PlannedPattern& planned : sequence.cutting) {
        const double each = static_cast<double>(planned.count) /
                            std::max(density(planned) / best_density, correction.least_density);
        for (const Piece& piece : planned.pieces) burden[piece.part] += each;
    }
    for (std::size_t part = 0; part < values_.size(); ++part) {
        if (wanted[part] == 0) continue;
        const double share =
            (burden[part] + correction.burden_of_unplaced * static_cast<double>(sequence.left[part])) /
            static_cast<double>(wanted[part]);
        values_[part] +=
            correction.largest_step * search_.random.fraction() * (worth_[part] * share - values_[part]);
    }
    if (sequence.pieces_left > 0) return std::nullopt;
    sequence.cutting.insert(sequence.cutting.begin(), fixed_.begin(), fixed_.end());
    search_.offer(sequence.cutting);
    return std::move(sequence.cutting);
}

bool ValueCorrection::step() {
    const Formulation& formulation = search_.formulation;
    if (std::exchange(is_first_, false) && search_.is_sheet() && search_.job.saw.family > Family::two_stage &&
        formulation.parts() > correction.parts_for_two_stages) {
        Job job = search_.job;
        job.saw.family = Family::two_stage;
        job.saw.exact = false;
        Pricer pricer{job, search_.options, search_.journal, formulation.counts_complex, formulation.limits};
        corrector_.build_plan(pricer);
    } else {
        corrector_.build_plan();
    }
    return true;
}

bool ValueCorrectionLns::step() {
    plan_.follow_incumbent();
    ValueCorrector corrector{search_, plan_.less_sheets(search_.random.between(correction.least_released,
                                                                               correction.most_released))};
    for (int round = 0; round < correction.rounds; ++round) {
        std::optional<Cutting> cutting = corrector.build_plan();
        const double best = search_.incumbent.objective;
        if (cutting && cost_of(search_.job, *cutting) <= best + margin_of(best) &&
            concentration_of_waste(search_, *cutting) > concentration_of_waste(search_, plan_.cutting))
            plan_.cutting = std::move(*cutting);
    }
    return true;
}

bool ResidualValueCorrection::step() {
    Cutting fixed;
    const double looseness = search_.random.fraction();
    for (const ColumnUse& use : root().solution()) {
        const Count copies =
            static_cast<Count>(use.amount + tolerance.zero) - search_.random.chance(looseness);
        if (copies > 0) fixed.push_back({static_cast<const Pattern&>(*use.column), copies});
    }
    const bool by_prices = search_.random.chance(0.5);
    ValueCorrector corrector{search_, std::move(fixed),
                             by_prices ? root().duals().prices : std::vector<double>{}};
    for (int round = 0; round < correction.rounds; ++round) corrector.build_plan();
    return true;
}

}  // namespace cutbridge::planner
