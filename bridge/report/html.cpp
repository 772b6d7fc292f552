// The cutting order as one page that needs no other file, no script and no style attribute.
#include <fmt/format.h>

#include <algorithm>

#include "job/embedded.hpp"
#include "report/drawing/bar_chart.hpp"
#include "report/formats.hpp"
#include "report/markup.hpp"
#include "report/print_fit.hpp"
#include "report/svg.hpp"

namespace cutbridge {
namespace {

/// More than any table has.
constexpr int most_html_columns = 16;

void write_element(std::string& out, std::string_view tag, std::string_view text,
                   std::string_view style_class = {}) {
    out.append(1, '<').append(tag);
    if (!style_class.empty()) out.append(" class=").append(style_class);
    out += '>';
    append_escaped(out, text);
    out.append("</").append(tag) += '>';
}

/// Such a word must be allowed to break anywhere, or it pushes its table over the next.
bool has_very_long_word(std::string_view text) {
    constexpr int longest = 16;
    int run = 0;
    return std::ranges::any_of(text, [&](char c) { return (run = c == ' ' ? 0 : run + 1) > longest; });
}

/// HTML needs no end tags on cells and rows, and they would be a third of a table.
void write_html_row(std::string& out, const Table& table, const TableRow& row) {
    out += row.is_total ? "<tr class=total>" : "<tr>";
    for (std::size_t i = 0; i < row.cells.size(); ++i) {
        const std::string& cell = row.cells[i];
        const ColumnKind kind = table.columns[i].kind;
        if (table.spans(row, i)) {
            out += fmt::format("<td colspan={}>", table.columns.size() - i);
            append_escaped(out, with_sizes_unbroken(cell));
        } else if (kind == ColumnKind::key && row.part >= 0) {
            out += "<td>";
            write_element(out, "b", cell, "p" + std::to_string(row.part));
        } else if (kind == ColumnKind::prose) {
            out += has_very_long_word(cell) ? "<td class=split>" : "<td>";
            append_escaped(out, with_sizes_unbroken(cell));
        } else {
            out += kind == ColumnKind::number && cell.ends_with(best_mark) ? "<td class=best>" : "<td>";
            append_escaped(out, cell);
        }
    }
    out += '\n';
}

/// For the table as a whole, so that no cell needs one. A letter says how the column of that number is set.
std::string column_classes(const Table& table) {
    std::string classes;
    for (std::size_t i = 0; i < table.columns.size(); ++i) {
        const auto add = [&](char letter) { append_listed(classes, letter + std::to_string(i + 1), " "); };
        if (table.columns[i].kind == ColumnKind::number) add('n');
        if (table.columns[i].kind == ColumnKind::prose) add('w');
        if (table.columns[i].stress == Stress::bold) add('b');
        if (table.columns[i].stress == Stress::cut) add('c');
    }
    return classes;
}

/// A `running_head` is repeated on each printed page that the table reaches.
void write_html_table(std::string& out, const Table& table, std::string_view heading,
                      std::string_view running_head = {}) {
    out += table.columns.size() <= 3 ? "<div class=\"table narrow\">" : "<div class=table>";
    write_element(out, heading, table.title);
    out.append("<table class=\"").append(column_classes(table)) += "\"><thead>";
    if (!running_head.empty()) {
        out +=
            fmt::format("<tr class=running><th colspan={}>{}", table.columns.size(), escaped(running_head));
    }
    out += "<tr>";
    for (const TableColumn& column : table.columns) append_escaped(out += "<th>", column.head);
    out += "</thead>\n";
    for (const TableRow& row : table.rows) write_html_row(out, table, row);
    out += "</table>";
    if (!table.note.empty()) write_element(out, "p", table.note, "note");
    out += "</div>\n";
}

void write_html_terms(std::string& out, const std::vector<NamedText>& terms, std::string_view style_class) {
    out += fmt::format("<dl class=\"{}\">", style_class);
    for (const NamedText& term : terms) {
        out += fmt::format("<div><dt>{}</dt><dd>{}</dd></div>", escaped(term.name), escaped(term.text));
    }
    out += "</dl>\n";
}

void write_html_head(std::string& out, const Job& job) {
    out += fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Cutting order: {}</title>
<style>
{})",
                       escaped(job.name), embedded("bridge/report/assets/order.css"));
    for (int column = 1; column <= most_html_columns; ++column) {
        out += fmt::format(
            ".n{0} tr>:nth-child({0}){{text-align:right;padding-right:var(--after-number)}}"
            ".w{0} td:nth-child({0}){{white-space:normal}}.b{0} td:nth-child({0}){{font-weight:700}}"
            ".c{0} td:nth-child({0}){{color:{1}}}\n",
            column, hex_colour(cut_colour));
    }
    for (int part = 0; part < std::ssize(job.parts); ++part) {
        out += fmt::format(".p{}{{background:{}}}", part, hex_colour(colour_of_part(part)));
    }
    out += "\n</style>\n</head>\n";
}

void write_html_summary(std::string& out, const OrderSummary& summary, std::string_view verdict_class) {
    out += "<header><p class=\"kind\">Cutting order</p>";
    write_element(out, "h1", summary.title);
    write_html_terms(out, summary.facts, "facts");
    write_html_terms(out, summary.headlines, "headlines");
    out += fmt::format("<div class=\"{}\">", verdict_class);
    for (const std::string& sentence : summary.verdict) write_element(out, "p", sentence);
    out += "</div></header>\n<section class=\"opening\">";
    if (!summary.charts.empty()) {
        out += "<div class=charts>";
        for (const BarChart& chart : summary.charts) write_svg(out, draw_chart(chart), chart.title);
        out += "</div>";
    }
    for (const Table& table : summary.opening) write_html_table(out, table, "h2");
    out += "</section>\n";
}

void write_html_index(std::string& out, const Plan& plan) {
    constexpr std::size_t most_listed = 60;
    if (plan.patterns.size() < 4) return;
    out += "<nav><span>Go to pattern</span>";
    std::size_t step = 1;
    while (plan.patterns.size() > step * most_listed) step *= 10;
    for (std::size_t number = 1; number <= plan.patterns.size(); number = (number / step + 1) * step) {
        out += fmt::format("<a href=\"#pattern-{0}\">{0}</a>", number);
    }
    out += "</nav>\n";
}

void write_html_legend(std::string& out, const Job& job) {
    write_element(out, "p", drawing_legend(job), "legend");
    out += "<p class=\"hint\">Tap a drawing to enlarge it.</p>\n";
}

}  // namespace

void write_html_start(std::string& out, const Job& job, const Plan& plan) {
    write_html_head(out, job);
    // A browser then lays out only the patterns that are in view.
    constexpr std::size_t most_laid_out_at_once = 200;
    out += plan.patterns.size() > most_laid_out_at_once ? "<body class=\"many\">\n" : "<body>\n";
}

void write_html_opening(std::string& out, const Job& job, const Plan& plan, const OrderSummary& summary) {
    write_html_summary(out, summary, is_optimal(plan) ? "verdict proven" : "verdict");
    if (!job.periods.empty()) {
        out += "<nav><span>Go to period</span>";
        for (std::size_t t = 0; t < job.periods.size(); ++t)
            out += fmt::format("<a href=\"#period-{}\">{}</a>", t + 1, escaped(job.periods[t].id));
        out += "</nav>\n";
    }
    write_html_index(out, plan);
    if (job.periods.empty()) write_html_legend(out, job);
}

// While a period's <div> is the target of the page's address, the style sheet hides everything else.
void write_html_period(std::string& out, const Job& job, int period, const OrderSummary& summary,
                       bool is_alone) {
    out += fmt::format("<div class=period id=only-period-{}>", period + 1);
    if (!is_alone) {
        out += fmt::format(
            "<nav id=period-{0}><a class=alone href=\"#only-period-{0}\">Show only this period, to print "
            "it</a>"
            "<a class=whole href=\"#period-{0}\">Show the whole order</a></nav>\n",
            period + 1);
    }
    write_html_summary(out, summary, "verdict plain");
    write_html_legend(out, job);
}

void write_html_period_end(std::string& out) {
    out += "</div>\n";
}

void write_html_page(std::string& out, const Wording& words, const PatternPage& page) {
    const Drawing drawing = draw_pattern(words, page.pattern, page.sequence, Reader::eye, page.tags);
    const PrintFit fit = print_fit(page, drawing);
    out += fmt::format("<section class=\"pattern {}{}\" id=pattern-{}><h2>{} <strong>{}</strong></h2>",
                       page.is_sheet ? "sheet" : "bar", fit.classes, page.number, page.title, page.task);
    append_escaped(out += "<p class=stock>", with_sizes_unbroken(page.stock));
    if (page.is_sheet) write_element(out, "span", order_name(words.job()));
    out += "</p>\n<div class=view><figure tabindex=0>";
    write_svg(out, drawing, page.title);
    out += "</figure>";
    for (const std::string& remark : page.remarks)
        write_element(out, "p", with_sizes_unbroken(remark), "remark");
    if (fit.only_cuts) write_element(out, "p", only_cuts_remark, "in-print");
    out += fit.only_cuts ? "</div><div class=\"lists only-cuts\">" : "</div><div class=lists>";
    for (const Table& table : page.tables)
        write_html_table(out, table, "h3", fit.runs_on && &table == &page.tables.back() ? page.title : "");
    out += "</div></section>\n";
}

void write_html_closing(std::string& out, const OrderSummary& summary) {
    for (const ClosingPart& part : summary.closing) {
        out += part.is_wide ? "<section class=\"closing wide\">" : "<section class=\"closing\">";
        write_element(out, "p", part.heading, "kind");
        for (const Table& table : part.tables) write_html_table(out, table, "h2");
        out += "</section>\n";
    }
}

void write_html_end(std::string& out) {
    out += "</body>\n</html>\n";
}

}  // namespace cutbridge
