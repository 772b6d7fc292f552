// One bar or sheet and the parts to cut from it, as a generator sees them.
#pragma once

#include <span>
#include <vector>

#include "generators/limits/pattern_limits.hpp"
#include "generators/saw.hpp"

namespace cutbridge {

/// A part's size. On a bar `width` is 1.
struct Shape {
    Length length = 0;
    Length width = 1;
    bool rotate = false;
};

/// A part's shape in one of its orientations: `length` lies along x and `width` along y.
struct OrientedPart {
    int part = 0;
    Length length = 0;
    Length width = 1;
    bool rotated = false;
};

/// The saw's `min_scrap`, with what it takes to test it. All is in ticks, since the stock's edges lie between
/// cells.
struct ScrapLimit {
    Length least = 0;
    Length kerf = 0;
    /// Between the trims.
    Length length = 0;
    Length width = 1;
    /// A roll ends with its last piece.
    bool is_roll = false;
};

/// One bar or sheet with its parts, measured in grid cells. The kerf is added to every shape and once to the
/// stock, the trim is taken off, and all is divided by `grid`. So pieces may touch each other and the edges,
/// and `saw` has no kerf, trim or `min_scrap`.
struct Blank {
    Length length = 0;
    Length width = 1;
    bool is_sheet = false;
    /// A defect narrower than the kerf has a size of zero or less here; `touches_defect` still holds.
    std::vector<Box> defects;
    /// `Piece::part` indexes this. Some shapes may not fit.
    std::vector<Shape> shapes;
    SawRules saw;
    std::optional<ScrapLimit> scrap;
    /// A layout must be one-group as well as keep the rules of `saw`.
    bool also_one_group = false;
    /// Ticks in one cell, and the ticks before the first cell along x and along y.
    Length grid = 1;
    Length margin_x = 0;
    Length margin_y = 0;
    /// On the shapes. `is_sound` does not look at them.
    PatternLimits limits;
};

/// `stock`, `defects`, `shapes` and `saw` are in ticks.
Blank make_blank(Shape stock, bool is_sheet, std::span<const Box> defects, std::span<const Shape> shapes,
                 const SawRules& saw);

/// The area of a shape, an oriented part, a box or a blank. On a fine grid it may overflow a 64-bit integer.
constexpr double cells_in(const auto& rectangle) {
    return static_cast<double>(rectangle.length) * static_cast<double>(rectangle.width);
}

/// Whether the shape is within the blank's edges in some orientation. Defects are not looked at.
bool fits_edges(const Blank& blank, const Shape& shape);

/// Every orientation of every shape that fits within the blank's edges. A square has only one.
std::vector<OrientedPart> oriented_parts_of(const Blank& blank);

Box box_of(const Blank& blank, const Piece& piece);
std::vector<Box> boxes_of(const Blank& blank, const Layout& layout);

bool touches_defect(const Blank& blank, const Box& box);

/// A defect may block any number of positions of a tiny part. A loop over positions gives up after this many
/// blocked ones.
constexpr Count most_blocked_positions = 20'000;

/// Whether the boxes are apart and can be cut by the blank's rules. Edges and defects are not looked at.
bool can_cut(const Blank& blank, std::span<const Box> boxes);

/// Whether the layout is sound, which means feasible: within the edges, clear of defects, and one that the
/// saw can cut.
bool is_sound(const Blank& blank, const Layout& layout);

/// The same blank with x and y exchanged, first cut included, and the layout that goes with it.
Blank transposed(Blank blank);
Layout transposed(Layout layout);

/// From cells to ticks.
Layout in_ticks(const Blank& blank, Layout layout);

}  // namespace cutbridge
