#include "planner/local_search/local_search.hpp"

#include <algorithm>
#include <cmath>
#include <compare>
#include <utility>
#include <vector>

#include "planner/local_search/empty_run.hpp"
#include "planner/local_search/leave_off_extras.hpp"
#include "planner/local_search/rearrange.hpp"
#include "planner/local_search/recombine.hpp"
#include "planner/local_search/refill.hpp"
#include "planner/local_search/run_dive.hpp"
#include "planner/local_search/solve_again.hpp"
#include "planner/local_search/vertex_search.hpp"

namespace cutbridge::planner {
namespace {

struct LocalSearchParameters {
    /// The moves' shares: when patterns are the aim, when offcuts are, and otherwise.
    struct Share {
        double patterns;
        double offcuts;
        double otherwise;
    };
    Share recombine{2, 0.3, 2};
    Share empty_run{0.2, 3, 1};
    double leave_off_extras = 1;
    double rearrange = 1.5;
    double refill = 1;
    double solve_again = 0.5;
    double decisive_solve_again = 20;
    double run_dive = 8;
    double run_dive_on_sheets = 5;
    double later_run_dive_on_sheets = 1;

    /// Where patterns are the aim, a dive over runs counts a sheet as up to this share of a pattern.
    double weight_of_cost = 0.1;
    /// The vertex search rounds its counts, which only long runs can bear. It is used from `long_run` sheets
    /// in a run, and has its full share from `very_long_run`.
    double vertex_search = 4;
    double vertex_search_on_shorter_runs = 0.5;
    Count long_run = 4;
    Count very_long_run = 20;

    /// The chance that a thorough search accepts any plan within the allowance. It returns to the leader
    /// after so many steps, and so many more for each run.
    double worsening_chance = 0.05;
    int steps_astray = 60;
    int steps_astray_per_run = 10;
    /// The chance that a move may use the slack. Without it, slack that bought nothing is won back.
    double slack_chance = 0.8;
    /// The chance that runs with no recut are changed only in ways that need none.
    double simple_chance = 0.8;

    /// On the first level. A violation's price starts at this share of the dearest stock or of the objective.
    /// It grows by a factor with each step or millisecond of work that ends with a violation, and falls with
    /// each other, within limits.
    double first_price = 0.5;
    double first_share = 0.001;
    double price_growth = 1.004;
    double price_decay = 0.998;
    double lowest_price = 0.01;
    double highest_price = 1e9;
    /// The chance of starting at a run that breaks a rule, and of asking for a sheet less at no saving in
    /// set-ups.
    double repair_chance = 0.8;
    double thrift_chance = 0.3;
    /// It restarts after this many steps without a gain, or as many as led up to the last one.
    Count patience = 1500;
};
constexpr LocalSearchParameters local;

}  // namespace

LocalSearch::LocalSearch(SearchContext& search)
    : builder{search, true},
      search_{search},
      goal_{{Criterion::violation, Criterion::objective},
            search.formulation.counts_runs() ? Criterion::patterns : Criterion::emptiness} {}

LocalSearch::LocalSearch(SearchContext& search, Ranking ranking, bool thorough)
    : builder{search, thorough}, search_{search}, ranking_{std::move(ranking)} {}

void LocalSearch::add_moves(Portfolio& portfolio, double share) {
    const Criterion aim = goal_.aim;
    const auto by_aim = [&](const auto& shares) {
        return share * (aim == Criterion::patterns ? shares.patterns
                        : is_about_offcuts(aim)    ? shares.offcuts
                                                   : shares.otherwise);
    };
    portfolio.add<Recombine>(by_aim(local.recombine), *this);
    portfolio.add<EmptyRun>(by_aim(local.empty_run), *this);
    if (aim == Criterion::demand) portfolio.add<LeaveOffExtras>(share * local.leave_off_extras, *this);
    if (aim == Criterion::cuts || aim == Criterion::setups || aim == Criterion::reusable ||
        aim == Criterion::recuts)
        portfolio.add<Rearrange>(share * local.rearrange, *this);
    // It is the one move that shortens a length of roll, and that tries a simpler saw.
    const bool needs_solving = search_.formulation.counts_lengths() || aim == Criterion::recuts;
    if (builder.is_thorough() || aim == Criterion::recuts)
        portfolio.add<SolveAgain>(share * (needs_solving ? local.decisive_solve_again : local.solve_again),
                                  *this);
    if (!builder.is_thorough()) return;

    portfolio.add<Refill>(share * local.refill, *this);

    // On the first level there is no plan yet, and one has about a run for each part.
    const Count sheets =
        is_first_level()
            ? count_of(static_cast<double>(search_.pieces) / std::max(1.0, search_.pieces_per_sheet))
            : sheets_in(leader_.runs);
    const Count runs = is_first_level() ? search_.formulation.parts() : std::ssize(leader_.runs);
    const bool is_very_long = sheets >= local.very_long_run * runs && !is_about_offcuts(aim);
    if (sheets >= local.long_run * runs && !(is_first_level() && is_about_offcuts(aim)))
        portfolio.add<VertexSearch>(
            share * (is_very_long ? local.vertex_search : local.vertex_search_on_shorter_runs), *this);
    if (aim != Criterion::patterns) return;
    const double on_sheets = is_first_level() ? local.run_dive_on_sheets : local.later_run_dive_on_sheets;
    portfolio.add<RunDive>(share * (search_.is_sheet() ? on_sheets : local.run_dive), *this);
}

bool LocalSearch::is_ready() const {
    return !is_first_level() || search_.relaxed.cutting;
}

bool LocalSearch::breaks_rules(const Run& run) const {
    const PooledColumn& column = search_.pool[run.column];
    return !column.is_allowed || !search_.formulation.allows_run(column.stock, column.yield, run.count);
}

double LocalSearch::linear_cost(const Runs& runs) const {
    double cost = 0;
    for (const auto& [index, count] : runs)
        cost += search_.pool[index].cost * static_cast<double>(count) +
                search_.formulation.cost_of_run(search_.pool[index].stock, count);
    return cost;
}

double LocalSearch::penalised(const Candidate& plan) const {
    return plan.score[Criterion::objective] + violation_price_ * plan.score[Criterion::violation];
}

Totals LocalSearch::totals_of(const Runs& runs) {
    const Formulation& formulation = search_.formulation;
    Totals totals(formulation.first_own());
    for (const auto& [index, count] : runs) {
        const PooledColumn& column = search_.pool[index];
        totals[formulation.used(column.stock)] += count;
        if (formulation.counts_complex && column.complex)
            totals[formulation.complex_used(column.stock)] += count;
        add_run(formulation, column, count, totals);
        for (const Share& share : column.yield) totals[share.part] += count * share.pieces;
    }
    search_.budget.spend(200 + 8 * std::ssize(totals) + 40 * std::ssize(runs));
    return totals;
}

/// All but the objective.
ObjectiveVector LocalSearch::score_of(const Runs& runs) {
    ObjectiveVector score = is_first_level() ? ObjectiveVector{} : builder.scores.of(runs);
    score[Criterion::violation] =
        static_cast<double>(std::ranges::count_if(runs, [&](const Run& run) { return breaks_rules(run); }));
    for (std::size_t n = 0; is_first_level() && n < runs.size(); ++n)
        score[Criterion::emptiness] -= std::pow(empty_share(search_.job, search_.pool[runs[n].column]), 2) *
                                       static_cast<double>(runs[n].count);
    if (search_.formulation.counts_runs())
        score[Criterion::violation] += search_.run_rows.excess(totals_of(runs));
    return score;
}

/// Fills in the totals and the objective. False if the model refuses the plan for anything but a violation.
/// On the first level the judged rules are not asked.
bool LocalSearch::evaluate(Candidate& plan) {
    plan.totals = totals_of(plan.runs);
    std::optional<double> objective =
        plan.totals == current_.totals
            ? current_.rows_objective
            : objective_at(search_.formulation, search_.run_rows.other_rows(), plan.totals, search_.budget);
    if (!objective) return false;
    plan.rows_objective = *objective;
    if (search_.formulation.judged_rules && !is_first_level() && !current_.runs.empty())
        objective = search_.judge.objective_of(cutting_of(search_.pool, plan.runs), search_.budget, false);
    plan.score[Criterion::objective] = objective.value_or(infinity);
    return objective.has_value();
}

bool LocalSearch::start(Cutting& sorted) {
    Candidate plan;
    for (PlannedPattern& pattern : sorted) {
        if (search_.budget.over()) return false;
        const int column = builder.add(pattern);
        builder.scores.of(column);
        plan.runs.push_back({column, pattern.count});
        if (search_.pool[column].complex == is_complex(search_.job, pattern))
            pattern.pieces = search_.pool[column].pieces;
    }
    plan.runs = normalised(std::move(plan.runs));
    plan.score = score_of(plan.runs);
    if (!evaluate(plan)) return false;
    if (search_.formulation.judged_rules) plan.score[Criterion::objective] = search_.incumbent.objective;
    search_.incumbent = {};
    search_.incumbent.keep(cutting_of(search_.pool, plan.runs), plan.score);
    revision_ = builder.scores.revision();
    current_ = leader_ = best_ = std::move(plan);
    return true;
}

void LocalSearch::set_goal(Goal goal) {
    goal_ = std::move(goal);
    follow_layouts();
    current_ = leader_ = best_;
    steps_astray_ = 0;
}

void LocalSearch::follow_layouts() {
    if (std::exchange(revision_, builder.scores.revision()) == builder.scores.revision()) return;
    const ObjectiveVector led = leader_.score;
    for (Candidate* plan : {&best_, &current_, &leader_}) {
        const double objective = plan->score[Criterion::objective];
        plan->score = score_of(plan->runs);
        plan->score[Criterion::objective] = objective;
        // A layout that is shorter or no longer complex may lower the objective.
        if (Candidate again = *plan;
            search_.formulation.counts_layouts() && !search_.formulation.judged_rules && evaluate(again))
            *plan = std::move(again);
    }
    search_.incumbent.keep(cutting_of(search_.pool, best_.runs), best_.score);
    search_.budget.spend(200 * std::ssize(best_.runs));
    note_progress(led);
}

/// Takes up a better incumbent that another method found, and after a long time without a gain starts again.
void LocalSearch::restart_if_due() {
    const Incumbent& incumbent = search_.incumbent;
    const bool is_news = std::exchange(known_, incumbent.cutting) != incumbent.cutting;
    const bool is_stale = ++steps_ - last_gain_ > std::max(local.patience, last_gain_) &&
                          leader_.score[Criterion::violation] == 0;
    const bool is_outdone = is_news && leader_.score[Criterion::violation] == 0 &&
                            incumbent.objective < leader_.score[Criterion::objective];
    if (!current_.runs.empty() && !is_stale && !is_outdone) return;

    const bool from_incumbent =
        known_ && !known_->empty() && (!is_stale || search_.random.chance(0.5)) && !current_.runs.empty();
    const std::shared_ptr<const Cutting> source = from_incumbent ? known_ : search_.relaxed.cutting;
    Candidate plan;
    for (const PlannedPattern& pattern : *source) plan.runs.push_back({builder.add(pattern), pattern.count});
    plan.runs = normalised(std::move(plan.runs));
    plan.score = score_of(plan.runs);
    if (evaluate(plan)) current_ = leader_ = std::move(plan);
    violation_price_ = std::max(local.first_price * search_.cost_scale(),
                                local.first_share * std::abs(current_.score[Criterion::objective]));
    steps_ = last_gain_ = steps_astray_ = 0;
}

/// What one of the runs costs beyond what its sheets would in a very long run.
double LocalSearch::mean_charge(const Runs& runs) const {
    const Formulation& formulation = search_.formulation;
    double charge = 0;
    for (std::size_t n = 0; formulation.counts_runs() && n < runs.size(); ++n) {
        const int stock = search_.pool[runs[n].column].stock;
        const double cycles =
            static_cast<double>(runs[n].count) / static_cast<double>(formulation.run_rules[stock].book);
        charge += formulation.cost_of_run(stock, runs[n].count) -
                  cycles * formulation.variable(formulation.cycles(stock)).cost;
    }
    return charge / static_cast<double>(runs.size());
}

void LocalSearch::set_weights(Neighbourhood& region) {
    if (!is_first_level()) {
        region.cost_weight = local.weight_of_cost * search_.random.fraction();
        region.pattern_price = search_.cost_scale();
        region.leeway = region.pattern_price / 2;
    } else if (search_.formulation.caps_runs) {
        region.pattern_price = violation_price_;
    }
}

Neighbourhood LocalSearch::next_neighbourhood(const Move& move) {
    Random& random = search_.random;
    const bool is_violating = is_first_level() && current_.score[Criterion::violation] > 0;
    std::optional<std::size_t> first;
    if (is_violating && random.chance(local.repair_chance)) {
        const std::size_t offset = random.below(current_.runs.size());
        for (std::size_t n = 0; n < current_.runs.size() && !first; ++n) {
            if (const std::size_t run = (offset + n) % current_.runs.size(); breaks_rules(current_.runs[run]))
                first = run;
        }
    }
    Selection selection = move.selection();
    if (!builder.is_thorough() && selection.wide_chance < 1) selection.wide_chance = 0;
    Neighbourhood region =
        choose_neighbourhood(search_, current_.runs, current_.totals, goal_, selection, first);
    region.may_add_patterns = first.has_value() || (is_first_level() && region.shortest_run > 1);

    set_weights(region);
    if (is_violating) {
        region.allowance += violation_price_;
    } else if (is_first_level()) {
        const double saving = (mean_charge(region.taken) + region.pattern_price * random.fraction()) *
                              random.between(1, 1 + static_cast<int>(region.taken.size()) / 4);
        region.allowance += search_.formulation.counts_runs() && random.chance(local.thrift_chance)
                                ? -tolerance.whole * search_.cost_scale()
                                : saving;
    } else if (!contains(up_to(goal_.ranking, goal_.aim), Criterion::objective) &&
               random.chance(local.slack_chance)) {
        region.allowance += std::max(
            0.0, search_.incumbent.ceiling(search_.options.slack) - current_.score[Criterion::objective]);
    }
    return region;
}

/// The current plan after a move, if the model allows it and it is worth moving to.
std::optional<Candidate> LocalSearch::changed_plan(const Neighbourhood& region, const Runs& replacement) {
    Candidate plan{current_.runs};
    for (const Run& run : region.taken)
        std::ranges::lower_bound(plan.runs, run.column, {}, &Run::column)->count -= run.count;
    plan.runs.insert(plan.runs.end(), replacement.begin(), replacement.end());
    plan.runs = normalised(std::move(plan.runs));
    search_.budget.spend(30 * std::ssize(plan.runs));
    // Measuring many new layouts could outlast the budget.
    if (plan.runs == current_.runs || plan.runs.empty() || search_.budget.over()) return std::nullopt;

    plan.score = score_of(plan.runs);
    double& objective = plan.score[Criterion::objective];
    const double before = linear_cost(current_.runs);
    const double after = linear_cost(plan.runs);
    objective =
        current_.score[Criterion::objective] + (std::is_eq(compare(before, after)) ? 0 : after - before);
    const bool may_worsen =

        builder.is_thorough() && steps_astray_ == 0 && search_.random.chance(local.worsening_chance);
    const auto is_wanted = [&] {
        if (is_first_level()) {
            const double rise = penalised(plan) - penalised(current_);
            // At the same cost, waste that lies in fewer sheets brings one nearer to being empty.
            if (goal_.aim == Criterion::emptiness && rise >= -margin_of(objective))
                return rise <= margin_of(objective) && plan.score[goal_.aim] <= current_.score[goal_.aim];
            return rise <= margin_of(objective) +
                               (may_worsen ? std::max(mean_charge(region.taken), violation_price_) : 0);
        }
        if (plan.score[Criterion::violation] > current_.score[Criterion::violation]) return false;
        const bool is_no_worse =
            may_worsen || std::is_lteq(compare(plan.score, current_.score, goal_.ranking));
        const Incumbent& incumbent = search_.incumbent;
        return incumbent.affords(objective, search_.options.slack) &&
               (is_no_worse || incumbent.is_beaten_by(plan.score, ranking_, search_.options.slack) ||
                std::is_lt(compare(objective, incumbent.objective)));
    };
    if (!is_wanted()) return std::nullopt;

    return evaluate(plan) && is_wanted() ? std::optional{std::move(plan)} : std::nullopt;
}

/// Makes the plan the current one, and the incumbent or the leader if it beats them.
void LocalSearch::move_to(Candidate plan) {
    Incumbent& incumbent = search_.incumbent;
    const double slack = search_.options.slack;
    const std::weak_ordering order = compare(plan.score, leader_.score, goal_.ranking);
    if (is_first_level()) {
        if (std::is_lt(order) && plan.score[Criterion::violation] == 0 &&
            plan.rows_objective <= search_.target()) {
            // Whatever the model says against it is a judged rule.
            const Offered offered = search_.offer(cutting_of(search_.pool, plan.runs));
            if (offered.is_best) known_ = incumbent.cutting;
            if (!offered.plan && leader_.score[Criterion::violation] == 0) return;
        }
        if (std::is_lt(order)) leader_ = plan;
    } else {
        if (on_plan) on_plan(plan);
        if (incumbent.is_beaten_by(plan.score, ranking_, slack)) {
            search_.budget.spend(200 * std::ssize(plan.runs));
            search_.keep(cutting_of(search_.pool, plan.runs), plan.score);
            best_ = plan;
        }
        incumbent.objective = std::min(incumbent.objective, plan.score[Criterion::objective]);
        const bool wins_tie = std::is_eq(order) && std::is_lt(compare(plan.score, leader_.score, ranking_));
        if (std::is_lt(order) || wins_tie || !incumbent.affords(leader_.score[Criterion::objective], slack))
            leader_ = plan;
    }
    current_ = std::move(plan);
}

/// A gain is in the aim and the levels before it, not in those that only break its ties.
void LocalSearch::note_progress(const ObjectiveVector& led, Work work) {
    const Ranking levels =
        contains(goal_.ranking, goal_.aim) ? up_to(goal_.ranking, goal_.aim) : goal_.ranking;
    if (std::is_neq(compare(leader_.score, led, levels))) {
        ++search_.gains;
        last_gain_ = steps_;
    }
    const double factor =
        std::pow(current_.score[Criterion::violation] > 0 ? local.price_growth : local.price_decay,
                 std::max(1.0, static_cast<double>(work) / work_per_ms));
    violation_price_ = std::clamp(violation_price_ * factor, local.lowest_price * search_.cost_scale(),
                                  local.highest_price * search_.cost_scale());
    const bool is_astray = is_first_level() ? is_lower(penalised(leader_), penalised(current_))
                                            : std::is_gt(compare(current_.score, leader_.score, levels));
    steps_astray_ = is_astray ? steps_astray_ + 1 : 0;
    if (steps_astray_ <= local.steps_astray + local.steps_astray_per_run * std::ssize(leader_.runs)) return;
    current_ = leader_;
    steps_astray_ = 0;
}

void LocalSearch::attempt(Move& move) {
    if (is_first_level()) restart_if_due();
    if (current_.runs.empty()) return;
    const Work begun = search_.budget.spent();
    const Neighbourhood region = next_neighbourhood(move);
    const auto has_no_recut = [&](const Run& run) {
        return builder.scores.of(run.column)[Criterion::recuts] == 0;
    };
    builder.avoids_recuts = contains(goal_.ranking, Criterion::recuts) &&
                            std::ranges::all_of(region.taken, has_no_recut) &&
                            search_.random.chance(local.simple_chance);
    const std::optional<Runs> replacement = move.replace(region);
    const ObjectiveVector led = leader_.score;
    if (auto plan = replacement ? changed_plan(region, *replacement) : std::nullopt)
        move_to(std::move(*plan));
    note_progress(led, search_.budget.spent() - begun);
}

}  // namespace cutbridge::planner
