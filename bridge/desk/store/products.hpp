// The products, each with its bill of parts.
#pragma once

#include "desk/store/database.hpp"

namespace cutbridge::desk {

constexpr std::size_t most_parts_in_product = 200;

/// What customers may order, without the bills.
Value catalogue(const Transaction& db);

/// Each comes with `warnings` on the parts that fit no stock.
Value list_products(const Transaction& db);
Value read_product(const Transaction& db, Id id);

Id add_product(const Transaction& db, const Value& product);
/// Changes the fields that are given. Orders that are still open will be cut to the new bill.
void change_product(const Transaction& db, Id id, const Value& changes);
/// Refuses once the product has been ordered.
void remove_product(const Transaction& db, Id id);

}  // namespace cutbridge::desk
