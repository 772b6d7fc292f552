// Ruin and recreate, for low quantities and for the last sheets of a long run. Like GDRR
// (Gardeyn and Wauters 2022) it holds less stock than the incumbent has, and moves pieces until none is
// unplaced.
#pragma once

#include <cstdint>
#include <memory>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "generators/cut_tree.hpp"
#include "generators/non_guillotine/loose_packing.hpp"
#include "planner/core/search_method.hpp"
#include "planner/heuristics/stock_choice.hpp"

namespace cutbridge::planner {

/// A `Packing` is a CutTree, or for free layouts a LoosePacking.
template <class Packing>
class RuinAndRecreate final : public SearchMethod {
public:
    using SearchMethod::SearchMethod;
    static constexpr bool is_free = std::is_same_v<Packing, LoosePacking>;
    /// One-group patterns are not cut trees, and a loose packing knows no defects or limits.
    static bool supports(const SearchContext& search);
    /// Rather than a few hundred of its pieces at a time.
    static bool takes_whole_plan(const SearchContext& search);
    std::string_view name() const override {
        return is_free ? "ruin and recreate, free" : "ruin and recreate";
    }
    /// Goes on from where it was, or from the incumbent if that has changed.
    bool step() override;

private:
    struct Sheet {
        int stock;
        Packing tree;
        double filled = 0;
        /// The last move that changed it.
        std::int64_t touched = -1;
        /// No piece of more area has a place, in the unit of `filled`.
        double room = 0;
    };

    void restart();
    void release_sheets(const Cutting& cutting, Count most_pieces);
    void move();
    Sheet& touch(int index);
    void measure_room(Sheet& sheet) const;
    void take_out(int index, int leaf, int stage);
    void ruin();
    void recreate();
    bool place(int part, bool anywhere);
    bool open_sheet(int part);
    void undo();
    /// How much this move has raised the penalties of the unplaced pieces, and the waste.
    double worsening() const;
    void finish();

    std::shared_ptr<const Cutting> started_from_;
    /// The part of the plan that this search leaves alone.
    Cutting kept_;

    /// For each stock: the bars or sheets that are kept, or hold a piece.
    std::vector<Count> used_;
    std::vector<Count> used_before_;
    /// How many pieces it works on.
    double pieces_ = 0;

    /// An empty sheet costs nothing and may change its stock.
    std::vector<Sheet> sheets_;
    std::vector<int> unplaced_;
    /// For each part, what leaving a piece unplaced costs. It grows while one is.
    std::vector<double> penalty_;
    double typical_area_ = 0;

    std::int64_t moves_ = 0;
    std::int64_t restart_at_ = 0;
    /// The first `changed_` entries are the sheets of this move as they were.
    std::vector<std::pair<int, Sheet>> before_;
    std::size_t changed_ = 0;
    std::vector<int> unplaced_before_;
    std::vector<std::pair<double, int>> queue_;
    StockChoice stock_choice_{search_};

    Work work_ = 0;
};

}  // namespace cutbridge::planner
