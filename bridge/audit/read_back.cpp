#include "audit/read_back.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>

#include "job/error.hpp"
#include "plan/plan_file.hpp"
#include "plan/verifier.hpp"
#include "planner/finishing/sequence.hpp"
#include "planner/formulation/expansion.hpp"
#include "solver/acceptance.hpp"
#include "solver/answer.hpp"
#include "solver/exchange/arc_flow.hpp"
#include "solver/exchange/assignment.hpp"
#include "solver/patterns/structure.hpp"

namespace cutbridge {
namespace {

/// What a solution asks for: patterns with their counts, and the pieces of each part to keep of them.
struct Proposal {
    Cutting cutting;
    std::vector<Count> made;
    /// In the model's own sense, if the solution has all the values.
    std::optional<double> objective;
    /// If the model splits `cut` and the solution says how: the same runs by kind of column.
    std::optional<planner::Expansion> expansion;
    Cutting by_kind;
};

std::vector<Count> pieces_to_keep(const Job& job, bool edited, const Translation& translation,
                                  const Assignment& assignment, bool counts_only) {
    constexpr Count all = std::numeric_limits<Count>::max();
    std::vector<Count> made;
    for (std::size_t i = 0; i < job.parts.size(); ++i) {
        const Part& part = job.parts[i];
        const double value = std::clamp(assignment.values[translation.made[i]], 0.0, 1e18);
        const Count stated = counts_only ? part.max_quantity.value_or(all) : static_cast<Count>(value + 1e-5);
        // Printing may have rounded a large value past the demand.
        made.push_back(edited ? stated : std::clamp(stated, part.quantity, part.max_quantity.value_or(all)));
    }
    return made;
}

Proposal arc_flow_proposal(const Job& job, const ForeignSolution& solution) {
    const ArcFlow flow = arc_flow(job);
    const Assignment assignment = assign(flow.translation.program, solution);
    check_assignment(flow.translation.program, solution, assignment);
    return {bars_in(job, flow, assignment.values),
            pieces_to_keep(job, false, flow.translation, assignment, false)};
}

void read_splits(Proposal& proposal, const Job& job, const Model& model, const std::vector<Pattern>& pool,
                 const Program& program, std::span<const double> values) {
    const std::vector<KindOfColumn> kinds = structure_of(model, job).kinds;
    if (std::ranges::all_of(kinds, [](const KindOfColumn& kind) { return kind.splits.empty(); })) return;
    const planner::Expansion& expansion = proposal.expansion.emplace(job, kinds);
    std::map<std::string_view, double> counts;
    for (std::size_t j = 0; j < values.size(); ++j) counts[program.variables[j].name] = values[j];
    for (std::size_t p = 0; p < pool.size(); ++p) {
        for (int kind = 0; kind < std::ssize(kinds); ++kind) {
            if (kinds[kind].stock != pool[p].stock) continue;
            // Kinds that differ only in their limits share a variable, which the first of them takes.
            const auto count =
                counts.extract(kinds[kind].splits.empty() ? fmt::format("cut[{}]", p + 1)
                                                          : kinds[kind].splits.back().of_pattern(p + 1));
            if (count && count.mapped() > 0.5)
                proposal.by_kind.push_back({expansion.on(kind, pool[p]), std::llround(count.mapped())});
        }
    }
    proposal.cutting = expansion.to_original(proposal.by_kind);
}

Proposal pattern_proposal(const Job& job, const Model& model, const std::vector<Pattern>& pool,
                          const ForeignSolution& solution) {
    const Translation translation = translate(model, job, pool);
    const Assignment assignment = assign(translation.program, solution);
    // A list that a person or a script wrote may give the counts alone, since the rest follows from them.
    const auto given = [&](int variable) { return assignment.given[variable]; };
    const bool counts_only = solution.solver.empty() && std::ranges::none_of(translation.made, given) &&
                             std::ranges::none_of(translation.used, given);
    if (!counts_only) check_assignment(translation.program, solution, assignment);
    Proposal proposal{{}, pieces_to_keep(job, is_edited(model), translation, assignment, counts_only)};
    if (!counts_only) proposal.objective = judge(translation.program, assignment.values).objective;
    for (std::size_t p = 0; p < pool.size(); ++p) {
        const double count = assignment.values[translation.cut[p]];
        if (count < 0 || count > 1e15 || count != std::round(count)) {
            throw Error{Fault::check_failed,
                        fmt::format("{}: cut[{}] is {}, which is no count of sheets or bars", solution.file,
                                    p + 1, count)};
        }
        if (count > 0) proposal.cutting.push_back({pool[p], static_cast<Count>(count)});
    }
    if (!counts_only) read_splits(proposal, job, model, pool, translation.program, assignment.values);
    return proposal;
}

/// Without its surplus, and with the parts that are due first cut first.
Cutting ready_for_the_saw(const Job& job, const Proposal& proposal) {
    Random random{1};
    Budget budget{Options{}};
    return planner::in_cutting_order(
        job,
        proposal.expansion ? proposal.cutting : merged(job, without_surplus(proposal.cutting, proposal.made)),
        false, 20 * work_per_ms, random, budget);
}

/// Makes `cutting` the outcome's plan, and returns the refusal of the model, which gets the job as
/// `modelled`, if it has one.
std::optional<std::string> submit(ReadBack& back, const Job& modelled, Cutting cutting,
                                  const ModelValues& splits = {}) {
    Outcome& outcome = back.outcome;
    outcome.pool.assign(cutting.begin(), cutting.end());
    outcome.translation = translate(back.model, modelled, outcome.pool);
    const Verdict verdict = judge(outcome.translation, back.job, cutting, splits);
    Plan& plan = outcome.plan;
    plan.edited_model = is_edited(back.model);
    plan.maximize = outcome.translation.program.maximize;
    plan.objective = plan.edited_model ? verdict.objective : objective_of(back.job, cutting);
    plan.patterns = std::move(cutting);
    if (!verdict.refusal) record_answer(plan, outcome.translation.program, verdict.values);
    record_splits(plan, back.job, outcome.translation.program, splits);
    return verdict.refusal;
}

bool has_same_model(const StoredRun& stored, const Model& model, const Warn& warn) {
    std::vector<std::string> names{"model.mod"};
    for (const ModelTable& table : model.tables) names.push_back(table.kept_as);
    const auto edited = std::ranges::find_if(
        names, [&](const std::string& name) { return stored.change_in(name).has_value(); });
    if (edited == names.end()) return true;
    warn(stored.path_of(*edited) +
         (stored.lists(*edited) ? " was edited after the run" : " was not kept with the run") +
         ", so the run's bound is not used");
    return false;
}

std::string rounding_hint(const ForeignSolution& solution) {
    const auto too_long = [&](const ForeignSolution::Entry& entry) {
        return entry.value >= std::pow(10.0, solution.digits);
    };
    if (std::ranges::none_of(solution.entries, too_long)) return "";
    return fmt::format(". The file keeps only {} digits of each value; `glpsol -w` keeps them all.",
                       solution.digits);
}

std::string provenance_note(const ForeignSolution& solution, const Plan& plan, bool complete) {
    if (solution.solver.empty()) return "This plan was read from a solution file.";
    const std::string note = fmt::format("This plan is a solution from {}", solution.solver);
    if (!solution.called_optimal || is_optimal(plan)) return note + '.';
    return note +
           (complete
                ? ", which calls it optimal for a complete model. cutbridge has not checked that proof."
                : ", which calls it optimal among the patterns that it was given. Others may do better.");
}

}  // namespace

ReadBack read_back(const StoredRun& stored, const ForeignSolution& solution, bool trusted, const Warn& warn) {
    const bool is_flow = stored.manifest().formulation == Formulation::arc_flow;
    for (const char* name : {"manifest.json", "job.json", is_flow ? "model.mod" : "patterns.json"}) {
        if (const auto change = stored.change_in(name)) throw Error{Fault::check_failed, *change};
    }
    ReadBack back{stored.job(), stored.model(trusted)};
    // The stored model has the quantities that the run chose.
    const bool has_choice = stored.lists("plan.json") && chooses_quantities(back.job, is_edited(back.model));
    const Job job =
        has_choice ? job_for_model(back.job, plan_from(back.job, stored.document("plan.json"))) : back.job;
    const bool same_model = has_same_model(stored, back.model, warn);

    const Proposal proposal = is_flow ? arc_flow_proposal(job, solution)
                                      : pattern_proposal(job, back.model, stored_pool(stored, job), solution);
    for (const Pattern& pattern : proposal.cutting) {
        if (const auto fault = fault_in(job, pattern))
            throw Error{Fault::check_failed, "the solution cuts an unsound pattern: " + *fault};
    }
    const Cutting ready = ready_for_the_saw(job, proposal);
    const auto refusal =
        submit(back, job, ready,
               proposal.expansion ? proposal.expansion->splits_of(proposal.by_kind, ready) : ModelValues{});
    // Leaving pieces off splits patterns, which a rule on their runs may forbid where it allows the surplus.
    if (refusal && (!is_edited(back.model) || submit(back, job, proposal.cutting))) {
        throw Error{Fault::check_failed,
                    fmt::format("{}: the solution, less any surplus pieces, is infeasible: {}{}",
                                solution.file, *refusal, rounding_hint(solution))};
    }

    Plan& plan = back.outcome.plan;
    if (same_model) plan.bound = stored.manifest().bound;
    // Neither cost nor waste is ever negative.
    if (!plan.bound && !plan.edited_model) plan.bound = 0;
    plan.notes = {provenance_note(solution, plan, same_model && stored.manifest().complete)};
    if (plan.edited_model && proposal.objective &&
        std::abs(*proposal.objective - plan.objective) > 1e-5 * std::max(1.0, std::abs(plan.objective))) {
        plan.notes.push_back(
            fmt::format("The solver's objective was {:.12g}. The model was asked again, with "
                        "any surplus pieces left off the patterns.",
                        *proposal.objective));
    }
    verify(job, plan);
    back.outcome.log =
        fmt::format("Read {} for the model in {}.\n{}\n", solution.file, stored.folder(), plan.notes.front());
    return back;
}

ReadBack restated(const Job& job, const Model& model, const Plan& plan) {
    ReadBack back{job, model, {plan}};
    if (const auto refusal = submit(back, job_for_model(job, plan), plan.patterns, splits_in(plan)))
        throw Error{Fault::check_failed, "the model refuses the plan: " + *refusal};
    verify(job, back.outcome.plan);
    back.outcome.log = "The plan was taken from an earlier run, and not searched for again.\n";
    return back;
}

}  // namespace cutbridge
