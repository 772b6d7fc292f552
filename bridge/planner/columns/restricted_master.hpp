// The linear relaxation of a formulation over the columns at hand, at one node of a search: some patterns are
// fixed and some aggregates narrowed. It is a value, so to branch is to copy it.
#pragma once

#include <algorithm>

#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "planner/columns/master_rows.hpp"

namespace cutbridge::planner {

struct ColumnUse {
    ColumnPtr column;
    double amount = 0;
};

class RestrictedMaster {
public:
    /// With no columns yet, and `fixed` already cut.
    explicit RestrictedMaster(SearchContext& search, const Cutting& fixed = {});

    /// In the LP, its yield is capped at the pieces that are still of use. Where a limit on patterns is not
    /// hereditary, a column with more is passed over.
    void add(const ColumnPtr& column);
    std::vector<ColumnPtr> columns() const;

    /// Generates columns. False if no better plan lies here, if the rows stay short, or if the budget ran
    /// out; it may then be called again to go on.
    bool relax(Effort effort, Budget& budget);
    bool relax(Effort effort) { return relax(effort, search_->budget); }
    /// Over the columns that it has. False if the LP is unbounded or the budget ran out.
    bool solve(Budget& budget);
    /// Also looks for plans up to this objective, although they are no better than the incumbent.
    void allow(double objective) { allowed_ = objective; }
    /// The highest objective of a plan that is worth looking for.
    double target() const { return std::max(allowed_, search_->target()); }

    /// The objective of what is fixed and of the relaxation.
    double value() const { return fixed_cost_ + lp_->objective() * scale_; }
    /// No plan here has a lower objective.
    double bound() const { return bound_; }
    /// Whether the last solve ended with every row met.
    bool is_feasible() const { return status_ == Lp::Status::optimal && !lp_->is_short(); }
    bool is_unbounded() const { return status_ == Lp::Status::unbounded; }
    int rows() const { return lp_->rows(); }
    std::vector<ColumnUse> solution() const;
    Duals duals() const;
    /// The value of `made` for each part.
    std::vector<double> made() const;

    void fix(const ColumnPtr& column, Count copies);
    /// `wanted`, or fewer if no piece may be left off and so many copies would make too many.
    Count most_copies(const Column& column, Count wanted) const;
    Cutting fixed() const;
    /// For each part, how many more pieces are of any use.
    const std::vector<Count>& left() const { return left_; }

    const std::vector<Aggregate>& aggregates() const { return rows_->aggregates; }
    struct Split {
        int aggregate;
        /// With what is fixed.
        double value;
    };
    /// The first aggregate that is not whole. Counts of stock are looked at only `with_counts`.
    std::optional<Split> fractional_aggregate(bool with_counts = true) const;
    void narrow(int aggregate, double lower, double upper);
    /// Tightens the model's rows on stock by this many sheets, or with 0 restores them. A row that falls
    /// short gives up as much of its reserve as it must. False if there are no such rows.
    bool reserve(double sheets);

private:
    /// Copies with the LP that it points to.
    struct OwnedLp : std::unique_ptr<Lp> {
        explicit OwnedLp(std::unique_ptr<Lp> lp = {}) : std::unique_ptr<Lp>{std::move(lp)} {}
        OwnedLp(const OwnedLp& other) : std::unique_ptr<Lp>{other->clone()} {}
        OwnedLp(OwnedLp&&) = default;
        OwnedLp& operator=(OwnedLp&&) = default;
    };
    struct Range {
        double lower;
        double upper;
    };

    void build_lp();
    void book(const Column& column, Count copies);
    double need_of_part(int part) const;
    void write_needs();
    bool spend_reserve();
    void drop_unwanted_columns();
    void generate_columns(Effort effort, Budget& budget);
    void learn(std::span<const double> prices, std::span<const double> bounds);
    double farley_bound(std::span<const double> prices, std::span<const double> bounds) const;
    void take_benders_bound();
    void raise_bound(double bound);

    SearchContext* search_;
    std::shared_ptr<const MasterRows> rows_;
    std::vector<std::pair<ColumnPtr, Count>> fixed_;
    double fixed_cost_ = 0;
    std::vector<Count> left_;
    /// For each part whose `made` is a variable of the LP, the pieces that the fixed columns yield.
    std::vector<Count> produced_;
    /// For each of `rows_`: its need with nothing fixed, and what the fixed columns add to it.
    std::vector<double> needs_;
    std::vector<double> activity_;
    /// For each aggregate, with what is fixed.
    std::vector<Range> ranges_;
    bool is_root_ = true;
    double bound_ = -infinity;
    double allowed_ = -infinity;
    /// The value when columns were last generated.
    double priced_value_ = -infinity;

    /// The LP's costs are the formulation's divided by this.
    double scale_;
    /// No piece may be left off. So each part's row is an equation, whose upper end is the next row.
    bool is_exact_;
    OwnedLp lp_;
    Lp::Status status_ = Lp::Status::unfinished;

    /// The parts' rows come after `rows_`. A part that is no longer wanted may have none.
    std::vector<int> row_of_;
    std::vector<int> part_of_;
    /// By the LP's tags.
    std::vector<ColumnPtr> columns_;
    bool demand_changed_ = false;
};

}  // namespace cutbridge::planner
