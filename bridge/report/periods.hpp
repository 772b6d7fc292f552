// What the cutting order says of periods.
#pragma once

#include <span>

#include "plan/period_figures.hpp"
#include "report/table.hpp"
#include "report/wording.hpp"

namespace cutbridge {

/// One row for each period. No rows without periods.
Table periods_table(const Wording& words, std::span<const PeriodFigures> periods);

/// What one period takes from store, makes, delivers and leaves in store.
Table period_parts_table(const Wording& words, std::span<const PeriodFigures> periods, int period);

/// One of the two charts of periods: a bar for each, with a mark at its limit.
struct BarChart {
    struct Bar {
        std::string name;
        Count value = 0;
        std::optional<Count> limit;
    };

    std::string title;
    std::vector<Bar> bars;

    /// The largest value or limit, and at least 1.
    Count top() const;
};

/// Stock used against capacity, and pieces in store. None for fewer than two periods.
std::vector<BarChart> period_charts(const Job& job, std::span<const PeriodFigures> periods);

}  // namespace cutbridge
