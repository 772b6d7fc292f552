// A verified plan as a document.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "plan/plan.hpp"

namespace cutbridge {

enum class Format { text, html, pdf, labels, svg, dxf, csv, xlsx };
enum class Paper { a4, letter };

std::optional<Format> format_named(std::string_view name);

/// Throws Error (bad input) if cutbridge was built without a library that the format needs.
void require_format(Format format);

struct ReportOptions {
    /// Where none is given, jobs in inches or feet get Letter and others A4.
    std::optional<Paper> paper;
    /// With two or more, the order compares them in a table.
    std::span<const Plan> alternatives;
    /// Only this period's section or labels, by index. Other formats than text, HTML, PDF and labels refuse
    /// it.
    std::optional<int> period;
};

/// The file's bytes. The same plan always gives the same text and HTML.
std::string render(const Job& job, const Plan& plan, Format format, const ReportOptions& options = {});

/// Takes a file's bytes, some at a time.
using ByteSink = std::function<void(std::string_view)>;

/// What `render` gives for text and for HTML, but in one pass and never held whole. Either sink may be empty.
void stream_order(const Job& job, const Plan& plan, std::span<const Plan> alternatives, const ByteSink& text,
                  const ByteSink& html);

/// The name under which a run folder keeps the format: order.txt, order.html, labels.pdf and so on.
std::string_view file_name(Format format);

/// One pattern to scale, as a whole SVG document that can also stand inside a page. `tags` follow its pieces'
/// keys.
std::string pattern_svg(const Job& job, const Pattern& pattern, std::span<const std::string> tags = {});

}  // namespace cutbridge
