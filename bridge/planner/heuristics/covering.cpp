#include "planner/heuristics/covering.hpp"

#include <algorithm>

#include "planner/formulation/compile.hpp"

namespace cutbridge::planner {
namespace {

struct CoveringParameters {
    /// The first round's work: this much, or so much for each part.
    Work least_work = 20 * work_per_ms;
    Work work_per_part = work_per_ms / 2;
    int most_doublings = 12;
};
constexpr CoveringParameters covering_tuning;

}  // namespace

Work work_for_round(const SearchContext& search, int round) {
    return std::max(covering_tuning.least_work, covering_tuning.work_per_part * search.formulation.parts())
           << std::min(round, covering_tuning.most_doublings);
}

Job covering_job(const Formulation& formulation, std::span<const Count> quantities) {
    Job job = without_rolls(formulation.job);
    job.objective = Objective::cost;
    job.saw.complex_pattern_cost = 0;
    for (int part = 0; part < formulation.parts(); ++part) job.parts[part].quantity = quantities[part];
    const auto price_of = [&](int stock) {
        return formulation.cost_of(stock, false) + formulation.cost_of_length(stock, job.stock[stock].length);
    };
    bool has_prices = false;
    for (int stock = 0; stock < formulation.stocks(); ++stock) has_prices = has_prices || price_of(stock) > 0;
    for (int stock = 0; stock < formulation.stocks(); ++stock) {
        job.stock[stock].available = count_of(formulation.variable(formulation.used(stock)).upper);
        if (has_prices) job.stock[stock].cost = std::max(0.0, price_of(stock));
        job.saw.complex_pattern_cost = std::max(job.saw.complex_pattern_cost,
                                                formulation.variable(formulation.complex_used(stock)).cost);
    }
    return job;
}

SearchResult cover(SearchContext& search, const Job& job, Work work) {
    Options options{.threads = search.options.threads,
                    .seed = search.random.next(),
                    .more_generators = search.options.more_generators};
    const Incumbent known = search.incumbent.cutting ? search.incumbent : search.relaxed;
    if (known.cutting) options.start_plan = *known.cutting;
    if (search.incumbent.relaxation) options.patterns = search.incumbent.relaxation->patterns;
    Budget budget = search.budget.part(work);
    SearchResult found =
        solve_nested(formulation_of(job, search.formulation.hereditary_limits()), options, budget);
    for (const Pattern& pattern : found.cutting.value_or(Cutting{})) search.pool.add(pattern);
    return found;
}

}  // namespace cutbridge::planner
