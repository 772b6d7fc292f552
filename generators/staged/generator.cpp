#include "generators/staged/generator.hpp"

#include <algorithm>
#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "generators/knapsack/rows.hpp"
#include "generators/knapsack/scores.hpp"
#include "generators/layouts.hpp"
#include "generators/sample.hpp"
#include "generators/staged/enumerate.hpp"
#include "generators/staged/strips.hpp"

namespace cutbridge {
namespace {

struct StagedTuning {
    /// The most table cells (oriented parts times the sheet's longer side), by effort. Parts are sampled down
    /// to this if they exceed it by half.
    static constexpr Length quick_cells = 300'000;
    static constexpr Length thorough_cells = 4'000'000;
    /// A sample has at least this many oriented parts.
    static constexpr Length least_sample = 64;
    /// While it has found nothing, a thorough call tries this many first strips for each layout wanted.
    static constexpr int tries_per_layout = 4;
    /// No more first strips are tried after this much work.
    static constexpr Work quick_work = 5 * work_per_ms;
    static constexpr Work thorough_work = 60 * work_per_ms;
};

/// The candidate strips, and the best score of any stack of them within each width.
struct StripTable {
    std::vector<StripValue> strips;
    std::vector<Score> sheet;

    /// The best score within `room` that includes the strip; -1 if it does not fit.
    Score best_with(const StripValue& strip, Length room) const {
        return strip.width <= room ? strip.score + sheet[room - strip.width] : -1;
    }

    /// Of the strips in a best sheet, the one with most score for its width.
    const StripValue* next(Length room) const {
        const StripValue* best = nullptr;
        for (const StripValue& strip : strips) {
            if (best_with(strip, room) != sheet[room]) continue;
            if (!best || strip.score * best->width > best->score * strip.width) best = &strip;
        }
        return best;
    }
};

class StagedGenerator final : public Generator {
public:
    StagedGenerator(const Blank& blank, Axis axis)
        : blank_{axis == Axis::y ? blank : transposed(blank)},
          axis_{axis},
          all_{oriented_parts_of(blank_)},
          filler_{blank_} {
        std::erase_if(all_,
                      [&](const OrientedPart& piece) { return piece.width > widest_strip(blank_.width); });
    }

    std::string_view name() const override {
        return blank_.saw.family == Family::two_stage ? "two-stage" : "three-stage";
    }

    Offer price(const Request& request) override {
        const Scores scores = scores_for(blank_, request);
        std::vector<OrientedPart> pieces;
        for (const OrientedPart& piece : all_) {
            if (scores.of[piece.part] > 0) pieces.push_back(piece);
        }
        Offer offer;
        work_ = 40 * std::ssize(all_);
        const bool sampled = reduce_to_sample(pieces, request);
        for (auto& group : width_groups(pieces)) {
            filler_.set_pieces(std::move(group), scores.of);
            price_group(request, scores.unit, offer);
        }
        const double by_area = area_bound(blank_, request);
        offer.bound = sampled ? by_area : std::min(offer.bound, by_area);
        offer.layouts = best_layouts(std::move(offer.layouts), request);
        for (Layout& layout : offer.layouts) layout = in_callers_axes(std::move(layout));
        offer.work = work_ + filler_.take_work();
        return offer;
    }

    std::optional<std::vector<Layout>> enumerate(std::span<const int> limits,
                                                 const EnumerationLimits& most) override {
        std::vector<Layout> all;
        EnumerationLimits left = most;
        for (const auto& group : width_groups(all_)) {
            auto found = enumerate_staged(blank_, group, limits, left);
            if (!found) return std::nullopt;
            for (Layout& layout : *found) all.push_back(in_callers_axes(std::move(layout)));
        }
        return all;
    }

private:
    Length widest_strip(Length room) const { return std::min(room, blank_.saw.max_strip.value_or(room)); }

    /// From `blank_`, whose strips always run along x, back to the caller's axes.
    Layout in_callers_axes(Layout layout) const {
        return axis_ == Axis::y ? layout : transposed(std::move(layout));
    }

    /// The sets of pieces that may share a sheet.
    std::vector<std::vector<OrientedPart>> width_groups(std::vector<OrientedPart> pieces) const {
        if (!blank_.saw.one_width_per_sheet) return {std::move(pieces)};
        std::ranges::stable_sort(pieces, {}, &OrientedPart::width);
        std::vector<std::vector<OrientedPart>> groups;
        for (const OrientedPart& piece : pieces) {
            if (groups.empty() || groups.back()[0].width != piece.width) groups.emplace_back();
            groups.back().push_back(piece);
        }
        return groups;
    }

    /// If there are too many pieces for the tables, keeps only a sample, and returns true.
    bool reduce_to_sample(std::vector<OrientedPart>& pieces, const Request& request) const {
        const Length cells =
            request.effort == Effort::thorough ? StagedTuning::thorough_cells : StagedTuning::quick_cells;
        const auto most = static_cast<std::size_t>(
            std::max<Length>(StagedTuning::least_sample, cells / std::max(blank_.length, blank_.width)));
        if (pieces.size() <= most + most / 2) return false;
        keep_sample(pieces, most, request.seed,
                    [&](const OrientedPart& piece) { return request.prices[piece.part] / cells_in(piece); });
        return true;
    }

    StripTable strips_within(Length room, std::span<const int> limits) {
        StripTable table{.sheet = std::vector<Score>(room + 1, 0)};
        for (const StripValue& strip : filler_.values(widest_strip(room), limits)) {
            table.strips.push_back(strip);
            if (strip.score <= table.sheet[strip.width]) continue;
            add_unbounded(table.sheet, strip.width, strip.score);
            work_ += 20 + room / 16;
        }
        return table;
    }

    /// One sheet for each of the most promising first strips.
    void price_group(const Request& request, double unit, Offer& offer) {
        const StripTable table = strips_within(blank_.width, request.limits);
        offer.bound = std::max(offer.bound, table.sheet.back() * unit);
        std::vector<StripValue> first_strips = table.strips;
        std::ranges::stable_sort(first_strips, std::greater{}, [&](const StripValue& strip) {
            return std::pair{table.best_with(strip, blank_.width),
                             strip.score / static_cast<double>(strip.width)};
        });
        const bool thorough = request.effort == Effort::thorough;
        const double floor = request.threshold / unit;
        int tried = 0;
        int found = 0;
        for (const StripValue& first : first_strips) {
            if (table.best_with(first, blank_.width) <= floor) break;
            Layout layout = build_sheet(table, first, request.limits, floor);
            found += value_of(layout, request.prices) > request.threshold;
            offer.layouts.push_back(std::move(layout));
            work_ += filler_.take_work();
            if (++tried >= request.wanted &&
                (found > 0 || !thorough || tried >= StagedTuning::tries_per_layout * request.wanted))
                break;
            if (work_ > (thorough ? StagedTuning::thorough_work : StagedTuning::quick_work)) break;
        }
    }

    /// Traces the table's solution strip by strip. Where the limits make a strip score less than the table
    /// says, the table is computed again for the pieces and the width that are left.
    Layout build_sheet(const StripTable& start, StripValue strip, std::span<const int> all_limits,
                       double floor) {
        std::vector<int> limits(all_limits.begin(), all_limits.end());
        const StripTable* table = &start;
        StripTable recomputed;
        Layout layout;
        Length y = 0;
        double score = 0;
        for (bool fresh = true;;) {
            const std::size_t before = layout.size();
            const StripValue made = filler_.fill(y, strip, limits, layout);
            if (made.score < strip.score && !fresh) {
                for (; layout.size() > before; layout.pop_back()) ++limits[layout.back().part];
                recomputed = strips_within(blank_.width - y, limits);
                table = &recomputed;
                fresh = true;
            } else {
                if (made.score == 0) break;
                y += made.width;
                score += made.score;
                fresh = false;
            }
            const StripValue* next = table->next(blank_.width - y);
            if (!next || score + table->sheet[blank_.width - y] <= floor) break;
            strip = *next;
        }
        return layout;
    }

    Blank blank_;
    Axis axis_;
    std::vector<OrientedPart> all_;
    StripFiller filler_;
    Work work_ = 0;
};

}  // namespace

std::unique_ptr<Generator> staged_generator(const Blank& blank, Axis axis) {
    return std::make_unique<StagedGenerator>(blank, axis);
}

}  // namespace cutbridge
