#include "planner/finishing/shadow_prices.hpp"

#include <algorithm>
#include <vector>

#include "planner/columns/benders_master.hpp"
#include "planner/columns/pricer.hpp"
#include "solver/links.hpp"

namespace cutbridge::planner {
namespace {

/// The most that a pattern of each supply is worth. That is its threshold, or for stock that the search had
/// none of, what the generators say.
std::vector<double> worth_of_supplies(const Formulation& formulation, const Duals& duals,
                                      const Options& options, Budget& budget) {
    std::vector<double> worth = duals.thresholds;
    if (std::ranges::count(worth, infinity) == 0) return worth;
    Duals unknown = duals;
    for (double& threshold : unknown.thresholds) threshold = threshold == infinity ? 0 : infinity;
    Journal quiet;
    const Quote quote =
        Pricer{formulation.job, options, quiet, formulation.counts_complex, formulation.limits}.price(
            unknown, pattern_limits(formulation.job, formulation.useful), Effort::quick, budget, 1);
    std::ranges::replace(worth, infinity, 0);
    for (const Column& column : quote.columns)
        worth[column.supply] = std::max(worth[column.supply], worth_of(column, duals.prices));
    return worth;
}

}  // namespace

ShadowPrices shadow_prices(const CompiledModel& model, const Relaxation& relaxation, const Options& options,
                           Budget& budget) {
    const Formulation& formulation = model.formulation;
    if (formulation.expansion) return {};
    const Program& named = model.named;
    // A row on one variable is a bound here, and its dual is then the variable's reduced cost.
    Program program{.variables = named.variables,
                    .rows = pricing_cuts(formulation, relaxation.duals.prices,
                                         worth_of_supplies(formulation, relaxation.duals, options, budget))};
    const std::size_t cuts = program.rows.size();
    for (int stock = 0; formulation.counts_complex && stock < formulation.stocks(); ++stock)
        program.rows.push_back(
            {.upper = 0, .terms = {{formulation.complex_used(stock), 1}, {formulation.used(stock), -1}}});
    std::vector<int> place;
    for (const Row& row : named.rows) {
        place.push_back(row.terms.size() == 1 ? -1 : static_cast<int>(program.rows.size()));
        if (place.back() < 0) {
            narrow(program.variables[row.terms[0].variable], row.lower, row.upper, row.terms[0].coefficient);
        } else {
            program.rows.push_back(row);
        }
    }
    const Solved solved = GlpkProblem{program}.solve_lp({.work = 200 * work_per_ms});
    if (solved.status != SolveStatus::optimal) return {};

    const auto dual_of = [&](int row, int variable) {
        if (place[row] < 0) return solved.reduced_costs[variable];
        // The row may be written either way round, or in other units than pieces and sheets.
        const std::vector<Term>& terms = named.rows[row].terms;
        const auto own = std::ranges::find(terms, variable, &Term::variable);
        return solved.duals[place[row]] * (own == terms.end() ? 1 : own->coefficient);
    };
    // Without a demand row, a part's price is that of the stock which a piece takes up.
    ShadowPrices prices{std::vector<double>(formulation.parts())};
    for (std::size_t cut = 0; cut < cuts; ++cut) {
        for (const auto& [variable, coefficient] : program.rows[cut].terms) {
            if (variable < formulation.parts()) prices.parts[variable] = 0 - solved.duals[cut] * coefficient;
        }
    }
    const std::vector<int> demand = rows_by_part(named, "demand", formulation.job);
    for (int part = 0; part < formulation.parts(); ++part) {
        if (demand[part] >= 0) prices.parts[part] = dual_of(demand[part], part) + 0.0;
    }
    const std::vector<int> availability = rows_by_stock(named, "availability", formulation.job);
    for (int stock = 0; stock < formulation.stocks(); ++stock) {
        const int row = availability[stock];
        const int used = formulation.used(stock);
        const bool is_outdone =
            row >= 0 && place[row] < 0 &&
            named.rows[row].upper / named.rows[row].terms[0].coefficient >= program.variables[used].upper + 1;
        prices.stock.push_back(row < 0 || is_outdone ? 0 : std::max(0.0, -dual_of(row, used)));
    }
    return prices;
}

}  // namespace cutbridge::planner
