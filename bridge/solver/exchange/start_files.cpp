#include "solver/exchange/start_files.hpp"

#include <fmt/format.h>

#include <cmath>

#include "solver/exchange/names.hpp"

namespace cutbridge {
namespace {

double activity_of(const Row& row, std::span<const double> values) {
    double sum = 0;
    for (const Term& term : row.terms) sum += term.coefficient * values[term.variable];
    return sum;
}

double objective_at(const Program& program, std::span<const double> values) {
    double sum = program.constant;
    for (std::size_t j = 0; j < values.size(); ++j) sum += program.variables[j].cost * values[j];
    return sum;
}

char basis_status(double value, double lower, double upper) {
    const auto is_at = [&](double bound) { return std::abs(value - bound) <= 1e-9 * (1 + std::abs(value)); };
    return lower == upper ? 's' : is_at(lower) ? 'l' : is_at(upper) ? 'u' : 'b';
}

}  // namespace

std::vector<StartFile> start_files(const Program& program, std::vector<double> values) {
    values.resize(program.variables.size(), 1);
    const std::vector<std::string> names = names_of(program, Naming::readable).variables;
    // As in the MPS file, which minimises.
    const double objective = (program.maximize ? -1 : 1) * objective_at(program, values) + 0.0;
    std::string plain;
    std::string cbc = fmt::format("Stopped on iterations - objective value {}\n", objective);
    std::string glpsol = fmt::format("s mip {} {} f {}\n", program.rows.size(), values.size(), objective);
    std::string cplex =
        "<?xml version=\"1.0\"?>\n<CPLEXSolution version=\"1.2\">\n <header/>\n <variables>\n";
    for (std::size_t k = 0; k < program.rows.size(); ++k)
        glpsol += fmt::format("i {} {}\n", k + 1, activity_of(program.rows[k], values));
    for (std::size_t j = 0; j < values.size(); ++j) {
        const double value = program.variables[j].integer ? std::round(values[j]) + 0.0 : values[j];
        plain += fmt::format("{} {}\n", names[j], value);
        cbc += fmt::format("{} {} {} 0\n", j, names[j], value);
        glpsol += fmt::format("j {} {}\n", j + 1, value);
        cplex += fmt::format("  <variable name=\"{}\" index=\"{}\" value=\"{}\"/>\n", names[j], j, value);
    }
    return {
        {"start.sol", plain},
        {"start-highs.sol",
         fmt::format(
             "Model status\nUnknown\n\n# Primal solution values\nFeasible\nObjective {}\n# Columns {}\n{}",
             objective, values.size(), plain)},
        {"start-cbc.sol", cbc},
        {"start-glpsol.sol", glpsol + "e o f\n"},
        {"start-cplex.mst", cplex + " </variables>\n</CPLEXSolution>\n"}};
}

std::string glpk_basic_solution(const Program& program, std::span<const double> values,
                                std::span<const double> duals) {
    const double objective = objective_at(program, values);
    std::string text = fmt::format("s bas {} {} f f {}\n", program.rows.size(), values.size(), objective);
    std::vector<double> priced(values.size());
    for (std::size_t k = 0; k < program.rows.size(); ++k) {
        const Row& row = program.rows[k];
        const double value = row.name == program.objective_name ? objective : activity_of(row, values);
        text +=
            fmt::format("i {} {} {} {}\n", k + 1, basis_status(value, row.lower, row.upper), value, duals[k]);
        for (const Term& term : row.terms) priced[term.variable] += duals[k] * term.coefficient;
    }
    for (std::size_t j = 0; j < values.size(); ++j) {
        const Variable& variable = program.variables[j];
        text += fmt::format("j {} {} {} {}\n", j + 1, basis_status(values[j], variable.lower, variable.upper),
                            values[j], variable.cost - priced[j]);
    }
    return text + "e o f\n";
}

}  // namespace cutbridge
