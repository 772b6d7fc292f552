// A trim as a job, a flag and a cutting order give it.
#pragma once

#include <optional>
#include <string>

#include "generators/saw.hpp"
#include "job/fields.hpp"

namespace cutbridge {

/// One length for every edge, or a table of any of `left`, `right`, `top` and `bottom`.
std::optional<Trim> trim_from(const Fields& fields, std::string_view key);
Value trim_value(const Trim& trim, Unit unit);

/// "10" where the edges are alike, or else "left 10, top 5". Empty for no trim.
std::string trim_text(const Trim& trim, bool is_sheet, const Notation& notation);

}  // namespace cutbridge
