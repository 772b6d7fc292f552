// The moves that shift single pieces: off the sheets altogether, or from one sheet to others.
#include "planner/preferences/moves.hpp"

#include <algorithm>

namespace cutbridge::preferences {
namespace {

double extent_of_parts(const Job& job, const std::vector<int>& parts) {
    double total = 0;
    for (const int part : parts) total += extent(job, job.parts[part]);
    return total;
}

/// A sheet that takes pieces in.
struct Host {
    Run run;
    int stock = 0;
    CutTree tree;
    bool changed = false;
};

/// Ruins and refills one or two hosts at a time, as long as no more is left over than before.
void fill_hosts(Workshop& shop, std::vector<Host>& hosts, std::vector<int>& loose) {
    for (int tries = shop.random.between(1, 12 * static_cast<int>(hosts.size()));
         tries > 0 && !loose.empty() && !shop.budget.over(); --tries) {
        shop.random.shuffle(hosts);
        std::vector<Host> trial(hosts.begin(),
                                hosts.begin() + std::min<int>(shop.random.between(1, 3), hosts.size()));
        std::vector<int> left = loose;
        for (Host& host : trial) shop.ruin(host.stock, host.tree, left);
        for (Host& host : trial) {
            shop.recreate(host.stock, host.tree, left);
            host.changed = true;
        }
        shop.budget.spend(500 * std::ssize(trial));
        if (std::is_gt(compare(extent_of_parts(shop.job, left), extent_of_parts(shop.job, loose)))) continue;
        std::ranges::move(trial, hosts.begin());
        loose = std::move(left);
    }
}

}  // namespace

std::optional<Runs> leave_off_extras(Workshop& shop, const Opening& opening) {
    std::vector<Count> most(shop.job.parts.size());
    const int only = shop.random.chance(0.5) ? shop.random.below(opening.wants.size()) : -1;
    for (int n = 0; n < std::ssize(opening.wants); ++n) {
        const Want& want = opening.wants[n];
        most[want.part] = only < 0 || only == n ? want.least : want.most;
    }
    shop.budget.spend(20 * std::ssize(most));
    Runs runs;
    for (PlannedPattern& pattern : without_surplus(shop.catalogue.cutting(opening.taken), most)) {
        const Count count = pattern.count;
        runs.push_back({shop.catalogue.add(std::move(pattern)), count});
    }
    return runs;
}

std::optional<Runs> empty_first_run(Workshop& shop, const Opening& opening) {
    const Run donor = opening.taken[0];
    const Design& emptied = shop.catalogue[donor.design];
    Runs runs;
    std::vector<Host> hosts;
    Count sheets = donor.count;
    for (const Run& run : std::span{opening.taken}.subspan(1)) {
        std::optional<CutTree> tree = shop.tree_of(run.design);
        if (!tree) {
            runs.push_back(run);
            continue;
        }
        hosts.push_back({run, shop.catalogue[run.design].stock, std::move(*tree)});
        sheets = std::min(sheets, run.count);
    }
    if (hosts.empty()) return std::nullopt;

    std::vector<int> loose;
    for (const Piece& piece : emptied.pieces) loose.push_back(piece.part);
    fill_hosts(shop, hosts, loose);
    if (std::ranges::none_of(hosts, &Host::changed)) return std::nullopt;

    runs.push_back({donor.design, donor.count - sheets});
    if (!loose.empty()) {
        Layout left;
        for (const int part : loose) left.push_back({part});
        const std::optional<int> design = shop.fit(emptied.stock, yield_of(left), false);
        if (!design) return std::nullopt;
        runs.push_back({*design, sheets});
    }
    for (const Host& host : hosts) {
        runs.push_back({host.run.design, host.run.count - sheets});
        if (host.tree.leaves().empty()) continue;
        const std::optional<int> design =
            host.changed ? shop.design_of(host.stock, host.tree) : host.run.design;
        if (!design) return std::nullopt;
        runs.push_back({*design, sheets});
    }
    return runs;
}

}  // namespace cutbridge::preferences
