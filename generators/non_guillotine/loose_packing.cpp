#include "generators/non_guillotine/loose_packing.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

namespace cutbridge {
namespace {

struct LoosePackingTuning {
    static constexpr double blink_rate = 0.03;
    /// The weight of the larger gap in the harm, against 1 for the smaller.
    static constexpr double larger_gap_weight = 0.1;
    /// The pieces that are taken out together, by stage from 1.
    static constexpr std::array<std::size_t, 4> removed{4, 2, 1, 1};
};

/// Negative where they overlap along the axis.
Length gap_between(const LoosePacking::Leaf& a, const LoosePacking::Leaf& b, int axis) {
    return std::max(b.at[axis] - a.at[axis] - a.size[axis], a.at[axis] - b.at[axis] - b.size[axis]);
}

}  // namespace

std::optional<LoosePacking> LoosePacking::from(const Blank& blank, const Layout& layout) {
    LoosePacking packing{blank, Axis::x};
    for (const Piece& piece : layout) {
        const Box box = box_of(blank, piece);
        packing.leaves_.push_back({{box.length, box.width}, piece.part, piece.rotated, {box.x, box.y}});
    }
    packing.find_slots();
    return packing;
}

/// The longest paths from either edge. `order` has the pieces by position, and `axes` for each pair the axis
/// along which it keeps its order.
void LoosePacking::find_ranges(int axis, std::span<const int> order, std::span<const char> axes) {
    const std::size_t count = order.size();
    for (std::size_t n = 0; n < count; ++n) {
        const char* own = &axes[order[n] * count];
        Length start = 0;
        for (const int before : order.first(n))
            start = std::max(start, leaves_[before].end[axis] * static_cast<Length>(own[before] == axis));
        leaves_[order[n]].end[axis] = start + leaves_[order[n]].size[axis];
    }
    const Length side = axis == 0 ? blank_->length : blank_->width;
    for (std::size_t n = count; n-- > 0;) {
        const char* own = &axes[order[n] * count];
        Length taken = 0;
        for (const int after : order.subspan(n + 1))
            taken = std::max(taken,
                             (side - leaves_[after].start[axis]) * static_cast<Length>(own[after] == axis));
        leaves_[order[n]].start[axis] = side - taken - leaves_[order[n]].size[axis];
    }
}

void LoosePacking::find_slots() {
    const std::size_t count = leaves_.size();
    thread_local std::vector<char> axes;
    thread_local std::vector<int> order;
    axes.resize(count * count);
    // A pair keeps its order along the axis with the wider gap.
    for (std::size_t a = 0; a < count; ++a) {
        for (std::size_t b = 0; b < a; ++b)
            axes[a * count + b] = axes[b * count + a] =
                static_cast<char>(gap_between(leaves_[a], leaves_[b], 1) + favoured_axis_ >
                                  gap_between(leaves_[a], leaves_[b], 0));
    }
    order.resize(count);
    std::iota(order.begin(), order.end(), 0);
    for (const int axis : {1, 0}) {
        std::ranges::sort(order, {}, [&](int leaf) { return std::pair{leaves_[leaf].at[axis], leaf}; });
        find_ranges(axis, order, axes);
    }
    std::ranges::sort(leaves_, {}, [](const Leaf& leaf) { return std::pair{leaf.start[1], leaf.start[0]}; });
}

/// Each piece that cannot be pushed to the left or the right of the new one must go above or below it.
void LoosePacking::look_at(Length x, const OrientedPart& piece, Random* random,
                           std::optional<Spot>& best) const {
    Length y = 0;
    const auto try_up_to = [&](Length top) {
        Length left = 0;
        Length right = blank_->length;
        for (const Leaf& leaf : leaves_) {
            if (leaf.start[1] >= y + piece.width) break;
            if (leaf.end[1] <= y) continue;
            if (leaf.end[0] <= x) left = std::max(left, leaf.end[0]);
            if (leaf.end[0] > x) right = std::min(right, leaf.start[0]);
        }
        if (left < x || (random != nullptr && random->chance(LoosePackingTuning::blink_rate))) return;
        const auto along = static_cast<double>(right - x - piece.length);
        const auto across = static_cast<double>(top - y - piece.width);
        const double harm =
            std::min(along, across) + LoosePackingTuning::larger_gap_weight * std::max(along, across);
        if (!best || harm < best->harm) best = Spot{{x, y}, piece, harm};
    };
    for (const Leaf& leaf : leaves_) {
        const bool is_in_the_way =
            static_cast<int>(leaf.end[0] > x) & static_cast<int>(leaf.start[0] < x + piece.length);
        if (leaf.start[1] >= y + piece.width && is_in_the_way) try_up_to(leaf.start[1]);
        y = std::max(y, leaf.end[1] * static_cast<Length>(is_in_the_way));
    }
    if (y + piece.width <= blank_->width) try_up_to(blank_->width);
}

std::optional<LoosePacking::Spot> LoosePacking::best_spot(int part, Random* random) const {
    const Shape& shape = blank_->shapes[part];
    std::optional<Spot> best;
    for (const bool rotated : {false, true}) {
        if (rotated && !shape.rotate) break;
        const OrientedPart piece{part, rotated ? shape.width : shape.length,
                                 rotated ? shape.length : shape.width, rotated};
        if (piece.length > blank_->length) continue;
        look_at(0, piece, random, best);
        for (const Leaf& leaf : leaves_) {
            if (leaf.end[0] + piece.length <= blank_->length) look_at(leaf.end[0], piece, random, best);
        }
    }
    return best;
}

bool LoosePacking::insert(const Spot& spot) {
    for (Leaf& leaf : leaves_) {
        for (const int axis : {0, 1})
            leaf.at[axis] =
                leaf.end[axis] <= spot.at[axis] ? leaf.end[axis] - leaf.size[axis] : leaf.start[axis];
    }
    leaves_.push_back({{spot.piece.length, spot.piece.width}, spot.piece.part, spot.piece.rotated, spot.at});
    find_slots();
    return true;
}

void LoosePacking::take_out(int leaf, int stage, std::vector<int>& parts) {
    const Leaf first = leaves_[leaf];
    std::swap(leaves_[leaf], leaves_.back());
    const std::size_t count =
        stage == 0 ? leaves_.size()
                   : std::min(leaves_.size(), LoosePackingTuning::removed[std::min(stage, 4) - 1]);
    const auto distance = [&](const Leaf& other) {
        return std::max(gap_between(first, other, 0), gap_between(first, other, 1));
    };
    for (std::size_t n = 0; n < count; ++n) {
        if (n > 0 && stage > 0) std::swap(*std::ranges::min_element(leaves_, {}, distance), leaves_.back());
        parts.push_back(leaves_.back().part);
        leaves_.pop_back();
    }
}

std::optional<Layout> LoosePacking::layout() const {
    Layout layout;
    layout.reserve(leaves_.size());
    for (const Leaf& leaf : leaves_)
        layout.push_back({leaf.part, leaf.end[0] - leaf.size[0], leaf.end[1] - leaf.size[1], leaf.rotated});
    return layout;
}

}  // namespace cutbridge
