// A plan's papers and its run folder, as downloads.
#pragma once

#include "desk/web/visit.hpp"

namespace cutbridge::desk {

/// The query's `alternative`; else the one that was accepted, or the first.
Count alternative_asked(const Visit& visit, const Value& plan);

/// The path's `{name}` of plan `{id}`, for the alternative asked.
Response plan_file(const Visit& visit);

}  // namespace cutbridge::desk
