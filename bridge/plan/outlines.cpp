#include "plan/outlines.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <tuple>

namespace cutbridge {

// A sweep along x. With a kerf added behind every piece, the pieces are disjoint and may touch.
std::vector<Box> spaces_between(const Box& board, std::span<const Box> pieces, Length kerf) {
    struct Gap {
        Length top = 0;
        Length since = 0;
    };
    using Gaps = std::map<Length, Gap>;
    Gaps gaps{{board.y, {high(board, Axis::y) + kerf, board.x}}};
    std::vector<Box> spaces;
    const auto close = [&](Gaps::iterator gap, Length x) {
        const Box space{gap->second.since, gap->first, x - gap->second.since - kerf,
                        gap->second.top - gap->first - kerf};
        if (space.length > 0 && space.width > 0) spaces.push_back(space);
        gaps.erase(gap);
    };

    std::vector<std::tuple<Length, bool, Length, Length>> events;
    for (const Box& piece : pieces) {
        events.emplace_back(piece.x, true, piece.y, high(piece, Axis::y) + kerf);
        events.emplace_back(high(piece, Axis::x) + kerf, false, piece.y, high(piece, Axis::y) + kerf);
    }
    std::ranges::sort(events);
    for (auto [x, starts, bottom, top] : events) {
        if (starts) {
            const auto gap = std::prev(gaps.upper_bound(bottom));
            const Length gap_bottom = gap->first;
            const Length gap_top = gap->second.top;
            close(gap, x);
            if (gap_bottom < bottom) gaps[gap_bottom] = {bottom, x};
            if (top < gap_top) gaps[top] = {gap_top, x};
            continue;
        }
        if (const auto above = gaps.find(top); above != gaps.end()) {
            top = above->second.top;
            close(above, x);
        }
        if (auto below = gaps.lower_bound(bottom); below != gaps.begin() && (--below)->second.top == bottom) {
            bottom = below->first;
            close(below, x);
        }
        gaps[bottom] = {top, x};
    }
    while (!gaps.empty()) close(gaps.begin(), high(board, Axis::x) + kerf);
    return spaces;
}

std::vector<Cut> outline_cuts(const Box& board, std::span<const Box> boxes, Length kerf, int stage) {
    std::vector<Cut> cuts;
    for (const Axis axis : {Axis::y, Axis::x}) {
        const Axis along = other(axis);
        std::vector<std::array<Length, 3>> edges;
        for (const Box& box : boxes) {
            if (low(box, axis) > low(board, axis))
                edges.push_back({low(box, axis) - kerf, low(box, along), high(box, along)});
            if (high(box, axis) < high(board, axis))
                edges.push_back({high(box, axis), low(box, along), high(box, along)});
        }
        std::ranges::sort(edges);
        for (std::size_t n = 0; n < edges.size();) {
            auto [at, from, to] = edges[n];
            for (; n < edges.size() && edges[n][0] == at && edges[n][1] <= to + kerf; ++n)
                to = std::max(to, edges[n][2]);
            cuts.push_back({stage, axis, spanning(board, along, from, to), at,
                            std::max<Length>(0, at - low(board, axis))});
        }
    }
    return cuts;
}

}  // namespace cutbridge
