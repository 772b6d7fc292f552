#include "generators/enumeration/all_layouts.hpp"

#include <algorithm>
#include <cstddef>
#include <limits>
#include <utility>

#include "generators/constrained/dual_feasible.hpp"
#include "generators/enumeration/corner_points.hpp"
#include "generators/enumeration/packed_yield.hpp"
#include "generators/enumeration/placement.hpp"
#include "generators/guillotine/wang.hpp"
#include "generators/layouts.hpp"
#include "generators/one_group/grid.hpp"

namespace cutbridge {
namespace {

struct LevelwiseTuning {
    /// The variety of the conservative scales that rule yields out.
    static constexpr int scale_variety = 6;
    /// The most pieces in a layout, since the placement searches recurse once for each.
    static constexpr std::size_t most_pieces = 300;
    /// The enumeration fails if one yield takes more than its work divided by this: there will be many more
    /// like it.
    static constexpr Work one_yield_divisor = 4;
    /// The typical work for a yield. The enumeration is not begun if the estimated yields would take more
    /// than allowed.
    static constexpr double work_per_yield = 20'000;
};

/// Enumerates yields level by level, adding one piece at a time. A yield is tried only if all those with one
/// piece less can be cut.
class LevelwiseEnumerator {
public:
    LevelwiseEnumerator(const Blank& blank, const enumeration::YieldEncoding& encoding, Work work)
        : blank_{blank},
          encoding_{encoding},
          scales_{constrained::conservative_scales(blank, encoding.oriented_parts(),
                                                   LevelwiseTuning::scale_variety)},
          corner_points_{blank, encoding.oriented_parts()},
          work_{work},
          most_work_per_yield_{work / LevelwiseTuning::one_yield_divisor} {}

    /// `layouts` are the maximal ones of the same sheet with no defects or limits on strips, and with
    /// guillotine cuts if it is free. One that is sound on the real sheet saves a search. Unless the family
    /// is free, a yield that none of them contains cannot be cut.
    void set_plain_layouts(std::vector<Layout> layouts) {
        plain_layouts_ = std::move(layouts);
        for (int n = 0; n < std::ssize(plain_layouts_); ++n) {
            enumeration::PackedYield packed;
            for (const Piece& piece : plain_layouts_[n]) packed = packed + encoding_.one_piece(piece.part);
            if (plain_yields_.insert(packed).second) plain_layout_of_.push_back(n);
        }
        for (int n = 0; n < plain_yields_.size(); ++n) {
            for (const int part : encoding_.parts()) {
                if (encoding_.count(plain_yields_[n], part) == 0) continue;
                if (plain_yields_.insert(plain_yields_[n] - encoding_.one_piece(part)).second) {
                    plain_layout_of_.push_back(int{plain_layout_of_[n]});
                }
            }
        }
    }

    std::optional<std::vector<Layout>> run(std::size_t most_patterns) {
        found_.insert({});
        layouts_.emplace_back();
        for (int n = 0; n < found_.size(); ++n) {
            if (layouts_[n].size() == LevelwiseTuning::most_pieces) return std::nullopt;
            // Each yield is grown from one parent: itself less a piece of its last part.
            for (auto part = encoding_.parts().rbegin(); part != encoding_.parts().rend(); ++part) {
                try_yield(found_[n] + encoding_.one_piece(*part));
                if (work_ < 0) return std::nullopt;
                if (encoding_.count(found_[n], *part) > 0) break;
            }
        }
        std::vector<Layout> kept;
        for (const int n : encoding_.maximal(found_)) {
            if (n > 0) kept.push_back(std::move(layouts_[n]));
        }
        if (kept.size() > most_patterns) return std::nullopt;
        return kept;
    }

private:
    void try_yield(const enumeration::PackedYield& packed) {
        work_ -= 100 + 10 * std::ssize(encoding_.parts()) + std::ssize(blank_.shapes) / 8;
        if (!encoding_.allows(packed)) return;
        std::vector<int> counts(blank_.shapes.size());
        Yield yield;
        for (const int part : encoding_.parts()) {
            counts[part] = encoding_.count(packed, part);
            if (counts[part] == 0) continue;
            if (found_.find(packed - encoding_.one_piece(part)) < 0) return;
            yield.push_back({part, counts[part]});
        }
        work_ -= 2 * std::ssize(scales_) * std::ssize(yield);
        if (!constrained::may_fit(scales_, yield) || has_too_many_lengths(yield)) return;
        if (auto layout = layout_for(packed, std::move(counts))) {
            found_.insert(packed);
            layouts_.push_back(std::move(*layout));
        }
    }

    bool has_too_many_lengths(const Yield& yield) const {
        if (blank_.is_sheet) return false;
        std::vector<Box> in_a_row;
        for (const Share& share : yield) {
            const Length x = in_a_row.empty() ? 0 : high(in_a_row.back(), Axis::x);
            in_a_row.push_back({x, 0, blank_.shapes[share.part].length, 1});
        }
        return !can_cut(blank_, in_a_row);
    }

    std::optional<Layout> layout_for(const enumeration::PackedYield& packed, std::vector<int> counts) {
        if (const int known = plain_yields_.find(packed); known >= 0) {
            Layout layout = within(plain_layouts_[plain_layout_of_[known]], counts);
            work_ -= 300 * std::ssize(layout);
            if (is_sound(blank_, layout)) return layout;
        } else if (!plain_layouts_.empty() && blank_.saw.family != Family::free) {
            return std::nullopt;
        }
        const Work allowed = std::min(work_, most_work_per_yield_);
        Work left = allowed;
        const bool free_without_defects =
            blank_.is_sheet && blank_.saw.family == Family::free && blank_.defects.empty();
        auto layout = free_without_defects ? corner_points_.place(counts, left)
                                           : enumeration::place_all(blank_, encoding_.oriented_parts(),
                                                                    std::move(counts), left);
        work_ = left < 0 ? -1 : work_ - (allowed - left) - 1000;
        return layout;
    }

    const Blank& blank_;
    const enumeration::YieldEncoding& encoding_;
    std::vector<constrained::ConservativeScale> scales_;
    enumeration::CornerPointSearch corner_points_;
    Work work_;
    /// The most work for one yield.
    Work most_work_per_yield_;

    /// The layouts given to `set_plain_layouts`, every yield that they contain, and a layout's index for each
    /// such yield.
    std::vector<Layout> plain_layouts_;
    enumeration::PackedYieldSet plain_yields_;
    std::vector<int> plain_layout_of_;

    enumeration::PackedYieldSet found_;
    std::vector<Layout> layouts_;
};

}  // namespace

std::optional<std::vector<Layout>> enumerate_layouts(const Blank& blank, std::span<const int> limits,
                                                     const EnumerationLimits& most) {
    const SawRules& saw = blank.saw;
    // The searches below count on any part of a sound layout being sound.
    if (blank.scrap) return std::nullopt;
    const bool plain = blank.is_sheet && blank.defects.empty() && saw.family != Family::free &&
                       !blank.also_one_group && !(saw.cuts_strips() && saw.limits_strips());
    const auto plain_layouts = [&](const EnumerationLimits& allowed) {
        return saw.family == Family::one_group ? one_group::enumerate_grids(blank, limits, allowed)
                                               : wang_builds(blank, limits, allowed);
    };
    if (plain) return plain_layouts({most.patterns, most.work});

    const auto encoding = enumeration::YieldEncoding::within(blank, limits);
    if (!encoding) return std::nullopt;
    if (encoding->estimated_yields() * LevelwiseTuning::work_per_yield > static_cast<double>(most.work))
        return std::nullopt;
    // A quarter of the work is kept for the plain layouts.
    LevelwiseEnumerator enumerator{blank, *encoding, most.work * 3 / 4};
    if (blank.is_sheet) {
        // The placement search is far slower than the plain enumeration, so it has no chance where that
        // fails.
        auto layouts = plain_layouts({std::numeric_limits<std::size_t>::max(), most.work / 4});
        if (!layouts) return std::nullopt;
        enumerator.set_plain_layouts(std::move(*layouts));
    }
    return enumerator.run(most.patterns);
}

}  // namespace cutbridge
