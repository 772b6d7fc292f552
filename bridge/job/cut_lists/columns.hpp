// Which column of a table holds what.
#pragma once

#include <map>

#include "job/cut_lists/exporters.hpp"

namespace cutbridge {

struct ListColumn {
    std::size_t index = 0;
    /// Empty where there is no header.
    std::string heading;
    ColumnRank rank = ColumnRank::plain;
    std::optional<Unit> unit;

    /// For messages: `B ("Length")`.
    std::string label() const;
};

struct ColumnMap {
    std::map<ColumnRole, ListColumn> roles;
    /// The finished sizes, for rows that leave their raw sizes empty.
    std::map<ColumnRole, ListColumn> reserves;
    /// Profiles, colours and the like, which are part of the material.
    std::vector<ListColumn> variants;
    std::vector<ListColumn> trims;
    /// Columns that are not read, each with its `exporters_caveat`.
    std::vector<std::pair<std::size_t, std::string_view>> caveats;
    /// Null for a list with no header.
    const ListRow* header = nullptr;
    /// The position, among the table's rows, of the first below the header.
    std::size_t first_row = 0;
    Exporter exporter = Exporter::unknown;
    /// The headings of columns that hold something and are not read.
    std::vector<std::string> unused;
    /// The length is thought of as upright, as it is when it comes from a column of heights.
    bool upright = false;
    /// The thickness comes from a column of heights or depths.
    bool guessed_thickness = false;
    /// The length is headed as that of stock.
    bool lists_stock = false;

    bool has(ColumnRole role) const { return roles.contains(role); }
    /// Empty if no column has the role.
    std::string_view text(const ListRow& row, ColumnRole role) const {
        return has(role) ? row.text(roles.at(role).index) : std::string_view{};
    }
};

/// Finds the first header at or below the table's row `from`. `wishes` is the text of `--columns`. Throws
/// Error (bad input) where there is no length, or two columns have an equal claim to one role.
ColumnMap map_columns(const ListTable& table, std::size_t from, const std::string& wishes);

}  // namespace cutbridge
