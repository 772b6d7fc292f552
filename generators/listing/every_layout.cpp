#include "generators/listing/every_layout.hpp"

#include <algorithm>

#include "generators/free/measures.hpp"
#include "generators/guillotine/wang.hpp"
#include "generators/layouts.hpp"
#include "generators/listing/placement.hpp"
#include "generators/listing/staircase.hpp"
#include "generators/listing/tally.hpp"
#include "generators/one_group/grid.hpp"

namespace cutbridge {
namespace {

/// Grows yields one piece at a time. A yield is tried only if all those with one piece less can be cut.
class YieldGrower {
public:
    YieldGrower(const Blank& blank, const listing::Tallies& tallies, Work work)
        : blank_{blank},
          tallies_{tallies},
          measures_{free_form::measures(blank, tallies.stances(), 6)},
          staircases_{blank, tallies.stances()},
          work_{work},
          work_per_yield_{work / 4} {}

    /// `layouts` are the maximal ones of the same sheet with no defects or limits on strips, and with
    /// guillotine cuts if it is free. They often serve as they are, and rule much out.
    void learn_from(std::vector<Layout> layouts) {
        examples_ = std::move(layouts);
        for (int n = 0; n < std::ssize(examples_); ++n) {
            listing::Tally tally;
            for (const Piece& piece : examples_[n]) tally = tally + tallies_.one(piece.part);
            if (exampled_.insert(tally).second) example_of_.push_back(n);
        }
        for (int n = 0; n < exampled_.size(); ++n) {
            for (const int part : tallies_.parts()) {
                if (tallies_.count(exampled_[n], part) == 0) continue;
                if (exampled_.insert(exampled_[n] - tallies_.one(part)).second) {
                    example_of_.push_back(int{example_of_[n]});
                }
            }
        }
    }

    std::optional<std::vector<Layout>> run(std::size_t most_patterns) {
        // The search recurses once for each piece.
        constexpr std::size_t most_pieces = 300;
        found_.insert({});
        layouts_.emplace_back();
        for (int n = 0; n < found_.size(); ++n) {
            if (layouts_[n].size() == most_pieces) return std::nullopt;
            // Each yield is grown from one parent: itself less a piece of its last part.
            for (auto part = tallies_.parts().rbegin(); part != tallies_.parts().rend(); ++part) {
                try_yield(found_[n] + tallies_.one(*part));
                if (work_ < 0) return std::nullopt;
                if (tallies_.count(found_[n], *part) > 0) break;
            }
        }
        std::vector<Layout> kept;
        for (const int n : tallies_.maximal(found_)) {
            if (n > 0) kept.push_back(std::move(layouts_[n]));
        }
        if (kept.size() > most_patterns) return std::nullopt;
        return kept;
    }

private:
    void try_yield(const listing::Tally& tally) {
        work_ -= 100 + 10 * std::ssize(tallies_.parts()) + std::ssize(blank_.shapes) / 8;
        if (!tallies_.allows(tally)) return;
        std::vector<int> counts(blank_.shapes.size());
        Yield yield;
        for (const int part : tallies_.parts()) {
            counts[part] = tallies_.count(tally, part);
            if (counts[part] == 0) continue;
            if (found_.find(tally - tallies_.one(part)) < 0) return;
            yield.push_back({part, counts[part]});
        }
        work_ -= 2 * std::ssize(measures_) * std::ssize(yield);
        if (!free_form::may_fit(measures_, yield) || has_too_many_lengths(yield)) return;
        if (auto layout = layout_for(tally, std::move(counts))) {
            found_.insert(tally);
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

    std::optional<Layout> layout_for(const listing::Tally& tally, std::vector<int> counts) {
        if (const int known = exampled_.find(tally); known >= 0) {
            Layout layout = within(examples_[example_of_[known]], counts);
            work_ -= 300 * std::ssize(layout);
            if (is_sound(blank_, layout)) return layout;
        } else if (!examples_.empty() && blank_.saw.family != Family::free) {
            return std::nullopt;
        }
        const Work allowed = std::min(work_, work_per_yield_);
        Work left = allowed;
        const bool unhindered =
            blank_.is_sheet && blank_.saw.family == Family::free && blank_.defects.empty();
        auto layout = unhindered ? staircases_.place(counts, left)
                                 : listing::place_all(blank_, tallies_.stances(), std::move(counts), left);
        work_ = left < 0 ? -1 : work_ - (allowed - left) - 1000;
        return layout;
    }

    const Blank& blank_;
    const listing::Tallies& tallies_;
    std::vector<free_form::Measure> measures_;
    listing::Staircases staircases_;
    Work work_;
    /// One yield that takes longer than this has many like it.
    Work work_per_yield_;

    std::vector<Layout> examples_;
    listing::TallySet exampled_;
    std::vector<int> example_of_;

    listing::TallySet found_;
    std::vector<Layout> layouts_;
};

}  // namespace

std::optional<std::vector<Layout>> every_layout(const Blank& blank, std::span<const int> limits,
                                                const EnumerationLimits& most) {
    const SawRules& saw = blank.saw;
    const bool in_strips = saw.family != Family::one_group && saw.family != Family::free;
    const bool plain = blank.is_sheet && blank.defects.empty() && saw.family != Family::free &&
                       !blank.also_one_group &&
                       !(in_strips && (saw.max_lengths_per_strip || saw.one_width_per_sheet));
    const auto plain_layouts = [&](const EnumerationLimits& allowed) {
        return saw.family == Family::one_group ? checkerboard::every_grid(blank, limits, allowed)
                                               : wang_builds(blank, limits, allowed);
    };
    if (plain) return plain_layouts({most.patterns, most.work});

    const auto tallies = listing::Tallies::within(blank, limits);
    constexpr double work_per_easy_yield = 20'000;
    if (!tallies) return std::nullopt;
    if (tallies->easy_yields() * work_per_easy_yield > static_cast<double>(most.work)) return std::nullopt;
    YieldGrower grower{blank, *tallies, most.work * 3 / 4};
    if (blank.is_sheet) {
        // Searching is far slower than building: it is of no use to go on where that fails.
        auto examples = plain_layouts({std::numeric_limits<std::size_t>::max(), most.work / 4});
        if (!examples) return std::nullopt;
        grower.learn_from(std::move(*examples));
    }
    return grower.run(most.patterns);
}

}  // namespace cutbridge
