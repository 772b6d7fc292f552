#include "solver/acceptance.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "solver/answer.hpp"
#include "solver/conflict.hpp"
#include "solver/glpk_problem.hpp"
#include "solver/job_statements.hpp"
#include "solver/links.hpp"

namespace cutbridge {
namespace {

/// A work limit and no clock, so that a verdict is the same wherever it is given.
constexpr Work completion_work = 2000 * work_per_ms;

/// How `value` misses its range, if it does by more than `tolerance`.
std::optional<std::string> range_fault(const std::string& name, double value, double lower, double upper,
                                       double tolerance) {
    if (value >= lower - tolerance && value <= upper + tolerance) return std::nullopt;
    const bool low = value < lower;
    return fmt::format("{} is {:.12g}, {} {:.12g}", name, value, low ? "below" : "above",
                       (low ? lower : upper) + 0.0);
}

std::optional<std::string> variable_fault(const Variable& variable, double value) {
    if (!std::isfinite(value)) return variable.name + " is not a number";
    if (variable.integer && std::abs(value - std::round(value)) > 1e-5) {
        return fmt::format("{} is {:.12g}, not a whole number", variable.name, value);
    }
    const double tolerance = variable.integer ? 1e-5 : 1e-6 * std::max(1.0, std::abs(value));
    return range_fault(variable.name, value, variable.lower, variable.upper, tolerance);
}

/// Whole numbers are exact, so only the other variables earn a row any tolerance to speak of.
std::optional<std::string> row_fault(const Row& row, const Program& program, std::span<const double> values) {
    double sum = 0;
    double tolerance = 1e-9;
    for (const Term& term : row.terms) {
        const bool whole = program.variables[term.variable].integer;
        const double value = whole ? std::round(values[term.variable]) : values[term.variable];
        sum += term.coefficient * value;
        // Whole numbers multiply exactly, so a row of them holds to the last of a trillion pieces.
        const double noise = term.coefficient == std::round(term.coefficient) ? 4e-16 : 1e-12;
        tolerance += whole ? noise * std::abs(term.coefficient * value)
                           : 1e-6 * std::abs(term.coefficient) * std::max(1.0, std::abs(value));
    }
    return range_fault(row.name, sum, row.lower, row.upper, tolerance);
}

/// An equation with one open variable gives its value. A chain of them, such as a store's balances, is so
/// solved without the simplex method.
std::vector<std::optional<double>> with_forced_values(const Program& program,
                                                      std::span<const std::optional<double>> given) {
    std::vector<std::optional<double>> values(given.begin(), given.end());
    for (const Row& row : program.rows) {
        const auto is_open = [&](const Term& term) { return !values[term.variable]; };
        if (row.lower != row.upper || std::ranges::count_if(row.terms, is_open) != 1) continue;
        double rest = row.lower;
        for (const auto& [variable, coefficient] : row.terms)
            rest -= coefficient * values[variable].value_or(0);
        const Term& open = *std::ranges::find_if(row.terms, is_open);
        values[open.variable] = rest / open.coefficient;
    }
    return values;
}

/// The program over the open variables alone; `open` receives their indexes.
Program open_part(const Program& program, std::span<const std::optional<double>> values,
                  std::vector<int>& open) {
    Program rest{.maximize = program.maximize};
    std::vector<int> index(values.size(), -1);
    for (std::size_t j = 0; j < values.size(); ++j) {
        if (values[j]) continue;
        index[j] = static_cast<int>(open.size());
        open.push_back(static_cast<int>(j));
        rest.variables.push_back(program.variables[j]);
    }
    if (open.empty()) return rest;
    for (const Row& row : program.rows) {
        Row left{row.name, row.lower, row.upper};
        for (const Term& term : row.terms) {
            if (const auto& value = values[term.variable]) {
                left.lower -= term.coefficient * *value;
                left.upper -= term.coefficient * *value;
            } else {
                left.terms.push_back({index[term.variable], term.coefficient});
            }
        }
        if (!left.terms.empty()) rest.rows.push_back(std::move(left));
    }
    return rest;
}

/// A row on one integer variable is a bound. As a row, `cut <= M * open` could leak within a tolerance.
Program with_single_rows_as_bounds(Program program) {
    for (const Row& row : program.rows) {
        if (row.terms.size() != 1) continue;
        Variable& variable = program.variables[row.terms[0].variable];
        if (variable.integer) narrow(variable, row.lower, row.upper, row.terms[0].coefficient);
    }
    return program;
}

}  // namespace

Verdict judge(const Program& program, std::span<const double> values) {
    if (values.size() != program.variables.size()) return {"the solution is not for this model's variables"};
    Verdict verdict{.objective = program.constant};
    std::vector<std::string> faults;
    for (std::size_t j = 0; j < values.size(); ++j) {
        const Variable& variable = program.variables[j];
        verdict.objective += variable.cost * (variable.integer ? std::round(values[j]) : values[j]);
        if (auto fault = variable_fault(variable, values[j])) faults.push_back(std::move(*fault));
    }
    for (const Row& row : program.rows) {
        if (auto fault = row_fault(row, program, values)) faults.push_back("row " + *fault);
    }
    if (faults.empty()) {
        verdict.values.assign(values.begin(), values.end());
        return verdict;
    }
    constexpr std::size_t most_listed = 5;
    std::string refusal = faults[0];
    for (std::size_t k = 1; k < std::min(faults.size(), most_listed); ++k) refusal += "; " + faults[k];
    if (faults.size() > most_listed) refusal += fmt::format("; and {} more", faults.size() - most_listed);
    verdict.refusal = std::move(refusal);
    return verdict;
}

Verdict judge_completed(const Program& program, std::span<const std::optional<double>> given,
                        JudgeSettings settings) {
    const std::vector<std::optional<double>> values = with_forced_values(program, given);
    std::vector<double> all;
    all.reserve(values.size());
    for (const auto& value : values) all.push_back(value.value_or(0));
    std::vector<int> open;
    const Program rest = open_part(program, values, open);
    if (open.empty()) return judge(program, all);

    const Solved solved = GlpkProblem{with_single_rows_as_bounds(rest)}.solve_mip(
        {.work = completion_work, .seconds = settings.seconds});
    Verdict verdict;
    if (solved.has_solution() && !solved.interrupted) {
        for (std::size_t k = 0; k < open.size(); ++k) all[open[k]] = solved.values[k];
        verdict = judge(program, all);
    } else if (solved.status == SolveStatus::infeasible && settings.explains) {
        verdict.refusal =
            "with this plan no values of the model's own variables meet the rows " +
            list_rows(rest, conflicting_rows(rest, {.work = 20 * work_per_ms + 10 * solved.work}));
    } else if (solved.status == SolveStatus::unbounded) {
        verdict.refusal = "the objective " + program.objective_name + " is unbounded";
    } else {
        verdict.refusal = "no values were found for the model's own variables";
    }
    verdict.work = solved.work;
    verdict.interrupted = solved.interrupted;
    return verdict;
}

Verdict judge(const Translation& translation, const Job& job, const Cutting& cutting,
              const ModelValues& splits, JudgeSettings settings) {
    std::vector<std::optional<double>> values(translation.program.variables.size());
    const auto fix = [&](const std::vector<int>& variables, const std::vector<Count>& counts) {
        for (std::size_t k = 0; k < variables.size(); ++k) {
            values[variables[k]] = k < counts.size() ? static_cast<double>(counts[k]) : 0.0;
        }
    };
    std::vector<Count> cut;
    std::vector<Count> complex(job.stock.size());
    for (const PlannedPattern& pattern : cutting) {
        cut.push_back(pattern.count);
        if (is_complex(job, pattern)) complex[pattern.stock] += pattern.count;
    }
    fix(translation.cut, cut);
    fix(translation.made, pieces_made(job, cutting));
    fix(translation.used, stock_used(job, cutting));
    fix(translation.complex_used, complex);
    const std::vector<double> lengths = lengths_used(job, cutting);
    for (std::size_t stock = 0, roll = 0; roll < translation.roll_length_used.size(); ++stock) {
        if (job.stock[stock].roll) values[translation.roll_length_used[roll++]] = lengths[stock];
    }
    const std::vector<Variable>& variables = translation.program.variables;
    ModelValues given = splits;
    if (const std::string name = name_of_cut_in(translation.program);
        !job.periods.empty() && std::ranges::count(given, name, &NamedValues::name) == 0) {
        given.push_back({name});
        for (std::size_t p = 0; p < cutting.size(); ++p)
            given.back().members.push_back({{std::to_string(p + 1), job.periods[cutting[p].period].id},
                                            static_cast<double>(cutting[p].count)});
    }
    const std::vector<double> split_values =
        given.empty() ? std::vector<double>{} : values_of(variables, given);
    for (std::size_t j = 0; j < split_values.size(); ++j) {
        if (std::ranges::count(given, family_of(variables[j].name), &NamedValues::name) > 0)
            values[j] = split_values[j];
    }
    if (!translation.cut.empty()) return judge_completed(translation.program, values, settings);

    Program unlinked = translation.program;
    std::erase_if(unlinked.rows, [](const Row& row) { return is_linking_row(family_of(row.name)); });
    return judge_completed(unlinked, values, settings);
}

Verdict judge(const Translation& translation, const Job& job, const Plan& plan) {
    return judge(translation, job, plan.patterns, splits_in(plan));
}

void record_splits(Plan& plan, const Job& job, const Program& program, const ModelValues& splits) {
    plan.splits.clear();
    for (const NamedValues& split : splits) {
        if (job.periods.empty() || split.name != name_of_cut_in(program)) plan.splits.push_back(split.name);
    }
}

ModelValues splits_in(const Plan& plan) {
    ModelValues splits = plan.variables;
    std::erase_if(splits,
                  [&](const NamedValues& named) { return std::ranges::count(plan.splits, named.name) == 0; });
    return splits;
}

}  // namespace cutbridge
