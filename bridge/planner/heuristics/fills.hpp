// Quick ways to fill one bar or sheet from the pieces that are left, for jobs with too many parts to price
// them all for every sheet. They serve covering formulations.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "planner/core/search_context.hpp"

namespace cutbridge::planner {

/// Fills a bar as exactly as a subset sum can, from the parts with the most length left. That keeps
/// many different lengths, and so exact fills, available to the end.
class BarFiller {
public:
    /// Whether every bar is short enough for a set of bits, with no defects and no limits.
    static bool suits(const SearchContext& search);

    explicit BarFiller(SearchContext& search) : search_{search} {}

    Layout fill(int stock, std::span<const Count> left);

private:
    void rank(std::span<const Count> left);

    SearchContext& search_;
    std::vector<int> order_;
    int fills_until_ranking_ = 0;
    std::vector<std::uint64_t> sums_;
};

/// Fills a sheet from the largest piece down, putting each where it does least harm. After many pieces that
/// find no place it skips ever further ahead, so that a sheet costs far less than a look at every part.
class GreedyFiller {
public:
    explicit GreedyFiller(SearchContext& search);

    Layout fill(int stock, std::span<const Count> left);

private:
    SearchContext& search_;
    /// By falling area. It may still hold parts that are no longer wanted.
    std::vector<int> order_;
    std::size_t finished_seen_ = 0;
};

}  // namespace cutbridge::planner
