#include "planner/modelled/outline.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "planner/modelled/solving.hpp"

namespace cutbridge::modelled {

Outline::Outline(const Job& job, const Skeleton& skeleton, std::vector<Supply> supplies)
    : skeleton_{skeleton}, supplies_{std::move(supplies)}, relaxation_{skeleton.compact} {
    std::map<std::pair<std::string, bool>, int> groups;
    const auto group_of = [&](const auto& thing) {
        return groups.try_emplace({thing.material, thing.width > 0}, static_cast<int>(groups.size()))
            .first->second;
    };
    for (const Part& part : job.parts) group_of_part_.push_back(group_of(part));
    for (const Stock& stock : job.stock) group_of_stock_.push_back(group_of(stock));
    groups_ = static_cast<int>(groups.size());

    // A bar or sheet from which nothing is made is no part of a plan.
    std::vector<Row> rows(groups_, Row{.upper = 0});
    for (std::size_t s = 0; s < job.stock.size(); ++s)
        rows[group_of_stock_[s]].terms.push_back({skeleton.used[s], 1});
    for (std::size_t i = 0; i < job.parts.size(); ++i)
        rows[group_of_part_[i]].terms.push_back({skeleton.made[i], -1});
    for (Row& row : rows) require(std::move(row));
}

void Outline::learn(std::span<const double> prices, std::span<const double> bounds) {
    // What a stock yields depends only on the prices of its own material, so each has its own inequality.
    std::vector<Row> rows(groups_, Row{.upper = 0});
    std::vector<double> scale(groups_);
    for (std::size_t i = 0; i < prices.size(); ++i) {
        scale[group_of_part_[i]] = std::max(scale[group_of_part_[i]], prices[i]);
    }
    for (std::size_t i = 0; i < prices.size(); ++i) {
        const double share = prices[i] > 0 ? prices[i] / scale[group_of_part_[i]] : 0;
        if (share > 1e-9) rows[group_of_part_[i]].terms.push_back({skeleton_.made[i], share});
    }
    std::vector<bool> is_known(groups_, true);
    for (std::size_t k = 0; k < supplies_.size(); ++k) {
        const int stock = supplies_[k].stock;
        const int group = group_of_stock_[stock];
        if (!std::isfinite(bounds[k])) is_known[group] = false;
        if (!is_known[group] || scale[group] == 0) continue;
        // A complex sheet is counted in `used` too, so it adds only what it can yield beyond a plain one.
        const double yield = supplies_[k].complex ? bounds[k] - bounds[k - 1] : bounds[k];
        const int variable = (supplies_[k].complex ? skeleton_.complex_used : skeleton_.used)[stock];
        if (yield > 0)
            rows[group].terms.push_back({variable, -std::max(1e-6, (1 + 1e-11) * yield / scale[group])});
    }
    for (int group = 0; group < groups_; ++group) {
        if (!is_known[group] || scale[group] == 0) continue;
        inequalities_.push_back({std::move(rows[group])});
        group_of_inequality_.push_back(group);
    }
}

void Outline::require(Row row) {
    inequalities_.push_back({std::move(row)});
    group_of_inequality_.push_back(groups_);
}

Row Outline::prepared(const Row& row, double caution) const {
    Row ready{.upper = row.upper};
    for (Term term : row.terms) {
        const Variable& variable = skeleton_.compact.variables[term.variable];
        if (term.coefficient < 0) term.coefficient *= 1 - caution;
        if (variable.lower == variable.upper) {
            ready.upper -= term.coefficient * variable.lower;
        } else {
            ready.terms.push_back(term);
        }
    }
    return ready;
}

std::vector<int> Outline::broken_by(std::span<const double> values, double caution,
                                    const std::vector<bool>& held, Budget& budget) const {
    std::vector<int> worst(groups_ + 1, -1);
    std::vector<double> excess(groups_ + 1, 1e-10);
    for (int k = 0; k < std::ssize(inequalities_); ++k) {
        if (held[k]) continue;
        const Row& row = inequalities_[k].row;
        double sum = -row.upper;
        double size = 1 + std::abs(row.upper);
        for (const Term& term : row.terms) {
            const double value =
                term.coefficient * values[term.variable] * (term.coefficient < 0 ? 1 - caution : 1);
            sum += value;
            size += std::abs(value);
        }
        budget.spend(2 * std::ssize(row.terms));
        const int group = group_of_inequality_[k];
        if (sum / size <= excess[group]) continue;
        excess[group] = sum / size;
        worst[group] = k;
    }
    std::erase(worst, -1);
    return worst;
}

double Outline::relax(Budget& budget) {
    double bound = -infinity;
    std::vector<bool> held;
    held.reserve(inequalities_.size());
    for (const Inequality& inequality : inequalities_) held.push_back(inequality.in_relaxation);
    while (true) {
        // This is small, and the last round of pricing should count even if it used up the budget.
        const Solved solved = relaxation_.solve_lp({.work = 100 * work_per_ms});
        budget.spend(solved.work);
        std::vector<int> wanted;
        if (solved.status == SolveStatus::infeasible) return infinity;
        if (solved.status == SolveStatus::unbounded) {
            for (int k = static_cast<int>(held.size()) - 1; k >= 0 && std::ssize(wanted) <= groups_; --k) {
                if (!held[k]) wanted.push_back(k);
            }
        } else if (solved.status == SolveStatus::optimal) {
            bound = solved.bound;
            const std::size_t first = skeleton_.compact.rows.size();
            for (std::size_t r = 0; r < added_.size(); ++r)
                inequalities_[added_[r]].binding = solved.duals[first + r] != 0;
            wanted = broken_by(solved.values, 0, held, budget);
        }
        if (wanted.empty()) return bound;
        for (const int k : wanted) {
            held[k] = inequalities_[k].in_relaxation = inequalities_[k].binding = true;
            added_.push_back(k);
            relaxation_.add_row(prepared(inequalities_[k].row, 0));
        }
    }
}

Solved Outline::solve(Budget& budget, Work work, double caution, double cutoff) {
    GlpkProblem problem{skeleton_.compact};
    if (cutoff < infinity) problem.add_row(objective_at_most(skeleton_.compact, cutoff));
    std::vector<bool> held(inequalities_.size());
    std::vector<int> wanted;
    for (int k = 0; k < std::ssize(inequalities_); ++k) {
        if (inequalities_[k].binding || inequalities_[k].pinned) wanted.push_back(k);
    }
    Budget part = budget.part(work);
    for (double bound = -infinity;;) {
        for (const int k : wanted) {
            held[k] = true;
            problem.add_row(prepared(inequalities_[k].row, caution));
        }
        Solved solved = problem.solve_mip(limits_within(part, work / 2));
        solved.bound = bound =
            solved.status == SolveStatus::infeasible ? infinity : std::max(bound, solved.bound);
        if (!solved.has_solution()) return solved;
        wanted = broken_by(solved.values, caution, held, part);
        for (const int k : wanted) inequalities_[k].pinned = inequalities_[k].pinned || caution == 0;
        if (wanted.empty() || part.over()) return solved;
    }
}

Program Outline::explanation() const {
    Program program{.variables = skeleton_.rules.variables};
    for (const Inequality& inequality : inequalities_) {
        if (inequality.in_relaxation || inequality.pinned) program.rows.push_back(inequality.row);
    }
    program.rows.insert(program.rows.end(), skeleton_.rules.rows.begin(), skeleton_.rules.rows.end());
    return program;
}

}  // namespace cutbridge::modelled
