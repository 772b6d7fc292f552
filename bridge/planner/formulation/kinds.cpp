#include "planner/formulation/kinds.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <memory>
#include <set>
#include <utility>
#include <vector>

#include "planner/formulation/expansion.hpp"
#include "planner/formulation/presolve.hpp"
#include "solver/links.hpp"

namespace cutbridge::planner {
namespace {

/// Whether pieces that fit the stock's size could overdraw the resource.
bool can_bind(const Job& job, const Stock& stock, const Resource& resource) {
    constexpr double rounding = 1e-9;
    double density = 0;
    for (const Weight& weight : resource.weights)
        density =
            std::max(density, std::max(weight.per_piece, weight.of(1)) / extent(job, job.parts[weight.part]));
    return density * extent(job, stock) * (1 + rounding) > resource.capacity;
}

/// For each of the translation's variables, those of the formulation that add up to it.
std::vector<std::vector<int>> copies_of_variables(const Formulation& formulation,
                                                  const Translation& translation) {
    const Expansion* expansion = formulation.expansion.get();
    std::vector<std::vector<int>> copies(translation.program.variables.size());
    std::vector<bool> is_own(copies.size(), true);
    for (const auto* family :
         {&translation.made, &translation.used, &translation.complex_used, &translation.roll_length_used}) {
        for (const int j : *family) is_own[j] = false;
    }
    for (int part = 0; part < formulation.parts(); ++part)
        copies[translation.made[expansion != nullptr ? expansion->original_part(part) : part]].push_back(
            part);
    for (int stock = 0; stock < formulation.stocks(); ++stock) {
        const int original = expansion != nullptr ? expansion->original_stock(stock) : stock;
        copies[translation.used[original]].push_back(formulation.used(stock));
        if (!translation.complex_used.empty())
            copies[translation.complex_used[original]].push_back(formulation.complex_used(stock));
        if (!formulation.job.stock[stock].roll) continue;
        const auto first = (expansion != nullptr ? expansion->original() : formulation.job).stock.begin();
        copies[translation
                   .roll_length_used[std::count_if(first, first + original, std::mem_fn(&Stock::roll))]]
            .push_back(formulation.length_used(stock));
    }
    for (int j = 0, next = formulation.first_own(); j < std::ssize(copies); ++j) {
        if (is_own[j]) copies[j].push_back(next++);
    }
    return copies;
}

/// The rows keep their places, and the linking rows are left empty.
void copy_program(Formulation& formulation, Translation translation) {
    const std::vector<std::vector<int>> copies = copies_of_variables(formulation, translation);
    Program& program = formulation.program = minimizing(std::move(translation.program));
    for (Row& row : program.rows) {
        if (is_linking_row(family_of(row.name))) row = {};
        for (const auto& [variable, coefficient] : std::exchange(row.terms, {})) {
            for (const int copy : copies[variable]) row.terms.push_back({copy, coefficient});
        }
    }
    std::vector<Variable> variables =
        std::exchange(program.variables, std::vector<Variable>(formulation.first_own(), {.integer = true}));
    std::fill(program.variables.begin() + formulation.first_length(), program.variables.end(),
              Variable{.upper = 0});
    for (std::size_t j = 0; j < variables.size(); ++j) {
        Variable& variable = variables[j];
        const bool is_own = copies[j].size() == 1 && copies[j][0] >= formulation.first_own();
        // Whatever the model declares, a plan cuts whole pieces from whole sheets.
        variable.integer |= copies[j].empty() || copies[j][0] < formulation.first_length();
        narrow(variable, is_own ? variable.lower : std::max(0.0, variable.lower), variable.upper);
        if (is_own) program.variables.emplace_back();
        if (copies[j].size() != 1 && (variable.lower > 0 || variable.upper < infinity)) {
            Row& total = program.rows.emplace_back(
                Row{variable.name, std::exchange(variable.lower, 0), variable.upper});
            for (const int copy : copies[j]) total.terms.push_back({copy, 1});
        }
        for (const int copy : copies[j]) program.variables[copy] = variable;
    }
}

void add_coefficients(Formulation& formulation, int variable, const Coefficients& coefficients) {
    for (const auto& [row, value] : coefficients) {
        if (row == Coefficient::objective) {
            formulation.program.variables[variable].cost += formulation.maximize ? -value : value;
        } else {
            formulation.program.rows[row].terms.push_back({variable, value});
        }
    }
}

/// One term for each variable, and none that is 0.
void collect_terms(Row& row) {
    constexpr double rounding = 1e-14;
    std::ranges::stable_sort(row.terms, {}, &Term::variable);
    for (const Term& term : std::exchange(row.terms, {})) {
        if (row.terms.empty() || row.terms.back().variable != term.variable) {
            row.terms.push_back(term);
        } else if (std::abs(row.terms.back().coefficient += term.coefficient) <=
                   rounding * std::abs(term.coefficient)) {
            row.terms.pop_back();
        }
    }
}

void add_kinds(Formulation& formulation, std::vector<KindOfColumn>& kinds, const Expansion& expansion) {
    std::set<const std::vector<int>*> groups_done;
    for (int stock = 0; stock < std::ssize(kinds); ++stock) {
        KindOfColumn& kind = kinds[stock];
        add_coefficients(formulation, formulation.used(stock), kind.per_sheet);
        add_coefficients(formulation, formulation.complex_used(stock), kind.per_complex);
        if (!kind.may_be_complex)
            narrow(formulation.program.variables[formulation.complex_used(stock)], 0, 0);
        if (groups_done.insert(&expansion.parts_on(stock)).second) {
            for (const auto& [part, coefficients] : kind.per_piece)
                add_coefficients(formulation, expansion.part_on(stock, part), coefficients);
        }
        std::erase_if(kind.limits.resources, [&](const Resource& resource) {
            return !can_bind(expansion.original(), expansion.original().stock[kind.stock], resource);
        });
        formulation.limits[stock] =
            expansion.is_needed()
                ? kind.limits.renumbered(expansion.parts_on(stock), expansion.first_part_on(stock))
                : std::move(kind.limits);
        if (!formulation.counts_runs()) continue;
        for (const Coefficients* counted : {&kind.per_run, &kind.per_cycle})
            formulation.caps_runs |= std::ranges::any_of(
                *counted, [](const Coefficient& own) { return own.row != Coefficient::objective; });
        add_coefficients(formulation, formulation.runs(stock), kind.per_run);
        add_coefficients(formulation, formulation.cycles(stock), kind.per_cycle);
        if (expansion.is_needed())
            formulation.run_rules[stock] =
                kind.run.renumbered(expansion.parts_on(stock), expansion.first_part_on(stock));
    }
}

}  // namespace

Formulation formulation_from(const Job& job, ModelStructure structure) {
    const auto expansion = std::make_shared<const Expansion>(job, structure.kinds);
    Formulation formulation{.job = expansion->job(),
                            .length_unit = length_unit_of(job),
                            .maximize = structure.translation.program.maximize};
    formulation.limits.resize(formulation.stocks());
    if (expansion->is_needed()) formulation.expansion = expansion;
    if (std::ranges::any_of(structure.kinds, &KindOfColumn::concerns_runs)) {
        for (const KindOfColumn& kind : structure.kinds) formulation.run_rules.push_back(kind.run);
    }
    copy_program(formulation, std::move(structure.translation));
    add_kinds(formulation, structure.kinds, *expansion);
    std::erase_if(formulation.program.rows,
                  [](const Row& row) { return row.lower == -infinity && row.upper == infinity; });
    std::ranges::for_each(formulation.program.rows, collect_terms);
    return formulation;
}

void drop_run_rules(Formulation& formulation) {
    Program& program = formulation.program;
    const int first = formulation.first_run();
    const int count = formulation.first_length() - first;
    program.variables.erase(program.variables.begin() + first, program.variables.begin() + first + count);
    for (Row& row : program.rows) {
        for (Term& term : row.terms) term.variable -= term.variable >= first ? count : 0;
    }
    formulation.run_rules.clear();
}

}  // namespace cutbridge::planner
