// What a plan cuts, makes and stores in each period.
#pragma once

#include "plan/plan.hpp"

namespace cutbridge {

struct PeriodFigures {
    /// Its runs are `runs` patterns of the plan, from index `first_run`.
    std::size_t first_run = 0;
    std::size_t runs = 0;
    /// Bars and sheets.
    Count stock = 0;
    /// Pieces of all parts. Those in store and those late are counted at the period's end.
    Count made = 0;
    Count due = 0;
    Count in_store = 0;
    Count late = 0;
    double holding_cost = 0;
    /// For each part, as `pieces_in_store` has it.
    std::vector<Count> store;
};

/// For a cutting that the verifier has passed. Empty for a job without periods.
std::vector<PeriodFigures> period_figures(const Job& job, const Cutting& cutting);

}  // namespace cutbridge
