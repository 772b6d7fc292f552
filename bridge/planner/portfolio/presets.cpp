#include "planner/portfolio/presets.hpp"

#include <algorithm>
#include <optional>

#include "planner/branching/aggregate_branching.hpp"
#include "planner/branching/bar_reduction.hpp"
#include "planner/branching/benders.hpp"
#include "planner/branching/ryan_foster.hpp"
#include "planner/branching/strip_branching.hpp"
#include "planner/columns/exact_bound.hpp"
#include "planner/columns/roll_bound.hpp"
#include "planner/columns/run_bound.hpp"
#include "planner/columns/size_bound.hpp"
#include "planner/heuristics/diving.hpp"
#include "planner/heuristics/diving_lns.hpp"
#include "planner/heuristics/fills.hpp"
#include "planner/heuristics/fixed_totals.hpp"
#include "planner/heuristics/greedy.hpp"
#include "planner/heuristics/pool_mip.hpp"
#include "planner/heuristics/pooled_targets.hpp"
#include "planner/heuristics/roll_lengths.hpp"
#include "planner/heuristics/round_down.hpp"
#include "planner/heuristics/ruin_and_recreate.hpp"
#include "planner/heuristics/stock_filling.hpp"
#include "planner/heuristics/value_correction.hpp"
#include "planner/heuristics/window_search.hpp"
#include "planner/local_search/local_search.hpp"
#include "planner/portfolio/portfolio.hpp"

namespace cutbridge::planner {
namespace {

/// A worker's shares of work. They were tuned on the public instances of docs/performance.md.
struct Shares {
    double root;
    double diving;
    /// Diving in the worst sheets, on one kind of stock and on several; and its steps before a restart.
    double diving_lns;
    double diving_lns_mixed;
    int patience;
    double aggregate_branching;
    double ryan_foster;
    double reduction;
    double strip_branching;
    double exact_pricing;
    double complete_mip;
    /// Multiplies the shares of the methods that need no LP.
    double without_lp;
    /// For formulations that are not covering ones.
    double benders;
    double pool_mip;
    double fixed_quantities;
    double benders_targets;
    /// Multiplies the shares of the local search's moves, under rules on patterns.
    double local_search;
    /// Under a limit on open stacks.
    double windows;
    /// Where there are rolls.
    double roll_bound;
    double roll_lengths;
    /// Where the most is to be made of the stock.
    double stock_filling;
};

constexpr Shares shares_of(Role role) {
    constexpr Shares bounds{.root = 2,
                            .diving = 2,
                            .diving_lns = 2,
                            .diving_lns_mixed = 7,
                            .patience = 30,
                            .aggregate_branching = 3,
                            .ryan_foster = 8,
                            .reduction = 8,
                            .strip_branching = 6,
                            .exact_pricing = 1,
                            .complete_mip = 1,
                            .without_lp = 0.15,
                            .benders = 2,
                            .pool_mip = 1,
                            .fixed_quantities = 0.5,
                            .benders_targets = 0.5,
                            .local_search = 2,
                            .windows = 20,
                            .roll_bound = 40,
                            .roll_lengths = 40,
                            .stock_filling = 4};
    constexpr Shares plans{.root = 2,
                           .diving = 2,
                           .diving_lns = 2,
                           .diving_lns_mixed = 7,
                           .patience = 200,
                           .aggregate_branching = 0.5,
                           .ryan_foster = 1,
                           .reduction = 0,
                           .strip_branching = 0,
                           .exact_pricing = 0,
                           .complete_mip = 0,
                           .without_lp = 1,
                           .benders = 0,
                           .pool_mip = 1,
                           .fixed_quantities = 6,
                           .benders_targets = 2,
                           .local_search = 8,
                           .windows = 40,
                           .roll_bound = 0,
                           .roll_lengths = 80,
                           .stock_filling = 40};
    Shares alone = bounds;
    alone.without_lp = plans.without_lp;
    alone.ryan_foster = 2;
    alone.reduction = alone.strip_branching = alone.exact_pricing = 0;
    return role == Role::bounds ? bounds : role == Role::plans ? plans : alone;
}

/// How the shares depend on the job.
struct JobKindParameters {
    /// Up to this many pieces, ruin and recreate works on the whole plan.
    Count few_pieces = 300;
    /// With more parts the first relaxation takes seconds, so diving in the worst sheets starts without it.
    std::size_t many_parts = 250;
    std::size_t most_supplies_without_root = 100;
    /// With more parts, repeating the greedy fill of bars pays.
    std::size_t parts_for_repeated_fill = 100;
    /// With few pieces on a sheet the LP knows best; with many, filling sheet after sheet loses little. The
    /// pieces on a sheet over `crowded` scale the shares of those methods, within these limits.
    double crowded = 12;
    double least_crowding = 0.2;
    double most_crowding = 2;
    /// Ruin and recreate: for sheet parts with fewer than `one_off` pieces each, or in a large job
    /// `low_quantity`, where the LP says little; and otherwise as a multiple of the other methods without an
    /// LP, for few pieces and for many.
    Count one_off = 3;
    Count low_quantity = 5;
    double ruin_for_one_offs = 8;
    double ruin_for_few = 2;
    double ruin_for_many = 0.3;
    /// Where dives are preferred to it: its share, and what multiplies theirs.
    double ruin_beside_dives = 0.5;
    double preferred_dives = 2;
    /// As multiples of its share, for free layouts: loose packings and cut trees.
    double loose_packing = 2;
    double cut_trees_if_free = 0.2;
    /// Column generation takes time in proportion to the parts times the pieces on a sheet, squared. Beyond
    /// this product the root's share falls by that square.
    double easy_root = 6000;
    /// With many parts but at most this many pieces on a bar or sheet, little but the LP finds the best plan,
    /// and the root's share is multiplied.
    double sparse = 3.5;
    double decisive_root = 10;
    /// Multiplies the share of the integer program over all patterns, where nothing else bounds the runs
    /// well.
    double proof_with_runs = 60;
    /// The share of covering each kind apart, where there are many parts and the LP is slow; and the steps
    /// that it takes before any other method.
    double pooled_if_many = 200;
    int first_pooled_steps = 8;
    /// Multiplies the share of the local search where no rule on patterns concerns their runs.
    double moves_without_runs = 0.1;
    /// And where one does.
    double moves_with_runs = 3;
    double moves_on_rolls = 0.5;
};
constexpr JobKindParameters job_kinds;

double crowding_of(const SearchContext& search) {
    return std::clamp(search.pieces_per_sheet / job_kinds.crowded, job_kinds.least_crowding,
                      job_kinds.most_crowding);
}

bool has_many_parts(const SearchContext& search) {
    return search.demand.size() > job_kinds.many_parts;
}

bool is_lp_decisive(const SearchContext& search) {
    return has_many_parts(search) && search.pieces_per_sheet <= job_kinds.sparse;
}

bool has_low_quantities(const SearchContext& search) {
    const Count most = search.pieces <= job_kinds.few_pieces ? job_kinds.one_off : job_kinds.low_quantity;
    return search.formulation.is_covering && search.is_sheet() &&
           RuinAndRecreate<CutTree>::takes_whole_plan(search) &&
           search.pieces < most * std::ssize(search.demand);
}

/// With low quantities on several kinds of stock, it takes the LP to find the best mix.
bool prefers_dives(const SearchContext& search) {
    return search.options.method == Method::automatic && has_low_quantities(search) &&
           search.formulation.stocks() > 1 && !has_many_parts(search) &&
           search.pieces_per_sheet <= job_kinds.crowded;
}

const RootRelaxation& add_root(Portfolio& portfolio, const SearchContext& search, Role role) {
    using Duty = RootRelaxation::Duty;
    const bool is_automatic = search.options.method == Method::automatic;
    const bool follows = is_automatic && !prefers_dives(search) &&
                         (has_many_parts(search) || (search.formulation.is_covering && search.is_sheet()));
    const double hardness = is_automatic ? static_cast<double>(search.demand.size()) *
                                               search.pieces_per_sheet / job_kinds.easy_root
                                         : 0;
    const bool is_decisive = is_lp_decisive(search) || (prefers_dives(search) && role == Role::plans);
    const double share = shares_of(role).root * (is_decisive ? job_kinds.decisive_root : 1) /
                         std::max(1.0, hardness * hardness);
    const Duty duty = role != Role::plans ? Duty::prove : follows ? Duty::follow : Duty::own_use;
    return *portfolio.add<RootRelaxation>(share, duty);
}

/// Each makes a first plan at once.
void add_methods_without_lp(Portfolio& portfolio, SearchContext& search, const Shares& shares,
                            WorkingPlan& plan) {
    if (search.formulation.expansion && has_many_parts(search)) {
        // Each other method's first step would take a good part of the time.
        const PooledTargets* pooled =
            portfolio.add<PooledTargets>(job_kinds.pooled_if_many, shares.benders > 0);
        for (int step = 0; step < job_kinds.first_pooled_steps && !search.budget.over(); ++step)
            portfolio.step_now(pooled);
        return;
    }
    if (!search.formulation.is_covering) {
        // An expansion's least quantities are those that no other kind can make, which are few.
        for (const bool as_ordered : {false, true}) {
            if (as_ordered || !search.formulation.expansion)
                portfolio.step_now(portfolio.add<FixedQuantities>(shares.fixed_quantities, as_ordered));
        }
        portfolio.add<StockFilling>(shares.stock_filling);
        portfolio.add<BendersTargets>(shares.benders_targets);
        portfolio.add<PooledTargets>(shares.benders_targets, false);
        return;
    }
    const bool few_pieces = search.pieces <= job_kinds.few_pieces;
    const double share = shares.without_lp * (few_pieces ? 1 : crowding_of(search));
    portfolio.step_now(portfolio.add<Greedy>(
        share, BarFiller::suits(search) && search.demand.size() > job_kinds.parts_for_repeated_fill));
    portfolio.add<BarReduction>(shares.reduction);
    if (search.is_sheet() ||
        (has_many_parts(search) && (shares.without_lp >= 1 || !is_lp_decisive(search)))) {
        portfolio.add<ValueCorrection>(share);
        portfolio.add<ValueCorrectionLns>(share, plan);
    }
    const double ruin = prefers_dives(search) ? job_kinds.ruin_beside_dives
                        : has_low_quantities(search)
                            ? job_kinds.ruin_for_one_offs
                            : share * (few_pieces ? job_kinds.ruin_for_few : job_kinds.ruin_for_many);
    const bool is_free =
        portfolio.add<RuinAndRecreate<LoosePacking>>(ruin * job_kinds.loose_packing) != nullptr;
    portfolio.add<RuinAndRecreate<CutTree>>(ruin * (is_free ? job_kinds.cut_trees_if_free : 1));
}

void add_methods_on_root(Portfolio& portfolio, SearchContext& search, Role role, const RootRelaxation& root,
                         WorkingPlan& plan) {
    const Method preset = search.options.method;
    const Shares shares = shares_of(role);
    // Thorough pricing of such sheets takes seconds, for which the dives do not wait.
    const RootRelaxation& quick_root =
        prefers_dives(search) && role != Role::plans
            ? *portfolio.add<RootRelaxation>(shares.root * job_kinds.decisive_root,
                                             RootRelaxation::Duty::own_use)
            : root;
    portfolio.add<Diving>((prefers_dives(search) ? job_kinds.preferred_dives : 1) * shares.diving, quick_root,
                          role != Role::plans);
    if (preset == Method::automatic && search.is_sheet())
        portfolio.add<ResidualValueCorrection>(crowding_of(search), quick_root);
    const bool is_mixed = portfolio.add<AggregateBranching>(shares.aggregate_branching, root) != nullptr;
    portfolio.add<DivingLns>(is_mixed ? shares.diving_lns_mixed : shares.diving_lns, plan, quick_root,
                             shares.patience, true);
    if (preset == Method::automatic) portfolio.add<RyanFoster>(shares.ryan_foster, root, role != Role::plans);
    if (portfolio.add<StripBranching>(shares.strip_branching, root) == nullptr)
        portfolio.add<ExactBound>(shares.exact_pricing, root);
    // Hogge's method is the integer program, and the dives only give it a plan to beat.
    if (preset != Method::columns)
        portfolio.add<CompleteMip>(
            shares.complete_mip *
                (search.formulation.counts_runs() ? job_kinds.proof_with_runs
                 : preset == Method::enumerate || (is_mixed && search.formulation.is_covering)
                     ? shares.diving_lns_mixed
                     : 1),
            root);

    portfolio.add<PoolMip>(shares.pool_mip, root);
}

}  // namespace

void run_worker(SearchContext& search, Role role) {
    const Method preset = search.options.method;
    const Shares shares = shares_of(role);
    WorkingPlan plan{search};
    std::optional<LocalSearch> repair;
    // The shares for covering formulations are tuned. What suits an edited model is found out on the way.
    Portfolio portfolio{search, !search.formulation.is_covering};
    portfolio.step_now(portfolio.add<SizeBound>(1));
    portfolio.step_now(portfolio.add<RollBound>(shares.roll_bound));
    search.method = "given plan";
    if (search.options.start_plan) search.offer(*search.options.start_plan);
    const RootRelaxation& root = add_root(portfolio, search, role);

    if (preset == Method::round_down) {
        // A relaxation that takes over half the budget is rounded as it stands.
        Budget half = search.budget.share(0.5);
        portfolio.step_now(&root);
        portfolio.run(half, [&] { return search.budget.spent() < half.work_left(); });
        if (!search.incumbent.is_settled()) portfolio.step_now(portfolio.add<RoundDown>(1, root));
        portfolio.run(search.budget, [] { return false; });
        return;
    }
    // The relaxation does not price the length of a roll, so it serves only to meet the model's rows.
    const bool uses_relaxation = !search.formulation.counts_lengths() ||
                                 !search.formulation.program.rows.empty() || preset != Method::automatic;
    portfolio.add<RollLengths>(shares.roll_lengths);
    portfolio.add<Benders>(uses_relaxation ? shares.benders : 0, root);
    portfolio.add<RunBound>(shares.benders);
    if (preset == Method::automatic) {
        add_methods_without_lp(portfolio, search, shares, plan);
        if (has_many_parts(search) && (!search.is_sheet() || is_lp_decisive(search)) &&
            search.purchases.size() <= job_kinds.most_supplies_without_root)
            portfolio.add<DivingLns>(1, plan, root, 0, false);
    }
    if (uses_relaxation) add_methods_on_root(portfolio, search, role, root, plan);
    portfolio.add<WindowSearch>(shares.windows);
    if (!search.formulation.is_covering)
        repair.emplace(search).add_moves(
            portfolio,
            shares.local_search * (search.formulation.counts_runs()      ? job_kinds.moves_with_runs
                                   : search.formulation.counts_lengths() ? job_kinds.moves_on_rolls
                                                                         : job_kinds.moves_without_runs));
    portfolio.run(search.budget);
}

}  // namespace cutbridge::planner
