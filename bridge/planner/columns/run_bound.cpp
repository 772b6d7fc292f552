#include "planner/columns/run_bound.hpp"

#include <algorithm>
#include <cmath>

#include "planner/core/tolerances.hpp"
#include "planner/formulation/compile.hpp"
#include "planner/portfolio/solve.hpp"

namespace cutbridge::planner {

bool RunBound::step() {
    constexpr Work most_work = 100 * work_per_ms;
    const Formulation& formulation = search_.formulation;
    Job job = without_rolls(formulation.job);
    // A whole roll may leave a sliver where a length of it leaves none.
    job.saw.min_scrap = 0;
    job.objective = Objective::cost;
    job.saw.complex_pattern_cost = 0;
    for (int part = 0; part < formulation.parts(); ++part)
        job.parts[part].quantity = std::min<Count>(1, search_.demand[part]);
    Row runs;
    for (int stock = 0; stock < formulation.stocks(); ++stock) {
        job.stock[stock].cost = 1;
        job.stock[stock].available = count_of(formulation.variable(formulation.used(stock)).upper);
        runs.terms.push_back({formulation.runs(stock), -1});
    }
    Budget budget = search_.budget.part(most_work);
    const SearchResult found =
        solve_nested(formulation_of(job, formulation.hereditary_limits()),
                     {.threads = 1, .more_generators = search_.options.more_generators}, budget);
    if (found.is_infeasible()) {
        search_.raise_bound(infinity);
    } else if (found.bound > 0) {
        runs.upper = -std::ceil(found.bound - tolerance.whole);
        search_.benders.add_cut(std::move(runs));
        search_.bound_by_benders({});
    }
    return false;
}

}  // namespace cutbridge::planner
