// A simplex method for the small covering problems that a search solves by the hundred thousand.
// GLPK copies and factorises its problem on every call, which costs more than the few pivots that a
// search node needs; this keeps the basis inverse as a plain matrix, and is copied to branch.
// No bound rests on its accuracy: bounds come from the generators' values at whatever duals it gives.
#pragma once

#include <span>
#include <vector>

#include "planner/search/basis_inverse.hpp"

namespace cutbridge {

class Budget;

/// Minimises cost over x >= 0 with every row at least its need. A row may fall short at `penalty` a
/// unit, so there is always a solution. Costs should be of the order of 1.
class DenseLp {
public:
    struct Entry {
        int row;
        float value;
    };

    explicit DenseLp(int expected_rows);

    /// The row is empty in all columns so far.
    int add_row(double need);
    void set_need(int row, double need);
    /// Makes a shortfall dearer. False if it is as dear as the arithmetic allows.
    bool raise_penalty();

    /// `tag` is the caller's name for the column, and is not negative.
    void add_column(double cost, std::span<const Entry> entries, int tag);
    /// Holds the column at zero for good.
    void forbid(int column);
    /// Forgets forbidden columns, and all but the `most` best of the others. Columns are renumbered.
    void prune(int most);

    /// False if the budget ran out first.
    bool solve(Budget& budget);

    int rows() const { return static_cast<int>(need_.size()); }
    int columns() const { return static_cast<int>(tag_.size()); }
    /// Negative for a forbidden column and for the LP's own.
    int tag(int column) const {
        return state_[column] == State::forbidden || state_[column] == State::leaving ? -1 : tag_[column];
    }
    std::span<const Entry> entries(int column) const {
        return {&entries_[start_[column]], entries_.data() + start_[column + 1]};
    }

    bool is_basic(int column) const { return state_[column] == State::basic; }

    struct Use {
        int column;
        double amount;
    };
    /// The caller's columns that the solution uses.
    std::vector<Use> solution() const;
    double objective() const;
    /// By how much the rows fall short, in all.
    double shortfall() const;
    double dual(int row) const { return dual_[row] > 0 ? dual_[row] : 0; }

private:
    /// A `leaving` column is forbidden but still in the basis.
    enum class State : char { idle, basic, forbidden, leaving };
    static constexpr int surplus_tag = -1;
    static constexpr int shortfall_tag = -2;

    double dot(const double* dense, int column) const;
    void start_from_own_columns();
    void refactor();
    void recompute();
    bool has_drifted() const;
    void load_direction(int column);
    void load_pivot_row(int position);
    void exchange(int position, int column);
    void pivot(int position, int column);
    int most_infeasible();
    bool dual_step(int position);
    int best_entering() const;
    bool primal_step(int column);

    std::vector<double> need_;
    /// A low penalty spares many pivots whenever a shortfall passes through the basis.
    double penalty_ = 1.01;

    std::vector<Entry> entries_;
    std::vector<int> start_{0};
    std::vector<double> cost_;
    std::vector<int> tag_;
    std::vector<State> state_;
    std::vector<double> reduced_;
    /// Devex reference weights.
    std::vector<double> weight_;

    BasisInverse inverse_;
    std::vector<int> basis_;
    std::vector<double> amount_;
    std::vector<double> dual_;
    std::vector<double> direction_;
    std::vector<double> pivot_row_;
    bool stale_ = true;
    int pivots_unchecked_ = 0;
    Work work_ = 0;
};

}  // namespace cutbridge
