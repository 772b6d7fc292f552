#include "report/report.hpp"

#include <array>

#include "job/error.hpp"
#include "job/features.hpp"
#include "report/formats.hpp"

namespace cutbridge {
namespace {

struct FormatNames {
    std::string_view name;
    std::string_view file;
};

/// In the order of `Format`.
constexpr std::array<FormatNames, 8> format_names{{{"text", "order.txt"},
                                                   {"html", "order.html"},
                                                   {"pdf", "order.pdf"},
                                                   {"labels", "labels.pdf"},
                                                   {"svg", "order.svg"},
                                                   {"dxf", "order.dxf"},
                                                   {"csv", "order.csv"},
                                                   {"xlsx", "order.xlsx"}}};

/// Gathers bytes until they are worth passing on.
struct SinkBuffer {
    const ByteSink& sink;
    std::string bytes;

    void pass_on(std::size_t least) {
        if (!sink || bytes.size() < least) return;
        sink(bytes);
        bytes.clear();
    }
};

void stream_sections(const Job& job, const Plan& plan, const ReportOptions& options, const ByteSink& text,
                     const ByteSink& html) {
    const Wording words{job};
    const bool is_whole = !options.period;
    const OrderSummary summary = is_whole ? summary_of(words, plan, options.alternatives) : OrderSummary{};
    const std::vector<PeriodFigures> periods = period_figures(job, plan.patterns);
    SinkBuffer as_text{text};
    SinkBuffer as_html{html};
    if (html) write_html_start(as_html.bytes, job, plan);
    if (text && is_whole) write_text_opening(as_text.bytes, summary);
    if (html && is_whole) write_html_opening(as_html.bytes, job, plan, summary);
    const auto begin_period = [&](int period) {
        const OrderSummary head = period_summary(words, plan, periods, period);
        if (text) write_text_opening(as_text.bytes += is_whole ? "\n\n" : "", head);
        if (html && is_whole && period > 0) write_html_period_end(as_html.bytes);
        if (html) write_html_period(as_html.bytes, job, period, head, !is_whole);
    };
    for_each_page(words, plan, options.period, begin_period, [&](const PatternPage& page) {
        constexpr std::size_t batch = std::size_t{256} << 10;
        for (SinkBuffer* buffer : {&as_text, &as_html}) buffer->pass_on(batch);
        if (text) write_text_page(as_text.bytes, page);
        if (html) write_html_page(as_html.bytes, words, page);
    });
    if (html && !periods.empty()) write_html_period_end(as_html.bytes);
    if (text && is_whole) write_text_closing(as_text.bytes, summary);
    if (html && is_whole) write_html_closing(as_html.bytes, summary);
    if (html) write_html_end(as_html.bytes);
    for (SinkBuffer* buffer : {&as_text, &as_html}) buffer->pass_on(0);
}

}  // namespace

std::optional<Format> format_named(std::string_view name) {
    for (std::size_t i = 0; i < format_names.size(); ++i) {
        if (format_names[i].name == name) return static_cast<Format>(i);
    }
    return std::nullopt;
}

void require_format(Format format) {
    if (format == Format::pdf) require_feature(Feature::pdf);
    if (format == Format::labels) require_feature(Feature::labels);
    if (format == Format::xlsx) require_feature(Feature::xlsx);
}

std::string_view file_name(Format format) {
    return format_names[static_cast<std::size_t>(format)].file;
}

void stream_order(const Job& job, const Plan& plan, std::span<const Plan> alternatives, const ByteSink& text,
                  const ByteSink& html) {
    stream_sections(job, plan, {.alternatives = alternatives}, text, html);
}

std::string render(const Job& job, const Plan& plan, Format format, const ReportOptions& options) {
    const Paper paper = options.paper.value_or(is_imperial(job) ? Paper::letter : Paper::a4);
    if (options.period && format > Format::labels)
        throw Error{Fault::bad_input, "one period can be printed alone only as text, html, pdf or labels"};
    std::string order;
    const ByteSink gather = [&](std::string_view bytes) { order += bytes; };
    switch (format) {
        case Format::text:
            stream_sections(job, plan, options, gather, {});
            break;
        case Format::html:
            stream_sections(job, plan, options, {}, gather);
            break;
        case Format::pdf:
            return pdf_order(Wording{job}, plan, options, paper);
        case Format::labels:
            return pdf_labels(Wording{job}, plan, options.period, paper);
        case Format::svg:
            return svg_patterns(Wording{job}, plan);
        case Format::dxf:
            return dxf_patterns(Wording{job}, plan);
        case Format::csv:
            return csv_records(Wording{job}, plan);
        case Format::xlsx:
            return xlsx_records(Wording{job}, plan);
    }
    return order;
}

}  // namespace cutbridge
