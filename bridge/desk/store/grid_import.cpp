#include "desk/store/grid_import.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "desk/store/grid.hpp"
#include "desk/store/plain_words.hpp"
#include "desk/store/submission.hpp"
#include "job/cut_lists/columns/judgement.hpp"
#include "job/cut_lists/columns/wishes.hpp"
#include "job/cut_lists/list_document.hpp"
#include "job/cut_lists/stock_settings.hpp"
#include "job/error.hpp"
#include "job/job_words.hpp"

namespace cutbridge::desk {
namespace {

constexpr std::size_t most_columns_offered = 100;
constexpr std::size_t sample_rows = 4;

InputFile file_of_list(const Value& list) {
    const Value fields = filled_members(list, {"text", "file", "name"});
    return list_sent({fields, {"text", "file", "name"}});
}

bool lists_stock(const Value& list) {
    return list.at("content").text() == "stock";
}

std::vector<std::string> sizes_typed(const Value& list) {
    std::vector<std::string> sizes;
    for (const std::string& line : split_at(list.at("stock").text(), '\n'))
        if (!trimmed(line).empty()) sizes.emplace_back(trimmed(line));
    return sizes;
}

JobSettings how_to_read(const Value& grid, const Value& list) {
    return {.stock = sizes_typed(list),
            .units = grid.at("units").text(),
            .columns = std::string{trimmed(list.at("columns").text())},
            .decimal = list.at("decimal").text(),
            .sheet = std::string{trimmed(list.at("sheet").text())}};
}

/// Whether the parts have widths, as far as the stock shows.
ColumnRequest::Stock kind_of_stock(const Value& grid, const Value& list) {
    std::set<bool> are_sheets;
    for (const Value& row : grid.at("stock").items())
        are_sheets.insert(!trimmed(row.at("width").text()).empty());
    for (const std::string& size : sizes_typed(list)) are_sheets.insert(stock_sides(size).size() > 1);
    if (are_sheets.size() != 1 || lists_stock(list)) return ColumnRequest::Stock::unknown;
    return are_sheets.contains(true) ? ColumnRequest::Stock::sheets : ColumnRequest::Stock::bars;
}

/// For a table whose header, if it has one, is not understood. Its rows start at the first with a number.
ColumnMap guessed_map(const ListTable& table, ColumnRequest::Stock stock, std::vector<ColumnWish>& guesses) {
    const auto first = std::ranges::find_if(table.rows, [](const ListRow& row) {
        const auto numbers = std::ranges::count_if(
            row.cells, [](const ListCell& cell) { return leading_number(cell.text).has_value(); });
        return numbers > 0 && heading_count(row) == 0;
    });
    ColumnMap map{.body = {first, table.rows.end()}, .flag_suffix = ""};
    if (first != table.rows.begin()) map.header = &*(first - 1);
    for (std::size_t index = 0; index < most_columns_offered; ++index) {
        ListColumn column = map.column_at(index);
        if (map.cells_in(index).empty()) continue;
        if (const auto role = column.meaning.role; role && *role < ColumnRole::variant && !map.has(*role)) {
            map.roles[*role] = std::move(column);
        } else {
            map.unread.push_back(std::move(column));
        }
    }
    guesses = column_wishes(guess_columns(map, stock, false).wishes);
    return map;
}

std::vector<ColumnChoice> choices_in(const ColumnMap& map, const std::vector<ColumnWish>& guesses) {
    std::size_t width = map.header ? map.header->cells.size() : 0;
    for (const ListRow& row : map.body) width = std::max(width, row.cells.size());
    std::vector<ColumnChoice> columns(std::min(width, most_columns_offered), {.meaning = "ignore"});
    for (std::size_t index = 0; index < columns.size(); ++index) {
        columns[index].heading = map.column_at(index).heading;
        for (const ListRow& row : map.body.first(std::min(sample_rows, map.body.size())))
            columns[index].cells.emplace_back(row.text(index));
    }
    const auto give = [&](std::size_t index, ColumnRole role) {
        if (index < columns.size() && role <= ColumnRole::ignore) columns[index].meaning = name_of(role);
    };
    for (const auto& [role, column] : map.roles) give(column.index, role);
    for (const ListColumn& column : map.variants) give(column.index, ColumnRole::variant);
    for (const ColumnWish& guess : guesses) give(column_numbered(guess.column).value_or(width), guess.role);
    return columns;
}

ListColumns columns_of_table(const ListTable& table, const ColumnRequest& request) {
    std::vector<ColumnWish> guesses;
    try {
        const ColumnMap map = map_columns(table, std::nullopt, request);
        std::vector<std::string> causes;
        for (const ColumnDoubt& doubt : map.doubts) {
            causes.push_back(doubt.cause);
            guesses.push_back(column_wishes(doubt.likely).front());
        }
        return {choices_in(map, guesses), joined(causes, "; ")};
    } catch (const Error&) {
        const ColumnMap map = guessed_map(table, request.stock, guesses);
        if (map.body.empty()) return {};
        return {choices_in(map, guesses), "headings are missing or not known"};
    }
}

/// The text of `JobSettings::columns`. A list whose own meanings stand is read with none, and so keeps what
/// its format says beyond them.
std::string meanings_to_use(const Value& grid, const Value& list) {
    const ListColumns own = columns_of_list(grid, list);
    const std::vector<Value>& picked = list.at("picked").items();
    std::vector<std::string> meanings;
    bool differs = !own.doubt.empty();
    for (std::size_t index = 0; index < own.columns.size(); ++index) {
        meanings.push_back(index < picked.size() ? picked[index].text() : own.columns[index].meaning);
        differs = differs || meanings.back() != own.columns[index].meaning;
    }
    if (!differs) return how_to_read(grid, list).columns;
    const auto has = [&](const char* meaning) { return std::ranges::count(meanings, meaning) > 0; };
    if (!has("length") && !has("size"))
        throw Refusal{Status::invalid, "Choose the column that holds the length."};
    // What was typed for later tables, such as quantity=3@7, still holds.
    for (const std::string& wish : split_at(list.at("columns").text(), ','))
        if (wish.find('@') != std::string::npos) meanings.push_back(wish);
    return joined(meanings, ",");
}

Value document_of_stock_list(const InputFile& file, const JobSettings& settings, Unit unit,
                             Reading& reading) {
    const ListTable table = table_of_list(file, settings, ListOf::stock);
    CutList list = read_headed_list(table, {.wishes = settings.columns}, ListOf::stock);
    list.separator = table.separator;
    reading.format = "list of stock";
    reading.notes = list.notes;
    return list_document(list, {unit, unit}, settings, reading.notes);
}

Value document_for_grid(const Value& grid, const Value& list, Reading& reading) {
    const InputFile file = file_of_list(list);
    JobSettings settings = how_to_read(grid, list);
    settings.columns = meanings_to_use(grid, list);
    const bool is_job = is_job_file(file) && !is_json_array(file);
    if (lists_stock(list) && !is_job)
        return document_of_stock_list(file, settings, unit_of_grid(grid), reading);
    const bool is_empty = grid.at("parts").items().empty() && grid.at("stock").items().empty();
    // An empty grid takes a job's own units.
    if (is_job && is_empty) settings.units.clear();
    // The stock decides whether a part with a thickness is timber.
    if (const std::vector<Value> stock = stock_of_grid(grid); !stock.empty() && !is_job) {
        const Value stock_file = Value::object({{"units", grid.at("units")}, {"stock", Value::array(stock)}});
        settings.stock_files.push_back({"The grid's stock.json", to_json(stock_file)});
    }
    Value document = unchecked_document(file, settings, reading);
    if (lists_stock(list)) return filled_members(document, {"units", "stock"});
    if (!document.find("name")) document.set("name", std::filesystem::path{file.name}.stem().string());
    return document;
}

std::vector<Value> take_entries(Value& document, const char* key) {
    const Value* entries = document.find(key);
    std::vector<Value> taken = entries && !is_null(*entries) ? entries->items() : std::vector<Value>{};
    document.erase(key);
    return taken;
}

}  // namespace

bool has_rows(const Value& list) {
    return !trimmed(list.at("text").text()).empty() || !list.at("file").text().empty();
}

ListColumns columns_of_list(const Value& grid, const Value& list) {
    const InputFile file = file_of_list(list);
    const bool is_old_workbook = file.bytes.starts_with("\xD0\xCF");
    if (is_old_workbook || (is_job_file(file) && !is_json_array(file))) return {};
    const JobSettings settings = how_to_read(grid, list);
    const ColumnRequest request{settings.columns, kind_of_stock(grid, list)};
    const ListTable table = table_of_list(file, settings, lists_stock(list) ? ListOf::stock : ListOf::parts);
    if (table.rows.empty()) return {};
    if (settings.columns.empty() && !lists_stock(list)) {
        if (read_opticutter(table, request.stock == ColumnRequest::Stock::bars)) return {};
        if (!file.bytes.starts_with("PK") && read_bpplib(decode_list(file.bytes, file.name).text, file.name))
            return {};
    }
    return columns_of_table(table, request);
}

std::string add_list_to_grid(Value& grid, const Value& list) {
    Reading reading;
    Value document = has_rows(list) ? document_for_grid(grid, list, reading) : Value::object();
    std::vector<Value> parts = take_entries(document, "parts");
    std::vector<Value> stock = take_entries(document, "stock");
    if (const std::string_view material = trimmed(list.at("material").text()); !material.empty()) {
        for (Value& entry : lists_stock(list) ? stock : parts) entry.set("material", material);
    }
    const std::vector<std::string> sizes = sizes_typed(list);
    if (!sizes.empty() && !stock.empty() && !lists_stock(list)) {
        reading.notes.emplace_back("the stock sizes replace the list's own stock");
        stock.clear();
    }
    for (const std::string& size : sizes)
        stock.push_back(stock_from_flag(size, Place::in("Stock size " + in_quotes(size))));

    Value filled = grid;
    if (const Value* units = document.find("units"); units && !is_null(*units)) {
        if (!unit_named(units->text()))
            units->refuse("units cannot be " + units->description() + "; " +
                          suggestion(units->text(), unit_words));
        filled.set("units", units->text());
    }
    document.erase("units");
    if (const Value* products = document.find("products"); products && is_null(*products))
        document.erase("products");
    const bool names_parts = document.find("products") || std::ranges::any_of(parts, [](const Value& part) {
                                 return part.find("apart_from") != nullptr;
                             });
    add_grid_rows(filled, grid_tables()[0], parts, names_parts);
    add_grid_rows(filled, grid_tables()[1], stock, false);
    filled.set("rest", overlaid(grid.at("rest"), document));
    Value notes = grid.at("notes");
    for (const std::string& note : reading.notes) notes.push(without_flags(note));
    filled.set("notes", std::move(notes));
    grid = std::move(filled);
    return reading.format;
}

}  // namespace cutbridge::desk
