#include "generators/limits/limited_knapsack.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <limits>
#include <utility>

namespace cutbridge {
namespace {

struct LimitedTuning {
    /// The cells of the whole table, by effort, and the range of one row's.
    static constexpr std::size_t quick_cells = 1 << 17;
    static constexpr std::size_t thorough_cells = 1 << 19;
    static constexpr std::size_t least_row = 128;
    static constexpr std::size_t most_row = 1 << 14;
    /// A sheet's area is only a relaxation, so it gets short rows and fewer steps.
    static constexpr std::size_t most_row_for_sheets = 256;
    static constexpr Count fewer_steps_for_sheets = 20;
    static constexpr Count quick_steps = 200'000;
    static constexpr Count thorough_steps = 10'000'000;
    static constexpr Work work_per_step = 4;
    /// Each largest part is searched with cutoffs at these shares of the way from its bound to the threshold.
    static constexpr std::array<double, 3> cutoffs{0.002, 0.2, 1};
    /// Only so many resources get a multiplier, each by so many steps of a golden-section search.
    static constexpr std::size_t most_multipliers = 6;
    static constexpr int sections = 16;
    /// A part with more copies than this counts in the table by its value for its size.
    static constexpr int most_tabled_copies = 60;
    static constexpr double rounding = 1e-11;
};

constexpr double impossible = -std::numeric_limits<double>::infinity();

}  // namespace

double relaxed_price(double price, const Weight& weight, double multiplier, int copies) {
    return price - multiplier * (weight.per_piece +
                                 weight.if_present / (weight.if_present > 0 ? std::max(1, copies) : 1));
}

LimitedKnapsack::LimitedKnapsack(const Blank& blank)
    : blank_{blank},
      limits_{blank.limits},
      is_hereditary_{limits_.is_hereditary()},
      capacity_{cells_in(blank)},
      most_unused_{HUGE_VAL},
      conflicts_(blank.shapes.size()) {
    for (const Shape& shape : blank.shapes) {
        sizes_.push_back(cells_in(shape));
        most_.push_back(
            fits_edges(blank, shape)
                ? static_cast<int>(std::min(1e9, capacity_ / sizes_.back() + LimitedTuning::rounding))
                : 0);
    }
    for (const Share& share : limits_.most) most_[share.part] = std::min(most_[share.part], share.pieces);
    for (const auto& [one, other] : limits_.conflicts) {
        conflicts_[one].push_back(other);
        conflicts_[other].push_back(one);
    }
    for (const Resource& resource : limits_.resources) {
        std::vector<Weight>& weights = weights_.emplace_back(sizes_.size());
        for (const Weight& weight : resource.weights) weights[weight.part] = weight;
        narrow_to_resource(resource, weights);
    }
    most_unused_ -= cells_in(blank) - capacity_;
}

void LimitedKnapsack::narrow_to_resource(const Resource& resource, std::span<const Weight> weights) {
    const bool is_hereditary = resource.is_hereditary();
    const double rate = weights.empty() ? 0 : weights[0].per_piece / sizes_[0];
    bool is_proportional = rate != 0 && !blank_.is_sheet;
    for (std::size_t part = 0; part < weights.size(); ++part) {
        const Weight& weight = weights[part];
        is_proportional =
            is_proportional && weight.if_present == 0 &&
            std::abs(weight.per_piece / sizes_[part] - rate) <= LimitedTuning::rounding * std::abs(rate);
        if (is_hereditary && weight.of(1) > resource.capacity) most_[part] = 0;
        if (is_hereditary && weight.per_piece > 0)
            most_[part] = static_cast<int>(std::clamp<double>(
                (resource.capacity - weight.if_present) / weight.per_piece + LimitedTuning::rounding, 0,
                most_[part]));
    }
    if (!is_proportional) return;
    const double size = resource.capacity / rate;
    const double margin = 10 * LimitedTuning::rounding * std::abs(size);
    if (rate > 0) {
        capacity_ = std::clamp(std::floor(size + margin), 0.0, capacity_);
    } else {
        most_unused_ = std::min(most_unused_, cells_in(blank_) - std::ceil(size - margin));
    }
}

/// The fractional knapsack at the relaxed prices, and what the resources are worth.
double LimitedKnapsack::linear_bound(std::span<const double> multipliers) {
    std::vector<std::pair<double, double>> density_and_size;
    double bound = 0;
    for (std::size_t r = 0; r < multipliers.size(); ++r)
        bound += multipliers[r] * limits_.resources[r].capacity;
    for (const Item& item : items_) {
        double price = item.price;
        for (std::size_t r = 0; r < multipliers.size(); ++r)
            price = relaxed_price(price, weights_[r][item.part], multipliers[r], item.copies);
        if (price > 0)
            density_and_size.emplace_back(price / sizes_[item.part], item.copies * sizes_[item.part]);
    }
    work_ += 50 + 12 * std::ssize(items_);
    std::ranges::make_heap(density_and_size);
    for (double room = capacity_; room > 0 && !density_and_size.empty(); density_and_size.pop_back()) {
        std::ranges::pop_heap(density_and_size);
        const auto [density, size] = density_and_size.back();
        bound += density * std::min(size, room);
        room -= size;
    }
    return bound;
}

/// The bound is convex in each multiplier, so one after another is set by a golden-section search.
void LimitedKnapsack::choose_multipliers() {
    multipliers_.assign(weights_.size(), 0);
    const std::span tuned =
        std::span{multipliers_}.first(std::min(multipliers_.size(), LimitedTuning::most_multipliers));
    for (std::size_t r = 0; r < tuned.size(); ++r) {
        const auto bound_at = [&](double multiplier) {
            tuned[r] = multiplier;
            return linear_bound(tuned);
        };
        double high = 0;
        for (const Item& item : items_) {
            const double weight = std::abs(relaxed_price(0, weights_[r][item.part], 1, item.copies));
            if (weight > 0) high = std::max(high, std::abs(item.price) / weight);
        }
        constexpr double golden = 0.618;
        const double unpriced = bound_at(0);
        const double highest = high;
        double low = 0;
        if (bound_at(high * std::pow(golden, LimitedTuning::sections)) >= unpriced) high = 0;
        for (int step = 0; step < LimitedTuning::sections && high > 0; ++step) {
            const double reach = golden * (high - low);
            bound_at(high - reach) < bound_at(low + reach) ? high = low + reach : low = high - reach;
        }
        // Where all pieces are worth the same for their weight, the best multiplier is the highest.
        tuned[r] = high == highest ? high : (low + high) / 2;
    }
}

double LimitedKnapsack::value_of(const Item& item, int copies) const {
    double value = copies * item.price;
    for (std::size_t r = 0; r < std::min(multipliers_.size(), LimitedTuning::most_multipliers); ++r)
        value -= multipliers_[r] * weights_[r][item.part].of(copies);
    return value;
}

/// A coarse table rounds sizes down, so it still gives bounds. Only an exact one knows of `most_unused_`.
void LimitedKnapsack::build_tables(Effort effort) {
    const std::size_t cells =
        effort == Effort::thorough ? LimitedTuning::thorough_cells : LimitedTuning::quick_cells;
    const std::size_t row =
        std::clamp(cells / items_.size(), LimitedTuning::least_row,
                   blank_.is_sheet ? LimitedTuning::most_row_for_sheets : LimitedTuning::most_row);
    cell_ = std::max(1.0, std::ceil(capacity_ / static_cast<double>(row)));
    width_ = static_cast<std::size_t>(capacity_ / cell_) + 1;
    table_.resize((items_.size() + 1) * width_);
    for (std::size_t room = 0; room < width_; ++room)
        table_[items_.size() * width_ + room] =
            cell_ == 1 && static_cast<double>(room) > most_unused_ ? impossible : 0;
    refund_.assign(weights_.size(), std::vector<double>(items_.size() + 1));
    for (std::size_t k = items_.size(); k-- > 0;) {
        const Item& item = items_[k];
        const double* later = &table_[(k + 1) * width_];
        double* own = &table_[k * width_];
        std::copy_n(later, width_, own);
        const auto add = [&](const double* from, double size, double value) {
            const auto shift = static_cast<std::size_t>(size / cell_);
            for (std::size_t room = shift; room < width_; ++room)
                own[room] = std::max(own[room], from[room - shift] + value);
            work_ += static_cast<Work>(width_ - std::min(shift, width_)) / 2;
        };
        if (item.copies <= LimitedTuning::most_tabled_copies) {
            for (int copies = 1; copies <= item.copies; ++copies)
                add(later, copies * sizes_[item.part], value_of(item, copies));
        } else {
            // Any number of cells at the part's best value for its size, and one more for the rounding.
            const double per_cell =
                std::max({0.0, value_of(item, 1), value_of(item, item.copies) / item.copies}) * cell_ /
                sizes_[item.part];
            for (std::size_t room = 1; room < width_; ++room)
                own[room] = std::max(own[room], own[room - 1] + per_cell);
            for (std::size_t room = 0; room < width_ && cell_ > 1; ++room) own[room] += per_cell;
        }
        work_ += static_cast<Work>(width_);
        for (std::size_t r = 0; r < weights_.size(); ++r)
            refund_[r][k] =
                std::max(refund_[r][k + 1],
                         relaxed_price(0, weights_[r][item.part], 1, item.copies) / sizes_[item.part]);
    }
}

double LimitedKnapsack::best_in(std::size_t from, double room) const {
    return table_[from * width_ + static_cast<std::size_t>(room / cell_)];
}

/// Whether the items from `from` on could leave no resource overdrawn.
bool LimitedKnapsack::may_recover(std::size_t from, double room) const {
    for (std::size_t r = 0; r < left_.size(); ++r) {
        const double refund = refund_[r][from] * room;
        if (left_[r] + refund < -LimitedTuning::rounding * (refund + std::abs(limits_.resources[r].capacity)))
            return false;
    }
    return true;
}

/// Puts the copies on the path, or with a sign of -1 takes them off.

void LimitedKnapsack::book(const Item& item, int copies, int sign) {
    for (std::size_t r = 0; r < left_.size(); ++r) left_[r] -= sign * weights_[r][item.part].of(copies);
    for (const int other : conflicts_[item.part]) blocked_[other] += sign;
    steps_left_ -= 1 + std::ssize(left_) + std::ssize(conflicts_[item.part]) / 4;
    sign > 0 ? path_.push_back({item.part, copies}) : path_.pop_back();
}

/// `priced` is the path's value with what is left of the resources at their multipliers.
void LimitedKnapsack::descend(std::size_t from, double room, double value, double priced) {
    if (value > best_ + margin_ && room <= most_unused_ && may_recover(items_.size(), 0)) {
        Yield yield = path_;
        std::ranges::sort(yield);
        steps_left_ -= 30 + 30 * std::ssize(limits_.tests);
        if (limits_.allows(yield)) {
            best_ = value;
            best_path_ = std::move(yield);
        }
    }
    const auto too_large = [&](const Item& item) { return sizes_[item.part] > room; };
    std::size_t next =
        std::partition_point(items_.begin() + static_cast<std::ptrdiff_t>(from), items_.end(), too_large) -
        items_.begin();
    steps_left_ -= 4;
    for (std::size_t r = 0; r < left_.size(); ++r) {
        if (left_[r] + refund_[r][from] * room < lightest_[r]) return;
    }
    for (; next < items_.size() && priced + best_in(next, room) > best_ + margin_ && --steps_left_ > 0;
         ++next) {
        if (blocked_[items_[next].part] == 0) take(next, room, value, priced);
    }
}

void LimitedKnapsack::take(std::size_t item, double room, double value, double priced) {
    const Item& taken = items_[item];
    const double size = sizes_[taken.part];
    for (int copies = static_cast<int>(std::min<double>(taken.copies, room / size));
         copies > 0 && --steps_left_ > 0; --copies) {
        const double left = std::max(0.0, room - copies * size);
        const double total = priced + value_of(taken, copies);
        if (total + best_in(item + 1, left) <= best_ + margin_) continue;
        book(taken, copies, 1);
        if (may_recover(item + 1, left)) descend(item + 1, left, value + copies * taken.price, total);
        book(taken, copies, -1);
    }
}

/// The items worth taking, and the tables for them.
void LimitedKnapsack::prepare(const Request& request) {
    items_.clear();
    double scale = 0;
    for (int part = 0; part < std::ssize(sizes_); ++part) {
        const int copies = static_cast<int>(
            std::min<double>(std::min(most_[part], request.limits[part]), capacity_ / sizes_[part]));
        if (copies == 0 || (is_hereditary_ && request.prices[part] <= 0)) continue;
        items_.push_back({part, copies, request.prices[part]});
        scale = std::max(scale, std::abs(request.prices[part]) * copies);
    }
    work_ = 200 + 5 * std::ssize(sizes_) + 40 * std::ssize(items_);
    multipliers_.assign(weights_.size(), 0);
    if (items_.empty()) return;
    std::ranges::stable_sort(items_, std::greater{}, [&](const Item& item) { return sizes_[item.part]; });
    margin_ = 100 * LimitedTuning::rounding * scale;
    choose_multipliers();
    build_tables(request.effort);
    lightest_.assign(weights_.size(), HUGE_VAL);
    for (std::size_t r = 0; r < weights_.size(); ++r) {
        for (const Item& item : items_) lightest_[r] = std::min(lightest_[r], weights_[r][item.part].of(1));
        lightest_[r] = refund_[r][0] > 0 ? impossible : lightest_[r] * (1 - 100 * LimitedTuning::rounding);
    }
    blocked_.assign(sizes_.size(), 0);
}

LimitedFills LimitedKnapsack::solve(const Request& request) {
    prepare(request);
    double worth_of_resources = 0;
    for (std::size_t r = 0; r < weights_.size(); ++r)
        worth_of_resources += multipliers_[r] * limits_.resources[r].capacity;
    std::vector<std::pair<double, std::size_t>> roots;
    for (std::size_t k = 0; k < items_.size(); ++k) {
        double bound = impossible;
        for (int copies = 1; copies <= items_[k].copies; ++copies)
            bound = std::max(bound,
                             value_of(items_[k], copies) +
                                 best_in(k + 1, std::max(0.0, capacity_ - copies * sizes_[items_[k].part])));
        roots.emplace_back(bound + worth_of_resources, k);
    }
    std::ranges::sort(roots, std::greater{});

    const Count steps =
        (request.effort == Effort::thorough ? LimitedTuning::thorough_steps : LimitedTuning::quick_steps) /
        (blank_.is_sheet ? LimitedTuning::fewer_steps_for_sheets : 1);
    Count spare = steps;
    double bound = 0;
    double best_found = request.threshold;
    std::vector<std::pair<double, Yield>> found;
    for (const auto& [root_bound, item] : roots) {
        const double cutoff = std::ssize(found) < request.wanted ? request.threshold : best_found;
        if (root_bound <= cutoff + margin_ || spare <= 0) {
            bound = std::max(bound, root_bound);
            break;
        }
        // One hard part must not take the steps of all the others.
        const Count allowed = steps_left_ = std::min(spare, steps / 4);
        best_path_.clear();
        for (std::size_t n = 0; n < LimitedTuning::cutoffs.size() && best_path_.empty(); ++n) {
            left_.clear();
            for (const Resource& resource : limits_.resources) left_.push_back(resource.capacity);
            best_ = root_bound - LimitedTuning::cutoffs[n] * (root_bound - cutoff);
            // Half of the steps are kept for the last cutoff.
            const Count kept = n + 1 < LimitedTuning::cutoffs.size() ? allowed / 2 : 0;
            steps_left_ -= kept;
            take(item, capacity_, 0, worth_of_resources);
            is_finished_ = steps_left_ > 0;
            steps_left_ = std::max<Count>(0, steps_left_) + kept;
        }
        spare -= allowed - steps_left_;
        bound = std::max(bound, is_finished_ ? best_ : root_bound);
        if (best_path_.empty()) continue;
        best_found = std::max(best_found, best_);
        found.emplace_back(best_, best_path_);
    }
    std::ranges::sort(found, std::greater{});
    LimitedFills fills{{},
                       bound + (items_.empty() ? 0 : 2 * margin_),
                       multipliers_,
                       work_ + LimitedTuning::work_per_step * (steps - spare)};
    for (auto& [value, yield] : found) {
        if (std::ssize(fills.yields) < request.wanted) fills.yields.push_back(std::move(yield));
    }
    return fills;
}

}  // namespace cutbridge
