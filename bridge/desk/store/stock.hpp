// The inventory: sheets, bars and offcuts, with their prices and counts.
#pragma once

#include "desk/store/database.hpp"
#include "generators/saw.hpp"
#include "job/length.hpp"

namespace cutbridge::desk {

/// An item's `trim` has a length for each of these, or is null where the saw's trim applies.
constexpr std::string_view stock_edges[] = {"left", "right", "top", "bottom"};
Value no_trim();
std::optional<Trim> own_trim(const Value& item, Unit unit);

/// Offcuts that are used up are left out.
Value list_stock(const Transaction& db);
Value read_stock(const Transaction& db, Id id);

/// Each `material` that some stock or some product's part names.
Value known_materials(const Transaction& db);

Id add_stock(const Transaction& db, const Value& item);
/// Changes the fields that are given. With a `revision`, it refuses if the item has changed since, so that
/// a form opened before a plan was accepted cannot put that plan's sheets back.
void change_stock(const Transaction& db, Id id, const Value& changes);
void remove_stock(const Transaction& db, Id id);

/// `name`, with a number after it if some stock has it already.
std::string unused_stock_name(const Transaction& db, const std::string& name);

}  // namespace cutbridge::desk
