// A guillotine layout that is cheap to change. It is stored as its pieces in cutting order, each with the
// stage of the cut that separates it from the piece before. A group is a board that a cut frees: a strip, a
// stack or a deeper one. Groups have no size of their own, so they grow and shrink with their pieces.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "generators/blank.hpp"
#include "generators/generator.hpp"
#include "generators/random.hpp"

namespace cutbridge {

/// Along x, then along y.
using Extent = std::array<Length, 2>;

class CutTree {
public:
    struct Leaf {
        Extent size;
        int part;
        int stage;
        bool rotated;
    };

    /// A place where a piece can be inserted: after the last piece of a group.
    struct Slot {
        /// The largest piece that fits, if the groups around it grow as far as they can.
        Extent room;
        /// The group's present size.
        Extent group;
        /// How far the group could grow along its own axis without making another grow.
        Length spare;
        /// The index in `leaves()` that a new piece would take.
        int position;
        int stage;
        /// The index into an Extent of the axis along which the group's members lie.
        int along;
        /// The piece must be as wide as the group.
        bool flush;
    };

    /// The blank must outlive it. Its first cuts stack strips along `axis`, which for a bar is x.
    CutTree(const Blank& blank, Axis axis);
    /// Nothing if the layout has no such tree on the blank's saw.
    static std::optional<CutTree> from(const Blank& blank, const Layout& layout);

    const Blank& blank() const { return *blank_; }
    const std::vector<Leaf>& leaves() const { return leaves_; }
    const std::vector<Slot>& slots() const { return slots_; }
    /// Whether a piece that fits a slot may still be refused, for a defect, a sliver or a limit on strips.
    bool has_obstacles() const;

    /// The area of the largest piece that a slot could hold, in cells.
    double largest_room() const;
    /// Of one insertion or removal, and of looking for one piece's best spot.
    Work work_per_change() const { return 30 + 12 * std::ssize(slots_); }
    Work work_per_look() const { return 15 + 3 * std::ssize(slots_); }

    static bool fits(const Slot& slot, const Extent& size) {
        return size[0] <= slot.room[0] && size[1] <= slot.room[1] &&
               (!slot.flush || size[1 - slot.along] == slot.group[1 - slot.along]);
    }

    /// A candidate insertion: a slot, and the orientation of the piece in it.
    struct Spot {
        int slot;
        OrientedPart piece;
        /// The insertion's cost, in cells: a weighted sum of the areas that it takes or wastes beyond the
        /// piece's own.
        double harm;
    };
    /// The cheapest insertion of a piece of the part. With `random`, each slot may be skipped by chance: the
    /// "blinks" of Christiaens and Vanden Berghe (2020). Nothing if the blank's limits have no room for it.
    std::optional<Spot> best_spot(int part, Random* random = nullptr) const;

    /// False, with nothing changed, if an obstacle is in the way.
    bool insert(Slot slot, const OrientedPart& piece);
    bool insert(const Spot& spot) { return insert(slots_[spot.slot], spot.piece); }
    /// Removes one piece, or the group of `stage` that holds it, and appends their parts to `parts`.
    void remove(int leaf, int stage, std::vector<int>& parts) {
        take_out(leaf, stage, parts);
        find_slots();
    }
    /// The same in two steps, so that many removals need only one search for slots.
    void take_out(int leaf, int stage, std::vector<int>& parts);
    void find_slots();

    /// Nothing if the pieces cannot be slid clear of the defects, leave a sliver, or break a limit on strips.
    std::optional<Layout> layout() const;

private:
    bool has_room_for(int part) const;
    static double harm(const Slot& slot, const Extent& size);
    int axis_of(int stage) const { return (first_axis_ + stage + 1) % 2; }
    bool add_boxes(const std::vector<Box>& boxes, int stage, int parting_stage, const Layout& layout);
    int end_of(int first, int stage) const;
    Extent measure(int first, int end, int stage, int parent);
    std::optional<Extent> place(int first, int end, int stage, int idle, Extent corner, Layout& layout,
                                int& tries) const;

    const Blank* blank_;
    int first_axis_;
    int last_stage_;
    std::vector<Leaf> leaves_;
    std::vector<Slot> slots_;
};

/// A first axis that the blank's saw allows.
Axis any_first_axis(const Blank& blank, Random& random);

}  // namespace cutbridge
