// The writer of each format. Everyone outside this folder goes through report.hpp.
#pragma once

#include "report/pattern_page.hpp"
#include "report/report.hpp"
#include "report/summary.hpp"

namespace cutbridge {

// Text and HTML are added to `out` bit by bit: the opening, each pattern's page, and the closing.
void write_text_opening(std::string& out, const OrderSummary& summary);
void write_text_page(std::string& out, const PatternPage& page);
void write_text_closing(std::string& out, const OrderSummary& summary);
void write_html_opening(std::string& out, const Job& job, const Plan& plan, const OrderSummary& summary);
void write_html_page(std::string& out, const Wording& words, const PatternPage& page);
void write_html_closing(std::string& out, const OrderSummary& summary);

/// Adds the tables as plain text, each after an empty line and under its title.
void write_text_sections(std::string& out, const std::vector<Table>& tables);

std::string pdf_order(const Wording& words, const Plan& plan, std::span<const Plan> alternatives,
                      Paper paper);
std::string pdf_labels(const Wording& words, const Plan& plan, Paper paper);
std::string svg_patterns(const Wording& words, const Plan& plan);
std::string dxf_patterns(const Wording& words, const Plan& plan);
std::string csv_records(const Wording& words, const Plan& plan);
std::string xlsx_records(const Wording& words, const Plan& plan);

}  // namespace cutbridge
