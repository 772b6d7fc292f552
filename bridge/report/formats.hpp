// The writer of each format. Everyone outside this folder goes through report.hpp.
#pragma once

#include "report/pattern_page.hpp"
#include "report/report.hpp"
#include "report/summary.hpp"

namespace cutbridge {

// Text and HTML are added to `out` bit by bit: the opening, each period's head and each pattern's page, and
// the closing. A period that is printed alone has no opening and no closing.
void write_text_opening(std::string& out, const OrderSummary& summary);
void write_text_page(std::string& out, const PatternPage& page);
void write_text_closing(std::string& out, const OrderSummary& summary);
void write_html_start(std::string& out, const Job& job, const Plan& plan);
void write_html_opening(std::string& out, const Job& job, const Plan& plan, const OrderSummary& summary);
/// Its pages follow, and then `write_html_period_end`.
void write_html_period(std::string& out, const Job& job, int period, const OrderSummary& summary,
                       bool is_alone);
void write_html_period_end(std::string& out);
void write_html_page(std::string& out, const Wording& words, const PatternPage& page);
void write_html_closing(std::string& out, const OrderSummary& summary);
void write_html_end(std::string& out);

/// Adds the tables as plain text, each after an empty line and under its title.
void write_text_sections(std::string& out, const std::vector<Table>& tables);

std::string pdf_order(const Wording& words, const Plan& plan, const ReportOptions& options, Paper paper);
std::string pdf_labels(const Wording& words, const Plan& plan, std::optional<int> period, Paper paper);
std::string svg_patterns(const Wording& words, const Plan& plan);
std::string dxf_patterns(const Wording& words, const Plan& plan);
std::string csv_records(const Wording& words, const Plan& plan);
std::string xlsx_records(const Wording& words, const Plan& plan);

}  // namespace cutbridge
