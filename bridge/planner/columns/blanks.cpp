#include "planner/columns/blanks.hpp"

#include <algorithm>

#include "generators/layouts.hpp"

namespace cutbridge::planner {

int StockBlank::shape_of(int part) const {
    return static_cast<int>(std::ranges::lower_bound(parts, part) - parts.begin());
}

Layout StockBlank::to_job(Layout layout) const {
    for (Piece& piece : layout) piece.part = parts[piece.part];
    return in_ticks(blank, std::move(layout));
}

Layout StockBlank::from_job(Layout layout) const {
    for (Piece& piece : layout) {
        piece.part = shape_of(piece.part);
        piece.x = (piece.x - blank.margin_x) / blank.grid;
        piece.y = blank.is_sheet ? (piece.y - blank.margin_y) / blank.grid : 0;
    }
    return layout;
}

StockBlank blank_of(const Job& job, int stock_index, const PatternLimits& limits) {
    const Stock& stock = job.stock[stock_index];
    std::vector<int> parts;
    std::vector<Shape> shapes;
    for (int n = 0; n < std::ssize(job.parts); ++n) {
        const Part& part = job.parts[n];
        if (!suits(part, stock)) continue;
        parts.push_back(n);
        shapes.push_back({part.length, part.width, part.rotate});
    }
    SawRules saw = job.saw;
    saw.trim = trim_of(job, stock);
    StockBlank result{make_blank({stock.length, stock.width}, stock.is_sheet(), stock.defects, shapes, saw),
                      parts};
    if (result.blank.scrap) result.blank.scrap->is_roll = stock.roll;
    result.blank.limits = limits.renumbered(parts);
    return result;
}

std::vector<int> parts_that_fit(const Job& job, int stock) {
    const StockBlank blank = blank_of(job, stock);
    std::vector<int> parts;
    for (int shape = 0; shape < std::ssize(blank.parts); ++shape) {
        if (!grid_of(blank.blank, shape, 1).empty()) parts.push_back(blank.parts[shape]);
    }
    return parts;
}

std::vector<int> pattern_limits(const Job& job, std::span<const Count> wanted) {
    constexpr int unlimited = 1 << 30;
    std::vector<int> limits(wanted.size());
    for (std::size_t part = 0; part < limits.size(); ++part)
        limits[part] = static_cast<int>(
            std::clamp<Count>(wanted[part], 0, job.parts[part].max_per_sheet.value_or(unlimited)));
    return limits;
}

std::vector<bool> parts_that_fit(const Job& job, std::span<const PatternLimits> limits) {
    std::vector<bool> fits(job.parts.size());
    for (int stock = 0; stock < std::ssize(job.stock); ++stock) {
        const StockBlank blank = blank_of(job, stock);
        for (int shape = 0; shape < std::ssize(blank.parts); ++shape) {
            const int part = blank.parts[shape];
            if (!fits[part] && (limits.empty() || limits[stock].has_room_for({{part, 1}})))
                fits[part] = !grid_of(blank.blank, shape, 1).empty();
        }
    }
    return fits;
}

}  // namespace cutbridge::planner
