#include "planner/columns/master_rows.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include "planner/formulation/presolve.hpp"

namespace cutbridge::planner {
namespace {

/// The amounts that make up a count each carry a little of the LP's perturbation.
constexpr double count_tolerance = 5 * tolerance.whole;

/// The total first, since branching on it does most.
std::vector<Aggregate> stock_counts(const SearchContext& search,
                                    const std::vector<std::vector<int>>& supplies_of_variable) {
    const Formulation& formulation = search.formulation;
    const auto most = formulation.is_covering ? static_cast<double>(search.pieces) : infinity;
    const auto count_of_variables = [&](std::vector<int> variables) {
        Aggregate count{.variables = std::move(variables), .tolerance = count_tolerance};
        for (const int j : count.variables) {
            count.supplies.insert(count.supplies.end(), supplies_of_variable[j].begin(),
                                  supplies_of_variable[j].end());
            count.lower += formulation.variable(j).lower;
            count.upper = std::min(most, count.upper + formulation.variable(j).upper);
        }
        return count;
    };

    const Materials materials{search.job};
    std::vector<std::vector<int>> groups(1 + materials.count);
    for (int stock = 0; stock < formulation.stocks(); ++stock) {
        for (const int group : {0, 1 + materials.of_stock[stock]})
            groups[group].push_back(formulation.used(stock));
    }
    groups.erase(std::unique(groups.begin(), groups.end()), groups.end());
    std::vector<Aggregate> counts;
    for (std::vector<int>& group : groups) {
        if (group.size() > 1) counts.push_back(count_of_variables(std::move(group)));
    }
    for (const auto& [stock, complex] : search.pricer.supplies()) {
        Aggregate count =
            count_of_variables({complex ? formulation.complex_used(stock) : formulation.used(stock)});
        if (!formulation.is_covering || search.purchases.size() > 1 || count.upper < most)
            counts.push_back(std::move(count));
    }
    return counts;
}

/// What to divide a row by, so that a shortfall of 1 is about one sheet, or else one piece.
double row_scale(const Formulation& formulation, const Row& row) {
    double of_stock = 0;
    double of_parts = 0;
    double of_own = infinity;
    for (const auto& [variable, coefficient] : row.terms) {
        const double size = std::abs(coefficient);
        if (variable >= formulation.first_run()) {
            of_own = std::min(of_own, size);
        } else {
            double& largest = variable < formulation.parts() ? of_parts : of_stock;
            largest = std::max(largest, size);
        }
    }
    return of_stock > 0 ? of_stock : of_parts > 0 ? of_parts : of_own;
}

}  // namespace

MasterRows::MasterRows(const SearchContext& search) : of_supply(search.purchases.size()) {
    const Formulation& formulation = search.formulation;
    const Program& program = formulation.program;
    std::vector<std::vector<int>> supplies_of_variable(program.variables.size());
    for (int supply = 0; supply < std::ssize(of_supply); ++supply) {
        const auto [stock, complex] = search.pricer.supplies()[supply];
        supplies_of_variable[formulation.used(stock)].push_back(supply);
        if (complex) supplies_of_variable[formulation.complex_used(stock)].push_back(supply);
    }
    std::vector<int> lp_variable(program.variables.size(), -1);
    for (int j = 0; j < std::ssize(program.variables); ++j) {
        const Variable& variable = program.variables[j];
        if (is_fixed(variable) || (j >= formulation.parts() && j < formulation.first_run())) continue;
        lp_variable[j] = static_cast<int>(variables.size());
        variables.push_back({variable.lower, variable.upper, variable.cost / search.cost_scale()});
        variable_indexes.push_back(j);
    }

    const auto add_row = [&](std::span<const Term> terms, double factor, double limit) {
        const int row = static_cast<int>(needs.size());
        needs.push_back(factor * limit);
        const auto add = [row](std::vector<Lp::Entry>& entries, double value) {
            if (entries.empty() || entries.back().row != row) entries.push_back({row, 0});
            entries.back().value += value;
        };
        for (const auto& [j, coefficient] : terms) {
            if (lp_variable[j] >= 0) add(variables[lp_variable[j]].entries, factor * coefficient);
            for (const int supply : supplies_of_variable[j]) add(of_supply[supply], factor * coefficient);
        }
    };
    std::vector<Aggregate> counts = stock_counts(search, supplies_of_variable);
    for (Aggregate& count : counts) {
        std::vector<Term> terms;
        for (const int j : count.variables) terms.push_back({j, 1});
        count.row = static_cast<int>(needs.size());
        add_row(terms, 1, count.lower);
        add_row(terms, -1, count.upper);
    }
    for (const Row& row : program.rows) {
        const double scale = row_scale(formulation, row);
        const auto is_stock = [&](const Term& term) { return !supplies_of_variable[term.variable].empty(); };
        const auto is_run = [&](const Term& term) {
            return term.variable >= formulation.first_run() && term.variable < formulation.first_own();
        };
        if ((std::isinf(row.lower) || std::isinf(row.upper)) && std::ranges::any_of(row.terms, is_stock) &&
            std::ranges::none_of(row.terms, is_run))
            stock_rows.push_back(static_cast<int>(needs.size()));
        if (row.lower > -infinity) add_row(row.terms, 1 / scale, row.lower);
        if (row.upper < infinity) add_row(row.terms, -1 / scale, row.upper);
    }

    for (int j = formulation.first_own(); j < std::ssize(program.variables); ++j) {
        if (lp_variable[j] < 0 || !program.variables[j].integer) continue;
        const Lp::BoundedVariable& own = variables[lp_variable[j]];
        double largest = 1;
        for (const Lp::Entry& entry : own.entries) largest = std::max(largest, std::abs(entry.value));
        aggregates.push_back({{j}, {}, own.lower, own.upper, -1, lp_variable[j], count_tolerance / largest});
    }
    aggregates.insert(aggregates.end(), counts.begin(), counts.end());
}

}  // namespace cutbridge::planner
