// How the model's statements on patterns were treated, in words.
#pragma once

#include <string>
#include <vector>

#include "planner/formulation/compile.hpp"

namespace cutbridge::planner {

/// For the cutting order.
std::vector<RuleTreatment> treatments_of(const CompiledModel& model);

/// The statements with one of these treatments, with commas between them.
std::string names_treated(const CompiledModel& model, std::initializer_list<Treatment> treatments);

}  // namespace cutbridge::planner
