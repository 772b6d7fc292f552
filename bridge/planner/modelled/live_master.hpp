// The model's linear relaxation as a live GLPK problem, which grows by a column for each pattern.
#pragma once

#include <functional>
#include <set>

#include "plan/plan.hpp"
#include "planner/column_generation.hpp"
#include "planner/modelled/skeleton.hpp"
#include "solver/glpk_problem.hpp"

namespace cutbridge::modelled {

struct Column {
    SuppliedPattern pattern;
    Yield yield;
    /// A dive has settled on cutting it at least this often,
    Count fixed = 0;
    /// and no more often, because it holds more of some part than is still wanted.
    bool closed = false;
};

/// The skeleton's variables come first, and then the columns in the order in which they were added.
/// The job, skeleton, pricer and journal must outlive it.
class LiveMaster final : public Master {
public:
    /// Hears what pricing proved about all patterns; returns whether to go on.
    using Listener = std::function<bool(std::span<const double> prices, std::span<const double> bounds)>;

    LiveMaster(const Job& job, const Skeleton& skeleton, const Pricer& pricer, Journal& journal);

    std::optional<Duals> solve(Budget& budget) override;
    bool add(SuppliedPattern pattern) override;
    bool learn(std::span<const double> prices, std::span<const double> bounds) override;

    /// Adds a verified pattern, less any pieces beyond `limits()`.
    void adopt(const Pattern& pattern);

    /// Of the last solve. Its status is infeasible while the patterns cannot meet the rows.
    const Solved& solution() const { return solution_; }
    bool is_feasible() const { return solution_.status == SolveStatus::optimal; }
    /// The value and reduced cost of a column in the last solve; 0 for one that came later.
    double count_of(int column) const;
    double reduced_cost_of(int column) const;
    ShadowPrices shadow_prices() const;

    const std::vector<Column>& columns() const { return columns_; }
    /// The limits for pricing: the skeleton's, less what the fixed columns yield.
    const std::vector<int>& limits() const { return limits_; }

    void fix(int column, Count count);
    /// After `fix`: lowers the limits, and closes the columns beyond them in favour of trimmed copies.
    void follow_fixed_columns();
    /// Holds a variable of the skeleton at a value, or with none frees it again.
    void hold(int variable, std::optional<double> value);

    /// `base`, which has the skeleton's variables, with the linking rows and these columns as integers.
    Program with_columns(Program base, std::span<const int> columns) const;
    /// The plan that cuts each column as often as `counts` says.
    Cutting cutting_of(const std::function<Count(int column)>& counts) const;

    /// The last solution, with every count rounded up.
    Cutting rounded_up() const;

    Listener listener;

private:
    std::vector<Row> linking_rows() const;
    std::vector<RowEntry> entries_of(const Column& column, int first_link) const;
    void set_phase_one(bool on);
    Duals duals_of(const Solved& solved) const;

    const Job& job_;
    const Skeleton& skeleton_;
    const Pricer& pricer_;
    Journal& journal_;
    GlpkProblem problem_;
    int first_link_;
    /// One artificial variable for each linking row, with its cost in phase one.
    std::vector<double> penalties_;
    int first_column_ = 0;
    bool in_phase_one_ = false;

    std::vector<Column> columns_;
    std::set<std::pair<int, Yield>> known_;
    std::vector<int> root_limits_;
    std::vector<int> limits_;
    Solved solution_;
};

}  // namespace cutbridge::modelled
