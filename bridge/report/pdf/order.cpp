// The cutting order as a PDF: each sheet pattern on a page of its own, and bars as many as fit.
#include <algorithm>

#include "report/drawing/bar_chart.hpp"
#include "report/formats.hpp"
#include "report/markup.hpp"
#include "report/pdf/flow.hpp"

namespace cutbridge {
namespace {

constexpr double table_type_size = 8;
constexpr TextStyle remark_style{8};

void print_headlines(PdfCanvas& canvas, PageFlow& flow, const std::vector<NamedText>& headlines) {
    flow.advance(4);
    const Frame room = flow.room();
    canvas.paint(Strokes{{ink_colour, 1.2}, {{room.x, room.y, room.right(), room.y}}});
    constexpr double full_size = 17;
    const auto width_of = [&](const NamedText& figure) {
        return std::max(canvas.measure(figure.text, {full_size, true}).width, 50.0) + 18;
    };
    double needed = 0;
    for (const NamedText& figure : headlines) needed += width_of(figure);
    double x = room.x;
    for (const NamedText& figure : headlines) {
        canvas.write(figure.text, x, room.y + 7, {full_size * std::min(1.0, room.width / needed), true});
        canvas.write(figure.name, x, room.y + 27, {8, false, faint_colour});
        x += width_of(figure) * room.width / needed;
    }
    flow.advance(46);
}

void print_charts(PdfCanvas& canvas, PageFlow& flow, const std::vector<BarChart>& charts) {
    if (charts.empty()) return;
    const double width = flow.room().width / static_cast<double>(charts.size());
    const double zoom = width / Drawing::width;
    double height = 0;
    for (std::size_t n = 0; n < charts.size(); ++n) {
        const Drawing drawing = draw_chart(charts[n]);
        height = zoom * drawing.height;
        if (n == 0) flow.need(height);
        canvas.paint(drawing, flow.room().x + static_cast<double>(n) * width, flow.room().y, zoom);
    }
    flow.advance(height + 6);
}

void print_legend(PageFlow& flow, const Job& job) {
    flow.write(drawing_legend(job), {7.5, false, faint_colour});
    flow.advance(12);
}

void print_summary(PdfCanvas& canvas, PageFlow& flow, const OrderSummary& summary) {
    flow.write("CUTTING ORDER", {7.5, true, faint_colour});
    flow.write(summary.title, {18, true});
    std::string facts;
    for (const NamedText& fact : summary.facts)
        append_listed(facts, fact.name + "\u00a0" + isolated(fact.text), "  ·  ");
    flow.write(facts, {8.5});
    print_headlines(canvas, flow, summary.headlines);
    for (const std::string& sentence : summary.verdict) flow.write(sentence, {9});
    flow.advance(10);
    print_charts(canvas, flow, summary.charts);
    for (const Table& table : summary.opening)
        flow.write(flow.set(table, flow.room().width, table_type_size));
}

std::vector<SetTable> set_tables(PageFlow& flow, std::span<const Table> tables, int columns, double size) {
    std::vector<SetTable> set;
    set.reserve(tables.size());
    for (const Table& table : tables) set.push_back(flow.set(table, flow.column_width(columns), size));
    return set;
}

double height_of_tables(std::span<const SetTable> tables) {
    double height = 0;
    for (const SetTable& table : tables) height += table.height;
    return height;
}

/// With the cuts in a column beside the other tables.
double height_side_by_side(std::span<const SetTable> tables) {
    return tables.empty() ? 0
                          : std::max(tables.back().height, height_of_tables(tables.first(tables.size() - 1)));
}

/// How a pattern's drawing and lists share their page.
struct PageFit {
    std::vector<SetTable> tables;
    int columns = 2;
    /// Of the drawing's full size.
    double zoom = 1;
    bool side_by_side = false;
    bool only_cuts = false;
};

/// The largest type that keeps the lists within `height`, below a drawing that gives way a little.
std::optional<PageFit> fit_lists(PageFlow& flow, std::span<const Table> lists, double height,
                                 double drawing_height) {
    struct Setting {
        int columns;
        double size;
        double least_zoom;
    };
    constexpr Setting settings[] = {{2, table_type_size, 0.9}, {2, 7, 0.9}, {2, 6, 0.85}, {3, 5.5, 0.75}};
    constexpr double smallest_type = 5;
    for (const auto& [columns, size, least_zoom] : settings) {
        std::vector<SetTable> tables = set_tables(flow, lists, columns, size);
        if (columns > 2 &&
            std::ranges::any_of(tables, [](const SetTable& set) { return set.size < smallest_type; }))
            break;
        if (columns == 2 && height_side_by_side(tables) <= height - drawing_height)
            return PageFit{std::move(tables), columns, 1, true};
        for (const double zoom : {1.0, (1 + least_zoom) / 2, least_zoom}) {
            if (PageFlow::holds(tables, columns, height - zoom * drawing_height))
                return PageFit{std::move(tables), columns, zoom};
        }
    }
    return std::nullopt;
}

/// With all the lists, or else with the cuts alone. If not even those fit, all run on to another page.
PageFit fit_page(PageFlow& flow, const PatternPage& page, double height, double drawing_height) {
    const std::span<const Table> lists = page.tables;
    if (auto fit = fit_lists(flow, lists, height, drawing_height)) return std::move(*fit);
    if (page.sequence.edge_to_edge && !lists.empty()) {
        height -= flow.height_of(only_cuts_remark, remark_style);
        if (auto fit = fit_lists(flow, lists.last(1), height, drawing_height)) {
            fit->only_cuts = true;
            return std::move(*fit);
        }
    }
    return {set_tables(flow, lists, 2, 6)};
}

void print_pattern_head(PdfCanvas& canvas, PageFlow& flow, const PatternPage& page) {
    const Frame room = flow.room();
    const TextStyle title{page.is_sheet ? 14.0 : 11.0, true};
    const Frame task = canvas.measure(page.task, title);
    canvas.paint(Panel{{room.right() - task.width - 14, room.y - 2, task.width + 14, task.height + 4},
                       paper_colour,
                       {ink_colour, 1.2},
                       3});
    canvas.write(page.task, room.right() - task.width - 7, room.y, title);
    flow.write(page.title, title);
    flow.advance(2);
    flow.write(page.stock, {8.5, false, faint_colour});
    flow.advance(2);
}

void print_pattern(PdfCanvas& canvas, PageFlow& flow, const Wording& words, const PatternPage& page) {
    constexpr double head_height = 44;
    constexpr double gap = 3;
    const Drawing drawing = draw_pattern(words, page.pattern, page.sequence, Reader::eye, page.tags);
    const double width = flow.room().width;
    const double drawing_height = drawing.height * width / Drawing::width;
    double between = 2 * gap;
    for (const std::string& remark : page.remarks) between += flow.height_of(remark, remark_style);
    if (page.is_sheet) {
        flow.start_page();
    } else {
        const double lists = height_side_by_side(set_tables(flow, page.tables, 2, table_type_size));
        flow.need(head_height + drawing_height + between + lists);
    }
    print_pattern_head(canvas, flow, page);

    const Frame room = flow.room();
    const PageFit fit = fit_page(flow, page, room.height - between, drawing_height);
    canvas.paint(drawing, room.x + (1 - fit.zoom) * width / 2, room.y, fit.zoom * width / Drawing::width);
    flow.advance(fit.zoom * drawing_height + gap);
    for (const std::string& remark : page.remarks) flow.write(remark, remark_style);
    if (fit.only_cuts) flow.write(only_cuts_remark, remark_style);
    flow.advance(gap);
    flow.set_columns(fit.columns, page.title);
    for (const SetTable& table : fit.tables) {
        if (fit.side_by_side && &table == &fit.tables.back()) flow.leave_first_column();
        flow.write(table);
    }
    flow.set_columns(1);
    flow.advance(2 * gap);
}

/// In two columns, as even as whole tables allow, unless the tables are wide.
void print_closing_part(PageFlow& flow, const ClosingPart& part) {
    const int columns = part.is_wide ? 1 : 2;
    const std::vector<SetTable> tables = set_tables(flow, part.tables, columns, table_type_size);
    double to_middle = height_of_tables(tables) / 2;
    constexpr double heading_and_first_rows = 110;
    flow.need(heading_and_first_rows);
    flow.write(part.heading, {14, true});
    flow.advance(4);
    flow.set_columns(columns, part.heading);
    for (const SetTable& table : tables) {
        if (columns > 1 && to_middle < table.height / 2 && table.height < flow.room().height)
            flow.leave_first_column();
        flow.write(table);
        to_middle -= table.height;
    }
    flow.set_columns(1);
    flow.advance(8);
}

}  // namespace

std::string pdf_order(const Wording& words, const Plan& plan, const ReportOptions& options, Paper paper) {
    const Job& job = words.job();
    const OrderSummary summary =
        options.period ? OrderSummary{} : summary_of(words, plan, options.alternatives);
    const std::vector<PeriodFigures> periods = period_figures(job, plan.patterns);
    PdfCanvas canvas{paper, "Cutting order: " + job.name};
    std::string footer = isolated(job.name);
    for (const std::string& fact : {job.order, job.customer, job.date})
        append_listed(footer, isolated(fact), " · ");
    PageFlow flow{canvas, footer};
    if (!options.period) print_summary(canvas, flow, summary);
    if (periods.empty()) print_legend(flow, job);

    bool after_sheet = false;
    const auto begin_period = [&](int period) {
        flow.start_page();
        print_summary(canvas, flow, period_summary(words, plan, periods, period));
        print_legend(flow, job);
        after_sheet = false;
    };
    for_each_page(words, plan, options.period, begin_period, [&](const PatternPage& page) {
        if (after_sheet) flow.start_page();
        print_pattern(canvas, flow, words, page);
        after_sheet = page.is_sheet;
    });
    // Periods and sorting lists are handed out, so nothing else shares their pages.
    bool needs_page = after_sheet || !periods.empty();
    for (const ClosingPart& part : summary.closing) {
        if (needs_page || part.is_wide) flow.start_page();
        print_closing_part(flow, part);
        needs_page = part.is_wide;
    }
    return canvas.finish();
}

}  // namespace cutbridge
