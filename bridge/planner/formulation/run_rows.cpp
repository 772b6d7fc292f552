#include "planner/formulation/run_rows.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "planner/core/tolerances.hpp"

namespace cutbridge::planner {

RunRows::RunRows(const Formulation& formulation) : formulation_{formulation} {
    if (!formulation.counts_runs()) return;
    Program& others = others_.emplace(formulation.program);
    for (int j = formulation.first_run(); j < formulation.first_length(); ++j) {
        Variable& variable = others.variables[j];
        rows_.push_back(
            {{}, std::exchange(variable.lower, 0), std::exchange(variable.upper, infinity), {{j, 1}}});
    }
    // A row with a length or one of the model's own variables needs a solver, and so stays.
    for (Row& row : std::exchange(others.rows, {})) {
        double unit = 0;
        bool has_own = false;
        for (const auto& [variable, coefficient] : row.terms) {
            has_own |= variable >= formulation.first_length();
            if (variable >= formulation.first_run()) unit = std::max(unit, std::abs(coefficient));
        }
        if (has_own || unit == 0) {
            others.rows.push_back(std::move(row));
            continue;
        }

        for (Term& term : row.terms) term.coefficient /= unit;
        rows_.push_back({{}, row.lower / unit, row.upper / unit, std::move(row.terms)});
    }
}

double RunRows::excess(const Totals& totals) const {
    double excess = 0;
    for (const Row& row : rows_) {
        double sum = 0;
        for (const auto& [variable, coefficient] : row.terms)
            sum += coefficient * static_cast<double>(totals[variable]);
        const double beyond = std::max(sum - row.upper, row.lower - sum);
        if (beyond > tolerance.feasibility + margin_of(sum)) excess += beyond;
    }
    return excess;
}

}  // namespace cutbridge::planner
