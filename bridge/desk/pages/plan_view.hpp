// What is shown of a plan, on its own page and beside a quick plan's grid.
#pragma once

#include "desk/web/visit.hpp"

namespace cutbridge::desk {

/// For the partials `progress`, `figures` and `diagrams`. While the plan is `waiting`, `refresh` is set
/// unless the query says `paused`. The page's own path, `here`, is where pausing and stopping lead.
Value plan_view(const Visit& visit, const Transaction& db, Id id, const std::string& here);

}  // namespace cutbridge::desk
