#include "planner/columns/roll_bound.hpp"

#include <algorithm>
#include <map>

#include "planner/columns/blanks.hpp"

namespace cutbridge::planner {
namespace {

struct RollBoundParameters {
    Work step_work = 30 * work_per_ms;
    int rows_per_round = 20;
    int columns_per_row = 5;
    int most_stalls = 200;
    /// A row must beat its cost by this share, and yields are raised by this one against rounding.
    double least_gain = 1e-7;
    double rounding = 1e-11;
};
constexpr RollBoundParameters roll_bounding;

}  // namespace

RollBound::RollBound(SearchContext& search) : SearchMethod{search} {
    const Job& job = search.job;
    const std::vector<int> limits = pattern_limits(job, search.formulation.useful);
    for (int stock = 0; stock < search.formulation.stocks(); ++stock) {
        if (!job.stock[stock].roll) continue;
        const StockBlank& own = search.pricer.blank(stock);
        Roll& roll = rolls_.emplace_back(Roll{stock, {.capacity = own.blank.width}});
        for (const OrientedPart& piece : oriented_parts_of(own.blank)) {
            const int part = own.parts[piece.part];
            const Length length =
                piece.length * own.blank.grid + std::min<Length>(0, overhead_of(job, stock));
            roll.across.items.push_back({piece.width, 0, limits[part]});
            roll.pieces.emplace_back(part, in_units(length, job.unit()));
            scale_ = std::max(scale_, roll.pieces.back().second * static_cast<double>(search.demand[part]));
        }
        dearest_ =
            std::max(dearest_, search.formulation.variable(search.formulation.length_used(stock)).cost);
    }
}

BarFills RollBound::best_rows(Roll& roll, std::span<const double> prices, double threshold) {
    for (std::size_t n = 0; n < roll.pieces.size(); ++n)
        roll.across.items[n].price = prices[roll.pieces[n].first] / roll.pieces[n].second;
    roll.across.threshold = threshold;
    roll.across.wanted = roll_bounding.rows_per_round;
    BarFills rows = knapsack_.solve(roll.across);
    search_.budget.spend(rows.work);
    return rows;
}

void RollBound::add_cuts(std::span<const double> prices) {
    const Formulation& formulation = search_.formulation;
    // First the usual cuts, by the most that a whole bar, sheet or roll yields.
    const Duals duals{{prices.begin(), prices.end()}, std::vector<double>(search_.purchases.size())};
    std::vector<double> bounds =
        search_.pricer
            .price(duals, pattern_limits(search_.job, formulation.useful), Effort::quick, search_.budget, 1)
            .bounds;
    search_.benders.add_cuts(prices, bounds);

    const Materials materials{search_.job};
    std::vector<Row> cuts(materials.count, Row{.upper = 0});
    const double dearest = std::ranges::max(prices);
    if (dearest <= 0) return;
    for (int part = 0; part < formulation.parts(); ++part)
        cuts[materials.of_part[part]].terms.push_back({part, prices[part] / dearest});
    std::vector<double> of_sheets(formulation.stocks());
    for (std::size_t supply = 0; supply < bounds.size(); ++supply) {
        double& most = of_sheets[search_.pricer.supplies()[supply].stock];
        most = std::max(most, bounds[supply]);
    }
    const double factor = -(1 + roll_bounding.rounding) / dearest;
    for (int stock = 0; stock < formulation.stocks(); ++stock) {
        if (!search_.job.stock[stock].roll)
            cuts[materials.of_stock[stock]].terms.push_back(
                {formulation.used(stock), factor * of_sheets[stock]});
    }
    for (Roll& roll : rolls_) {
        const double per_length = factor * best_rows(roll, prices, 0).bound;
        const double idle =
            in_units(std::max<Length>(0, overhead_of(search_.job, roll.stock)), search_.job.unit());
        std::vector<Term>& terms = cuts[materials.of_stock[roll.stock]].terms;
        terms.push_back({formulation.length_used(roll.stock), per_length});
        terms.push_back({formulation.used(roll.stock), -per_length * idle});
    }
    for (Row& cut : cuts) {
        std::erase_if(cut.terms, [](const Term& term) { return term.coefficient == 0; });
        if (!cut.terms.empty()) search_.benders.add_cut(std::move(cut));
    }
    search_.bound_by_benders({});
}

bool RollBound::add_columns(std::vector<double>& prices) {
    const Formulation& formulation = search_.formulation;
    const auto wanted = [&](int part) {
        return static_cast<double>(std::max<Count>(1, search_.demand[part]));
    };
    for (int part = 0; part < formulation.parts(); ++part)
        prices[part] = lp_->dual(part) * scale_ / wanted(part);
    bool added = false;
    for (Roll& roll : rolls_) {
        const double cost =
            std::max(0.0, formulation.variable(formulation.length_used(roll.stock)).cost) / dearest_;
        for (const Yield& row : best_rows(roll, prices, cost + roll_bounding.least_gain).fills) {
            std::map<int, double> shares;
            for (const auto& [item, pieces] : row) {
                const auto [part, length] = roll.pieces[item];
                shares[part] += pieces * scale_ / (length * wanted(part));
            }
            std::vector<Lp::Entry> entries;
            entries.reserve(shares.size());
            for (const auto& [part, share] : shares) entries.push_back({part, share});
            lp_->add_column(cost, entries, 0);
            added = true;
        }
    }
    return added || (lp_->is_short() && lp_->raise_penalty());
}

bool RollBound::step() {
    if (!lp_) {
        add_cuts(search_.area);
        std::vector<double> needs(search_.demand.size());
        for (const Roll& roll : rolls_) {
            for (const auto& [part, length] : roll.pieces) needs[part] = search_.demand[part] > 0 ? 1 : 0;
        }
        lp_ = make_lp(needs, {});
        return dearest_ > 0 && scale_ > 0;
    }

    std::vector<double> prices(search_.demand.size());
    bool goes_on = true;
    const Work end = search_.budget.spent() + roll_bounding.step_work;
    while (goes_on && search_.budget.spent() < end && lp_->solve(search_.budget) == Lp::Status::optimal) {
        const double before = lp_->objective();
        goes_on = add_columns(prices);
        stalls_ = before < last_value_ - roll_bounding.least_gain * before ? 0 : stalls_ + 1;
        last_value_ = before;
        goes_on = goes_on && stalls_ < roll_bounding.most_stalls;
        lp_->prune(roll_bounding.columns_per_row * lp_->rows() +
                   2 * roll_bounding.rows_per_round * static_cast<int>(rolls_.size()));
    }
    add_cuts(prices);
    return goes_on;
}

}  // namespace cutbridge::planner
