// The plan: which patterns to cut and how often, and how good that is.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "job/job.hpp"
#include "plan/model_values.hpp"

namespace cutbridge {

struct PlannedPattern : Pattern {
    Count count = 0;
    /// When it is cut, as an index into Job::periods; 0 if the job has none.
    int period = 0;
};

using Cutting = std::vector<PlannedPattern>;

/// From the linear relaxation, in units of the objective. Both are empty when it was not solved.
struct ShadowPrices {
    /// What one more piece of each part costs.
    std::vector<double> parts;
    /// What one more bar or sheet of each stock would save.
    std::vector<double> stock;
};

/// How the search treated one of an edited model's rows on patterns.
struct RuleTreatment {
    std::string name;
    /// A phrase for the cutting order.
    std::string treatment;
};

/// More of a stock, beyond what is left of it.
struct StockToBuy {
    int stock = 0;
    Count count = 0;
};

struct Plan {  /// In the order in which they are cut, and so by period.
    Cutting patterns;
    double objective = 0;
    /// No plan that the job and the model allow is better. Nothing if an edited model admits no proof.
    std::optional<double> bound;
    bool maximize = false;
    /// The model was edited: it judges demand, availability and the objective in the job's place.
    bool edited_model = false;
    /// The optimum of the linear relaxation over the patterns generated.
    std::optional<double> relaxation;
    ShadowPrices prices;
    /// How much worse the objective is than the best found, paid for a better tie-break.
    double slack_paid = 0;
    /// Sentences for the cutting order, such as what the bound does not cover.
    std::vector<std::string> notes;
    /// The objective when each period's demand is cut in that period alone. Nothing if that was not possible
    /// or no such plan was found.
    std::optional<double> objective_apart;
    std::vector<RuleTreatment> rules;
    /// The names of an edited model's variables that split `cut[p]` by further indexes, such as weeks or
    /// saws.
    std::vector<std::string> splits;
    /// Of an edited model, without those that are 0. Pattern k of the plan is member k of PATTERNS.
    ModelValues variables;
    /// Of its linear relaxation: the objective's change for one more on a row's right side. A dual of 0 is
    /// listed only for an inequality that the plan meets exactly.
    ModelValues duals;
    /// Enough for those of the unmade pieces that fit any stock.
    std::vector<StockToBuy> to_buy;
};

/// Whether the objective meets the bound.
bool is_optimal(const Plan& plan);

/// The plan's own notes, and then the job's.
std::vector<std::string> notes_on(const Job& job, const Plan& plan);

/// Both stop at the largest Count rather than overflow.
std::vector<Count> pieces_made(const Job& job, const Cutting& cutting);
std::vector<Count> stock_used(const Job& job, const Cutting& cutting);

/// For each stock, the length that the patterns take of it, in the job's units.
std::vector<double> lengths_used(const Job& job, const Cutting& cutting);

/// For each stock, how often its price is paid: once for each bar or sheet, and for a roll by the length
/// used.
std::vector<double> wholes_used(const Job& job, const Cutting& cutting);

/// For each part, the ordered pieces that a partial job's plan does not make. All 0 for any other job.
std::vector<Count> pieces_unmade(const Job& job, const Cutting& cutting);

/// Whether the planner chooses the quantities before the model is asked: for a partial job, and under the
/// built-in model for one with only optional parts.
inline bool chooses_quantities(const Job& job, bool is_edited_model) {
    return job.partial || (!is_edited_model && has_only_optional_parts(job));
}

/// The job as the model gets it once `made` has been chosen: with exactly those quantities where they fall
/// short of the order, or nothing is ordered.
Job with_quantities(Job job, const std::vector<Count>& made);
/// The same for a plan of any job.
Job job_for_model(const Job& job, const Plan& plan);

/// The cycles of the saw that a run of `count` bars or sheets takes.
Count cycles_of(const Saw& saw, Count count);

/// The most parts begun and not finished while any one pattern is cut.
int most_stacks_open(const Job& job, const Cutting& cutting);

/// For each period and part, the pieces made so far less those due so far, at the period's end. Negative
/// where pieces are late.
std::vector<std::vector<Count>> pieces_in_store(const Job& job, const Cutting& cutting);

struct Costs {
    double stock = 0;
    double complex_patterns = 0;
    double setups = 0;
    double cycles = 0;
    double holding = 0;
    /// Summed before the others were rounded.
    double total = 0;
};

Costs costs_of(const Job& job, const Cutting& cutting);
/// The price of the stock, with the charges for complex patterns, set-ups, cycles and holding.
double cost_of(const Job& job, const Cutting& cutting);
/// Stock used less pieces made.
double waste_of(const Job& job, const Cutting& cutting);
/// Cost or waste, as the job asks.
double objective_of(const Job& job, const Cutting& cutting);

/// The layout's first pieces of each part, as many as `yield` has. `yield` is left with those that it lacks.
Layout pieces_within(const Layout& layout, Yield& yield);

/// Leaves pieces off until no part is made more than `most[part]` times, splitting as few patterns as it
/// can and dropping those that end up empty. Patterns keep their periods, but no date is looked at.
Cutting without_surplus(const Cutting& cutting, const std::vector<Count>& most);

/// Patterns of the same period, stock and yield as one; a one-group layout is kept before a complex one. On a
/// roll the shorter is kept, unless the other saves a charge for being complex.
Cutting merged(const Job& job, Cutting cutting);

}  // namespace cutbridge
