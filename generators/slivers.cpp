#include "generators/slivers.hpp"

#include <algorithm>
#include <array>
#include <vector>

namespace cutbridge {
namespace {

/// Whether taking the groups off the board, one after another along `axis`, leaves a sliver.
bool has_narrow_gap(std::span<const std::vector<Box>> groups, const Box& board, Axis axis,
                    const SawRules& saw) {
    const auto is_sliver = [&](Length scrap) { return scrap > 0 && scrap < saw.min_scrap; };
    Length from = low(board, axis);
    for (const std::vector<Box>& group : groups) {
        if (is_sliver(low(group[0], axis) - saw.kerf - from)) return true;
        from = reach_of(group, axis) + saw.kerf;
    }
    return is_sliver(high(board, axis) - from);
}

Box board_around(const std::vector<Box>& group, const Box& board, Axis axis) {
    return spanning(board, axis, low(group[0], axis), reach_of(group, axis));
}

}  // namespace

bool strips_leave_sliver(std::span<const Box> boxes, const Box& board, Axis axis, const SawRules& saw) {
    if (saw.min_scrap == 0 || boxes.empty()) return false;
    struct Uncut {
        std::vector<Box> boxes;
        Box board;
        Axis axis;
    };
    std::vector<Uncut> waiting{{{boxes.begin(), boxes.end()}, board, axis}};
    while (!waiting.empty()) {
        const Uncut next = std::move(waiting.back());
        waiting.pop_back();
        auto groups = split(next.boxes, next.axis, saw.kerf);
        if (has_narrow_gap(groups, next.board, next.axis, saw)) return true;
        for (std::vector<Box>& group : groups) {
            const Box rest = board_around(group, next.board, next.axis);
            if (rest != group[0]) waiting.push_back({std::move(group), rest, other(next.axis)});
        }
    }
    return false;
}

bool grid_leaves_sliver(std::span<const Box> boxes, const Box& board, const SawRules& saw) {
    if (saw.min_scrap == 0 || boxes.empty()) return false;
    for (const Axis axis : {Axis::x, Axis::y}) {
        const auto lanes = split(boxes, axis, saw.kerf);
        if (has_narrow_gap(lanes, board, axis, saw)) return true;
        for (const std::vector<Box>& lane : lanes) {
            const Box cell = board_around(lane, board, axis);
            const auto is_shaved = [&](const Box& box) {
                return has_narrow_gap(std::array{std::vector{box}}, cell, axis, saw);
            };
            if (std::ranges::any_of(lane, is_shaved)) return true;
        }
    }
    return false;
}

bool can_cut_from(std::span<const Box> boxes, const Box& board, bool is_sheet, const SawRules& saw) {
    if (saw.min_scrap == 0 || (is_sheet && saw.family == Family::free)) return can_cut(boxes, is_sheet, saw);
    if (!is_sheet) return can_cut(boxes, false, saw) && !strips_leave_sliver(boxes, board, Axis::x, saw);
    if (saw.family == Family::one_group)
        return is_one_group(boxes, saw) && !grid_leaves_sliver(boxes, board, saw);
    return std::ranges::any_of(strip_axes(saw.first_cut), [&](Axis axis) {
        return can_cut_in_strips(boxes, axis, saw) && !strips_leave_sliver(boxes, board, axis, saw);
    });
}

}  // namespace cutbridge
