#include "generators/staged/enumerate.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <unordered_map>
#include <utility>

#include "generators/layouts.hpp"
#include "generators/random.hpp"

namespace cutbridge {
namespace {

/// A piece, a stack, a strip or a sheet. Each but a piece is a row `head` with a row `tail` after it along
/// `axis`.
struct StagedRow {
    Box size;
    /// A hash of the yield: the sum of a random key for each piece.
    std::uint64_t key = 0;
    int piece = -1;
    int head = -1;
    int tail = -1;
    /// Where the tail starts.
    Length offset = 0;
    Axis axis = Axis::x;
    bool dominated = false;
    /// Another row can be added to it, so it is not maximal.
    bool extended = false;
};

class StagedEnumerator {
public:
    StagedEnumerator(const Blank& blank, std::span<const OrientedPart> pieces, std::span<const int> limits,
                     EnumerationLimits& left)
        : blank_{blank}, pieces_{pieces}, limits_{limits}, left_{left}, count_(limits.size()) {}

    std::optional<std::vector<Layout>> list() {
        const SawRules& saw = blank_.saw;
        std::vector<int> rows;
        for (int n = 0; n < std::ssize(pieces_); ++n) {
            const OrientedPart& piece = pieces_[n];
            if (limits_[piece.part] == 0) continue;
            // Which way a piece is turned matters later only where lengths are counted.
            const std::uint64_t kind = 2 * piece.part + (piece.rotated && saw.max_lengths_per_strip);
            rows.push_back(static_cast<int>(rows_.size()));
            rows_.push_back(
                {.size = {0, 0, piece.length, piece.width}, .key = Random{kind}.next(), .piece = n});
        }
        const bool three_stage = saw.family != Family::two_stage;
        const Length widest = std::min(blank_.width, saw.max_strip.value_or(blank_.width));
        if (three_stage && !combine(rows, Axis::y, widest, saw.exact, false)) return std::nullopt;
        if (!combine(rows, Axis::x, blank_.length, saw.exact && !three_stage,
                     saw.max_lengths_per_strip.has_value()))
            return std::nullopt;
        for (const int row : rows) rows_[row].size.length = blank_.length;
        if (!combine(rows, Axis::y, blank_.width, false, false)) return std::nullopt;

        std::erase_if(rows, [&](int row) { return rows_[row].extended; });
        left_.work -= std::ssize(rows) * (1000 + std::ssize(rows) / 4);
        if (left_.work < 0) return std::nullopt;
        std::vector<Layout> layouts;
        for (const int row : rows) {
            Layout& layout = layouts.emplace_back();
            for_each_piece(row, 0, 0, [&](const OrientedPart& piece, Length x, Length y) {
                layout.push_back({piece.part, x, y, piece.rotated});
            });
        }
        layouts = maximal_layouts(std::move(layouts));
        if (layouts.size() > left_.patterns) return std::nullopt;
        left_.patterns -= layouts.size();
        return layouts;
    }

private:
    template <class Visit>
    void for_each_piece(int row, Length x, Length y, Visit&& visit) {
        for (; rows_[row].piece < 0; row = rows_[row].head) {
            const StagedRow& whole = rows_[row];
            const Length offset = whole.offset;
            for_each_piece(whole.tail, x + (whole.axis == Axis::x ? offset : 0),
                           y + (whole.axis == Axis::y ? offset : 0), visit);
        }
        left_.work -= 8;
        visit(pieces_[rows_[row].piece], x, y);
    }

    bool allowed(int head, int tail, bool count_lengths) {
        bool within_limits = true;
        lengths_.clear();
        for (const int row : {head, tail}) {
            for_each_piece(row, 0, 0, [&](const OrientedPart& piece, Length, Length) {
                within_limits &= ++count_[piece.part] <= limits_[piece.part];
                if (count_lengths && std::ranges::count(lengths_, piece.length) == 0)
                    lengths_.push_back(piece.length);
            });
        }
        std::ranges::fill(count_, 0);
        return within_limits && (!count_lengths || std::ssize(lengths_) <= *blank_.saw.max_lengths_per_strip);
    }

    /// Replaces `rows` by all that can be made by laying them end to end along `axis`, within `room`. Of
    /// those with the same pieces, it drops any that is no smaller than another in both directions. False if
    /// the work ran out.
    bool combine(std::vector<int>& rows, Axis axis, Length room, bool flush, bool count_lengths) {
        const Axis across = other(axis);

        std::unordered_multimap<std::uint64_t, int> known;
        std::vector<int> made;
        const auto dominates = [&](const Box& a, const Box& b) {
            return a.length <= b.length && a.width <= b.width &&
                   (!flush || size(a, across) == size(b, across));
        };
        // Whether a row of the same pieces is known, and whether one dominates this row.
        const auto look_up = [&](const StagedRow& row) {
            const auto [first, end] = known.equal_range(row.key);
            const auto is_better = [&](const auto& entry) {
                return dominates(rows_[entry.second].size, row.size);
            };
            return std::pair{first != end, std::any_of(first, end, is_better)};
        };
        const auto keep = [&](int row) {
            const auto [first, end] = known.equal_range(rows_[row].key);
            for (auto entry = first; entry != end; ++entry) {
                rows_[entry->second].dominated |= dominates(rows_[row].size, rows_[entry->second].size);
            }
            known.emplace(rows_[row].key, row);
            made.push_back(row);
            left_.work -= 200;
        };
        std::ranges::stable_sort(rows, {}, [&](int row) { return size(rows_[row].size, axis); });
        std::vector<int> tails;
        for (const int row : rows) {
            rows_[row].extended = false;
            if (look_up(rows_[row]).second) continue;
            keep(row);
            tails.push_back(row);
        }
        // The list grows while it is read.
        for (std::size_t n = 0; n < made.size();) {
            const int head = made[n++];
            for (const int tail : tails) {
                const Box a = rows_[head].size;
                const Box b = rows_[tail].size;
                if (rows_[head].dominated || size(a, axis) + size(b, axis) > room) break;
                left_.work -= 40;
                if (flush && size(a, across) != size(b, across)) continue;
                StagedRow row{.key = rows_[head].key + rows_[tail].key,
                              .head = head,
                              .tail = tail,
                              .offset = size(a, axis),
                              .axis = axis};
                row.size = axis == Axis::x ? Box{0, 0, a.length + b.length, std::max(a.width, b.width)}
                                           : Box{0, 0, std::max(a.length, b.length), a.width + b.width};
                const auto [seen, dominated] = look_up(row);
                if (!seen && !allowed(head, tail, count_lengths)) continue;
                rows_[head].extended = true;
                if (dominated) continue;
                rows_.push_back(row);
                keep(static_cast<int>(rows_.size()) - 1);
            }
            if (left_.work < 0) return false;
        }
        std::erase_if(made, [&](int row) { return rows_[row].dominated; });
        rows = std::move(made);
        return true;
    }

    const Blank& blank_;
    std::span<const OrientedPart> pieces_;
    std::span<const int> limits_;
    EnumerationLimits& left_;
    std::vector<StagedRow> rows_;
    std::vector<int> count_;
    std::vector<Length> lengths_;
};

}  // namespace

std::optional<std::vector<Layout>> enumerate_staged(const Blank& blank, std::span<const OrientedPart> pieces,
                                                    std::span<const int> limits, EnumerationLimits& left) {
    return StagedEnumerator{blank, pieces, limits, left}.list();
}

}  // namespace cutbridge
