// A formulation falls into blocks that share no stock, no part and no row, and so can be solved apart.
#pragma once

#include <optional>
#include <vector>

#include "plan/plan.hpp"
#include "planner/formulation/formulation.hpp"

namespace cutbridge::planner {

struct Block {
    /// Its objective has no constant. In a covering block, parts of one size are one part.
    Formulation formulation;
    /// The whole formulation's stock behind each of the block's.
    std::vector<int> stock;

    struct Member {
        int part;
        /// Its length is the block part's width.
        bool turned;
        Count quantity;
    };
    /// The whole formulation's parts behind each of the block's.
    std::vector<std::vector<Member>> members;

    /// A plan of the block, with no piece to spare, in the whole formulation's stock and parts.
    Cutting to_whole(const Cutting& cutting) const;
    /// A pattern, its pieces dealt among the parts of each size.
    Pattern to_whole(Pattern pattern) const;
    /// Those of the whole formulation's patterns that belong to the block, less any pieces that do not.
    Cutting from_whole(const Cutting& cutting) const;
};

struct Decomposition {
    std::vector<Block> blocks;
    /// What the whole objective has beyond the sum of the blocks'.
    double constant = 0;
};

/// The blocks keep a best plan but not every plan: pieces of no use are left out. Judged rules and an
/// expansion hold everything in one block. Nothing if the formulation is seen to be infeasible.
std::optional<Decomposition> decompose(const Formulation& whole);

}  // namespace cutbridge::planner
