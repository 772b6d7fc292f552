// The gap that is left in a plan when some of its runs are taken out.
#pragma once

#include "planner/preferences/catalogue.hpp"

namespace cutbridge::preferences {

/// How many pieces of a part the new runs may make.
struct Want {
    int part = 0;
    Count least = 0;
    Count most = 0;
};

/// What is left to do when some runs are taken out of a plan. They are all of one material and kind.
struct Opening {
    Runs taken;
    /// For the parts of those runs, rising.
    std::vector<Want> wants;
    /// For each stock; 0 for one that does not suit the parts.
    std::vector<Count> stock_left;
    /// The most that the new runs may add to the job's own objective.
    double allowance = 0;
    Goal goal;

    /// The index into `wants`, or -1.
    int place_of(int part) const;

    /// Books a run against the wants, the stock and the allowance.
    void book(const Design& design, Count count);
    bool is_met() const;
};

/// What a bar or sheet takes from the purse: its cost, or where waste is the objective, its size.
double outlay(const Job& job, int stock);
/// With the charge for a complex pattern, and above 0 even for free stock, so that it can divide.
double outlay_of(const Job& job, const Design& design);
/// What the new runs may lay out in all.
double purse_of(const Job& job, const Opening& opening, bool with_extra_pieces);

/// The area or length of the pieces that must still be made.
double extent_wanted(const Job& job, const Opening& opening);

}  // namespace cutbridge::preferences
