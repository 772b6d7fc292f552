#include "planner/finishing/sequence.hpp"

#include <algorithm>
#include <array>
#include <compare>
#include <iterator>
#include <numeric>
#include <set>
#include <string_view>
#include <tuple>
#include <vector>

#include "plan/cuts.hpp"
#include "planner/finishing/open_stacks.hpp"

namespace cutbridge::planner {
namespace {

/// What the order of cutting needs to know of a pattern.
struct SequencedPattern {
    std::vector<int> parts;
    /// The rank of its most urgent part's due date.
    int due = 0;
    int stock = 0;
    double empty = 0;
    Length first_fence = -1;
    Length last_fence = -1;
};

/// For each part, the number of different due dates before its own. A part with none comes after all.
std::vector<int> due_ranks(const Job& job) {
    std::set<std::string_view> dates;
    for (const Part& part : job.parts) {
        if (!part.due.empty()) dates.insert(part.due);
    }
    const std::vector<std::string_view> sorted(dates.begin(), dates.end());
    std::vector<int> ranks;
    for (const Part& part : job.parts) {
        ranks.push_back(static_cast<int>(
            (part.due.empty() ? sorted.end() : std::ranges::lower_bound(sorted, std::string_view{part.due})) -
            sorted.begin()));
    }
    return ranks;
}

/// Of the patterns that add to an open stack, always the one that opens the fewest net of those it closes.
std::vector<int> greedy_order(const std::vector<SequencedPattern>& items, std::size_t parts) {
    std::vector<std::vector<int>> holders(parts);
    for (int n = 0; n < std::ssize(items); ++n) {
        for (const int part : items[n].parts) holders[part].push_back(n);
    }
    std::vector<std::size_t> to_come(parts);
    for (std::size_t part = 0; part < parts; ++part) to_come[part] = holders[part].size();

    struct Place {
        int due;
        bool starts_afresh;
        int growth;
        int stock;
        double empty;
        int item;
        auto operator<=>(const Place&) const = default;
    };
    std::vector<Place> places;
    for (int n = 0; n < std::ssize(items); ++n) {
        const auto opens = std::ranges::count_if(items[n].parts, [&](int part) { return to_come[part] > 1; });
        places.push_back({items[n].due, true, static_cast<int>(opens), items[n].stock, items[n].empty, n});
    }
    std::set<Place> waiting(places.begin(), places.end());
    std::vector<int> order;
    while (!waiting.empty()) {
        order.push_back(waiting.extract(waiting.begin()).value().item);
        for (const int part : items[order.back()].parts) {
            const int gain = (to_come[part] == holders[part].size() ? 1 : 0) + (to_come[part] == 2 ? 1 : 0);
            --to_come[part];
            if (gain == 0) continue;
            for (const int holder : holders[part]) {
                auto node = waiting.extract(places[holder]);
                if (!node) continue;
                places[holder].starts_afresh = false;
                places[holder].growth -= gain;
                node.value() = places[holder];
                waiting.insert(std::move(node));
            }
        }
    }
    return order;
}

struct SequenceParameters {
    /// An emptier sheet than this is worth putting last.
    double notably_empty = 0.25;
    /// In a longer order, a pattern mostly moves next to one that shares a part, and stretches are seldom
    /// reversed.
    std::ptrdiff_t long_order = 20;
    double related_chance = 0.8;
    double reversal_in_long = 0.05;
    double reversal_in_short = 0.25;
    /// A shorter order is sometimes changed twice in one step.
    std::size_t short_order = 12;
    double twice_chance = 0.3;
    /// The late acceptance list has one entry for this many steps of each pattern.
    std::size_t steps_per_entry = 60;
    /// The most steps for each pair of patterns, with more than `ample_work` and with less.
    Work ample_work = 100 * work_per_ms;
    Count ample_steps = 400;
    Count few_steps = 40;
    /// The search for the fewest open stacks may take this many times the work of the local search.
    Work beam_share = 20;
};
constexpr SequenceParameters sequencing;

class OrderScorer {
public:
    using Score = std::array<double, 6>;

    OrderScorer(const std::vector<SequencedPattern>& items, const std::vector<int>& dues, bool setups_first)
        : items_{items},
          dues_{dues},
          setups_first_{setups_first},
          emptiest_{std::ranges::max(items, {}, &SequencedPattern::empty).empty} {}

    /// Lower is better, the first most.
    Score operator()(const std::vector<int>& order) {
        const int count = static_cast<int>(order.size());
        last_.assign(dues_.size(), -1);
        change_.assign(count + 1, 0);
        due_ends_.assign(dues_.size() + 2, -1);
        double setups = 0;
        double stock_changes = 0;
        Length fence = -1;
        for (int n = 0; n < count; ++n) {
            const SequencedPattern& item = items_[order[n]];
            for (const int part : item.parts) {
                if (last_[part] < 0) ++change_[n];
                last_[part] = n;
            }
            due_ends_[item.due + 1] = n;
            if (n > 0 && item.stock != items_[order[n - 1]].stock) ++stock_changes;
            if (item.first_fence < 0) continue;
            if (item.first_fence != fence) ++setups;
            fence = item.last_fence;
        }
        for (std::size_t due = 1; due < due_ends_.size(); ++due)
            due_ends_[due] = std::max(due_ends_[due], due_ends_[due - 1]);
        // Parts that are finished while a pattern of an earlier date is still to come.
        double out_of_turn = 0;
        for (std::size_t part = 0; part < last_.size(); ++part) {
            if (last_[part] < 0) continue;
            --change_[last_[part] + 1];
            if (last_[part] < due_ends_[dues_[part]]) ++out_of_turn;
        }
        int open = 0;
        int most = 0;
        double crowding = 0;
        for (const int step : change_) {
            most = std::max(most, open += step);
            crowding += static_cast<double>(open) * open * open;
        }
        const double ends_full =
            emptiest_ > sequencing.notably_empty && items_[order.back()].empty < emptiest_ ? 1 : 0;
        const auto stacks = static_cast<double>(most);
        return setups_first_ ? Score{out_of_turn, setups, stacks, ends_full, stock_changes, crowding}
                             : Score{out_of_turn, stacks, ends_full, stock_changes, setups, crowding};
    }

private:
    const std::vector<SequencedPattern>& items_;
    const std::vector<int>& dues_;
    bool setups_first_;
    double emptiest_;
    std::vector<int> last_;
    std::vector<int> change_;
    /// For each due date, where the patterns of the dates before it end.
    std::vector<int> due_ends_;
};

/// Moves a pattern, or turns a stretch round, among those of one due date.
void disturb_order(std::vector<int>& order, const std::vector<SequencedPattern>& items, Random& random) {
    const auto due_of = [&](int item) { return items[item].due; };
    const auto one = order.begin() + random.below(order.size());
    const auto first = std::ranges::lower_bound(order, due_of(*one), {}, due_of);
    const auto end = std::ranges::upper_bound(order, due_of(*one), {}, due_of);
    auto two = first + random.below(end - first);
    if (end - first > sequencing.long_order && random.chance(sequencing.related_chance)) {
        const int part = items[*one].parts[random.below(items[*one].parts.size())];
        const auto shares = [&](int item) {
            return item != *one && std::ranges::binary_search(items[item].parts, part);
        };
        const auto later = std::find_if(two, end, shares);
        two = later != end ? later : std::find_if(first, two, shares);
    }
    if (random.chance(end - first > sequencing.long_order ? sequencing.reversal_in_long
                                                          : sequencing.reversal_in_short)) {
        std::reverse(std::min(one, two), std::max(one, two) + 1);
    } else if (one < two) {
        std::rotate(one, one + 1, two + 1);
    } else {
        std::rotate(two, one, one + 1);
    }
}

/// Late acceptance hill climbing (Burke and Bykov 2017). The most stacks open seldom changes, so the first
/// half of the search follows the sum of the cubes of the open stacks instead.
void improve_order(std::vector<int>& order, const std::vector<SequencedPattern>& items, OrderScorer& scorer,
                   bool setups_first, Count steps, Work work_per_step, Random& random, Budget& budget) {
    OrderScorer::Score least = scorer(order);
    for (const bool smooth : {true, false}) {
        const auto guide = [&](OrderScorer::Score score) {
            if (smooth) score[setups_first ? 2 : 1] = score.back();
            return score;
        };
        std::vector<int> current = order;
        OrderScorer::Score now = guide(least);
        std::vector<OrderScorer::Score> past(1 + steps / (sequencing.steps_per_entry * order.size()), now);
        for (Count step = 0; step < steps / 2 && !budget.over(); ++step) {
            budget.spend(work_per_step);
            std::vector<int> trial = current;
            disturb_order(trial, items, random);
            if (order.size() < sequencing.short_order && random.chance(sequencing.twice_chance))
                disturb_order(trial, items, random);
            const OrderScorer::Score score = scorer(trial);
            if (score < least) std::tie(least, order) = std::tie(score, trial);
            OrderScorer::Score& then = past[step % past.size()];
            if (guide(score) <= std::max(now, then)) {
                current = std::move(trial);
                now = guide(score);
            }
            then = now;
        }
    }
}

Cutting order_of_one_period(const Job& job, Cutting cutting, bool setups_first, Work work, Random& random,
                            Budget& budget) {
    if (cutting.size() < 2) return cutting;
    const std::vector<int> dues = due_ranks(job);
    std::vector<SequencedPattern> items;
    Work work_per_step = 200 + 4 * std::ssize(dues);
    for (const PlannedPattern& pattern : cutting) {
        SequencedPattern& item = items.emplace_back(
            SequencedPattern{.due = static_cast<int>(dues.size()), .stock = pattern.stock, .empty = 1});
        for (const Share& share : yield_of(pattern.pieces)) {
            item.parts.push_back(share.part);
            item.due = std::min(item.due, dues[share.part]);
            item.empty -=
                share.pieces * extent(job, job.parts[share.part]) / extent(job, job.stock[pattern.stock]);
        }
        work_per_step += 12 + 3 * std::ssize(item.parts);
    }
    // The planner often fills one sheet after another, and then its own order is hard to beat.
    std::vector<int> order(items.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](int item) { return items[item].due; });
    OrderScorer scorer{items, dues, setups_first};
    if (std::vector<int> greedy = greedy_order(items, job.parts.size()); scorer(greedy) < scorer(order))
        order = std::move(greedy);
    PartsOfPatterns parts;
    for (const SequencedPattern& item : items) parts.push_back(item.parts);
    std::vector<int> fewest = fewest_open_stacks(parts, order, 0, sequencing.beam_share * work, budget).order;
    std::ranges::stable_sort(fewest, {}, [&](int item) { return items[item].due; });
    if (scorer(fewest) < scorer(order)) order = std::move(fewest);

    const Count steps = std::min(
        work / work_per_step, (work > sequencing.ample_work ? sequencing.ample_steps : sequencing.few_steps) *
                                  std::ssize(order) * std::ssize(order));
    if (steps > 2 * std::ssize(order)) {
        for (std::size_t n = 0; n < cutting.size() && !budget.over(); ++n) {
            budget.spend(3000 + 600 * std::ssize(cutting[n].pieces));
            const std::vector<Length> fences = fence_settings(cut_sequence(job, cutting[n]));
            if (!fences.empty())
                std::tie(items[n].first_fence, items[n].last_fence) = std::tie(fences.front(), fences.back());
        }
        improve_order(order, items, scorer, setups_first, steps, work_per_step, random, budget);
    }
    Cutting ordered;
    for (const int n : order) ordered.push_back(std::move(cutting[n]));
    return ordered;
}

}  // namespace

Cutting in_cutting_order(const Job& job, const Cutting& cutting, bool setups_first, Work work, Random& random,
                         Budget& budget) {
    const int periods = std::max(1, static_cast<int>(job.periods.size()));
    Cutting ordered;
    for (int period = 0; period < periods; ++period) {
        Cutting own;
        std::ranges::copy_if(cutting, std::back_inserter(own),
                             [&](const PlannedPattern& run) { return run.period == period; });
        std::ranges::move(
            order_of_one_period(job, std::move(own), setups_first, work / periods, random, budget),
            std::back_inserter(ordered));
    }
    const std::optional<int> limit = job.saw.max_open_stacks;
    return limit && most_stacks_open(job, ordered) > std::max(*limit, most_stacks_open(job, cutting))
               ? cutting
               : ordered;
}

}  // namespace cutbridge::planner
