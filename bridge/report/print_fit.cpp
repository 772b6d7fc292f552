#include "report/print_fit.hpp"

#include <algorithm>
#include <cmath>

namespace cutbridge {
namespace {

// Lengths are in points, and follow the rules for print in order.css.

/// Inside the margins: as wide as A4 and as high as Letter, so that either paper serves.
constexpr double printed_width = 527;
constexpr double printed_height = 720;
constexpr double printed_heading = 52;
constexpr double printed_gutter = 11;
/// Of an average character, in ems.
constexpr double character_width = 0.58;

struct PrintSetting {
    std::string_view classes;
    int columns = 2;
    double type_size = 0;
    double line_height = 0;
    /// How far the drawing may shrink before smaller type is the lesser evil.
    double least_zoom = 1;
};

/// The cuts in one column and the other lists in the other.
constexpr PrintSetting side_by_side_setting{"", 2, 8.3, 13.4, 0.9};
/// The lists run on from column to column.
constexpr PrintSetting running_settings[] = {{" long", 2, 7.5, 10.8, 0.9},
                                             {" long dense", 2, 6.5, 8.3, 0.85},
                                             {" long dense triple", 3, 5.5, 7.1, 0.75}};

/// With its title, and with prose wrapped. Infinite if the table is too wide for a column.
double printed_lines(const Table& table, const PrintSetting& setting) {
    std::vector<std::size_t> widths(table.columns.size());
    for (const TableRow& row : table.rows) {
        for (std::size_t i = 0; i < row.cells.size(); ++i) {
            if (!table.spans(row, i)) widths[i] = std::max(widths[i], row.cells[i].size());
        }
    }
    const double column = (printed_width + printed_gutter) / setting.columns - printed_gutter;
    double for_prose = column / (character_width * setting.type_size);
    for (std::size_t i = 0; i < widths.size(); ++i) {
        for_prose -= 1;
        if (table.columns[i].kind != ColumnKind::prose)
            for_prose -= std::max(widths[i], table.columns[i].head.size());
    }
    constexpr double shortest_word = 6;
    if (setting.columns > 2 && for_prose < shortest_word) return INFINITY;
    double lines = table.note.empty() ? 3 : 6;
    for (const TableRow& row : table.rows) {
        std::size_t prose = 1;
        for (std::size_t i = 0; i < row.cells.size(); ++i) {
            if (table.columns[i].kind == ColumnKind::prose) prose += row.cells[i].size();
        }
        lines += std::ceil(prose / std::max(for_prose, shortest_word));
    }
    return lines;
}

}  // namespace

std::optional<std::string_view> print_classes(const PatternPage& page, const Drawing& drawing) {
    double free_height = printed_height - printed_heading;
    for (const std::string& remark : page.remarks) {
        const double width = remark.size() * character_width * side_by_side_setting.type_size;
        free_height -= side_by_side_setting.line_height * std::ceil(width / printed_width);
    }
    const auto lines_of_all = [&](const PrintSetting& setting) {
        double lines = 0;
        for (const Table& table : page.tables) lines += printed_lines(table, setting);
        return lines;
    };
    const auto fits = [&](const PrintSetting& setting, double lines) {
        const double drawn = drawing.height * printed_width / Drawing::width * setting.least_zoom;
        return drawn + lines * setting.line_height <= free_height;
    };
    const double last = page.tables.empty() ? 0 : printed_lines(page.tables.back(), side_by_side_setting);
    if (fits(side_by_side_setting, std::max(last, lines_of_all(side_by_side_setting) - last)))
        return side_by_side_setting.classes;
    for (const PrintSetting& setting : running_settings) {
        // Each column repeats a table's head, and they do not end quite level.
        constexpr double lost_lines = 2;
        if (fits(setting, lines_of_all(setting) / setting.columns + lost_lines)) return setting.classes;
    }
    return std::nullopt;
}

}  // namespace cutbridge
