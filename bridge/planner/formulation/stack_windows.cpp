#include "planner/formulation/stack_windows.hpp"

#include <algorithm>
#include <limits>
#include <memory>
#include <numeric>
#include <set>
#include <utility>

#include "planner/finishing/open_stacks.hpp"
#include "planner/formulation/expansion.hpp"

namespace cutbridge::planner {
namespace {

struct WindowParameters {
    /// With more parts the pairs are too many to list, and the windows are only a test.
    int most_parts_for_conflicts = 400;
    Work ordering_work = 2 * work_per_ms;
};
constexpr WindowParameters windowing;

int stack_of(const Formulation& formulation, int part) {
    return formulation.expansion ? formulation.expansion->original_part(part) : part;
}

std::size_t stacks_of(const Formulation& formulation) {
    return formulation.expansion ? formulation.expansion->original().parts.size()
                                 : formulation.job.parts.size();
}

}  // namespace

StackWindows::StackWindows(const Formulation& formulation, const Cutting& cutting)
    : formulation_{formulation}, windows_(stacks_of(formulation)) {
    // A part that the plan does not make gets a window of its own after the last pattern.
    for (int next = static_cast<int>(cutting.size()); Window & window : windows_) window = {next++, -1};
    for (int n = 0; n < std::ssize(cutting); ++n) {
        for (const Piece& piece : cutting[n].pieces) {
            Window& window = windows_[stack_of(formulation, piece.part)];
            window = {std::min(window.first, n), n};
        }
    }
    for (Window& window : windows_) window.last = std::max(window.first, window.last);
}

StackWindows::StackWindows(const Formulation& formulation, std::span<const int> opening,
                           std::span<const int> closing)
    : formulation_{formulation}, windows_(opening.size()) {
    std::vector<int> rank(closing.size());
    for (int n = 0; n < std::ssize(closing); ++n) rank[closing[n]] = n;
    std::set<int> open;
    for (int now = 0; now < std::ssize(opening); ++now) {
        if (std::ssize(open) == formulation.job.saw.max_open_stacks)
            windows_[closing[open.extract(open.begin()).value()]].last = now - 1;
        open.insert(rank[opening[now]]);
        windows_[opening[now]] = {now, static_cast<int>(opening.size())};
    }
}

std::vector<int> StackWindows::sorted_by(int Window::*end) const {
    std::vector<int> stacks(windows_.size());
    std::iota(stacks.begin(), stacks.end(), 0);
    std::ranges::stable_sort(stacks, {}, [&](int stack) { return windows_[stack].*end; });
    return stacks;
}

std::vector<int> StackWindows::opening() const {
    return sorted_by(&Window::first);
}

std::vector<int> StackWindows::closing() const {
    return sorted_by(&Window::last);
}

Formulation StackWindows::restricted() const {
    Formulation formulation = formulation_;
    formulation.job.saw.max_open_stacks.reset();
    auto windows = std::make_shared<std::vector<Window>>();
    for (int part = 0; part < formulation.parts(); ++part)
        windows->push_back(windows_[stack_of(formulation, part)]);
    const auto all_meet = [windows](const Yield& yield) {
        Window common{0, std::numeric_limits<int>::max()};
        for (const Share& share : yield)
            common = {std::max(common.first, (*windows)[share.part].first),
                      std::min(common.last, (*windows)[share.part].last)};
        return common.first <= common.last;
    };
    const bool lists_pairs = formulation.parts() <= windowing.most_parts_for_conflicts;
    std::vector<std::pair<int, int>> conflicts;
    for (int one = 0; lists_pairs && one < formulation.parts(); ++one) {
        for (int other = one + 1; other < formulation.parts(); ++other) {
            if (!all_meet({{one, 1}, {other, 1}})) conflicts.emplace_back(one, other);
        }
    }
    for (PatternLimits& limits : formulation.limits) {
        limits.conflicts.insert(limits.conflicts.end(), conflicts.begin(), conflicts.end());
        limits.sort();
        if (!lists_pairs) limits.tests.push_back({all_meet, true});
    }
    return formulation;
}

void StackWindows::sort(Cutting& cutting) const {
    std::ranges::stable_sort(cutting, {}, [&](const Pattern& pattern) {
        int first = 0;
        for (const Piece& piece : pattern.pieces)
            first = std::max(first, windows_[stack_of(formulation_, piece.part)].first);
        return first;
    });
}

bool order_within_stack_limit(const Formulation& formulation, Cutting& cutting, Budget& budget) {
    const int limit = formulation.job.saw.max_open_stacks.value();
    PartsOfPatterns patterns(cutting.size());
    for (std::size_t n = 0; n < cutting.size(); ++n) {
        for (const Share& share : yield_of(cutting[n].pieces))
            patterns[n].push_back(stack_of(formulation, share.part));
        budget.spend(500 * std::ssize(patterns[n]));
    }
    std::vector<int> order(cutting.size());
    std::iota(order.begin(), order.end(), 0);
    order = fewest_open_stacks(patterns, std::move(order), limit, windowing.ordering_work, budget).order;
    if (formulation.expansion)
        std::ranges::stable_sort(order, {},
                                 [&](int n) { return formulation.expansion->period_of(cutting[n].stock); });
    Cutting ordered;
    for (const int n : order) ordered.push_back(std::move(cutting[n]));
    cutting = std::move(ordered);
    return most_open_in(patterns, order) <= limit;
}

}  // namespace cutbridge::planner
