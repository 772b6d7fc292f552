// What the cutting order says of the plan as a whole.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "plan/plan.hpp"
#include "report/periods.hpp"
#include "report/table.hpp"
#include "report/wording.hpp"

namespace cutbridge {

struct NamedText {
    std::string name;
    std::string text;
};

/// Tables that follow the patterns.
struct ClosingPart {
    std::string heading;
    std::vector<Table> tables;
    /// Its tables need the page's whole width.
    bool is_wide = false;
};

struct OrderSummary {
    std::string title;
    /// Order number, customer, date, material and saw.
    std::vector<NamedText> facts;
    /// The few figures that are set large.
    std::vector<NamedText> headlines;
    /// How close to the best the plan is, then any notes.
    std::vector<std::string> verdict;
    /// What the shop needs before it starts: the stock to fetch, the parts.
    std::vector<Table> opening;
    /// They stand before the opening tables.
    std::vector<BarChart> charts;
    /// The sorting lists; the accounts of material and work; and what only a planner reads.
    std::vector<ClosingPart> closing;
};

OrderSummary summary_of(const Wording& words, const Plan& plan, std::span<const Plan> alternatives);

/// The head of one period's section: all that the shop needs beside that period's patterns.
OrderSummary period_summary(const Wording& words, const Plan& plan, std::span<const PeriodFigures> periods,
                            int period);

}  // namespace cutbridge
