#include "generators/cut_tree.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace cutbridge {
namespace {

/// Deeper cuts gain next to nothing, and a search should not recurse without limit.
constexpr int deepest_tree_stage = 12;

struct CutTreeTuning {
    /// Weights in the cost of an insertion, against 1 for the waste beside the piece: for making the group
    /// wider, for making its parent grow, and for spare length left unused. They were tuned on Berkey and
    /// Wang's and Martello and Vigo's jobs of 100 parts.
    static constexpr double widening_weight = 1.3;
    static constexpr double stretch_weight = 2;
    static constexpr double looseness_weight = 0.5;
    /// The chance of skipping a slot. It is higher where the cheapest slot may be refused.
    static constexpr double blink_rate = 0.03;
    static constexpr double blink_rate_with_obstacles = 0.3;
    /// The most slides past defects in laying out one tree.
    static constexpr int most_slides = 200;
};

int last_stage_of(const Blank& blank) {
    if (!blank.is_sheet) return 1;
    return stages_of(std::max(blank.saw.family, Family::two_stage)).value_or(deepest_tree_stage);
}

}  // namespace

Axis any_first_axis(const Blank& blank, Random& random) {
    if (!blank.is_sheet) return Axis::x;
    if (blank.saw.first_cut == FirstCut::any) return random.chance(0.5) ? Axis::x : Axis::y;
    return strip_axes(blank.saw.first_cut)[0];
}

CutTree::CutTree(const Blank& blank, Axis axis)
    : blank_{&blank}, first_axis_{axis == Axis::x ? 0 : 1}, last_stage_{last_stage_of(blank)} {
    find_slots();
}

std::optional<CutTree> CutTree::from(const Blank& blank, const Layout& layout) {
    const std::vector<Box> boxes = boxes_of(blank, layout);
    // Sorted by corner, so that `add_boxes` can look up the piece of a box.
    Layout sorted = layout;
    std::ranges::sort(sorted, {}, [](const Piece& piece) { return std::pair{piece.x, piece.y}; });
    for (const Axis axis : blank.is_sheet ? strip_axes(blank.saw.first_cut) : std::vector{Axis::x}) {
        CutTree tree{blank, axis};
        if (!boxes.empty() && !tree.add_boxes(boxes, 1, 1, sorted)) continue;
        tree.find_slots();
        const auto is_too_wide = [&](const Slot& slot) {
            return slot.stage == 2 && slot.group[tree.first_axis_] > *blank.saw.max_strip;
        };
        if (blank.saw.max_strip && std::ranges::any_of(tree.slots_, is_too_wide)) continue;
        if (!tree.has_obstacles() || tree.layout()) return tree;
    }
    return std::nullopt;
}

bool CutTree::add_boxes(const std::vector<Box>& boxes, int stage, int parting_stage, const Layout& layout) {
    if (boxes.size() == 1) {
        const Box& box = boxes[0];
        const auto piece = std::ranges::lower_bound(layout, std::pair{box.x, box.y}, {}, [](const Piece& p) {
            return std::pair{p.x, p.y};
        });
        leaves_.push_back({{box.length, box.width}, piece->part, parting_stage, piece->rotated});
        return true;
    }
    if (stage > last_stage_) return false;
    const Axis axis = axis_of(stage) == 0 ? Axis::x : Axis::y;
    const auto is_flush = [&](const Box& box) {
        return size(box, other(axis)) == size(boxes[0], other(axis));
    };
    if (stage == last_stage_ && blank_->saw.exact && !std::ranges::all_of(boxes, is_flush)) return false;
    for (const auto& group : split(boxes, axis, 0)) {
        if (!add_boxes(group, stage + 1, parting_stage, layout)) return false;
        parting_stage = stage;
    }
    return true;
}

bool CutTree::has_obstacles() const {
    const SawRules& saw = blank_->saw;
    return !blank_->defects.empty() || blank_->scrap || saw.max_lengths_per_strip || saw.one_width_per_sheet;
}

double CutTree::largest_room() const {
    double largest = 0;
    for (const Slot& slot : slots_)
        largest = std::max(largest, static_cast<double>(slot.room[0]) * static_cast<double>(slot.room[1]));
    return largest;
}

/// The end of the group that starts at `first` and that a cut of `stage` frees.
int CutTree::end_of(int first, int stage) const {
    int end = first + 1;
    while (end < std::ssize(leaves_) && leaves_[end].stage > stage) ++end;
    return end;
}

/// Adds a slot for the group whose members are separated by cuts of `stage`, and for each group within it,
/// and returns the group's size. Until `find_slots` has the sizes of all groups, a slot's `spare` holds the
/// index of its parent.
Extent CutTree::measure(int first, int end, int stage, int parent) {
    const int along = axis_of(stage);
    const int self = static_cast<int>(slots_.size());
    const bool flush = stage == last_stage_ && blank_->saw.exact && blank_->is_sheet;
    slots_.push_back({.spare = parent, .position = end, .stage = stage, .along = along, .flush = flush});
    // A lone piece takes a neighbour in either direction; slots deeper than those two add nothing.
    const bool lone_again = end - first == 1 && parent >= 0 && slots_[parent].position == end &&
                            leaves_[first].stage < stage - 1 && slots_[parent].group[0] == 0;
    Extent group{0, 0};
    for (int member = first; member < end;) {
        const int member_end = end_of(member, stage);
        slots_[self].group = group;
        const Extent size = stage == last_stage_ || lone_again ? leaves_[member].size
                                                               : measure(member, member_end, stage + 1, self);
        group[along] += size[along];
        group[1 - along] = std::max(group[1 - along], size[1 - along]);
        member = member_end;
    }
    return slots_[self].group = group;
}

void CutTree::find_slots() {
    slots_.clear();
    measure(0, static_cast<int>(leaves_.size()), 1, -1);
    const Length widest = blank_->saw.max_strip.value_or(std::numeric_limits<Length>::max());
    for (Slot& slot : slots_) {
        const int along = slot.along;
        if (slot.stage == 1) {
            slot.room = {blank_->length, blank_->width};
            slot.room[along] -= slot.group[along];
            slot.group[1 - along] = slot.room[1 - along];
            slot.spare = slot.room[along];
            slot.room[along] = std::min(slot.room[along], widest);
            continue;
        }
        const Slot& parent = slots_[slot.spare];
        slot.room[along] = parent.room[along] - slot.group[along];
        slot.room[1 - along] = parent.room[1 - along] + slot.group[1 - along];
        if (slot.stage == 2) slot.room[1 - along] = std::min(slot.room[1 - along], widest);
        slot.spare = parent.group[along] - slot.group[along];
    }
}

double CutTree::harm(const Slot& slot, const Extent& size) {
    const auto along = static_cast<double>(size[slot.along]);
    const auto across = static_cast<double>(size[1 - slot.along]);
    const auto width = static_cast<double>(slot.group[1 - slot.along]);
    const auto length = static_cast<double>(slot.group[slot.along]);
    const auto spare = static_cast<double>(slot.spare);
    // A new strip wastes nothing beside the piece, since other pieces will follow it.
    const double waste_beside = slot.stage == 1 ? 0 : std::max(0.0, width - across) * along;
    const double widening = std::max(0.0, across - width) * length;
    const double stretch = std::max(0.0, along - spare) * width;
    const double looseness = std::max(0.0, spare - along) * width;
    return waste_beside + CutTreeTuning::widening_weight * widening +
           CutTreeTuning::stretch_weight * stretch + CutTreeTuning::looseness_weight * looseness;
}

std::optional<CutTree::Spot> CutTree::best_spot(int part, Random* random) const {
    const Shape& shape = blank_->shapes[part];
    const double blink =
        has_obstacles() ? CutTreeTuning::blink_rate_with_obstacles : CutTreeTuning::blink_rate;
    std::optional<Spot> best;
    for (const bool rotated : {false, true}) {
        if (rotated && !shape.rotate) break;
        const Extent size = rotated ? Extent{shape.width, shape.length} : Extent{shape.length, shape.width};
        const bool one_width =
            blank_->saw.one_width_per_sheet && blank_->is_sheet && blank_->saw.family != Family::free;
        if (one_width && !leaves_.empty() && size[first_axis_] != leaves_[0].size[first_axis_]) continue;
        for (int slot = 0; slot < std::ssize(slots_); ++slot) {
            if (!fits(slots_[slot], size) || (random && random->chance(blink))) continue;
            const double cost = harm(slots_[slot], size);
            if (!best || cost < best->harm) best = Spot{slot, {part, size[0], size[1], rotated}, cost};
        }
    }
    return best && has_room_for(part) ? best : std::nullopt;
}

bool CutTree::has_room_for(int part) const {
    if (blank_->limits.empty()) return true;
    Yield yield{{part, 1}};
    for (const Leaf& leaf : leaves_) yield = with_piece(std::move(yield), leaf.part);
    return blank_->limits.has_room_for(yield);
}

bool CutTree::insert(Slot slot, const OrientedPart& piece) {
    const auto at = leaves_.insert(leaves_.begin() + slot.position,
                                   {{piece.length, piece.width}, piece.part, slot.stage, piece.rotated});
    if (has_obstacles() && !layout()) {
        leaves_.erase(at);
        return false;
    }
    find_slots();
    return true;
}

void CutTree::take_out(int leaf, int stage, std::vector<int>& parts) {
    int first = leaf;
    while (first > 0 && leaves_[first].stage > stage) --first;
    const int end = end_of(first, stage);
    for (int n = first; n < end; ++n) parts.push_back(leaves_[n].part);
    if (end < std::ssize(leaves_)) leaves_[end].stage = std::min(leaves_[end].stage, leaves_[first].stage);
    leaves_.erase(leaves_.begin() + first, leaves_.begin() + end);
}

/// Lays the group out from `corner`, sliding each member past the defects in its way, and returns its far
/// corner. `idle` counts the stages that a lone piece has passed through.
std::optional<Extent> CutTree::place(int first, int end, int stage, int idle, Extent corner, Layout& layout,
                                     int& tries) const {
    if (stage > last_stage_ || idle == 2) {
        const Leaf& leaf = leaves_[first];
        const Box box{corner[0], corner[1], leaf.size[0], leaf.size[1]};
        const Extent far{high(box, Axis::x), high(box, Axis::y)};
        if (far[0] > blank_->length || far[1] > blank_->width || touches_defect(*blank_, box))
            return std::nullopt;
        layout[first] = {leaf.part, box.x, box.y, leaf.rotated};
        return far;
    }
    const int along = axis_of(stage);
    Extent far = corner;
    for (int member = first; member < end;) {
        const int member_end = end_of(member, stage);
        const auto placed =
            place(member, member_end, stage + 1, end - first == 1 ? idle + 1 : 0, corner, layout, tries);
        if (placed) {
            corner[along] = (*placed)[along];
            far = {std::max(far[0], (*placed)[0]), std::max(far[1], (*placed)[1])};
            member = member_end;
            continue;
        }
        std::optional<Length> next;
        for (const Box& defect : blank_->defects) {
            const Length behind = high(defect, along == 0 ? Axis::x : Axis::y);
            if (behind > corner[along]) next = std::min(behind, next.value_or(behind));
        }
        if (!next || --tries < 0) return std::nullopt;
        corner[along] = *next;
    }
    return far;
}

std::optional<Layout> CutTree::layout() const {
    Layout layout(leaves_.size());
    int tries = CutTreeTuning::most_slides;
    if (!place(0, static_cast<int>(leaves_.size()), 1, 0, {0, 0}, layout, tries)) return std::nullopt;
    const SawRules& saw = blank_->saw;
    if ((saw.limits_strips() || blank_->scrap) && !can_cut(*blank_, boxes_of(*blank_, layout))) {
        return std::nullopt;
    }
    return layout;
}

}  // namespace cutbridge
