// The solution files of CPLEX, Gurobi and Xpress. Each reader throws as `parse_solution` does.
#pragma once

#include <string_view>

#include "solver/exchange/solution_file.hpp"
#include "solver/exchange/solution_lines.hpp"

namespace cutbridge {

/// A SOL or MST file. Of several solutions it takes the first, which is the incumbent.
void read_cplex_xml(ForeignSolution& solution, std::string_view text);
void read_gurobi_json(ForeignSolution& solution, std::string_view text);

bool is_xpress_slx(SolutionLines in);
/// "NAME ...", then "C COLUMN VALUE", then "ENDATA". Of several solutions it takes the first.
void read_xpress_slx(ForeignSolution& solution, SolutionLines& in);

}  // namespace cutbridge
