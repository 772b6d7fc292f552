#include "planner/local_search/run_candidates.hpp"

#include <algorithm>

#include "planner/core/tolerances.hpp"

namespace cutbridge::planner {
namespace {

struct CandidateParameters {
    /// Listing gives up after so many patterns or steps.
    std::size_t most_listed = 40'000;
    Count most_steps = 200'000;
    /// Of the pool, at most this many for each part, the newest first.
    std::size_t most_per_part = 150;
    std::size_t shares_per_block = 4096;
};
constexpr CandidateParameters candidates;

}  // namespace

RunCandidates::RunCandidates(ColumnBuilder& builder, const Neighbourhood& region)
    : builder_{builder}, region_{region}, steps_left_{candidates.most_steps} {
    const Job& job = builder.job;
    const Formulation& formulation = builder.search.formulation;
    is_complete_ = job.parts[region.wants[0].part].width == 0;
    double wanted = 0;
    double most_length = 0;
    for (int n = 0; n < std::ssize(region.wants); ++n) {
        by_length_.emplace_back(job.parts[region.wants[n].part].length + job.saw.kerf, n);
        wanted += static_cast<double>(by_length_.back().first) * static_cast<double>(region.wants[n].least);
    }
    std::ranges::sort(by_length_);
    const auto room_on = [&](int stock) {
        const Blank& blank = builder.blank(stock).blank;
        return blank.length * blank.grid;
    };
    const double allowance = region.allowance_for_stock(formulation, true);
    for (int stock = 0; stock < formulation.stocks(); ++stock) {
        const double cost = formulation.cost_of(stock, false);
        if (region.stock_left[stock] > 0)
            most_length = std::max(
                most_length, cost > 0 ? allowance / cost * static_cast<double>(room_on(stock)) : infinity);
    }
    for (int stock = 0; stock < formulation.stocks() && is_complete_; ++stock) {
        if (region.stock_left[stock] == 0) continue;
        Yield shares;
        const auto most_unused =
            static_cast<Length>(std::min(most_length - wanted + 1, static_cast<double>(room_on(stock))));
        is_complete_ = job.stock[stock].defects.empty() && !job.saw.max_lengths_per_strip &&
                       list_bars(stock, shares, room_on(stock), most_unused);
    }
    builder.budget.spend(25 * (candidates.most_steps - steps_left_) + 40 * std::ssize(all_));
    if (is_complete_) return;
    all_.clear();
    for (const Run& run : region.taken) add(run.column);
    for (const Want& want : region.wants) {
        const std::vector<int>& holders = builder.pool.holding(want.part);
        const std::size_t enough = all_.size() + candidates.most_per_part;
        for (auto index = holders.rbegin(); index != holders.rend() && all_.size() < enough; ++index) {
            const PooledColumn& column = builder.pool[*index];
            const auto is_wanted = [&](const Share& share) { return region.place_of(share.part) >= 0; };
            if (column.yield[0].part == want.part && column.is_allowed &&
                std::ranges::all_of(column.yield, is_wanted))
                add(*index);
        }
        builder.budget.spend(30 * std::ssize(holders));
    }
}

bool RunCandidates::list_bars(int stock, Yield& shares, Length room, Length most_unused) {
    const Formulation& formulation = builder_.search.formulation;
    if (!shares.empty() && room <= most_unused) {
        double cost = formulation.cost_of(stock, false);
        for (const auto& [place, pieces] : shares)
            cost += pieces * formulation.variable(region_.wants[place].part).cost;
        if (formulation.limits[stock].empty() || formulation.limits[stock].allows(yield_of({stock, shares})))
            add(stock, shares, cost);
    }
    const int before = shares.empty() ? -1 : shares.back().part;
    for (const auto& [length, place] : by_length_) {
        if (length > room || place == before) break;
        const Want& want = region_.wants[place];
        const Count most =
            std::min<Count>(want.most / region_.shortest_run,
                            builder_.job.parts[want.part].max_per_sheet.value_or(max_pieces_per_pattern));
        for (int pieces = 1; pieces <= most && pieces * length <= room; ++pieces) {
            shares.push_back({place, pieces});
            if (--steps_left_ < 0 || all_.size() > candidates.most_listed ||
                !list_bars(stock, shares, room - pieces * length, most_unused))
                return false;
            shares.pop_back();
        }
    }
    return true;
}

void RunCandidates::add(int stock, const Yield& shares, double cost) {
    if (blocks_.empty() || blocks_.back().size() + shares.size() > blocks_.back().capacity())
        blocks_.emplace_back().reserve(std::max(candidates.shares_per_block, shares.size()));
    Yield& block = blocks_.back();
    block.insert(block.end(), shares.begin(), shares.end());
    all_.push_back({stock, std::span{block}.last(shares.size()), cost});
}

bool RunCandidates::add(int column) {
    const PooledColumn& own = builder_.pool[column];
    if (!own.is_allowed || !columns_.insert(column).second) return false;
    Yield shares = own.yield;
    for (Share& share : shares) share.part = region_.place_of(share.part);
    add(own.stock, shares, own.cost);
    builder_.budget.spend(200);
    return true;
}

Yield RunCandidates::yield_of(const RunCandidate& candidate) const {
    Yield yield;
    for (const auto& [place, pieces] : candidate.shares) yield.push_back({region_.wants[place].part, pieces});
    std::ranges::sort(yield);
    return yield;
}

}  // namespace cutbridge::planner
