#include "planner/local_search/empty_run.hpp"

#include <algorithm>
#include <compare>
#include <span>
#include <vector>

namespace cutbridge::planner {
namespace {

double extent_of_parts(const Job& job, const std::vector<int>& parts) {
    double total = 0;
    for (const int part : parts) total += extent(job, job.parts[part]);
    return total;
}

constexpr int tries_per_host = 12;

/// A sheet that takes pieces in. One that the plan does not have yet has a run of 0.
struct Host {
    Run run;
    int stock = 0;
    CutTree tree;
    bool changed = false;
};

/// Now and then, an offcut that the plan has not used and that costs nothing.
std::optional<int> spare_offcut(ColumnBuilder& builder, const Neighbourhood& region) {
    if (!contains(region.goal.ranking, Criterion::new_leftover) || builder.random.chance(0.5))
        return std::nullopt;
    std::vector<Count> left = region.stock_left;
    for (const Run& run : region.taken) left[builder.pool[run.column].stock] -= run.count;
    std::vector<int> spare;
    for (int stock = 0; stock < std::ssize(left); ++stock) {
        if (left[stock] > 0 && builder.job.stock[stock].offcut &&
            builder.search.formulation.cost_of(stock, false) <= 0)
            spare.push_back(stock);
    }
    return spare.empty() ? std::nullopt : std::optional{spare[builder.random.below(spare.size())]};
}

/// Ruins and refills one or two hosts at a time, as long as no more is left over than before.
void fill_hosts(ColumnBuilder& builder, std::vector<Host>& hosts, std::vector<int>& loose) {
    for (int tries = builder.random.between(1, tries_per_host * static_cast<int>(hosts.size()));
         tries > 0 && !loose.empty() && !builder.budget.over(); --tries) {
        builder.random.shuffle(hosts);
        std::vector<Host> trial(hosts.begin(),
                                hosts.begin() + std::min<int>(builder.random.between(1, 3), hosts.size()));
        std::vector<int> left = loose;
        for (Host& host : trial) builder.ruin(host.stock, host.tree, left);
        for (Host& host : trial) {
            builder.recreate(host.stock, host.tree, left);
            host.changed = true;
        }
        builder.budget.spend(500 * std::ssize(trial));
        if (std::is_gt(compare(extent_of_parts(builder.job, left), extent_of_parts(builder.job, loose))))
            continue;
        std::ranges::move(trial, hosts.begin());
        loose = std::move(left);
    }
}

}  // namespace

std::optional<Runs> EmptyRun::replace(const Neighbourhood& region) {
    const Run donor = region.taken[0];
    const PooledColumn& emptied = builder_.pool[donor.column];
    Runs runs;
    std::vector<Host> hosts;
    Count sheets = donor.count;
    for (const Run& run : std::span{region.taken}.subspan(1)) {
        std::optional<CutTree> tree = builder_.tree_of(run.column);
        if (!tree) {
            runs.push_back(run);
            continue;
        }
        hosts.push_back({run, builder_.pool[run.column].stock, std::move(*tree)});
        sheets = std::min(sheets, run.count);
    }
    if (const auto offcut = spare_offcut(builder_, region)) {
        const Blank& blank = builder_.blank(*offcut).blank;
        hosts.push_back({{}, *offcut, CutTree{blank, any_first_axis(blank, builder_.random)}});
        sheets = 1;
    }
    if (hosts.empty()) return std::nullopt;

    std::vector<int> loose;
    for (const Piece& piece : emptied.pieces) loose.push_back(piece.part);
    fill_hosts(builder_, hosts, loose);
    if (std::ranges::none_of(hosts, &Host::changed)) return std::nullopt;

    runs.push_back({donor.column, donor.count - sheets});
    if (!loose.empty()) {
        Layout left;
        for (const int part : loose) left.push_back({part});
        const std::optional<int> column = builder_.fit(emptied.stock, yield_of(left), false);
        if (!column) return std::nullopt;
        runs.push_back({*column, sheets});
    }
    for (const Host& host : hosts) {
        if (host.run.count > 0) runs.push_back({host.run.column, host.run.count - sheets});
        if (host.tree.leaves().empty()) continue;
        const std::optional<int> column =
            host.changed ? builder_.column_of(host.stock, host.tree) : host.run.column;
        if (!column) return std::nullopt;
        runs.push_back({*column, sheets});
    }
    return runs;
}

}  // namespace cutbridge::planner
