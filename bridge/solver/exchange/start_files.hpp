// A solution as the files from which other solvers start.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "solver/program.hpp"

namespace cutbridge {

struct StartFile {
    std::string name;
    std::string text;
};

/// For model.lp and model.mps. `program` is portable, and `values` may lack the constant's variable.
std::vector<StartFile> start_files(const Program& program, std::vector<double> values);

/// What `glp_read_sol` takes. A row with the objective's name has the objective's value.
std::string glpk_basic_solution(const Program& program, std::span<const double> values,
                                std::span<const double> duals);

}  // namespace cutbridge
