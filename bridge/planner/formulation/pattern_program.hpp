// A formulation written out over given columns.
#pragma once

#include <span>

#include "planner/columns/column.hpp"
#include "planner/formulation/formulation.hpp"

namespace cutbridge::planner {

struct PatternProgram {
    /// After the formulation's variables it has one for each column, and then those for their runs.
    Program program;
    /// False if a rule on runs could only be written more tightly than it is, or if the lengths of rolls
    /// count.
    bool is_faithful = true;
};

/// `rows` has the formulation's variables. This adds the linking rows. Where the formulation has exact
/// patterns, no piece is left off.
PatternProgram with_columns(const Formulation& formulation, Program rows, std::span<const ColumnPtr> columns);

}  // namespace cutbridge::planner
