#include "desk/store/settings.hpp"

#include "job/job_words.hpp"

namespace cutbridge::desk {
namespace {

/// The settings as they must be written to hold once the shop's units are others.
Value ready_for_other_units(const Transaction& db, Value settings) {
    if (db.row("SELECT 1 FROM products UNION ALL SELECT 1 FROM stock UNION ALL SELECT 1 FROM plans WHERE "
               "from_inventory LIMIT 1"))
        throw Refusal{Status::conflict,
                      "The units cannot change while products, stock or plans are measured in them. "
                      "Any length may name its own unit, such as 60 cm."};
    for (const char* key : {"kerf", "trim", "min_offcut_length", "min_offcut_width"})
        if (!is_null(settings.at(key)))
            settings.set(key, with_unit_named(settings.at(key).text(), shop_unit(db)));
    return settings;
}

}  // namespace

Value read_settings(const Transaction& db) {
    return db.one("settings", "SELECT * FROM settings");
}

Unit shop_unit(const Transaction& db) {
    return unit_named(db.cell("SELECT units FROM settings").string()).value();
}

std::string with_unit_named(const std::string& length, Unit unit) {
    const WrittenLength read = scan_length(length, unit);
    return read.unit || read.length == 0 ? length : length + " " + std::string{name_of(unit)};
}

void change_settings(const Transaction& db, const Value& changes) {
    const Value before = read_settings(db);
    Names known;
    for (const Value::Member& member : before.members()) known.emplace_back(member.first);
    const Submission given{changes, known};
    const std::string units = given.choice("units", unit_words, before.at("units").string());
    const Unit unit = unit_named(units).value();
    const Value after = overlaid(unit == shop_unit(db) ? before : ready_for_other_units(db, before), changes);
    const Submission fields{after, known};
    fields.require({"name", "kerf", "trim"});
    if (fields.has("min_offcut_width")) fields.require({"min_offcut_length"});
    db.run(
        R"(
        UPDATE settings SET name = ?, units = ?, objective = ?, kerf = ?, trim = ?, patterns = ?, exact = ?,
            first_cut = ?, max_lengths_per_strip = ?, one_width_per_sheet = ?, complex_pattern_cost = ?,
            min_offcut_length = ?, min_offcut_width = ?
        )",
        {fields.line("name", 80), units, fields.choice("objective", objective_words, "cost"),
         fields.length("kerf", unit, true), fields.length("trim", unit, true),
         fields.choice("patterns", family_words, "three-stage"), fields.flag("exact", false),
         fields.choice("first_cut", first_cut_words, "any"), fields.whole("max_lengths_per_strip", 1, 1000),
         fields.flag("one_width_per_sheet", false), fields.price("complex_pattern_cost"),
         fields.length("min_offcut_length", unit), fields.length("min_offcut_width", unit)});
    const std::string changed = changes_between(before, read_settings(db));
    if (!changed.empty()) db.log("Changed the settings: " + changed);
}

}  // namespace cutbridge::desk
