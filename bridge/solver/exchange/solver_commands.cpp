#include "solver/exchange/solver_commands.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "job/error.hpp"
#include "job/text.hpp"

namespace cutbridge {
namespace {

using Command = std::vector<std::string>;

Command highs_command(double seconds, bool has_start) {
    return split_at(fmt::format("highs --time_limit {:.2f} {}--solution_file {} model.mps", seconds,
                                has_start ? "--read_solution_file start-highs.sol " : "", solver_answer_file),
                    ' ');
}

Command cbc_command(double seconds, bool has_start) {
    return split_at(fmt::format("cbc model.mps timeMode elapsed seconds {:.2f} {}solve solution {}", seconds,
                                has_start ? "mipstart start-cbc.sol " : "", solver_answer_file),
                    ' ');
}

Command scip_command(double seconds, bool has_start) {
    return {"scip", "-c",
            fmt::format("read model.mps {}set limits time {:.2f} optimize write solution {} quit",
                        has_start ? "read start.sol " : "", seconds, solver_answer_file)};
}

/// It takes whole seconds, and a start only without its presolver.
Command glpsol_command(double seconds, bool has_start) {
    return split_at(fmt::format("glpsol --freemps model.mps --bestp --mostf --tmlim {:.0f} {}-w {}",
                                std::max(1.0, std::floor(seconds)),
                                has_start ? "--nointopt --use start-glpsol.sol " : "", solver_answer_file),
                    ' ');
}

}  // namespace

const SolverProgram& solver_program(std::string_view name) {
    static const SolverProgram programs[] = {{"highs", "--version", highs_command},
                                             {"cbc", "-quit", cbc_command},
                                             {"scip", "--version", scip_command},
                                             {"glpsol", "--version", glpsol_command}};
    std::vector<std::string_view> names;
    for (const SolverProgram& program : programs) {
        if (program.name == lower_case(name)) return program;
        names.push_back(program.name);
    }
    throw Error{Fault::bad_input,
                fmt::format("there is no solver {}: {}", in_quotes(name), suggestion(name, names))};
}

std::string version_in(std::string_view banner) {
    constexpr std::string_view digits = "0123456789";
    for (std::size_t at = banner.find_first_of(digits); at != std::string_view::npos;) {
        const std::size_t end = banner.find_first_not_of(".0123456789", at);
        std::string_view number = banner.substr(at, end - at);
        number = number.substr(0, number.find_last_of(digits) + 1);
        if (number.find('.') != std::string_view::npos) return std::string{number};
        at = banner.find_first_of(digits, end);
    }
    return "";
}

}  // namespace cutbridge
