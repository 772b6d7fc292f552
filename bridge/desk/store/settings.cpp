#include "desk/store/settings.hpp"

#include "job/error.hpp"
#include "job/job_words.hpp"
#include "job/limits.hpp"

namespace cutbridge::desk {
namespace {

/// The settings as they must be written to hold once the shop's units are others.
Value ready_for_other_units(const Transaction& db) {
    if (db.row("SELECT 1 FROM products UNION ALL SELECT 1 FROM stock UNION ALL SELECT 1 FROM plans WHERE "
               "from_inventory LIMIT 1"))
        throw Refusal{Status::conflict,
                      "The units cannot change while products, stock or plans are measured in them. "
                      "Any length may name its own unit, such as 60 cm."};
    return settings_with_units_named(db);
}

/// What a field holds until it is set: a form shows a default word or truth, and leaves a number blank.
Value unset_value(const SawSetting& setting) {
    const bool is_shown =
        setting.kind() == SawSetting::Kind::word || setting.kind() == SawSetting::Kind::truth;
    return is_shown ? setting.value_in({}, Unit::mm) : Value{};
}

Value checked_field(const Submission& fields, const SawField& field, Unit unit) {
    const SawSetting& setting = *field.setting;
    if (setting.kind() == SawSetting::Kind::length && setting.example.empty()) fields.require({field.key});
    if (!fields.has(field.key)) return unset_value(setting);
    if (field.side == "width") fields.require({std::string{setting.key} + "_length"});
    if (field.is_length()) return fields.length(field.key, unit, field.side.empty());
    if (setting.kind() == SawSetting::Kind::word) return fields.choice(field.key, setting.words, "");
    if (setting.kind() == SawSetting::Kind::truth) return fields.flag(field.key, false);
    if (setting.kind() == SawSetting::Kind::count) return fields.whole(field.key, 1, limit::quantity);
    return fields.price(field.key);
}

Value checked_saw(const Submission& fields, Unit unit) {
    Value saw = Value::object();
    for (const SawField& field : saw_fields()) saw.set(field.key, checked_field(fields, field, unit));
    // The job's reader knows which settings contradict each other.
    try {
        Notation notation{unit};
        saw_from(saw_of(saw), notation);
    } catch (const Error& error) {
        throw Refusal{Status::invalid,
                      std::string{"These settings do not go together: "} + error.what() + "."};
    }
    return saw;
}

}  // namespace

bool SawField::is_length() const {
    return setting->kind() == SawSetting::Kind::length || setting->kind() == SawSetting::Kind::size;
}

const std::vector<SawField>& saw_fields() {
    static const std::vector<SawField> fields = [] {
        std::vector<SawField> all;
        for (const SawSetting& setting : saw_settings()) {
            const std::string key{setting.key};
            if (setting.kind() == SawSetting::Kind::size) {
                all.push_back({&setting, key + "_length", "length"});
                all.push_back({&setting, key + "_width", "width"});
            } else {
                all.push_back({&setting, key});
            }
        }
        return all;
    }();
    return fields;
}

Value read_settings(const Transaction& db) {
    Value settings = db.one("settings", "SELECT * FROM settings");
    const Value saw = settings.at("saw");
    settings.erase("saw");
    for (const SawField& field : saw_fields()) {
        const Value* stored = saw.find(field.key);
        settings.set(field.key, stored ? *stored : unset_value(*field.setting));
    }
    return settings;
}

Value saw_of(const Value& settings) {
    Value saw = Value::object();
    for (const SawField& field : saw_fields()) {
        const Value& value = settings.at(field.key);
        if (is_null(value)) continue;
        const std::string key{field.setting->key};
        if (field.side.empty()) {
            saw.set(key, value);
        } else {
            saw.set(key, overlaid(saw.find(key) ? saw.at(key) : Value::object(),
                                  Value::object({{field.side, value}})));
        }
    }
    return saw;
}

Unit shop_unit(const Transaction& db) {
    return unit_named(db.cell("SELECT units FROM settings").string()).value();
}

std::string with_unit_named(const std::string& length, Unit unit) {
    const WrittenLength read = scan_length(length, unit);
    return read.unit || read.length == 0 ? length : length + " " + std::string{name_of(unit)};
}

Value settings_with_units_named(const Transaction& db) {
    Value settings = read_settings(db);
    for (const SawField& field : saw_fields()) {
        if (field.is_length() && !is_null(settings.at(field.key)))
            settings.set(field.key, with_unit_named(settings.at(field.key).text(), shop_unit(db)));
    }
    return settings;
}

void change_settings(const Transaction& db, const Value& changes) {
    const Value before = read_settings(db);
    Names known;
    for (const Value::Member& member : before.members()) known.emplace_back(member.first);
    const Submission given{changes, known};
    const std::string units = given.choice("units", unit_words, before.at("units").string());
    const Unit unit = unit_named(units).value();
    const Value after = overlaid(unit == shop_unit(db) ? before : ready_for_other_units(db), changes);
    const Submission fields{after, known};
    fields.require({"name"});
    db.run("UPDATE settings SET name = ?, units = ?, objective = ?, saw = ?",
           {fields.line("name", 80), units, fields.choice("objective", objective_words, "cost"),
            to_json(checked_saw(fields, unit))});
    const std::string changed = changes_between(before, read_settings(db));
    if (!changed.empty()) db.log("Changed the settings: " + changed);
}

}  // namespace cutbridge::desk
