// The shop's name, units and objective, and the saw's settings.
#pragma once

#include "desk/store/database.hpp"
#include "desk/store/submission.hpp"

namespace cutbridge::desk {

Value read_settings(const Transaction& db);
Unit shop_unit(const Transaction& db);

/// A length's text, such that it means the same whatever the units around it.
std::string with_unit_named(const std::string& length, Unit unit);

/// Changes the fields that are given. The units are fixed while any product, stock or plan is measured in
/// them; when they do change, the saw's lengths that are not given keep their size.
void change_settings(const Transaction& db, const Value& changes);

}  // namespace cutbridge::desk
