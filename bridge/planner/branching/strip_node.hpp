// A node of the branching on strips: a relaxation of two-stage cutting whose columns are strips of pieces and
// sheets of strips, with a range for the number of strips of each width or wider.
#pragma once

#include <span>
#include <vector>

#include "generators/knapsack/bar.hpp"
#include "planner/core/search_context.hpp"
#include "planner/lp/dense_lp.hpp"

namespace cutbridge::planner {

/// The strips of one width that the first cuts can make, in one direction.
struct StripClass {
    Length width = 0;
    /// The most that a plan needs: a strip is as wide as its widest piece.
    int most = 0;
    /// What such a strip can hold, with the part for each item.
    BarProblem along;
    std::vector<int> parts;
};

/// The sheet with one direction of the first cuts. Its classes are numbered from `first`, the widest first.
struct StripSheet {
    Length width = 0;
    int first = 0;
    int end = 0;
};

/// For a covering formulation with one stock.
struct StripModel {
    explicit StripModel(const SearchContext& search);

    std::vector<StripClass> classes;
    std::vector<StripSheet> sheets;
};

/// Its objective counts sheets. It is a value, so to branch is to copy it.
class StripNode {
public:
    /// The context and the model must outlive it.
    StripNode(SearchContext& search, const StripModel& model);

    enum class Status { unfinished, open, cut_off, failed };
    /// One round of column generation. The node is `open` once the relaxation is within the target or solved,
    /// and `cut_off` once no better plan can lie here.
    Status relax(BarKnapsack& knapsack);

    /// For each class, the relaxation's number of strips that are as wide or wider on its sheet.
    std::vector<double> counts() const;
    void at_least(int strip_class, double count);
    void at_most(int strip_class, double count);

private:
    /// The parts' rows come first. Each class then has a row that supplies its strips, and one for either end
    /// of its range.
    int supply_row(int strip_class) const { return search_->formulation.parts() + 3 * strip_class; }
    int lower_row(int strip_class) const { return supply_row(strip_class) + 1; }
    int upper_row(int strip_class) const { return supply_row(strip_class) + 2; }
    void set_need(int row, double need);

    double price_strips(int strip_class, BarKnapsack& knapsack);
    BarFills best_sheets(const StripSheet& sheet, std::span<const double> values, BarKnapsack& knapsack);
    void add_sheet(const StripSheet& sheet, std::span<const Share> strips);
    double price(BarKnapsack& knapsack);

    SearchContext* search_;
    const StripModel* model_;
    DenseLp lp_;
    std::vector<double> needs_;
};

}  // namespace cutbridge::planner
