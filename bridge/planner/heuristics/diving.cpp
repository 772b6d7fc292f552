#include "planner/heuristics/diving.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <span>
#include <utility>
#include <vector>

#include "planner/columns/pricing.hpp"

namespace cutbridge::planner {
namespace {

struct DiveParameters {
    /// A random style's limits.
    int most_discrepancies = 2;
    double most_noise = 0.5;
    int most_copies_left_free = 2;
    double stock_first = 0.7;
    int most_dead_ends = 25;
    Work random_work = 30 * work_per_ms;
    /// The chance of a reserve in the model's rows, and its range in sheets.
    double reserve_chance = 0.8;
    double least_reserve = 0.05;
    double most_reserve = 8;
    /// While there is no plan, the dives from the root hold these reserves in turn.
    std::array<double, 6> reserves_without_plan{3, 8, 1, 24, 0, 100};
    /// From the root, a dive may take this multiple of all the work so far.
    double first_share = 2;
    double later_share = 0.125;
    Work first_work = 100 * work_per_ms;
    /// On a covering formulation, even a relaxation that is under way ends at this multiple of the dive's
    /// work.
    Work overrun = 4;
    /// After so many branches on aggregates, a dive only fixes columns.
    int most_branches = 200;
    /// An LP of more rows is slow to solve, so each step fixes one column for so many fractional ones.
    int rows_for_single_steps = 400;
    std::size_t fractional_per_fixed = 12;
    /// Columns are kept until the pool has this many: for the integer program, and for sifting.
    int largest_pool = 20'000;
    int largest_sifted_pool = 2000;
};
constexpr DiveParameters diving;

class Diver {
public:
    Diver(SearchContext& search, const DiveStyle& style)
        : search_{search},
          style_{style},
          end_{search.budget.spent() + style.work},
          budget_{search.budget.part(search.formulation.is_covering ? diving.overrun * style.work
                                                                    : search.budget.work_left())} {}

    /// `round_down` is true until the bulk of the plan has been fixed.
    void explore(RestrictedMaster node, int discrepancies, bool round_down) {
        const std::size_t tabu_before = tabu_.size();
        while (goes_on() && node.relax(Effort::quick, budget_)) {
            if (branch(node, false, discrepancies, round_down)) continue;
            const std::vector<ColumnUse> uses = node.solution();
            keep_in_pool(uses);
            if (std::ranges::all_of(uses, is_whole, &ColumnUse::amount)) {
                finish(node, uses);
                break;
            }
            if (std::exchange(round_down, false)) {
                const bool had_reserve = style_.reserve > 0 && !style_.holds_reserve && node.reserve(0);
                if (fix_bulk(node, uses) || had_reserve) continue;
            }
            if (style_.stock_first && branch(node, true, discrepancies, false)) continue;
            const std::vector<ColumnUse> choices = ranked(uses);
            if (choices.empty()) break;
            if (node.rows() > diving.rows_for_single_steps) {
                fix_several(node, choices);
                continue;
            }
            // The first choice goes on with all discrepancies; the later ones go on here with fewer.
            std::size_t n = 0;
            for (; discrepancies > 0 && goes_on() && n + 1 < choices.size(); ++n, --discrepancies) {
                RestrictedMaster child = node;
                fix_up(child, choices[n]);
                explore(std::move(child), discrepancies, false);
                tabu_.push_back(choices[n].column);
            }
            fix_up(node, choices[n]);
        }
        tabu_.resize(tabu_before);
        if (++dead_ends_ >= style_.dead_ends) end_ = 0;
    }

    Offered found;

private:
    /// Pricing several materials takes long, and a dive that is cut short gives nothing. So outside covering
    /// formulations, the first descent is finished.
    bool goes_on() const {
        return search_.budget.spent() < end_ || (dead_ends_ == 0 && !search_.formulation.is_covering);
    }

    static void fix_up(RestrictedMaster& node, const ColumnUse& use) {
        node.fix(use.column, node.most_copies(*use.column, static_cast<Count>(std::ceil(use.amount))));
    }

    /// The first choice, and some of the next that are over a half and need no piece that is used up.
    static void fix_several(RestrictedMaster& node, std::span<const ColumnUse> choices) {
        fix_up(node, choices[0]);
        for (const ColumnUse& use : choices.subspan(1, choices.size() / diving.fractional_per_fixed)) {
            const auto copies = static_cast<Count>(std::ceil(use.amount));
            const auto is_left = [&](const Share& share) {
                return share.pieces * copies <= node.left()[share.part];
            };
            if (static_cast<double>(copies) - use.amount < 0.5 &&
                std::ranges::all_of(use.column->yield, is_left))
                fix_up(node, use);
        }
    }

    void keep_in_pool(const std::vector<ColumnUse>& uses) {
        const int most = sifts_pool(search_)               ? diving.largest_sifted_pool
                         : search_.formulation.is_covering ? 0
                                                           : diving.largest_pool;
        if (search_.pool.size() >= most) return;
        for (const ColumnUse& use : uses) {
            if (!search_.pool.find(use.column->stock, use.column->yield)) search_.pool.add(*use.column);
        }
        search_.budget.spend(500 * std::ssize(uses));
    }

    void finish(RestrictedMaster& node, const std::vector<ColumnUse>& uses) {
        for (const ColumnUse& use : uses) {
            if (use.amount > 0.5) node.fix(use.column, std::llround(use.amount));
        }
        Offered offered = search_.offer(node.fixed());
        if (!offered.plan) return;
        if (!offered.is_best && offered.objective > search_.target()) end_ = 0;
        found = std::move(offered);
    }

    bool fix_bulk(RestrictedMaster& node, const std::vector<ColumnUse>& uses) const {
        bool any = false;
        for (const ColumnUse& use : uses) {
            const Count copies = static_cast<Count>(use.amount + tolerance.whole) - style_.copies_left_free;
            if (copies > 0) node.fix(use.column, copies);
            any |= copies > 0;
        }
        return any;
    }

    /// Splits on an aggregate, if one is fractional. It explores one side and leaves `node` as the other.
    bool branch(RestrictedMaster& node, bool with_counts, int discrepancies, bool round_down) {
        const auto split = node.fractional_aggregate(with_counts);
        if (!split || ++branches_ > diving.most_branches) return false;
        const double below = std::floor(split->value);
        RestrictedMaster first = node;
        RestrictedMaster* up = &first;
        RestrictedMaster* down = &node;
        if (!search_.random.chance(split->value - below)) std::swap(up, down);
        up->narrow(split->aggregate, below + 1, infinity);
        down->narrow(split->aggregate, -infinity, below);
        explore(std::move(first), discrepancies, round_down);
        return true;
    }

    /// The fractional columns, those nearest to their next whole number first.
    std::vector<ColumnUse> ranked(const std::vector<ColumnUse>& uses) {
        std::vector<std::pair<double, std::size_t>> order;
        for (std::size_t n = 0; n < uses.size(); ++n) {
            const Column& column = *uses[n].column;
            const auto is_same = [&](const ColumnPtr& other) {
                return other->supply == column.supply && other->yield == column.yield;
            };
            if (is_whole(uses[n].amount) || std::ranges::any_of(tabu_, is_same)) continue;
            order.emplace_back(
                std::ceil(uses[n].amount) - uses[n].amount + style_.noise * search_.random.fraction(), n);
        }
        std::ranges::sort(order);
        std::vector<ColumnUse> best;
        best.reserve(order.size());
        for (const auto& [distance, n] : order) best.push_back(uses[n]);
        return best;
    }

    SearchContext& search_;
    const DiveStyle& style_;
    Work end_;
    Budget budget_;
    int branches_ = 0;
    int dead_ends_ = 0;
    /// The columns that this path has passed over.
    std::vector<ColumnPtr> tabu_;
};

}  // namespace

DiveStyle random_style(SearchContext& search) {
    Random& random = search.random;
    DiveStyle style{.discrepancies = std::max(0, random.between(-1, diving.most_discrepancies)),
                    .noise = diving.most_noise * random.fraction(),
                    .copies_left_free = random.between(-1, diving.most_copies_left_free),
                    .stock_first = random.chance(diving.stock_first),
                    .dead_ends = random.between(1, diving.most_dead_ends),
                    .work = diving.random_work};
    if (!search.formulation.program.rows.empty() && random.chance(diving.reserve_chance)) {
        style.reserve =
            diving.least_reserve * std::pow(diving.most_reserve / diving.least_reserve, random.fraction());
        style.copies_left_free = std::max(0, style.copies_left_free);
        style.stock_first = false;
        style.holds_reserve = random.chance(0.5);
    }
    return style;
}

Offered dive(SearchContext& search, RestrictedMaster node, const DiveStyle& style) {
    Diver diver{search, style};
    if (style.reserve > 0) node.reserve(style.reserve);
    diver.explore(std::move(node), style.discrepancies, style.copies_left_free >= 0);
    return std::move(diver.found);
}

bool Diving::step() {
    const bool is_first = steps_++ == 0;
    DiveStyle style =
        is_first ? DiveStyle{.copies_left_free = rounds_down_first_ ? 0 : -1, .work = diving.first_work}
                 : random_style(search_);
    if (!search_.incumbent.cutting && !search_.formulation.program.rows.empty()) {
        const auto& reserves = diving.reserves_without_plan;
        style = {.noise = style.noise,
                 .work = style.work,
                 .reserve = reserves[(steps_ - 1) % reserves.size()],
                 .holds_reserve = true};
    }
    const double share = is_first ? diving.first_share : diving.later_share;
    style.work = std::max(style.work, static_cast<Work>(share * static_cast<double>(search_.budget.spent())));
    dive(search_, root(), style);
    return true;
}

}  // namespace cutbridge::planner
