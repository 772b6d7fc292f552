#include "planner/search/exact_finish.hpp"

#include <algorithm>
#include <cmath>

#include "solver/glpk_problem.hpp"

namespace cutbridge {
namespace {

/// The patterns come first among the variables, then how much is used of each stock.
Program covering_program(Search& search, const std::vector<SuppliedPattern>& patterns, double scale) {
    Program program;
    for (const Count demand : search.demand) program.rows.push_back({.lower = static_cast<double>(demand)});
    const std::size_t first_stock_row = program.rows.size();
    program.rows.resize(first_stock_row + search.job.stock.size(), {.lower = 0, .upper = 0});
    Row cheaper{.upper = search.target() / scale};
    for (const SuppliedPattern& pattern : patterns) {
        const int variable = static_cast<int>(program.variables.size());
        const double cost = search.purchases[pattern.supply].cost / scale;
        Count useful = 0;
        for (const auto& [part, pieces] : yield_of(pattern.pieces)) {
            program.rows[part].terms.push_back({variable, static_cast<double>(pieces)});
            useful = std::max(useful, (search.demand[part] + pieces - 1) / pieces);
        }
        program.rows[first_stock_row + pattern.stock].terms.push_back({variable, 1});
        cheaper.terms.push_back({variable, cost});
        program.variables.push_back({.upper = static_cast<double>(useful), .integer = true, .cost = cost});
    }
    for (std::size_t stock = 0; stock < search.job.stock.size(); ++stock) {
        program.rows[first_stock_row + stock].terms.push_back(
            {static_cast<int>(program.variables.size()), -1});
        program.variables.push_back(
            {.upper = static_cast<double>(search.job.stock[stock].available.value_or(search.pieces)),
             .integer = true});
    }
    program.rows.push_back(std::move(cheaper));
    return program;
}

}  // namespace

bool ExactFinish::attempt() {
    Budget& budget = search_.budget;
    // GLPK's tolerances are relative, and would hide whole sheets among very many.
    if (search_.pieces > 100'000) return false;
    if (!patterns_)
        patterns_ = search_.pricer.enumerate(search_.limits(search_.demand),
                                             {.patterns = 1500, .work = 15 * work_per_ms}, budget);
    if (!patterns_) return false;

    const Stopwatch stopwatch{search_.journal, Activity::lp};
    const double scale = search_.cost_scale();
    const double beaten = search_.best().cost;
    GlpkProblem problem{covering_program(search_, *patterns_, scale)};
    const Solved solved = problem.solve_mip({.work = work_,
                                             .seconds = budget.seconds_left(),
                                             .stop = [&] { return budget.over(); },
                                             .spend = [&](Work work) { budget.spend(work); }});
    work_ *= 2;
    if (solved.status == SolveStatus::infeasible) search_.raise_bound(beaten, "integer program");
    if (!solved.has_solution()) return true;
    Cutting cutting;
    for (std::size_t n = 0; n < patterns_->size(); ++n) {
        if (solved.values[n] > 0.5) cutting.push_back({(*patterns_)[n], std::llround(solved.values[n])});
    }
    search_.offer(std::move(cutting), "integer program");
    if (solved.status == SolveStatus::optimal)
        search_.raise_bound(solved.objective * scale, "integer program");
    return true;
}

}  // namespace cutbridge
