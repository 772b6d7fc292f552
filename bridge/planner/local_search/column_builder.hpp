// What the moves share: finding a layout for given pieces, and pricing. Columns are indexes into the pool.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "generators/cut_tree.hpp"
#include "planner/local_search/layout_scores.hpp"

namespace cutbridge::planner {

/// What one piece of a part is worth, and the most that one pattern may hold.
struct Bid {
    int part = 0;
    double price = 0;
    Count limit = 0;
};

class ColumnBuilder {
public:
    /// Unless `thorough`, no generator is called: one call can take longer than all the tidying should.
    ColumnBuilder(SearchContext& context, bool thorough);

    SearchContext& search;
    const Job& job;
    ColumnPool& pool;
    Budget& budget;
    Random& random;
    LayoutScores scores;

    bool is_thorough() const { return thorough_; }
    /// While it is set, cut trees have two stages and trim no piece, so that they need no recut.
    bool avoids_recuts = false;
    const StockBlank& blank(int stock);
    /// To the pool, with the work charged.
    int add(Pattern pattern);

    /// The column as a tree in its blank's cells, unless it has none or is too large to change quickly.
    std::optional<CutTree> tree_of(int index);
    /// Puts a piece of the job's `part` where it does the least harm, or with `loosely`, somewhere near that.
    bool insert(int stock, CutTree& tree, int part, bool loosely);
    /// Takes a few pieces or a strip out, and appends their parts, as the job numbers them.
    void ruin(int stock, CutTree& tree, std::vector<int>& parts);
    /// Inserts the parts, roughly the largest first, and keeps in `parts` those that found no place.
    void recreate(int stock, CutTree& tree, std::vector<int>& parts);
    /// The tree's column, if the saw can cut it.
    std::optional<int> column_of(int stock, const CutTree& tree);

    /// A column with just these pieces, if one is known or soon found. Only with `insist` may it ask the
    /// generators.
    std::optional<int> fit(int stock, const Yield& yield, bool insist);
    /// The column less some pieces; `yield` is within its own.
    int cut_down(int column, const Yield& yield);

    /// Tries some other layouts of the column's pieces. True if one was better.
    bool rearrange(int index, bool for_setups);

    /// The generators' best columns at these prices, on each stock for which `stock_left` is above 0.
    std::vector<int> price(std::span<const Bid> bids, std::span<const Count> stock_left);

private:
    std::optional<int> closest_column(int stock, const Yield& yield);
    std::optional<int> pack(int stock, const Yield& yield, std::optional<int> like);
    std::optional<int> generate(int stock, const Yield& yield);

    bool thorough_;
    std::map<int, StockBlank> simple_blanks_;

    /// Yields for which no layout was found, and whether the generators were asked.
    std::map<std::pair<int, Yield>, bool> misfits_;
};

/// The origin of the patterns that the local search makes.
inline const Origin made_by_local_search{"tie-break"};

}  // namespace cutbridge::planner
