#include "planner/heuristics/round_down.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <set>
#include <utility>

#include "generators/layouts.hpp"

namespace cutbridge::planner {
namespace {

/// The first place from `x` on where a piece is clear of the bar's defects.
Length clear_of_defects(const Stock& bar, Length x, Length length) {
    for (bool moved = true; moved;) {
        moved = false;
        for (const Box& defect : bar.defects) {
            if (x >= defect.x + defect.length || x + length <= defect.x) continue;
            x = defect.x + defect.length;
            moved = true;
        }
    }
    return x;
}

}  // namespace

Layout fill_out_bar(const Job& job, int stock, std::span<const Count> needed) {
    const Stock& bar = job.stock[stock];
    std::vector<int> parts;
    for (int i = 0; i < std::ssize(needed); ++i) {
        if (needed[i] > 0 && suits(job.parts[i], bar)) parts.push_back(i);
    }
    std::ranges::stable_sort(parts, std::greater{}, [&](int i) {
        return static_cast<double>(needed[i]) / static_cast<double>(job.parts[i].length);
    });
    Layout layout;
    std::set<Length> lengths;
    const Box usable = usable_area(job, bar);
    Length free_from = usable.x;
    for (const int i : parts) {
        const Part& part = job.parts[i];
        if (!lengths.contains(part.length) && job.saw.max_lengths_per_strip == std::ssize(lengths)) continue;
        const Count most = std::min<Count>(needed[i], part.max_per_sheet.value_or(max_pieces_per_pattern));
        for (Count n = 0; n < most && std::ssize(layout) < max_pieces_per_pattern; ++n) {
            const Length x = clear_of_defects(bar, free_from, part.length);
            if (x + part.length > high(usable, Axis::x)) break;
            layout.push_back({i, x});
            lengths.insert(part.length);
            free_from = x + part.length + job.saw.kerf;
        }
    }
    return layout;
}

std::vector<Pattern> RoundDown::fill_out_candidates(const std::vector<Count>& needed,
                                                    const std::vector<Count>& used) {
    const Job& job = search_.job;
    std::vector<Pattern> candidates;
    Duals duals{search_.area};
    for (std::size_t supply = 0; supply < search_.purchases.size(); ++supply) {
        const int stock = search_.pricer.supplies()[supply].stock;
        const bool has_left = used[stock] < search_.purchases[supply].most;
        duals.thresholds.push_back(has_left && job.stock[stock].is_sheet() ? 0 : infinity);
        Layout bar = has_left && !job.stock[stock].is_sheet() ? fill_out_bar(job, stock, needed) : Layout{};
        if (!bar.empty()) candidates.push_back({stock, std::move(bar), {"round-down"}});
    }
    if (!candidates.empty()) return candidates;
    const Quote quote =
        search_.pricer.price(duals, pattern_limits(job, needed), Effort::quick, search_.budget);
    return {quote.columns.begin(), quote.columns.end()};
}

/// Adds bars to `cutting` until nothing is `needed`. False if the stock or the time runs out first.
bool RoundDown::fill_out(std::vector<Count> needed, Cutting& cutting) {
    std::vector<Count> used = stock_used(search_.job, cutting);
    while (std::ranges::any_of(needed, [](Count pieces) { return pieces > 0; })) {
        const std::vector<Pattern> candidates = fill_out_candidates(needed, used);
        if (candidates.empty() || (search_.budget.is_late() && search_.budget.over())) return false;
        const Pattern& best = *std::ranges::min_element(candidates, {}, [&](const Pattern& pattern) {
            const double size = value_of(pattern.pieces, search_.area);
            return std::pair{search_.formulation.cost_of(pattern.stock, false) / size, -size};
        });
        for (const Piece& piece : best.pieces) --needed[piece.part];
        ++used[best.stock];
        cutting.push_back({best, 1});
    }
    return true;
}

bool RoundDown::step() {
    RestrictedMaster node = root();
    node.allow(infinity);
    if (!node.solve(search_.budget) || !node.is_feasible()) return false;
    // The fill-out needs some of the budget too.
    constexpr double share_for_relaxations = 0.6;
    Budget solving = search_.budget.share(share_for_relaxations);
    std::vector<double> made;
    for (bool fixed_any = true; fixed_any;) {
        made = node.made();
        fixed_any = false;
        for (const auto& [column, amount] : node.solution()) {
            const auto whole = static_cast<Count>(amount + tolerance.whole);
            if (whole > 0) node.fix(column, whole);
            fixed_any = fixed_any || whole > 0;
        }
        fixed_any = fixed_any && node.relax(Effort::thorough, solving);
    }
    Cutting cutting = node.fixed();
    std::vector<Count> needed = pieces_made(search_.job, cutting);
    for (std::size_t part = 0; part < needed.size(); ++part) {
        const Count wanted =
            std::min(count_of(std::floor(made[part] + tolerance.whole)), search_.formulation.useful[part]);
        needed[part] = std::max(search_.demand[part], wanted) - needed[part];
    }
    if (fill_out(std::move(needed), cutting)) search_.offer(cutting);
    return false;
}

}  // namespace cutbridge::planner
