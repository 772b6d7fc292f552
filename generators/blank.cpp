#include "generators/blank.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "generators/slivers.hpp"

namespace cutbridge {

Blank make_blank(Shape stock, bool is_sheet, std::span<const Box> defects, std::span<const Shape> shapes,
                 const SawRules& saw) {
    const Box usable = usable_area(stock.length, is_sheet ? stock.width : 0, saw.trim);
    Blank blank{.is_sheet = is_sheet, .saw = saw, .margin_x = usable.x, .margin_y = usable.y};
    blank.saw.kerf = 0;
    blank.saw.trim = {};
    blank.saw.min_scrap = 0;
    if (!is_sheet || !saw.cuts_strips()) blank.saw.max_strip.reset();
    if (saw.min_scrap > 0 && (!is_sheet || saw.family != Family::free))
        blank.scrap = {saw.min_scrap, saw.kerf, usable.length, usable.width};
    const Length kerf = saw.kerf;
    const Length length = usable.length + kerf;
    const Length width = usable.width + kerf;

    // The kerf behind a piece may run into a defect, so a defect starts one kerf later.
    for (const Box& defect : defects) {
        const Box moved{defect.x - usable.x + kerf, defect.y - usable.y + kerf, defect.length - kerf,
                        defect.width - kerf};
        blank.defects.push_back(is_sheet ? moved : Box{moved.x, 0, moved.length, 1});
    }
    for (const Shape& shape : shapes) {
        blank.shapes.push_back(
            {shape.length + kerf, is_sheet ? shape.width + kerf : 1, is_sheet && shape.rotate});
    }

    // A piece starts at an edge, or behind other pieces or a defect: only those sizes set the grid.
    Length grid = 0;
    for (const Shape& shape : blank.shapes) {
        grid = std::gcd(std::gcd(grid, shape.length), is_sheet ? shape.width : 0);
    }
    for (const Box& defect : blank.defects) {
        grid = std::gcd(std::gcd(grid, high(defect, Axis::x)), is_sheet ? high(defect, Axis::y) : 0);
    }
    blank.grid = grid = std::max<Length>(grid, 1);
    const Length grid_y = is_sheet ? grid : 1;

    if (auto& widest = blank.saw.max_strip) widest = (*widest + kerf) / grid;
    blank.length = length / grid;
    blank.width = is_sheet ? width / grid : 1;
    for (Shape& shape : blank.shapes) {
        shape.length /= grid;
        shape.width /= grid_y;
    }
    for (Box& defect : blank.defects) {
        const Length x = defect.x / grid;
        const Length y = defect.y / grid_y;
        defect = {x, y, high(defect, Axis::x) / grid - x, high(defect, Axis::y) / grid_y - y};
    }
    std::erase_if(blank.defects, [&](const Box& defect) {
        return high(defect, Axis::x) <= 0 || high(defect, Axis::y) <= 0 || defect.x >= blank.length ||
               defect.y >= blank.width;
    });
    return blank;
}

bool fits_edges(const Blank& blank, const Shape& shape) {
    return (shape.length <= blank.length && shape.width <= blank.width) ||
           (shape.rotate && shape.width <= blank.length && shape.length <= blank.width);
}

std::vector<OrientedPart> oriented_parts_of(const Blank& blank) {
    std::vector<OrientedPart> found;
    for (int part = 0; part < std::ssize(blank.shapes); ++part) {
        const Shape& shape = blank.shapes[part];
        if (shape.length <= blank.length && shape.width <= blank.width) {
            found.push_back({part, shape.length, shape.width, false});
        }
        if (shape.rotate && shape.length != shape.width && shape.width <= blank.length &&
            shape.length <= blank.width) {
            found.push_back({part, shape.width, shape.length, true});
        }
    }
    return found;
}

Box box_of(const Blank& blank, const Piece& piece) {
    const Shape& shape = blank.shapes[piece.part];
    if (piece.rotated) return {piece.x, piece.y, shape.width, shape.length};
    return {piece.x, piece.y, shape.length, shape.width};
}

std::vector<Box> boxes_of(const Blank& blank, const Layout& layout) {
    std::vector<Box> boxes;
    boxes.reserve(layout.size());
    for (const Piece& piece : layout) boxes.push_back(box_of(blank, piece));
    return boxes;
}

bool touches_defect(const Blank& blank, const Box& box) {
    return std::ranges::any_of(blank.defects, [&](const Box& defect) {
        return box.x < high(defect, Axis::x) && defect.x < high(box, Axis::x) &&
               box.y < high(defect, Axis::y) && defect.y < high(box, Axis::y);
    });
}

bool can_cut(const Blank& blank, std::span<const Box> boxes) {
    if (blank.also_one_group && !is_one_group(boxes, blank.saw)) return false;
    if (!blank.scrap) return can_cut(boxes, blank.is_sheet, blank.saw);

    const auto size_in_ticks = [&](Length cells) { return cells * blank.grid - blank.scrap->kerf; };
    SawRules saw = blank.saw;
    saw.kerf = blank.scrap->kerf;
    saw.min_scrap = blank.scrap->least;
    if (saw.max_strip) saw.max_strip = size_in_ticks(*saw.max_strip);
    std::vector<Box> pieces;
    pieces.reserve(boxes.size());
    for (const Box& box : boxes)
        pieces.push_back({box.x * blank.grid, box.y * blank.grid, size_in_ticks(box.length),
                          blank.is_sheet ? size_in_ticks(box.width) : 1});
    const Length length = blank.scrap->is_roll ? reach_of(pieces, Axis::x) : blank.scrap->length;
    return can_cut_from(pieces, {0, 0, length, blank.scrap->width}, blank.is_sheet, saw);
}

bool is_sound(const Blank& blank, const Layout& layout) {
    for (const Piece& piece : layout) {
        if (piece.part < 0 || piece.part >= std::ssize(blank.shapes)) return false;
        if (piece.rotated && !blank.shapes[piece.part].rotate) return false;
        const Box box = box_of(blank, piece);
        if (box.x < 0 || box.x > blank.length - box.length) return false;
        if (box.y < 0 || box.y > blank.width - box.width) return false;
        if (touches_defect(blank, box)) return false;
    }
    return can_cut(blank, boxes_of(blank, layout));
}

Blank transposed(Blank blank) {
    std::swap(blank.length, blank.width);
    std::swap(blank.margin_x, blank.margin_y);
    if (blank.scrap) std::swap(blank.scrap->length, blank.scrap->width);
    for (Shape& shape : blank.shapes) std::swap(shape.length, shape.width);
    for (Box& defect : blank.defects) defect = {defect.y, defect.x, defect.width, defect.length};
    FirstCut& first = blank.saw.first_cut;
    if (first != FirstCut::any) first = first == FirstCut::length ? FirstCut::width : FirstCut::length;
    return blank;
}

Layout transposed(Layout layout) {
    for (Piece& piece : layout) std::swap(piece.x, piece.y);
    return layout;
}

Layout in_ticks(const Blank& blank, Layout layout) {
    for (Piece& piece : layout) {
        piece.x = blank.margin_x + piece.x * blank.grid;
        piece.y = blank.is_sheet ? blank.margin_y + piece.y * blank.grid : 0;
    }
    return layout;
}

}  // namespace cutbridge
