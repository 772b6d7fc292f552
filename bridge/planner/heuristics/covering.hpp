// What is left of any formulation once its quantities are fixed is a covering one, for a nested search.
#pragma once

#include <span>

#include "planner/core/search_context.hpp"
#include "planner/portfolio/solve.hpp"

namespace cutbridge::planner {

/// More pieces of a part than this make no such job.
constexpr double most_covered_pieces = 1e13;

/// For a nested search. It doubles with each round.
Work work_for_round(const SearchContext& search, int round);

/// The job of making `quantities` at the formulation's cost of stock, from the most that it allows. Rolls are
/// taken whole.
Job covering_job(const Formulation& formulation, std::span<const Count> quantities);

/// Within the formulation's hereditary limits. The pool gets the patterns.
SearchResult cover(SearchContext& search, const Job& job, Work work);

}  // namespace cutbridge::planner
