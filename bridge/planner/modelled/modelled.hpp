// The searches that solve the translated model itself.
#pragma once

#include "planner/budget.hpp"
#include "planner/journal.hpp"
#include "planner/search_result.hpp"
#include "solver/model.hpp"

namespace cutbridge {

/// Solves the translated model itself with GLPK, by options.method: every edited model, every explicit
/// --method, and jobs that gain from extra pieces (waste objective with overrun). For an edited model it
/// throws Error: no plan, with the rows that conflict, or bad input.
SearchResult modelled_search(const Job& job, const Model& model, const Options& options, Budget& budget,
                             Journal& journal);

/// A choice for another solver: up to `most` patterns that column generation and dives make from `known`,
/// those that the relaxation likes best first.
std::vector<Pattern> promising_patterns(const Job& job, const Model& model, const Options& options,
                                        std::span<const Pattern> known, std::size_t most, Budget& budget);

/// For the unedited model: generates columns on the live GLPK problem, from `found.pool` and the plan's
/// patterns, until none improves it or the budget ends. Fills in relaxation, prices and pool, and may
/// raise the bound.
void relax_in_model(const Job& job, const Options& options, SearchResult& found, Budget& budget,
                    Journal& journal);

}  // namespace cutbridge
