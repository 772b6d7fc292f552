#include "planner/local_search/solve_again.hpp"

#include <algorithm>
#include <vector>

#include "plan/verifier.hpp"
#include "planner/formulation/compile.hpp"
#include "planner/portfolio/solve.hpp"

namespace cutbridge::planner {
namespace {

struct SolveAgainParameters {
    /// The nested search gets a millisecond of work for each part, and this many more.
    Work spare_milliseconds = 2;
    /// The chance that long runs are first planned in stacks of several sheets.
    double stack_chance = 0.7;
    /// The most by which the emptiest sheet is shortened, as a share of the length in use.
    double most_shortening = 0.8;
    /// On a roll the shortening is up to all the waste, and its logarithm is drawn evenly over this range.
    double range_of_shortening = 50;
    /// The chance that two lengths of a roll become one.
    double joining_chance = 0.3;
    /// For a simpler saw: the chance of taking up to so many runs, which is all of a small job's material.
    double wide_chance = 0.7;
    int wide_runs = 12;
};
constexpr SolveAgainParameters resolving;

/// Some of the neighbourhood's parts and stock as a job of their own, with their indexes in the whole job.
struct SmallJob {
    Job job;
    std::vector<int> parts;
    std::vector<int> stock;
    /// May lack pieces.
    std::optional<Cutting> start;
};

/// One sheet of it stands for `stack`.
SmallJob small_job_for(const Formulation& formulation, const Neighbourhood& region, Count stack) {
    const Job& whole = formulation.job;
    SmallJob small{{.notation = {whole.unit()}, .saw = whole.saw}};
    if (!formulation.counts_complex) small.job.saw.complex_pattern_cost = 0;
    for (const Want& want : region.wants) {
        const Count quantity = std::min((want.least + stack - 1) / stack, want.most / stack);
        if (quantity == 0) continue;
        Part& part = small.job.parts.emplace_back(whole.parts[want.part]);
        part.max_quantity = part.quantity = quantity;
        small.parts.push_back(want.part);
    }
    for (int n = 0; n < std::ssize(whole.stock); ++n) {
        if (region.stock_left[n] < stack) continue;
        Stock& stock = small.job.stock.emplace_back(whole.stock[n]);
        stock.available = region.stock_left[n] / stack;
        stock.cost =
            std::max(0.0, formulation.cost_of(n, false) + formulation.cost_of_length(n, stock.length));
        stock.roll = false;
        small.stock.push_back(n);
    }
    return small;
}

/// Less one bar or sheet of `spared`.
void allow_only_stock_taken(const ColumnBuilder& builder, const Neighbourhood& region, SmallJob& small,
                            int spared = -1) {
    for (std::size_t n = 0; n < small.stock.size(); ++n) {
        Count sheets = small.stock[n] == spared ? -1 : 0;
        for (const Run& run : region.taken)
            sheets += builder.pool[run.column].stock == small.stock[n] ? run.count : 0;
        small.job.stock[n].available = sheets;
    }
}

/// Allows only the stock that was taken, with the first run's sheet shorter than its pieces now need.
void shorten_one_sheet(ColumnBuilder& builder, const Neighbourhood& region, SmallJob& small) {
    const PooledColumn& emptiest = builder.pool[region.taken[0].column];
    Stock shorter = builder.job.stock[emptiest.stock];
    Length reach = 0;
    for (const Box& box : boxes_of(builder.job, emptiest.pieces)) reach = std::max(reach, high(box, Axis::x));
    const double cut_back = builder.random.fraction();
    const auto kept = static_cast<Length>(static_cast<double>(reach) *
                                          (1 - resolving.most_shortening * cut_back * cut_back));
    shorter.length = std::min(shorter.length, kept + trim_of(builder.job, shorter).right) - 1;
    if (usable_area(builder.job, shorter).length == 0) return;
    shorter.available = 1;
    shorter.cost = std::max(0.0, builder.search.formulation.cost_of(emptiest.stock, false));
    allow_only_stock_taken(builder, region, small, emptiest.stock);
    small.job.stock.push_back(std::move(shorter));
    small.stock.push_back(emptiest.stock);
}

/// Allows only the lengths that were taken, one of them a little shorter or joined to another, and starts
/// from their layouts. False if nothing is left of that one.
bool shorten_one_length(ColumnBuilder& builder, const Neighbourhood& region, SmallJob& small) {
    const Job& job = builder.job;
    const PooledColumn& first = builder.pool[region.taken[0].column];
    const auto own = static_cast<double>(length_taken(job, first));
    const double waste = own * empty_share(job, first);
    Length freed =
        length_taken(job, first) -
        std::max<Length>(
            1, std::llround(waste * std::pow(resolving.range_of_shortening, -builder.random.fraction())));
    const Length shorter = freed;
    small.job.stock.clear();
    small.stock.clear();
    Cutting& start = small.start.emplace();
    const auto add = [&](const PooledColumn& column, Length length, Count count) {
        if (count == 0) return;
        Stock& stock = small.job.stock.emplace_back(length_of_roll(job.stock[column.stock], length));
        stock.available = count;
        stock.cost = extent(job, stock);
        PlannedPattern& run = start.emplace_back(
            PlannedPattern{{static_cast<int>(small.stock.size()), column.pieces, column.origin}, count});
        small.stock.push_back(column.stock);
        const Length end = high(usable_area(job, stock), Axis::x);
        std::erase_if(run.pieces, [&](const Piece& piece) {
            return high(box_of(job, piece), Axis::x) > end ||
                   !std::ranges::binary_search(small.parts, piece.part);
        });
        for (Piece& piece : run.pieces)
            piece.part =
                static_cast<int>(std::ranges::lower_bound(small.parts, piece.part) - small.parts.begin());
    };
    const bool joins = builder.random.chance(resolving.joining_chance);
    add(first, length_taken(job, first), region.taken[0].count - 1);
    for (const Run& run : std::span{region.taken}.subspan(1)) {
        const PooledColumn& column = builder.pool[run.column];
        const Length length = length_taken(job, column);
        const bool grows = joins && freed > 0 && column.stock == first.stock &&
                           length + freed <= job.stock[column.stock].length;
        if (grows) add(column, length + std::exchange(freed, 0), 1);
        add(column, length, run.count - (grows ? 1 : 0));
    }
    if (freed > 0) add(first, shorter, 1);
    return shorter > 0;
}

bool solve_small_job(ColumnBuilder& builder, const SmallJob& small, Count stack, Neighbourhood& rest,
                     Runs& runs) {
    if (small.parts.empty() || small.stock.empty()) return false;
    Budget budget =
        builder.budget.part(work_per_ms * (resolving.spare_milliseconds + std::ssize(small.parts)));

    const Options options{.threads = 1, .seed = builder.random.next(), .start_plan = small.start};
    std::vector<PatternLimits> limits;
    for (const int stock : small.stock)
        limits.push_back(builder.search.formulation.limits[stock].hereditary_part().renumbered(small.parts));
    SearchResult found = solve_nested(formulation_of(small.job, std::move(limits)), options, budget);

    if (!found.cutting) return false;
    for (PlannedPattern& pattern : *found.cutting) {
        pattern.stock = small.stock[pattern.stock];
        for (Piece& piece : pattern.pieces) piece.part = small.parts[piece.part];
        if (fault_in(builder.job, pattern)) return false;
        const Count count = pattern.count * stack;
        runs.push_back({builder.add(std::move(pattern)), count});
        rest.book(builder.pool[runs.back().column], count);
    }
    return true;
}

/// With no recut, or failing that with no trimming, and from just the stock that was taken. That is free, so
/// the first plan ends the search.
std::optional<Runs> solve_for_simpler_saw(ColumnBuilder& builder, const Neighbourhood& region) {
    SmallJob small = small_job_for(builder.search.formulation, region, 1);
    allow_only_stock_taken(builder, region, small);
    for (Stock& stock : small.job.stock) stock.cost = 0;
    small.job.saw.exact = true;
    for (const Family family : {Family::two_stage, Family::three_stage}) {
        if (family > std::max(builder.job.saw.family, Family::two_stage)) break;
        small.job.saw.family = std::min(family, builder.job.saw.family);
        Neighbourhood rest = region;
        if (Runs runs; solve_small_job(builder, small, 1, rest, runs)) return runs;
    }
    return std::nullopt;
}

}  // namespace

Selection SolveAgain::selection() const {
    if (local_.goal().aim != Criterion::recuts) return {};
    return {.wide_runs = resolving.wide_runs,
            .wide_chance = builder_.random.chance(resolving.wide_chance) ? 1.0 : 0.0,
            .whole_runs = true};
}

std::optional<Runs> SolveAgain::replace(const Neighbourhood& region) {
    if (region.goal.aim == Criterion::recuts) return solve_for_simpler_saw(builder_, region);
    Neighbourhood rest = region;
    Runs runs;
    const bool for_offcuts = is_about_offcuts(region.goal.aim);
    const Count per_run = sheets_in(region.taken) / std::ssize(region.taken);

    if (!for_offcuts && per_run > 1 && builder_.random.chance(resolving.stack_chance)) {
        const Count stack =
            std::max(region.shortest_run,
                     2 + static_cast<Count>(static_cast<double>(per_run) * builder_.random.fraction()));
        if (!solve_small_job(builder_, small_job_for(builder_.search.formulation, rest, stack), stack, rest,
                             runs))
            return std::nullopt;
        if (rest.is_met()) return runs;
        if (rest.allowance_for_stock(builder_.search.formulation, true) < 0) return std::nullopt;
    }
    SmallJob small = small_job_for(builder_.search.formulation, rest, 1);

    if (runs.empty() && builder_.job.stock[builder_.pool[region.taken[0].column].stock].roll) {
        if (!shorten_one_length(builder_, region, small)) return std::nullopt;
    } else if (for_offcuts) {
        shorten_one_sheet(builder_, region, small);
    }
    if (!solve_small_job(builder_, small, 1, rest, runs)) return std::nullopt;
    return runs;
}

}  // namespace cutbridge::planner
