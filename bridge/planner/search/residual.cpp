#include "planner/search/residual.hpp"

#include <algorithm>
#include <cmath>

namespace cutbridge {
namespace {

bool counts_supply(const Residual::Tally& tally, int supply) {
    return tally.first_supply <= supply && supply < tally.end_supply;
}

/// The total first, since branching on it does most.
std::vector<Residual::Tally> tallies_for(const Search& search) {
    const auto& supplies = search.pricer.supplies();
    const int count = static_cast<int>(supplies.size());
    std::vector<Residual::Tally> tallies;
    if (count > 1) tallies.push_back({0, count, 0, search.pieces});
    for (int supply = 0; supply < count; ++supply) {
        const Count most = search.purchases[supply].most;
        const bool has_twin = supply + 1 < count && supplies[supply + 1].complex;
        if (count > 1 || most < search.pieces) tallies.push_back({supply, supply + 1 + has_twin, 0, most});
    }
    return tallies;
}

}  // namespace

ColumnPtr column_of(SuppliedPattern pattern) {
    Yield yield = yield_of(pattern.pieces);
    return std::make_shared<const Column>(Column{std::move(pattern), std::move(yield)});
}

Residual::Residual(Search& search, const Cutting& fixed)
    : search_{&search}, left_{search.demand}, tallies_{tallies_for(search)}, scale_{search.cost_scale()} {
    for (const PlannedPattern& planned : fixed) {
        const ColumnPtr column = column_of({planned, search.pricer.supply_of(planned)});
        fixed_.emplace_back(column, planned.count);
        take(column->yield, column->supply, planned.count);
    }
    search.budget.spend(400 * std::ssize(fixed));
    build_rows();
}

void Residual::build_rows() {
    const auto wanted = std::ranges::count_if(left_, [](Count left) { return left > 0; });
    lp_ = DenseLp{static_cast<int>(wanted + 2 * std::ssize(tallies_))};
    columns_.clear();
    row_of_.assign(left_.size(), -1);
    part_of_.assign(2 * tallies_.size(), -1);
    for (const Tally& tally : tallies_) {
        lp_.add_row(static_cast<double>(tally.least));
        lp_.add_row(static_cast<double>(-tally.most));
    }
    for (int part = 0; part < std::ssize(left_); ++part) {
        if (left_[part] == 0) continue;
        row_of_[part] = lp_.add_row(static_cast<double>(left_[part]));
        part_of_.push_back(part);
    }
}

void Residual::seed(const ColumnPtr& column) {
    std::vector<DenseLp::Entry> entries;
    for (const auto& [part, pieces] : column->yield) {
        if (left_[part] > 0)
            entries.push_back({row_of_[part], static_cast<float>(std::min<Count>(pieces, left_[part]))});
    }
    if (entries.empty()) return;
    for (int tally = 0; tally < std::ssize(tallies_); ++tally) {
        if (!counts_supply(tallies_[tally], column->supply)) continue;
        entries.push_back({2 * tally, 1});
        entries.push_back({2 * tally + 1, -1});
    }
    lp_.add_column(search_->purchases[column->supply].cost / scale_, entries,
                   static_cast<int>(columns_.size()));
    columns_.push_back(column);
}

std::vector<ColumnPtr> Residual::columns() const {
    std::vector<ColumnPtr> live;
    for (int column = 0; column < lp_.columns(); ++column) {
        if (lp_.tag(column) >= 0) live.push_back(columns_[lp_.tag(column)]);
    }
    return live;
}

void Residual::take(const Yield& yield, int supply, Count copies) {
    for (const auto& [part, pieces] : yield) left_[part] = std::max<Count>(0, left_[part] - pieces * copies);
    for (Tally& tally : tallies_) {
        if (!counts_supply(tally, supply)) continue;
        tally.least = std::max<Count>(0, tally.least - copies);
        tally.most -= copies;
    }
    fixed_cost_ += search_->purchases[supply].cost * static_cast<double>(copies);
    is_root_ = false;
}

void Residual::fix(const ColumnPtr& column, Count copies) {
    fixed_.emplace_back(column, copies);
    take(column->yield, column->supply, copies);
    for (const Share& share : column->yield) {
        if (row_of_[share.part] >= 0)
            lp_.set_need(row_of_[share.part], static_cast<double>(left_[share.part]));
    }
    for (int tally = 0; tally < std::ssize(tallies_); ++tally) write_tally(tally);
    demand_changed_ = true;
}

Cutting Residual::fixed() const {
    Cutting cutting;
    for (const auto& [column, copies] : fixed_)
        cutting.push_back({static_cast<const Pattern&>(*column), copies});
    return cutting;
}

void Residual::write_tally(int tally) {
    lp_.set_need(2 * tally, static_cast<double>(tallies_[tally].least));
    lp_.set_need(2 * tally + 1, static_cast<double>(-tallies_[tally].most));
}

void Residual::narrow(int tally, Count least, Count most) {
    tallies_[tally].least = std::max(tallies_[tally].least, least);
    tallies_[tally].most = std::min(tallies_[tally].most, most);
    write_tally(tally);
    is_root_ = false;
}

/// A pattern with more pieces than are wanted would let the relaxation use a fraction of it. Those that
/// were in use come back without the surplus.
void Residual::drop_unwanted_columns() {
    demand_changed_ = false;
    const auto wanted = std::ranges::count_if(left_, [](Count left) { return left > 0; });
    std::vector<ColumnPtr> again;
    const bool rebuild = lp_.rows() > 40 && 2 * (wanted + 2 * std::ssize(tallies_)) < lp_.rows();
    for (int column = 0; column < lp_.columns(); ++column) {
        if (lp_.tag(column) < 0) continue;
        const bool too_many = std::ranges::any_of(lp_.entries(column), [&](const DenseLp::Entry& entry) {
            return part_of_[entry.row] >= 0 && static_cast<Count>(entry.value) > left_[part_of_[entry.row]];
        });
        if (too_many ? lp_.is_basic(column) : rebuild) again.push_back(columns_[lp_.tag(column)]);
        if (too_many) lp_.forbid(column);
    }
    search_->budget.spend(15 * lp_.columns() + lp_.rows() * lp_.rows() / 4 + 5 * std::ssize(columns_));
    rebuild ? build_rows() : lp_.prune(lp_.columns());
    for (const ColumnPtr& column : again) seed(column);
}

bool Residual::relax(Effort effort, Work work) {
    Search& search = *search_;
    if (std::ranges::any_of(tallies_, [](const Tally& tally) { return tally.least > tally.most; }))
        bound_ = HUGE_VAL;
    bound_ = std::max(bound_, fixed_cost_);
    if (bound_ > target()) return false;
    if (demand_changed_) drop_unwanted_columns();
    Budget budget = search.budget.part(work);
    while (true) {
        generate_columns(*this, search.pricer, search.limits(left_), effort, budget);
        // Columns may have been added since the last solution.
        if (bound_ > target() || budget.over() || !lp_.solve(budget)) return false;
        const bool promising = value() <= target() + 1e-6 * scale_;
        if (!is_short()) return promising;
        if ((!promising && effort == Effort::quick) || !lp_.raise_penalty()) return false;
    }
}

double Residual::value() const {
    return fixed_cost_ + lp_.objective() * scale_;
}

std::vector<ColumnUse> Residual::solution() const {
    std::vector<ColumnUse> uses;
    for (const auto& [column, amount] : lp_.solution()) uses.push_back({columns_[lp_.tag(column)], amount});
    return uses;
}

std::vector<double> Residual::prices() const {
    std::vector<double> prices(left_.size(), 0);
    for (std::size_t part = 0; part < left_.size(); ++part) {
        if (left_[part] > 0) prices[part] = lp_.dual(row_of_[part]) * scale_;
    }
    return prices;
}

std::vector<double> Residual::tally_values() const {
    std::vector<double> values(tallies_.size(), 0);
    for (const auto& [column, amount] : lp_.solution()) {
        for (std::size_t tally = 0; tally < tallies_.size(); ++tally) {
            if (counts_supply(tallies_[tally], columns_[lp_.tag(column)]->supply)) values[tally] += amount;
        }
    }
    return values;
}

double Residual::tally_dual(int tally) const {
    return (lp_.dual(2 * tally) - lp_.dual(2 * tally + 1)) * scale_;
}

std::optional<Duals> Residual::solve(Budget& budget) {
    const Stopwatch stopwatch{search_->journal, Activity::lp};
    if (lp_.columns() > 7 * lp_.rows() + 100) lp_.prune(3 * lp_.rows() + 50);
    if (!lp_.solve(budget)) return std::nullopt;
    Duals duals{prices()};
    for (const Purchase& purchase : search_->purchases) duals.thresholds.push_back(purchase.cost);
    for (int tally = 0; tally < std::ssize(tallies_); ++tally) {
        for (int supply = tallies_[tally].first_supply; supply < tallies_[tally].end_supply; ++supply) {
            duals.thresholds[supply] -= tally_dual(tally);
        }
    }
    // Below the LP's own tolerance a new column would never enter, and would be found again.
    for (double& threshold : duals.thresholds) threshold += 3e-9 * scale_;
    return duals;
}

bool Residual::add(SuppliedPattern pattern) {
    seed(column_of(std::move(pattern)));
    return true;
}

/// Farley's bound, with the tallies of one supply as limits and the others priced at their duals.
bool Residual::learn(std::span<const double> prices, std::span<const double> bounds) {
    double need = 0;
    Count pieces = 0;
    for (std::size_t part = 0; part < left_.size(); ++part) {
        need += prices[part] * static_cast<double>(left_[part]);
        pieces += left_[part];
    }
    std::vector<Purchase> purchases = search_->purchases;
    for (std::size_t supply = 0; supply < purchases.size(); ++supply) {
        purchases[supply].value = std::min(bounds[supply], need);
        purchases[supply].most = pieces;
    }
    double constant = fixed_cost_;
    for (int n = 0; n < std::ssize(tallies_); ++n) {
        const Tally& tally = tallies_[n];
        const bool alone = tally.end_supply - tally.first_supply == 1;
        const double dual = alone ? 0 : tally_dual(n);
        constant += dual * static_cast<double>(dual > 0 ? tally.least : tally.most);
        for (int supply = tally.first_supply; supply < tally.end_supply; ++supply) {
            Purchase& purchase = purchases[supply];
            purchase.cost -= dual;
            purchase.most = std::min(purchase.most, tally.most);
            if (alone) purchase.least = std::min(tally.least, purchase.most);
        }
    }
    const double bound = constant + fractional_cover(std::move(purchases), need);
    if (bound > bound_) {
        bound_ = bound;
        if (is_root_) search_->raise_bound(bound, "column generation");
    }
    return bound_ <= target();
}

}  // namespace cutbridge
