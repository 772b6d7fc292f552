#include "planner/finishing/arrange.hpp"

#include <algorithm>
#include <span>
#include <tuple>
#include <utility>
#include <vector>

#include "generators/random.hpp"

namespace cutbridge::planner {
namespace {

/// Bounds the recursion; boards below this depth stay as they are.
constexpr int deepest_sorted_stage = 16;

/// Pieces that one pair of cuts frees together, measured from its own near edge.
struct Slice {
    std::span<Piece> pieces;
    Length size = 0;
    /// How far its pieces reach along the cuts.
    Length reach = 0;
    /// The sum of its pieces' parts, which brings equal slices together.
    Count contents = 0;
};

Length& coordinate(Piece& piece, Axis axis) {
    return axis == Axis::x ? piece.x : piece.y;
}

class Arranger {
public:
    Arranger(const Job& job, SizeOrder order) : job_{job}, order_{order}, random_{order.seed} {}

    /// Leaves the pieces at 0 along `axis`, and along the other axis too if it goes `deeper`.
    void sort(std::span<Piece> pieces, Axis axis, int stage, bool deeper) {
        std::vector<Slice> slices = slices_of(pieces, axis);
        const bool interlocked = slices.size() == 1 && stage > 1;
        for (Slice& slice : slices) {
            if (deeper && !interlocked && slice.pieces.size() > 1 && stage < deepest_sorted_stage) {
                sort(slice.pieces, other(axis), stage + 1, true);
            } else if (deeper) {
                to_edge(slice.pieces, other(axis));
            }
            to_edge(slice.pieces, axis);
            for (const Piece& piece : slice.pieces) {
                const Box box = box_of(job_, piece);
                slice.size = std::max(slice.size, high(box, axis));
                slice.reach = std::max(slice.reach, high(box, other(axis)));
                slice.contents += piece.part + 1;
            }
        }
        const std::uint64_t salt = order_.varies ? random_.next() : order_.seed;
        const auto rank = [&](const Slice& slice) {
            return std::tuple{salt == 0 ? 0 : Random{salt + slice.size}.next(), -slice.size,
                              -std::ssize(slice.pieces), -slice.reach, slice.contents};
        };
        if (!order_.as_it_is) std::ranges::stable_sort(slices, {}, rank);
        Layout sorted;
        sorted.reserve(pieces.size());
        Length edge = 0;
        for (const Slice& slice : slices) {
            for (const Piece& piece : slice.pieces) coordinate(sorted.emplace_back(piece), axis) += edge;
            edge += slice.size + job_.saw.kerf;
        }
        std::ranges::copy(sorted, pieces.begin());
    }

private:
    std::vector<Slice> slices_of(std::span<Piece> pieces, Axis axis) const {
        std::ranges::sort(pieces, {}, [axis](const Piece& piece) {
            return axis == Axis::x ? std::pair{piece.x, piece.y} : std::pair{piece.y, piece.x};
        });
        std::vector<Box> boxes;
        for (const Piece& piece : pieces) boxes.push_back(box_of(job_, piece));
        std::vector<Slice> slices;
        for (const auto& group : split(boxes, axis, job_.saw.kerf)) {
            slices.push_back({pieces.first(group.size())});
            pieces = pieces.subspan(group.size());
        }
        return slices;
    }

    static void to_edge(std::span<Piece> pieces, Axis axis) {
        Length least = coordinate(pieces[0], axis);
        for (Piece& piece : pieces) least = std::min(least, coordinate(piece, axis));
        for (Piece& piece : pieces) coordinate(piece, axis) -= least;
    }

    const Job& job_;
    SizeOrder order_;
    Random random_;
};

Layout behind_trim(const Job& job, Pattern pattern) {
    const Box usable = usable_area(job, job.stock[pattern.stock]);
    for (Piece& piece : pattern.pieces) {
        piece.x += usable.x;
        piece.y = job.stock[pattern.stock].is_sheet() ? piece.y + usable.y : 0;
    }
    return std::move(pattern.pieces);
}

}  // namespace

Layout in_sorted_strips(const Job& job, Pattern pattern, Axis axis, SizeOrder order) {
    Arranger{job, order}.sort(pattern.pieces, axis, 1, true);
    return behind_trim(job, std::move(pattern));
}

Layout in_sorted_grid(const Job& job, Pattern pattern, SizeOrder order) {
    Arranger arranger{job, order};
    arranger.sort(pattern.pieces, Axis::x, 1, false);
    arranger.sort(pattern.pieces, Axis::y, 1, false);
    return behind_trim(job, std::move(pattern));
}

}  // namespace cutbridge::planner
