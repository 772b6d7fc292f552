// A formula as a linear function of a pattern's pieces and of which parts it holds.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "generators/limits/pattern_limits.hpp"
#include "solver/patterns/formula.hpp"

namespace cutbridge::mathprog {

struct LinearForm {
    double constant = 0;
    /// By rising part. Being complex is the presence of `complex_mark`.
    std::vector<Weight> weights;
    /// Whether the formula's arithmetic has no rounding in it: in its constants, and in its weights.
    bool has_exact_constant = true;
    bool has_exact_weights = true;
};

/// A condition that is taken to hold, or not to.
struct Assumption {
    Formula condition;
    bool holds = false;
};

struct Linearised {
    /// Nothing if the formula is not linear.
    std::optional<LinearForm> form;
    /// Then perhaps a condition, on each side of which it might be.
    std::optional<Formula> obstacle;
};

/// A term on one part is tried at each number of its pieces, so its spelling does not matter. Where a part
/// fits only once, its weight is for each piece.
Linearised linearise(const Formula& formula, std::span<const Assumption> assumptions = {});

}  // namespace cutbridge::mathprog
