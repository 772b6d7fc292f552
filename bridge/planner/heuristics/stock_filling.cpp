#include "planner/heuristics/stock_filling.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

#include "planner/columns/blanks.hpp"
#include "planner/columns/pricing.hpp"

namespace cutbridge::planner {
namespace {

struct FillingParameters {
    int most_released = 4;
    /// A piece is priced at its worth to a power of up to 1 plus `favour_for_large`, times up to 1 plus
    /// `noise`.
    double favour_for_large = 0.1;
    double noise = 0.06;
    /// A piece that must be made is priced above the densest other by up to this share.
    double most_premium = 0.5;
};
constexpr FillingParameters stock_filling;

}  // namespace

bool StockFilling::supports(const SearchContext& search) {
    const Formulation& formulation = search.formulation;
    const auto variables = std::span{formulation.program.variables};
    const auto earns = [](const Variable& variable) { return variable.cost < 0; };
    const auto is_free = [](const Variable& variable) { return variable.cost == 0; };
    return std::ranges::any_of(variables.first(formulation.parts()), earns) &&
           std::ranges::all_of(variables.subspan(formulation.parts()), is_free);
}

void StockFilling::fill(Cutting& cutting) {
    const Formulation& formulation = search_.formulation;
    Random& random = search_.random;
    std::vector<Count> made = pieces_made(search_.job, cutting);
    std::vector<Count> used = stock_used(search_.job, cutting);

    double density = 0;
    for (int part = 0; part < formulation.parts(); ++part)
        density = std::max(density, -formulation.variable(part).cost / search_.area[part]);
    const double exponent = stock_filling.favour_for_large * random.fraction() * random.fraction();
    const double noise = stock_filling.noise * random.fraction();
    const double premium = 1 + noise + stock_filling.most_premium * random.fraction();

    Duals duals{std::vector<double>(made.size()), std::vector<double>(search_.purchases.size())};
    std::vector<Count> room(made.size());
    while (!search_.budget.over()) {
        for (int part = 0; part < formulation.parts(); ++part) {
            const double worth = made[part] < search_.demand[part]
                                     ? premium * density * search_.area[part]
                                     : std::max(0.0, -formulation.variable(part).cost);
            duals.prices[part] =
                worth * std::pow(search_.area[part], exponent) * (1 + noise * random.fraction());
            room[part] = formulation.useful[part] - made[part];
        }
        for (std::size_t supply = 0; supply < search_.purchases.size(); ++supply)
            duals.thresholds[supply] =
                used[search_.pricer.supplies()[supply].stock] < search_.purchases[supply].most ? 0 : infinity;
        search_.budget.spend(50 * std::ssize(made));
        const Quote quote =
            price(search_, duals, pattern_limits(search_.job, room), Effort::quick, search_.budget, 1);
        if (quote.columns.empty()) return;
        const Column& best = *std::ranges::max_element(quote.columns, {}, [&](const Column& column) {
            return worth_of(column, duals.prices) / search_.capacity[column.stock];
        });
        Count copies = search_.purchases[best.supply].most - used[best.stock];
        for (const auto& [part, pieces] : best.yield) copies = std::min(copies, room[part] / pieces);
        for (const auto& [part, pieces] : best.yield) made[part] += copies * pieces;
        used[best.stock] += copies;
        cutting.push_back({static_cast<const Pattern&>(best), copies});
    }
}

bool StockFilling::step() {
    const bool is_first = objective_ == infinity;
    if (search_.incumbent.objective < objective_) {
        plan_ = *search_.incumbent.cutting;
        objective_ = search_.incumbent.objective;
    }
    Cutting cutting = plan_;
    for (int n = is_first ? 0 : search_.random.between(1, stock_filling.most_released);
         n > 0 && !cutting.empty(); --n) {
        const auto run = cutting.begin() + search_.random.below(cutting.size());
        if (--run->count == 0) cutting.erase(run);
    }
    fill(cutting);
    if (Offered offered = search_.offer(cutting); offered.plan && offered.objective <= objective_) {
        plan_ = std::move(*offered.plan);
        objective_ = offered.objective;
    }
    return true;
}

}  // namespace cutbridge::planner
