#include "planner/finishing/open_stacks.hpp"

#include <algorithm>
#include <bit>
#include <compare>
#include <cstdint>
#include <iterator>
#include <map>
#include <numeric>
#include <optional>
#include <set>
#include <unordered_set>
#include <utility>

#include "generators/random.hpp"

namespace cutbridge::planner {
namespace {

struct BeamParameters {
    /// With more parts than this, even a narrow beam is slower than local search.
    std::size_t most_stacks = 512;
    std::size_t widest = 1 << 13;
    /// It gives up once it is this many times wider than when it last gained.
    std::size_t patience = 256;
};
constexpr BeamParameters beam;

using Word = std::uint64_t;

/// A state is a set of closed stacks. Closing one takes all its patterns, which open its neighbours.
class StackSearch {
public:
    explicit StackSearch(const PartsOfPatterns& patterns) {
        std::map<int, int> numbers;
        for (int n = 0; n < std::ssize(patterns); ++n) {
            for (const int part : patterns[n]) {
                if (numbers.try_emplace(part, static_cast<int>(numbers.size())).second)
                    holders_.emplace_back();
                holders_[numbers[part]].push_back(n);
            }
        }
        if (stacks() > beam.most_stacks) return;
        words_ = (stacks() + 63) / 64;
        neighbours_.resize(stacks() * words_);
        for (std::size_t stack = 0; stack < stacks(); ++stack) {
            for (const int pattern : holders_[stack]) {
                for (const int part : patterns[pattern])
                    neighbours_[stack * words_ + numbers[part] / 64] |= Word{1} << numbers[part] % 64;
            }
        }
    }

    std::size_t stacks() const { return holders_.size(); }
    /// Whether the last beam held every state.
    bool was_complete() const { return was_complete_; }
    Work work_for(std::size_t width) const {
        return static_cast<Work>(width * stacks() * stacks() * (3 + words_));
    }

    /// An order of the patterns with at most `most` stacks open, if the beam finds one.
    std::optional<std::vector<int>> search(std::size_t width, int most, Budget& budget) {
        was_complete_ = true;
        std::vector<std::vector<Step>> levels{{Step{}}};
        // For each state of the level: the closed stacks, and then the opened ones.
        std::vector<Word> sets(2 * words_);
        for (int closed = 0; closed < static_cast<int>(stacks()); ++closed) {
            std::vector<Step> steps = steps_from(levels.back(), sets, closed, most);
            budget.spend(work_for(levels.back().size()) / static_cast<Work>(stacks()) +
                         10 * std::ssize(steps));
            if (budget.over()) was_complete_ = false;
            if (steps.empty() || budget.over()) return std::nullopt;
            keep_best(steps, width);
            std::vector<Word> next;
            for (const Step& step : steps) {
                const Word* parent = &sets[2 * words_ * step.parent];
                next.insert(next.end(), parent, parent + 2 * words_);
                Word* own = &next[next.size() - 2 * words_];
                own[step.stack / 64] |= Word{1} << step.stack % 64;
                for (std::size_t k = 0; k < words_; ++k)
                    own[words_ + k] |= neighbours_[step.stack * words_ + k];
            }
            sets = std::move(next);
            levels.push_back(std::move(steps));
        }
        return order_from(levels);
    }

private:
    struct Step {
        int opened = 0;
        int most_open = 0;
        /// Of the closed stacks.
        Word hash = 0;
        int parent = 0;
        int stack = 0;
        auto operator<=>(const Step&) const = default;
    };

    std::vector<Step> steps_from(const std::vector<Step>& states, const std::vector<Word>& sets, int closed,
                                 int most) const {
        std::vector<Step> steps;
        for (int parent = 0; parent < std::ssize(states); ++parent) {
            const Step& state = states[parent];
            const Word* own = &sets[2 * words_ * parent];
            const std::size_t first = steps.size();
            for (int stack = 0; stack < static_cast<int>(stacks()); ++stack) {
                if ((own[stack / 64] >> stack % 64 & 1) != 0) continue;
                int opened = state.opened;
                for (std::size_t k = 0; k < words_; ++k)
                    opened += std::popcount(neighbours_[stack * words_ + k] & ~own[words_ + k]);
                if (opened - closed > most) continue;
                // A stack that closes without opening another is best closed now.
                if (opened == state.opened) steps.resize(first);
                steps.push_back({opened, std::max(state.most_open, opened - closed),
                                 state.hash ^ Random{static_cast<Word>(stack)}.next(), parent, stack});
                if (opened == state.opened) break;
            }
        }
        return steps;
    }

    void keep_best(std::vector<Step>& steps, std::size_t width) {
        // A state is reached in a few ways at most.
        if (const std::size_t sorted = 4 * width; steps.size() > sorted) {
            std::nth_element(steps.begin(), steps.begin() + static_cast<std::ptrdiff_t>(sorted), steps.end());
            steps.resize(sorted);
            was_complete_ = false;
        }
        std::ranges::sort(steps);
        std::unordered_set<Word> seen;
        std::erase_if(steps, [&](const Step& step) { return !seen.insert(step.hash).second; });
        was_complete_ &= steps.size() <= width;
        steps.resize(std::min(steps.size(), width));
    }

    std::vector<int> order_from(const std::vector<std::vector<Step>>& levels) const {
        std::vector<int> closing;
        for (int level = static_cast<int>(stacks()), state = 0; level > 0;
             state = levels[level--][state].parent)
            closing.push_back(levels[level][state].stack);
        std::vector<int> order;
        std::set<int> taken;
        std::ranges::reverse(closing);
        for (const int stack : closing)
            std::ranges::copy_if(holders_[stack], std::back_inserter(order),
                                 [&](int pattern) { return taken.insert(pattern).second; });
        return order;
    }

    /// For each stack, its patterns, and as bits the stacks that share one with it.
    std::vector<std::vector<int>> holders_;
    std::vector<Word> neighbours_;
    std::size_t words_ = 0;
    bool was_complete_ = false;
};

}  // namespace

int most_open_in(const PartsOfPatterns& patterns, std::span<const int> order) {
    std::map<int, std::pair<std::size_t, std::size_t>> spans;
    for (std::size_t n = 0; n < order.size(); ++n) {
        for (const int part : patterns[order[n]]) spans.try_emplace(part, n, n).first->second.second = n;
    }
    std::vector<int> change(order.size() + 1);
    for (const auto& [part, span] : spans) {
        ++change[span.first];
        --change[span.second + 1];
    }
    std::partial_sum(change.begin(), change.end(), change.begin());
    return std::ranges::max(change);
}

StackOrder fewest_open_stacks(const PartsOfPatterns& patterns, std::vector<int> start, int enough, Work work,
                              Budget& budget) {
    StackOrder best{.most_open = most_open_in(patterns, start)};
    best.order = std::move(start);
    if (best.most_open <= enough) return best;
    StackSearch search{patterns};
    Budget allowed = budget.part(work);
    std::size_t last_gain = 1;
    for (std::size_t width = 1; search.stacks() <= beam.most_stacks &&
                                width <= std::min(beam.widest, beam.patience * last_gain) &&
                                search.work_for(width) <= allowed.work_left() && !allowed.over();) {
        if (auto order = search.search(width, best.most_open - 1, allowed)) {
            best = {*order, most_open_in(patterns, *order)};
            last_gain = width;
            if (best.most_open <= enough) break;
        } else if (search.was_complete()) {
            best.is_optimal = true;
            break;
        } else {
            width *= 2;
        }
    }
    return best;
}

}  // namespace cutbridge::planner
