// An objective whose terms on patterns cannot be evaluated, as when they compare two patterns.
#pragma once

#include <functional>

#include "solver/joined_model.hpp"

namespace cutbridge {

/// Takes the terms on patterns out of it. Returns whether their signs show that they could only have worsened
/// it.
bool strip_objective(mathprog::Statement& objective,
                     const std::function<bool(mathprog::Tokens)>& touches_patterns, const JoinedModel& model,
                     const Job& job);

}  // namespace cutbridge
