// All the generators of a job behind one call, in the job's own parts and ticks.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "planner/blanks.hpp"
#include "planner/budget.hpp"
#include "planner/journal.hpp"
#include "planner/pattern_rules.hpp"

namespace cutbridge {

/// A source of patterns with one cost: a stock, or where complex patterns are told apart, either its
/// one-group patterns or all its patterns.
struct Supply {
    int stock = 0;
    /// Its patterns bear the charge for complex ones (though some may turn out to be one-group).
    bool complex = false;
};

struct Duals {
    /// What one piece of each part is worth; never negative.
    std::vector<double> prices;
    /// For each supply, what a pattern must be worth to improve the plan. Infinity skips the supply.
    std::vector<double> thresholds;
};

struct SuppliedPattern : Pattern {
    int supply = 0;
};

struct Quote {
    std::vector<SuppliedPattern> patterns;
    /// For each supply, a value that none of its patterns within the limits exceeds; infinity if skipped.
    std::vector<double> bounds;
};

/// For one thread, though it may start more. The job, options and journal must outlive it.
class Pricer {
public:
    /// With `split_complex`, each sheet has two supplies.
    Pricer(const Job& job, const Options& options, Journal& journal, bool split_complex);
    ~Pricer();

    const std::vector<Supply>& supplies() const;
    /// For each stock.
    const std::vector<StockBlank>& blanks() const;

    /// Each generator offers up to `wanted` patterns.
    Quote price(const Duals& duals, std::span<const int> limits, Effort effort, Budget& budget,
                int wanted = 8);

    /// Bounds from the pieces' area alone, with no generator called.
    std::vector<double> area_bounds(std::span<const double> prices, std::span<const int> limits) const;

    /// The maximal patterns of every supply, or nothing if they are too many.
    std::optional<std::vector<SuppliedPattern>> enumerate(std::span<const int> limits,
                                                          const EnumerationLimits& most, Budget& budget);

    /// For each part and each stock that it fits, a pattern of that part alone.
    std::vector<SuppliedPattern> starting_patterns(std::span<const int> limits) const;

    /// The cheapest supply that a verified pattern belongs to.
    int supply_of(const Pattern& pattern) const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace cutbridge
