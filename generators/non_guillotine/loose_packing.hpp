// A free layout that is cheap to change. Its pieces slide: of each pair it keeps only which lies before the
// other along one axis, as a sequence pair does. So a new piece fits wherever the others can be pushed aside
// (Imahori, Yagiura and Ibaraki 2003).
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "generators/cut_tree.hpp"

namespace cutbridge {

/// For a sheet with no defects. Ruin and recreate uses it as it does a CutTree.
class LoosePacking {
public:
    struct Leaf {
        Extent size;
        int part;
        bool rotated;
        /// One sound position.
        Extent at;
        /// Where its far sides are when it is pushed back as far as it goes, and its near sides when it is
        /// pushed on.
        Extent end, start;
    };
    struct Spot {
        Extent at;
        OrientedPart piece;
        /// In cells: mostly by the smaller of the gaps that it leaves along the two axes.
        double harm;
    };

    /// The blank must outlive it. Where a pair could keep its order along either axis, `axis` breaks a tie.
    LoosePacking(const Blank& blank, Axis axis) : blank_{&blank}, favoured_axis_{axis == Axis::x ? 0 : 1} {}
    static std::optional<LoosePacking> from(const Blank& blank, const Layout& layout);

    const Blank& blank() const { return *blank_; }
    const std::vector<Leaf>& leaves() const { return leaves_; }
    static bool has_obstacles() { return false; }
    /// No larger piece has a place.
    double largest_room() const { return cells_in(*blank_); }
    Work work_per_change() const { return 80 + std::ssize(leaves_) * (40 + 5 * std::ssize(leaves_)); }
    Work work_per_look() const { return 20 + std::ssize(leaves_) * (8 + std::ssize(leaves_)); }

    /// The place that the piece fits most tightly. With `random`, each may be skipped by chance.
    std::optional<Spot> best_spot(int part, Random* random = nullptr) const;
    bool insert(const Spot& spot);
    /// Takes out all the pieces at `stage` 0, and otherwise the piece and its nearest neighbours: more, the
    /// lower the stage. Appends their parts to `parts`.
    void take_out(int leaf, int stage, std::vector<int>& parts);
    /// Works out how far each piece can be pushed. Call it after pieces were taken out.
    void find_slots();
    /// Pushed towards the corner.
    std::optional<Layout> layout() const;

private:
    void find_ranges(int axis, std::span<const int> order, std::span<const char> axes);
    void look_at(Length x, const OrientedPart& piece, Random* random, std::optional<Spot>& best) const;

    const Blank* blank_;
    int favoured_axis_;
    /// By rising `start` along y.
    std::vector<Leaf> leaves_;
};

}  // namespace cutbridge
