// The coefficients that the patterns' variables have in the rows that sum over patterns, and in the
// objective.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "solver/patterns/pattern_block.hpp"

namespace cutbridge::mathprog {

/// A row that sums over patterns.
struct SummingRow {
    std::string_view statement;
    Affine form;
    /// In the program, or Coefficient::objective.
    int row = Coefficient::objective;
    /// Whether a higher sum can break it or worsen it, and whether a lower one can.
    bool resists_more = false;
    bool resists_less = false;
};

struct KindsWithCoefficients {
    /// By stock.
    std::vector<KindOfColumn> kinds;
    /// False if a term was left out of the objective that might have improved it.
    bool objective_is_bound = true;
};

/// A coefficient that is linear on each side of a condition, such as a credit for a leftover above some
/// length, makes a kind for each side. A row with any other coefficient is noted as judged and gets none; in
/// the objective, such a coefficient counts at its most favourable value.
KindsWithCoefficients with_coefficients(std::span<const PatternBlock> blocks,
                                        std::span<const PatternVariable> variables,
                                        std::span<const SummingRow> rows, Treatments& treatments);

}  // namespace cutbridge::mathprog
