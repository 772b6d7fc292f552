#include "planner/periods.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

#include "planner/core/tolerances.hpp"
#include "planner/formulation/compile.hpp"
#include "planner/portfolio/solve.hpp"

namespace cutbridge::planner {
namespace {

struct PeriodParameters {
    /// For planning the periods apart: a share of the budget, and at most this work for each part and period.
    double share_apart = 0.12;
    Work work_per_part = 4 * work_per_ms;
    /// The explanation gets this long even when the budget is over, and a share of it for the bounds.
    double least_seconds = 1;
    double share_for_bounds = 0.3;
    Work work_for_bound = 100 * work_per_ms;
    Work work_for_enough = 1500 * work_per_ms;
};
constexpr PeriodParameters period_tuning;

/// The demand of the periods from `first` to `last` as a job without periods, with the stock that has arrived
/// by then.
Job job_of_periods(Job job, std::size_t first, std::size_t last) {
    const auto sum = [&](const std::vector<Count>& amounts, std::size_t from) {
        return std::accumulate(amounts.begin() + static_cast<std::ptrdiff_t>(from),
                               amounts.begin() + static_cast<std::ptrdiff_t>(last + 1), Count{0});
    };
    for (Part& part : job.parts)
        part.max_quantity = part.quantity = sum(std::exchange(part.demand, {}), first);
    for (Stock& stock : job.stock) {
        if (!stock.arrivals.empty()) stock.available = sum(std::exchange(stock.arrivals, {}), 0);
    }
    job.periods.clear();
    return job;
}

SearchResult solve_quietly(const Job& job, const Model& model, const Options& options, Budget& budget,
                           Formulation& formulation) {
    Journal quiet;
    formulation = compile(job, model, budget, quiet).formulation;
    return solve(
        formulation,
        {.threads = options.threads, .seed = options.seed, .more_generators = options.more_generators},
        budget, quiet);
}

Count sheets_in(const Cutting& cutting, int period) {
    Count sheets = 0;
    for (const PlannedPattern& run : cutting) sheets += run.period == period ? run.count : 0;
    return sheets;
}

/// The first period by whose end more bars and sheets are surely needed than can be cut, and a sentence on
/// it.
std::string first_period_short(const Job& job, const Options& options, Budget& budget) {
    Count capacity = 0;
    for (std::size_t t = 0; t < job.periods.size() && job.periods[t].capacity; ++t) {
        capacity += job.periods[t].capacity.value_or(0);
        Job so_far = without_rolls(job_of_periods(job, 0, t));
        so_far.objective = Objective::cost;
        so_far.saw.complex_pattern_cost = so_far.saw.setup_cost = so_far.saw.cycle_cost = 0;
        for (Stock& stock : so_far.stock) stock.cost = 1;
        for (std::size_t part = 0; part < job.parts.size(); ++part)
            so_far.parts[part].max_quantity = job.parts[part].max_quantity;
        // A run may be cut ahead for later periods, which the demand so far does not show.
        so_far.saw.min_run = 1;
        Budget share = budget.share(1 / static_cast<double>(job.periods.size() - t));
        Budget allowed = share.part(period_tuning.work_for_bound);
        Formulation formulation;
        const double needed =
            std::ceil(solve_quietly(so_far, {}, options, allowed, formulation).bound - tolerance.whole);
        if (needed == infinity) break;
        if (needed > static_cast<double>(capacity))
            return fmt::format(
                "The first period that fails is {}: what is due by its end takes at least {} bars or sheets, "
                "and {} can be cut by then.",
                job.periods[t].id, needed, capacity);
    }
    return "";
}

}  // namespace

std::optional<Cutting> plan_periods_apart(const Job& job, const Options& options, Budget& budget) {
    if (job.periods.size() < 2) return std::nullopt;
    Budget all = budget.share(period_tuning.share_apart);
    Plan plan;
    for (int t = 0; t < std::ssize(job.periods); ++t) {
        Job alone = job_of_periods(job, t, t);
        const std::vector<Count> used = stock_used(job, plan.patterns);
        for (std::size_t stock = 0; stock < used.size(); ++stock) {
            if (auto& available = alone.stock[stock].available) *available -= used[stock];
        }
        Budget share = all.share(1 / static_cast<double>(std::ssize(job.periods) - t));
        Budget allowed = share.part(period_tuning.work_per_part * std::ssize(job.parts));
        Formulation formulation;
        const std::optional<Cutting> cutting =
            solve_quietly(alone, {}, options, allowed, formulation).cutting;
        if (!cutting || sheets_in(*cutting, 0) > job.periods[t].capacity.value_or(count_of(infinity)))
            return std::nullopt;
        for (const PlannedPattern& run : *cutting) plan.patterns.emplace_back(run).period = t;
    }
    const Saw& saw = job.saw;
    const bool keeps_limits =
        std::ssize(plan.patterns) <= saw.max_patterns.value_or(count_of(infinity)) &&
        (!saw.max_open_stacks || most_stacks_open(job, plan.patterns) <= *saw.max_open_stacks);
    return keeps_limits ? std::optional{std::move(plan.patterns)} : std::nullopt;
}

std::string explain_capacity(const Job& job, const Options& options, Budget& outer) {
    if (std::ranges::none_of(job.periods, [](const Period& period) { return period.capacity.has_value(); }))
        return "";
    Budget budget{Options{.time_limit = std::max(period_tuning.least_seconds, outer.seconds_left()),
                          .stop = options.stop}};
    Budget for_bounds = budget.share(period_tuning.share_for_bounds);
    std::string text = first_period_short(job, options, for_bounds);

    // Extra capacity costs a little less the later it comes, so that it goes to the period that lacks it.
    const Model overtime{
        .rules = ModelSource{
            "overtime",
            "var extra{PERIODS} integer >= 0;"
            "s.t. capacity{t in PERIODS: period_capacity[t] < Infinity}: sum{p in PATTERNS} cut_in[p,t] <= "
            "period_capacity[t] + extra[t];"
            "minimize more: sum{t in PERIODS} (2 * card(PERIODS) - period_number[t]) * extra[t];"}};
    Job plain = job;
    const auto clear_data = [](auto& item) {
        item.data.clear();
        item.text_data.clear();
    };
    std::ranges::for_each(plain.parts, clear_data);
    std::ranges::for_each(plain.stock, clear_data);
    Budget allowed = budget.part(period_tuning.work_for_enough);
    Formulation formulation;
    const std::optional<Cutting> found =
        solve_quietly(plain, overtime, options, allowed, formulation).cutting;
    std::vector<std::string> more;
    const Cutting cutting = formulation.to_original(found.value_or(Cutting{}));
    for (int t = 0; t < std::ssize(job.periods); ++t) {
        const Period& period = job.periods[t];
        if (!period.capacity || sheets_in(cutting, t) <= *period.capacity) continue;
        if (text.empty())
            text = fmt::format("The first period that was found short of capacity is {}.", period.id);
        more.push_back(
            fmt::format("{} in {} instead of {}", sheets_in(cutting, t), period.id, *period.capacity));
    }
    return more.empty() ? text
                        : fmt::format("{}\nThis capacity would be enough: {}.", text, fmt::join(more, "; "));
}

}  // namespace cutbridge::planner
