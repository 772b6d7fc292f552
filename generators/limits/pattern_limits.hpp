// Limits on what one pattern may hold, beyond what fits on its bar or sheet.
#pragma once

#include <functional>
#include <span>
#include <utility>
#include <vector>

#include "generators/pattern.hpp"

namespace cutbridge {

/// What a part takes of a resource: so much for each piece, and so much more if it is there at all.
struct Weight {
    int part = 0;
    double per_piece = 0;
    double if_present = 0;

    double of(Count pieces) const {
        return pieces > 0 ? per_piece * static_cast<double>(pieces) + if_present : 0;
    }
};

/// A side constraint of the knapsack, such as knives. Negative weights make it a minimum.
struct Resource {
    /// By rising part.
    std::vector<Weight> weights;
    double capacity = 0;

    double used_by(const Yield& yield) const;
    bool is_hereditary() const;
};

/// A limit of any other form.
struct YieldTest {
    std::function<bool(const Yield&)> passes;
    bool is_hereditary = false;
};

/// A limit is hereditary if taking a piece away never breaks it.
struct PatternLimits {
    /// The most pieces of some parts.
    Yield most;
    std::vector<Resource> resources;
    /// Pairs of parts that may not share a pattern, the lower first, sorted.
    std::vector<std::pair<int, int>> conflicts;
    std::vector<YieldTest> tests;

    bool empty() const { return most.empty() && resources.empty() && conflicts.empty() && tests.empty(); }
    bool is_hereditary() const;
    bool allows(const Yield& yield) const;
    /// By the hereditary limits alone: if not, no larger yield is allowed either.
    bool has_room_for(const Yield& yield) const;

    PatternLimits hereditary_part() const;
    /// Sorts `most` and `conflicts` after some were appended.
    void sort();
    /// The limits on `parts`, which rise, with the k-th of them as part `first + k`.
    PatternLimits renumbered(std::span<const int> parts, int first = 0) const;
};

/// A function of a yield in the same numbers, from one in the old numbers.
std::function<Yield(Yield)> to_old_numbers(std::span<const int> parts, int first);

}  // namespace cutbridge
