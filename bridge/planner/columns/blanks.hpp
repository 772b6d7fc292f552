// A job's stock as the generators see it.
#pragma once

#include <span>
#include <vector>

#include "generators/blank.hpp"
#include "job/job.hpp"

namespace cutbridge::planner {

struct StockBlank {
    Blank blank;
    /// The job's part for each of the blank's shapes, rising: all those of the stock's material and kind.
    std::vector<int> parts;

    /// The blank's shape for one of `parts`.
    int shape_of(int part) const;
    /// Of a figure for each of the job's parts, that for each shape.
    template <class Figure>
    std::vector<Figure> by_shape(std::span<const Figure> by_part) const {
        std::vector<Figure> figures;
        figures.reserve(parts.size());
        for (const int part : parts) figures.push_back(by_part[part]);
        return figures;
    }
    /// From the blank's cells and shapes to the job's ticks and parts, and back. A layout whose pieces do
    /// not lie on the grid is moved onto it, towards the corner.
    Layout to_job(Layout layout) const;
    Layout from_job(Layout layout) const;
};

StockBlank blank_of(const Job& job, int stock, const PatternLimits& limits = {});

/// What a pattern takes of a roll beyond a row of pieces with their kerfs: the trims, less the last kerf.
inline Length overhead_of(const Job& job, int stock) {
    const Trim& trim = trim_of(job, job.stock[stock]);
    return trim.left + trim.right - job.saw.kerf;
}

/// The parts of which the stock has a sound place for one piece, rising.
std::vector<int> parts_that_fit(const Job& job, int stock);
/// For each part, whether some stock has such a place, and its `limits`, if there are any, have room for it.
std::vector<bool> parts_that_fit(const Job& job, std::span<const PatternLimits> limits = {});

/// The most pieces of each part in one pattern, by `max_per_sheet` and by the pieces still `wanted`.
std::vector<int> pattern_limits(const Job& job, std::span<const Count> wanted);

}  // namespace cutbridge::planner
