// The cutting order as plain text.
#include <algorithm>
#include <cmath>

#include "report/formats.hpp"
#include "report/markup.hpp"

namespace cutbridge {
namespace {

constexpr int text_page_width = 100;
/// After a longer name, its row goes on in the next line.
constexpr int widest_text_column = 36;

void end_text_line(std::string& out) {
    while (!out.empty() && out.back() == ' ') out.pop_back();
    out += '\n';
}

/// With the space after it. "600 × 400" is one word.
std::string_view first_word_of(std::string_view text) {
    constexpr std::string_view times = " × ";
    std::size_t end = text.find(' ');
    while (end != std::string_view::npos && text.substr(end).starts_with(times))
        end = text.find(' ', end + times.size());
    return end == std::string_view::npos ? text : text.substr(0, end + 1);
}

/// Breaks at spaces. The line so far must be `indent` columns wide, and the next are indented to match.
void write_wrapped(std::string& out, std::string_view text, int indent) {
    const int room = std::max(text_page_width - indent, 30);
    int used = 0;
    while (std::ssize(text) > room - used) {
        const std::string_view word = first_word_of(text);
        const int width = terminal_width(word);
        if (used > 0 && used + width > room) {
            end_text_line(out);
            out.append(indent, ' ');
            used = 0;
        }
        out += word;
        used += width;
        text.remove_prefix(word.size());
        if (text.empty()) break;
    }
    out += text;
    end_text_line(out);
}

void write_paragraph(std::string& out, std::string_view text, int indent) {
    out.append(indent, ' ');
    write_wrapped(out, printable(text), indent);
}

void write_underlined(std::string& out, std::string_view title, char rule) {
    const std::string line = printable(title);
    out += line + '\n';
    out.append(std::min(terminal_width(line), text_page_width), rule) += '\n';
}

void write_text_table(std::string& out, const Table& table, int indent) {
    TableRow heads;
    std::vector<int> widths;
    for (const TableColumn& column : table.columns) {
        heads.cells.push_back(column.head);
        widths.push_back(terminal_width(column.head));
    }
    // Where the best are marked, the others keep room for the mark, so that the digits line up.
    std::vector<bool> marked(widths.size());
    for (const TableRow& row : table.rows) {
        for (std::size_t i = 0; i < row.cells.size(); ++i) {
            const int width = table.spans(row, i) ? 0 : terminal_width(row.cells[i]);
            if (width <= widest_text_column || table.columns[i].kind != ColumnKind::prose)
                widths[i] = std::max(widths[i], width);
            if (row.cells[i].ends_with(best_mark)) marked[i] = true;
        }
    }
    const auto write_row = [&](const TableRow& row) {
        out.append(indent, ' ');
        int column = indent;
        for (std::size_t i = 0; i < row.cells.size(); ++i) {
            std::string cell = printable(row.cells[i]);
            if (table.columns[i].kind == ColumnKind::prose) cell = isolated(cell);
            const bool is_number = table.columns[i].kind == ColumnKind::number && !table.spans(row, i);
            if (!is_number && i + 1 == row.cells.size()) return write_wrapped(out, cell, column);
            const int width = widths[i] + (marked[i] ? 1 : 0);
            if (is_number && marked[i] && &row != &heads && !cell.ends_with(best_mark)) cell += "  ";
            const int padding = width - terminal_width(cell);
            if (padding < 0 && !is_number) {
                write_wrapped(out, cell, column);
                out.append(column + width + 2, ' ');
            } else {
                out.append(is_number ? std::max(padding, 0) : 0, ' ')
                    .append(cell)
                    .append(is_number ? 2 : padding + 2, ' ');
            }
            column += width + 2;
        }
        end_text_line(out);
    };
    write_row(heads);
    for (const TableRow& row : table.rows) write_row(row);
    if (!table.note.empty()) write_paragraph(out, table.note, indent);
}

/// `#` for what is used, dots for what is left of a limit.
Table chart_as_table(const BarChart& chart) {
    constexpr double full_width = 40;
    const auto marks = [&](Count value) {
        return static_cast<std::size_t>(
            std::ceil(full_width * static_cast<double>(value) / static_cast<double>(chart.top())));
    };
    Table table{chart.title, {{"Period"}, {"", ColumnKind::number}, {"", ColumnKind::term}}};
    for (const BarChart::Bar& bar : chart.bars) {
        std::string line(marks(bar.value), '#');
        line.resize(std::max(line.size(), marks(bar.limit.value_or(0))), '.');
        table.rows.push_back(
            {{bar.name, std::to_string(bar.value) + (bar.limit ? " of " + std::to_string(*bar.limit) : ""),
              line}});
    }
    return table;
}

std::string headline_sentence(const OrderSummary& summary) {
    std::string headline;
    for (const NamedText& figure : summary.headlines)
        append_listed(headline, figure.text + " " + figure.name);
    return '\n' + headline + ".\n";
}

}  // namespace

void write_text_page(std::string& out, const PatternPage& page) {
    out += '\n';
    write_underlined(out, page.title + ": " + page.task, '-');
    write_paragraph(out, page.stock, 2);
    for (const std::string& remark : page.remarks) write_paragraph(out, remark, 2);
    for (const Table& table : page.tables) {
        out += "\n  " + table.title + '\n';
        write_text_table(out, table, 4);
    }
}

void write_text_sections(std::string& out, const std::vector<Table>& tables) {
    for (const Table& table : tables) {
        out += '\n';
        write_underlined(out, table.title, '-');
        write_text_table(out, table, 2);
    }
}

void write_text_opening(std::string& out, const OrderSummary& summary) {
    write_underlined(out, "Cutting order: " + summary.title, '=');
    for (const NamedText& fact : summary.facts) {
        constexpr int name_width = 10;
        out.append(fact.name).append(name_width - fact.name.size(), ' ');
        write_wrapped(out, printable(fact.text), name_width);
    }
    out += headline_sentence(summary);
    for (const std::string& sentence : summary.verdict) write_paragraph(out, sentence, 0);
    for (const BarChart& chart : summary.charts) write_text_sections(out, {chart_as_table(chart)});
    write_text_sections(out, summary.opening);
}

void write_text_closing(std::string& out, const OrderSummary& summary) {
    for (const ClosingPart& part : summary.closing) {
        write_underlined(out += '\n', part.heading, '=');
        write_text_sections(out, part.tables);
    }
    // A terminal shows the end of a long order, so the result is said again there.
    out += headline_sentence(summary);
    write_paragraph(out, summary.verdict.front(), 0);
}

}  // namespace cutbridge
