// From pasted rows, a file or typed sizes to rows of a grid.
//
// A list is a document with the fields of the API's cut list that say how to read it: `text`, or `file` and
// `name`; `columns`, `decimal`, `sheet` and `material`; and `stock`, as lines of text. `content` says whether
// its rows are "parts" or "stock", and `picked` holds the meaning that was chosen for each column, if any
// were.
#pragma once

#include "job/value.hpp"

namespace cutbridge::desk {

/// Whether it has rows or a file, and not only sizes of stock.
bool has_rows(const Value& list);

struct ColumnChoice {
    /// Empty if the list has no header.
    std::string heading;
    /// A word of `role_words`.
    std::string meaning;
    /// From the first few rows.
    std::vector<std::string> cells;
};

struct ListColumns {
    /// Empty for a list that is no table, such as a job file.
    std::vector<ColumnChoice> columns;
    /// Why the meanings are guesses that a person must check; empty if they are not.
    std::string doubt;
};

/// What the list itself says of its columns, whatever has been picked.
ListColumns columns_of_list(const Value& grid, const Value& list);

/// Adds the list's parts and stock to the grid, and returns the name of its format. Guesses serve where no
/// meanings have been picked. Throws Error (bad input) or Refusal, and then leaves the grid as it was.
std::string add_list_to_grid(Value& grid, const Value& list);

}  // namespace cutbridge::desk
