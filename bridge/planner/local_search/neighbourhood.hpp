// What is left to do when some runs are taken out of a plan.
#pragma once

#include <optional>
#include <vector>

#include "planner/core/search_context.hpp"
#include "planner/formulation/totals.hpp"
#include "planner/local_search/runs.hpp"

namespace cutbridge::planner {

/// How many pieces of a part the new runs may make.
struct Want {
    int part = 0;
    Count least = 0;
    Count most = 0;
};

struct Neighbourhood {
    /// All of one material and kind.
    Runs taken;
    /// For the parts of those runs, rising.
    std::vector<Want> wants;
    /// For each stock; 0 for one that does not suit the parts.
    std::vector<Count> stock_left;
    /// The most that the costs of the new columns may add up to.
    double allowance = 0;
    Goal goal;
    Count shortest_run = 1;
    /// Whether more patterns than were taken may be a gain.
    bool may_add_patterns = false;
    /// For a move that minimises one number: the weight of the objective, the price of each run, and by how
    /// much it may exceed that of the runs taken.
    double cost_weight = 1;
    double pattern_price = 0;
    double leeway = 0;

    /// The index into `wants`, or -1.
    int place_of(int part) const;
    /// Books a run against the wants, the stock and the allowance.
    void book(const PooledColumn& column, Count count);
    bool is_met() const;
    /// The allowance for stock alone, once the pieces have been paid or credited.
    double allowance_for_stock(const Formulation& formulation, bool with_extra_pieces) const;
    /// The area or length of the pieces that must still be made.
    double extent_wanted(const Job& job) const;
};

/// The cost of a column's bar or sheet, and above 0 even for free stock, so that it can divide.
double stock_cost_of(const Formulation& formulation, const PooledColumn& column);

/// The share of its bar or sheet that the column leaves unused.
double empty_share(const Job& job, const PooledColumn& column);

inline bool is_about_offcuts(Criterion aim) {
    return aim == Criterion::reusable || aim == Criterion::emptiness;
}

/// Which runs a move wants to be given.
struct Selection {
    /// From two up to this many. Now and then, in a thorough search, `wide_runs`, or if that is 0 a random
    /// number up to some dozens.
    int most_runs = 6;
    int wide_runs = 0;
    double wide_chance = 0.1;
    /// It starts from a nearly empty sheet rather than a short run, whatever the aim.
    bool from_emptiest = false;
    /// It never takes only some sheets of a run.
    bool whole_runs = false;
    /// No more runs are taken once they hold this many parts.
    std::size_t most_parts = 60;
};

/// Takes related runs out of `runs`, which have these totals, starting with `first` if there is one. The
/// allowance is what they cost.
Neighbourhood choose_neighbourhood(SearchContext& search, const Runs& runs, const Totals& totals,
                                   const Goal& goal, const Selection& selection,
                                   std::optional<std::size_t> first);

/// The index of the best rated of a random number of draws, so that every run has its chance.
template <class Rate>
std::size_t draw_run(Random& random, const Runs& runs, std::size_t most_draws, Rate rate) {
    std::size_t best = random.below(runs.size());
    double best_rate = rate(runs[best]);
    for (int draws = random.below(most_draws); draws > 0; --draws) {
        const std::size_t drawn = random.below(runs.size());
        const double drawn_rate = rate(runs[drawn]);
        if (drawn_rate <= best_rate) continue;
        best = drawn;
        best_rate = drawn_rate;
    }
    return best;
}

}  // namespace cutbridge::planner
