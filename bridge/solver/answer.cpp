#include "solver/answer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <map>

#include "job/text.hpp"
#include "solver/glpk_problem.hpp"
#include "solver/joined_model.hpp"
#include "solver/links.hpp"

namespace cutbridge {
namespace {

/// A work limit and no clock, so that the duals are the same on every run.
constexpr Work work_for_duals = 200 * work_per_ms;
constexpr double simplex_noise = 1e-9;
constexpr double binding_tolerance = 1e-7;

/// Twelve significant digits hide the noise of the simplex method; whole digits are all kept.
double without_simplex_noise(double number) {
    if (std::abs(number) < simplex_noise) return 0;
    if (std::abs(number) >= 1e11) return std::round(number);
    const std::string digits = fmt::format("{:.12g}", number);
    std::from_chars(digits.data(), digits.data() + digits.size(), number);
    return number;
}

/// The translator keeps the members of one name together.
std::vector<IndexedValue>& members_named(ModelValues& values, std::string_view name) {
    if (values.empty() || values.back().name != family_of(name))
        values.push_back({std::string{family_of(name)}});
    return values.back().members;
}

/// Whether the row is an inequality that the values meet exactly, and not only as 0 <= 0.
bool is_binding(const Row& row, std::span<const double> values) {
    double sum = 0;
    double size = 0;
    for (const Term& term : row.terms) {
        sum += term.coefficient * values[term.variable];
        size = std::max(size, std::abs(term.coefficient * values[term.variable]));
    }
    return row.lower < row.upper && size > simplex_noise &&
           std::min(sum - row.lower, row.upper - sum) <= binding_tolerance * size;
}

ModelValues variables_by_name(const Program& program, std::span<const double> values) {
    ModelValues named;
    for (std::size_t j = 0; j < values.size(); ++j) {
        const Variable& variable = program.variables[j];
        std::vector<IndexedValue>& members = members_named(named, variable.name);
        const double value = variable.integer ? std::round(values[j]) : without_simplex_noise(values[j]);
        if (value != 0) members.push_back({subscripts_of(variable.name), value});
    }
    return named;
}

ModelValues duals_by_name(const Program& program, std::span<const double> values) {
    const Solved relaxed = GlpkProblem{program}.solve_lp({.work = work_for_duals});
    if (relaxed.status != SolveStatus::optimal) return {};
    ModelValues named;
    for (std::size_t k = 0; k < program.rows.size(); ++k) {
        const Row& row = program.rows[k];
        std::vector<IndexedValue>& members = members_named(named, row.name);
        const double dual = without_simplex_noise(relaxed.duals[k]);
        if (dual != 0 || (!is_linking_row(family_of(row.name)) && is_binding(row, values)))
            members.push_back({subscripts_of(row.name), dual});
    }
    return named;
}

template <class Named>
std::vector<double> values_in_order(const std::vector<Named>& all, const ModelValues& named) {
    std::map<std::pair<std::string_view, std::vector<std::string>>, double> known;
    for (const auto& [name, members] : named) {
        for (const auto& [index, value] : members)
            known.emplace(std::pair{std::string_view{name}, index}, value);
    }
    std::vector<double> values;
    values.reserve(all.size());
    for (const Named& each : all) {
        const auto found = known.find({family_of(each.name), subscripts_of(each.name)});
        values.push_back(found == known.end() ? 0 : found->second);
    }
    return values;
}

}  // namespace

std::vector<double> values_of(const std::vector<Variable>& variables, const ModelValues& named) {
    return values_in_order(variables, named);
}

std::vector<double> values_of(const std::vector<Row>& rows, const ModelValues& named) {
    return values_in_order(rows, named);
}

void record_answer(Plan& plan, const Program& program, std::span<const double> values) {
    if (!plan.edited_model) return;
    plan.variables = variables_by_name(program, values);
    plan.duals = duals_by_name(program, values);
}

std::vector<std::string> subscripts_of(std::string_view name) {
    const std::size_t open = name.find('[');
    if (open == std::string_view::npos) return {};
    std::vector<std::string> index(1);
    bool is_quoted = false;
    for (std::size_t k = open + 1; k < name.size(); ++k) {
        if (name[k] == '\'' && is_quoted && name.substr(k).starts_with("''")) {
            index.back() += name[++k];
        } else if (name[k] == '\'') {
            is_quoted = !is_quoted;
        } else if (name[k] == ',' && !is_quoted) {
            index.emplace_back();
        } else if (name[k] != ']' || is_quoted) {
            // GLPK cuts a name off at 255 bytes, which may be within a character.
            const std::size_t bytes = character_bytes(name.substr(k));
            index.back() += name.substr(k, bytes);
            k += std::max<std::size_t>(bytes, 1) - 1;
        }
    }
    return index;
}

}  // namespace cutbridge
