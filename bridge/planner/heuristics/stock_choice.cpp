#include "planner/heuristics/stock_choice.hpp"

#include <algorithm>
#include <functional>

namespace cutbridge::planner {
namespace {

struct StockChoiceParameters {
    /// With more kinds of stock, what else the allowance buys is not worked out.
    int most_combined_stocks = 10;
    /// The most noise in a rank, as a share of the largest stock.
    double noise = 0.1;
};
constexpr StockChoiceParameters stock_choice;

}  // namespace

/// About the most stock that the allowance buys: what can be spent of it, at the best price for the size.
double StockChoice::capacity_within(double allowance, Work& work) {
    const int stocks = search_.formulation.stocks();
    if (stocks == 1 || stocks > stock_choice.most_combined_stocks || allowance == infinity) return 0;
    const auto [known, is_new] = capacities_.try_emplace(allowance, 0);
    work += is_new ? 5000 : 30;
    if (!is_new) return known->second;
    const double spent =
        std::max(0.0, next_cost_below(search_.purchases, allowance + 20 * margin_of(allowance)));
    for (int stock = 0; stock < stocks; ++stock) {
        if (const double cost = search_.job.stock[stock].cost; cost > 0)
            known->second = std::max(known->second, spent * search_.capacity[stock] / cost);
    }
    return known->second;
}

std::span<const int> StockChoice::ranked(std::span<const Count> used, int part, Work& work) {
    double allowance = search_.target();
    for (std::size_t stock = 0; stock < used.size(); ++stock)
        allowance -= search_.job.stock[stock].cost * static_cast<double>(used[stock]);
    work += 10 + 3 * std::ssize(used);

    ranks_.clear();
    const double noise = stock_choice.noise * search_.random.fraction();
    for (int stock = 0; stock < std::ssize(used); ++stock) {
        const double cost = search_.job.stock[stock].cost;
        if (cost > allowance || used[stock] >= search_.purchases[stock].most ||
            search_.area[part] > search_.capacity[stock] + tolerance.feasibility)
            continue;
        ranks_.emplace_back(search_.capacity[stock] + capacity_within(allowance - cost, work) +
                                noise * search_.random.fraction(),
                            stock);
    }
    std::ranges::sort(ranks_, std::greater{});
    stocks_.clear();
    for (const auto& [rank, stock] : ranks_) stocks_.push_back(stock);
    return stocks_;
}

}  // namespace cutbridge::planner
