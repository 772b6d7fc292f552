#include "desk/pages/quick_form.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "desk/pages/page.hpp"
#include "desk/store/grid_import.hpp"
#include "desk/store/plain_words.hpp"
#include "desk/store/secrets.hpp"
#include "job/cut_lists/tables/table.hpp"
#include "job/error.hpp"
#include "job/job_words.hpp"
#include "report/markup.hpp"

namespace cutbridge::desk {
namespace {

constexpr std::size_t rows_on_page = 200;
constexpr std::size_t more_spare_rows = 10;

const Names list_fields{"text",    "file",    "name",  "stock",   "content",
                        "columns", "decimal", "sheet", "material"};

const std::vector<std::pair<std::string, std::string>> column_meanings{{"ignore", "Not used"},
                                                                       {"name", "Name"},
                                                                       {"length", "Length"},
                                                                       {"width", "Width"},
                                                                       {"quantity", "Pieces"},
                                                                       {"material", "Material"},
                                                                       {"thickness", "Thickness"},
                                                                       {"size", "Length × width"},
                                                                       {"variant", "Colour or profile"},
                                                                       {"rotate", "May turn"},
                                                                       {"fixed", "May not turn"},
                                                                       {"grain", "Grain"},
                                                                       {"banding", "Banded edges"},
                                                                       {"length1", "Band on L1"},
                                                                       {"length2", "Band on L2"},
                                                                       {"width1", "Band on W1"},
                                                                       {"width2", "Band on W2"},
                                                                       {"due", "Due date"},
                                                                       {"max_quantity", "Most pieces"},
                                                                       {"id", "Id"},
                                                                       {"unit", "Unit"},
                                                                       {"enabled", "Enabled"},
                                                                       {"type", "Type of row"},
                                                                       {"cost", "Price"},
                                                                       {"offcut", "Offcut"}};

/// Rows count from 0 here, and from 1 in the name.
std::string cell_name(std::string_view table, std::string_view key, std::size_t row) {
    return fmt::format("{}-{}-{}", table, key, row + 1);
}

/// The key in a draft's view of the first row that is shown.
std::string first_row_key(std::string_view table) {
    return fmt::format("{}-first", table);
}

/// JSON holds only UTF-8. Line breaks and tabs stay.
std::string as_utf8(std::string_view text) {
    std::string valid;
    for (std::size_t size = 0; !text.empty(); text.remove_prefix(std::max<std::size_t>(size, 1))) {
        size = character_bytes(text);
        valid += size > 0 ? text.substr(0, size) : "\uFFFD";
    }
    return valid;
}

Value texts_sent(const Visit& visit, const Names& names) {
    Value fields = Value::object();
    for (const std::string_view name : names) fields.set(std::string{name}, as_utf8(visit.field(name)));
    return fields;
}

/// Such as "banding, defects".
std::string fields_without_column(const Value& row) {
    std::vector<std::string> keys;
    for (const Value::Member& member : row.at("rest").members())
        if (member.first != "id") keys.push_back(replace_all(member.first, "_", " "));
    return joined(keys);
}

Value row_on_page(const GridTable& table, const std::vector<GridColumn>& columns, const Value& row,
                  std::size_t at, const Draft& draft) {
    const bool is_first_added =
        draft.view.at("more").text() == table.key && at == draft.grid.at(table.key).items().size();
    Value cells = Value::array();
    for (const GridColumn& column : columns) {
        const std::string name = cell_name(table.key, column.key, at);
        cells.push(Value::object({{"field", name},
                                  {"column", column.key},
                                  {"label", column.label},
                                  {"value", row.at(column.key)},
                                  {"is_tick", column.kind == GridColumn::Kind::tick},
                                  {"is_material", std::string_view{column.key} == "material"},
                                  {"is_start", is_first_added && cells.items().empty()},
                                  {"is_fault", name == draft.view.at("fault").text()}}));
    }
    return Value::object({{"row", at + 1},
                          {"cells", std::move(cells)},
                          {"also", fields_without_column(row)},
                          {"is_filled", !is_empty_row(table, row)}});
}

Value table_on_page(const GridTable& table, const Draft& draft) {
    const std::vector<Value>& rows = draft.grid.at(table.key).items();
    std::vector<GridColumn> columns;
    std::ranges::copy_if(table.columns, std::back_inserter(columns), [&](const GridColumn& column) {
        return !column.is_rare || std::ranges::any_of(rows, [&](const Value& row) {
            return !row.at(column.key).text().empty();
        });
    });
    const auto asked = static_cast<std::size_t>(draft.view.at(first_row_key(table.key)).whole());
    const std::size_t first = asked < rows.size() ? asked : 0;
    const bool is_last_page = first + rows_on_page >= rows.size();
    const std::size_t usual_spare = rows.empty() && &table == grid_tables().data() ? 4 : 1;
    const std::size_t spare = draft.view.at("more").text() == table.key ? more_spare_rows : usual_spare;
    const std::size_t end = is_last_page ? rows.size() + spare : first + rows_on_page;
    Value shown = Value::array();
    for (std::size_t at = first; at < end; ++at)
        shown.push(row_on_page(table, columns, at < rows.size() ? rows[at] : empty_row(table), at, draft));
    return Value::object({{"table", table.key},
                          {"title", table.title},
                          {"noun", table.noun},
                          {"is_stock", &table != grid_tables().data()},
                          {"rows", std::move(shown)},
                          {"first", first},
                          {"all_rows", rows.size() > rows_on_page ? Value{rows.size()} : Value{}},
                          {"earlier", first > 0 ? Value{first - std::min(first, rows_on_page)} : Value{}},
                          {"later", is_last_page ? Value{} : Value{end}}});
}

std::size_t row_number_sent(const Visit& visit, const std::string& name) {
    return std::max<Count>(0, whole_number(visit.field(name)).value_or(0));
}

Value rows_sent(const Visit& visit, const GridTable& table, std::vector<Value> rows) {
    const Texts& form = visit.request.form;
    for (std::size_t at = row_number_sent(visit, first_row_key(table.key));
         form.contains(cell_name(table.key, "length", at)); ++at) {
        Value& row = at < rows.size() ? rows[at] : rows.emplace_back(empty_row(table));
        for (const GridColumn& column : table.columns) {
            const std::string name = cell_name(table.key, column.key, at);
            row.set(column.key, column.kind == GridColumn::Kind::tick ? Value{form.contains(name)}
                                                                      : Value{as_utf8(visit.field(name))});
        }
        if (visit.field("drop") == fmt::format("{}-{}", table.key, at + 1)) row = empty_row(table);
    }
    std::erase_if(rows, [&](const Value& row) { return is_empty_row(table, row); });
    return Value::array(std::move(rows));
}

/// Differs between lists whose columns may differ.
std::string identity_of(const Value& list) {
    return digest_of(to_json(filled_members(list, {"text", "file", "content", "columns", "sheet"})));
}

/// A file that was just chosen replaces the one kept from before, and so do pasted rows.
Value list_in_form(const Visit& visit) {
    if (visit.request.form.contains("forget")) return empty_list();
    Value list = overlaid(empty_list(), texts_sent(visit, list_fields));
    list.set("text", replace_all(list.at("text").text(), "\r\n", "\n"));
    if (visit.request.form.contains("upload_name")) {
        list.set("text", "");
        list.set("file", to_base64(visit.field("upload")));
        list.set("name", printable(visit.field("upload_name")));
    } else if (!trimmed(visit.field("text")).empty()) {
        list.set("file", "");
        list.set("name", "");
    }
    if (visit.field("picked_for") != identity_of(list)) return list;
    Value picked = Value::array();
    for (int column = 1; visit.request.form.contains(fmt::format("meaning-{}", column)); ++column)
        picked.push(as_utf8(visit.field(fmt::format("meaning-{}", column))));
    list.set("picked", std::move(picked));
    return list;
}

Value columns_on_page(const ListColumns& own, const std::vector<Value>& picked) {
    Value columns = Value::array();
    for (std::size_t index = 0; index < own.columns.size(); ++index) {
        const ColumnChoice& column = own.columns[index];
        const std::string& meaning = index < picked.size() ? picked[index].text() : column.meaning;
        columns.push(Value::object({{"number", index + 1},
                                    {"letter", column_letter(index)},
                                    {"headed", column.heading},
                                    {"meanings", choices(column_meanings, meaning)},
                                    {"cells", Value::array({column.cells.begin(), column.cells.end()})}}));
    }
    return columns;
}

/// What adding the list would add.
Value trial_of_list(const Draft& draft) {
    Value grid = draft.grid;
    const std::string format = add_list_to_grid(grid, draft.list);
    const auto added = [&](const char* key) {
        const std::vector<Value>& all = grid.at(key).items();
        return std::vector<Value>{all.begin() + std::ssize(draft.grid.at(key).items()), all.end()};
    };
    return Value::object(
        {{"format", format},
         {"part_rows", count_of(added("parts").size(), "row")},
         {"stock_rows", added("stock").empty() ? "" : count_of(added("stock").size(), "row")},
         {"list_units", grid.at("units")},
         {"list_notes", Value::array(added("notes"))}});
}

}  // namespace

Value empty_list() {
    Value list = Value::object({{"picked", Value::array()}});
    for (const std::string_view name : list_fields) list.set(std::string{name}, "");
    return list;
}

Draft empty_draft(Unit unit) {
    Value view = Value::object({{"search", Value::object()}, {"more", ""}, {"message", ""}, {"fault", ""}});
    for (const GridTable& table : grid_tables()) view.set(first_row_key(table.key), 0);
    return {empty_grid(unit), empty_list(), std::move(view)};
}

Value grid_on_page(const Draft& draft) {
    Value tables = Value::array();
    for (const GridTable& table : grid_tables()) tables.push(table_on_page(table, draft));
    Value data = filled_members(draft.grid, {"units", "kerf", "trim", "from_inventory", "notes"});
    data.set("tables", std::move(tables));
    data.set("with_products", draft.grid.at("rest").find("products") != nullptr);
    data.set("unit_choices", unit_choices(draft.grid.at("units").text()));
    return data;
}

Value list_on_page(const Draft& draft) {
    const Value& list = draft.list;
    Value data = list;
    data.set("contents", choices({{"parts", "Parts"}, {"stock", "Stock"}}, list.at("content").text()));
    data.set("decimals",
             choices({{"", "Tell from the list"}, {"point", "Point: 1,200.5"}, {"comma", "Comma: 1.200,5"}},
                     list.at("decimal").text()));
    const bool is_corrected =
        !filled_members(list, {"columns", "decimal", "sheet", "material"}).members().empty();
    data.set("show_corrections", is_corrected);
    data.set("is_open",
             has_rows(list) || !list.at("stock").text().empty() || draft.grid.at("parts").items().empty());
    if (!has_rows(list)) return data;
    data.set("picked_for", identity_of(list));
    const auto tell = [&](const char* fault) {
        data.set("fault", as_utf8(without_flags(fault)));
        data.set("show_corrections", true);
    };
    try {
        const ListColumns own = columns_of_list(draft.grid, list);
        data.set("choices", columns_on_page(own, list.at("picked").items()));
        data.set("doubt", list.at("picked").items().empty() ? own.doubt : "");
        data.set("trial", trial_of_list(draft));
    } catch (const Error& error) {
        tell(error.what());
    } catch (const Refusal& refusal) {
        tell(refusal.what());
    }
    return data;
}

Draft draft_sent(const Visit& visit, const Draft& before) {
    Draft draft = empty_draft(unit_of_grid(before.grid));
    draft.plan = before.plan;
    draft.grid = overlaid(before.grid, texts_sent(visit, {"kerf", "trim"}));
    if (std::ranges::count(unit_words, visit.field("units")) > 0)
        draft.grid.set("units", visit.field("units"));
    draft.grid.set("from_inventory", visit.request.form.contains("from_inventory"));
    for (const GridTable& table : grid_tables()) {
        draft.grid.set(table.key, rows_sent(visit, table, before.grid.at(table.key).items()));
        const std::string first = first_row_key(table.key);
        const std::string turn = fmt::format("{}-turn", table.key);
        draft.view.set(first, row_number_sent(visit, visit.request.form.contains(turn) ? turn : first));
    }
    if (draft.grid.at("parts").items().empty()) {
        draft.grid.set("rest", Value::object());
        draft.grid.set("notes", Value::array());
    }
    draft.list = list_in_form(visit);
    draft.view.set("more", as_utf8(visit.field("more")));
    const Value search = search_form_fields(visit);
    Value kept = Value::object();
    for (const auto& [key, value] : search.members()) kept.set(key, as_utf8(value.text()));
    draft.view.set("search", std::move(kept));
    return draft;
}

void point_at(Draft& draft, const CellRefusal& refusal) {
    draft.view.set("fault", cell_name(refusal.table, refusal.key, refusal.row));
    draft.view.set(first_row_key(refusal.table), refusal.row - refusal.row % rows_on_page);
}

}  // namespace cutbridge::desk
