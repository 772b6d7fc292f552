// Ruin and recreate on cut trees, for low quantities and for the last sheets of a long run. It holds less
// stock than the best plan has, and moves pieces about until none is left over.
#pragma once

#include "generators/cut_tree.hpp"
#include "planner/search/search.hpp"

namespace cutbridge {

class LayoutSearch {
public:
    /// One-group patterns are no cut trees, and sheets with thousands of pieces make trees too slow.
    static bool suits(const Search& search);

    explicit LayoutSearch(Search& search) : search_{search} {}

    /// Goes on from where it was, or from the best plan if that has changed.
    void run(Work work);

private:
    struct Sheet {
        int stock;
        CutTree tree;
        double filled = 0;
        /// The last move that changed it.
        std::int64_t touched = -1;
    };

    void restart();
    void thaw(const Cutting& cutting, Count most_pieces);
    void move();
    Sheet& touch(int index);
    void take_out(int index, int leaf, int stage);
    void ruin();
    void recreate();
    bool place(int part, bool anywhere);
    bool open_sheet(int part);
    void undo();
    /// How much more urgent the left-over pieces are than before this move.
    double worsening() const;
    void finish();

    Search& search_;
    std::shared_ptr<const Cutting> started_from_;
    /// The part of the plan that this search leaves alone.
    Cutting frozen_;
    double frozen_cost_ = 0;
    std::vector<Count> frozen_stock_;

    /// An empty sheet costs nothing and may change its stock.
    std::vector<Sheet> sheets_;
    std::vector<int> left_over_;
    /// How badly each part wants a place. It grows while the part is left over.
    std::vector<double> urgency_;
    double typical_area_ = 0;

    std::int64_t moves_ = 0;
    std::int64_t restart_at_ = 0;
    /// The first `changed_` entries are the sheets of this move as they were.
    std::vector<std::pair<int, Sheet>> before_;
    std::size_t changed_ = 0;
    std::vector<int> left_over_before_;
    std::vector<std::pair<double, int>> queue_;
    Work work_ = 0;
};

}  // namespace cutbridge
