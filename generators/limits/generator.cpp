#include "generators/limits/generator.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "generators/cut_tree.hpp"
#include "generators/knapsack/scores.hpp"
#include "generators/layouts.hpp"
#include "generators/limits/limited_knapsack.hpp"
#include "generators/limits/sub_layouts.hpp"

namespace cutbridge {
namespace {

struct LimitingTuning {
    /// Rounds of pricing without the limits, by effort: at Lagrange multipliers, and over parts that may all
    /// share a pattern.
    static constexpr int quick_rounds = 2;
    static constexpr int thorough_rounds = 8;
    /// A multiplier first moves by what makes its resource this share of a pattern's worth.
    static constexpr double first_step = 0.2;
    static constexpr double step_decay = 0.6;
    /// Parts are ranked with up to this much noise.
    static constexpr double noise = 0.3;
    /// Cut trees are slow beyond this many pieces.
    static constexpr std::size_t most_pieces_in_tree = 200;
    static constexpr int packing_tries = 3;
    /// Filling a layout's gaps looks at this many parts.
    static constexpr std::size_t most_fillers = 60;
};

class LimitingGenerator final : public Generator {
public:
    LimitingGenerator(Blank blank, std::unique_ptr<Generator> relaxed)
        : blank_{std::move(blank)},
          relaxed_{std::move(relaxed)},
          knapsack_{blank_},
          is_plain_bar_{!blank_.is_sheet && blank_.defects.empty() && !blank_.scrap &&
                        !blank_.saw.max_lengths_per_strip} {}

    std::string_view name() const override { return relaxed_->name(); }

    Offer price(const Request& request) override {
        LimitedFills fills = knapsack_.solve(request);
        Offer offer{.bound = fills.bound, .work = fills.work};
        random_ = Random{request.seed};
        for (const Yield& yield : fills.yields)
            offer.layouts.push_back(is_plain_bar_ ? in_a_row(yield) : packed(yield, offer.work));
        if (is_plain_bar_) return offer;
        limits_.clear();
        for (int part = 0; part < std::ssize(request.limits); ++part)
            limits_.push_back(std::min(request.limits[part], knapsack_.most_of(part)));
        for (Layout& layout : offer.layouts) layout = repaired(std::move(layout), request, offer.work);
        const int rounds = request.effort == Effort::thorough ? LimitingTuning::thorough_rounds
                                                              : LimitingTuning::quick_rounds;
        double step = LimitingTuning::first_step;
        for (int round = 0; round < rounds && !is_solved(offer, request);
             ++round, step *= LimitingTuning::step_decay) {
            if (round == 0 || !blank_.limits.resources.empty())
                price_at_multipliers(request, fills.multipliers, step, offer);
            price_compatible_parts(request, offer);
        }
        offer.layouts = best_layouts(std::move(offer.layouts), request);
        return offer;
    }

    std::optional<std::vector<Layout>> enumerate(std::span<const int> limits,
                                                 const EnumerationLimits& most) override {
        if (!is_plain_bar_) return allowed_within(blank_, relaxed_->enumerate(limits, most), most);
        std::vector<Layout> layouts;
        Yield yield;
        Work work = most.work;
        if (!list_bars(yield, blank_.length, limits, work, layouts)) return std::nullopt;
        std::erase_if(layouts, [&](const Layout& layout) { return !blank_.limits.allows(yield_of(layout)); });
        return layouts;
    }

private:
    static bool is_solved(const Offer& offer, const Request& request) {
        double best = request.threshold;
        for (const Layout& layout : offer.layouts) best = std::max(best, value_of(layout, request.prices));
        return offer.bound <= best * (1 + score_tolerance);
    }

    Layout in_a_row(const Yield& yield) const {
        Layout bar;
        Length x = 0;
        for (const Share& share : yield) {
            for (int n = 0; n < share.pieces; ++n, x += blank_.shapes[share.part].length)
                bar.push_back({share.part, x});
        }
        return bar;
    }

    /// Every yield that extends this one by later parts. False if the work ran out.
    bool list_bars(Yield& yield, Length room, std::span<const int> limits, Work& work,
                   std::vector<Layout>& bars) const {
        for (int part = yield.empty() ? 0 : yield.back().part + 1; part < std::ssize(limits); ++part) {
            const Length length = blank_.shapes[part].length;
            work -= 5;
            for (int pieces = 1; pieces <= limits[part] && pieces * length <= room; ++pieces) {
                yield.push_back({part, pieces});
                const bool has_room = blank_.limits.has_room_for(yield);
                if (has_room) bars.push_back(in_a_row(yield));
                work -= has_room ? work_per_sub_layout + 20 * std::ssize(bars.back()) : 100;
                if (work < 0 || (has_room && !list_bars(yield, room - pieces * length, limits, work, bars)))
                    return false;
                yield.pop_back();
                if (!has_room) break;
            }
        }
        return true;
    }

    bool insert(CutTree& tree, int part, Work& work) {
        work += 30 + 6 * std::ssize(tree.slots());
        const auto spot =
            tree.leaves().size() < LimitingTuning::most_pieces_in_tree ? tree.best_spot(part) : std::nullopt;
        if (spot) work += 200 + (tree.has_obstacles() ? 300 : 60) * std::ssize(tree.leaves());
        return spot && tree.insert(*spot);
    }

    /// As much of the yield as a greedy cut tree holds.
    Layout packed(Yield yield, Work& work) {
        Layout best;
        bool is_whole = blank_.saw.family == Family::one_group && blank_.is_sheet;
        for (int tries = 0; tries < LimitingTuning::packing_tries && !is_whole; ++tries) {
            const std::uint64_t salt = random_.next();
            std::ranges::stable_sort(yield, std::greater{}, [&](const Share& share) {
                return cells_in(blank_.shapes[share.part]) *
                       (1 + tries * Random{salt + share.part}.fraction());
            });
            CutTree tree{blank_, any_first_axis(blank_, random_)};
            is_whole = true;
            for (const Share& share : yield) {
                int placed = 0;
                while (placed < share.pieces && insert(tree, share.part, work)) ++placed;
                is_whole = is_whole && placed == share.pieces;
            }
            if (tree.leaves().size() > best.size()) best = tree.layout().value_or(best);
        }
        return best;
    }

    /// The parts that are wanted and worth something, by their price over `size` with noise.
    template <class Size>
    std::vector<int> ranked_parts(const Request& request, Size size, Work& work) {
        std::vector<std::pair<double, int>> ranked;
        for (int part = 0; part < std::ssize(limits_); ++part) {
            if (limits_[part] > 0 && request.prices[part] > 0)
                ranked.emplace_back(
                    request.prices[part] / size(part) * (1 + LimitingTuning::noise * random_.fraction()),
                    part);
        }
        std::ranges::sort(ranked, std::greater{});
        work += 3 * std::ssize(limits_) + 40 * std::ssize(ranked);
        std::vector<int> parts(ranked.size());
        std::ranges::transform(ranked, parts.begin(), &std::pair<double, int>::second);
        return parts;
    }

    /// Keeps the dearest pieces that the limits have room for, and fills the gaps. If a limit that is not
    /// hereditary still fails, the cheapest pieces go until none does. The result may be empty.
    Layout repaired(Layout layout, const Request& request, Work& work) {
        work += 300 * std::ssize(layout);
        std::ranges::stable_sort(layout, std::greater{}, [&](const Piece& piece) {
            return std::pair{request.prices[piece.part], piece.part};
        });
        Layout kept = within_limits(blank_, std::move(layout));
        const bool has_tree = !(blank_.saw.family == Family::one_group && blank_.is_sheet) && !kept.empty() &&
                              kept.size() < LimitingTuning::most_pieces_in_tree;
        if (auto tree = has_tree ? CutTree::from(blank_, kept) : std::nullopt) {
            std::vector<int> fillers = ranked_parts(
                request, [](int) { return 1.0; }, work);
            // Of very many parts, the dearest are seldom small enough for a gap.
            if (fillers.size() > LimitingTuning::most_fillers && random_.chance(0.5))
                random_.shuffle(fillers);
            fillers.resize(std::min(fillers.size(), LimitingTuning::most_fillers));
            for (const int part : fillers) {
                auto pieces = std::ranges::count(tree->leaves(), part, &CutTree::Leaf::part);
                while (pieces < limits_[part] && insert(*tree, part, work)) ++pieces;
            }
            if (auto fuller = tree->layout(); fuller && blank_.limits.allows(yield_of(*fuller)))
                return std::move(*fuller);
        }
        for (; !kept.empty() && !blank_.limits.allows(yield_of(kept)); kept.pop_back())
            work += 100 * std::ssize(kept);
        return kept;
    }

    /// Adds the layouts of the relaxed generator, repaired, and returns its offer.
    Offer price_relaxed(const Request& request, std::span<const double> prices, std::span<const int> limits,
                        Effort effort, Offer& offer) {
        Offer relaxed =
            relaxed_->price({prices, limits, 0, effort, random_.next(), (request.wanted + 1) / 2});
        offer.work += relaxed.work;
        for (const Layout& layout : relaxed.layouts)
            offer.layouts.push_back(repaired(layout, request, offer.work));
        return relaxed;
    }

    std::vector<double> prices_at(const Request& request, std::span<const double> multipliers) const {
        std::vector<double> prices(request.prices.begin(), request.prices.end());
        for (int part = 0; part < std::ssize(prices); ++part) {
            for (std::size_t r = 0; r < multipliers.size(); ++r)
                prices[part] =
                    relaxed_price(prices[part], knapsack_.weight(r, part), multipliers[r], limits_[part]);
            prices[part] = std::max(0.0, prices[part]);
        }
        return prices;
    }

    /// One step of a subgradient method on the Lagrangian dual.
    void price_at_multipliers(const Request& request, std::vector<double>& multipliers, double step,
                              Offer& offer) {
        const Offer relaxed =
            price_relaxed(request, prices_at(request, multipliers), limits_, request.effort, offer);
        const Yield best = relaxed.layouts.empty() ? Yield{} : yield_of(relaxed.layouts[0]);
        double bound = relaxed.bound;
        for (std::size_t r = 0; r < multipliers.size(); ++r) {
            const Resource& resource = blank_.limits.resources[r];
            bound += multipliers[r] * resource.capacity;
            const double change =
                step * offer.bound / std::max(std::abs(resource.capacity), resource.used_by(best));
            if (std::isfinite(change))
                multipliers[r] = std::max(
                    0.0, multipliers[r] + (resource.used_by(best) > resource.capacity ? change : -change));
        }
        offer.bound = std::min(offer.bound, std::max(0.0, bound));
    }

    /// Where the limits are on which parts are present: prices a set of parts that may all be.
    void price_compatible_parts(const Request& request, Offer& offer) {
        PatternLimits on_presence{.conflicts = blank_.limits.conflicts, .tests = blank_.limits.tests};
        for (Resource resource : blank_.limits.resources) {
            for (Weight& weight : resource.weights) weight.per_piece = 0;
            if (std::ranges::any_of(resource.weights,
                                    [](const Weight& weight) { return weight.if_present > 0; }))
                on_presence.resources.push_back(std::move(resource));
        }
        if (on_presence.empty()) return;
        std::vector<int> parts = ranked_parts(
            request, [&](int part) { return cells_in(blank_.shapes[part]); }, offer.work);
        // Any part may lead, or those that suit the best would never be seen.
        if (!parts.empty()) std::swap(parts[0], parts[random_.below(parts.size())]);
        std::vector<int> limits(limits_.size());
        Yield chosen;
        for (const int part : parts) {
            offer.work += 100 + 30 * std::ssize(chosen) * std::ssize(chosen);
            if (Yield more = with_piece(chosen, part); on_presence.has_room_for(more)) {
                chosen = std::move(more);
                limits[part] = limits_[part];
            }
        }
        price_relaxed(request, prices_at(request, {}), limits, Effort::quick, offer);
    }

    Blank blank_;
    std::unique_ptr<Generator> relaxed_;
    LimitedKnapsack knapsack_;
    bool is_plain_bar_;
    /// For the present request.
    std::vector<int> limits_;
    Random random_{0};
};

}  // namespace

std::unique_ptr<Generator> with_limits(const Blank& blank, std::unique_ptr<Generator> relaxed) {
    return std::make_unique<LimitingGenerator>(blank, std::move(relaxed));
}

}  // namespace cutbridge
