#include "generators/shelves.hpp"

#include <algorithm>
#include <functional>
#include <utility>

namespace cutbridge {

Shelves::Shelves(const Blank& blank)
    : transposed_{blank.is_sheet && blank.saw.first_cut == FirstCut::width},
      blank_{transposed_ ? transposed(blank) : blank},
      pieces_{oriented_parts_of(blank_)} {
    std::erase_if(pieces_, [&](const OrientedPart& piece) {
        return piece.width > blank_.saw.max_strip.value_or(piece.width);
    });
    std::ranges::stable_sort(pieces_, std::greater{}, [](const OrientedPart& piece) {
        return std::pair{piece.width, piece.length};
    });
}

Layout Shelves::fill(std::vector<int> limits) {
    std::erase_if(pieces_, [&](const OrientedPart& piece) { return limits[piece.part] == 0; });
    columns_.clear();
    first_width_ = 0;
    blocked_positions_ = 0;
    const bool is_grid = blank_.is_sheet && blank_.saw.family == Family::one_group;
    Layout layout;
    for (Length y = 0, width = 1; width > 0 && blocked_positions_ < most_blocked_positions; y += width) {
        width = is_grid && y > 0 ? add_row_of_grid(y, limits, layout) : add_strip(y, limits, layout);
        if (y == 0) first_width_ = width;
    }
    return transposed_ ? transposed(std::move(layout)) : layout;
}

std::span<const OrientedPart> Shelves::no_wider_than(Length width) const {
    return {std::ranges::lower_bound(pieces_, width, std::greater{}, &OrientedPart::width), pieces_.end()};
}

/// A piece that would touch a defect is left out, and its place stays empty.
void Shelves::place(const OrientedPart& piece, Length x, Length y, std::vector<int>& limits, Layout& layout) {
    if (touches_defect(blank_, {x, y, piece.length, piece.width})) {
        ++blocked_positions_;
        return;
    }
    layout.push_back({piece.part, x, y, piece.rotated});
    --limits[piece.part];
}

Length Shelves::add_strip(Length y, std::vector<int>& limits, Layout& layout) {
    const SawRules& saw = blank_.saw;
    Length width = saw.one_width_per_sheet ? first_width_ : 0;
    if (width > blank_.width - y) return 0;
    Length x = 0;
    int lengths = 0;
    for (const OrientedPart& piece : no_wider_than(width > 0 ? width : blank_.width - y)) {
        if (piece.width < width && (saw.exact || saw.one_width_per_sheet)) break;
        if (limits[piece.part] == 0 || piece.length > blank_.length - x) continue;
        width = std::max(width, piece.width);
        for (; limits[piece.part] > 0 && piece.length <= blank_.length - x; x += piece.length) {
            if (blocked_positions_ >= most_blocked_positions) return width;
            place(piece, x, y, limits, layout);
            if (y == 0) columns_.push_back(piece.length);
        }
        if (++lengths == saw.max_lengths_per_strip) break;
    }
    return x > 0 ? width : 0;
}

Length Shelves::add_row_of_grid(Length y, std::vector<int>& limits, Layout& layout) {
    const bool exact = blank_.saw.exact;
    Length width = 0;
    Length x = 0;
    for (const Length column : columns_) {
        const auto narrow_enough = no_wider_than(width > 0 ? width : blank_.width - y);
        const auto piece = std::ranges::find_if(narrow_enough, [&](const OrientedPart& next) {
            return limits[next.part] > 0 && (exact ? next.length == column : next.length <= column);
        });
        if (piece != narrow_enough.end() && (!exact || piece->width >= width)) {
            width = std::max(width, piece->width);
            place(*piece, x, y, limits, layout);
        }
        x += column;
    }
    return width;
}

}  // namespace cutbridge
