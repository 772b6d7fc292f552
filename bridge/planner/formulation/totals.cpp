#include "planner/formulation/totals.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>
#include <utility>

#include "generators/layouts.hpp"
#include "planner/columns/blanks.hpp"
#include "planner/formulation/presolve.hpp"

namespace cutbridge::planner {
namespace {

/// Not limited by the budget, because a plan that is found as the time runs out must still count.
constexpr Work work_to_choose_pieces = 50 * work_per_ms;

/// Moves up to `missing` pieces each to a bar or sheet of `stock`, and returns how many are still missing. A
/// sheet gives up its last piece only if `may_empty` says so for its stock.
Count move_pieces_out(const Job& job, Cutting& cutting, int stock, std::span<const int> fitting,
                      Count missing, const std::vector<bool>& may_empty) {
    const StockBlank blank = blank_of(job, stock);
    for (std::size_t k = 0; k < cutting.size() && missing > 0; ++k) {
        PlannedPattern rest = cutting[k];
        const auto piece = std::ranges::find_if(
            rest.pieces, [&](const Piece& any) { return std::ranges::binary_search(fitting, any.part); });
        if (rest.count == 0 || piece == rest.pieces.end() ||
            (rest.pieces.size() == 1 && !may_empty[rest.stock]))
            continue;
        rest.count = std::min(rest.count, missing);
        missing -= rest.count;
        cutting[k].count -= rest.count;
        cutting.push_back(
            {{stock, blank.to_job(grid_of(blank.blank, blank.shape_of(piece->part), 1)), {"one part"}},
             rest.count});
        rest.pieces.erase(piece);
        cutting.push_back(std::move(rest));
    }
    return missing;
}

/// Spreads pieces until each forced stock is used as often as `totals` says. Stocks that the fewest parts fit
/// choose first, and if they must, they take the last piece of a sheet whose turn is still to come.
Cutting spread_over_forced_stock(const Formulation& formulation, Cutting cutting, const Totals& totals) {
    const Job& job = formulation.job;
    const auto missing_of = [&](int stock) {
        return totals[formulation.used(stock)] - stock_used(job, cutting)[stock];
    };
    std::vector<std::pair<std::vector<int>, int>> forced;
    for (int stock = 0; stock < formulation.stocks(); ++stock) {
        if (formulation.is_forced[stock]) forced.push_back({{}, stock});
    }
    if (std::ranges::none_of(forced, [&](const auto& entry) { return missing_of(entry.second) > 0; }))
        return cutting;
    for (auto& [fitting, stock] : forced) fitting = parts_that_fit(job, stock);
    std::ranges::stable_sort(forced, {}, [](const auto& entry) { return entry.first.size(); });

    std::vector<bool> is_free = formulation.is_forced;
    is_free.flip();
    std::vector<bool> is_unserved(is_free.size(), true);
    for (const auto& [fitting, stock] : forced) {
        is_unserved[stock] = false;
        const Count missing = move_pieces_out(job, cutting, stock, fitting, missing_of(stock), is_free);
        move_pieces_out(job, cutting, stock, fitting, missing, is_unserved);
        cutting = merged(job, std::move(cutting));
    }
    return cutting;
}

}  // namespace

void add_run(const Formulation& formulation, const Pattern& pattern, Count count, Totals& totals) {
    const int stock = pattern.stock;
    if (formulation.counts_lengths()) {
        Count& length = totals[formulation.length_used(stock)];
        length = static_cast<Count>(
            std::min<__int128>(length + static_cast<__int128>(formulation.length_of(pattern)) * count,
                               std::numeric_limits<Count>::max()));
    }
    if (!formulation.counts_runs()) return;
    ++totals[formulation.runs(stock)];
    totals[formulation.cycles(stock)] += formulation.run_rules[stock].cycles(count);
}

Totals totals_of(const Formulation& formulation, const Cutting& cutting) {
    Totals totals = pieces_made(formulation.job, cutting);
    totals.resize(formulation.first_own());
    for (const PlannedPattern& run : cutting) {
        totals[formulation.used(run.stock)] += run.count;
        if (formulation.counts_complex && is_complex(formulation.job, run))
            totals[formulation.complex_used(run.stock)] += run.count;
        add_run(formulation, run, run.count, totals);
    }
    return totals;
}

double step_of(const Formulation& formulation) {
    if (!formulation.counts_lengths()) return objective_step(formulation.program);
    Program in_steps{.variables = formulation.program.variables};
    for (int stock = 0; stock < formulation.stocks(); ++stock)
        in_steps.variables[formulation.length_used(stock)] = {
            .integer = true, .cost = formulation.cost_of_length(stock, formulation.length_unit)};
    std::erase_if(in_steps.variables, [](const Variable& variable) { return variable.cost == 0; });
    // The price of a roll over its length is seldom a short decimal.
    const bool is_alone = in_steps.variables.size() == 1 && in_steps.variables[0].integer;
    return is_alone ? std::abs(in_steps.variables[0].cost) : objective_step(in_steps);
}

std::optional<double> objective_at(const Formulation& formulation, const Program& program,
                                   const Totals& totals, Budget& budget) {
    const bool has_own_variables = program.variables.size() > totals.size();
    long double objective = program.constant;
    long double size = std::abs(objective);
    std::vector<std::optional<double>> values(program.variables.size());
    for (int j = 0; j < std::ssize(totals); ++j) {
        const Variable& variable = program.variables[j];
        const double value =
            values[j].emplace(j < formulation.first_length() ? static_cast<double>(totals[j])
                                                             : in_units(totals[j], formulation.job.unit()));
        if (value < variable.lower || value > variable.upper) return std::nullopt;
        objective += static_cast<long double>(variable.cost) * value;
        size += std::abs(variable.cost * value);
    }
    if (!program.rows.empty() || has_own_variables) {
        constexpr double least_seconds = 0.1;
        const Clock::time_point start = Clock::now();
        const Verdict verdict = judge_completed(
            program, values, {.explains = false, .seconds = budget.seconds_left() + least_seconds});
        budget.spend(verdict.work + 500 * std::ssize(program.rows) + 30 * std::ssize(program.variables));
        if (verdict.interrupted) budget.mark_cut_short();
        if (verdict.refusal) return std::nullopt;
        budget.reserve_for_verdict(seconds_since(start));
        if (has_own_variables) objective = verdict.objective;
    }
    // Waste is a difference of large sums, and a plan without any must compare equal to another.
    constexpr double rounding = 1e-15;
    return std::abs(objective) <= rounding * size ? 0 : static_cast<double>(objective);
}

std::optional<Cutting> with_chosen_pieces(const Formulation& formulation, const Cutting& cutting,
                                          Budget& budget) {
    const Totals totals = totals_of(formulation, cutting);
    std::vector<Count> made;
    bool has_choice = false;
    for (int part = 0; part < formulation.parts(); ++part) {
        made.push_back(count_of(formulation.variable(part).lower));
        if (totals[part] < made[part]) return std::nullopt;
        has_choice = has_choice || std::min(totals[part], formulation.useful[part]) > made[part];
    }
    if (has_choice) {
        Program program = formulation.program;
        for (int j = 0; j < formulation.first_run(); ++j) {  // Leaving pieces off may make a sheet plain, so
                                                             // too many complex ones are no reason to give up
            // here.
            Variable& variable = program.variables[j];
            narrow(variable, 0, static_cast<double>(totals[j]));
            if (j >= formulation.complex_used(0)) {
                variable.lower = std::max(variable.lower, variable.upper);
            } else if (j >= formulation.used(0)) {
                narrow(variable, static_cast<double>(totals[j]), infinity);
            }
        }
        budget.spend(200 * std::ssize(totals) + 600 * std::ssize(program.rows));
        // Where only the total over several kinds is fixed, it takes propagation to see that there is no
        // choice.
        if (formulation.expansion && !presolve(program, {})) return std::nullopt;
        const Solved solved = solve_simplified(std::move(program), {.work = work_to_choose_pieces});
        budget.spend(solved.work);
        if (!solved.has_solution()) return std::nullopt;
        for (int part = 0; part < formulation.parts(); ++part) made[part] = count_of(solved.values[part]);
    }
    return spread_over_forced_stock(formulation, without_surplus(cutting, made), totals);
}

}  // namespace cutbridge::planner
