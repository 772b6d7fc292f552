#include "generators/wrappers/recalling.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <unordered_set>
#include <utility>
#include <vector>

#include "generators/constrained/layout_search.hpp"
#include "generators/layouts.hpp"
#include "generators/non_guillotine/loose_packing.hpp"

namespace cutbridge {
namespace {

struct RecallTuning {
    /// The calls that it answers: up to this many parts, pieces of the average part, and pieces on a sheet.
    static constexpr int most_parts = 300;
    static constexpr double most_pieces_per_part = 3;
    static constexpr double most_pieces_per_sheet = 16;
    /// Beyond this many layouts, the older half is forgotten.
    static constexpr std::size_t most_layouts = 4000;
    /// As shares of the threshold: what a layout must be worth to be recalled, and to be remembered.
    static constexpr double least_recalled = 0.8;
    static constexpr double least_remembered = 0.99;
    /// The search starts from this many of the best, or by this chance from an empty sheet.
    static constexpr std::size_t starts = 30;
    static constexpr double empty_chance = 0.05;
    /// There is no search if so many beat the threshold as they are.
    static constexpr int enough = 2;
    static constexpr Work work_per_candidate = 1500;
};

/// Layouts of different yields.
class LayoutMemory {
public:
    std::size_t size() const { return layouts_.size(); }

    void add(const Layout& layout) {
        std::uint64_t hash = 0;
        for (const Piece& piece : layout) hash += Random{static_cast<std::uint64_t>(piece.part)}.next();
        if (!hashes_.insert(hash).second) return;
        layouts_.push_back(layout);
        for (const Piece& piece : layout) parts_.push_back(piece.part);
        ends_.push_back(parts_.size());
        if (size() <= RecallTuning::most_layouts) return;
        LayoutMemory newer;
        for (const Layout& kept : std::span{layouts_}.last(size() / 2)) newer.add(kept);
        *this = std::move(newer);
    }

    /// About the most valuable, without the pieces that are of no use.
    std::vector<Layout> best_for(const Request& request) const {
        std::vector<double> prices(request.prices.size());
        for (std::size_t part = 0; part < prices.size(); ++part)
            prices[part] = request.limits[part] > 0 ? request.prices[part] : 0;
        std::vector<std::pair<double, std::size_t>> ranked;
        for (std::size_t n = 0, next = 0; n < size(); ++n) {
            double value = 0;
            for (; next < ends_[n]; ++next) value += prices[parts_[next]];
            if (value > RecallTuning::least_recalled * request.threshold) ranked.emplace_back(-value, n);
        }
        std::vector<Layout> best(std::min(ranked.size(), RecallTuning::starts));
        std::ranges::partial_sort(ranked, ranked.begin() + std::ssize(best));
        for (std::size_t n = 0; n < best.size(); ++n) {
            best[n] = within(layouts_[ranked[n].second], request.limits);
            std::erase_if(best[n], [&](const Piece& piece) { return prices[piece.part] <= 0; });
        }
        return best;
    }

private:
    std::vector<Layout> layouts_;
    /// The parts of all their pieces in a row, and where each layout's end.
    std::vector<int> parts_;
    std::vector<std::size_t> ends_;
    std::unordered_set<std::uint64_t> hashes_;
};

template <class Packing>
class RecallingGenerator final : public Generator {
public:
    RecallingGenerator(Blank blank, std::unique_ptr<Generator> inner)
        : blank_{std::move(blank)}, oriented_parts_{oriented_parts_of(blank_)}, inner_{std::move(inner)} {}

    std::string_view name() const override { return inner_->name(); }

    Offer price(const Request& request) override {
        if (request.threshold <= 0 || !has_few_pieces(request.limits)) return inner_->price(request);
        if (request.effort == Effort::quick) return recall(request);
        Offer offer = inner_->price(request);
        for (const Layout& layout : offer.layouts) memory_.add(layout);
        return offer;
    }

    std::optional<std::vector<Layout>> enumerate(std::span<const int> limits,
                                                 const EnumerationLimits& most) override {
        return inner_->enumerate(limits, most);
    }

private:
    bool has_few_pieces(std::span<const int> limits) const {
        int parts = 0;
        double pieces = 0;
        double area = 0;
        for (std::size_t part = 0; part < limits.size(); ++part) {
            parts += limits[part] > 0 ? 1 : 0;
            pieces += limits[part];
            area += limits[part] * cells_in(blank_.shapes[part]);
        }
        return parts <= RecallTuning::most_parts && pieces <= RecallTuning::most_pieces_per_part * parts &&
               pieces * cells_in(blank_) <= RecallTuning::most_pieces_per_sheet * area;
    }

    Offer recall(const Request& request) {
        constrained::ColumnCollector collector{request};
        const auto candidates = constrained::priced_parts(oriented_parts_, request);
        collector.tighten_bound(candidates.empty() ? 0 : area_bound(blank_, request));
        collector.spend(100 * std::ssize(candidates));
        if (collector.solved()) return std::move(collector).offer();

        const std::vector<Layout> starts = memory_.best_for(request);
        collector.spend(10 * static_cast<Work>(memory_.size()) + 200 * std::ssize(starts));
        int found = 0;
        for (const Layout& layout : starts) {
            if (value_of(layout, request.prices) <= request.threshold) continue;
            collector.add(layout);
            ++found;
        }
        if (found >= RecallTuning::enough) return std::move(collector).offer();

        Random random{request.seed};
        constrained::LayoutSearch<Packing> search{blank_, request, candidates, collector, random};
        const Work until = collector.spent() + RecallTuning::work_per_candidate * std::ssize(candidates);
        while (collector.spent() < until) {
            const bool from_nothing = starts.empty() || random.chance(RecallTuning::empty_chance);
            Layout layout = search.improved(from_nothing ? Layout{} : starts[random.below(starts.size())]);
            if (value_of(layout, request.prices) > RecallTuning::least_remembered * request.threshold)
                memory_.add(layout);
            collector.add(std::move(layout));
        }
        return std::move(collector).offer();
    }

    Blank blank_;
    std::vector<OrientedPart> oriented_parts_;
    std::unique_ptr<Generator> inner_;
    LayoutMemory memory_;
};

}  // namespace

std::unique_ptr<Generator> with_recall(const Blank& blank, std::unique_ptr<Generator> inner) {
    if (!blank.is_sheet || !blank.defects.empty() || blank.scrap || blank.also_one_group ||
        blank.saw.family == Family::one_group)
        return inner;
    if (blank.saw.family == Family::free)
        return std::make_unique<RecallingGenerator<LoosePacking>>(blank, std::move(inner));
    return std::make_unique<RecallingGenerator<CutTree>>(blank, std::move(inner));
}

}  // namespace cutbridge
