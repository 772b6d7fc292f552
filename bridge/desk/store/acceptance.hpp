// Accepting a plan, and taking that back. Each is one transaction, so two plans never take the same sheet.
#pragma once

#include "desk/store/database.hpp"
#include "generators/pattern.hpp"

namespace cutbridge::desk {

/// Takes the alternative's stock out of the inventory, puts its offcuts in, and marks its orders as planned.
/// Refuses if the stock is no longer there, or if the orders, their parts or the saw have changed.
/// Accepting the accepted alternative again, as by a double click, does nothing.
void accept_plan(const Transaction& db, Id id, Count alternative);

/// Refuses if one of its orders is done, or another accepted plan has taken one of its offcuts.
void undo_acceptance(const Transaction& db, Id id);

}  // namespace cutbridge::desk
