// A plan as the document plan.json.
#pragma once

#include "job/value.hpp"
#include "plan/plan.hpp"

namespace cutbridge {

/// With its figures and each pattern's cuts.
std::string plan_text(const Job& job, const Plan& plan);

/// The same, to go inside another document. It takes many times the memory.
Value to_value(const Job& job, const Plan& plan);

/// Reads what `plan_text` wrote, or any document with `patterns`. It does not verify the plan.
/// Throws Error (bad input) with the place and the cause.
Plan plan_from(const Job& job, const Value& document);

}  // namespace cutbridge
