// A sweep over a parameter, as documents.
#pragma once

#include <string>

#include "job/value.hpp"
#include "plan/sweep.hpp"

namespace cutbridge {

/// A row for each value, with the total of each of the analyst's own variables.
std::string sweep_text(const Sweep& sweep);
std::string sweep_csv(const Sweep& sweep);
/// The same rows, and each plan's variables and duals.
Value to_value(const Sweep& sweep);

/// The objective and its bound against the parameter.
std::string sweep_svg(const Job& job, const Sweep& sweep);

}  // namespace cutbridge
