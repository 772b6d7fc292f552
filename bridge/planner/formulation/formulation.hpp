// What is to be solved. Every model compiles to a Formulation, and the search knows nothing else of it.
#pragma once

#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "job/job.hpp"
#include "plan/plan.hpp"
#include "planner/formulation/objective.hpp"
#include "solver/model.hpp"
#include "solver/patterns/kind_of_column.hpp"

namespace cutbridge::planner {

/// A count beyond this stands for no limit.
constexpr double unlimited_count = 1e15;

class Expansion;

/// The statements on patterns that fall into none of the forms that the search knows. Bounds leave them out,
/// and a plan is judged by translating the model over its patterns.
struct JudgedRules {
    Model model;
    Job job;
    /// False if the terms on patterns might improve the objective, so that no bound holds.
    bool allow_bound = true;
};

/// The patterns are its columns: they supply `made`, and add up to `used` and `complex_used`.
struct Formulation {
    /// The sizes and the saw. Its quantities, costs and supplies count only if `is_covering`, and of its
    /// rules on patterns only `max_open_stacks` is left in it.
    Job job;
    /// The rows without patterns, minimising. Its variables are `made` for each part, `used` and
    /// `complex_used` for each stock, if it `counts_runs` the runs and the cycles on each stock, if it
    /// `counts_lengths` the length used of each, and then the model's own.
    Program program;
    /// Whether the program tells complex patterns from others. If not, `complex_used` is 0.
    bool counts_complex = false;
    /// For each part, the most pieces that can be of any use.
    std::vector<Count> useful;
    /// For each stock, whether the program may want it used even where no piece needs it.
    std::vector<bool> is_forced;
    /// Every plan's objective is the constant and a multiple of this; 0 if there is no such number.
    double step = 0;
    /// It asks only for fixed quantities at the least cost of stock, just as `job` states them.
    bool is_covering = false;
    /// For each stock, the limits on one pattern.
    std::vector<PatternLimits> limits;
    /// For each stock, or empty if nothing depends on how the sheets fall into runs.
    std::vector<RunRule> run_rules;
    /// Whether a row of the model limits the runs or cycles.
    bool caps_runs = false;
    /// What a pattern takes of a roll is a multiple of this. 0 if there are no rolls.
    Length length_unit = 0;
    std::optional<JudgedRules> judged_rules;
    /// Null if the stock and the parts are the job's own.
    std::shared_ptr<const Expansion> expansion;

    /// Whether the model maximises, so that `program` has its objective negated.
    bool maximize = false;
    /// For messages.
    std::string model_file;

    int parts() const { return static_cast<int>(job.parts.size()); }
    int stocks() const { return static_cast<int>(job.stock.size()); }
    /// Indexes into the program's variables; `made` of a part is the part's own index.
    int used(int stock) const { return parts() + stock; }
    int complex_used(int stock) const { return parts() + stocks() + stock; }
    int first_run() const { return parts() + 2 * stocks(); }
    int runs(int stock) const { return first_run() + stock; }
    int cycles(int stock) const { return first_run() + stocks() + stock; }
    int first_length() const { return first_run() + (counts_runs() ? 2 * stocks() : 0); }
    /// In the job's units, and 0 for stock that is no roll.
    int length_used(int stock) const { return first_length() + stock; }
    int first_own() const { return first_length() + (counts_lengths() ? stocks() : 0); }
    const Variable& variable(int index) const { return program.variables[index]; }
    bool has_own_variables() const { return std::ssize(program.variables) > first_own(); }

    /// What one bar or sheet adds to the objective, without its pieces and its length.
    double cost_of(int stock, bool complex) const {
        return variable(used(stock)).cost + (complex ? variable(complex_used(stock)).cost : 0);
    }
    /// Whether a bound on the program is one on the model.
    bool allows_bound() const { return !judged_rules || judged_rules->allow_bound; }

    bool counts_lengths() const { return length_unit > 0; }
    /// What the pattern adds to `length_used`, in ticks.
    Length length_of(const Pattern& pattern) const;
    double cost_of_length(int stock, Length length) const {
        return counts_lengths() ? variable(length_used(stock)).cost * in_units(length, job.unit()) : 0;
    }
    /// Whether two layouts of the same pieces may differ in the objective.
    bool counts_layouts() const { return counts_complex || counts_lengths(); }

    bool counts_runs() const { return !run_rules.empty(); }
    /// What a run adds to the objective beyond its bars or sheets.
    double cost_of_run(int stock, Count count) const;
    /// A count up to `most` that the stock's rule allows, near `wanted` and in whole books if it can be; or
    /// 0.
    Count run_near(int stock, Count wanted, Count most) const;
    bool allows_run(int stock, const Yield& yield, Count count) const {
        return !counts_runs() || run_rules[stock].allows(yield, count);
    }

    /// Whether leaving a piece off a pattern never breaks a limit on it.
    bool is_hereditary() const { return std::ranges::all_of(limits, &PatternLimits::is_hereditary); }
    std::vector<PatternLimits> hereditary_limits() const;
    /// Whether a pattern with pieces left off counts as another, so that a plan cannot just drop its surplus.
    bool has_exact_patterns() const { return counts_runs() || judged_rules || !is_hereditary(); }

    /// A plan in the original job's stock and parts, and the values of the model's variables that split `cut`
    /// once that is in the order of `plan`.
    Cutting to_original(const Cutting& cutting) const;
    ModelValues splits_of(const Cutting& cutting, const Cutting& plan) const;
    /// The other way. A pattern goes to the first kind of its stock and period that allows it, or is left
    /// out.
    Cutting from_original(const Cutting& plan) const;
};

/// A bound of a variable as a count, no further than `unlimited_count`.
inline Count count_of(double bound) {
    return std::llround(std::clamp(bound, -unlimited_count, unlimited_count));
}

/// The job without the periods and the rules on patterns that its model states.
Job without_rules(Job job);

/// With each roll as stock that is paid for whole.
Job without_rolls(Job job);

/// For `Formulation::length_unit`.
Length length_unit_of(const Job& job);

/// Parts and stock that can meet have the same material, numbered from 0.
struct Materials {
    explicit Materials(const Job& job);

    std::vector<int> of_part;
    std::vector<int> of_stock;
    int count = 0;
};

/// For each material, the row "no more bars or sheets than pieces", since each must yield one.
std::vector<Row> yield_rows(const Formulation& formulation);

}  // namespace cutbridge::planner
