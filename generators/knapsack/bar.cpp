#include "generators/knapsack/bar.hpp"

#include <algorithm>
#include <cmath>

namespace cutbridge {
namespace {

constexpr Work work_per_bar_step = 2;

}  // namespace

/// Scores the items, builds the table from the shortest up, and returns the price of one point.
double BarKnapsack::prepare(const BarProblem& problem) {
    entries_.clear();
    double density = 0;
    for (int item = 0; item < std::ssize(problem.items); ++item) {
        const auto& [length, price, limit] = problem.items[item];
        if (price <= 0 || limit <= 0 || length > problem.capacity) continue;
        const bool alone =
            !problem.conflicts.empty() && std::ranges::count(problem.conflicts[item], item) > 0;
        const Count copies = std::min<Count>(alone ? 1 : limit, problem.capacity / length);
        entries_.push_back({item, length, 0, static_cast<int>(copies), 0});
        density = std::max(density, price / static_cast<double>(length));
    }
    if (entries_.empty()) return 0;
    std::ranges::sort(entries_, {}, [](const Entry& entry) { return std::pair{-entry.length, entry.item}; });

    const Length affordable = std::max<Length>(256, (Length{1} << 23) / std::ssize(entries_));
    const Length cells = std::min(affordable, problem.capacity <= 8192 ? 8192 : wanted_cells_);
    for (shift_ = 0; (problem.capacity >> shift_) > cells;) ++shift_;

    // A coarse table rounds lengths down, so that it may hold up to three times the true value.
    const double unit = density * static_cast<double>(problem.capacity) * (shift_ > 0 ? 0x1p-29 : 0x1p-30);
    double dust = 0;
    for (Entry& entry : entries_) {
        entry.score = static_cast<Score>(std::ceil(problem.items[entry.item].price / unit));
        if (entry.length >> shift_ == 0) {
            dust = std::max(dust, std::ldexp(entry.score, shift_) / static_cast<double>(entry.length));
        }
    }
    const Length capacity = problem.capacity >> shift_;
    dust > 0 ? table_.reset(capacity, dust) : table_.reset(capacity);
    for (std::size_t n = entries_.size(); n-- > 0;) {
        Entry& entry = entries_[n];
        const Length size = entry.length >> shift_;
        if (size > 0) table_.add(entry.item, size, entry.score, entry.limit);
        entry.layer = table_.layer();
    }
    return unit;
}

std::int64_t BarKnapsack::most(std::size_t from, Length room) const {
    return from < entries_.size() ? table_.row(entries_[from].layer)[room >> shift_] : 0;
}

void BarKnapsack::descend(std::size_t from, Length room, std::int64_t score, int lengths) {
    if (score > best_) {
        best_ = score;
        best_path_ = path_;
    }
    const auto too_long = [room](const Entry& entry) { return entry.length > room; };
    std::size_t entry =
        std::partition_point(entries_.begin() + from, entries_.end(), too_long) - entries_.begin();
    steps_left_ -= 8;
    for (; entry < entries_.size() && score + most(entry, room) > best_ && --steps_left_ > 0; ++entry) {
        take(entry, room, score, lengths);
    }
}

void BarKnapsack::take(std::size_t entry, Length room, std::int64_t score, int lengths) {
    const Entry& taken = entries_[entry];
    if (barred_[taken.item] > 0) return;
    if (problem_->max_lengths) {
        lengths += path_.empty() || problem_->items[path_.back().part].length != taken.length;
        if (lengths > *problem_->max_lengths) return;
    }
    const auto bar = [&](int change) {
        if (problem_->conflicts.empty()) return;
        for (const int item : problem_->conflicts[taken.item]) barred_[item] += change;
    };
    const bool just_one = taken.limit == 1 || room < 2 * taken.length;
    for (Count copies = just_one ? 1 : std::min<Count>(taken.limit, room / taken.length); copies > 0;
         --copies) {
        const Length left = room - copies * taken.length;
        const std::int64_t total = score + copies * taken.score;
        --steps_left_;
        if (total + most(entry + 1, left) <= best_) continue;
        path_.push_back({taken.item, static_cast<int>(copies)});
        bar(1);
        descend(entry + 1, left, total, lengths);
        bar(-1);
        path_.pop_back();
    }
}

BarFills BarKnapsack::solve(const BarProblem& problem) {
    problem_ = &problem;
    const double unit = prepare(problem);
    const Work table_work = table_.take_work() + 30 * std::ssize(problem.items);
    if (entries_.empty()) return {.work = table_work};
    barred_.assign(problem.items.size(), 0);

    // One search for each choice of the longest item gives fills that differ from each other.
    std::vector<std::pair<std::int64_t, std::size_t>> openings;
    for (std::size_t entry = 0; entry < entries_.size(); ++entry) {
        const Entry& first = entries_[entry];
        std::int64_t hope = 0;
        for (Count copies = 1; copies <= first.limit; ++copies) {
            hope = std::max(hope,
                            copies * first.score + most(entry + 1, problem.capacity - copies * first.length));
        }
        openings.emplace_back(-hope, entry);
    }
    std::ranges::sort(openings);

    const std::int64_t steps = problem.effort == Effort::thorough ? 30'000'000 : 1'000'000;
    steps_left_ = steps;
    const auto floor = static_cast<std::int64_t>(std::clamp(problem.threshold / unit, 0.0, 0x1p40));
    std::int64_t top = floor;
    std::int64_t bound = 0;
    std::vector<std::pair<std::int64_t, std::vector<Share>>> found;
    for (const auto& [negated, entry] : openings) {
        const std::int64_t hope = -negated;
        const std::int64_t cutoff = std::ssize(found) < problem.wanted ? floor : top;
        if (hope <= cutoff || steps_left_ <= 0) {
            bound = std::max(bound, hope);
            break;
        }
        best_path_.clear();
        // An exact table is seldom let down, so asking for its value walks straight to the fill.
        if (shift_ == 0) {
            best_ = hope - 1;
            take(entry, problem.capacity, 0, 0);
        }
        if (best_path_.empty()) {
            best_ = cutoff;
            take(entry, problem.capacity, 0, 0);
        }
        bound = std::max(bound, steps_left_ > 0 ? best_ : hope);
        top = std::max(top, best_);
        if (!best_path_.empty()) found.emplace_back(-best_, best_path_);
    }
    std::ranges::sort(found);

    const Work search_work = work_per_bar_step * (steps - steps_left_);
    if (search_work > 2 * table_work) wanted_cells_ = std::min<Length>(2 * wanted_cells_, 1 << 17);
    if (3 * search_work < table_work) wanted_cells_ = std::max<Length>(wanted_cells_ / 2, 512);

    BarFills result{.bound = static_cast<double>(bound) * unit, .work = table_work + search_work};
    for (auto& [score, fill] : found) {
        double value = 0;
        for (const Share& share : fill) value += share.pieces * problem.items[share.part].price;
        if (value > problem.threshold && std::ssize(result.fills) < problem.wanted) {
            result.fills.push_back(std::move(fill));
        }
    }
    return result;
}

}  // namespace cutbridge
