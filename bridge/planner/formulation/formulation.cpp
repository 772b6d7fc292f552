#include "planner/formulation/formulation.hpp"

#include <map>
#include <numeric>
#include <string_view>
#include <utility>

#include "planner/formulation/expansion.hpp"

namespace cutbridge::planner {

Length Formulation::length_of(const Pattern& pattern) const {
    if (!job.stock[pattern.stock].roll) return 0;
    return (length_taken(job, pattern) + length_unit - 1) / length_unit * length_unit;
}

double Formulation::cost_of_run(int stock, Count count) const {
    if (!counts_runs()) return 0;
    return variable(runs(stock)).cost +
           variable(cycles(stock)).cost * static_cast<double>(run_rules[stock].cycles(count));
}

Count Formulation::run_near(int stock, Count wanted, Count most) const {
    if (!counts_runs()) return std::min(wanted, most);
    const RunRule& rule = run_rules[stock];
    wanted = std::max(wanted, rule.shortest);
    const Count count =
        std::min({rule.whole_books ? rule.cycles(wanted) * rule.book : wanted, most, rule.longest});
    const Count in_books = count - count % rule.book;
    return in_books >= rule.shortest ? in_books : rule.allows_count(count) ? count : 0;
}

std::vector<PatternLimits> Formulation::hereditary_limits() const {
    std::vector<PatternLimits> kept(limits.size());
    std::ranges::transform(limits, kept.begin(), &PatternLimits::hereditary_part);
    return kept;
}

Cutting Formulation::to_original(const Cutting& cutting) const {
    return expansion ? expansion->to_original(cutting) : cutting;
}

ModelValues Formulation::splits_of(const Cutting& cutting, const Cutting& plan) const {
    return expansion ? expansion->splits_of(cutting, plan) : ModelValues{};
}

Cutting Formulation::from_original(const Cutting& plan) const {
    if (!expansion) return plan;
    Cutting cutting;
    for (const PlannedPattern& run : plan) {
        for (int stock = 0; stock < stocks(); ++stock) {
            if (expansion->original_stock(stock) != run.stock || expansion->period_of(stock) != run.period)
                continue;
            Pattern copy = expansion->on(stock, run);
            if (!limits[stock].allows(yield_of(copy.pieces))) continue;
            cutting.push_back({std::move(copy), run.count});
            break;
        }
    }
    return cutting;
}

Job without_rules(Job job) {
    job.periods.clear();
    job.products.clear();
    Saw& saw = job.saw;
    saw.max_pieces = saw.max_parts = std::nullopt;
    saw.min_leftover = saw.max_leftover = saw.max_patterns = std::nullopt;
    saw.setup_cost = saw.cycle_cost = 0;
    saw.min_run = saw.book = 1;
    for (Stock& stock : job.stock) stock.arrivals.clear();
    for (Part& part : job.parts) {
        part.apart_from.clear();
        part.demand.clear();
        part.orders.clear();
    }
    return job;
}

Job without_rolls(Job job) {
    for (Stock& stock : job.stock) stock.roll = false;
    return job;
}

Length length_unit_of(const Job& job) {
    if (!has_rolls(job)) return 0;
    Length unit = job.saw.kerf;
    for (const Part& part : job.parts)
        unit = std::gcd(unit, std::gcd(part.length, part.rotate ? part.width : 0));
    for (const Stock& stock : job.stock) {
        if (!stock.roll) continue;
        unit = std::gcd(unit, trim_of(job, stock).left + trim_of(job, stock).right);
        for (const Box& defect : stock.defects)
            unit = std::gcd(unit, high(defect, Axis::x) - trim_of(job, stock).left);
    }
    return unit;
}

Materials::Materials(const Job& job) {
    std::map<std::pair<std::string_view, bool>, int> numbers;
    const auto number_of = [&](const auto& thing) {
        return numbers.try_emplace({thing.material, thing.width > 0}, static_cast<int>(numbers.size()))
            .first->second;
    };
    for (const Part& part : job.parts) of_part.push_back(number_of(part));
    for (const Stock& stock : job.stock) of_stock.push_back(number_of(stock));
    count = static_cast<int>(numbers.size());
}

std::vector<Row> yield_rows(const Formulation& formulation) {
    const Materials materials{formulation.job};
    std::vector<Row> rows(materials.count, Row{.upper = 0});
    for (int part = 0; part < formulation.parts(); ++part)
        rows[materials.of_part[part]].terms.push_back({part, -1});
    for (int stock = 0; stock < formulation.stocks(); ++stock)
        rows[materials.of_stock[stock]].terms.push_back({formulation.used(stock), 1});
    return rows;
}

}  // namespace cutbridge::planner
