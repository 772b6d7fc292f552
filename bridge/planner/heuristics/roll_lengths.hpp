// Plans for rolls. A roll is replaced by a few fixed lengths of it, each at its own price, which leaves a
// covering formulation for a nested search. Where the trims make one long pattern cheaper than several short
// ones, the short ones are cut across the roll and then joined end to end.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "planner/core/search_method.hpp"

namespace cutbridge::planner {

/// Each step covers the whole order, or some of its sheets, from other lengths. If the pieces can end at only
/// a few lengths, a search over all of those also gives a bound.
class RollLengths final : public SearchMethod {
public:
    explicit RollLengths(SearchContext& search);
    static bool supports(const SearchContext& search) { return search.formulation.counts_lengths(); }
    std::string_view name() const override { return "covering from lengths of roll"; }
    bool step() override;

private:
    double cost_of(int stock, Length length) const;
    double cost_of(const Cutting& cutting) const;
    std::vector<Length> lengths_to_try(int stock, std::span<const Count> quantities, const Cutting& start);
    void cover_again(const Cutting& kept, const Cutting& released, Work work);
    void cover_from_every_length(Work work);
    Cutting joined(Cutting cutting);

    bool joins_ = false;
    /// Before it is joined.
    Cutting plan_;
    std::vector<Count> quantities_;
    int rounds_ = 0;
    /// The work until the next round on the whole order.
    Work until_round_ = 0;
};

}  // namespace cutbridge::planner
