#include "planner/preferences/opening.hpp"

#include <algorithm>

namespace cutbridge::preferences {

int Opening::place_of(int part) const {
    const auto want = std::ranges::lower_bound(wants, part, {}, &Want::part);
    return want != wants.end() && want->part == part ? static_cast<int>(want - wants.begin()) : -1;
}

void Opening::book(const Design& design, Count count) {
    for (const Share& share : design.yield) {
        Want& want = wants[place_of(share.part)];
        want.least = std::max<Count>(0, want.least - count * share.pieces);
        want.most -= count * share.pieces;
    }
    stock_left[design.stock] -= count;
    allowance -= design.objective * static_cast<double>(count);
}

bool Opening::is_met() const {
    return std::ranges::all_of(wants, [](const Want& want) { return want.least == 0; });
}

double outlay(const Job& job, int stock) {
    return job.objective == Objective::cost ? job.stock[stock].cost : extent(job, job.stock[stock]);
}

double outlay_of(const Job& job, const Design& design) {
    return std::max(1e-9, job.objective == Objective::cost ? design.objective : outlay(job, design.stock));
}

double purse_of(const Job& job, const Opening& opening, bool with_extra_pieces) {
    double purse = opening.allowance;
    if (job.objective == Objective::cost) return purse;
    for (const Want& want : opening.wants) {
        purse += static_cast<double>(with_extra_pieces ? want.most : want.least) *
                 extent(job, job.parts[want.part]);
    }
    return purse;
}

double extent_wanted(const Job& job, const Opening& opening) {
    double total = 0;
    for (const Want& want : opening.wants)
        total += static_cast<double>(want.least) * extent(job, job.parts[want.part]);
    return total;
}

}  // namespace cutbridge::preferences
