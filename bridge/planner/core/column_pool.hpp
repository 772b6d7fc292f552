// The columns that a search keeps: one for each stock and yield, in the best layout found for it. On a roll
// there is one for each length.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "planner/columns/pricer.hpp"
#include "planner/formulation/formulation.hpp"

namespace cutbridge::planner {

struct PooledColumn : Column {
    bool complex = false;
    /// The area or length of its pieces.
    double filled = 0;
    /// What one bar or sheet of it, with all its pieces made, adds to the objective.
    double cost = 0;
    /// By its stock's limits on a pattern, and the saw's on slivers.
    bool is_allowed = true;
    /// What one bar or sheet adds to the later levels, once local_search/layout_scores has measured it.
    std::optional<ObjectiveVector> score;
};

class ColumnPool {
public:
    /// Both must outlive it.
    ColumnPool(const Formulation& formulation, const Pricer& pricer);

    /// The index for a sound pattern's stock and yield. A one-group layout replaces a complex one that
    /// counts, and any that is allowed one that is not.
    int add(Pattern pattern);
    /// On a roll, the shortest.
    std::optional<int> find(int stock, const Yield& yield) const;
    int size() const { return static_cast<int>(columns_.size()); }
    /// The reference stays valid.
    const PooledColumn& operator[](int index) const { return *columns_[index]; }
    ColumnPtr share(int index) const { return columns_[index]; }
    const std::vector<int>& holding(int part) const { return holding_[part]; }

    /// The column in another layout of the same pieces, with no score. Nothing if the model might judge that
    /// layout to be worse.
    std::optional<PooledColumn> in_layout(int index, Layout layout) const;
    void set_score(int index, const ObjectiveVector& score) { columns_[index]->score = score; }
    void replace(int index, PooledColumn column) { *columns_[index] = std::move(column); }

private:
    PooledColumn described(Column column) const;

    const Formulation& formulation_;
    const Pricer& pricer_;
    std::vector<std::shared_ptr<PooledColumn>> columns_;
    std::map<std::tuple<int, Yield, Length>, int> index_;
    std::vector<std::vector<int>> holding_;
};

}  // namespace cutbridge::planner
