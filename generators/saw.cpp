#include "generators/saw.hpp"

#include <algorithm>
#include <cstddef>
#include <limits>
#include <utility>

namespace cutbridge {
namespace {

/// Whether all the boxes start and end together along `axis`.
bool flush(std::span<const Box> boxes, Axis axis) {
    return std::ranges::all_of(boxes, [&](const Box& box) {
        return low(box, axis) == low(boxes[0], axis) && size(box, axis) == size(boxes[0], axis);
    });
}

int distinct_sizes(std::span<const Box> boxes, Axis axis) {
    std::vector<Length> sizes;
    for (const Box& box : boxes) sizes.push_back(size(box, axis));
    std::ranges::sort(sizes);
    return static_cast<int>(std::unique(sizes.begin(), sizes.end()) - sizes.begin());
}

/// Whether `first_stages` stages of guillotine cuts, in alternate directions, free every box. It keeps its
/// own stack, since a guillotine pattern may be as deep as it has pieces.
bool separable(std::span<const Box> boxes, Axis first_axis, int first_stages, const SawRules& saw) {
    struct Board {
        std::vector<Box> boxes;
        Axis axis;
        int stages;
    };
    std::vector<Board> boards{{{boxes.begin(), boxes.end()}, first_axis, first_stages}};
    while (!boards.empty()) {
        const Board board = std::move(boards.back());
        boards.pop_back();
        if (board.boxes.size() <= 1) continue;
        auto groups = split(board.boxes, board.axis, saw.kerf);
        if (board.stages == 1) {
            if (groups.size() != board.boxes.size()) return false;
            if (saw.exact && !flush(board.boxes, other(board.axis))) return false;
            continue;
        }
        // Only the first stage may pass without a cut: any later board was left whole by the one before.
        if (groups.size() == 1 && board.stages != first_stages) return false;
        for (auto& group : groups) boards.push_back({std::move(group), other(board.axis), board.stages - 1});
    }
    return true;
}

bool keeps_strip_limits(std::span<const Box> boxes, Axis axis, const SawRules& saw) {
    if (saw.one_width_per_sheet && distinct_sizes(boxes, axis) > 1) return false;
    if (!saw.max_lengths_per_strip && !saw.max_strip) return true;
    return std::ranges::all_of(split(boxes, axis, saw.kerf), [&](const std::vector<Box>& strip) {
        return (!saw.max_lengths_per_strip ||
                distinct_sizes(strip, other(axis)) <= *saw.max_lengths_per_strip) &&
               (!saw.max_strip || reach_of(strip, axis) - low(strip[0], axis) <= *saw.max_strip);
    });
}

bool all_apart(std::span<const Box> boxes, Length kerf) {
    std::vector<Box> sorted(boxes.begin(), boxes.end());
    std::ranges::sort(sorted);
    for (auto a = sorted.begin(); a != sorted.end(); ++a) {
        for (auto b = a + 1; b != sorted.end() && b->x < high(*a, Axis::x) + kerf; ++b) {
            if (b->y < high(*a, Axis::y) + kerf && a->y < high(*b, Axis::y) + kerf) return false;
        }
    }
    return true;
}

}  // namespace

Length reach_of(std::span<const Box> boxes, Axis axis) {
    Length reach = 0;
    for (const Box& box : boxes) reach = std::max(reach, high(box, axis));
    return reach;
}

std::vector<Axis> strip_axes(FirstCut first_cut) {
    if (first_cut == FirstCut::any) return {Axis::y, Axis::x};
    return {first_cut == FirstCut::length ? Axis::y : Axis::x};
}

std::vector<std::vector<Box>> split(std::span<const Box> boxes, Axis axis, Length kerf) {
    std::vector<Box> sorted(boxes.begin(), boxes.end());
    std::ranges::sort(sorted, {}, [axis](const Box& box) {
        return std::pair{low(box, axis), low(box, other(axis))};
    });
    std::vector<std::vector<Box>> groups;
    Length reach = std::numeric_limits<Length>::min();
    for (const Box& box : sorted) {
        if (low(box, axis) - kerf >= reach) groups.emplace_back();
        groups.back().push_back(box);
        reach = std::max(reach, high(box, axis));
    }
    return groups;
}

bool is_one_group(std::span<const Box> boxes, const SawRules& saw) {
    std::vector<Length> column_starts;
    for (const auto& column : split(boxes, Axis::x, saw.kerf)) {
        if (saw.exact && !flush(column, Axis::x)) return false;
        column_starts.push_back(column.front().x);
    }
    std::vector<std::ptrdiff_t> columns;
    for (const auto& row : split(boxes, Axis::y, saw.kerf)) {
        if (saw.exact && !flush(row, Axis::y)) return false;
        columns.clear();
        for (const Box& box : row) {
            columns.push_back(std::ranges::upper_bound(column_starts, box.x) - column_starts.begin());
        }
        std::ranges::sort(columns);
        if (std::ranges::adjacent_find(columns) != columns.end()) return false;
    }
    return true;
}

bool can_cut_in_strips(std::span<const Box> boxes, Axis axis, const SawRules& saw) {
    const int stages = stages_of(saw.family).value_or(std::numeric_limits<int>::max());
    return separable(boxes, axis, stages, saw) && keeps_strip_limits(boxes, axis, saw);
}

bool can_cut(std::span<const Box> boxes, bool is_sheet, const SawRules& saw) {
    if (!is_sheet) {
        return split(boxes, Axis::x, saw.kerf).size() == boxes.size() &&
               (!saw.max_lengths_per_strip || distinct_sizes(boxes, Axis::x) <= *saw.max_lengths_per_strip);
    }
    if (saw.family == Family::free) return all_apart(boxes, saw.kerf);
    if (saw.family == Family::one_group) return is_one_group(boxes, saw);
    return std::ranges::any_of(strip_axes(saw.first_cut),
                               [&](Axis axis) { return can_cut_in_strips(boxes, axis, saw); });
}

}  // namespace cutbridge
