// The ways of cutting part of a plan differently. Each returns runs to put in the place of those taken.
#pragma once

#include <optional>

#include "planner/preferences/opening.hpp"
#include "planner/preferences/workshop.hpp"

namespace cutbridge::preferences {

using Move = std::optional<Runs> (*)(Workshop&, const Opening&);

/// Leaves off the pieces beyond those wanted.
std::optional<Runs> leave_off_extras(Workshop& shop, const Opening& opening);

/// Moves pieces from the first run taken into the others, to empty its sheets.
std::optional<Runs> empty_first_run(Workshop& shop, const Opening& opening);

/// Guesses how often each of fewer patterns is cut, and shares the pieces out among them.
std::optional<Runs> recombine(Workshop& shop, const Opening& opening);
/// The same with a given number of new patterns and about `work` to find them.
std::optional<Runs> recombine_into(Workshop& shop, const Opening& opening, int patterns, Work work);

/// A sequential heuristic: one pattern after another, each cut as often as it can be.
std::optional<Runs> refill(Workshop& shop, const Opening& opening);

/// Hands the opening to the planner's own search, in batches or with one sheet shortened.
std::optional<Runs> solve_again(Workshop& shop, const Opening& opening);

/// Anneals over the corner points of the opening's linear relaxation, and rounds the best.
std::optional<Runs> walk_corners(Workshop& shop, const Opening& opening);

}  // namespace cutbridge::preferences
