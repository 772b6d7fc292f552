#include "desk/store/cut_lists.hpp"

#include <map>
#include <set>

#include "desk/store/jobs.hpp"
#include "desk/store/plain_words.hpp"
#include "desk/store/secrets.hpp"
#include "desk/store/settings.hpp"
#include "desk/store/summary.hpp"
#include "job/cut_lists/cut_list.hpp"
#include "job/cut_lists/words/material_words.hpp"
#include "job/job_words.hpp"
#include "job/limits.hpp"
#include "job/text.hpp"

namespace cutbridge::desk {
namespace {

JobSettings settings_sent(const Transaction& db, const Submission& fields, bool from_inventory) {
    const Value shop = shop_job(db);
    JobSettings settings{.units = fields.choice("units", unit_words, shop.at("units").string()),
                         .columns = fields.line("columns", 500),
                         .decimal = fields.line("decimal", 10),
                         .sheet = fields.line("sheet", 100),
                         .saw = saw_of(settings_with_units_named(db))};
    settings.fields.set("objective", shop.at("objective"));
    for (const char* key : {"kerf", "trim"})
        if (fields.has(key))
            settings.saw.set(key, fields.length(key, unit_named(settings.units).value_or(Unit::mm), true));
    if (fields.has("material")) settings.every_part.set("material", fields.line("material", 80));
    if (!from_inventory) {
        if (fields.has("stock"))
            for (const Value& size : fields.list("stock", 100)) settings.stock.push_back(size.string());
        return settings;
    }
    if (fields.has("stock")) fields.refuse("stock", "must be empty when the list is cut from the inventory");
    const std::vector<Value> inventory = inventory_as_stock(db);
    if (inventory.empty())
        throw Refusal{Status::conflict, "The inventory is empty. Add stock, or give its sizes here."};
    const Value stock_file = Value::object({{"units", shop.at("units")}, {"stock", Value::array(inventory)}});
    settings.stock_files.push_back({"inventory.json", to_json(stock_file)});
    return settings;
}

Value described(const Reading& reading, const Job& job) {
    Value columns = Value::array();
    for (const auto& [heading, meaning] : reading.columns)
        columns.push(Value::object({{"heading", heading}, {"meaning", meaning}}));
    Value parts = Value::array();
    Count pieces = 0;
    for (const Part& part : job.parts) {
        parts.push(overlaid(
            size_of(job, part.material, part.length, part.width),
            Value::object({{"name", part.name()}, {"quantity", part.quantity}, {"rotate", part.rotate}})));
        pieces += part.quantity;
    }
    Value notes = Value::array();
    for (const std::string& note : reading.notes) notes.push(without_flags(note));
    Value stock = Value::array();
    for (const Stock& item : job.stock) {
        stock.push(
            overlaid(size_of(job, item.material, item.length, item.width),
                     Value::object({{"name", item.id},
                                    {"available", item.available ? Value{*item.available} : Value{}}})));
    }
    return Value::object({{"format", reading.format},
                          {"units", name_of(job.unit())},
                          {"kerf", spell(job.saw.kerf, job.notation)},
                          {"columns", std::move(columns)},
                          {"notes", std::move(notes)},
                          {"pieces", pieces},
                          {"parts", std::move(parts)},
                          {"stock", std::move(stock)}});
}

/// The reader matches "ply" to "Ply" in the list's spelling, and the inventory knows only its own.
void spell_as_inventory(const Transaction& db, Job& job) {
    std::set<std::string> known;
    std::map<std::string, std::string> spellings;
    const Value rows = db.rows("SELECT DISTINCT material FROM stock ORDER BY material");
    for (const Value& row : rows.items()) {
        known.insert(row.at("material").text());
        spellings.emplace(material_key(row.at("material").text()), row.at("material").text());
    }
    for (Part& part : job.parts) {
        const auto spelling = spellings.find(material_key(part.material));
        if (spelling != spellings.end() && !known.contains(part.material)) part.material = spelling->second;
    }
}

/// A job that is cut from the inventory changes to the shop's units and spellings.
PlanRequest request_for_reading(const Transaction& db, Reading& reading, bool from_inventory) {
    // The inventory's counts, and the offcuts that go back to it, are kept in the shop's units.
    if (from_inventory && reading.job.unit() != shop_unit(db)) reading.job.notation = {shop_unit(db)};
    if (from_inventory) spell_as_inventory(db, reading.job);
    for (std::string& note : reading.job.notes) note = clipped(without_flags(note), limit::note_bytes);
    Value job = to_value(reading.job);
    if (from_inventory) job = with_inventory(db, std::move(job));
    return {.job = std::move(job), .from_inventory = from_inventory};
}

}  // namespace

InputFile list_sent(const Submission& fields) {
    const std::string name = fields.line("name", 200);
    if (fields.has("text") == fields.has("file"))
        throw Refusal{Status::invalid, "Either paste the rows or choose a file."};
    if (fields.has("text")) return {name.empty() ? "Pasted list" : name, fields.verbatim("text")};
    fields.require({"name"});
    std::optional<std::string> bytes = from_base64(fields.verbatim("file"));
    if (!bytes) fields.refuse("file", "must be in base 64");
    return {name, std::move(*bytes)};
}

QuickList read_quick_list(const Transaction& db, const Value& sent) {
    const Submission fields{sent,
                            {"text", "file", "name", "from_inventory", "stock", "units", "kerf", "trim",
                             "material", "columns", "decimal", "sheet"}};
    const bool from_inventory = fields.flag("from_inventory", false);
    Reading reading = read_cut_list(list_sent(fields), settings_sent(db, fields, from_inventory));
    PlanRequest request = request_for_reading(db, reading, from_inventory);
    Value description = described(reading, job_from(request.job, reading.job.name));
    return {std::move(request), std::move(description)};
}

PlanRequest request_for_document(const Transaction& db, Value document, std::vector<std::string> notes,
                                 const Value& sent) {
    const Submission fields{sent, {"from_inventory", "units", "kerf", "trim"}};
    const bool from_inventory = fields.flag("from_inventory", false);
    if (!document.find("name")) document.set("name", unnamed_job);
    Reading reading =
        read_list_document(std::move(document), settings_sent(db, fields, from_inventory), std::move(notes));
    return request_for_reading(db, reading, from_inventory);
}

}  // namespace cutbridge::desk
