#include "planner/preferences/sequence.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <set>
#include <tuple>

#include "plan/cuts.hpp"

namespace cutbridge::preferences {
namespace {

/// What the order of cutting needs to know of a pattern.
struct Stint {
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
std::vector<int> greedy_order(const std::vector<Stint>& stints, std::size_t parts) {
    std::vector<std::vector<int>> makers(parts);
    for (int n = 0; n < std::ssize(stints); ++n) {
        for (const int part : stints[n].parts) makers[part].push_back(n);
    }
    std::vector<std::size_t> to_come(parts);
    for (std::size_t part = 0; part < parts; ++part) to_come[part] = makers[part].size();

    struct Place {
        int due;
        bool starts_afresh;
        int growth;
        int stock;
        double empty;
        int stint;
        auto operator<=>(const Place&) const = default;
    };
    std::vector<Place> places;
    for (int n = 0; n < std::ssize(stints); ++n) {
        const auto opens =
            std::ranges::count_if(stints[n].parts, [&](int part) { return to_come[part] > 1; });
        places.push_back({stints[n].due, true, static_cast<int>(opens), stints[n].stock, stints[n].empty, n});
    }
    std::set<Place> waiting(places.begin(), places.end());
    std::vector<int> order;
    while (!waiting.empty()) {
        order.push_back(waiting.extract(waiting.begin()).value().stint);
        for (const int part : stints[order.back()].parts) {
            const int gain = (to_come[part] == makers[part].size() ? 1 : 0) + (to_come[part] == 2 ? 1 : 0);
            --to_come[part];
            if (gain == 0) continue;
            for (const int maker : makers[part]) {
                auto node = waiting.extract(places[maker]);
                if (!node) continue;
                places[maker].starts_afresh = false;
                places[maker].growth -= gain;
                node.value() = places[maker];
                waiting.insert(std::move(node));
            }
        }
    }
    return order;
}

/// An emptier sheet than this is worth putting last.
constexpr double notably_empty = 0.25;

class OrderJudge {
public:
    using Faults = std::array<double, 6>;

    OrderJudge(const std::vector<Stint>& stints, const std::vector<int>& dues, bool setups_first)
        : stints_{stints},
          dues_{dues},
          setups_first_{setups_first},
          emptiest_{std::ranges::max(stints, {}, &Stint::empty).empty} {}

    /// Lower is better, the first most.
    Faults operator()(const std::vector<int>& order) {
        const int count = static_cast<int>(order.size());
        last_.assign(dues_.size(), -1);
        change_.assign(count + 1, 0);
        due_ends_.assign(dues_.size() + 2, -1);
        double setups = 0;
        double stock_changes = 0;
        Length fence = -1;
        for (int n = 0; n < count; ++n) {
            const Stint& stint = stints_[order[n]];
            for (const int part : stint.parts) {
                if (last_[part] < 0) ++change_[n];
                last_[part] = n;
            }
            due_ends_[stint.due + 1] = n;
            if (n > 0 && stint.stock != stints_[order[n - 1]].stock) ++stock_changes;
            if (stint.first_fence < 0) continue;
            if (stint.first_fence != fence) ++setups;
            fence = stint.last_fence;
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
        const double ends_full = emptiest_ > notably_empty && stints_[order.back()].empty < emptiest_ ? 1 : 0;
        const auto stacks = static_cast<double>(most);
        return setups_first_ ? Faults{out_of_turn, setups, stacks, ends_full, stock_changes, crowding}
                             : Faults{out_of_turn, stacks, ends_full, stock_changes, setups, crowding};
    }

private:
    const std::vector<Stint>& stints_;
    const std::vector<int>& dues_;
    bool setups_first_;
    double emptiest_;
    std::vector<int> last_;
    std::vector<int> change_;
    /// For each due date, where the patterns of the dates before it end.
    std::vector<int> due_ends_;
};

/// Moves a pattern, or turns a stretch round, among those of one due date.
void disturb_order(std::vector<int>& order, const std::vector<Stint>& stints, Random& random) {
    const auto due_of = [&](int stint) { return stints[stint].due; };
    const auto one = order.begin() + random.below(order.size());
    const auto first = std::ranges::lower_bound(order, due_of(*one), {}, due_of);
    const auto end = std::ranges::upper_bound(order, due_of(*one), {}, due_of);
    auto two = first + random.below(end - first);
    if (end - first > 20 && random.chance(0.8)) {
        // In a long order, a place by chance is no use: go on to a pattern that shares a part.
        const int part = stints[*one].parts[random.below(stints[*one].parts.size())];
        const auto shares = [&](int stint) {
            return stint != *one && std::ranges::binary_search(stints[stint].parts, part);
        };
        const auto later = std::find_if(two, end, shares);
        two = later != end ? later : std::find_if(first, two, shares);
    }
    if (random.chance(end - first > 20 ? 0.05 : 0.25)) {
        std::reverse(std::min(one, two), std::max(one, two) + 1);
    } else if (one < two) {
        std::rotate(one, one + 1, two + 1);
    } else {
        std::rotate(two, one, one + 1);
    }
}

/// Late acceptance hill climbing. The most stacks open changes by rare steps, so the first half of the
/// search follows the crowding instead, which is its smooth likeness.
void improve_order(std::vector<int>& order, const std::vector<Stint>& stints, OrderJudge& judge,
                   bool setups_first, Count steps, Work work_per_step, Random& random, Budget& budget) {
    OrderJudge::Faults least = judge(order);
    for (const bool smooth : {true, false}) {
        const auto guide = [&](OrderJudge::Faults faults) {
            if (smooth) faults[setups_first ? 2 : 1] = faults.back();
            return faults;
        };
        std::vector<int> current = order;
        OrderJudge::Faults now = guide(least);
        std::vector<OrderJudge::Faults> past(1 + steps / (60 * order.size()), now);
        for (Count step = 0; step < steps / 2 && !budget.over(); ++step) {
            budget.spend(work_per_step);
            std::vector<int> trial = current;
            disturb_order(trial, stints, random);
            if (order.size() < 12 && random.chance(0.3)) disturb_order(trial, stints, random);
            const OrderJudge::Faults faults = judge(trial);
            if (faults < least) std::tie(least, order) = std::tie(faults, trial);
            OrderJudge::Faults& then = past[step % past.size()];
            if (guide(faults) <= std::max(now, then)) {
                current = std::move(trial);
                now = guide(faults);
            }
            then = now;
        }
    }
}

}  // namespace

Cutting in_cutting_order(const Job& job, Cutting cutting, bool setups_first, Work work, Random& random,
                         Budget& budget) {
    if (cutting.size() < 2) return cutting;
    const std::vector<int> dues = due_ranks(job);
    std::vector<Stint> stints;
    Work work_per_step = 200 + 4 * std::ssize(dues);
    for (const PlannedPattern& pattern : cutting) {
        Stint& stint = stints.emplace_back(
            Stint{.due = static_cast<int>(dues.size()), .stock = pattern.stock, .empty = 1});
        for (const Share& share : yield_of(pattern.pieces)) {
            stint.parts.push_back(share.part);
            stint.due = std::min(stint.due, dues[share.part]);
            stint.empty -=
                share.pieces * extent(job, job.parts[share.part]) / extent(job, job.stock[pattern.stock]);
        }
        work_per_step += 12 + 3 * std::ssize(stint.parts);
    }
    // The planner often fills one sheet after another, and then its own order is hard to beat.
    std::vector<int> order(stints.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](int stint) { return stints[stint].due; });
    OrderJudge judge{stints, dues, setups_first};
    if (std::vector<int> greedy = greedy_order(stints, job.parts.size()); judge(greedy) < judge(order))
        order = std::move(greedy);

    const Count steps = std::min(
        work / work_per_step, (work > 100 * work_per_ms ? 400 : 40) * std::ssize(order) * std::ssize(order));
    if (steps > 2 * std::ssize(order)) {
        for (std::size_t n = 0; n < cutting.size() && !budget.over(); ++n) {
            budget.spend(3000 + 600 * std::ssize(cutting[n].pieces));
            const std::vector<Length> fences = fence_settings(cut_sequence(job, cutting[n]));
            if (!fences.empty())
                std::tie(stints[n].first_fence, stints[n].last_fence) =
                    std::tie(fences.front(), fences.back());
        }
        improve_order(order, stints, judge, setups_first, steps, work_per_step, random, budget);
    }
    Cutting ordered;
    for (const int n : order) ordered.push_back(std::move(cutting[n]));
    return ordered;
}

}  // namespace cutbridge::preferences
