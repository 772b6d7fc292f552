#include "planner/planner.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <optional>
#include <set>
#include <tuple>

#include "job/error.hpp"
#include "plan/verifier.hpp"
#include "planner/columns/pricing.hpp"
#include "planner/failure.hpp"
#include "planner/finishing/later_levels.hpp"
#include "planner/finishing/shadow_prices.hpp"
#include "planner/formulation/compile.hpp"
#include "planner/periods.hpp"
#include "planner/plan_size.hpp"
#include "planner/portfolio/solve.hpp"
#include "planner/quantities.hpp"
#include "planner/shortage.hpp"
#include "planner/treatments.hpp"
#include "solver/acceptance.hpp"
#include "solver/answer.hpp"

namespace cutbridge {
namespace {

using namespace planner;

struct PlannerParameters {
    /// The first level's share of the budget, when later levels were asked for and when they were not.
    double share_with_preferences = 0.4;
    double share_without = 0.97;
    /// Where the quantities are chosen: the share for that, and of the rest the share for the plan.
    double share_for_quantities = 0.7;
    double share_before_buying = 0.9;
    /// The most of the time limit that is kept for writing.
    double most_reserved = 0.8;
    /// A list of all patterns makes the stored model complete, which is worth a moment on a small job.
    int most_parts_to_list = 20;
    EnumerationLimits few_patterns{.patterns = 200, .work = work_per_ms / 2};
};
constexpr PlannerParameters planning;

/// How long the model's last translation and a run folder's files take, as measured on the machine of
/// docs/performance.md.
double seconds_to_finish(const Job& job) {
    const PlanSize size = expected_size(job);
    return 0.025 + 5e-5 * static_cast<double>(job.parts.size()) + 3e-5 * size.patterns +
           3e-5 * size.pieces_drawn + 2e-5 * size.patterns * static_cast<double>(job.periods.size());
}

/// One call of `plan`.
class Planner {
public:
    Planner(const Job& job, const Model& model, const Options& options, Budget& budget, Journal& journal)
        : job_{job},
          model_{model},
          options_{options},
          budget_{budget},
          journal_{journal},
          edited_{is_edited(model)},
          compiled_{compile(job, model, budget, journal)},
          formulation_{compiled_.formulation} {}

    Outcome run() {
        Budget searching = budget_.share(has_preferences(options_) ? planning.share_with_preferences
                                                                   : planning.share_without);
        std::optional<Cutting> start_plan = options_.start_plan;
        double start = start_plan ? judge_start_plan(*start_plan).value_or(infinity) : infinity;
        if (const auto apart = edited_ ? std::nullopt : plan_periods_apart(job_, options_, searching)) {
            objective_apart_ = objective_of(job_, *apart);
            if (*objective_apart_ < start) std::tie(start_plan, start) = std::tie(apart, *objective_apart_);
        }
        SearchResult found = search_first_level(start_plan, searching);
        const bool start_is_best =
            start < found.objective && (!found.cutting || is_lower(start, found.objective));
        if (start_is_best)
            found = {formulation_.from_original(*start_plan), start,
                     found.bound <= start ? found.bound : -infinity, false, found.relaxation};
        if (!found.cutting) explain_failure(found);
        if (options_.method == Method::automatic && formulation_.parts() <= planning.most_parts_to_list &&
            !compiled_.counts_every_piece && !formulation_.counts_lengths())
            list_patterns(planning.few_patterns, budget_);
        if (!listed_ && found.relaxation) spare_ = found.relaxation->patterns;
        const Plan common = without_patterns(found);

        Outcome outcome{.complete =
                            listed_ && !compiled_.counts_every_piece && !formulation_.counts_lengths() &&
                            !formulation_.expansion &&
                            (options_.method != Method::enumerate || is_complete(options_.enumeration))};
        std::vector<Plan> plans;
        // Only the model knows how a given plan's runs fall into the analyst's kinds of column.
        const bool is_placed = !(start_is_best && formulation_.expansion && edited_);
        for (FinishedPlan& finished : is_placed
                                          ? search_later_levels(formulation_, *found.cutting, found.objective,
                                                                spare_, options_, budget_, journal_)
                                          : std::vector<FinishedPlan>{}) {
            if (!plans.empty() && formulation_.judged_rules && budget_.over()) break;
            // A judged rule may depend on the order of the patterns.
            certify(common, std::move(finished), found.is_proven, plans, outcome,
                    formulation_.judged_rules.has_value());
        }
        if (plans.empty()) {
            FinishedPlan as_found{is_placed ? formulation_.to_original(*found.cutting) : *start_plan,
                                  found.objective};
            if (is_placed) as_found.splits = formulation_.splits_of(*found.cutting, as_found.cutting);
            certify(common, std::move(as_found), found.is_proven, plans, outcome, false);
        }
        outcome.plan = plans[0];
        journal_.progress(as_modelled(as_modelled(plans[0].objective) - plans[0].slack_paid), plans[0].bound,
                          "end of the search", budget_.spent());
        if (options_.alternatives > 0) outcome.alternatives = std::move(plans);
        return outcome;
    }

    /// The hereditary limits on a pattern of each of the job's stocks, or none if the model splits those.
    std::vector<PatternLimits> limits_of_stock() const {
        return formulation_.expansion ? std::vector<PatternLimits>{} : formulation_.hereditary_limits();
    }

private:
    double as_modelled(double objective) const { return formulation_.maximize ? 0 - objective : objective; }

    /// The objective of the given plan, if the model accepts it.
    std::optional<double> judge_start_plan(const Cutting& start) {
        const Stopwatch stopwatch{journal_, Activity::translation};

        const Clock::time_point begun = Clock::now();
        Verdict verdict = judge(translate(model_, job_, std::vector<Pattern>(start.begin(), start.end()),
                                          translation_deadline(budget_)),
                                job_, start);
        budget_.reserve_for_verdict(edited_ ? seconds_since(begun) : 0);
        if (const auto limit = job_.saw.max_open_stacks; limit && most_stacks_open(job_, start) > *limit)
            verdict.refusal = "more stacks are open than max_open_stacks allows";
        if (!verdict.refusal) return as_modelled(verdict.objective);
        const std::string message =
            "the model refuses the given plan, so only its patterns are kept: " + *verdict.refusal;
        journal_.note(message);
        if (options_.warn) options_.warn(message);
        return std::nullopt;
    }

    void list_patterns(const EnumerationLimits& most, Budget& budget) {
        const auto all =
            Pricer{formulation_.job, options_, journal_, formulation_.counts_complex, formulation_.limits}
                .enumerate(pattern_limits(formulation_.job, formulation_.useful), most, budget);
        listed_ = all.has_value();
        if (all) spare_.assign(all->begin(), all->end());
    }

    /// By the method that was asked for, and if that gives no plan, by --method auto.
    SearchResult search_first_level(const std::optional<Cutting>& start_plan, Budget& budget) {
        Options options = options_;
        if (start_plan) options.start_plan = formulation_.from_original(*start_plan);
        Cutting given;
        for (const Pattern& pattern : options_.patterns) given.push_back({pattern, 1});
        given = formulation_.from_original(given);
        options.patterns.assign(given.begin(), given.end());
        if (options.method == Method::enumerate && !budget.over()) {
            list_patterns(options.enumeration, budget);
            if (!listed_ && !budget.was_cut_short()) {
                throw Error{
                    Fault::bad_input,
                    fmt::format(
                        "--method enumerate cannot list this job: it has too many patterns (over {}), or too "
                        "many ways of placing their pieces to try. Use --method auto or --method columns",
                        options.enumeration.patterns)};
            }
            options.patterns.insert(options.patterns.end(), spare_.begin(), spare_.end());
            if (!is_complete(options.enumeration))
                notes_.emplace_back(
                    "The limits on waste left patterns out of the list, so a better plan may exist.");
        }
        SearchResult found;
        if (options.method != Method::enumerate || listed_)
            found = solve(formulation_, options, budget, journal_);
        if (options.method == Method::automatic || found.cutting || found.is_infeasible()) return found;

        notes_ = {options.method == Method::round_down
                      ? "Rounding down gave no plan within the stock and the rules, so this one was found "
                        "otherwise."
                      : "The method that was asked for gave no plan, so this one was found otherwise."};
        options.method = Method::automatic;
        options.patterns.assign(given.begin(), given.end());
        SearchResult otherwise = solve(formulation_, options, budget, journal_);
        otherwise.bound = std::min(std::max(otherwise.bound, found.bound), otherwise.objective);
        return otherwise;
    }

    [[noreturn]] void explain_failure(const SearchResult& found) {
        if (found.is_infeasible())
            throw Error{Fault::no_plan, explain_no_plan(job_, compiled_, edited_, options_, budget_)};
        throw Error{Fault::out_of_time,
                    explain_none_found(job_, compiled_, edited_, found.refusal, options_, budget_)};
    }

    /// What all the plans of the run have in common.
    Plan without_patterns(const SearchResult& found) {
        Plan plan{.maximize = formulation_.maximize, .edited_model = edited_, .notes = notes_};
        // Neither cost nor waste is ever negative.
        if (!edited_ || std::isfinite(found.bound))
            plan.bound = edited_ ? as_modelled(found.bound) : std::max(0.0, found.bound);
        // The relaxation does not price the length of a roll.
        if (found.relaxation && formulation_.allows_bound() && !formulation_.counts_lengths()) {
            plan.relaxation = as_modelled(found.relaxation->value);
            plan.prices = shadow_prices(compiled_, *found.relaxation, options_, budget_);
        }
        plan.objective_apart = objective_apart_;
        if (edited_) plan.rules = treatments_of(compiled_);
        if (formulation_.judged_rules) {
            plan.notes.push_back(
                fmt::format("The model has rules on patterns that cannot steer the search ({}), which were "
                            "solved over the patterns at hand. {}",
                            names_treated(compiled_, {Treatment::judged}),
                            plan.bound ? "The bound and the prices leave those rules out, so the bound holds "
                                         "for every plan but may be out of reach."
                                       : "Its objective allows no bound on other plans."));
        }
        return plan;
    }

    /// The plan's patterns, then the spare ones that are not among them. A model that counts every piece may
    /// judge a plan differently beside others, so it gets none.
    std::vector<Pattern> pool_around(const Cutting& cutting) const {
        std::vector<Pattern> pool(cutting.begin(), cutting.end());
        if (compiled_.counts_every_piece || formulation_.expansion) return pool;
        std::set<std::tuple<int, bool, Yield>> known;
        const auto is_new = [&](const Pattern& pattern) {
            return known
                .emplace(pattern.stock, formulation_.counts_complex && is_complex(job_, pattern),
                         yield_of(pattern.pieces))
                .second;
        };
        std::ranges::for_each(pool, is_new);
        std::ranges::copy_if(spare_, std::back_inserter(pool), is_new);
        return pool;
    }

    /// Every plan passes here before anyone sees it: first the model, then the verifier. The first one gives
    /// the outcome its pool and translation. With `may_drop`, one that the model judges otherwise is left
    /// out.
    void certify(Plan plan, FinishedPlan finished, bool is_proven, std::vector<Plan>& plans, Outcome& outcome,
                 bool may_drop) {
        const Stopwatch stopwatch{journal_, Activity::translation};
        std::vector<Pattern> pool = pool_around(finished.cutting);
        Translation translation = translate(model_, job_, pool);
        const Verdict verdict = judge(translation, job_, finished.cutting, finished.splits);
        if (may_drop && (verdict.refusal || is_lower(finished.objective, as_modelled(verdict.objective))))
            return;
        if (verdict.refusal)
            throw Error{Fault::check_failed,
                        "the model refuses the plan that was found: " + *verdict.refusal};
        plan.patterns = std::move(finished.cutting);
        plan.objective = edited_ ? verdict.objective : objective_of(job_, plan.patterns);
        plan.slack_paid = finished.slack_paid;
        record_answer(plan, translation.program, verdict.values);
        record_splits(plan, job_, translation.program, finished.splits);
        // The search and the model add up the objective in different orders.
        const double lowest = as_modelled(plan.objective) - plan.slack_paid;
        if (plan.bound && is_proven &&
            !is_lower(finished.objective,
                      as_modelled(plan.objective) - margin_of(formulation_.program.constant)))
            plan.bound = as_modelled(lowest);
        verify(job_, plan);
        if (plans.empty()) {
            outcome.pool = std::move(pool);
            outcome.translation = std::move(translation);
        }
        plans.push_back(std::move(plan));
    }

    const Job& job_;
    const Model& model_;
    const Options& options_;
    Budget& budget_;
    Journal& journal_;
    bool edited_;
    CompiledModel compiled_;
    const Formulation& formulation_;
    /// The patterns that the stored model keeps beside the plan's: all of them if `listed_`, or the
    /// relaxation's.
    std::vector<Pattern> spare_;
    bool listed_ = false;
    std::vector<std::string> notes_;
    std::optional<double> objective_apart_;
};

/// First the quantities, and then the best plan for those.
Outcome plan_chosen_quantities(const Job& job, const Model& model, Options options, Budget& budget,
                               Journal& journal) {
    Budget choosing = budget.share(planning.share_for_quantities);
    ChosenQuantities chosen = choose_quantities(job, model, options, choosing);
    const Job reduced = with_quantities(job, pieces_made(job, chosen.cutting));
    journal.note("the quantities are chosen");
    if (!options.start_plan || pieces_made(job, *options.start_plan) != pieces_made(job, chosen.cutting))
        options.start_plan = std::move(chosen.cutting);
    Budget searching = budget.share(planning.share_before_buying);
    Planner planner{reduced, model, options, searching, journal};
    Outcome outcome = planner.run();

    if (!chosen.is_most)
        chosen.notes.emplace_back(
            "It is not proven that no more can be made from this stock, so the plan has no bound.");
    const auto finish = [&](Plan& plan) {
        plan.notes.insert(plan.notes.end(), chosen.notes.begin(), chosen.notes.end());
        if (!chosen.is_most) plan.bound.reset();
        if (job.partial)
            plan.to_buy = stock_to_buy(job, plan.patterns, planner.limits_of_stock(), options, budget);
        verify(job, plan);
    };
    finish(outcome.plan);
    std::ranges::for_each(outcome.alternatives, finish);
    return outcome;
}

Outcome plan_job(const Job& job, const Model& model, const Options& options, bool may_choose) {
    const bool chooses = may_choose && chooses_quantities(job, is_edited(model));
    if (!is_edited(model) && !chooses) require_parts_to_fit(job);
    Journal journal{options};
    journal.note(fmt::format("{} parts, {} kinds of stock, {} model", job.parts.size(), job.stock.size(),
                             is_edited(model) ? "edited" : "built-in"));
    Budget budget{options};
    budget.reserve(std::min(seconds_to_finish(job) + options.seconds_after,
                            planning.most_reserved * options.time_limit));

    Outcome outcome = chooses ? plan_chosen_quantities(job, model, options, budget, journal)
                              : Planner{job, model, options, budget, journal}.run();
    outcome.cut_short = budget.was_cut_short();
    if (options.stops_early && !outcome.cut_short && !is_optimal(outcome.plan) &&
        outcome.plan.slack_paid == 0 && options.method != Method::round_down) {
        const std::string note =
            "The search ended once more of it was unlikely to pay. --time-limit searches longer.";
        outcome.plan.notes.push_back(note);
        for (Plan& alternative : outcome.alternatives) alternative.notes.push_back(note);
    }
    journal.note(fmt::format("the model accepts the plan, and the verifier passes it{}",
                             outcome.cut_short ? "; the search was cut short" : ""));
    outcome.timings = journal.timings();
    outcome.log = journal.log();
    return outcome;
}

}  // namespace

Outcome plan(const Job& job, const Model& model, const Options& options) {
    return plan_job(job, model, options, true);
}

Outcome plan_as_ordered(const Job& job, const Model& model, const Options& options) {
    return plan_job(job, model, options, false);
}

}  // namespace cutbridge
