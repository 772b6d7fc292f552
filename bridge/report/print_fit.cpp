#include "report/print_fit.hpp"

#include <algorithm>
#include <cmath>

#include "report/markup.hpp"

namespace cutbridge {
namespace {

// Lengths are in points, and follow the rules for print in order.css.

/// Inside the margins: as wide as A4 and as high as Letter, so that either paper serves.
constexpr double printed_width = 527;
constexpr double printed_height = 720;
constexpr double printed_heading = 52;
constexpr double printed_gutter = 11;
/// Of an average character, in ems.
constexpr double character_width = 0.56;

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
constexpr double share_for_cuts = 4.0 / 7;
/// The lists run on from column to column.
constexpr PrintSetting running_settings[] = {{" long", 2, 7.5, 10.8, 0.9},
                                             {" long dense", 2, 6.5, 8.3, 0.85},
                                             {" long dense triple", 3, 5.5, 7.1, 0.75}};

/// With its title, and with prose wrapped, in a column that takes `share` of the page's width. Infinite if
/// the table is too wide for one of three columns.
double printed_lines(const Table& table, const PrintSetting& setting, double share) {
    std::vector<int> widths;
    for (const TableColumn& column : table.columns) widths.push_back(terminal_width(column.head));
    std::vector<int> prose(table.rows.size());
    for (std::size_t r = 0; r < table.rows.size(); ++r) {
        const TableRow& row = table.rows[r];
        for (std::size_t i = 0; i < row.cells.size() && !table.spans(row, i); ++i) {
            const int width = terminal_width(row.cells[i]);
            widths[i] = std::max(widths[i], width);
            if (table.columns[i].kind == ColumnKind::prose) prose[r] += width;
        }
    }
    const double column = (printed_width + printed_gutter) * share - printed_gutter;
    double for_prose = column / (character_width * setting.type_size);
    for (std::size_t i = 0; i < widths.size(); ++i)
        for_prose -= table.columns[i].kind == ColumnKind::prose ? 1 : widths[i] + 1;
    constexpr double shortest_word = 6;
    if (setting.columns > 2 && for_prose < shortest_word) return INFINITY;
    double lines = table.note.empty() ? 3 : 6;
    for (const int width : prose) lines += std::ceil(std::max(width, 1) / std::max(for_prose, shortest_word));
    return lines;
}

}  // namespace

PrintFit print_fit(const PatternPage& page, const Drawing& drawing) {
    if (page.tables.empty()) return {side_by_side_setting.classes};
    double free_height = printed_height - printed_heading;
    for (const std::string& remark : page.remarks) {
        const double width = remark.size() * character_width * side_by_side_setting.type_size;
        free_height -= side_by_side_setting.line_height * std::ceil(width / printed_width);
    }
    const auto lines_of = [](std::span<const Table> tables, const PrintSetting& setting, double share) {
        double lines = 0;
        for (const Table& table : tables) lines += printed_lines(table, setting, share);
        return lines;
    };
    const auto fits = [&](const PrintSetting& setting, double lines) {
        const double drawn = drawing.height * printed_width / Drawing::width * setting.least_zoom;
        return drawn + lines * setting.line_height <= free_height;
    };
    const std::span<const Table> tables = page.tables;
    const double left = lines_of(tables.first(tables.size() - 1), side_by_side_setting, 1 - share_for_cuts);
    const double right = lines_of(tables.last(1), side_by_side_setting, share_for_cuts);
    if (fits(side_by_side_setting, std::max(left, right))) return {side_by_side_setting.classes};
    for (const bool only_cuts : {false, true}) {
        for (const PrintSetting& setting : running_settings) {
            // Each column repeats a table's head, and they do not end quite level.
            const double lost_lines = only_cuts ? 4 : 2;
            const double share = 1.0 / setting.columns;
            const double lines = lines_of(only_cuts ? tables.last(1) : tables, setting, share);
            if (fits(setting, lines * share + lost_lines)) return {setting.classes, only_cuts};
        }
        if (!page.sequence.edge_to_edge) break;
    }
    return {.classes = " long dense overlong", .runs_on = true};
}

}  // namespace cutbridge
