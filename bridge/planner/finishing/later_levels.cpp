#include "planner/finishing/later_levels.hpp"

#include <algorithm>
#include <array>
#include <compare>
#include <utility>

#include "planner/finishing/sequence.hpp"
#include "planner/finishing/shortlist.hpp"
#include "planner/formulation/expansion.hpp"
#include "planner/formulation/stack_windows.hpp"

namespace cutbridge::planner {
namespace {

struct LaterLevelParameters {
    /// A plan's size is the parts of its patterns, those on sheets counted this many times.
    Work weight_of_sheets = 3;
    /// A stage ends after its patience without a gain. That is a quadratic in the size, up to a limit. So a
    /// small job does not wait for the search that a large one needs.
    Work least_tidying = work_per_ms / 2;
    Work tidying_per_size = 40'000;
    Work tidying_per_square = 600;
    Work most_tidying = 60 * work_per_ms;
    Work most_of_all_tidying = 300 * work_per_ms;
    Work least_preference = 30 * work_per_ms;
    Work preference_per_size = 2 * work_per_ms;
    Work preference_per_square = 6 * work_per_ms;
    Work most_preference = 15'000 * work_per_ms;
    /// As multiples of the patience for tidying: all the work when no preference is asked for; and when one
    /// is, the patience for tidying and the work for sequencing. Then the work for layouts, without one and
    /// with.
    Work all_tidying = 24;
    Work thorough_tidying = 5;
    Work layouts = 2;
    Work thorough_layouts = 6;
    /// The patience for avoiding recuts, whose steps are nested searches, as such a multiple; and its share
    /// of the budget that is left.
    Work recuts = 10;
    double share_for_recuts = 0.5;
    /// Layouts are tried until so many tries for each pattern have failed, without a preference and with.
    Count layout_failures = 60;
    Count thorough_layout_failures = 300;
    /// The chance that the layout to try is the emptiest of up to `many_draws` rather than of three.
    double emptiest_chance = 0.3;
    std::size_t many_draws = 2000;

    /// Shares of the budget that is left: for all but sequencing; for the last preference and for an earlier
    /// one; and the factor on those when alternatives are wanted.
    double share_before_sequence = 0.88;
    double share_of_last = 0.85;
    double share_of_earlier = 0.6;
    double with_alternatives = 0.6;
    /// The tidying stages leave this much of one stage's share for the layouts.
    double left_for_layouts = 0.8;
    /// Each other criterion's plan gets one part in so many of a preference's patience.
    Work alternative_patience = 4;
};
constexpr LaterLevelParameters levels_tuning;

constexpr std::array all_preferences{Preference::patterns, Preference::reusable, Preference::cuts,
                                     Preference::setups, Preference::demand};

struct Patience {
    Work tidying = 0;
    Work preference = 0;
};

Patience patience_for(const Job& job, const Cutting& cutting) {
    Work size = 0;
    for (const Pattern& pattern : cutting)
        size += std::ssize(yield_of(pattern.pieces)) *
                (job.stock[pattern.stock].is_sheet() ? levels_tuning.weight_of_sheets : 1);
    return {std::min(levels_tuning.least_tidying +
                         size * (levels_tuning.tidying_per_size + levels_tuning.tidying_per_square * size),
                     levels_tuning.most_tidying),
            std::min(levels_tuning.least_preference + size * (levels_tuning.preference_per_size +
                                                              levels_tuning.preference_per_square * size),
                     levels_tuning.most_preference)};
}

bool cannot_improve(const SearchContext& search, const Candidate& plan, Criterion aim) {
    const bool is_lowest =
        (aim == Criterion::patterns && plan.runs.size() == 1) ||
        ((aim == Criterion::emptiness || aim == Criterion::recuts) && plan.score[aim] == 0) ||
        (aim == Criterion::demand &&
         std::equal(search.demand.begin(), search.demand.end(), plan.totals.begin()));
    return is_lowest && std::is_eq(compare(plan.score[Criterion::objective], search.incumbent.objective));
}

/// Works on `goal` until `share` of the budget is spent, nothing better can exist, or neither `patience` nor
/// as much work as went before has brought a gain. Returns the best plan for the goal.
Candidate pursue(SearchContext& search, LocalSearch& local_search, const Goal& goal, Work patience,
                 double share) {
    local_search.set_goal(goal);
    Portfolio portfolio{search, true};
    local_search.add_moves(portfolio, 1);
    Budget allowed = search.budget.share(share);
    const Work begun = search.budget.spent();
    const Work most_work = allowed.work_left();
    Work last_gain = begun;
    Count gains = search.gains;
    portfolio.run(allowed, [&] {
        const Work now = search.budget.spent();
        if (std::exchange(gains, search.gains) != search.gains) last_gain = now;
        return now - begun < most_work && now - last_gain < std::max(patience, last_gain - begun) &&
               (search.options.alternatives > 1 || !cannot_improve(search, local_search.leader(), goal.aim));
    });
    return local_search.leader();
}

/// Looks for better layouts of the plan's patterns, the emptiest most often, for at most `work`.
void improve_layouts(ColumnBuilder& builder, Runs runs, Work work) {
    std::erase_if(runs, [&](const Run& run) {
        const Stock& stock = builder.job.stock[builder.pool[run.column].stock];
        return !stock.is_sheet() && stock.defects.empty();
    });
    const bool for_setups = std::ranges::count(builder.search.options.prefer, Preference::setups) > 0;
    const Work until = builder.budget.spent() + work;
    const Count patience =
        (builder.is_thorough() ? levels_tuning.thorough_layout_failures : levels_tuning.layout_failures) *
        std::ssize(runs);
    for (Count failures = 0; failures < patience && builder.budget.spent() < until && !builder.budget.over();
         ++failures) {
        const std::size_t draws = builder.random.chance(levels_tuning.emptiest_chance)
                                      ? std::min(4 * runs.size(), levels_tuning.many_draws)
                                      : 3;
        builder.budget.spend(10 * static_cast<Work>(draws));
        const std::size_t drawn = draw_run(builder.random, runs, draws, [&](const Run& run) {
            return empty_share(builder.job, builder.pool[run.column]);
        });
        if (builder.rearrange(runs[drawn].column, for_setups)) failures = 0;
    }
}

/// The best plan by the preferences first, then with alternatives the best by each other criterion.
std::vector<Candidate> search_stages(SearchContext& search, LocalSearch& local_search,
                                     const Patience& patience) {
    const Job& job = search.job;
    const Options& options = search.options;
    const std::vector<Preference>& prefer = options.prefer;
    const bool thorough = local_search.builder.is_thorough();
    const bool wants_variety = options.alternatives > 1;
    Shortlist shortlist{options.alternatives, ranking_of_plans(job, prefer)};
    shortlist.consider(local_search.best(), search.budget);
    local_search.on_plan = [&](const Candidate& plan) { shortlist.consider(plan, search.budget); };

    for (auto last = prefer.begin(); last != prefer.end(); ++last) {
        const double share =
            (last + 1 == prefer.end() ? levels_tuning.share_of_last : levels_tuning.share_of_earlier) *
            (wants_variety ? levels_tuning.with_alternatives : 1);
        pursue(search, local_search, goal_of(job, {prefer.begin(), last + 1}), patience.preference, share);
    }
    std::vector<Candidate> leaders(1);
    for (std::size_t n = 0; wants_variety && n < all_preferences.size(); ++n) {
        if (!prefer.empty() && prefer[0] == all_preferences[n]) continue;
        leaders.push_back(pursue(search, local_search, goal_of(job, {all_preferences[n]}),
                                 patience.preference / levels_tuning.alternative_patience,
                                 1.0 / static_cast<double>(all_preferences.size() + 1 - n)));
    }
    // Crouter's heuristic is asked for to see what it gives, so only its layouts are tidied.
    const std::vector<Goal> goals =
        thorough || options.method != Method::round_down ? tidying_goals(job, prefer) : std::vector<Goal>{};
    for (std::size_t n = 0; n < goals.size(); ++n) {
        const bool for_recuts = goals[n].aim == Criterion::recuts;
        const Work multiple = thorough     ? levels_tuning.thorough_tidying
                              : for_recuts ? levels_tuning.recuts
                                           : 1;
        const double even_share =
            1 / (static_cast<double>(goals.size() - n) + levels_tuning.left_for_layouts);
        pursue(search, local_search, goals[n], multiple * patience.tidying,
               for_recuts ? levels_tuning.share_for_recuts : even_share);
    }
    local_search.on_plan = nullptr;
    leaders[0] = local_search.best();

    std::vector<Candidate> chosen = shortlist.choose(std::move(leaders), search.incumbent, options.slack);
    for (std::size_t n = 0; n < chosen.size(); ++n) {
        const Work fair = search.budget.work_left() / static_cast<Work>(chosen.size() - n);
        improve_layouts(local_search.builder, chosen[n].runs,
                        std::min(fair, (thorough ? levels_tuning.thorough_layouts : levels_tuning.layouts) *
                                           patience.tidying));
    }
    return chosen;
}

}  // namespace

bool has_preferences(const Options& options) {
    return !options.prefer.empty() || options.alternatives > 1 || options.slack > 0;
}

std::vector<FinishedPlan> search_later_levels(const Formulation& whole, const Cutting& cutting,
                                              double objective, std::span<const Pattern> pool,
                                              const Options& options, Budget& budget, Journal& journal) {
    if (cutting.empty()) return {{cutting, objective}};
    const Stopwatch stopwatch{journal, Activity::search};
    std::optional<StackWindows> windows;
    std::optional<Formulation> within_windows;
    if (whole.job.saw.max_open_stacks) within_windows = windows.emplace(whole, cutting).restricted();
    const Formulation& formulation = within_windows ? *within_windows : whole;
    const Job& job = formulation.job;
    const bool thorough = has_preferences(options);
    Options asked{.method = options.method == Method::round_down ? options.method : Method::automatic,
                  .threads = options.threads,
                  .seed = options.seed,
                  .prefer = options.prefer,
                  .slack = options.slack,
                  .alternatives = options.alternatives,
                  .more_generators = options.more_generators};
    // Slack alone is spent on fewer patterns, its commonest use.
    if (asked.prefer.empty() && asked.slack > 0 && asked.alternatives <= 1)
        asked.prefer = {Preference::patterns};
    const Patience patience = patience_for(job, cutting);
    Budget searching = budget.share(levels_tuning.share_before_sequence);
    Budget limited = searching.part(
        thorough ? searching.work_left()
                 : std::min(levels_tuning.all_tidying * patience.tidying, levels_tuning.most_of_all_tidying));
    SearchContext search{formulation, asked, limited, journal};
    search.incumbent.objective = objective;
    LocalSearch local_search{search, ranking_of_plans(job, asked.prefer), thorough};

    std::vector<FinishedPlan> plans;
    if (Cutting sorted = merged(job, cutting); !local_search.start(sorted)) {
        plans.push_back({std::move(sorted), objective});
    } else {
        for (std::size_t n = 0; thorough && n < pool.size() && !search.budget.over(); ++n)
            local_search.builder.add(pool[n]);
        for (const Candidate& chosen : search_stages(search, local_search, patience)) {
            for (const Run& run : chosen.runs) {
                if (!budget.over()) local_search.builder.scores.close_gaps(run.column);
            }
            plans.push_back({cutting_of(search.pool, chosen.runs), chosen.score[Criterion::objective]});
        }
    }
    double lowest = search.incumbent.objective;
    for (FinishedPlan& plan : plans) {
        // A layout that is shorter or no longer complex may have lowered the objective.
        if (formulation.counts_layouts() && !formulation.judged_rules)
            plan.objective =
                objective_at(formulation, formulation.program, totals_of(formulation, plan.cutting), budget)
                    .value_or(plan.objective);
        lowest = std::min(lowest, plan.objective);
    }
    const bool setups_first = std::ranges::count(asked.prefer, Preference::setups) > 0;
    for (FinishedPlan& plan : plans) {
        if (std::is_gt(compare(plan.objective, lowest))) plan.slack_paid = plan.objective - lowest;
        const Work work = std::min((thorough ? levels_tuning.thorough_tidying : 1) * patience.tidying,
                                   budget.work_left() / std::ssize(plans));
        if (windows) windows->sort(plan.cutting);
        Cutting ordered =
            in_cutting_order(whole.expansion ? whole.expansion->original() : whole.job,
                             whole.to_original(plan.cutting), setups_first, work, search.random, budget);
        plan.splits = whole.splits_of(plan.cutting, ordered);
        plan.cutting = std::move(ordered);
    }
    return plans;
}

}  // namespace cutbridge::planner
