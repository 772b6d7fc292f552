#include "planner/formulation/compile.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <span>
#include <vector>

#include "planner/columns/blanks.hpp"
#include "planner/formulation/expansion.hpp"
#include "planner/formulation/kinds.hpp"
#include "planner/formulation/pattern_judge.hpp"
#include "planner/formulation/presolve.hpp"
#include "planner/formulation/totals.hpp"
#include "solver/joined_model.hpp"

namespace cutbridge::planner {
namespace {

/// A larger book is a "big M", and would only strain the simplex method.
constexpr double largest_useful_book = 1e6;

/// Sets `counts_complex`, and fixes at 0 each `complex_used` that cannot be anything else or does not matter.
void settle_complex_counts(Formulation& formulation) {
    Program& program = formulation.program;
    std::vector<bool> in_rows(program.variables.size());
    for (const Row& row : program.rows) {
        for (const Term& term : row.terms) in_rows[term.variable] = true;
    }
    const auto can_be_complex = [&](int stock) {
        return formulation.job.stock[stock].is_sheet() && formulation.job.saw.family != Family::one_group;
    };
    for (int stock = 0; stock < formulation.stocks(); ++stock) {
        const Variable& complex = formulation.variable(formulation.complex_used(stock));
        formulation.counts_complex |=
            can_be_complex(stock) && (in_rows[formulation.complex_used(stock)] || complex.cost != 0 ||
                                      complex.lower > 0 || complex.upper < infinity);
    }
    for (int stock = 0; stock < formulation.stocks(); ++stock) {
        if (!formulation.counts_complex || !can_be_complex(stock))
            narrow(program.variables[formulation.complex_used(stock)], 0, 0);
    }
}

/// Whether the model's own variables alone can improve the objective without end.
bool own_variables_are_unbounded(const Formulation& formulation) {
    // The rays of the feasible region are the solutions once every finite limit is 0.
    Program rays = formulation.program;
    const auto move_limits_to_zero = [](auto& limited) {
        for (double* limit : {&limited.lower, &limited.upper}) *limit = std::isfinite(*limit) ? 0 : *limit;
    };
    std::ranges::for_each(rays.rows, move_limits_to_zero);
    std::ranges::for_each(rays.variables, move_limits_to_zero);
    for (int j = 0; j < formulation.first_own(); ++j) rays.variables[j].upper = 0;
    return GlpkProblem{rays}.solve_lp({.work = 100 * work_per_ms}).status == SolveStatus::unbounded;
}

/// Without its terms on patterns an objective may be unbounded, or say nothing of stock. The program then
/// gets one that can guide the search, and gives no bound.
void keep_objective_useful(Formulation& formulation) {
    std::vector<Variable>& variables = formulation.program.variables;
    bool& allow_bound = formulation.judged_rules.value().allow_bound;
    if (own_variables_are_unbounded(formulation)) {
        allow_bound = false;
        for (std::size_t j = formulation.first_own(); j < variables.size(); ++j) variables[j].cost = 0;
    }
    const auto is_free = [](const Variable& variable) { return variable.cost == 0; };
    const auto used = std::span{variables}.subspan(formulation.used(0), formulation.stocks());
    if (!std::ranges::all_of(used, is_free) || (allow_bound && !std::ranges::all_of(variables, is_free)))
        return;
    allow_bound = false;
    for (std::size_t stock = 0; stock < used.size(); ++stock)
        used[stock].cost = formulation.job.stock[stock].cost;
}

/// Every bar or sheet yields a piece. So forced stocks that only some parts fit cannot outnumber those parts'
/// pieces, and nor can all the stock of their material.
std::vector<Row> rows_for_forced_stock(const Formulation& formulation) {
    std::map<std::vector<int>, std::vector<int>> stocks_by_parts;
    std::vector<Row> rows;
    for (Row& row : yield_rows(formulation)) {
        const auto is_forced = [&](const Term& term) {
            return term.coefficient > 0 && formulation.is_forced[term.variable - formulation.parts()];
        };
        if (std::ranges::any_of(row.terms, is_forced)) rows.push_back(std::move(row));
    }
    for (int stock = 0; stock < formulation.stocks(); ++stock) {
        if (formulation.is_forced[stock])
            stocks_by_parts[parts_that_fit(formulation.job, stock)].push_back(stock);
    }
    for (const auto& entry : stocks_by_parts) {
        Row& row = rows.emplace_back(Row{.upper = 0});
        for (const int part : entry.first) row.terms.push_back({part, -1});
        for (const auto& [parts, stocks] : stocks_by_parts) {
            if (!std::ranges::includes(entry.first, parts)) continue;
            for (const int stock : stocks) row.terms.push_back({formulation.used(stock), 1});
        }
    }
    return rows;
}

/// What follows from what a run and a cycle are.
std::vector<Row> rows_for_runs(const Formulation& formulation) {
    std::vector<Row> rows;
    for (int stock = 0; formulation.counts_runs() && stock < formulation.stocks(); ++stock) {
        const RunRule& rule = formulation.run_rules[stock];
        const int used = formulation.used(stock);
        const int cycles = formulation.cycles(stock);
        const auto book = static_cast<double>(std::min(rule.book, count_of(infinity)));
        rows.push_back(
            {.upper = 0,
             .terms = {{formulation.runs(stock), static_cast<double>(rule.shortest)}, {used, -1}}});
        if (formulation.variable(cycles).cost == 0 && rule.book == 1 && !formulation.caps_runs) continue;
        rows.push_back({.upper = 0, .terms = {{formulation.runs(stock), 1}, {cycles, -1}}});
        if (book <= largest_useful_book)
            rows.push_back(
                {{}, 0, rule.whole_books || rule.book == 1 ? 0 : infinity, {{cycles, book}, {used, -1}}});
    }
    return rows;
}

/// A pattern that is cut at least n times holds at most one n-th of a part's pieces.
void limit_pieces_by_shortest_runs(Formulation& formulation) {
    for (int stock = 0; formulation.counts_runs() && stock < formulation.stocks(); ++stock) {
        const RunRule& rule = formulation.run_rules[stock];
        const Count shortest = rule.whole_books ? rule.cycles(rule.shortest) * rule.book : rule.shortest;
        for (int part = 0; shortest > 1 && part < formulation.parts(); ++part) {
            if (const Count most = formulation.useful[part] / shortest; most < max_pieces_per_pattern)
                formulation.limits[stock].most.push_back({part, static_cast<int>(most)});
        }
        formulation.limits[stock].sort();
    }
}

/// Presolves the program, and derives the formulation's other members from it. Returns the rows that it
/// added, which every plan obeys. An infeasible program is left with an empty row that cannot hold.
std::vector<Row> analyse(Formulation& formulation) {
    Program& program = formulation.program;
    std::vector<Row> added;
    const std::vector<bool> fits = parts_that_fit(formulation.job, formulation.limits);
    for (int part = 0; part < formulation.parts(); ++part) {
        if (!fits[part] || formulation.job.parts[part].max_per_sheet == 0)
            added.push_back({.upper = 0, .terms = {{part, 1}}});
    }
    program.rows.insert(program.rows.end(), added.begin(), added.end());
    bool feasible = presolve(program, {});

    std::vector<bool> resists = resists_lowering(program);
    const Materials materials{formulation.job};
    std::vector<bool> has_forced_stock(materials.count);
    for (int stock = 0; stock < formulation.stocks(); ++stock) {
        const auto is_forced = [&](int j) { return resists[j] || formulation.variable(j).lower > 0; };
        formulation.is_forced.push_back(is_forced(formulation.used(stock)) ||
                                        is_forced(formulation.complex_used(stock)));
        if (formulation.is_forced.back()) has_forced_stock[materials.of_stock[stock]] = true;
    }
    for (const Row& row : rows_for_forced_stock(formulation)) program.rows.push_back(added.emplace_back(row));
    for (const Row& row : rows_for_runs(formulation)) program.rows.push_back(added.emplace_back(row));
    feasible = feasible && presolve(program, yield_rows(formulation));
    if (!feasible) program.rows.push_back({.lower = 1});

    const bool has_exact_patterns = formulation.has_exact_patterns();
    // Where an extra piece earns nothing and no row needs it, leaving it off loses nothing.
    for (int part = 0; part < formulation.parts(); ++part) {
        const bool may_gain =
            resists[part] || has_forced_stock[materials.of_part[part]] || has_exact_patterns;
        formulation.useful.push_back(
            count_of(may_gain ? formulation.variable(part).upper : formulation.variable(part).lower));
    }
    formulation.step = step_of(formulation);
    limit_pieces_by_shortest_runs(formulation);
    return added;
}

/// Whether the only rule on runs is a "big M": a longest run that no plan has a use for.
bool runs_are_free(const Formulation& formulation) {
    Count longest = RunRule::no_limit;
    for (int stock = 0; stock < formulation.stocks(); ++stock) {
        const RunRule& rule = formulation.run_rules[stock];
        if (rule.shortest > 1 || rule.whole_books || !rule.tests.empty() || formulation.caps_runs ||
            formulation.variable(formulation.runs(stock)).cost != 0 ||
            formulation.variable(formulation.cycles(stock)).cost != 0)
            return false;
        longest = std::min(longest, rule.longest);
    }
    Formulation trial = formulation;
    drop_run_rules(trial);
    analyse(trial);
    return std::ranges::max(trial.useful) <= longest;
}

}  // namespace

Formulation compile_for_worth(const Job& job, const Model& model, std::span<const double> worth,
                              Budget& budget) {
    Formulation formulation = formulation_from(
        job,
        structure_of(model, job, is_edited(model) ? Deadline{translation_deadline(budget)} : Deadline{}));
    formulation.maximize = false;
    formulation.program.constant = 0;
    for (Variable& variable : formulation.program.variables) variable.cost = 0;
    for (int part = 0; part < formulation.parts(); ++part) {
        const double own = worth[formulation.expansion ? formulation.expansion->original_part(part) : part];
        formulation.program.variables[part].cost = 0 - own;
        Part& wanted = formulation.job.parts[part];
        if (own > 0 && !formulation.expansion) wanted.quantity = wanted.max_quantity.value_or(0);
    }
    settle_complex_counts(formulation);
    if (formulation.counts_runs() && runs_are_free(formulation)) drop_run_rules(formulation);
    analyse(formulation);
    return formulation;
}

CompiledModel compile(const Job& job, const Model& model, Budget& budget, Journal& journal) {
    const Stopwatch stopwatch{journal, Activity::translation};
    const Clock::time_point start = Clock::now();
    ModelStructure structure =
        structure_of(model, job, is_edited(model) ? Deadline{translation_deadline(budget)} : Deadline{});
    // The final plan's translation takes at least as long.
    budget.reserve_for_verdict(is_edited(model) || !structure.kinds.empty() ? seconds_since(start) : 0);

    auto treatments = structure.treatments;
    const bool allow_bound = structure.objective_is_bound;
    const bool counts_every_piece = structure.counts_every_piece();
    Formulation formulation = formulation_from(job, std::move(structure));
    formulation.model_file = model.rules         ? model.rules->file
                             : model.replacement ? model.replacement->file
                                                 : "cutting.mod";
    settle_complex_counts(formulation);
    if (std::ranges::count(treatments, Treatment::judged, &StatementTreatment::treatment) > 0) {
        formulation.judged_rules = {model, job, allow_bound};
        keep_objective_useful(formulation);
    }
    if (formulation.counts_runs() && runs_are_free(formulation)) drop_run_rules(formulation);
    Program named = formulation.program;
    // The filter for conflicts drops early rows first, so it blames the model's rows only where it must.
    const std::vector<Row> added = analyse(formulation);
    named.rows.insert(named.rows.begin(), added.begin(), added.end());
    return {std::move(formulation), std::move(named), std::move(treatments), counts_every_piece};
}

Formulation formulation_of(const Job& job, std::vector<PatternLimits> limits) {
    Formulation formulation{
        .job = without_rules(job), .limits = std::move(limits), .length_unit = length_unit_of(job)};
    formulation.job.saw.max_open_stacks.reset();
    formulation.limits.resize(job.stock.size());
    const bool by_cost = job.objective == Objective::cost;
    std::vector<Variable>& variables = formulation.program.variables;
    for (const Part& part : job.parts) {
        const auto quantity = static_cast<double>(part.quantity);
        variables.push_back({{}, quantity, quantity, true, by_cost ? 0 : -extent(job, part)});
    }
    for (const Stock& stock : job.stock) {
        const double available = stock.available ? static_cast<double>(*stock.available) : infinity;
        variables.push_back({{}, 0, available, true, by_cost ? stock.cost : extent(job, stock)});
    }
    variables.resize(formulation.first_length(),
                     {.integer = true, .cost = by_cost ? job.saw.complex_pattern_cost : 0});
    for (int stock = 0; formulation.counts_lengths() && stock < formulation.stocks(); ++stock) {
        const Stock& own = job.stock[stock];
        variables.push_back(own.roll
                                ? Variable{.cost = std::exchange(variables[formulation.used(stock)].cost, 0) /
                                                   in_units(own.length, job.unit())}
                                : Variable{.upper = 0});
    }
    settle_complex_counts(formulation);
    analyse(formulation);
    return formulation;
}

}  // namespace cutbridge::planner
