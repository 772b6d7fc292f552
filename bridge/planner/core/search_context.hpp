// What all the methods of one worker share: the formulation, its pricer and pool, the budget and the
// incumbent.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "generators/random.hpp"
#include "planner/columns/benders_master.hpp"
#include "planner/columns/purchases.hpp"
#include "planner/core/column_pool.hpp"
#include "planner/core/incumbent.hpp"
#include "planner/core/tolerances.hpp"
#include "planner/formulation/pattern_judge.hpp"
#include "planner/formulation/run_rows.hpp"

namespace cutbridge::planner {

/// What became of a plan that was offered.
struct Offered {
    /// As the formulation accepted it, with its surplus left off. Nothing if it was refused.
    std::optional<Cutting> plan;
    double objective = infinity;
    bool is_best = false;
};

/// Its members refer to each other, so it stays where it is made. The formulation, the journal and the budget
/// that it is given must outlive it.
class SearchContext {
public:
    /// The pool starts with the patterns that `given` has.
    SearchContext(const Formulation& to_solve, Options given, Budget& outer, Journal& log);
    SearchContext(const SearchContext&) = delete;
    SearchContext& operator=(const SearchContext&) = delete;

    const Formulation& formulation;
    const Job& job;
    const Options options;
    Journal& journal;
    /// It ends when the incumbent is settled.
    Budget budget;
    Random random;
    Pricer pricer;
    ColumnPool pool;
    BendersMaster benders;
    RunRows run_rows;
    PatternJudge judge;
    /// Another worker's finds may arrive whenever the budget is spent.
    Incumbent incumbent;
    /// Under rules on patterns: the best plan by the other rows alone, from which a repair can start.
    Incumbent relaxed;

    /// The method at work, and how often the plan and the bound have improved here.
    std::string_view method;
    Count better_plans = 0;
    Count better_bounds = 0;
    /// How often the level that is being searched has improved. An adaptive portfolio rewards this.
    Count gains = 0;
    /// Hears of each change that this context makes to its incumbent.
    std::function<void()> on_change;

    /// For each part: its least quantity, and its area with the kerf as a share of the largest stock's.
    std::vector<Count> demand;
    std::vector<double> area;
    /// For each part: its share of the resource that takes more stock than the area does, if one does; and
    /// its size as the sequential heuristics value it, by that or else by area.
    std::vector<double> scarce_resource;
    std::vector<double> size;
    /// For each stock: its usable area in the same unit.
    std::vector<double> capacity;
    Count pieces = 0;
    /// If the largest stock were filled without waste.
    double pieces_per_sheet = 0;
    /// For each supply: its cost, and the most of it that a plan can use.
    std::vector<Purchase> purchases;

    /// By the first part, which speaks for all in a covering formulation.
    bool is_sheet() const { return !job.parts.empty() && job.parts[0].width > 0; }
    /// What to divide costs by before a simplex sees them.
    double cost_scale() const;
    /// The highest objective that a better plan can have, with a margin for rounding.
    double target();
    /// The same for a plan that is better than one of this objective.
    double next_below(double objective) const;

    /// Lets the formulation choose which pieces to make and judge the plan, and keeps it if it is the best.
    Offered offer(const Cutting& cutting);
    /// Keeps a plan that has been judged, and that beats the incumbent.
    void keep(Cutting plan, const ObjectiveVector& score);
    /// No plan is better. Infinity says that none is better than the incumbent, or that none exists.
    void raise_bound(double bound);
    /// Raises the bound by the fact that no pattern of supply s is worth more than `bounds[s]`.
    void bound_by_prices(std::span<const double> prices, std::span<const double> bounds);
    /// Raises the bound by the Benders master, and returns its solution. The query must not narrow it.
    Solved bound_by_benders(const BendersMaster::Query& query);
    /// Call it after changing the incumbent directly.
    void publish();

private:
    void weigh_scarcest_resource(double all_area);
    bool keeps_limits(PlannedPattern& run);
    Offered offer_exactly(Cutting plan);
    double rounded_up(double bound) const;

    std::optional<double> target_for_;
    double target_ = 0;
};

}  // namespace cutbridge::planner
