#include "desk/store/grid.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "desk/store/submission.hpp"
#include "job/limits.hpp"
#include "job/materials.hpp"
#include "job/text.hpp"

namespace cutbridge::desk {
namespace {

using CellKind = GridColumn::Kind;

constexpr GridColumn part_columns[] = {{"name", "Name", CellKind::name},
                                       {"material", "Material", CellKind::text},
                                       {"length", "Length", CellKind::length},
                                       {"width", "Width", CellKind::length},
                                       {"thickness", "Thickness", CellKind::length, true},
                                       {"quantity", "Pieces", CellKind::count},
                                       {"max_quantity", "At most", CellKind::count, true},
                                       {"due", "Due", CellKind::date, true},
                                       {"rotate", "May turn", CellKind::tick, false, true}};

constexpr GridColumn stock_columns[] = {{"name", "Name", CellKind::name},
                                        {"material", "Material", CellKind::text},
                                        {"length", "Length", CellKind::length},
                                        {"width", "Width", CellKind::length},
                                        {"thickness", "Thickness", CellKind::length, true},
                                        {"cost", "Price", CellKind::price},
                                        {"available", "Count", CellKind::count},
                                        {"offcut", "Offcut", CellKind::tick}};

constexpr GridTable parts_and_stock[] = {{"parts", "Parts", "part", part_columns},
                                         {"stock", "Stock", "stock", stock_columns}};

/// Without the lines of the stored document, which mean nothing to whoever typed the grid.
Value unplaced(const Value& value) {
    Value copy = value;
    if (value.kind() == Value::Kind::array) {
        copy = Value::array();
        for (const Value& item : value.items()) copy.push(unplaced(item));
    } else if (value.kind() == Value::Kind::object) {
        copy = Value::object();
        for (const auto& [key, member] : value.members()) copy.set(key, unplaced(member));
    }
    copy.locate({});
    return copy;
}

Value cell_showing(const GridColumn& column, const Value& field, Unit unit) {
    if (column.kind == CellKind::tick) return field.boolean();
    if (column.kind == CellKind::price) return price_text(field.number());
    const std::string& text = field.kind() == Value::Kind::number ? field.text() : field.string();
    // A number is certain. Text such as 2.800 is left for the cell to ask about.
    if (column.kind == CellKind::length && field.kind() == Value::Kind::number)
        return unmistakable_length(text, unit);
    return text == every_material ? "" : text;
}

Value row_showing(const GridTable& table, Value entry, Unit unit, bool keeps_id) {
    Value row = empty_row(table);
    const Value given = filled_members(entry, {"id", "label", "quantity", "max_quantity"});
    const auto text_of = [&](const char* key) { return given.find(key) ? given.at(key).text() : ""; };
    row.set("name", text_of(given.find("label") ? "label" : "id"));
    if (!given.find("label") && !keeps_id) entry.erase("id");
    entry.erase("label");
    if (!keeps_id && text_of("max_quantity") == text_of("quantity")) entry.erase("max_quantity");
    for (const GridColumn& column : table.columns) {
        if (column.kind == CellKind::name) continue;
        if (const Value* field = entry.find(column.key); field && !is_null(*field))
            row.set(column.key, cell_showing(column, *field, unit));
        entry.erase(column.key);
    }
    row.set("rest", std::move(entry));
    return row;
}

Value field_in_cell(const GridColumn& column, const Submission& cells, Unit unit) {
    switch (column.kind) {
        case CellKind::length:
            return cells.length(column.key, unit, std::string_view{column.key} == "thickness");
        case CellKind::count:
            if (cells.line(column.key, 40) != "any") return cells.whole(column.key, 0, limit::plenty);
            return std::string_view{column.key} == "available" ? Value{} : Value{"any"};
        case CellKind::price:
            return cells.price(column.key);
        case CellKind::date:
            return cells.date(column.key);
        case CellKind::tick:
            return cells.flag(column.key, column.is_ticked);
        default:
            return cells.line(column.key, limit::text_bytes);
    }
}

/// The entry has the row's `name` in place of an id.
Value entry_in_row(const GridTable& table, const Value& grid, std::size_t at) {
    const Value& row = grid.at(table.key).items()[at];
    const std::string place = fmt::format("{}, row {}", table.title, at + 1);
    Names known{"rest"};
    for (const GridColumn& column : table.columns) known.emplace_back(column.key);
    const Submission cells{row, known, place + ": "};
    Value entry = unplaced(row.at("rest"));
    for (const GridColumn& column : table.columns) {
        try {
            if (std::string_view{column.key} == "length") cells.require({column.key});
            Value field = field_in_cell(column, cells, unit_of_grid(grid));
            // Only what is not a plain number keeps its spelling on the cutting order.
            if (column.kind == CellKind::length && !is_null(field) &&
                field.text().find_first_not_of("0123456789.") == std::string::npos)
                field = Value::exact_number(
                    decimal(parse_length(field.text(), unit_of_grid(grid)), unit_of_grid(grid)));
            if (!field.text().empty()) entry.set(column.key, std::move(field));
        } catch (const Refusal& refusal) {
            throw CellRefusal{refusal.with_label(column.label), table, at, column.key};
        }
    }
    entry.locate(Place::in(place));
    return entry;
}

std::string take_name(Value& entry) {
    std::string name = entry.find("name") ? entry.at("name").string() : "";
    entry.erase("name");
    return name;
}

std::vector<Value> parts_of_grid(const Value& grid) {
    const bool has_products = grid.at("rest").find("products") != nullptr;
    std::vector<Value> parts;
    IdPool ids;
    for (std::size_t at = 0; at < grid.at("parts").items().size(); ++at) {
        Value& part = parts.emplace_back(entry_in_row(parts_and_stock[0], grid, at));
        const std::string name = take_name(part);
        const std::string own_id = part.find("id") ? part.at("id").text() : "";
        const std::string wish = !own_id.empty() ? own_id : !name.empty() ? name : fmt::format("P{}", at + 1);
        part.set("id", ids.fresh(wish));
        if (!name.empty() && (name != wish || name.size() > limit::id_bytes)) part.set("label", name);
        if (!part.find("quantity") && !part.find("demand") && (!has_products || own_id.empty()))
            part.set("quantity", 1);
        part.locate(Place{part.where()});
    }
    return parts;
}

/// Parts that have been taken out of the grid leave the other parts' `apart_from` and the products' bills.
void forget_removed_parts(Value& document, std::vector<Value>& parts) {
    std::set<std::string> ids;
    for (const Value& part : parts) ids.insert(part.at("id").text());
    for (Value& part : parts) {
        const Value* apart = part.find("apart_from");
        if (!apart || apart->kind() != Value::Kind::array) continue;
        std::vector<Value> others = apart->items();
        std::erase_if(others, [&](const Value& other) { return !ids.contains(other.text()); });
        part.set("apart_from", Value::array(std::move(others)));
    }
    if (!document.find("products")) return;
    Value kept = Value::array();
    for (Value product : document.at("products").items()) {
        std::vector<Value::Member> bill = product.at("parts").members();
        std::erase_if(bill, [&](const Value::Member& share) { return !ids.contains(share.first); });
        if (bill.empty()) continue;
        product.set("parts", Value::object_of(std::move(bill)));
        kept.push(std::move(product));
    }
    document.set("products", std::move(kept));
}

}  // namespace

std::span<const GridTable> grid_tables() {
    return parts_and_stock;
}

Value empty_grid(Unit unit) {
    return Value::object({{"parts", Value::array()},
                          {"stock", Value::array()},
                          {"units", name_of(unit)},
                          {"kerf", ""},
                          {"trim", ""},
                          {"from_inventory", false},
                          {"notes", Value::array()},
                          {"rest", Value::object()}});
}

Value empty_row(const GridTable& table) {
    Value row = Value::object({{"rest", Value::object()}});
    for (const GridColumn& column : table.columns)
        row.set(column.key, column.kind == CellKind::tick ? Value{column.is_ticked} : Value{""});
    return row;
}

bool is_empty_row(const GridTable& table, const Value& row) {
    return std::ranges::all_of(table.columns, [&](const GridColumn& column) {
        return column.kind == CellKind::tick || trimmed(row.at(column.key).text()).empty();
    });
}

Unit unit_of_grid(const Value& grid) {
    return unit_named(grid.at("units").text()).value_or(Unit::mm);
}

void add_grid_rows(Value& grid, const GridTable& table, const std::vector<Value>& entries, bool keeps_ids) {
    Value rows = grid.at(table.key);
    for (const Value& entry : entries) rows.push(row_showing(table, entry, unit_of_grid(grid), keeps_ids));
    grid.set(table.key, std::move(rows));
}

std::vector<Value> stock_of_grid(const Value& grid) {
    std::vector<Value> stock;
    for (std::size_t at = 0; at < grid.at("stock").items().size(); ++at) {
        Value& entry = stock.emplace_back(entry_in_row(parts_and_stock[1], grid, at));
        if (const std::string name = take_name(entry); !name.empty()) entry.set("id", name);
    }
    return stock;
}

PlanRequest request_of_grid(const Transaction& db, const Value& grid) {
    std::vector<Value> parts = parts_of_grid(grid);
    if (parts.empty()) throw Refusal{Status::invalid, "There are no parts yet. Type some, or paste a list."};
    const bool from_inventory = grid.at("from_inventory").boolean();
    const std::vector<Value> stock = from_inventory ? std::vector<Value>{} : stock_of_grid(grid);
    if (stock.empty() && !from_inventory)
        throw Refusal{
            Status::invalid,
            "There is no stock yet. Add a size of sheet or bar, or cut the parts from the inventory."};
    Value document = unplaced(grid.at("rest"));
    forget_removed_parts(document, parts);
    document.set("units", grid.at("units").text());
    document.set("parts", Value::array(parts));
    document.set("stock", Value::array(stock));
    std::vector<std::string> notes;
    for (const Value& note : grid.at("notes").items()) notes.push_back(note.string());
    return request_for_document(db, std::move(document), std::move(notes),
                                filled_members(grid, {"units", "kerf", "trim", "from_inventory"}));
}

}  // namespace cutbridge::desk
