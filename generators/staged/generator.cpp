#include "generators/staged/generator.hpp"

#include <algorithm>

#include "generators/knapsack/scores.hpp"
#include "generators/layouts.hpp"
#include "generators/sample.hpp"

#include "generators/staged/every_sheet.hpp"
#include "generators/staged/strips.hpp"

namespace cutbridge {
namespace {

/// The strips on offer, and the best that any stack of them scores within each width.
struct StripChoice {
    std::vector<StripValue> strips;
    std::vector<Score> sheet;

    Score with(const StripValue& strip, Length room) const {
        return strip.width <= room ? strip.score + sheet[room - strip.width] : -1;
    }

    /// Of the strips in a best sheet, the one with most score for its width.
    const StripValue* next(Length room) const {
        const StripValue* best = nullptr;
        for (const StripValue& strip : strips) {
            if (with(strip, room) != sheet[room]) continue;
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
          all_{stances(blank_)},
          filler_{blank_} {}

    std::string_view name() const override {
        return blank_.saw.family == Family::two_stage ? "two-stage" : "three-stage";
    }

    Offer price(const Request& request) override {
        const Scores scores = scores_for(blank_, request);
        std::vector<Stance> pieces;
        for (const Stance& piece : all_) {
            if (scores.of[piece.part] > 0) pieces.push_back(piece);
        }
        Offer offer;
        work_ = 40 * std::ssize(all_);
        const bool narrowed = narrow(pieces, request);
        for (auto& group : width_groups(pieces)) {
            filler_.set_pieces(std::move(group), scores.of);
            price_group(request, scores.unit, offer);
        }
        const double by_area = area_bound(blank_, request);
        offer.bound = narrowed ? by_area : std::min(offer.bound, by_area);
        offer.layouts = best_layouts(std::move(offer.layouts), request);
        for (Layout& layout : offer.layouts) layout = upright(std::move(layout));
        offer.work = work_ + filler_.take_work();
        return offer;
    }

    std::optional<std::vector<Layout>> enumerate(std::span<const int> limits,
                                                 const EnumerationLimits& most) override {
        std::vector<Layout> all;
        EnumerationLimits left = most;
        for (const auto& group : width_groups(all_)) {
            auto found = list_staged(blank_, group, limits, left);
            if (!found) return std::nullopt;
            for (Layout& layout : *found) all.push_back(upright(std::move(layout)));
        }
        return all;
    }

private:
    Layout upright(Layout layout) const { return axis_ == Axis::y ? layout : transposed(std::move(layout)); }

    /// The sets of pieces that may share a sheet.
    std::vector<std::vector<Stance>> width_groups(std::vector<Stance> pieces) const {
        if (!blank_.saw.one_width_per_sheet) return {std::move(pieces)};
        std::ranges::stable_sort(pieces, {}, &Stance::width);
        std::vector<std::vector<Stance>> groups;
        for (const Stance& piece : pieces) {
            if (groups.empty() || groups.back()[0].width != piece.width) groups.emplace_back();
            groups.back().push_back(piece);
        }
        return groups;
    }

    /// Whether there were too many pieces for the tables, so that only a sample is left.
    bool narrow(std::vector<Stance>& pieces, const Request& request) const {
        const Length cells = request.effort == Effort::thorough ? 4'000'000 : 300'000;
        const auto most =
            static_cast<std::size_t>(std::max<Length>(64, cells / std::max(blank_.length, blank_.width)));
        if (pieces.size() <= most + most / 2) return false;
        keep_sample(pieces, most, request.seed,
                    [&](const Stance& piece) { return request.prices[piece.part] / cells_in(piece); });
        return true;
    }

    StripChoice strips_within(Length room, std::span<const int> limits) {
        StripChoice choice{.sheet = std::vector<Score>(room + 1, 0)};
        for (const StripValue& strip : filler_.values(room, limits)) {
            choice.strips.push_back(strip);
            if (strip.score <= choice.sheet[strip.width]) continue;
            add_unbounded(choice.sheet, strip.width, strip.score);
            work_ += 20 + room / 16;
        }
        return choice;
    }

    /// One sheet for each of the most promising first strips.
    void price_group(const Request& request, double unit, Offer& offer) {
        const StripChoice choice = strips_within(blank_.width, request.limits);
        offer.bound = std::max(offer.bound, choice.sheet.back() * unit);
        std::vector<StripValue> openings = choice.strips;
        std::ranges::stable_sort(openings, std::greater{}, [&](const StripValue& strip) {
            return std::pair{choice.with(strip, blank_.width),
                             strip.score / static_cast<double>(strip.width)};
        });
        const bool thorough = request.effort == Effort::thorough;
        const double floor = request.threshold / unit;
        int tried = 0;
        int found = 0;
        for (const StripValue& first : openings) {
            if (choice.with(first, blank_.width) <= floor) break;
            Layout layout = build_sheet(choice, first, request.limits, floor);
            found += value_of(layout, request.prices) > request.threshold;
            offer.layouts.push_back(std::move(layout));
            work_ += filler_.take_work();
            if (++tried >= request.wanted && (found > 0 || !thorough || tried >= 4 * request.wanted)) break;
            if (work_ > (thorough ? 60 : 5) * work_per_ms) break;
        }
    }

    /// Follows the table strip by strip. Where the limits make a strip fall short of its promise, the
    /// table is made again for the pieces and the width that are left.
    Layout build_sheet(const StripChoice& start, StripValue strip, std::span<const int> all_limits,
                       double floor) {
        std::vector<int> limits(all_limits.begin(), all_limits.end());
        const StripChoice* choice = &start;
        StripChoice remade;
        Layout layout;
        Length y = 0;
        double score = 0;
        for (bool fresh = true;;) {
            const std::size_t before = layout.size();
            const StripValue made = filler_.fill(y, strip, limits, layout);
            if (made.score < strip.score && !fresh) {
                for (; layout.size() > before; layout.pop_back()) ++limits[layout.back().part];
                remade = strips_within(blank_.width - y, limits);
                choice = &remade;
                fresh = true;
            } else {
                if (made.score == 0) break;
                y += made.width;
                score += made.score;
                fresh = false;
            }
            const StripValue* next = choice->next(blank_.width - y);
            if (!next || score + choice->sheet[blank_.width - y] <= floor) break;
            strip = *next;
        }
        return layout;
    }

    Blank blank_;
    Axis axis_;
    std::vector<Stance> all_;
    StripFiller filler_;
    Work work_ = 0;
};

}  // namespace

std::unique_ptr<Generator> staged_generator(const Blank& blank, Axis axis) {
    return std::make_unique<StagedGenerator>(blank, axis);
}

}  // namespace cutbridge
