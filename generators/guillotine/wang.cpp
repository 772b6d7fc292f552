#include "generators/guillotine/wang.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <limits>
#include <utility>

namespace cutbridge {
namespace {

struct WangWorkEstimate {
    /// A complete enumeration of n yields takes about `factor * n^exponent` work. It is not begun if that is
    /// more than allowed.
    static constexpr double factor = 20;
    static constexpr double exponent = 1.6;
};

/// Builds are made level by level, a level being a number of pieces. So all the builds of one yield are
/// known, and the dominated ones dropped, before any is used in a larger build.
class WangBuilder {
public:
    WangBuilder(const Blank& blank, const enumeration::YieldEncoding& encoding, const EnumerationLimits& most,
                const BuildFilter* filter = nullptr)
        : room_{blank.length, blank.width},
          saw_{blank.saw},
          stages_{stages_of(saw_.family).value_or(0)},
          complete_{filter == nullptr && most.waste_of_sheet >= 1 && most.waste_of_build >= 1},
          encoding_{encoding},
          most_{most},
          filter_{filter},
          work_{most.work},
          largest_joinable_{room_} {
        saw_.exact = saw_.exact && filter == nullptr;
        if (!complete_ || (saw_.exact && stages_ > 0)) return;
        largest_joinable_ = {0, 0};
        for (const OrientedPart& oriented : encoding.oriented_parts()) {
            largest_joinable_[0] = std::max(largest_joinable_[0], room_[0] - oriented.length);
            largest_joinable_[1] = std::max(largest_joinable_[1], room_[1] - oriented.width);
        }
    }

    /// False if the work ran out.
    bool make_builds() {
        if (complete_ &&
            WangWorkEstimate::factor * std::pow(encoding_.estimated_yields(), WangWorkEstimate::exponent) >
                static_cast<double>(work_))
            return false;
        levels_.resize(1);
        for (int n = 0; n < std::ssize(encoding_.oriented_parts()); ++n) {
            const OrientedPart& oriented = encoding_.oriented_parts()[n];
            const std::array size{oriented.length, oriented.width};
            const double value = filter_ == nullptr ? 0 : filter_->prices[oriented.part];
            add_build({.size = size, .covered = area(size), .value = value, .first = n},
                      encoding_.one_piece(oriented.part));
        }
        // With limits on waste or a filter, a level may be empty and a later one not.
        for (std::size_t largest = 0; close_level(largest);) {
            const std::size_t pieces = levels_.size();
            for (std::size_t fewer = 1; 2 * fewer <= pieces; ++fewer) {
                for (const int side : {0, 1}) join_levels(fewer, pieces - fewer, side);
                if (work_ < 0) return false;
            }
        }
        return true;
    }

    std::optional<std::vector<Layout>> maximal_layouts() const {
        std::vector<Layout> layouts;
        for (const int yield : encoding_.maximal(yields_)) {
            if (layouts.size() == most_.patterns) return std::nullopt;
            layouts.push_back(layout_of(first_build_[yield]));
        }
        return layouts;
    }

private:
    using Size = std::array<Length, 2>;

    struct Build {
        Size size{};
        double covered = 0;
        double value = 0;
        /// The stages that it takes if the first stacks its boards along x, or along y.
        std::array<int, 2> stages{};
        int yield = 0;
        /// The indexes of two builds, the second beyond the first along `side`; or of an oriented part, and
        /// -1.
        int first = 0;
        int second = -1;
        int side = 0;
    };
    /// The builds with one number of pieces, by rising length and by rising width.
    using Level = std::array<std::vector<int>, 2>;

    static double area(const Size& size) {
        return static_cast<double>(size[0]) * static_cast<double>(size[1]);
    }

    /// Once nothing more fits beside a build, its size that way no longer matters.
    bool dominates(const Build& a, const Build& b) const {
        return (a.size[0] <= b.size[0] || b.size[0] > largest_joinable_[0]) &&
               (a.size[1] <= b.size[1] || b.size[1] > largest_joinable_[1]) && a.stages[0] <= b.stages[0] &&
               a.stages[1] <= b.stages[1];
    }

    void add_build(Build build, const enumeration::PackedYield& packed) {
        if (filter_ != nullptr && !filter_->keeps({build.size[0], build.size[1], build.value, packed}))
            return;
        const auto [yield, is_new] = yields_.insert(packed);
        if (is_new) fronts_.emplace_back();
        std::vector<Build>& front = fronts_[yield - first_build_.size()];
        work_ -= 25 + 2 * std::ssize(front) + (is_new ? 500 : 0);
        if (std::ranges::any_of(front, [&](const Build& known) { return dominates(known, build); })) return;
        std::erase_if(front, [&](const Build& known) { return dominates(build, known); });
        build.yield = yield;
        front.push_back(build);
        work_ -= 200;
    }

    /// Whether another level may hold builds. `largest` is the last level that had any.
    bool close_level(std::size_t& largest) {
        Level& level = levels_.emplace_back();
        if (!fronts_.empty()) largest = levels_.size() - 1;
        for (const std::vector<Build>& front : fronts_) {
            first_build_.push_back(static_cast<int>(builds_.size()));
            for (const Build& build : front) {
                level[0].push_back(static_cast<int>(builds_.size()));
                builds_.push_back(build);
            }
        }
        fronts_.clear();
        level[1] = level[0];
        for (const int side : {0, 1}) {
            std::ranges::stable_sort(level[side], {}, [&](int build) { return builds_[build].size[side]; });
        }
        return levels_.size() <= (complete_ ? largest + 1 : 2 * largest);
    }

    void join_levels(std::size_t fewer, std::size_t more, int side) {
        const std::vector<int>& firsts = levels_[more][side];
        const std::vector<int>& seconds = levels_[fewer][side];
        work_ -= 10;
        for (std::size_t n = 0; n < seconds.size() && work_ >= 0; ++n) {
            const Build& second = builds_[seconds[n]];
            const enumeration::PackedYield second_packed = yields_[second.yield];
            for (std::size_t m = fewer == more ? n : 0; m < firsts.size(); ++m) {
                const Build& first = builds_[firsts[m]];
                work_ -= 6;
                if (first.size[side] + second.size[side] > room_[side]) break;
                const enumeration::PackedYield packed = yields_[first.yield] + second_packed;
                if (encoding_.allows(packed)) join(firsts[m], seconds[n], side, packed);
            }
            if (filter_ != nullptr)
                work_ = filter_->goes_on(most_.work - work_, yields_.size()) ? most_.work : -1;
        }
    }

    void join(int first, int second, int side, const enumeration::PackedYield& packed) {
        const Build& a = builds_[first];
        const Build& b = builds_[second];
        const int across = 1 - side;
        Build build{.covered = a.covered + b.covered,
                    .value = a.value + b.value,
                    .first = first,
                    .second = second,
                    .side = side};
        build.size[side] = a.size[side] + b.size[side];
        build.size[across] = std::max(a.size[across], b.size[across]);
        const double waste = area(build.size) - build.covered;
        if (waste > most_.waste_of_sheet * area(room_) || waste > most_.waste_of_build * area(build.size))
            return;
        if (stages_ > 0) {
            const bool trimmed_apart = saw_.exact && a.size[across] != b.size[across];
            build.stages[side] = std::max({a.stages[side], b.stages[side], trimmed_apart ? 2 : 1});
            build.stages[across] = build.stages[side] + 1;
            if ((build.stages[0] > stages_ || saw_.first_cut == FirstCut::length) &&
                (build.stages[1] > stages_ || saw_.first_cut == FirstCut::width)) {
                return;
            }
        }
        add_build(build, packed);
    }

    Layout layout_of(int whole) const {
        Layout layout;
        std::vector<std::pair<int, Size>> pending{{whole, {0, 0}}};
        while (!pending.empty()) {
            auto [number, corner] = pending.back();
            pending.pop_back();
            const Build& build = builds_[number];
            if (build.second < 0) {
                const OrientedPart& oriented = encoding_.oriented_parts()[build.first];
                layout.push_back({oriented.part, corner[0], corner[1], oriented.rotated});
                continue;
            }
            pending.emplace_back(build.first, corner);
            corner[build.side] += builds_[build.first].size[build.side];
            pending.emplace_back(build.second, corner);
        }
        return layout;
    }

    Size room_;
    SawRules saw_;
    /// 0 for any number.
    int stages_;
    bool complete_;
    const enumeration::YieldEncoding& encoding_;
    EnumerationLimits most_;
    const BuildFilter* filter_;
    Work work_;
    /// The largest size beside which a piece still fits.
    Size largest_joinable_;

    enumeration::PackedYieldSet yields_;
    std::vector<Build> builds_;
    std::vector<Level> levels_;
    /// For each yield of the closed levels, the index of its first build.
    std::vector<int> first_build_;
    /// For each yield of the open level, its undominated builds.
    std::vector<std::vector<Build>> fronts_;
};

}  // namespace

std::optional<std::vector<Layout>> wang_builds(const Blank& blank, std::span<const int> limits,
                                               const EnumerationLimits& most) {
    const auto encoding = enumeration::YieldEncoding::within(blank, limits);
    if (!encoding) return std::nullopt;
    WangBuilder builder{blank, *encoding, most};
    return builder.make_builds() ? builder.maximal_layouts() : std::nullopt;
}

bool makes_all_builds(const Blank& blank, const enumeration::YieldEncoding& encoding,
                      const BuildFilter& filter) {
    return WangBuilder{blank, encoding, {.work = std::numeric_limits<Work>::max()}, &filter}.make_builds();
}

}  // namespace cutbridge
