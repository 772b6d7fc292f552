#include "desk/store/stock.hpp"

#include <fmt/format.h>

#include "desk/store/settings.hpp"
#include "job/trims.hpp"

namespace cutbridge::desk {
namespace {

/// Takes one length for all edges, or a length for some of them. Gives a length for each, or null.
Value trim_sent(const Value& item, const Submission& fields, Unit unit) {
    if (!fields.has("trim")) return {};
    const Value& given = item.at("trim");
    Value edges = no_trim();
    for (const std::string_view edge : stock_edges) {
        const Value length =
            given.kind() == Value::Kind::object
                ? Submission{given, {std::begin(stock_edges), std::end(stock_edges)}}.length(edge, unit, true)
                : fields.length("trim", unit, true);
        if (!is_null(length)) edges.set(std::string{edge}, length);
    }
    return edges;
}

/// A null `id` makes a new item.
Id store_stock(const Transaction& db, const Value& id, const Value& item) {
    const Submission fields{
        item,
        {"id", "name", "material", "length", "width", "cost", "available", "offcut", "revision", "trim"}};
    fields.require({"name", "length"});
    const std::string name = fields.line("name", 80);
    if (db.row("SELECT 1 FROM stock WHERE name = ? AND id IS NOT ?", {name, id}))
        throw Refusal{Status::conflict, "There is already stock named " + name + "."};
    const bool offcut = fields.flag("offcut", false);
    if (offcut && !fields.has("available")) fields.refuse("available", "must be filled in for an offcut");
    if (fields.line("material", 80) == "*") fields.refuse("material", "must name one material");
    const Unit unit = shop_unit(db);
    const Value stored = db.cell(
        R"(
        INSERT INTO stock VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, 1, ?9)
        ON CONFLICT (id) DO UPDATE SET name = ?2, material = ?3, length = ?4, width = ?5, cost = ?6,
            available = ?7, offcut = ?8, revision = revision + 1, trim = ?9
        RETURNING id)",
        {id, name, fields.line("material", 80), fields.length("length", unit), fields.length("width", unit),
         fields.price("cost"), fields.whole("available", 0, 1'000'000'000), offcut,
         trim_sent(item, fields, unit)});
    return stored.whole();
}

}  // namespace

Value no_trim() {
    Value edges = Value::object();
    for (const std::string_view edge : stock_edges) edges.set(std::string{edge}, "0");
    return edges;
}

std::optional<Trim> own_trim(const Value& item, Unit unit) {
    Notation notation{unit};
    const Value own = filled_members(item, {"trim"});
    return trim_from({own, "the stock", {"trim"}, notation}, "trim");
}

Value list_stock(const Transaction& db) {
    return db.rows("SELECT * FROM stock WHERE NOT (offcut AND available = 0) ORDER BY offcut, material, id");
}

Value read_stock(const Transaction& db, Id id) {
    return db.one("stock", "SELECT * FROM stock WHERE id = ?", {id});
}

Value known_materials(const Transaction& db) {
    return db.rows(R"(
        SELECT material FROM stock WHERE material <> ''
        UNION SELECT material FROM product_parts WHERE material <> '')");
}

Id add_stock(const Transaction& db, const Value& item) {
    const Id id = store_stock(db, {}, item);
    const Value added = read_stock(db, id);
    const Value& available = added.at("available");
    db.log(fmt::format("Added the stock {} ({})", added.at("name").string(),
                       is_null(available) ? "not counted" : available.text()));
    return id;
}

void change_stock(const Transaction& db, Id id, const Value& changes) {
    const Value before = read_stock(db, id);
    const std::string& name = before.at("name").string();
    const Value after = overlaid(before, changes);
    if (after.at("revision").text() != before.at("revision").text())
        throw Refusal{Status::conflict,
                      name + " has changed since you opened it. Look at it again before you save."};
    store_stock(db, id, after);
    const std::string changed = changes_between(before, read_stock(db, id));
    if (!changed.empty()) db.log(fmt::format("Changed the stock {}: {}", name, changed));
}

void remove_stock(const Transaction& db, Id id) {
    db.log("Removed the stock " + read_stock(db, id).at("name").string());
    db.run("DELETE FROM stock WHERE id = ?", {id});
}

std::string unused_stock_name(const Transaction& db, const std::string& name) {
    std::string unused = name;
    for (int copy = 2; db.row("SELECT 1 FROM stock WHERE name = ?", {unused}); ++copy)
        unused = fmt::format("{} ({})", name, copy);
    return unused;
}

}  // namespace cutbridge::desk
