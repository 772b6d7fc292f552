#include "solver/exchange/portable.hpp"

#include <cmath>
#include <utility>

namespace cutbridge {

Program portable(Program program) {
    if (program.objective_name.empty()) program.objective_name = "objective";
    if (program.constant != 0 || program.variables.empty()) {
        // Were it continuous and in no row, lp_solve would take the objective to move in whole steps.
        program.variables.push_back({"(constant)", 1, 1, true, std::exchange(program.constant, 0)});
    }
    for (Variable& variable : program.variables) {
        if (!variable.integer) continue;
        variable.lower = std::ceil(variable.lower - 1e-9);
        variable.upper = std::floor(variable.upper + 1e-9);
    }
    for (Row& row : std::exchange(program.rows, {})) {
        if (row.lower == -infinity && row.upper == infinity) continue;
        if (row.terms.empty()) row.terms.push_back({0, 0});
        if (row.lower != row.upper && row.lower != -infinity && row.upper != infinity) {
            program.rows.push_back({row.name + " (least)", row.lower, infinity, row.terms});
            row.name += " (most)";
            row.lower = -infinity;
        }
        program.rows.push_back(std::move(row));
    }
    return program;
}

}  // namespace cutbridge
