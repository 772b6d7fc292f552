// A table of the cutting order, before it is set as text, HTML or PDF.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace cutbridge {

/// A `key` column holds parts' keys, which are shown in the part's colour. Only `prose` may wrap.
enum class ColumnKind { prose, term, number, key };

/// `cut` is the colour of the cuts' numbers in a drawing.
enum class Stress { none, bold, cut };

struct TableColumn {
    std::string head;
    ColumnKind kind = ColumnKind::prose;
    Stress stress = Stress::none;
};

struct TableRow {
    /// A row with fewer cells than the table has columns runs its last cell across the rest.
    std::vector<std::string> cells;
    /// Whose key the row shows, if any.
    int part = -1;
    bool is_total = false;
};

/// Ends a cell that holds the best value of its column.
constexpr std::string_view best_mark = " *";

struct Table {
    std::string title;
    std::vector<TableColumn> columns;
    std::vector<TableRow> rows;
    std::string note;

    bool spans(const TableRow& row, std::size_t cell) const {
        return row.cells.size() < columns.size() && cell + 1 == row.cells.size();
    }
};

/// Adds the table, less the columns that are empty in every row, unless it has no rows.
void add_table(std::vector<Table>& tables, Table table);

}  // namespace cutbridge
