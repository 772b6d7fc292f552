// How each solver that cutbridge can run is called.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace cutbridge {

constexpr std::string_view solver_answer_file = "answer.sol";

struct SolverProgram {
    std::string name;
    /// Makes it print its version and end.
    std::string version_flag;
    /// For the folder that `export` writes. It leaves its solution in `solver_answer_file`.
    std::vector<std::string> (*command)(double seconds, bool has_start);
};

/// Throws Error (bad input) for a name that is not known.
const SolverProgram& solver_program(std::string_view name);

/// The first number with a point in it, such as 2.10.8; empty if there is none.
std::string version_in(std::string_view banner);

}  // namespace cutbridge
