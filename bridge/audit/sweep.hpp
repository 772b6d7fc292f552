// Solving a job for each of several values of a parameter.
#pragma once

#include <functional>

#include "audit/run_folder.hpp"
#include "job/job_file.hpp"
#include "plan/sweep.hpp"

namespace cutbridge {

/// `a,b,c`, where an item may be a range `FROM:TO[:STEP]` or `FROM..TO[:STEP]`. Throws Error (bad input).
std::vector<std::string> sweep_values(const std::string& text);

/// Hears of each point that has a plan, with the model and the options that gave it.
using OnSweepPoint = std::function<void(std::size_t point, const Model&, const Options&, const Outcome&)>;

/// The limits are for each point. A point begins with the patterns of the one before, and from its plan if
/// the model accepts that. Once `options.stop` is set, the later points are left out. Throws Error (bad
/// input) before any search for a value that cannot be set.
Sweep sweep_parameter(const Job& job, const Model& model, const Setting& parameter,
                      const std::vector<std::string>& values, Options options, const OnSweepPoint& on_point,
                      const Warn& warn);

}  // namespace cutbridge
