// A quick plan's grid: rows of parts and of stock, with each cell as it was typed.
//
// A grid is a document with the rows `parts` and `stock`; `units`, `kerf`, `trim` and `from_inventory`; the
// `notes` on the lists that went into it; and in `rest` those lists' other fields of a job. A row has a cell
// for each column, and in `rest` the fields of its entry that have no column.
#pragma once

#include <span>

#include "desk/store/cut_lists.hpp"
#include "desk/store/refusal.hpp"

namespace cutbridge::desk {

struct GridColumn {
    enum class Kind { name, text, length, count, price, date, tick };

    /// The field of a job's entry.
    const char* key;
    const char* label;
    Kind kind;
    /// Shown only if some row has a value for it.
    bool is_rare = false;
    /// Of a tick in a new row.
    bool is_ticked = false;
};

struct GridTable {
    /// "parts" or "stock".
    const char* key;
    /// For messages, and what one row is.
    const char* title;
    const char* noun;
    std::span<const GridColumn> columns;
};

/// The parts, and then the stock.
std::span<const GridTable> grid_tables();

Value empty_grid(Unit unit);
Value empty_row(const GridTable& table);
bool is_empty_row(const GridTable& table, const Value& row);
Unit unit_of_grid(const Value& grid);

/// Adds a row for each of these entries of a job document, which is in the grid's units. With `keeps_ids`,
/// renaming a row leaves its id, by which other entries find it.
void add_grid_rows(Value& grid, const GridTable& table, const std::vector<Value>& entries, bool keeps_ids);

/// What the functions below throw for a bad cell. The message names its row and its column's label.
struct CellRefusal : Refusal {
    CellRefusal(const std::string& message, const GridTable& its_table, std::size_t its_row,
                std::string its_key)
        : Refusal{Status::invalid, message}, table{its_table.key}, row{its_row}, key{std::move(its_key)} {}

    std::string table;
    /// From 0.
    std::size_t row;
    std::string key;
};

/// The entries of a job's `stock`.
std::vector<Value> stock_of_grid(const Value& grid);
PlanRequest request_of_grid(const Transaction& db, const Value& grid);

}  // namespace cutbridge::desk
