// The quick plan's form: a draft as the template takes it, and what the form sends back as a draft.
#pragma once

#include "desk/store/drafts.hpp"
#include "desk/store/grid.hpp"
#include "desk/web/visit.hpp"

namespace cutbridge::desk {

Value empty_list();
Draft empty_draft(Unit unit);

/// The `tables`, with a page of each one's rows, and the grid's other fields.
Value grid_on_page(const Draft& draft);
/// The list's fields and, if it has rows, its `columns` to choose from and what reading it gives.
Value list_on_page(const Draft& draft);

/// `before` with what the form has changed. Rows that the form did not show stay as they were.
Draft draft_sent(const Visit& visit, const Draft& before);

/// Marks the cell, and turns to the page of rows that has it.
void point_at(Draft& draft, const CellRefusal& refusal);

}  // namespace cutbridge::desk
