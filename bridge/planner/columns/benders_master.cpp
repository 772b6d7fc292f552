#include "planner/columns/benders_master.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

#include "planner/columns/pricer.hpp"
#include "planner/formulation/presolve.hpp"

namespace cutbridge::planner {
namespace {

struct BendersParameters {
    /// In a cut whose highest price is 1: a lower price is left out, and a lower yield is raised to this.
    double least_price = 1e-9;
    double least_yield = 1e-6;
    /// Yields are raised by this share, against rounding.
    double rounding = 1e-11;
    /// A longer run would be a "big M" that the tolerance for whole numbers lets through.
    double longest_run = 5e4;
    /// As a share of the size of its terms.
    double least_violation = 1e-10;
    /// A program of more rows is first solved without its cuts, from the last such basis.
    std::size_t rows_for_warm_start = 300;
    /// How many violated cuts are added before solving again, or one for each stock.
    std::size_t cuts_per_round = 4;
    /// A cut stays in the program for so many solves after it was last violated or binding.
    int lifetime = 3;
    /// Beyond this many, the oldest idle cuts are forgotten.
    std::size_t most_cuts = 600;
    /// The relaxation is small, and the last round of pricing should count even if it used up the budget.
    Work relaxation_work = 100 * work_per_ms;
    double work_per_squared_row = 100;
    double relaxation_seconds = 0.05;
};
constexpr BendersParameters benders_tuning;

Row with_caution(Row row, double caution) {
    for (Term& term : row.terms) term.coefficient *= term.coefficient < 0 ? 1 - caution : 1;
    return row;
}

}  // namespace

std::vector<Row> pricing_cuts(const Formulation& formulation, std::span<const double> prices,
                              std::span<const double> bounds) {
    const Materials materials{formulation.job};
    std::vector<Row> rows(materials.count, Row{.upper = 0});
    std::vector<double> scale(materials.count);
    for (int part = 0; part < formulation.parts(); ++part)
        scale[materials.of_part[part]] = std::max(scale[materials.of_part[part]], std::abs(prices[part]));
    for (int part = 0; part < formulation.parts(); ++part) {
        const double share = prices[part] != 0 ? prices[part] / scale[materials.of_part[part]] : 0;
        if (share > benders_tuning.least_price || share < 0)
            rows[materials.of_part[part]].terms.push_back({part, share});
    }
    const std::vector<Supply> supplies = supplies_of(formulation.job, formulation.counts_complex);
    for (std::size_t k = 0; k < supplies.size(); ++k) {
        const auto [stock, complex] = supplies[k];
        const int material = materials.of_stock[stock];
        if (!std::isfinite(bounds[k])) scale[material] = 0;
        if (scale[material] == 0) continue;
        // A complex sheet is counted in `used` too, so it adds only what it can yield beyond a plain one.
        const double yield = (complex ? bounds[k] - bounds[k - 1] : bounds[k]) / scale[material];
        if (yield > 0)
            rows[material].terms.push_back(
                {complex ? formulation.complex_used(stock) : formulation.used(stock),
                 -std::max(benders_tuning.least_yield, (1 + benders_tuning.rounding) * yield)});
    }
    std::vector<Row> cuts;
    for (int material = 0; material < materials.count; ++material) {
        if (scale[material] > 0) cuts.push_back(std::move(rows[material]));
    }
    return cuts;
}

void BendersMaster::add_cuts(std::span<const double> prices, std::span<const double> bounds) {
    if (cuts_.size() > benders_tuning.most_cuts) {
        const auto newer = cuts_.begin() + static_cast<std::ptrdiff_t>(cuts_.size() / 2);
        cuts_.erase(std::remove_if(cuts_.begin(), newer, [](const Cut& cut) { return cut.lifetime == 0; }),
                    newer);
    }
    for (Row& row : pricing_cuts(formulation_, prices, bounds)) add_cut(std::move(row));
}

void BendersMaster::add_structural_cuts() {
    structural_ = yield_rows(formulation_);
    const Count most_pieces = formulation_.useful.empty() ? 0 : std::ranges::max(formulation_.useful);
    for (int stock = 0; formulation_.counts_runs() && stock < formulation_.stocks(); ++stock) {
        const auto longest =
            static_cast<double>(std::min(formulation_.run_rules[stock].longest, most_pieces));
        if (longest <= benders_tuning.longest_run)
            structural_.push_back(
                {.upper = 0, .terms = {{formulation_.used(stock), 1}, {formulation_.runs(stock), -longest}}});
    }
    for (int stock = 0; formulation_.counts_lengths() && stock < formulation_.stocks(); ++stock)
        structural_.push_back(
            {.upper = 0,
             .terms = {{formulation_.length_used(stock),
                        1 / in_units(formulation_.job.stock[stock].length, formulation_.job.unit())},
                       {formulation_.used(stock), -1}}});
    for (int stock = 0; formulation_.counts_complex && stock < formulation_.stocks(); ++stock)
        structural_.push_back(
            {.upper = 0, .terms = {{formulation_.complex_used(stock), 1}, {formulation_.used(stock), -1}}});
}

std::vector<int> BendersMaster::most_violated(std::span<const double> values, double caution,
                                              const std::vector<bool>& held, Budget& budget) const {
    std::vector<std::pair<double, int>> violated;
    for (int k = 0; k < std::ssize(cuts_); ++k) {
        if (held[k]) continue;
        const Row& row = cuts_[k].row;
        double excess = -row.upper;
        double size = 1 + std::abs(row.upper);
        for (const Term& term : row.terms) {
            // With no solution to go by, as when the program is unbounded, the latest cuts come first.
            const double value = values.empty() ? 0
                                                : term.coefficient * values[term.variable] *
                                                      (term.coefficient < 0 ? 1 - caution : 1);
            excess += value;
            size += std::abs(value);
        }
        budget.spend(2 * std::ssize(row.terms));
        if (values.empty() || excess > benders_tuning.least_violation * size)
            violated.emplace_back(values.empty() ? k : excess / size, k);
    }
    std::ranges::sort(violated, std::greater{});
    std::vector<int> chosen(
        std::min(violated.size(), std::max(benders_tuning.cuts_per_round, formulation_.job.stock.size())));
    for (std::size_t n = 0; n < chosen.size(); ++n) chosen[n] = violated[n].second;
    return chosen;
}

Solved BendersMaster::solve(const Query& query, Budget& budget) {
    if (structural_.empty()) add_structural_cuts();
    Program program = formulation_.program;
    program.rows.insert(program.rows.end(), structural_.begin(), structural_.end());
    program.rows.insert(program.rows.end(), query.rows.begin(), query.rows.end());
    budget.spend(20'000 + 1000 * std::ssize(program.variables) + 2000 * std::ssize(program.rows));
    if (!simplify(program)) return {.status = SolveStatus::infeasible, .bound = infinity};

    GlpkProblem problem{program};
    const auto size = static_cast<double>(program.rows.size());
    const SolveLimits limits{
        benders_tuning.relaxation_work + static_cast<Work>(benders_tuning.work_per_squared_row * size * size),
        budget.seconds_left() + benders_tuning.relaxation_seconds};
    std::vector<bool> held(cuts_.size());
    std::vector<int> in_rows;
    std::vector<int> wanted;
    for (int k = 0; k < std::ssize(cuts_); ++k) {
        if (cuts_[k].lifetime == 0) continue;
        --cuts_[k].lifetime;
        wanted.push_back(k);
    }
    // The integer program starts with the cuts that its relaxation needs.
    Budget integer = budget.part(query.integer_work);
    double bound = -infinity;
    if (basis_.rows.size() == program.rows.size()) problem.set_basis(basis_);
    if (program.rows.size() > benders_tuning.rows_for_warm_start) {
        budget.spend(problem.solve_lp(limits).work);
        basis_ = problem.basis();
    }
    for (bool is_relaxing = true;;) {
        for (const int k : wanted) {
            held[k] = true;
            in_rows.push_back(k);
            problem.add_row(without_fixed(with_caution(cuts_[k].row, query.caution), program.variables));
        }
        Solved solved = is_relaxing ? problem.solve_lp(limits)
                                    : problem.solve_mip(integer.limits(query.integer_work / 2));
        if (is_relaxing) budget.spend(solved.work);
        if (is_relaxing && solved.interrupted) budget.mark_cut_short();
        solved.bound = bound =
            solved.status == SolveStatus::infeasible ? infinity : std::max(bound, solved.bound);
        if (!solved.has_solution() && solved.status != SolveStatus::unbounded) return solved;
        for (std::size_t n = 0; !solved.duals.empty() && n < in_rows.size(); ++n) {
            if (solved.duals[program.rows.size() + n] != 0)
                cuts_[in_rows[n]].lifetime = benders_tuning.lifetime;
        }
        wanted = most_violated(solved.values, query.caution, held, budget);
        for (const int k : wanted) cuts_[k].lifetime = benders_tuning.lifetime;
        if (is_relaxing && wanted.empty() && query.integer_work > 0 && solved.has_solution()) {
            is_relaxing = false;
        } else if (wanted.empty() || (!is_relaxing && integer.over())) {
            return solved;
        }
    }
}

std::vector<Row> BendersMaster::active_cuts() const {
    std::vector<Row> rows = structural_;
    for (const Cut& cut : cuts_) {
        if (cut.lifetime > 0) rows.push_back(cut.row);
    }
    return rows;
}

}  // namespace cutbridge::planner
