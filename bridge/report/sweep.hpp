// A sweep over a parameter, as documents.
#pragma once

#include <string>

#include "plan/sweep.hpp"

namespace cutbridge {

enum class SweepFormat { text, csv, json, svg };

/// A row for each value. Text and CSV have the sum of each of the analyst's own variables, and JSON all the
/// variables and duals.
std::string sweep_document(const Job& job, const Sweep& sweep, SweepFormat format);

/// The objective and its bound against the parameter.
std::string sweep_svg(const Job& job, const Sweep& sweep);

}  // namespace cutbridge
