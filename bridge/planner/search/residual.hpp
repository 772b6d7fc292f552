// A node of the search: some patterns are fixed, and the linear relaxation covers the demand that is left.
// It is a value, so to branch is to copy it.
#pragma once

#include <algorithm>
#include <memory>

#include "planner/column_generation.hpp"
#include "planner/search/dense_lp.hpp"
#include "planner/search/search.hpp"

namespace cutbridge {

struct Column : SuppliedPattern {
    /// May be less than the pieces, where fewer are still wanted.
    Yield yield;
};

using ColumnPtr = std::shared_ptr<const Column>;

ColumnPtr column_of(SuppliedPattern pattern);

struct ColumnUse {
    ColumnPtr column;
    double amount = 0;
};

class Residual final : public Master {
public:
    /// A count of bars or sheets that must be whole: of one stock, of one supply, or of all.
    struct Tally {
        int first_supply;
        int end_supply;
        /// Of what is not yet fixed.
        Count least;
        Count most;
    };

    /// What is left after `fixed`.
    explicit Residual(Search& search, const Cutting& fixed = {});

    void seed(const ColumnPtr& column);
    /// Every pattern that it has, for seeding another.
    std::vector<ColumnPtr> columns() const;

    /// Generates columns. False if no better plan lies here, if the generators find none, or if the budget
    /// or `work` ran out; it may then be called again to go on.
    bool relax(Effort effort, Work work = std::numeric_limits<Work>::max());

    /// Also looks for plans up to this cost, although they are no better than the search's best.
    void allow(double cost) { allowed_ = cost; }

    /// The cost of what is fixed and of the relaxation.
    double value() const;
    /// No plan here costs less.
    double bound() const { return bound_; }
    /// The most that a plan worth looking for costs.
    double target() const { return std::max(allowed_, search_->target()); }
    bool is_short() const { return lp_.shortfall() > 1e-4; }
    std::vector<ColumnUse> solution() const;
    std::vector<double> prices() const;

    const std::vector<Count>& left() const { return left_; }
    Cutting fixed() const;
    void fix(const ColumnPtr& column, Count copies);

    const std::vector<Tally>& tallies() const { return tallies_; }
    /// How much of each tally the relaxation uses.
    std::vector<double> tally_values() const;
    void narrow(int tally, Count least, Count most);

    std::optional<Duals> solve(Budget& budget) override;
    bool add(SuppliedPattern pattern) override;
    bool learn(std::span<const double> prices, std::span<const double> bounds) override;

private:
    void build_rows();
    void take(const Yield& yield, int supply, Count copies);
    void write_tally(int tally);
    double tally_dual(int tally) const;
    void drop_unwanted_columns();

    Search* search_;
    std::vector<std::pair<ColumnPtr, Count>> fixed_;
    double fixed_cost_ = 0;
    std::vector<Count> left_;
    std::vector<Tally> tallies_;
    bool is_root_ = true;
    double bound_ = 0;
    double allowed_ = -1;

    /// The LP's costs are the supplies' divided by this.
    double scale_;
    DenseLp lp_{0};
    /// Two rows for each tally come first. A part that is no longer wanted may have no row.
    std::vector<int> row_of_;
    std::vector<int> part_of_;
    /// By the LP's tags.
    std::vector<ColumnPtr> columns_;
    bool demand_changed_ = false;
};

}  // namespace cutbridge
