#include "generators/layouts.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <numeric>
#include <utility>

namespace cutbridge {
namespace {

struct IndexedYield {
    Yield yield;
    std::size_t layout;
    std::size_t pieces;
    /// A bit for each part and for each of a few counts of it: a cheap first test of containment.
    std::uint64_t signature = 0;
};

/// A part sets one bit of a signature for each of 0, 1, 3, 6, 10, ... that its count exceeds, up to this
/// many.
constexpr int signature_bits_per_part = 7;

bool contains_yield(const IndexedYield& large, const IndexedYield& small) {
    if ((small.signature & ~large.signature) != 0) return false;
    auto share = large.yield.begin();
    for (const Share& wanted : small.yield) {
        while (share != large.yield.end() && share->part < wanted.part) ++share;
        if (share == large.yield.end() || share->part != wanted.part || share->pieces < wanted.pieces)
            return false;
    }
    return true;
}

/// The grid, or the most that the saw can cut of it: without its last row, its last column or both, or else
/// its first piece alone.
Layout cuttable_part_of(const Blank& blank, Layout grid) {
    if (grid.empty() || (!blank.scrap && !blank.saw.max_strip)) return grid;
    const Length last_x = std::ranges::max(grid, {}, &Piece::x).x;
    const Length last_y = grid.back().y;
    for (int dropped = 0; dropped < 4; ++dropped) {
        Layout part = grid;
        std::erase_if(part, [&](const Piece& piece) {
            return (dropped % 2 == 1 && piece.y == last_y) || (dropped / 2 == 1 && piece.x == last_x);
        });
        if (!part.empty() && can_cut(blank, boxes_of(blank, part))) return part;
    }
    grid.resize(can_cut(blank, boxes_of(blank, {grid[0]})) ? 1 : 0);
    return grid;
}

/// Where a row or column of pieces may start: at the edge or behind a defect.
std::vector<Length> clear_starts(const Blank& blank, Axis axis) {
    std::vector<Length> starts{0};
    for (const Box& defect : blank.defects) starts.push_back(high(defect, axis));
    return starts;
}

}  // namespace

double value_of(const Layout& layout, std::span<const double> prices) {
    double value = 0;
    for (const Piece& piece : layout) value += prices[piece.part];
    return value;
}

Layout within(Layout layout, std::span<const int> limits) {
    std::vector<int> left(limits.begin(), limits.end());
    std::size_t kept = 0;
    for (const Piece& piece : layout) {
        if (left[piece.part]-- > 0) layout[kept++] = piece;
    }
    layout.resize(kept);
    return layout;
}

Layout within_limits(const Blank& blank, Layout layout) {
    if (blank.limits.empty()) return layout;
    Yield yield;
    std::erase_if(layout, [&](const Piece& piece) {
        Yield more = with_piece(yield, piece.part);
        const bool has_room = blank.limits.has_room_for(more);
        if (has_room) yield = std::move(more);
        return !has_room;
    });
    return layout;
}

double area_bound(const Blank& blank, const Request& request) {
    std::vector<std::pair<double, double>> density_and_area;
    for (std::size_t part = 0; part < blank.shapes.size(); ++part) {
        const Shape& shape = blank.shapes[part];
        if (request.prices[part] <= 0 || request.limits[part] <= 0 || !fits_edges(blank, shape)) continue;
        density_and_area.emplace_back(request.prices[part] / cells_in(shape),
                                      request.limits[part] * cells_in(shape));
    }
    // A few of many parts fill the blank, so they are taken from a heap.
    std::ranges::make_heap(density_and_area);
    double room = cells_in(blank);
    double value = 0;
    for (; room > 0 && !density_and_area.empty(); density_and_area.pop_back()) {
        std::ranges::pop_heap(density_and_area);
        const auto [density, area] = density_and_area.back();
        value += density * std::min(area, room);
        room -= std::min(area, room);
    }
    return value;
}

std::vector<Layout> best_layouts(std::vector<Layout> layouts, const Request& request) {
    std::vector<std::pair<double, std::size_t>> ranked;
    for (std::size_t n = 0; n < layouts.size(); ++n) {
        const double value = value_of(layouts[n], request.prices);
        if (value > request.threshold && !layouts[n].empty()) ranked.emplace_back(-value, n);
    }
    std::ranges::sort(ranked);
    std::vector<Layout> best;
    std::vector<Yield> seen;
    for (const auto& [value, n] : ranked) {
        if (std::ssize(best) >= request.wanted) break;
        Yield yield = yield_of(layouts[n]);
        if (std::ranges::count(seen, yield) > 0) continue;
        seen.push_back(std::move(yield));
        best.push_back(std::move(layouts[n]));
    }
    return best;
}

std::vector<Layout> maximal_layouts(std::vector<Layout> layouts) {
    std::vector<IndexedYield> indexed;
    for (std::size_t n = 0; n < layouts.size(); ++n) {
        if (layouts[n].empty()) continue;
        IndexedYield entry{yield_of(layouts[n]), n, layouts[n].size()};
        for (const Share& share : entry.yield) {
            for (int step = 0; step < signature_bits_per_part && share.pieces > step * (step + 1) / 2;
                 ++step) {
                entry.signature |= std::uint64_t{1} << (share.part * signature_bits_per_part + step) % 64;
            }
        }
        indexed.push_back(std::move(entry));
    }
    std::ranges::stable_sort(indexed, std::greater{}, &IndexedYield::pieces);
    std::vector<IndexedYield> kept;
    for (IndexedYield& entry : indexed) {
        const auto holds_it = [&](const IndexedYield& larger) { return contains_yield(larger, entry); };
        if (std::none_of(kept.rbegin(), kept.rend(), holds_it)) kept.push_back(std::move(entry));
    }
    std::ranges::sort(kept, std::greater{}, &IndexedYield::yield);
    std::vector<Layout> maximal;
    maximal.reserve(kept.size());
    for (const IndexedYield& entry : kept) maximal.push_back(std::move(layouts[entry.layout]));
    return maximal;
}

Layout sound_part_of(const Blank& blank, Layout layout, std::span<const double> prices) {
    std::erase_if(layout, [&](const Piece& piece) { return touches_defect(blank, box_of(blank, piece)); });
    if (is_sound(blank, layout)) return layout;
    std::ranges::stable_sort(layout, std::greater{}, [&](const Piece& piece) { return prices[piece.part]; });
    // Slivers apart, a sound layout stays sound when pieces are removed, so bisection finds the longest sound
    // prefix.
    std::size_t sound = 0;
    for (std::size_t unsound = layout.size(); unsound - sound > 1;) {
        const std::size_t middle = std::midpoint(sound, unsound);
        (is_sound(blank, {layout.begin(), layout.begin() + middle}) ? sound : unsound) = middle;
    }
    layout.resize(sound);
    return layout;
}

Layout grid_of(const Blank& blank, int part, int limit) {
    const auto grid_from = [&](const Piece& first) {
        Layout grid;
        const Box size = box_of(blank, first);
        Count cells_left = limit + most_blocked_positions;
        for (Piece piece = first;
             piece.x + size.length <= blank.length && piece.y + size.width <= blank.width &&
             std::ssize(grid) < limit && cells_left > 0;
             --cells_left) {
            if (!touches_defect(blank, box_of(blank, piece))) grid.push_back(piece);
            piece.x += size.length;
            if (piece.x + size.length <= blank.length) continue;
            piece.x = first.x;
            piece.y += size.width;
        }
        return grid;
    };
    Layout best;
    for (const bool rotated : {false, true}) {
        if (rotated && !blank.shapes[part].rotate) break;
        Layout grid;
        for (const Length y : clear_starts(blank, Axis::y)) {
            for (const Length x : clear_starts(blank, Axis::x)) {
                if (grid.empty() && !touches_defect(blank, box_of(blank, {part, x, y, rotated}))) {
                    grid = cuttable_part_of(blank, grid_from({part, x, y, rotated}));
                }
            }
        }
        if (grid.size() > best.size()) best = std::move(grid);
    }
    return best;
}

}  // namespace cutbridge
