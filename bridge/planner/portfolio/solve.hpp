// The search for the first level, the model's objective: a formulation is split into blocks, and workers run
// the portfolio on each.
#pragma once

#include <optional>
#include <string>

#include "planner/core/budget.hpp"
#include "planner/core/incumbent.hpp"
#include "planner/core/journal.hpp"
#include "planner/formulation/formulation.hpp"

namespace cutbridge::planner {

/// Objectives are the formulation's, so negated if the model maximises.
struct SearchResult {
    /// Nothing if no plan was found; `bound` holds all the same.
    std::optional<Cutting> cutting;
    double objective = infinity;
    /// Infinity if no plan exists.
    double bound = -infinity;
    bool is_proven = false;
    /// A threshold is infinite for stock of which none may be used.
    std::optional<Relaxation> relaxation;
    /// Under judged rules: why the model refused a plan.
    std::string refusal;

    bool is_infeasible() const { return bound == infinity; }
};

/// By `options.method`. With --method auto a covering formulation gets a first plan even with no budget.
/// Throws Error (bad input) for a faulty or unbounded model.
SearchResult solve(const Formulation& formulation, const Options& options, Budget& budget, Journal& journal);

/// The same for a formulation that is part of another search's step: quietly, by one worker on the caller's
/// thread.
SearchResult solve_nested(const Formulation& formulation, const Options& options, Budget& budget);

/// Only the relaxation of such a formulation, by quick pricing. If the work ran out or the rows stay short,
/// its value is infinity and it has the duals reached. Nothing if the formulation is seen to be infeasible.
std::optional<Relaxation> relax_nested(const Formulation& formulation, const Options& options, Budget& budget,
                                       Work work_per_part);

}  // namespace cutbridge::planner
