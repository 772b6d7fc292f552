#include "planner/modelled/round_down.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "generators/layouts.hpp"
#include "planner/modelled/dive.hpp"

namespace cutbridge::modelled {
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

std::vector<Pattern> fill_out_candidates(Study& study, const std::vector<Count>& needed,
                                         const std::vector<bool>& has_left, Budget& budget) {
    const Job& job = study.job;
    std::vector<Pattern> candidates;
    for (int s = 0; s < std::ssize(job.stock); ++s) {
        if (!has_left[s] || job.stock[s].is_sheet()) continue;
        Layout bar = fill_out_bar(job, s, needed);
        if (!bar.empty()) candidates.push_back({s, std::move(bar), {"round-down"}});
    }
    if (!candidates.empty()) return candidates;

    Duals duals{sizes_of_parts(job)};
    for (const Supply& supply : study.pricer.supplies()) {
        duals.thresholds.push_back(has_left[supply.stock] && job.stock[supply.stock].is_sheet() ? 0
                                                                                                : infinity);
    }
    std::vector<int> limits = saw_limits(job);
    for (std::size_t i = 0; i < limits.size(); ++i)
        limits[i] = static_cast<int>(std::clamp<Count>(needed[i], 0, limits[i]));
    const Quote quote = study.pricer.price(duals, limits, Effort::quick, budget);
    return {quote.patterns.begin(), quote.patterns.end()};
}

/// Adds bars to `cutting` until nothing is `needed`. False if the stock runs out first.
bool fill_out(Study& study, std::vector<Count> needed, Cutting& cutting, Budget& budget) {
    const Job& job = study.job;
    const std::vector<double> sizes = sizes_of_parts(job);
    std::vector<Count> used = stock_used(job, cutting);
    const auto stock_variable = [&](std::size_t s) -> const Variable& {
        return study.skeleton.implied[study.skeleton.used[s]];
    };
    while (std::ranges::any_of(needed, [](Count pieces) { return pieces > 0; })) {
        std::vector<bool> has_left(used.size());
        for (std::size_t s = 0; s < used.size(); ++s)
            has_left[s] = static_cast<double>(used[s]) < stock_variable(s).upper;
        const std::vector<Pattern> candidates = fill_out_candidates(study, needed, has_left, budget);
        if (candidates.empty() || (budget.is_late() && budget.over())) return false;
        const Pattern& best = *std::ranges::min_element(candidates, {}, [&](const Pattern& pattern) {
            const double size = value_of(pattern.pieces, sizes);
            return std::pair{stock_variable(pattern.stock).cost / size, -size};
        });
        for (const Piece& piece : best.pieces) --needed[piece.part];
        ++used[best.stock];
        cutting.push_back({best, 1});
    }
    return true;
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
    Length free_from = job.saw.trim;
    for (const int i : parts) {
        const Part& part = job.parts[i];
        if (!lengths.contains(part.length) && job.saw.max_lengths_per_strip == std::ssize(lengths)) continue;
        const Count most = std::min<Count>(needed[i], part.max_per_sheet.value_or(max_pieces_per_pattern));
        for (Count n = 0; n < most && std::ssize(layout) < max_pieces_per_pattern; ++n) {
            const Length x = clear_of_defects(bar, free_from, part.length);
            if (x + part.length > bar.length - job.saw.trim) break;
            layout.push_back({i, x});
            lengths.insert(part.length);
            free_from = x + part.length + job.saw.kerf;
        }
    }
    return layout;
}

bool fill_out_relaxation(Study& study, Budget& budget) {
    const LiveMaster& master = study.master;
    const Skeleton& skeleton = study.skeleton;
    const auto whole = [](double value) { return std::llround(std::floor(value + 1e-7)); };
    Cutting cutting = master.cutting_of(
        [&](int k) { return std::max<Count>(master.columns()[k].fixed, whole(master.count_of(k))); });
    std::vector<Count> needed = pieces_made(study.job, cutting);
    for (std::size_t i = 0; i < needed.size(); ++i) {
        const double relaxed = master.is_feasible() ? master.solution().values[skeleton.made[i]] : 0;
        const double least = skeleton.implied[skeleton.made[i]].lower;
        needed[i] = whole(std::max(least, std::min(relaxed, skeleton.useful[i]))) - needed[i];
    }
    return fill_out(study, std::move(needed), cutting, budget) &&
           study.referee.offer(cutting, "round-down", budget);
}

bool round_down(Study& study, Budget& budget) {
    const Stopwatch stopwatch{study.journal, Activity::search};
    LiveMaster& master = study.master;
    if (!master.is_feasible()) return false;
    // The fill-out needs some of the time, too.
    for (Budget solving = budget.share(0.6);
         master.is_feasible() && !solving.over() && fix_whole_sheets(master, 0);) {
        master.follow_fixed_columns();
        optimise_master(study, Effort::thorough, solving);
    }
    const bool accepted = fill_out_relaxation(study, budget);
    release_columns(master);
    return accepted;
}

}  // namespace cutbridge::modelled
