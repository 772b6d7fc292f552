// What a saw can cut, judged from the pieces' positions alone.
#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <vector>

#include "generators/pattern.hpp"

namespace cutbridge {

/// Each family holds every pattern of those before it.
enum class Family { one_group, two_stage, three_stage, guillotine, free };

/// How many stages of cuts a staged family has; nothing for the others.
constexpr std::optional<int> stages_of(Family family) {
    if (family == Family::two_stage) return 2;
    if (family == Family::three_stage) return 3;
    return std::nullopt;
}

/// The side along which the first cuts run.
enum class FirstCut { length, width, any };

enum class Axis { x, y };

constexpr Axis other(Axis axis) {
    return axis == Axis::x ? Axis::y : Axis::x;
}
constexpr Length low(const Box& box, Axis axis) {
    return axis == Axis::x ? box.x : box.y;
}
constexpr Length size(const Box& box, Axis axis) {
    return axis == Axis::x ? box.length : box.width;
}
constexpr Length high(const Box& box, Axis axis) {
    return low(box, axis) + size(box, axis);
}

/// The box as it would be if it ran from `from` to `to` along `axis`.
constexpr Box spanning(const Box& box, Axis axis, Length from, Length to) {
    return axis == Axis::x ? Box{from, box.y, to - from, box.width} : Box{box.x, from, box.length, to - from};
}

/// What is lost at each edge of the stock, the trimming cut included. `left` is at x = 0 and `top` at y = 0.
/// A bar has only `left` and `right`.
struct Trim {
    Length left = 0;
    Length right = 0;
    Length top = 0;
    Length bottom = 0;

    constexpr Trim(Length all = 0) : left{all}, right{all}, top{all}, bottom{all} {}
    bool operator==(const Trim&) const = default;
    bool is_even() const { return *this == Trim{left}; }
};

/// Where pieces may lie on a sheet, or with a `width` of 0 on a bar. A side is 0 where the trims meet.
constexpr Box usable_area(Length length, Length width, const Trim& trim) {
    const auto between = [](Length side, Length trims) { return side > trims ? side - trims : 0; };
    if (width == 0) return {trim.left, 0, between(length, trim.left + trim.right), 1};
    return {trim.left, trim.top, between(length, trim.left + trim.right),
            between(width, trim.top + trim.bottom)};
}

/// The limits on strips do not apply to one-group and free sheets, which are not cut strip by strip.
struct SawRules {
    Length kerf = 0;
    Trim trim;
    Family family = Family::three_stage;
    /// A piece must fill the last board cut for it, with no trimming cut.
    bool exact = false;
    FirstCut first_cut = FirstCut::any;
    std::optional<int> max_lengths_per_strip;
    bool one_width_per_sheet = false;
    /// The widest strip that the first cuts may make.
    std::optional<Length> max_strip;
    /// The narrowest scrap that a cut may leave beside its kerf. Only generators/slivers.hpp looks at it.
    Length min_scrap = 0;

    /// Whether sheets are cut strip by strip.
    bool cuts_strips() const { return family != Family::one_group && family != Family::free; }
    bool limits_strips() const { return max_lengths_per_strip || one_width_per_sheet || max_strip; }
};

/// The saw held to the patterns that are cut in strips and then into finished pieces.
inline SawRules without_recuts(SawRules saw) {
    saw.exact = true;
    saw.family = std::min(saw.family, Family::two_stage);
    return saw;
}

/// Where the last of the boxes ends along `axis`; 0 if there is none.
Length reach_of(std::span<const Box> boxes, Axis axis);

/// The axes along which the first cuts may stack their strips: cuts along the length stack them along y.
std::vector<Axis> strip_axes(FirstCut first_cut);

/// The groups, in order along `axis`, that are left after every edge-to-edge cut that fits between boxes.
std::vector<std::vector<Box>> split(std::span<const Box> boxes, Axis axis, Length kerf);

/// Whether cuts across the whole sheet, both ways, leave each piece in a cell of its own.
bool is_one_group(std::span<const Box> boxes, const SawRules& saw);

/// Whether the saw can cut the sheet with its first strips stacked along `axis`. For staged and
/// guillotine families only.
bool can_cut_in_strips(std::span<const Box> boxes, Axis axis, const SawRules& saw);

/// Whether the pieces are a kerf apart and the saw can free them all. Edges and defects are not looked at.
/// Taking pieces away never turns a yes into a no.
bool can_cut(std::span<const Box> boxes, bool is_sheet, const SawRules& saw);

}  // namespace cutbridge
