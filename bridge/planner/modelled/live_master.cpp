#include "planner/modelled/live_master.hpp"

#include <algorithm>
#include <cmath>

#include "generators/layouts.hpp"
#include "planner/modelled/solving.hpp"
#include "solver/links.hpp"

namespace cutbridge::modelled {

LiveMaster::LiveMaster(const Job& job, const Skeleton& skeleton, const Pricer& pricer, Journal& journal)
    : job_{job},
      skeleton_{skeleton},
      pricer_{pricer},
      journal_{journal},
      problem_{skeleton.compact},
      first_link_{static_cast<int>(skeleton.compact.rows.size())},
      root_limits_{pattern_limits(skeleton, job)},
      limits_{root_limits_} {
    double largest = 0;
    for (const Stock& stock : job.stock) largest = std::max(largest, extent(job, stock));
    for (const Row& link : linking_rows()) {
        const RowEntry entry{problem_.add_row(link), -1};
        const std::size_t part = penalties_.size();
        penalties_.push_back(
            part < job.parts.size() ? std::clamp(extent(job, job.parts[part]) / largest, 1e-3, 1.0) : 1);
        first_column_ = problem_.add_variable({.upper = 0}, {&entry, 1}) + 1;
    }
}

std::vector<Row> LiveMaster::linking_rows() const {
    std::vector<Row> rows;
    for (const int made : skeleton_.made) rows.push_back({{}, -infinity, 0, {{made, 1}}});
    for (const int used : skeleton_.used) rows.push_back({{}, 0, 0, {{used, 1}}});
    for (const int complex : skeleton_.complex_used) rows.push_back({{}, 0, 0, {{complex, 1}}});
    return rows;
}

std::vector<RowEntry> LiveMaster::entries_of(const Column& column, int first_link) const {
    std::vector<RowEntry> entries;
    for (const Share& share : column.yield)
        entries.push_back({first_link + share.part, -static_cast<double>(share.pieces)});
    const int used = first_link + static_cast<int>(job_.parts.size()) + column.pattern.stock;
    entries.push_back({used, -1});
    if (pricer_.supplies()[column.pattern.supply].complex)
        entries.push_back({used + static_cast<int>(job_.stock.size()), -1});
    return entries;
}

bool LiveMaster::add(SuppliedPattern pattern) {
    Yield yield = yield_of(pattern.pieces);
    if (yield.empty() || !known_.emplace(pattern.supply, yield).second) return false;
    columns_.push_back({std::move(pattern), std::move(yield)});
    problem_.add_variable({}, entries_of(columns_.back(), first_link_));
    return true;
}

void LiveMaster::adopt(const Pattern& pattern) {
    SuppliedPattern trimmed{{pattern.stock, within(pattern.pieces, limits_), pattern.origin}};
    if (trimmed.pieces.empty()) return;
    trimmed.supply = pricer_.supply_of(trimmed);
    add(std::move(trimmed));
}

bool LiveMaster::learn(std::span<const double> prices, std::span<const double> bounds) {
    return !listener || limits_ != root_limits_ || listener(prices, bounds);
}

void LiveMaster::set_phase_one(bool on) {
    in_phase_one_ = on;
    const std::vector<Variable>& variables = skeleton_.compact.variables;
    const int first_artificial = static_cast<int>(variables.size());
    for (int j = 0; j < first_artificial; ++j) problem_.set_cost(j, on ? 0 : variables[j].cost);
    for (int k = 0; k < std::ssize(penalties_); ++k) {
        problem_.set_cost(first_artificial + k, on ? penalties_[k] : 0);
        problem_.set_bounds(first_artificial + k, 0, on ? infinity : 0);
    }
}

std::optional<Duals> LiveMaster::solve(Budget& budget) {
    const Stopwatch stopwatch{journal_, Activity::lp};
    // Phase one may end within a tolerance that phase two does not share, so the turns are limited.
    for (int turn = 0;; ++turn) {
        Solved solved = problem_.solve_lp(limits_within(budget));
        const bool is_optimal = solved.status == SolveStatus::optimal;
        const bool phase_ends = in_phase_one_
                                    ? is_optimal && solved.objective - skeleton_.compact.constant < 1e-7
                                    : solved.status == SolveStatus::infeasible;
        if (phase_ends && turn < (in_phase_one_ ? 2 : 3)) {
            set_phase_one(!in_phase_one_);
            continue;
        }
        std::optional<Duals> duals = is_optimal ? std::optional{duals_of(solved)} : std::nullopt;
        solution_ = in_phase_one_ && is_optimal ? Solved{SolveStatus::infeasible} : std::move(solved);
        return duals;
    }
}

Duals LiveMaster::duals_of(const Solved& solved) const {
    const auto links = std::span{solved.duals}.subspan(first_link_);
    const std::size_t parts = job_.parts.size();
    Duals duals;
    for (std::size_t i = 0; i < parts; ++i) duals.prices.push_back(std::max(0.0, -links[i]));
    for (const Supply& supply : pricer_.supplies()) {
        const double extra = supply.complex ? links[parts + job_.stock.size() + supply.stock] : 0;
        duals.thresholds.push_back(std::max(0.0, links[parts + supply.stock] + extra));
    }
    return duals;
}

double LiveMaster::count_of(int column) const {
    return first_column_ + column < std::ssize(solution_.values) ? solution_.values[first_column_ + column]
                                                                 : 0;
}

double LiveMaster::reduced_cost_of(int column) const {
    return first_column_ + column < std::ssize(solution_.values)
               ? solution_.reduced_costs[first_column_ + column]
               : 0;
}

ShadowPrices LiveMaster::shadow_prices() const {
    // The demand, overrun and availability rows are bounds here, so their duals are reduced costs.
    const Program& rules = skeleton_.rules;
    const std::vector<int> demand = rows_by_part(rules, "demand", job_);
    const std::vector<int> availability = rows_by_stock(rules, "availability", job_);
    const auto dual_of = [&](int row, int variable) -> double {
        const std::vector<Term>& terms = rules.rows[row].terms;
        if (terms.size() == 1) return solution_.reduced_costs[variable];
        const auto& kept = skeleton_.compact.rows;
        const double dual =
            solution_.duals[std::ranges::find(kept, rules.rows[row].name, &Row::name) - kept.begin()];
        // The row may be written either way round, or in other units than pieces and sheets.
        const auto own = std::ranges::find(terms, variable, &Term::variable);
        return own == terms.end() ? dual : dual * own->coefficient;
    };
    ShadowPrices prices;
    for (std::size_t i = 0; i < demand.size(); ++i) {
        const double cutting_cost = 0 - solution_.duals[first_link_ + i];
        prices.parts.push_back(demand[i] < 0 ? cutting_cost : dual_of(demand[i], skeleton_.made[i]) + 0.0);
    }
    for (std::size_t s = 0; s < availability.size(); ++s) {
        const int row = availability[s];
        const int used = skeleton_.used[s];
        const bool is_outdone = row >= 0 && rules.rows[row].terms.size() == 1 &&
                                rules.rows[row].upper / rules.rows[row].terms[0].coefficient >=
                                    skeleton_.compact.variables[used].upper + 1;
        prices.stock.push_back(row < 0 || is_outdone ? 0 : std::max(0.0, -dual_of(row, used)));
    }
    return prices;
}

void LiveMaster::fix(int column, Count count) {
    columns_[column].fixed = count;
    const auto least = static_cast<double>(count);
    problem_.set_bounds(first_column_ + column, least, columns_[column].closed ? least : infinity);
}

void LiveMaster::follow_fixed_columns() {
    std::vector<Count> produced(job_.parts.size());
    for (const Column& column : columns_) {
        for (const Share& share : column.yield) produced[share.part] += column.fixed * share.pieces;
    }
    limits_ = pattern_limits(skeleton_, job_, produced);
    const int count = static_cast<int>(columns_.size());
    for (int k = 0; k < count; ++k) {
        const bool closed = std::ranges::any_of(
            columns_[k].yield, [&](const Share& share) { return share.pieces > limits_[share.part]; });
        if (closed == columns_[k].closed) continue;
        columns_[k].closed = closed;
        fix(k, columns_[k].fixed);
        if (closed && count_of(k) > static_cast<double>(columns_[k].fixed) + 1e-6)
            adopt(Pattern{columns_[k].pattern});
    }
}

void LiveMaster::hold(int variable, std::optional<double> value) {
    const Variable& free = skeleton_.compact.variables[variable];
    problem_.set_bounds(variable, value.value_or(free.lower), value.value_or(free.upper));
}

Program LiveMaster::with_columns(Program base, std::span<const int> columns) const {
    const int first_link = static_cast<int>(base.rows.size());
    for (Row& link : linking_rows()) base.rows.push_back(std::move(link));
    for (const int k : columns) {
        const int variable = static_cast<int>(base.variables.size());
        const auto least = static_cast<double>(columns_[k].fixed);
        base.variables.push_back({.lower = least, .integer = true});
        for (const RowEntry& entry : entries_of(columns_[k], first_link)) {
            base.rows[entry.row].terms.push_back({variable, entry.coefficient});
        }
    }
    return base;
}

Cutting LiveMaster::cutting_of(const std::function<Count(int)>& counts) const {
    Cutting cutting;
    for (int k = 0; k < std::ssize(columns_); ++k) {
        if (const Count count = counts(k); count > 0) cutting.push_back({columns_[k].pattern, count});
    }
    return cutting;
}

Cutting LiveMaster::rounded_up() const {
    return cutting_of([&](int k) { return std::llround(std::ceil(count_of(k) - 1e-7)); });
}

}  // namespace cutbridge::modelled
