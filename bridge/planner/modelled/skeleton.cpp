#include "planner/modelled/skeleton.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "planner/modelled/solving.hpp"
#include "solver/joined_model.hpp"
#include "solver/links.hpp"

namespace cutbridge::modelled {
namespace {

/// One end of the range of a sum, from which a term can be taken again although some are infinite.
struct RangeEnd {
    double finite = 0;
    int endless = 0;

    void add(double term) {
        endless += std::isinf(term) ? 1 : 0;
        finite += std::isinf(term) ? 0 : term;
    }
    double without(double term, double if_endless) const {
        if (endless > (std::isinf(term) ? 1 : 0)) return if_endless;
        return std::isinf(term) ? finite : finite - term;
    }
};

std::vector<Variable> with_implied_bounds(const Program& program) {
    std::vector<Variable> variables = program.variables;
    const auto range_of = [&](const Term& term) {
        const double a = term.coefficient * variables[term.variable].lower;
        const double b = term.coefficient * variables[term.variable].upper;
        return std::pair{std::min(a, b), std::max(a, b)};
    };
    for (int pass = 0; pass < 3; ++pass) {
        for (const Row& row : program.rows) {
            RangeEnd least;
            RangeEnd most;
            for (const Term& term : row.terms) {
                least.add(range_of(term).first);
                most.add(range_of(term).second);
            }
            const double noise = 1e-12 * (std::abs(least.finite) + std::abs(most.finite));
            for (const Term& term : row.terms) {
                const auto [low, high] = range_of(term);
                narrow(variables[term.variable], row.lower - most.without(high, infinity) - noise,
                       row.upper - least.without(low, -infinity) + noise, term.coefficient);
            }
        }
    }
    return variables;
}

double objective_step(const Program& program) {
    for (int decimals = 0; decimals <= 6; ++decimals) {
        const double scale = std::pow(10.0, decimals);
        std::int64_t divisor = 0;
        const bool whole = std::ranges::all_of(program.variables, [&](const Variable& variable) {
            const double cost = std::abs(variable.cost) * scale;
            if (cost == 0) return true;
            if (!variable.integer || cost > 1e12 || std::abs(cost - std::round(cost)) > 1e-14 * cost)
                return false;
            divisor = std::gcd(divisor, std::llround(cost));
            return true;
        });
        if (whole) return static_cast<double>(divisor) / scale;
    }
    return 0;
}

std::vector<bool> appears_in_rows(const Program& program) {
    std::vector<bool> appears(program.variables.size());
    for (const Row& row : program.rows) {
        for (const Term& term : row.terms) appears[term.variable] = true;
    }
    return appears;
}

/// Whether a bound, a row or the objective may push the variable up.
std::vector<bool> pressed_upwards(const Program& program) {
    std::vector<bool> pressed;
    pressed.reserve(program.variables.size());
    for (const Variable& variable : program.variables)
        pressed.push_back(variable.lower > 0 || variable.cost < 0);
    for (const Row& row : program.rows) {
        if (is_linking_row(family_of(row.name))) continue;
        for (const Term& term : row.terms) {
            if (std::isfinite(term.coefficient > 0 ? row.lower : row.upper)) pressed[term.variable] = true;
        }
    }
    return pressed;
}

void count_complex_if_needed(Skeleton& skeleton, const Job& job) {
    const std::vector<int>& complex = skeleton.translation.complex_used;
    const std::vector<bool> appears = appears_in_rows(skeleton.rules);
    const bool matters = std::ranges::any_of(complex, [&](int j) {
        const Variable& variable = skeleton.rules.variables[j];
        return appears[j] || variable.cost != 0 || variable.lower > 0 || variable.upper < infinity;
    });
    if (matters) skeleton.complex_used = complex;
    for (std::size_t s = 0; s < complex.size(); ++s) {
        if (matters && job.stock[s].is_sheet() && job.saw.family != Family::one_group) {
            skeleton.rules.rows.push_back({"link_complex[" + mathprog::quoted(job.stock[s].id) + "]",
                                           -infinity,
                                           0,
                                           {{complex[s], 1}, {skeleton.used[s], -1}}});
        } else {
            narrow(skeleton.rules.variables[complex[s]], 0, 0);
        }
    }
}

/// Whether the objective can improve without end while the variables marked `held` stay as they are.
bool can_run_away(Program program, const std::vector<bool>& held) {
    // The directions in which nothing is in the way are the solutions once every finite limit is 0.
    const auto move_limits_to_zero = [](auto& limited) {
        for (double* limit : {&limited.lower, &limited.upper}) *limit = std::isfinite(*limit) ? 0 : *limit;
    };
    std::ranges::for_each(program.rows, move_limits_to_zero);
    std::ranges::for_each(program.variables, move_limits_to_zero);
    for (std::size_t j = 0; j < held.size(); ++j) {
        if (held[j]) program.variables[j].upper = 0;
    }
    return GlpkProblem{program}.solve_lp({.work = 100 * work_per_ms}).status == SolveStatus::unbounded;
}

/// A variable that only a rule on patterns defines, such as a total of set-ups, has nothing to hold it here.
/// Its part of the objective is then known only to the whole model.
void drop_runaway_costs(Skeleton& skeleton, const std::vector<bool>& is_linked) {
    if (!skeleton.has_pattern_rules() || !can_run_away(skeleton.rules, is_linked)) return;
    skeleton.objective_is_bound = false;
    for (std::size_t j = 0; j < is_linked.size(); ++j) {
        if (!is_linked[j])
            skeleton.rules.variables[j].cost = skeleton.translation.program.variables[j].cost = 0;
    }
}

/// An objective that is all in the patterns gives the search nothing to go by, so it goes by the stock's
/// cost.
void guide_if_needed(Skeleton& skeleton, const Job& job) {
    std::vector<Variable>& variables = skeleton.rules.variables;
    const auto is_free = [&](int j) { return variables[j].cost == 0; };
    const bool has_no_cost = std::ranges::count(variables, 0.0, &Variable::cost) == std::ssize(variables);
    if (!skeleton.has_pattern_rules() || !std::ranges::all_of(skeleton.used, is_free)) return;
    if (skeleton.objective_is_bound && !has_no_cost) return;
    skeleton.objective_is_bound = false;
    for (std::size_t s = 0; s < job.stock.size(); ++s) variables[skeleton.used[s]].cost = job.stock[s].cost;
}

}  // namespace

Program compacted(const Program& rules) {
    Program compact{.constant = rules.constant, .variables = rules.variables};
    for (const Row& row : rules.rows) {
        if (row.terms.size() != 1) {
            compact.rows.push_back(row);
            continue;
        }
        const Term& term = row.terms[0];
        narrow(compact.variables[term.variable], row.lower, row.upper, term.coefficient);
    }
    return compact;
}

Skeleton skeleton_of(const Model& model, const Job& job) {
    Skeleton skeleton{without_patterns(model, job)};
    const Translation& translation = skeleton.translation;
    skeleton.maximize = translation.program.maximize;
    skeleton.made = translation.made;
    skeleton.used = translation.used;
    skeleton.rules = minimizing(translation.program);
    std::erase_if(skeleton.rules.rows, [](const Row& row) { return is_linking_row(family_of(row.name)); });

    // Whatever the model declares, a plan cuts whole pieces from whole sheets.
    std::vector<bool> is_linked(skeleton.rules.variables.size());
    for (const auto* family : {&translation.made, &translation.used, &translation.complex_used}) {
        for (const int j : *family) {
            is_linked[j] = skeleton.rules.variables[j].integer = true;
            narrow(skeleton.rules.variables[j], 0, infinity);
        }
    }
    for (int j = 0; j < std::ssize(is_linked); ++j) {
        if (!is_linked[j] && skeleton.rules.variables[j].integer) skeleton.choices.push_back(j);
    }
    count_complex_if_needed(skeleton, job);
    drop_runaway_costs(skeleton, is_linked);
    guide_if_needed(skeleton, job);
    skeleton.compact = compacted(skeleton.rules);
    skeleton.implied = with_implied_bounds(skeleton.compact);
    skeleton.step = objective_step(skeleton.compact);

    const std::vector<bool> pressed = pressed_upwards(skeleton.compact);
    for (const int j : skeleton.used) skeleton.is_pressed.push_back(pressed[j]);

    // Where an extra piece earns nothing and no row notices it, leaving it off loses nothing.
    const std::vector<bool> appears = appears_in_rows(skeleton.compact);
    for (const int j : skeleton.made) {
        const Variable& made = skeleton.implied[j];
        const bool may_gain = appears[j] || made.cost < 0 || skeleton.has_pattern_rules();
        skeleton.useful.push_back(may_gain ? made.upper : std::min(made.upper, std::max(made.lower, 1.0)));
    }
    return skeleton;
}

std::vector<int> pattern_limits(const Skeleton& skeleton, const Job& job, std::span<const Count> produced) {
    std::vector<int> limits = saw_limits(job);
    for (std::size_t i = 0; i < limits.size(); ++i) {
        const double left = skeleton.useful[i] - (produced.empty() ? 0 : static_cast<double>(produced[i]));
        limits[i] = static_cast<int>(std::clamp<double>(left, 0, limits[i]));
    }
    return limits;
}

}  // namespace cutbridge::modelled
