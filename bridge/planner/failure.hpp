// What to say when a search ends without a plan.
#pragma once

#include <string>

#include "planner/formulation/compile.hpp"
#include "planner/options.hpp"

namespace cutbridge::planner {

/// It was proven that there is none.
std::string explain_no_plan(const Job& job, const CompiledModel& model, bool is_edited,
                            const Options& options, Budget& budget);

/// It was not. `refusal` says why the model refused a plan, if it did.
std::string explain_none_found(const Job& job, const CompiledModel& model, bool is_edited,
                               const std::string& refusal, const Options& options, Budget& budget);

}  // namespace cutbridge::planner
