// Large-neighbourhood search on a plan's runs: take a few out, and let a move cut their pieces another way.
// It improves the later levels within the slack row. Under rules on patterns it also works on the first
// level, where it repairs a plan that breaks them and trades material for set-ups.
#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "planner/local_search/column_builder.hpp"
#include "planner/local_search/neighbourhood.hpp"
#include "planner/portfolio/portfolio.hpp"

namespace cutbridge::planner {

class Move;

struct Candidate {
    Runs runs;
    ObjectiveVector score;
    Totals totals;
    /// By the rows without patterns alone.
    double rows_objective = 0;
};

class LocalSearch {
public:
    /// For the first level. It starts from the incumbent or the relaxed plan, when there is one.
    explicit LocalSearch(SearchContext& search);
    /// For the later levels, which are ranked by `ranking`. It starts from the incumbent when `start` is
    /// called.
    LocalSearch(SearchContext& search, Ranking ranking, bool thorough);

    ColumnBuilder builder;
    /// Hears of each plan that the search moves to.
    std::function<void(const Candidate&)> on_plan;

    /// Measures the incumbent at every level. False if the budget ended first; `sorted` then has the layouts
    /// that were tidied so far.
    bool start(Cutting& sorted);
    /// Goes back to the incumbent, and works on `goal` from there.
    void set_goal(Goal goal);
    /// The moves that serve the goal, with their shares times `share`.
    void add_moves(Portfolio& portfolio, double share);

    bool is_ready() const;
    void attempt(Move& move);
    /// Call it after a layout of the current plan may have changed.
    void follow_layouts();

    const Goal& goal() const { return goal_; }
    const Candidate& current() const { return current_; }
    /// The best plan for the goal.
    const Candidate& leader() const { return leader_; }
    /// The incumbent in the pool's terms.
    const Candidate& best() const { return best_; }

private:
    bool is_first_level() const { return ranking_.empty(); }
    bool breaks_rules(const Run& run) const;
    double linear_cost(const Runs& runs) const;
    double mean_charge(const Runs& runs) const;
    double penalised(const Candidate& plan) const;
    Totals totals_of(const Runs& runs);
    ObjectiveVector score_of(const Runs& runs);
    bool evaluate(Candidate& plan);
    void restart_if_due();
    void set_weights(Neighbourhood& region);
    Neighbourhood next_neighbourhood(const Move& move);
    std::optional<Candidate> changed_plan(const Neighbourhood& region, const Runs& replacement);
    void move_to(Candidate plan);
    void note_progress(const ObjectiveVector& led, Work work = 0);

    SearchContext& search_;
    /// Empty on the first level.
    Ranking ranking_;
    Goal goal_;
    Candidate current_;
    Candidate leader_;
    Candidate best_;
    int revision_ = 0;
    /// How long the current plan has been worse than the leader, to which the search then returns.
    int steps_astray_ = 0;

    /// On the first level: the incumbent that it last knew, what removing a violation may cost, and the steps
    /// since the last restart and up to the last gain.
    std::shared_ptr<const Cutting> known_;
    double violation_price_ = 0;
    Count steps_ = 0;
    Count last_gain_ = 0;
};

}  // namespace cutbridge::planner
