// A job's stock as the generators see it.
#pragma once

#include <vector>

#include "generators/blank.hpp"
#include "job/job.hpp"

namespace cutbridge {

struct StockBlank {
    Blank blank;
    /// The job's part for each of the blank's shapes, rising: all those of the stock's material and kind.
    std::vector<int> parts;

    /// From the blank's cells and shapes to the job's ticks and parts, and back. A layout whose pieces do
    /// not lie on the grid is moved onto it, towards the corner.
    Layout to_job(Layout layout) const;
    Layout from_job(Layout layout) const;
};

StockBlank blank_of(const Job& job, int stock);

/// For each part, whether some stock has a sound place for one piece of it.
std::vector<bool> parts_that_fit(const Job& job);

}  // namespace cutbridge
