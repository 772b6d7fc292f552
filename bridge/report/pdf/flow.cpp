#include "report/pdf/flow.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace cutbridge {
namespace {

constexpr double page_margin = 34;
constexpr double column_gap = 16;
constexpr double table_gap = 10;
constexpr double paragraph_gap = 2;

/// Between cells, in ems.
constexpr double cell_gap = 0.8;

double sum_from(const std::vector<double>& lengths, std::size_t from = 0) {
    return std::accumulate(lengths.begin() + from, lengths.end(), 0.0);
}

bool is_bold_cell(const Table& table, const TableRow& row, std::size_t cell) {
    const TableColumn& column = table.columns[cell];
    if (table.spans(row, cell)) return false;
    return row.is_total || column.stress == Stress::bold || column.kind == ColumnKind::key ||
           (column.kind == ColumnKind::number && row.cells[cell].ends_with(best_mark));
}

/// Only the text that wraps gets a width, so that the rest is shaped once for all tables.
TextStyle style_of_cell(const SetTable& set, const TableRow& row, std::size_t cell) {
    const ColumnKind kind = set.table->columns[cell].kind;
    const bool spans = set.table->spans(row, cell);
    TextStyle style{set.size, is_bold_cell(*set.table, row, cell)};
    if (set.table->columns[cell].stress == Stress::cut) style.colour = cut_colour;
    if (spans || kind == ColumnKind::prose) {
        style.width = (spans ? sum_from(set.widths, cell) : set.widths[cell]) - set.gap + 1;
    }
    return style;
}

/// Each column's width in ems, with nothing wrapped.
std::vector<double> natural_widths(PdfCanvas& canvas, const Table& table, double size) {
    std::vector<double> widths;
    for (const TableColumn& column : table.columns)
        widths.push_back(canvas.measure(column.head, {size}).width);
    for (const TableRow& row : table.rows) {
        for (std::size_t i = 0; i < row.cells.size(); ++i) {
            if (table.spans(row, i)) continue;
            const bool is_key = table.columns[i].kind == ColumnKind::key;
            const bool bold = is_bold_cell(table, row, i);
            widths[i] = std::max(widths[i],
                                 canvas.measure(row.cells[i], {size, bold}).width + (is_key ? size / 2 : 0));
        }
    }
    for (double& width : widths) width = width / size + cell_gap;
    return widths;
}

/// A table starts only where its first few rows fit.
double height_to_start(const SetTable& table) {
    constexpr double kept_whole = 54;
    return std::max(std::min(table.height - table_gap, kept_whole),
                    table.head_height + table.heights.front());
}

}  // namespace

PageFlow::PageFlow(PdfCanvas& canvas, std::string footer)
    : canvas_{canvas},
      footer_{std::move(footer)},
      body_{page_margin, page_margin, canvas.page().width - 2 * page_margin,
            canvas.page().height - 2 * page_margin - 8},
      top_{body_.y},
      y_{body_.y} {
    write_footer();
}

double PageFlow::column_width(int columns) const {
    return (body_.width + column_gap) / columns - column_gap;
}

Frame PageFlow::room() const {
    return {body_.x + column_ * (column_width(columns_) + column_gap), y_, column_width(columns_),
            body_.bottom() - y_};
}

void PageFlow::need(double height) {
    if (height <= room().height || y_ == body_.y) return;
    if (height > body_.bottom() - top_) column_ = columns_;
    next_column();
}

void PageFlow::next_column() {
    lowest_ = std::max(lowest_, y_);
    y_ = top_;
    if (++column_ >= columns_) start_page();
}

void PageFlow::leave_first_column() {
    if (column_ == 0 && y_ > top_) next_column();
}

void PageFlow::start_page() {
    if (std::max(y_, lowest_) == body_.y) return;
    canvas_.next_page();
    ++page_;
    write_footer();
    column_ = 0;
    top_ = body_.y;
    if (!heading_.empty()) top_ += canvas_.write(heading_ + ", continued", body_.x, body_.y, {11, true}) + 8;
    y_ = lowest_ = top_;
}

void PageFlow::set_columns(int columns, std::string heading) {
    top_ = y_ = std::max(y_, lowest_);
    columns_ = columns;
    column_ = 0;
    heading_ = std::move(heading);
}

void PageFlow::write(std::string_view text, TextStyle style) {
    style.width = room().width;
    need(canvas_.measure(text, style).height);
    y_ += canvas_.write(text, room().x, y_, style) + paragraph_gap;
}

double PageFlow::height_of(std::string_view text, TextStyle style) {
    style.width = room().width;
    return canvas_.measure(text, style).height + paragraph_gap;
}

SetTable PageFlow::set(const Table& table, double width, double size) {
    SetTable set_table{&table, size, natural_widths(canvas_, table, size)};
    std::vector<double>& widths = set_table.widths;
    // The widest prose gives way first, down to a width that still holds a word; then the type shrinks.
    for (int most = 40; most >= 9 && sum_from(widths) - cell_gap > width / size; --most) {
        for (std::size_t i = 0; i < widths.size(); ++i) {
            if (table.columns[i].kind == ColumnKind::prose) widths[i] = std::min<double>(widths[i], most);
        }
    }
    const double ems = sum_from(widths) - cell_gap;
    set_table.size = std::clamp(std::floor(4 * width / ems) / 4, 1.0, size);
    // Spare room widens the gaps, but not so far that the eye loses its row.
    const double spare =
        std::min((width - ems * set_table.size) / std::max<double>(widths.size() - 1.0, 1), 2.5 * size);
    set_table.gap = cell_gap * set_table.size + spare;
    for (double& column : widths) column = column * set_table.size + spare;
    const auto prose =
        std::find_if(table.columns.begin(), table.columns.end(),
                     [](const TableColumn& column) { return column.kind == ColumnKind::prose; });
    const double full_width = widths.size() > 3 ? width : std::min(width, column_width(2));
    if (prose != table.columns.end()) {
        widths[prose - table.columns.begin()] += std::max(full_width + set_table.gap - sum_from(widths), 0.0);
    }

    const double line = 1.17 * set_table.size;
    // Small type is a last resort for want of room.
    const double padding = (set_table.size > 6 ? 0.3 : 0.12) * set_table.size;
    set_table.padding = padding;
    set_table.head_height = 1.5 * (set_table.size + 1) + line + padding;
    set_table.height = set_table.head_height + table_gap + (table.note.empty() ? 0 : 3 * line);
    for (const TableRow& row : table.rows) {
        double height = line;
        for (std::size_t i = 0; i < row.cells.size(); ++i) {
            const TextStyle style = style_of_cell(set_table, row, i);
            if (style.width > 0) height = std::max(height, canvas_.measure(row.cells[i], style).height);
        }
        set_table.heights.push_back(height + padding);
        set_table.height += height + padding;
    }
    return set_table;
}

void PageFlow::write(const SetTable& set_table) {
    const Table& table = *set_table.table;
    need(height_to_start(set_table));
    write_head(set_table);
    for (std::size_t i = 0; i < table.rows.size(); ++i) {
        if (i > 0 && set_table.heights[i] > room().height) {
            need(set_table.head_height + set_table.heights[i]);
            write_head(set_table);
        }
        write_row(set_table, table.rows[i], set_table.heights[i], false);
        rule(set_table, {0xd5d3cd, 0.4});
    }
    y_ += paragraph_gap;
    if (!table.note.empty()) write(table.note, {set_table.size - 0.5, false, faint_colour});
    y_ += table_gap - paragraph_gap;
}

bool PageFlow::holds(std::span<const SetTable> tables, int columns, double height) {
    double left = height;
    for (const SetTable& table : tables) {
        if (height_to_start(table) > left) {
            --columns;
            left = height;
        }
        left -= table.head_height;
        for (const double row : table.heights) {
            if (row > left) {
                --columns;
                left = height - table.head_height;
            }
            left -= row;
        }
        left -= table.height - table.head_height - sum_from(table.heights);
    }
    return columns > 0 && left >= -table_gap;
}

void PageFlow::write_footer() {
    const TextStyle style{7, false, faint_colour, body_.width - 60, 1};
    const std::string number = "Page " + std::to_string(page_);
    canvas_.write(footer_, body_.x, body_.bottom() + 8, style);
    canvas_.write(number, body_.right() - canvas_.measure(number, style).width, body_.bottom() + 8, style);
}

void PageFlow::write_head(const SetTable& set_table) {
    canvas_.write(set_table.table->title, room().x, y_, {set_table.size + 1, true});
    const double title_height = 1.5 * (set_table.size + 1);
    y_ += title_height;
    TableRow heads;
    for (const TableColumn& column : set_table.table->columns) heads.cells.push_back(column.head);
    write_row(set_table, heads, set_table.head_height - title_height, true);
    rule(set_table, {ink_colour, 0.6});
}

void PageFlow::write_row(const SetTable& set_table, const TableRow& row, double height, bool is_head) {
    const double size = set_table.size;
    const double y = y_ + set_table.padding / 2;
    double x = room().x;
    for (std::size_t i = 0; i < row.cells.size(); x += set_table.widths[i++]) {
        const std::string& cell = row.cells[i];
        if (cell.empty()) continue;
        const ColumnKind kind =
            set_table.table->spans(row, i) ? ColumnKind::prose : set_table.table->columns[i].kind;
        TextStyle style = style_of_cell(set_table, row, i);
        if (is_head) style = {size, false, faint_colour};
        double left = x;
        if (kind == ColumnKind::key && row.part >= 0) {
            const double text_width = canvas_.measure(cell, style).width;
            const double width = std::max(text_width + size / 2, 1.8 * size);
            canvas_.paint(
                Panel{{x, y, width, 1.17 * size}, colour_of_part(row.part), {ink_colour, 0.4}, 1.5});
            left += (width - text_width) / 2;
        } else if (kind == ColumnKind::number) {
            left += set_table.widths[i] - set_table.gap - canvas_.measure(cell, style).width;
        }
        canvas_.write(cell, left, y, style);
    }
    y_ += height;
}

void PageFlow::rule(const SetTable& set_table, Pen pen) {
    canvas_.paint(Strokes{pen, {{room().x, y_, room().x + sum_from(set_table.widths) - set_table.gap, y_}}});
}

}  // namespace cutbridge
