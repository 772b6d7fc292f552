// The master's rows and columns. Column generation and bounds are in column_generation.cpp.
#include "planner/columns/restricted_master.hpp"

#include <cmath>

#include "planner/formulation/presolve.hpp"

namespace cutbridge::planner {
namespace {

/// An LP of more rows than this is built anew once half of them are idle.
constexpr int least_rows_to_rebuild = 40;
/// The two ends of an equation are this far apart, which leaves room for the dense simplex's perturbation.
constexpr double exact_margin = 2e-6;

}  // namespace

RestrictedMaster::RestrictedMaster(SearchContext& search, const Cutting& fixed)
    : search_{&search},
      rows_{std::make_shared<const MasterRows>(search)},
      fixed_cost_{search.formulation.program.constant},
      left_{search.formulation.useful},
      produced_(rows_->variables.empty() ? 0 : left_.size()),
      needs_{rows_->needs},
      activity_(needs_.size()),
      scale_{search.cost_scale()},
      is_exact_{!search.formulation.is_hereditary()} {
    for (const Aggregate& aggregate : aggregates()) ranges_.push_back({aggregate.lower, aggregate.upper});
    for (const PlannedPattern& planned : fixed) {
        fixed_.emplace_back(shared(search.pricer.column_of(planned)), planned.count);
        book(*fixed_.back().first, planned.count);
    }
    search.budget.spend(400 * std::ssize(fixed));
    build_lp();
}

/// A fixed quantity is the row's need. Otherwise the row says that the columns yield at least `made`.
double RestrictedMaster::need_of_part(int part) const {
    return static_cast<double>(is_fixed(search_->formulation.variable(part)) ? left_[part]
                                                                             : -produced_[part]);
}

void RestrictedMaster::build_lp() {
    std::vector<double> needs = needs_;
    for (std::size_t row = 0; row < needs.size(); ++row) needs[row] -= activity_[row];
    std::vector<Lp::BoundedVariable> variables = rows_->variables;
    columns_.clear();
    row_of_.assign(left_.size(), -1);
    part_of_.assign(needs.size(), -1);
    std::size_t next_variable = 0;
    for (int part = 0; part < std::ssize(left_); ++part) {
        const bool is_variable = !is_fixed(search_->formulation.variable(part));
        if (left_[part] == 0 && !is_variable) continue;
        row_of_[part] = static_cast<int>(needs.size());
        needs.push_back(need_of_part(part));
        part_of_.push_back(part);
        if (is_variable) variables[next_variable++].entries.push_back({row_of_[part], -1});
        if (!is_exact_) continue;
        needs.push_back(-need_of_part(part) - exact_margin);
        part_of_.push_back(-1);
        if (is_variable) variables[next_variable - 1].entries.push_back({row_of_[part] + 1, 1});
    }
    lp_ = OwnedLp{make_lp(needs, variables)};
}

void RestrictedMaster::add(const ColumnPtr& column) {
    std::vector<Lp::Entry> entries;
    for (const auto& [part, pieces] : column->yield) {
        if (is_exact_ && pieces > left_[part]) return;
        if (is_exact_) entries.push_back({row_of_[part] + 1, -static_cast<double>(pieces)});
        if (left_[part] > 0)
            entries.push_back({row_of_[part], static_cast<double>(std::min<Count>(pieces, left_[part]))});
    }
    // A forced stock's sheet can get a piece from another sheet later.
    if (entries.empty() && !search_->formulation.is_forced[column->stock]) return;
    entries.insert(entries.end(), rows_->of_supply[column->supply].begin(),
                   rows_->of_supply[column->supply].end());
    lp_->add_column(search_->purchases[column->supply].cost / scale_, entries,
                    static_cast<int>(columns_.size()));
    columns_.push_back(column);
}

std::vector<ColumnPtr> RestrictedMaster::columns() const {
    std::vector<ColumnPtr> live;
    for (int column = 0; column < lp_->columns(); ++column) {
        if (lp_->tag(column) >= 0) live.push_back(columns_[lp_->tag(column)]);
    }
    return live;
}

void RestrictedMaster::book(const Column& column, Count copies) {
    for (const auto& [part, pieces] : column.yield) {
        left_[part] = std::max<Count>(0, left_[part] - pieces * copies);
        if (!produced_.empty()) produced_[part] += pieces * copies;
    }
    for (const auto& [row, value] : rows_->of_supply[column.supply])
        activity_[row] += value * static_cast<double>(copies);
    fixed_cost_ += search_->purchases[column.supply].cost * static_cast<double>(copies);
    is_root_ = false;
}

void RestrictedMaster::write_needs() {
    for (int row = 0; row < std::ssize(needs_); ++row) lp_->set_need(row, needs_[row] - activity_[row]);
}

void RestrictedMaster::fix(const ColumnPtr& column, Count copies) {
    fixed_.emplace_back(column, copies);
    book(*column, copies);
    for (const Share& share : column->yield) {
        if (row_of_[share.part] < 0) continue;
        lp_->set_need(row_of_[share.part], need_of_part(share.part));
        if (is_exact_) lp_->set_need(row_of_[share.part] + 1, -need_of_part(share.part) - exact_margin);
    }
    write_needs();
    demand_changed_ = true;
}

Count RestrictedMaster::most_copies(const Column& column, Count wanted) const {
    for (const auto& [part, pieces] : column.yield)
        wanted = is_exact_ ? std::min(wanted, left_[part] / pieces) : wanted;
    return wanted;
}

Cutting RestrictedMaster::fixed() const {
    Cutting cutting;
    for (const auto& [column, copies] : fixed_)
        cutting.push_back({static_cast<const Pattern&>(*column), copies});
    return cutting;
}

void RestrictedMaster::narrow(int aggregate, double lower, double upper) {
    Range& range = ranges_[aggregate];
    range = {std::max(range.lower, lower), std::min(range.upper, upper)};
    is_root_ = false;
    const Aggregate& narrowed = aggregates()[aggregate];
    if (range.lower > range.upper) {
        bound_ = infinity;
    } else if (narrowed.row < 0) {
        lp_->set_bounds(narrowed.lp_variable, range.lower, range.upper);
    } else {
        needs_[narrowed.row] = range.lower;
        needs_[narrowed.row + 1] = -range.upper;
        write_needs();
    }
}

bool RestrictedMaster::reserve(double sheets) {
    for (const int row : rows_->stock_rows) needs_[row] = rows_->needs[row] + sheets;
    if (!rows_->stock_rows.empty()) write_needs();
    return !rows_->stock_rows.empty();
}

bool RestrictedMaster::spend_reserve() {
    bool any = false;
    for (const auto& [row, shortfall] : lp_->shortfalls()) {
        if (!std::ranges::binary_search(rows_->stock_rows, row) || needs_[row] == rows_->needs[row]) continue;
        needs_[row] = std::max(rows_->needs[row], needs_[row] - shortfall - tolerance.whole);
        any = true;
    }
    if (any) write_needs();
    return any;
}

/// A pattern with more pieces than are wanted would let the relaxation use a fraction of it. Those that were
/// in use come back without the surplus.
void RestrictedMaster::drop_unwanted_columns() {
    demand_changed_ = false;
    const auto wanted = std::ranges::count_if(left_, [](Count left) { return left > 0; });
    const bool rebuild = rows_->variables.empty() && lp_->rows() > least_rows_to_rebuild &&
                         2 * ((is_exact_ ? 2 : 1) * wanted + std::ssize(needs_)) < lp_->rows();
    std::vector<ColumnPtr> again;
    for (int column = 0; column < lp_->columns(); ++column) {
        if (lp_->tag(column) < 0) continue;
        const bool too_many = std::ranges::any_of(lp_->entries(column), [&](const Lp::Entry& entry) {
            return part_of_[entry.row] >= 0 && static_cast<Count>(entry.value) > left_[part_of_[entry.row]];
        });
        const ColumnPtr& own = columns_[lp_->tag(column)];
        if (too_many ? lp_->is_basic(column) : rebuild) again.push_back(own);
        if (too_many) lp_->forbid(column);
    }
    search_->budget.spend(15 * lp_->columns() + lp_->rows() * std::min(lp_->rows(), 600) / 4 +
                          5 * std::ssize(columns_));
    rebuild ? build_lp() : lp_->prune(lp_->columns());
    for (const ColumnPtr& column : again) add(column);
}

std::vector<ColumnUse> RestrictedMaster::solution() const {
    std::vector<ColumnUse> uses;
    for (const auto& [column, amount] : lp_->solution()) uses.push_back({columns_[lp_->tag(column)], amount});
    return uses;
}

Duals RestrictedMaster::duals() const {
    Duals duals{std::vector<double>(left_.size(), 0)};
    for (std::size_t part = 0; part < left_.size(); ++part) {
        if (left_[part] > 0)
            duals.prices[part] =
                (lp_->dual(row_of_[part]) - (is_exact_ ? lp_->dual(row_of_[part] + 1) : 0)) * scale_;
    }
    for (std::size_t supply = 0; supply < rows_->of_supply.size(); ++supply) {
        double& threshold = duals.thresholds.emplace_back(search_->purchases[supply].cost);
        for (const auto& [row, value] : rows_->of_supply[supply])
            threshold -= value * lp_->dual(row) * scale_;
    }
    return duals;
}

std::vector<double> RestrictedMaster::made() const {
    std::vector<double> made(search_->demand.begin(), search_->demand.end());
    for (int variable = 0; variable < std::ssize(rows_->variables); ++variable) {
        if (const int j = rows_->variable_indexes[variable]; j < std::ssize(made))
            made[j] = lp_->value(variable);
    }
    return made;
}

std::optional<RestrictedMaster::Split> RestrictedMaster::fractional_aggregate(bool with_counts) const {
    std::vector<double> of_supply(rows_->of_supply.size());
    if (with_counts) {
        for (const auto& [column, amount] : lp_->solution())
            of_supply[columns_[lp_->tag(column)]->supply] += amount;
    }
    for (int n = 0; n < std::ssize(ranges_); ++n) {
        const Aggregate& aggregate = aggregates()[n];
        double value = aggregate.row < 0 ? lp_->value(aggregate.lp_variable) : activity_[aggregate.row];
        for (const int supply : aggregate.supplies) value += of_supply[supply];
        value = std::min(std::max(value, ranges_[n].lower), ranges_[n].upper);
        if (std::abs(value - std::round(value)) > aggregate.tolerance) return Split{n, value};
    }
    return std::nullopt;
}

}  // namespace cutbridge::planner
