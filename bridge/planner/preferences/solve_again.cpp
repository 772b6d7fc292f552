// Hands an opening to the planner's own search, as a small job.
#include <algorithm>

#include "plan/verifier.hpp"
#include "planner/fast_search.hpp"
#include "planner/preferences/moves.hpp"

namespace cutbridge::preferences {
namespace {

/// Some of the opening's parts and stock as a job of their own, with their indexes in the whole job.
struct SmallJob {
    Job job;
    std::vector<int> parts;
    std::vector<int> stock;
};

/// One sheet of it stands for `batch`.
SmallJob small_job_for(const Job& whole, const Opening& opening, Count batch) {
    SmallJob small{{.notation = {whole.unit()}, .objective = whole.objective, .saw = whole.saw}};
    for (const Want& want : opening.wants) {
        const Count quantity = std::min((want.least + batch - 1) / batch, want.most / batch);
        if (quantity == 0) continue;
        Part& part = small.job.parts.emplace_back(whole.parts[want.part]);
        part.max_quantity = part.quantity = quantity;
        small.parts.push_back(want.part);
    }
    for (int n = 0; n < std::ssize(whole.stock); ++n) {
        if (opening.stock_left[n] < batch) continue;
        Stock& stock = small.job.stock.emplace_back(whole.stock[n]);
        stock.available = opening.stock_left[n] / batch;
        if (!whole.stock[n].available) stock.available.reset();
        small.stock.push_back(n);
    }
    return small;
}

/// Allows only the stock that was taken, with the first run's sheet shorter than its pieces now need.
void shorten_one_sheet(Workshop& shop, const Opening& opening, SmallJob& small) {
    const Design& emptiest = shop.catalogue[opening.taken[0].design];
    Stock shorter = shop.job.stock[emptiest.stock];
    Length reach = 0;
    for (const Box& box : boxes_of(shop.job, emptiest.pieces)) reach = std::max(reach, high(box, Axis::x));
    const double cut_back = shop.random.fraction();
    const auto kept = static_cast<Length>(static_cast<double>(reach) * (1 - 0.8 * cut_back * cut_back));
    shorter.length = std::min(shorter.length, kept + shop.job.saw.trim) - 1;
    if (shorter.length <= 2 * shop.job.saw.trim) return;
    shorter.available = 1;
    for (std::size_t n = 0; n < small.stock.size(); ++n) {
        Count sheets = small.stock[n] == emptiest.stock ? -1 : 0;
        for (const Run& run : opening.taken)
            sheets += shop.catalogue[run.design].stock == small.stock[n] ? run.count : 0;
        small.job.stock[n].available = sheets;
    }
    small.job.stock.push_back(std::move(shorter));
    small.stock.push_back(emptiest.stock);
}

bool solve_small_job(Workshop& shop, const SmallJob& small, Count batch, Opening& rest, Runs& runs) {
    if (small.parts.empty() || small.stock.empty()) return false;
    Budget budget = shop.budget.part(work_per_ms * (2 + std::ssize(small.parts)));
    Journal quiet;
    const Options options{.threads = 1, .seed = shop.random.next()};
    SearchResult found = fast_search(small.job, options, budget, quiet);
    shop.budget.spend(100'000);
    if (!found.cutting) return false;
    for (PlannedPattern& pattern : *found.cutting) {
        pattern.stock = small.stock[pattern.stock];
        for (Piece& piece : pattern.pieces) piece.part = small.parts[piece.part];
        if (fault_in(shop.job, pattern)) return false;
        const Count count = pattern.count * batch;
        runs.push_back({shop.catalogue.add(std::move(pattern)), count});
        rest.book(shop.catalogue[runs.back().design], count);
    }
    return true;
}

}  // namespace

std::optional<Runs> solve_again(Workshop& shop, const Opening& opening) {
    Opening rest = opening;
    Runs runs;
    const bool for_offcuts =
        opening.goal.aim == Criterion::emptiness || opening.goal.aim == Criterion::reusable;
    const Count per_run = sheets_in(opening.taken) / std::ssize(opening.taken);
    if (!for_offcuts && per_run > 1 && shop.random.chance(0.7)) {
        const auto batch = 2 + static_cast<Count>(static_cast<double>(per_run) * shop.random.fraction());
        if (!solve_small_job(shop, small_job_for(shop.job, rest, batch), batch, rest, runs))
            return std::nullopt;
        if (rest.is_met()) return runs;
        if (rest.allowance < 0) return std::nullopt;
    }
    SmallJob small = small_job_for(shop.job, rest, 1);
    if (for_offcuts) shorten_one_sheet(shop, opening, small);
    if (!solve_small_job(shop, small, 1, rest, runs)) return std::nullopt;
    return runs;
}

}  // namespace cutbridge::preferences
