// All the generators of a job behind one call, in the job's own parts and ticks.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "planner/columns/blanks.hpp"
#include "planner/columns/column.hpp"
#include "planner/core/budget.hpp"
#include "planner/core/journal.hpp"

namespace cutbridge::planner {

/// By stock. With `split_complex`, each sheet has two.
std::vector<Supply> supplies_of(const Job& job, bool split_complex);

struct Quote {
    std::vector<Column> columns;
    /// For each supply, a value that none of its patterns within the limits exceeds; infinity if skipped.
    std::vector<double> bounds;
};

/// For one thread, though it may start more. The job, options, journal and limits must outlive it.
/// `limits` has one for each stock, or none.
class Pricer {
public:
    Pricer(const Job& job, const Options& options, Journal& journal, bool split_complex,
           std::span<const PatternLimits> limits = {});
    ~Pricer();

    const std::vector<Supply>& supplies() const;
    /// The reference stays valid.
    const StockBlank& blank(int stock) const;

    /// Each generator offers up to `wanted` patterns.
    Quote price(const Duals& duals, std::span<const int> limits, Effort effort, Budget& budget,
                int wanted = 8);
    /// Bounds from the pieces' area alone, with no generator called.
    std::vector<double> area_bounds(std::span<const double> prices, std::span<const int> limits) const;
    /// The maximal patterns of every supply, and all of those whose limits are not hereditary. Nothing if
    /// they are too many.
    std::optional<std::vector<Column>> enumerate(std::span<const int> limits, const EnumerationLimits& most,
                                                 Budget& budget);
    /// For each part and each stock that it fits, a pattern of that part alone.
    std::vector<Column> single_part_columns(std::span<const int> limits) const;
    /// A verified pattern, in the cheapest supply that it belongs to.
    Column column_of(Pattern pattern) const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace cutbridge::planner
