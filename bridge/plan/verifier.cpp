#include "plan/verifier.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "generators/slivers.hpp"
#include "job/error.hpp"
#include "job/text.hpp"

namespace cutbridge {
namespace {

/// Keeps every sum over a verified plan, of pieces or of cuts, within a Count.
constexpr double most_pieces_in_plan = 1e17;

/// A position may be any number at all, so nothing is added to it before it is known to be on the stock.
std::optional<std::string_view> misplacement(const Job& job, const Stock& stock, const Piece& piece) {
    const Part& part = job.parts[piece.part];
    if (part.material != stock.material) return "is of another material";
    if (!suits(part, stock)) return stock.is_sheet() ? "is cut from bars" : "is cut from sheets";
    if (piece.rotated && !(stock.is_sheet() && part.rotate)) return "may not be rotated";
    const Box box = box_of(job, piece);
    const Box usable = usable_area(job, stock);
    if (box.x < usable.x || box.x > high(usable, Axis::x) - box.length) return "lies past the length";
    if (box.y < usable.y || box.y > high(usable, Axis::y) - box.width) return "lies past the width";
    if (lies_on_defect(stock, box)) return "lies on a defect";
    return std::nullopt;
}

[[noreturn]] void reject_plan(const std::string& rule) {
    throw Error{Fault::check_failed, "the plan is not sound: " + rule};
}

void verify_quantities(const Job& job, const Cutting& cutting) {
    const std::vector<Count> made = pieces_made(job, cutting);
    for (std::size_t n = 0; n < made.size(); ++n) {
        const Part& part = job.parts[n];
        if (made[n] < part.quantity && !job.partial) {
            reject_plan(fmt::format("part {}: only {} made of {}", part.id, made[n], part.quantity));
        }
        if (part.max_quantity && made[n] > *part.max_quantity) {
            reject_plan(
                fmt::format("part {}: {} made, but at most {} wanted", part.id, made[n], *part.max_quantity));
        }
    }
    const std::vector<Count> used = stock_used(job, cutting);
    for (std::size_t n = 0; n < used.size(); ++n) {
        const Stock& stock = job.stock[n];
        if (stock.available && used[n] > *stock.available) {
            reject_plan(
                fmt::format("stock {}: {} used, but only {} available", stock.id, used[n], *stock.available));
        }
    }
}

void verify_runs(const Job& job, const Cutting& cutting) {
    const Saw& saw = job.saw;
    if (saw.max_patterns && std::ssize(cutting) > *saw.max_patterns)
        reject_plan(fmt::format("{} patterns, but max_patterns is {}", cutting.size(), *saw.max_patterns));
    if (!saw.max_open_stacks) return;
    if (const int open = most_stacks_open(job, cutting); open > *saw.max_open_stacks)
        reject_plan(
            fmt::format("{} stacks are open at once, but max_open_stacks is {}", open, *saw.max_open_stacks));
}

/// The cutting is in the order of its periods.
void verify_periods(const Job& job, const Cutting& cutting) {
    const std::vector<std::vector<Count>> store = pieces_in_store(job, cutting);
    std::vector<Count> used(job.stock.size());
    std::vector<Count> arrived(job.stock.size());
    auto next = cutting.begin();
    for (int t = 0; t < std::ssize(job.periods); ++t) {
        const Period& period = job.periods[t];
        Count cut = 0;
        for (; next != cutting.end() && next->period == t; ++next) {
            cut += next->count;
            used[next->stock] += next->count;
        }
        if (period.capacity && cut > *period.capacity)
            reject_plan(
                fmt::format("period {}: {} cut, but the capacity is {}", period.id, cut, *period.capacity));
        for (std::size_t n = 0; n < job.parts.size(); ++n) {
            if (store[t][n] < 0) {
                reject_plan(fmt::format("period {}: part {} is late by {}", period.id, job.parts[n].id,
                                        count_of(-store[t][n], "piece")));
            }
        }
        for (std::size_t n = 0; n < job.stock.size(); ++n) {
            if (job.stock[n].arrivals.empty()) continue;
            arrived[n] += job.stock[n].arrivals[t];
            if (used[n] > arrived[n]) {
                reject_plan(fmt::format("period {}: {} of stock {} used so far, but only {} arrived",
                                        period.id, used[n], job.stock[n].id, arrived[n]));
            }
        }
    }
}

/// `earliest` is the period of the run before.
std::optional<std::string> fault_in_run(const Job& job, const PlannedPattern& run, int earliest) {
    if (run.count < job.saw.min_run)
        return fmt::format("the count is {}, but min_run is {}", run.count, job.saw.min_run);
    if (run.period < 0 || run.period >= std::max<Count>(1, std::ssize(job.periods))) return "unknown period";
    if (run.period < earliest) {
        return fmt::format("it is cut in period {}, but follows a pattern of period {}",
                           job.periods[run.period].id, job.periods[earliest].id);
    }
    return fault_in(job, run);
}

void verify_claims(const Job& job, const Plan& plan) {
    if (!std::isfinite(plan.objective)) reject_plan("the objective is not a number");
    const double objective = plan.edited_model ? plan.objective : objective_of(job, plan.patterns);
    // Well above the noise of a sum, and of the twelve digits that plan.json keeps.
    const double tolerance = 1e-7 * std::max(1.0, std::abs(objective));
    if (std::abs(plan.objective - objective) > tolerance) {
        reject_plan(fmt::format("the objective is {:.12g}, not {:.12g}", objective, plan.objective));
    }
    if (plan.maximize && !plan.edited_model) reject_plan("only an edited model can maximise");
    if (!plan.bound) return;
    const double gap = plan.maximize ? *plan.bound - objective : objective - *plan.bound;
    if (std::isnan(gap) || gap < -tolerance) {
        reject_plan(fmt::format("the bound {:.12g} is {} the objective {:.12g}", *plan.bound,
                                plan.maximize ? "below" : "above", objective));
    }
}

}  // namespace

bool lies_on_defect(const Stock& stock, const Box& box) {
    return std::ranges::any_of(stock.defects, [&](const Box& defect) {
        const auto meets = [&](Axis axis) {
            return low(box, axis) < high(defect, axis) && low(defect, axis) < high(box, axis);
        };
        return meets(Axis::x) && (!stock.is_sheet() || meets(Axis::y));
    });
}

Length leftover_of(const Job& job, const Stock& bar, const Yield& yield) {
    Length left = usable_area(job, bar).length + job.saw.kerf;
    for (const Share& share : yield) left -= share.pieces * (job.parts[share.part].length + job.saw.kerf);
    return left;
}

std::optional<std::string> rule_broken_by(const Job& job, const Stock& stock, const Yield& yield) {
    const Saw& saw = job.saw;
    Count pieces = 0;
    for (const Share& share : yield) {
        const Part& part = job.parts[share.part];
        pieces += share.pieces;
        if (part.max_per_sheet && share.pieces > *part.max_per_sheet) {
            return fmt::format("{} pieces of part {}, but max_per_sheet is {}", share.pieces, part.id,
                               *part.max_per_sheet);
        }
        for (const int other : part.apart_from) {
            if (std::ranges::binary_search(yield, other, {}, &Share::part))
                return fmt::format("parts {} and {} share it, against apart_from", part.id,
                                   job.parts[other].id);
        }
    }
    if (saw.max_pieces && pieces > *saw.max_pieces)
        return fmt::format("{} pieces, but max_pieces is {}", pieces, *saw.max_pieces);
    if (saw.max_parts && std::ssize(yield) > *saw.max_parts)
        return fmt::format("{} different parts, but max_parts is {}", yield.size(), *saw.max_parts);
    if (stock.is_sheet()) return std::nullopt;
    const Length left = leftover_of(job, stock, yield);
    const auto beyond = [&](std::string_view key, Length limit) {
        return fmt::format("{} is left over, but {} is {}", spell(left, job.notation), key,
                           spell(limit, job.notation));
    };
    if (saw.min_leftover && left < *saw.min_leftover) return beyond("min_leftover", *saw.min_leftover);
    if (saw.max_leftover && left > *saw.max_leftover) return beyond("max_leftover", *saw.max_leftover);
    return std::nullopt;
}

bool saw_can_cut(const Job& job, const Pattern& pattern) {
    const Stock& stock = job.stock[pattern.stock];
    return can_cut_from(boxes_of(job, pattern.pieces),
                        usable_area(length_taken(job, pattern), stock.width, trim_of(job, stock)),
                        stock.is_sheet(), job.saw);
}

std::optional<std::string> fault_in(const Job& job, const Pattern& pattern) {
    if (pattern.stock < 0 || pattern.stock >= std::ssize(job.stock)) return "unknown stock";
    if (pattern.pieces.empty()) return "no pieces";
    const Stock& stock = job.stock[pattern.stock];
    for (const Piece& piece : pattern.pieces) {
        if (piece.part < 0 || piece.part >= std::ssize(job.parts)) return "unknown part";
        if (const auto fault = misplacement(job, stock, piece)) {
            return fmt::format("part {} on {} {}", job.parts[piece.part].id, stock.id, *fault);
        }
    }
    if (!saw_can_cut(job, pattern)) {
        const std::vector<Box> boxes = boxes_of(job, pattern.pieces);
        if (can_cut(boxes, stock.is_sheet(), job.saw))
            return "it leaves scrap that is narrower than min_scrap";
        const bool are_apart =
            can_cut(boxes, stock.is_sheet(), {.kerf = job.saw.kerf, .family = Family::free});
        return are_apart ? "the saw cannot cut it within its settings"
                         : "the saw cannot cut it: two pieces overlap or are less than a kerf apart";
    }
    return rule_broken_by(job, stock, yield_of(pattern.pieces));
}

void verify(const Job& job, const Plan& plan) {
    double pieces = 0;
    for (std::size_t n = 0; n < plan.patterns.size(); ++n) {
        const PlannedPattern& pattern = plan.patterns[n];
        pieces += static_cast<double>(pattern.count) * static_cast<double>(pattern.pieces.size());
        if (pattern.count <= 0 || pieces > most_pieces_in_plan) {
            reject_plan(fmt::format("pattern {}: the count is {}", n + 1, pattern.count));
        }
        if (const auto fault = fault_in_run(job, pattern, n > 0 ? plan.patterns[n - 1].period : 0))
            reject_plan(fmt::format("pattern {}: {}", n + 1, *fault));
    }
    if (!plan.edited_model) {
        verify_quantities(job, plan.patterns);
        verify_runs(job, plan.patterns);
        verify_periods(job, plan.patterns);
    }
    verify_claims(job, plan);
}

}  // namespace cutbridge
