#include "planner/search/sequential.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "generators/layouts.hpp"
#include "generators/shelves.hpp"
#include "planner/search/fills.hpp"

namespace cutbridge {
namespace {

/// Of more kinds of stock than this, only the cheapest for their size are tried for the next pattern.
constexpr std::size_t stocks_at_once = 6;

/// A plan in the making.
struct Sequence {
    Sequence(Search& owner, const Cutting& fixed) : search{owner}, left{owner.demand} {
        const std::vector<Count> made = pieces_made(search.job, fixed);
        for (std::size_t part = 0; part < left.size(); ++part) {
            left[part] = std::max<Count>(0, left[part] - made[part]);
            pieces_left += left[part];
        }
        const std::vector<Count> used = stock_used(search.job, fixed);
        for (std::size_t stock = 0; stock < used.size(); ++stock) {
            stock_left.push_back(std::max<Count>(
                0, search.job.stock[stock].available.value_or(2 * search.pieces) - used[stock]));
            stock_order.push_back(static_cast<int>(stock));
        }
        std::ranges::stable_sort(stock_order, {}, [&](int stock) {
            return std::pair{search.job.stock[stock].cost / (search.capacity(stock) + 1e-30),
                             -search.capacity(stock)};
        });
    }

    /// Cuts the candidate that gives most value for its cost as often as it is wanted. False if all are
    /// empty.
    bool cut_best(std::vector<SuppliedPattern>& candidates, std::span<const double> values) {
        SuppliedPattern* best = nullptr;
        std::pair<double, double> best_merit{0, 0};
        for (SuppliedPattern& candidate : candidates) {
            const double value = value_of(candidate.pieces, values);
            const double cost = search.purchases[candidate.supply].cost;
            const std::pair merit{cost > 0 ? value / cost : HUGE_VAL,
                                  value / search.capacity(candidate.stock)};
            if (value > 0 && merit > best_merit) std::tie(best, best_merit) = std::pair{&candidate, merit};
        }
        if (!best) return false;
        const Yield yield = yield_of(best->pieces);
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
    template <class Fill>
    void fill_with(const char* name, Fill fill) {
        std::vector<int> useful = stock_order;
        std::vector<SuppliedPattern> candidates;
        do {
            candidates.clear();
            for (auto stock = useful.begin();
                 pieces_left > 0 && stock != useful.end() && candidates.size() < stocks_at_once;) {
                const Pattern pattern{*stock, stock_left[*stock] > 0 ? fill(*stock) : Layout{}, {name}};
                if (!pattern.pieces.empty())
                    candidates.push_back({pattern, search.pricer.supply_of(pattern)});
                stock = pattern.pieces.empty() ? useful.erase(stock) : stock + 1;
            }
        } while (cut_best(candidates, search.area));
    }

    /// Does nothing where there is no quicker way than pricing: for one-group sheets and for tiny pieces.
    void fill_quickly() {
        if (BarFiller::suits(search)) {
            BarFiller filler{search};
            fill_with("exact fill", [&](int stock) { return filler.fill(stock, left); });
        } else if (search.pieces_per_sheet <= 300 &&
                   (!search.is_sheet() || search.job.saw.family != Family::one_group)) {
            GreedyFiller filler{search};
            fill_with("greedy fill", [&](int stock) { return filler.fill(stock, left); });
        }
    }

    void fill_by_pricing(std::span<const double> values) {
        Duals duals{{values.begin(), values.end()}};
        std::vector<int> useful = stock_order;
        while (pieces_left > 0 && !search.budget.over()) {
            std::erase_if(useful, [&](int stock) { return stock_left[stock] == 0; });
            if (useful.empty()) return;
            const auto asked = useful.begin() + std::min(stocks_at_once, useful.size());
            duals.thresholds.clear();
            for (const Supply& supply : search.pricer.supplies()) {
                duals.thresholds.push_back(
                    std::find(useful.begin(), asked, supply.stock) != asked ? 0 : HUGE_VAL);
            }
            Quote quote = search.pricer.price(duals, search.limits(left), Effort::quick, search.budget, 1);
            const auto is_useless = [&](int stock) {
                return std::ranges::count(quote.patterns, stock, &Pattern::stock) == 0;
            };
            useful.erase(std::remove_if(useful.begin(), asked, is_useless), asked);
            cut_best(quote.patterns, values);
        }
    }

    /// Far poorer than pricing, but it takes next to no time and suits every saw.
    void fill_with_shelves() {
        std::map<int, Shelves> shelves;
        fill_with("shelves", [&](int stock) {
            const StockBlank& blank = search.blanks[stock];
            return blank.to_job(
                shelves.try_emplace(stock, blank.blank).first->second.fill(search.limits(left)));
        });
    }

    /// The last resort, which finds a place between defects if there is one: each part on sheets of its own.
    void fill_part_by_part() {
        for (int part = 0; part < std::ssize(left); ++part) {
            const Count most = search.job.parts[part].max_per_sheet.value_or(max_pieces_per_pattern);
            if (left[part] == 0) continue;
            fill_with("one part", [&](int stock) {
                const StockBlank& blank = search.blanks[stock];
                return blank.to_job(grid_of(blank.blank, part, static_cast<int>(std::min(most, left[part]))));
            });
        }
    }

    Search& search;
    std::vector<Count> left;
    std::vector<Count> stock_left;
    std::vector<int> stock_order;
    Count pieces_left = 0;
    Cutting cutting;
};

}  // namespace

void first_plan(Search& search) {
    Sequence sequence{search, {}};
    sequence.fill_quickly();
    sequence.fill_by_pricing(search.area);
    sequence.fill_with_shelves();
    sequence.fill_part_by_part();
    search.offer(std::move(sequence.cutting), "quick fill");
}

ValueCorrection::ValueCorrection(Search& search, Cutting fixed, std::span<const double> prices)
    : search_{search}, fixed_{std::move(fixed)} {
    // Large pieces are a little harder to place than their area says.
    const double exponent = 1 + 0.06 * search.random.fraction();
    double by_area = 0;
    double by_price = 0;
    for (std::size_t part = 0; part < search.area.size(); ++part) {
        worth_.push_back(std::pow(search.area[part], exponent));
        by_area += worth_[part] * static_cast<double>(search.demand[part]);
        if (!prices.empty()) by_price += prices[part] * static_cast<double>(search.demand[part]);
    }
    for (std::size_t part = 0; by_price > 0 && part < worth_.size(); ++part) {
        worth_[part] += 0.8 * (prices[part] * by_area / by_price - worth_[part]);
    }
    values_ = worth_;
}

std::optional<Cutting> ValueCorrection::build_plan() {
    Sequence sequence{search_, fixed_};
    const std::vector<Count> wanted = sequence.left;
    sequence.fill_by_pricing(values_);
    // A large job may have time for only a part of one plan, which is still better than none of it.
    if (sequence.pieces_left > 0 && search_.budget.over()) {
        sequence.fill_quickly();
        sequence.fill_with_shelves();
    }

    const auto density = [&](const Pattern& pattern) {
        return value_of(pattern.pieces, worth_) / search_.capacity(pattern.stock);
    };
    double best_density = 0;
    for (const Pattern& pattern : sequence.cutting) best_density = std::max(best_density, density(pattern));
    std::vector<double> burden(values_.size(), 0);
    for (const PlannedPattern& planned : sequence.cutting) {
        const double each =
            static_cast<double>(planned.count) / std::max(density(planned) / best_density, 0.7);
        for (const Piece& piece : planned.pieces) burden[piece.part] += each;
    }
    for (std::size_t part = 0; part < values_.size(); ++part) {
        if (wanted[part] == 0) continue;
        const double share =
            (burden[part] + 2 * static_cast<double>(sequence.left[part])) / static_cast<double>(wanted[part]);
        values_[part] += 0.4 * search_.random.fraction() * (worth_[part] * share - values_[part]);
    }
    if (sequence.pieces_left > 0) return std::nullopt;
    sequence.cutting.insert(sequence.cutting.begin(), fixed_.begin(), fixed_.end());
    search_.offer(sequence.cutting, "value correction");
    return std::move(sequence.cutting);
}

}  // namespace cutbridge
