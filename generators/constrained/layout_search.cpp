#include "generators/constrained/layout_search.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "generators/knapsack/scores.hpp"
#include "generators/layouts.hpp"
#include "generators/non_guillotine/loose_packing.hpp"

namespace cutbridge::constrained {
namespace {

struct LayoutSearchTuning {
    static constexpr int moves = 6;
    /// The charges for area, as shares of what the threshold asks of it; and the relative noise on a price.
    static constexpr std::array<double, 3> area_charges{0, 0.6, 0.9};
    static constexpr double noise = 0.05;
    /// The chance that a move makes room for a chosen piece. Otherwise it removes pieces up to this often.
    static constexpr double forced_chance = 0.7;
    static constexpr int most_removals = 2;
    /// The chance that a removal takes a piece's neighbours too.
    static constexpr double neighbours_chance = 0.3;
    /// The highest chance of passing over a candidate.
    static constexpr double most_blinks = 0.3;
    /// The greatest share of the value that a move may lose.
    static constexpr double most_loss = 0.02;
};

}  // namespace

template <class Packing>
LayoutSearch<Packing>::LayoutSearch(const Blank& blank, const Request& request,
                                    std::span<const PricedPart> candidates, ColumnCollector& collector,
                                    Random& random)
    : blank_{blank},
      request_{request},
      collector_{collector},
      random_{random},
      current_{blank, Axis::x},
      trial_{current_},
      left_(request.limits.begin(), request.limits.end()) {
    for (const PricedPart& candidate : candidates) {
        if (!by_density_.empty() && by_density_.back().part == candidate.part) continue;
        Shape shape = blank.shapes[candidate.part];
        if (shape.rotate && shape.width > shape.length) std::swap(shape.length, shape.width);
        by_density_.push_back({shape, candidate.part});
    }
    std::vector<double> ratings(left_.size());
    for (const double charge : LayoutSearchTuning::area_charges) {
        for (const Candidate& candidate : by_density_)
            ratings[candidate.part] =
                request.prices[candidate.part] * (1 + LayoutSearchTuning::noise * random.fraction()) -
                charge * request.threshold * cells_in(candidate) / cells_in(blank);
        std::ranges::sort(orders_.emplace_back(by_density_), {}, [&](const Candidate& candidate) {
            return std::pair{-ratings[candidate.part], candidate.part};
        });
    }
    collector.spend(120 * std::ssize(by_density_));
}

template <class Packing>
void LayoutSearch<Packing>::remove_some() {
    const std::size_t first = removed_.size();
    const int leaf = random_.below(trial_.leaves().size());
    trial_.take_out(leaf, random_.chance(LayoutSearchTuning::neighbours_chance) ? 2 : 3, removed_);
    for (const int part : std::span{removed_}.subspan(first)) ++left_[part];
}

template <class Packing>
void LayoutSearch<Packing>::find_slots() {
    trial_.find_slots();
    collector_.spend(trial_.work_per_change());
}

template <class Packing>
bool LayoutSearch<Packing>::insert(int part) {
    const auto spot = trial_.best_spot(part);
    collector_.spend(trial_.work_per_look() + (spot ? trial_.work_per_change() : 0));
    if (!spot || !trial_.insert(*spot)) return false;
    --left_[part];
    return true;
}

template <class Packing>
void LayoutSearch<Packing>::ruin() {
    if (!random_.chance(LayoutSearchTuning::forced_chance)) {
        for (int n = random_.between(1, LayoutSearchTuning::most_removals); n > 0; --n) {
            if (!trial_.leaves().empty()) remove_some();
        }
        find_slots();
        return;
    }
    // The denser a part, the likelier.
    const int part = by_density_[random_.below(1 + random_.below(by_density_.size()))].part;
    while (left_[part] > 0 && !trial_.leaves().empty()) {
        remove_some();
        find_slots();
        if (insert(part)) break;
    }
}

/// The first piece that was removed comes last, or most moves would change nothing.
template <class Packing>
void LayoutSearch<Packing>::recreate() {
    double room = cells_in(blank_);
    for (const auto& leaf : trial_.leaves()) room -= cells_in(blank_.shapes[leaf.part]);
    const int last = removed_.empty() ? -1 : removed_[0];
    const double blinks = LayoutSearchTuning::most_blinks * random_.fraction();
    refused_.clear();
    collector_.spend(100 + 5 * std::ssize(by_density_));
    for (const Candidate& candidate : orders_[random_.below(orders_.size())]) {
        const auto is_smaller = [&](const Candidate& other) {
            return other.length <= candidate.length && other.width <= candidate.width &&
                   other.rotate == candidate.rotate;
        };
        const auto is_wanted = [&] { return cells_in(candidate) <= room && left_[candidate.part] > 0; };
        if (!is_wanted() || candidate.part == last || std::ranges::any_of(refused_, is_smaller) ||
            random_.chance(blinks))
            continue;
        while (is_wanted() && insert(candidate.part)) room -= cells_in(candidate);
        if (is_wanted()) refused_.push_back(candidate);
    }
    if (last >= 0 && left_[last] > 0 && cells_in(blank_.shapes[last]) <= room) insert(last);
}

template <class Packing>
Layout LayoutSearch<Packing>::improved(Layout start) {
    std::optional<Packing> packing =
        start.empty() ? Packing{blank_, any_first_axis(blank_, random_)} : Packing::from(blank_, start);
    collector_.spend(100 + 100 * std::ssize(start));
    if (!packing) return start;
    current_ = std::move(*packing);
    double value = value_of(start, request_.prices);
    double best = value;
    for (int move = 0; move < LayoutSearchTuning::moves; ++move) {
        trial_ = current_;
        removed_.clear();
        for (const auto& leaf : trial_.leaves()) --left_[leaf.part];
        if (move > 0) ruin();
        recreate();
        double reached = 0;
        for (const auto& leaf : trial_.leaves()) {
            ++left_[leaf.part];
            reached += request_.prices[leaf.part];
        }
        if (reached < value * (1 - LayoutSearchTuning::most_loss * random_.fraction())) continue;
        std::swap(current_, trial_);
        value = reached;
        if (value <= best * (1 + score_tolerance)) continue;
        if (auto layout = current_.layout()) {
            best = value;
            start = std::move(*layout);
        }
    }
    return start;
}

template class LayoutSearch<CutTree>;
template class LayoutSearch<LoosePacking>;

}  // namespace cutbridge::constrained
