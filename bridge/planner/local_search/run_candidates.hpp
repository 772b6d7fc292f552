// The patterns among which a dive over runs chooses.
#pragma once

#include <deque>
#include <set>
#include <span>
#include <utility>
#include <vector>

#include "planner/local_search/column_builder.hpp"
#include "planner/local_search/neighbourhood.hpp"

namespace cutbridge::planner {

struct RunCandidate {
    int stock = 0;
    /// `Share::part` indexes the neighbourhood's wants.
    std::span<const Share> shares;
    /// Of one bar or sheet.
    double cost = 0;
};

class RunCandidates {
public:
    /// Every pattern of the wanted pieces, if they are on bars and few. Otherwise the pool's.
    RunCandidates(ColumnBuilder& builder, const Neighbourhood& region);

    const std::vector<RunCandidate>& all() const { return all_; }
    bool is_complete() const { return is_complete_; }
    /// One of the pool's columns, which holds wanted parts only. False if it is a candidate already.
    bool add(int column);
    Yield yield_of(const RunCandidate& candidate) const;

private:
    bool list_bars(int stock, Yield& shares, Length room, Length most_unused);
    void add(int stock, const Yield& shares, double cost);

    ColumnBuilder& builder_;
    const Neighbourhood& region_;
    std::vector<RunCandidate> all_;
    /// Holds the candidates' shares, in blocks that never move.
    std::deque<Yield> blocks_;
    std::set<int> columns_;
    /// The wants by rising length.
    std::vector<std::pair<Length, int>> by_length_;
    Count steps_left_ = 0;
    bool is_complete_ = false;
};

}  // namespace cutbridge::planner
