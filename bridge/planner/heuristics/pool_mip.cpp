#include "planner/heuristics/pool_mip.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <numeric>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <utility>

#include "job/error.hpp"
#include "planner/columns/pricing.hpp"
#include "planner/formulation/pattern_program.hpp"
#include "planner/formulation/presolve.hpp"
#include "solver/links.hpp"

namespace cutbridge::planner {
namespace {

struct MipParameters {
    /// The first step's work. It doubles with each step, for the pool up to `most_work`.
    Work first_work = 10 * work_per_ms;
    Work most_work = 320 * work_per_ms;
    EnumerationLimits listing{.patterns = 1500, .work = 15 * work_per_ms};
    /// On several kinds of stock, where little else gives a proof, a longer list is tried next, if the job
    /// is small enough for one to exist.
    EnumerationLimits long_listing{.patterns = 40'000, .work = 500 * work_per_ms};
    double most_pieces_for_long_listing = 8;
    int most_parts_for_long_listing = 40;
    /// GLPK's tolerances are relative, and would hide whole sheets among more pieces.
    Count most_pieces_for_proof = 100'000;
    /// From the pool, this many columns and so many more for each part, by a reduced cost with noise.
    std::size_t columns = 80;
    std::size_t columns_per_part = 2;
    /// How many copies of each run are left free, at most.
    int most_copies_left_free = 3;
    /// Where patterns are exact, copies with pieces left off are added up to this many patterns in all, or
    /// for a complete list up to `most_listed`.
    std::size_t most_exact_patterns = 400;
    std::size_t most_listed = 1500;
    /// Under judged rules a plan must be better by this share, or GLPK would find the incumbent again.
    double least_gain = 1e-6;
};
constexpr MipParameters mip;

Work work_for_step(int step) {
    constexpr int most_doublings = 20;
    return mip.first_work << std::min(step, most_doublings);
}

/// Solves a program for a plan that beats the incumbent, and offers it. `cut` has each column's variable.
Solved solve_for_better_plan(SearchContext& search, Program program, std::span<const ColumnPtr> columns,
                             std::span<const int> cut, double cutoff, MipAim aim, Work work) {
    const Stopwatch stopwatch{search.journal, Activity::lp};
    if (cutoff < infinity) program.rows.push_back(objective_at_most(program, cutoff));
    search.budget.spend(1000 * std::ssize(program.variables) + 2000 * std::ssize(program.rows));
    if (!simplify(program)) return {.status = SolveStatus::infeasible, .bound = infinity};
    const double scale = search.cost_scale();
    const double constant = std::exchange(program.constant, 0);
    for (Variable& variable : program.variables) variable.cost /= scale;

    Solved solved = GlpkProblem{program}.solve_mip(search.budget.limits(work), aim);
    solved.bound = solved.status == SolveStatus::infeasible ? infinity : constant + scale * solved.bound;
    if (!solved.has_solution()) return solved;
    Cutting cutting;
    for (std::size_t n = 0; n < columns.size(); ++n) {
        if (solved.values[cut[n]] > 0.5)
            cutting.push_back(
                {static_cast<const Pattern&>(*columns[n]), std::llround(solved.values[cut[n]])});
    }
    search.offer(cutting);
    return solved;
}

/// As the last variables, on which the search branches first: each stock's count, and then their total.
void add_counts_of_stock(const Formulation& formulation, Program& program) {
    const auto add_sum = [&](std::vector<Term> terms) {
        terms.push_back({static_cast<int>(program.variables.size()), -1});
        program.variables.push_back({.integer = true});
        program.rows.push_back({{}, 0, 0, std::move(terms)});
    };
    std::vector<Term> all;
    for (int stock = 0; stock < formulation.stocks(); ++stock)
        add_sum({all.emplace_back(Term{formulation.used(stock), 1})});
    add_sum(std::move(all));
}

/// The formulation over the columns, of which the first are cut at least `least` times.
Solved solve_over(SearchContext& search, std::span<const ColumnPtr> columns, std::span<const Count> least,
                  MipAim aim, Work work) {
    const Formulation& formulation = search.formulation;
    auto [program, is_faithful] = with_columns(formulation, formulation.program, columns);
    std::vector<int> cut(columns.size());
    std::iota(cut.begin(), cut.end(), static_cast<int>(formulation.program.variables.size()));
    for (std::size_t n = 0; n < columns.size(); ++n) {
        Variable& variable = program.variables[cut[n]];
        if (n < least.size()) variable.lower = static_cast<double>(least[n]);
        Count enough = 0;
        for (const auto& [part, pieces] : columns[n]->yield)
            enough = std::max(enough, (formulation.useful[part] + pieces - 1) / pieces);
        if (!formulation.has_exact_patterns() && !formulation.is_forced[columns[n]->stock] &&
            enough <= mip.most_pieces_for_proof)
            variable.upper = std::max(variable.lower, static_cast<double>(enough));
    }
    if (aim == MipAim::proof_by_cuts) add_counts_of_stock(formulation, program);
    Solved solved =
        solve_for_better_plan(search, std::move(program), columns, cut, search.target(), aim, work);
    if (!is_faithful) solved.bound = -infinity;
    return solved;
}

/// Adds copies with one piece left off, and copies of those, without repeats and as far as the limits allow
/// them. False if that made more than `most`.
bool add_smaller_copies(const SearchContext& search, std::vector<ColumnPtr>& columns, std::size_t most) {
    std::set<std::pair<int, Yield>> seen;
    std::erase_if(
        columns, [&](const ColumnPtr& column) { return !seen.emplace(column->stock, column->yield).second; });
    for (std::size_t n = 0; n < columns.size(); ++n) {
        const ColumnPtr column = columns[n];
        for (std::size_t k = 0; k < column->yield.size() && column->pieces.size() > 1; ++k) {
            if (columns.size() >= most) return false;
            Yield yield = column->yield;
            --yield[k].pieces;
            Column copy = search.pricer.column_of(
                {column->stock, pieces_within(column->pieces, yield), column->origin});
            if (search.formulation.limits[copy.stock].allows(copy.yield) &&
                seen.emplace(copy.stock, copy.yield).second)
                columns.push_back(shared(std::move(copy)));
        }
    }
    return true;
}

/// The maximal patterns, or all where patterns are exact. None if they are too many.
std::vector<ColumnPtr> listed_columns(SearchContext& search, const EnumerationLimits& most) {
    std::vector<ColumnPtr> columns;
    if (has_closed_pool(search)) {
        for (int index = 0; index < search.pool.size(); ++index) {
            if (search.pool[index].is_allowed) columns.push_back(search.pool.share(index));
        }
    } else if (auto listed = search.pricer.enumerate(pattern_limits(search.job, search.formulation.useful),
                                                     most, search.budget)) {
        for (Column& column : *listed) columns.push_back(shared(std::move(column)));
    }
    if (search.formulation.has_exact_patterns() &&
        !add_smaller_copies(search, columns, std::max(mip.most_listed, 2 * columns.size())))
        columns.clear();
    return columns;
}

}  // namespace

bool CompleteMip::supports(const SearchContext& search) {
    return !search.formulation.judged_rules &&
           (has_closed_pool(search) || search.pieces <= mip.most_pieces_for_proof);
}

/// A plan costs at least the relaxation's value and the reduced costs of its columns.
void CompleteMip::drop_by_reduced_cost() {
    const Duals duals = root().duals();
    const auto reduced_cost = [&](const ColumnPtr& column) {
        return duals.thresholds[column->supply] - worth_of(*column, duals.prices);
    };
    const double lowest = std::min(0.0, reduced_cost(std::ranges::min(columns_, {}, reduced_cost)));
    const double gap = search_.target() - root().value() - lowest * static_cast<double>(search_.pieces) +
                       tolerance.zero * search_.cost_scale();
    search_.budget.spend(100 * std::ssize(columns_));
    std::erase_if(columns_,
                  [&](const ColumnPtr& column) { return reduced_cost(column) > std::max(gap, 0.0); });
}

bool CompleteMip::step() {
    const Formulation& formulation = search_.formulation;
    const bool is_mixed = formulation.is_covering && formulation.stocks() > 1 && !formulation.counts_complex;
    if (columns_.empty())
        columns_ = listed_columns(search_, listings_++ == 0 ? mip.listing : mip.long_listing);
    if (columns_.empty())
        return is_mixed && listings_ == 1 && formulation.parts() <= mip.most_parts_for_long_listing &&
               search_.pieces_per_sheet <= mip.most_pieces_for_long_listing;
    // A closed pool keeps only the one-group layout of a yield, which a model that wants complex sheets
    // misses.
    const bool lacks_patterns =
        has_closed_pool(search_) &&
        (!is_complete(search_.options.enumeration) ||
         (formulation.counts_complex && std::ranges::count(formulation.is_forced, true) > 0));
    if (is_mixed && root().is_feasible()) drop_by_reduced_cost();
    const double beaten = search_.incumbent.objective;
    const Solved solved = solve_over(search_, columns_, {}, is_mixed ? MipAim::proof_by_cuts : MipAim::proof,
                                     work_for_step(steps_++));
    const bool is_solved = solved.status == SolveStatus::infeasible || solved.status == SolveStatus::optimal;
    if (!lacks_patterns && search_.pieces <= mip.most_pieces_for_proof && solved.bound > -infinity) {
        search_.raise_bound(std::min(beaten, solved.bound));
    } else if (is_solved && has_closed_pool(search_)) {
        search_.incumbent.is_exhausted = true;
        search_.publish();
    }
    return !is_solved;
}

std::vector<ColumnPtr> PoolMip::likely_columns(std::size_t most) {
    const Duals duals = root().duals();
    const double noise = tolerance.whole * search_.cost_scale();
    std::vector<std::pair<double, int>> ranked;
    for (int index = 0; index < search_.pool.size(); ++index) {
        const PooledColumn& column = search_.pool[index];
        const double reduced_cost =
            std::max(0.0, duals.thresholds[column.supply] - worth_of(column, duals.prices));
        if (column.is_allowed) ranked.emplace_back((reduced_cost + noise) * search_.random.fraction(), index);
    }
    search_.budget.spend(150 * std::ssize(ranked));
    std::ranges::sort(ranked);
    std::vector<ColumnPtr> columns(std::min(most, ranked.size()));
    for (std::size_t n = 0; n < columns.size(); ++n) columns[n] = search_.pool.share(ranked[n].second);
    return columns;
}

bool PoolMip::step() {
    const Work work = std::min(work_for_step(steps_), mip.most_work);
    if (search_.formulation.judged_rules && !search_.formulation.expansion) {
        solve_translated_model(work);
    } else {
        std::vector<ColumnUse> centre = root().solution();
        if (const auto best = search_.incumbent.cutting; best && steps_ % 2 == 1) {
            centre.clear();
            for (const PlannedPattern& run : *best)
                centre.push_back({shared(search_.pricer.column_of(run)), static_cast<double>(run.count)});
        }
        const int left_free = search_.random.between(0, mip.most_copies_left_free);
        std::vector<ColumnPtr> columns;
        std::vector<Count> least;
        for (const auto& [column, amount] : centre) {
            columns.push_back(column);
            least.push_back(std::max<Count>(
                0, static_cast<Count>(amount + tolerance.whole) - search_.random.between(0, left_free)));
        }
        std::ranges::move(likely_columns(mip.columns + mip.columns_per_part * search_.demand.size()),
                          std::back_inserter(columns));
        if (search_.formulation.has_exact_patterns())
            add_smaller_copies(search_, columns, std::min(2 * columns.size(), mip.most_exact_patterns));
        solve_over(search_, columns, least, MipAim::solutions, work);
    }
    ++steps_;
    return true;
}

void PoolMip::solve_translated_model(Work work) {
    if (steps_ == 0) every_pattern_ = listed_columns(search_, mip.listing);
    std::vector<ColumnPtr> columns = every_pattern_;
    if (columns.empty()) {
        for (const auto& plan : {search_.incumbent.cutting, search_.relaxed.cutting}) {
            for (const Pattern& pattern : plan ? *plan : Cutting{})
                columns.push_back(shared(search_.pricer.column_of(pattern)));
        }
        for (const ColumnUse& use : root().solution()) columns.push_back(use.column);
        std::ranges::move(likely_columns(mip.columns), std::back_inserter(columns));
        // With patterns of one piece, any quantity can be met exactly.
        for (Column& single :
             search_.pricer.single_part_columns(std::vector<int>(search_.demand.size(), 1))) {
            if (columns.size() < mip.most_exact_patterns) columns.push_back(shared(std::move(single)));
        }
        add_smaller_copies(search_, columns, mip.most_exact_patterns);
    }
    std::vector<Pattern> patterns;
    patterns.reserve(columns.size());
    for (const ColumnPtr& column : columns) patterns.push_back(*column);
    std::optional<Translation> translation = search_.judge.translate_over(patterns, search_.budget);
    if (!translation) return;

    // Every piece that is cut is made, since a pattern with pieces left off would be another pattern.
    Program program = minimizing(std::move(translation->program));
    for (const int row : rows_by_part(program, "link_made", search_.job))
        program.rows[row].lower = program.rows[row].upper = 0;
    for (const int cut : translation->cut) {
        program.variables[cut].integer = true;
        narrow(program.variables[cut], 0, infinity);
    }
    const std::string objective = program.objective_name;
    const double best = search_.incumbent.objective;
    const double cutoff = best < infinity ? best - mip.least_gain * std::max(1.0, std::abs(best)) : infinity;
    const Solved solved = solve_for_better_plan(search_, std::move(program), columns, translation->cut,
                                                cutoff, MipAim::solutions, work);
    if (solved.status == SolveStatus::unbounded)
        throw Error{Fault::bad_input, search_.formulation.model_file +
                                          ": the model is unbounded: its objective " + objective +
                                          " improves without end. Add a row that limits it"};
    if (every_pattern_.empty() || solved.status != SolveStatus::infeasible) return;
    search_.incumbent.is_exhausted = true;
    search_.publish();
}

}  // namespace cutbridge::planner
