#include "planner/heuristics/sequential_plan.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>
#include <utility>

#include "generators/layouts.hpp"
#include "generators/shelves.hpp"
#include "plan/verifier.hpp"
#include "planner/heuristics/fills.hpp"

namespace cutbridge::planner {
namespace {

struct SequentialParameters {
    /// Of more kinds of stock than this, only the cheapest for their size are tried for the next pattern.
    std::size_t stocks_at_once = 6;
    /// With more pieces on a sheet, a greedy cut tree is slower than pricing.
    double most_greedy_pieces = 300;
};
constexpr SequentialParameters sequential;

}  // namespace

SequentialPlan::SequentialPlan(SearchContext& owner, const Cutting& fixed)
    : search{owner}, left{owner.demand} {
    const std::vector<Count> made = pieces_made(search.job, fixed);
    for (std::size_t part = 0; part < left.size(); ++part) {
        left[part] = std::max<Count>(0, left[part] - made[part]);
        pieces_left += left[part];
    }
    const std::vector<Count> used = stock_used(search.job, fixed);
    for (std::size_t stock = 0; stock < used.size(); ++stock) {
        stock_left.push_back(
            std::max<Count>(0, search.job.stock[stock].available.value_or(2 * search.pieces) - used[stock]));
        stock_order.push_back(static_cast<int>(stock));
    }
    std::ranges::stable_sort(stock_order, {}, [&](int stock) {
        return std::pair{search.job.stock[stock].cost / search.capacity[stock], -search.capacity[stock]};
    });
}

/// Cuts the candidate that gives most value for its cost as often as it is wanted. False if all are
/// empty.
bool SequentialPlan::cut_best(std::vector<Column>& candidates, std::span<const double> values) {
    Column* best = nullptr;
    std::pair<double, double> best_merit{0, 0};
    for (Column& candidate : candidates) {
        const double value = value_of(candidate.pieces, values);
        const double cost = search.purchases[candidate.supply].cost;
        const std::pair merit{cost > 0 ? value / cost : HUGE_VAL, value / search.capacity[candidate.stock]};
        if (value > 0 && merit > best_merit) std::tie(best, best_merit) = std::pair{&candidate, merit};
    }
    if (!best) return false;
    const Yield& yield = best->yield;
    Count copies = stock_left[best->stock];
    for (const auto& [part, pieces] : yield) copies = std::min(copies, left[part] / pieces);
    for (const auto& [part, pieces] : yield) left[part] -= copies * pieces;
    pieces_left -= copies * std::ssize(best->pieces);
    stock_left[best->stock] -= copies;
    cutting.push_back({std::move(*best), copies});
    return true;
}

/// Goes on while `fill(stock)` gives a layout for some stock. It is quick, and without it there would
/// be no plan at all, so it does not heed the budget.
void SequentialPlan::fill_with(const char* name, const std::function<Layout(int)>& fill) {
    std::vector<int> useful = stock_order;
    std::vector<Column> candidates;
    do {
        candidates.clear();
        for (auto stock = useful.begin();
             pieces_left > 0 && stock != useful.end() && candidates.size() < sequential.stocks_at_once;) {
            Pattern pattern{*stock, stock_left[*stock] > 0 ? fill(*stock) : Layout{}, {name}};
            while (search.job.saw.min_scrap > 0 && !pattern.pieces.empty() &&
                   !saw_can_cut(search.job, pattern))
                pattern.pieces.pop_back();
            if (!pattern.pieces.empty()) candidates.push_back(search.pricer.column_of(pattern));
            stock = pattern.pieces.empty() ? useful.erase(stock) : stock + 1;
        }
    } while (cut_best(candidates, search.area));
}

void SequentialPlan::fill_quickly() {
    if (BarFiller::suits(search)) {
        BarFiller filler{search};
        fill_with("exact fill", [&](int stock) { return filler.fill(stock, left); });
    } else if (search.pieces_per_sheet <= sequential.most_greedy_pieces &&
               (!search.is_sheet() || search.job.saw.family != Family::one_group)) {
        GreedyFiller filler{search};
        fill_with("greedy fill", [&](int stock) { return filler.fill(stock, left); });
    }
}

void SequentialPlan::fill_by_pricing(std::span<const double> values, Pricer& pricer) {
    Duals duals{{values.begin(), values.end()}};
    std::vector<int> useful = stock_order;
    while (pieces_left > 0 && !search.budget.over()) {
        std::erase_if(useful, [&](int stock) { return stock_left[stock] == 0; });
        if (useful.empty()) return;
        const auto asked = useful.begin() + std::min(sequential.stocks_at_once, useful.size());
        duals.thresholds.clear();
        for (const Supply& supply : search.pricer.supplies()) {
            duals.thresholds.push_back(std::find(useful.begin(), asked, supply.stock) != asked ? 0
                                                                                               : HUGE_VAL);
        }
        Quote quote = pricer.price(duals, pattern_limits(search.job, left), Effort::quick, search.budget, 1);
        const auto is_useless = [&](int stock) {
            return std::ranges::count(quote.columns, stock, &Pattern::stock) == 0;
        };
        useful.erase(std::remove_if(useful.begin(), asked, is_useless), asked);
        cut_best(quote.columns, values);
    }
}

void SequentialPlan::fill_with_shelves() {
    std::map<int, Shelves> shelves;
    fill_with("shelves", [&](int stock) {
        const StockBlank& blank = search.pricer.blank(stock);
        return blank.to_job(within_limits(
            blank.blank,
            shelves.try_emplace(stock, blank.blank).first->second.fill(pattern_limits(search.job, left))));
    });
}

void SequentialPlan::fill_part_by_part() {
    for (int part = 0; part < std::ssize(left); ++part) {
        const Count most = search.job.parts[part].max_per_sheet.value_or(max_pieces_per_pattern);
        if (left[part] == 0) continue;
        fill_with("one part", [&](int stock) {
            const StockBlank& blank = search.pricer.blank(stock);
            return blank.to_job(within_limits(
                blank.blank, grid_of(blank.blank, part, static_cast<int>(std::min(most, left[part])))));
        });
    }
}

}  // namespace cutbridge::planner
