// Any sound layout stays sound when its pieces, and the cuts between them, slide towards the origin. So
// each piece starts at an edge or a defect, or beyond a chain of other pieces. We lay them in order of y
// and then of x; the chain below a piece is then already in place, but the one to its left may not be.
#include "generators/listing/placement.hpp"

#include <algorithm>

namespace cutbridge::listing {
namespace {

class PlacementSweep {
public:
    PlacementSweep(const Blank& blank, std::span<const Stance> stances, std::vector<int> counts, Work& work)
        : blank_{blank},
          slides_freely_{!blank.is_sheet || blank.saw.family == Family::free},
          left_{std::move(counts)},
          work_{work} {
        for (const Stance& stance : stances) {
            if (left_[stance.part] > 0) stances_.push_back(stance);
        }
        std::ranges::stable_sort(stances_, std::greater{}, cells_in<Stance>);
    }

    std::optional<Layout> run() {
        double needed = 0;
        std::vector<Length> starts{0};
        for (const Box& defect : blank_.defects) starts.push_back(high(defect, Axis::x));
        for (int part = 0; part < std::ssize(left_); ++part) {
            pieces_ += left_[part];
            needed += left_[part] * cells_in(blank_.shapes[part]);
        }
        if (blank_.is_sheet) starts_ = chain_ends(std::move(starts));
        if (place_rest(0, 0, needed)) return layout_;
        return std::nullopt;
    }

private:
    static double area(Length length, Length width) {
        return static_cast<double>(length) * static_cast<double>(width);
    }

    static void keep_distinct(std::vector<Length>& values) {
        std::ranges::sort(values);
        values.erase(std::unique(values.begin(), values.end()), values.end());
    }

    std::vector<Length> chain_ends(std::vector<Length> ends) {
        const Length last = blank_.length - std::ranges::min(stances_, {}, &Stance::length).length;
        for (int part = 0; part < std::ssize(left_); ++part) {
            for (int copy = 0; copy < left_[part] && work_ >= 0; ++copy) {
                const std::size_t known = ends.size();
                for (const Stance& stance : stances_) {
                    for (std::size_t n = 0; n < known && stance.part == part; ++n) {
                        if (ends[n] + stance.length <= last) ends.push_back(ends[n] + stance.length);
                    }
                }
                work_ -= 50 + 30 * std::ssize(ends);
                keep_distinct(ends);
                if (ends.size() == known) break;
            }
        }
        return ends;
    }

    /// `from` and the far sides of pieces and defects beyond it, rising.
    std::vector<Length> far_sides(Axis axis, Length from) const {
        std::vector<Length> sides{from};
        for (const auto* boxes : {&boxes_, &blank_.defects}) {
            for (const Box& box : *boxes) {
                if (high(box, axis) > from) sides.push_back(high(box, axis));
            }
        }
        keep_distinct(sides);
        return sides;
    }

    /// Whether the box cannot slide towards the origin along `axis`.
    bool is_held(const Box& box, Axis axis) const {
        const Axis across = other(axis);
        const auto holds = [&](const Box& behind) {
            return high(behind, axis) == low(box, axis) && low(behind, across) < high(box, across) &&
                   low(box, across) < high(behind, across);
        };
        return low(box, axis) == 0 || std::ranges::any_of(boxes_, holds) ||
               std::ranges::any_of(blank_.defects, holds);
    }

    /// Lays the pieces that are left, of area `needed`, none before (`from_x`, `from_y`).
    bool place_rest(Length from_x, Length from_y, double needed) {
        if (std::ssize(layout_) == pieces_) return true;
        work_ -= 150 + 20 * std::ssize(boxes_);
        const std::vector<Length> levels = far_sides(Axis::y, from_y);
        for (std::size_t n = 0; n < levels.size() && work_ >= 0; ++n) {
            const Length y = levels[n];
            double spare = area(blank_.length, blank_.width - y) * (1 + 1e-12) - needed;
            for (const Box& box : boxes_) {
                const Length top = high(box, Axis::y);
                if (top > y) spare -= area(box.length, top - y);
                if (slides_freely_ && top > from_y && top <= y && !is_held(box, Axis::x)) return false;
            }
            if (spare < 0) return false;
            Length rise = (n + 1 < levels.size() ? levels[n + 1] : blank_.width) - y;
            for (const Stance& stance : stances_) {
                if (left_[stance.part] > 0) rise = std::min(rise, stance.width);
            }
            if (place_on_level(n == 0 ? from_x : 0, y, rise, spare, needed)) return true;
        }
        return false;
    }

    /// No piece can start above `y` and below `y + rise`, so what is passed over here is lost to that height.
    bool place_on_level(Length from_x, Length y, Length rise, double spare, double needed) {
        const std::vector<Length> on_bar =
            blank_.is_sheet ? std::vector<Length>{} : far_sides(Axis::x, from_x);
        const std::vector<Length>& starts = blank_.is_sheet ? starts_ : on_bar;
        for (auto x = std::ranges::lower_bound(starts, from_x); x != starts.end() && work_ >= 0; ++x) {
            work_ -= 10 + 3 * std::ssize(boxes_);
            Length passed = *x;
            Length end = blank_.length;
            for (const Box& box : boxes_) {
                if (high(box, Axis::y) <= y) continue;
                if (high(box, Axis::x) > *x) end = std::min(end, box.x);
                if (box.x < *x) passed -= std::min(box.length, *x - box.x);
            }
            if (area(passed, rise) > spare) return false;
            if (end > *x && place_at(*x, y, end - *x, needed)) return true;
        }
        return false;
    }

    bool place_at(Length x, Length y, Length room, double needed) {
        for (const Stance& stance : stances_) {
            work_ -= 3;
            if (left_[stance.part] == 0 || stance.length > room || stance.width > blank_.width - y) continue;
            const Box box{x, y, stance.length, stance.width};
            work_ -= 20 + 3 * std::ssize(boxes_);
            if (touches_defect(blank_, box) || (slides_freely_ && !is_held(box, Axis::y))) continue;
            boxes_.push_back(box);
            layout_.push_back({stance.part, x, y, stance.rotated});
            --left_[stance.part];
            if (saw_can_follow() && place_rest(x + box.length, y, needed - cells_in(box))) {
                return true;
            }
            ++left_[stance.part];
            layout_.pop_back();
            boxes_.pop_back();
        }
        return false;
    }

    /// The pieces are apart by construction, which is all that free patterns and most bars ask.
    bool saw_can_follow() {
        if (slides_freely_ && (blank_.is_sheet || !blank_.saw.max_lengths_per_strip)) return true;
        work_ -= 250 * std::ssize(boxes_);
        return can_cut(blank_, boxes_);
    }

    const Blank& blank_;
    /// No cut has to slide with a piece, so each ends up touching something on both its near sides.
    bool slides_freely_;
    std::vector<Stance> stances_;
    std::vector<int> left_;
    Count pieces_ = 0;
    std::vector<Length> starts_;
    std::vector<Box> boxes_;
    Layout layout_;
    Work& work_;
};

}  // namespace

std::optional<Layout> place_all(const Blank& blank, std::span<const Stance> stances, std::vector<int> counts,
                                Work& work) {
    return PlacementSweep{blank, stances, std::move(counts), work}.run();
}

}  // namespace cutbridge::listing
