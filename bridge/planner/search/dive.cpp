#include "planner/search/dive.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace cutbridge {
namespace {

constexpr double whole_tolerance = 2e-4;

bool is_whole_amount(double amount) {
    return std::abs(amount - std::round(amount)) < whole_tolerance;
}

class Diver {
public:
    Diver(Search& search, const DiveStyle& style)
        : search_{search}, style_{style}, end_{search.budget.spent() + style.work} {}

    /// `round_down` is true until the bulk of the plan has been fixed.
    void explore(Residual node, int discrepancies, bool round_down) {
        const std::size_t passed_before = passed_over_.size();
        while (search_.budget.spent() < end_ && node.relax(Effort::quick)) {
            const std::vector<ColumnUse> uses = node.solution();
            if (std::ranges::all_of(uses, is_whole_amount, &ColumnUse::amount)) {
                finish(node, uses);
                break;
            }
            if (std::exchange(round_down, false) && fix_bulk(node, uses)) continue;
            if (style_.stock_first && branch_on_stock(node, discrepancies)) continue;

            // The first choice goes on with all discrepancies; the later ones go on here with fewer.
            const std::vector<ColumnUse> choices = ranked(uses, discrepancies + 1);
            if (choices.empty()) break;
            for (std::size_t n = 0; n + 1 < choices.size(); ++n, --discrepancies) {
                Residual child = node;
                fix_up(child, choices[n]);
                explore(std::move(child), discrepancies, false);
                passed_over_.push_back(choices[n].column);
            }
            fix_up(node, choices.back());
        }
        passed_over_.resize(passed_before);
        if (++dead_ends_ >= style_.dead_ends) end_ = 0;
    }

    std::optional<Cutting> found;

private:
    static void fix_up(Residual& node, const ColumnUse& use) {
        node.fix(use.column, static_cast<Count>(std::ceil(use.amount)));
    }

    void finish(Residual& node, const std::vector<ColumnUse>& uses) {
        for (const ColumnUse& use : uses) {
            if (use.amount > 0.5) node.fix(use.column, std::llround(use.amount));
        }
        found = node.fixed();
        if (!search_.offer(*found, "dive") && cost_of(search_.job, *found) > search_.target()) end_ = 0;
    }

    bool fix_bulk(Residual& node, const std::vector<ColumnUse>& uses) const {
        bool any = false;
        for (const ColumnUse& use : uses) {
            const Count copies = static_cast<Count>(use.amount + whole_tolerance) - style_.copies_left_free;
            if (copies > 0) node.fix(use.column, copies);
            any |= copies > 0;
        }
        return any;
    }

    /// Explores one side and leaves `node` as the other.
    bool branch_on_stock(Residual& node, int discrepancies) {
        const auto split = fractional_tally(node);
        if (!split || ++stock_branches_ > 200) return false;
        const auto [tally, value] = *split;
        const auto below = static_cast<Count>(value);
        Residual first = node;
        Residual* up = &first;
        Residual* down = &node;
        if (!search_.random.chance(value - std::floor(value))) std::swap(up, down);
        up->narrow(tally, below + 1, search_.pieces);
        down->narrow(tally, 0, below);
        explore(std::move(first), discrepancies, false);
        return true;
    }

    /// The fractional patterns that are nearest to their next whole number.
    std::vector<ColumnUse> ranked(const std::vector<ColumnUse>& uses, int wanted) {
        std::vector<std::pair<double, std::size_t>> order;
        for (std::size_t n = 0; n < uses.size(); ++n) {
            const Column& column = *uses[n].column;
            const auto is_same = [&](const ColumnPtr& other) {
                return other->supply == column.supply && other->yield == column.yield;
            };
            if (is_whole_amount(uses[n].amount) || std::ranges::any_of(passed_over_, is_same)) continue;
            order.emplace_back(
                std::ceil(uses[n].amount) - uses[n].amount + style_.noise * search_.random.fraction(), n);
        }
        std::ranges::sort(order);
        std::vector<ColumnUse> best;
        for (std::size_t n = 0; n < order.size() && std::ssize(best) < wanted; ++n)
            best.push_back(uses[order[n].second]);
        return best;
    }

    Search& search_;
    const DiveStyle& style_;
    Work end_;
    int stock_branches_ = 0;
    int dead_ends_ = 0;
    std::vector<ColumnPtr> passed_over_;
};

}  // namespace

DiveStyle random_style(Random& random) {
    return {.discrepancies = std::max(0, random.between(-1, 2)),
            .noise = 0.5 * random.fraction(),
            .copies_left_free = random.between(-1, 2),
            .stock_first = random.chance(0.7),
            .dead_ends = random.between(1, 25),
            .work = 30 * work_per_ms};
}

std::optional<Cutting> dive(Search& search, Residual node, const DiveStyle& style) {
    Diver diver{search, style};
    diver.explore(std::move(node), style.discrepancies, style.copies_left_free >= 0);
    return std::move(diver.found);
}

std::optional<std::pair<int, double>> fractional_tally(const Residual& node) {
    const std::vector<double> values = node.tally_values();
    for (int tally = 0; tally < std::ssize(values); ++tally) {
        // The amounts that make up a tally each carry a little of the LP's perturbation.
        if (std::abs(values[tally] - std::round(values[tally])) > 5 * whole_tolerance)
            return std::pair{tally, values[tally]};
    }
    return std::nullopt;
}

}  // namespace cutbridge
