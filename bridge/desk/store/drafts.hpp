// A quick plan's page as it stood after each button. A draft never changes, so Back and reload find it again.
#pragma once

#include "desk/store/database.hpp"

namespace cutbridge::desk {

struct Draft {
    /// As `grid.hpp` and `grid_import.hpp` describe them.
    Value grid;
    Value list;
    /// The rest of the page: the search's fields, which rows are shown, and what was refused.
    Value view;
    /// The latest plan of this grid or an earlier state of it, or null.
    Value plan;
    /// The grid is as it was for that plan.
    bool is_planned = false;
};

/// Also removes the drafts of over 30 days ago, but for those from which a stored plan was made.
Id save_draft(const Transaction& db, const Draft& draft);
std::optional<Draft> find_draft(const Transaction& db, Id id);

/// The id of the draft from which the plan was made, or null.
Value draft_of_plan(const Transaction& db, Id plan);

}  // namespace cutbridge::desk
