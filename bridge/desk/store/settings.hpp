// The shop's name, units and objective, and the saw's settings.
#pragma once

#include "desk/store/database.hpp"
#include "desk/store/submission.hpp"
#include "job/saw_settings.hpp"

namespace cutbridge::desk {

/// A field of the settings that belongs to the saw. A size has two, such as `min_offcut_length`.
struct SawField {
    const SawSetting* setting = nullptr;
    std::string key;
    /// "length" or "width" for a size, and otherwise empty.
    std::string side;

    bool is_length() const;
};

const std::vector<SawField>& saw_fields();

/// `name`, `units`, `objective` and each of the saw's fields.
Value read_settings(const Transaction& db);
/// The `saw` of a job, from the settings.
Value saw_of(const Value& settings);
Unit shop_unit(const Transaction& db);

/// A length's text, such that it means the same whatever the units around it.
std::string with_unit_named(const std::string& length, Unit unit);
/// With each length written so, for a list that may be in other units than the shop.
Value settings_with_units_named(const Transaction& db);

/// Changes the fields that are given. The units are fixed while any product, stock or plan is measured in
/// them; when they do change, the saw's lengths that are not given keep their size.
void change_settings(const Transaction& db, const Value& changes);

}  // namespace cutbridge::desk
