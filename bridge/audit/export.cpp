#include "audit/export.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <tuple>

#include "audit/start_values.hpp"
#include "job/error.hpp"
#include "plan/verifier.hpp"
#include "planner/all_patterns.hpp"
#include "solver/exchange/arc_flow.hpp"
#include "solver/job_statements.hpp"
#include "solver/links.hpp"
#include "solver/patterns/structure.hpp"

namespace cutbridge {
namespace {

/// Enough for the linear relaxation of a job that is small enough to be written out in full.
constexpr Work work_for_a_bound = 400 * work_per_ms;
constexpr Work work_for_the_order = 200 * work_per_ms;
/// The share of what is left of the limits for our own plan. The rest goes to more patterns and to writing.
constexpr double share_for_own_plan = 0.6;
/// Beyond the plan's. More would slow the other solver down by more than they are likely to gain.
constexpr std::size_t most_spare_patterns = 3000;

/// Adds those of `more` that the model can tell from all in the pool.
template <class Patterns>
void extend_pool(std::vector<Pattern>& pool, const Patterns& more, const Job& job, const Model& model) {
    const bool by_complexity = tells_complex_apart(job, model);
    std::set<std::tuple<int, Yield, bool, Length>> seen;
    const auto is_new = [&](const Pattern& pattern) {
        return seen
            .emplace(pattern.stock, yield_of(pattern.pieces), by_complexity && is_complex(job, pattern),
                     length_taken(job, pattern))
            .second;
    };
    std::ranges::for_each(pool, is_new);
    for (const Pattern& pattern : more) {
        // Found out now, and not after hours of another solver's time.
        if (const auto fault = fault_in(job, pattern))
            throw Error{Fault::check_failed, "a pattern to export is not sound: " + *fault};
        if (is_new(pattern)) pool.push_back(pattern);
    }
}

/// We cannot check another solver's proof, so a plan that comes back is measured against a bound of our own.
/// With `is_brief` the model does not depend on the search, which is only for that bound and a start.
OwnSearch search_before_export(const Job& job, const Model& model, Options options, bool is_brief,
                               const Warn& warn) {
    // The other solver is to get the best start that the time allows.
    options.stops_early = false;
    options.time_limit -= (1 - share_for_own_plan) * Budget{options}.seconds_left();
    if (is_brief) {
        options.work_limit = options.work_limit.value_or(work_for_a_bound);
        options.method = Method::automatic;
    } else if (options.work_limit) {
        options.work_limit = static_cast<Work>(share_for_own_plan * static_cast<double>(*options.work_limit));
    }
    OwnSearch own = own_search(job, model, options);
    if (own.failure && own.failure->fault() == Fault::no_plan)
        warn(fmt::format("the exported model has no solution: {}", own.failure->what()));
    return own;
}

ExportedModel after_search(const OwnSearch& own) {
    if (own.failure) return {.log = fmt::format("No bound: {}\n", own.failure->what())};
    const Outcome& outcome = own.outcome;
    return {.bound = outcome.plan.bound,
            .cut_short = outcome.cut_short,
            .timings = outcome.timings,
            .log = outcome.log};
}

void take_translation(ExportedModel& exported, const Job& job, const Model& model, const OwnSearch& own,
                      Translation translation) {
    // Where the model counts every piece, an answer with pieces left off would be another plan at another
    // price.
    if (structure_of(model, job).counts_every_piece()) {
        for (const int row : rows_by_part(translation.program, "link_made", job))
            translation.program.rows[row].lower = translation.program.rows[row].upper = 0;
    }
    if (!own.failure)
        exported.start = start_values(job, exported.pool, translation, own.outcome.plan.patterns);
    exported.program = std::move(translation.program);
}

ExportedModel arc_flow_model(const Job& job, const Model& model, const Options& options, const Warn& warn) {
    if (is_edited(model)) {
        throw Error{
            Fault::bad_input,
            "the arc-flow formulation cannot express an edited model (--model, --rules, --data, --set). "
            "Use --formulation patterns."};
    }
    if (!job_sections(job, {}, {}).empty()) {
        throw Error{Fault::bad_input,
                    "the arc-flow formulation cannot express the job's periods or rules on patterns. Use "
                    "--formulation patterns."};
    }
    ArcFlow flow = arc_flow(job);
    const OwnSearch own = search_before_export(job, model, options, true, warn);
    ExportedModel exported = after_search(own);
    exported.formulation = Formulation::arc_flow;
    exported.complete = true;
    if (!own.failure) exported.start = flow_of(job, flow, own.outcome.plan.patterns);
    exported.program = std::move(flow.translation.program);
    return exported;
}

std::optional<std::vector<Pattern>> listed_patterns(const Job& job, const Model& model,
                                                    const Options& options) {
    Budget budget{options};
    Budget half = budget.share(0.5);
    return options.method == Method::columns ? std::nullopt : all_patterns(job, model, options, half);
}

ExportedModel listed_model(const Job& job, const Model& model, const Options& options,
                           const std::vector<Pattern>& listed, const OwnSearch& own) {
    ExportedModel exported = after_search(own);
    exported.log += fmt::format("Listed {} patterns for export.\n", listed.size());
    extend_pool(exported.pool, options.patterns, job, model);
    extend_pool(exported.pool, options.start_plan.value_or(Cutting{}), job, model);
    extend_pool(exported.pool, listed, job, model);
    const ModelStructure structure = structure_of(model, job);
    if (!structure.kinds.empty() || has_rolls(job))
        extend_pool(exported.pool, own.outcome.plan.patterns, job, model);
    // Kinds of column with limits of their own have maximal patterns of their own.
    exported.complete = !has_rolls(job) && !structure.counts_every_piece() &&
                        structure.kinds.size() <= job.stock.size() &&
                        options.enumeration.waste_of_sheet >= 1 && options.enumeration.waste_of_build >= 1;
    take_translation(exported, job, model, own, translate(model, job, exported.pool));
    return exported;
}

/// Those of a plan for the order alone, from unlimited stock. That search may outlast the time limit, since
/// a model without patterns is of no use.
std::vector<Pattern> patterns_for_the_order(Job job, const Options& options) {
    for (Stock& stock : job.stock) {
        stock.available.reset();
        stock.arrivals.clear();
    }
    return own_search(job, {},
                      {.work_limit = work_for_the_order,
                       .threads = options.threads,
                       .seed = options.seed,
                       .stop = options.stop})
        .outcome.pool;
}

ExportedModel generated_model(const Job& job, const Model& model, const Options& options,
                              const OwnSearch& own) {
    ExportedModel exported = after_search(own);
    exported.pool = own.outcome.pool;
    exported.complete = own.outcome.complete;
    if (!own.failure && (own.outcome.complete || is_optimal(own.outcome.plan))) {
        take_translation(exported, job, model, own, own.outcome.translation);
        return exported;
    }
    if (own.failure) {
        extend_pool(exported.pool, options.patterns, job, model);
        extend_pool(exported.pool, options.start_plan.value_or(Cutting{}), job, model);
        extend_pool(exported.pool, patterns_for_the_order(job, options), job, model);
    }

    // With only our plan's patterns and the relaxation's, another solver could hardly do better.
    Budget whole{options};
    whole.spend(static_cast<Work>(share_for_own_plan * static_cast<double>(options.work_limit.value_or(0))));
    Budget budget = whole.share(0.6);
    const std::size_t before = exported.pool.size();
    try {
        extend_pool(exported.pool,
                    promising_patterns(job, model, options, exported.pool, most_spare_patterns, budget), job,
                    model);
    } catch (const Error& error) {
        if (error.fault() != Fault::out_of_time) throw;
    }
    exported.cut_short = exported.cut_short || budget.was_cut_short();
    exported.log += fmt::format("Generated {} more patterns for export.\n", exported.pool.size() - before);
    // Without a plan, nothing shows that the translation ever ends.
    take_translation(
        exported, job, model, own,
        translate(model, job, exported.pool, own.failure ? extended_deadline(options) : Deadline{}));
    return exported;
}

}  // namespace

OwnSearch own_search(const Job& job, const Model& model, const Options& options) {
    try {
        return {plan_as_ordered(job, model, options)};
    } catch (const Error& error) {
        if (error.fault() != Fault::no_plan && error.fault() != Fault::out_of_time) throw;
        return {.failure = error};
    }
}

ExportedModel model_to_export(const Job& job, const Model& model, const Options& options,
                              Formulation formulation, const Warn& warn) {
    if (chooses_quantities(job, is_edited(model)))
        warn(
            "the exported model has the quantities as they are ordered. The run folder of `cutbridge solve` "
            "has the model for those that are chosen");
    if (formulation == Formulation::arc_flow) return arc_flow_model(job, model, options, warn);
    const auto listed = listed_patterns(job, model, options);
    const OwnSearch own = search_before_export(job, model, options, listed.has_value(), warn);
    return listed ? listed_model(job, model, options, *listed, own)
                  : generated_model(job, model, options, own);
}

ExportedModel model_to_export(const Job& job, const Model& model, const Options& options,
                              const OwnSearch& own) {
    const auto listed = listed_patterns(job, model, options);
    return listed ? listed_model(job, model, options, *listed, own)
                  : generated_model(job, model, options, own);
}

}  // namespace cutbridge
