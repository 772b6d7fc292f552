// Customers' orders. One is open until a plan for it is accepted, then planned, then done.
#pragma once

#include "desk/store/database.hpp"

namespace cutbridge::desk {

constexpr std::string_view order_states[] = {"open", "planned", "done", "cancelled"};

/// Returns the token of the order's link. An order that is sent again with the same `key`, as by a
/// double click or after a lost answer, is the same order.
std::string place_order(const Transaction& db, const Value& order);

/// All that the holder of a link may see. The figures of a plan are shown only if it cuts no other order.
Value customer_view(const Transaction& db, const std::string& token);

/// A page of the orders in a state (or "all") whose number is `search`, or whose customer's name holds it.
Value list_orders(const Transaction& db, const std::string& state, const std::string& search, Id before);
Value read_order(const Transaction& db, Id id);

/// What the order needs by today's bills of parts, like pieces together.
Value pieces_needed(const Transaction& db, Id id);
/// The same, as it was when the plan was queued.
Value pieces_planned(const Transaction& db, const Value& plan, const Value& id);

/// Changes the fields that are given. The `state` moves between open and cancelled, or between planned and
/// done. `lines` replace the order's own, unless it is in an accepted plan.
void change_order(const Transaction& db, Id id, const Value& changes);

}  // namespace cutbridge::desk
