// Writes the kinds of column into a formulation.
#pragma once

#include "planner/formulation/formulation.hpp"
#include "solver/patterns/structure.hpp"

namespace cutbridge::planner {

/// The formulation of a model's structure, before presolve: its job, its program with the model's names, its
/// limits and its expansion. It has variables for runs and cycles if any kind has a rule or coefficient on
/// them.
Formulation formulation_from(const Job& job, ModelStructure structure);

/// Takes away the rules on runs and their variables. No row or cost may use those.
void drop_run_rules(Formulation& formulation);

}  // namespace cutbridge::planner
