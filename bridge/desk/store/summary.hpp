// What the desk keeps at hand of a plan, so that no list, comparison or acceptance has to read its patterns.
#pragma once

#include "job/value.hpp"
#include "plan/plan.hpp"

namespace cutbridge::desk {

/// Its figures, the stock that it takes and the offcuts that it leaves.
Value summary_of(const Job& job, const Plan& plan);

/// Adds `sheet_kept` and `bar_kept`: how much of the waste is in the offcuts that are kept.
Value with_kept_offcuts(Value summary);

/// A figure to the places that people read, or null.
Value figure(std::optional<double> number);

/// The `material`, `length` and `width` of a board or a part, in text that reads back as the same lengths.
Value size_of(const Job& job, const std::string& material, Length length, Length width);

}  // namespace cutbridge::desk
