#include "planner/branching/bar_reduction.hpp"

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <utility>

#include "generators/knapsack/subset_sums.hpp"
#include "planner/branching/ryan_foster.hpp"
#include "planner/formulation/compile.hpp"
#include "planner/heuristics/covering.hpp"
#include "planner/portfolio/solve.hpp"

namespace cutbridge::planner {
namespace {

struct ReductionParameters {
    /// The longest bar, in cells, and the most pieces.
    Length longest_bar = 200'000;
    Count most_pieces = 5000;
    /// With more waste than this share of one bar, other completions are nearly always there.
    double most_waste = 0.01;
    /// It is of use if it fixes at least this share of the bars.
    double least_fixed = 0.2;
};
constexpr ReductionParameters reducing;

}  // namespace

bool BarReduction::supports(const SearchContext& search) {
    return search.pieces <= reducing.most_pieces && is_bin_packing(search) &&
           search.pricer.blank(0).blank.length <= reducing.longest_bar;
}

std::vector<int> BarReduction::only_completion(int part) const {
    const Length room = search_.pricer.blank(0).blank.length - length_of(part);
    const auto has_pieces = [&](int other, Count wanted) {
        return left_[other] - (other == part ? 1 : 0) >= wanted;
    };
    const auto single =
        std::ranges::lower_bound(order_, room, {}, [&](int other) { return length_of(other); });
    if (single != order_.end() && length_of(*single) == room && has_pieces(*single, 1)) return {*single};

    std::vector<int> pair;
    for (std::ptrdiff_t low = 0, high = single - order_.begin() - 1; low <= high;) {
        const Length sum = length_of(order_[low]) + length_of(order_[high]);
        if (sum == room && has_pieces(order_[low], low == high ? 2 : 1) && has_pieces(order_[high], 1)) {
            if (!pair.empty()) return {};
            pair = {order_[low], order_[high]};
        }
        sum < room ? ++low : --high;
    }
    return pair;
}

bool BarReduction::has_other_completion(int part, std::span<const int> completion, Length waste) {
    // One piece can take the place of any others that fit beside the part.
    if (completion.size() == 1) return false;
    const Length room = search_.pricer.blank(0).blank.length - length_of(part);
    if (room <= waste) return true;
    std::vector<std::uint64_t> sums(room / 64 + 1);
    sums[0] = 1;
    const auto reaches_end = [&] {
        for (Length sum = room - waste; sum <= room; ++sum) {
            if (has_sum(sums.data(), sum)) return true;
        }
        return false;
    };
    for (const int other : order_) {
        if (length_of(other) > room) break;
        if (std::ranges::count(completion, other) > 0) continue;
        for (Count n = std::min(left_[other] - (other == part ? 1 : 0), room / length_of(other)); n > 0;
             --n) {
            add_to_sums(sums.data(), sums.data(), std::ssize(sums), length_of(other));
            search_.budget.spend(20 + std::ssize(sums) + waste);
        }
        if (reaches_end()) return true;
    }
    return false;
}

void BarReduction::reduce(Length waste) {
    const StockBlank& stock = search_.pricer.blank(0);
    for (bool fixed_any = true; fixed_any && !search_.budget.over();) {
        fixed_any = false;
        for (const int part : std::vector<int>{order_.rbegin(), order_.rend()}) {
            if (left_[part] == 0) continue;
            search_.budget.spend(50 + 2 * std::ssize(order_));
            std::vector<int> parts = only_completion(part);
            if (parts.empty() || has_other_completion(part, parts, waste)) continue;
            parts.insert(parts.begin(), part);
            Layout bar;
            Length x = 0;
            for (const int member : parts) {
                bar.push_back({member, std::exchange(x, x + length_of(member))});
                if (--left_[member] == 0) std::erase(order_, member);
            }
            fixed_.push_back({{0, stock.to_job(std::move(bar)), {"reduction"}}, 1});
            fixed_any = true;
        }
    }
}

bool BarReduction::step() {
    const double cost = search_.purchases[0].cost;
    if (steps_ == 0) {
        left_ = search_.demand;
        order_.resize(left_.size());
        std::iota(order_.begin(), order_.end(), 0);
        std::ranges::sort(order_, {}, [&](int part) { return length_of(part); });
        const Length bar = search_.pricer.blank(0).blank.length;
        Length total = 0;
        for (const int part : order_) total += left_[part] * length_of(part);
        bars_ = (total + bar - 1) / bar;
        const Length waste = bars_ * bar - total;
        if (static_cast<double>(waste) > reducing.most_waste * static_cast<double>(bar)) return false;
        reduce(waste);
        if (static_cast<double>(fixed_.size()) < reducing.least_fixed * static_cast<double>(bars_))
            return false;
    }
    Budget budget = search_.budget.part(work_for_round(search_, steps_++));
    Job rest = covering_job(search_.formulation, left_);
    rest.stock[0].available.reset();
    SearchResult found =
        solve_nested(formulation_of(rest), {.threads = 1, .seed = search_.random.next()}, budget);
    if (found.cutting) {
        found.cutting->insert(found.cutting->end(), fixed_.begin(), fixed_.end());
        search_.offer(*found.cutting);
    }
    if (is_lower(cost * static_cast<double>(bars_ - std::ssize(fixed_)), found.bound))
        search_.raise_bound(cost * static_cast<double>(bars_ + 1));
    return !found.is_proven;
}

}  // namespace cutbridge::planner
