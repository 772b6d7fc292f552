// The solution files of other solvers.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace cutbridge {

/// What a file says, none of it checked yet.
struct ForeignSolution {
    struct Entry {
        /// Empty where the file gives values by position alone.
        std::string name;
        double value = 0;
        std::size_t line = 0;
    };

    std::string file;
    /// Empty for plain `name value` lines.
    std::string solver;
    bool called_optimal = false;
    std::optional<double> objective;
    /// The significant digits to which the format rounds values.
    int digits = 15;
    /// The format lists every variable, zeros too, so a missing one means a file that was cut off.
    bool lists_all = false;
    std::vector<Entry> entries;
};

/// Recognises glpsol (-o and -w), CBC, lp_solve, HiGHS, SCIP, LINDO, CPLEX, Xpress, Gurobi, and `name value`
/// lines. Throws Error: bad input if it cannot be read or is cut off, check failed if the solver says it
/// found no solution.
ForeignSolution parse_solution(std::string_view bytes, const std::string& file);

/// For a reader: throws Error (check failed), quoting the solver's status.
[[noreturn]] void refuse_unsolved(const ForeignSolution& solution, std::string_view status);

}  // namespace cutbridge
