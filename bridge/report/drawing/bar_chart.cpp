#include "report/drawing/bar_chart.hpp"

#include <algorithm>
#include <cmath>

#include "report/markup.hpp"

namespace cutbridge {
namespace {

constexpr double chart_type_size = 21;
constexpr Colour bar_colour = 0x8fb3d1;

/// 1, 2 or 5 times a power of ten, such that at most four steps reach `top`.
Count grid_step(Count top) {
    for (Count power = 1;; power *= 10) {
        for (const Count factor : {1, 2, 5}) {
            if (factor * power >= (top + 3) / 4) return factor * power;
        }
    }
}

double caption_width(const std::string& text) {
    return width_in_ems(text) * chart_type_size;
}

/// Draws the grid with its numbers, and returns the room that is left for the bars.
Frame draw_grid(Marks& marks, Count step, Count top) {
    const double left = caption_width(std::to_string(top)) + 14;
    const Frame plot{left, 76, Drawing::width - left - 24, 230};
    for (Count level = 0; level <= top; level += step) {
        const double y = plot.bottom() - plot.height * static_cast<double>(level) / static_cast<double>(top);
        const std::string text = std::to_string(level);
        marks.add_line({0xdcd8cf, 1.2}, {plot.x, y, plot.right(), y});
        marks.captions.push_back(
            {text, left - 10 - caption_width(text) / 2, y, chart_type_size, false, false, faint_colour});
    }
    return plot;
}

/// Names every bar, or every so many where they are crowded.
void name_bars(Marks& marks, const BarChart& chart, const Frame& plot) {
    constexpr double longest_name = 6;
    const double slot = plot.width / static_cast<double>(chart.bars.size());
    const double ems = std::max(longest_name, slot / chart_type_size - 0.5);
    double widest = 0;
    for (const BarChart::Bar& bar : chart.bars)
        widest = std::max(widest, caption_width(shortened(bar.name, ems)));
    const auto every = static_cast<std::size_t>(std::ceil((widest + 8) / slot));
    for (std::size_t n = 0; n < chart.bars.size(); n += every) {
        const std::string name = shortened(printable(chart.bars[n].name), ems);
        const double x = plot.x + (static_cast<double>(n) + 0.5) * slot;
        if (x - caption_width(name) / 2 < 0 || x + caption_width(name) / 2 > Drawing::width) continue;
        marks.captions.push_back({name, x, plot.bottom() + chart_type_size, chart_type_size});
    }
}

}  // namespace

Drawing draw_chart(const BarChart& chart) {
    Drawing drawing;
    Marks& text = drawing.on(Layer::text);
    Marks& bars = drawing.on(Layer::pieces);
    const Count step = grid_step(chart.top());
    const Count top = (chart.top() + step - 1) / step * step;
    const Frame plot = draw_grid(drawing.on(Layer::stock), step, top);
    drawing.height = plot.bottom() + 2.4 * chart_type_size;
    text.captions.push_back({chart.title, plot.middle_x(), 22, chart_type_size + 2, true});
    name_bars(text, chart, plot);

    const double slot = plot.width / static_cast<double>(chart.bars.size());
    const double width = std::min(0.66 * slot, 130.0);
    const bool has_numbers = caption_width(std::to_string(chart.top())) < width;
    const auto level = [&](Count value) {
        return plot.bottom() - plot.height * static_cast<double>(value) / static_cast<double>(top);
    };
    double middle = plot.x + slot / 2;
    for (const BarChart::Bar& bar : chart.bars) {
        const double y = level(bar.value);
        if (bar.value > 0)
            bars.panels.push_back({{middle - width / 2, y, width, plot.bottom() - y}, bar_colour});
        if (bar.limit)
            bars.add_line({cut_colour, 3},
                          {middle - slot / 2, level(*bar.limit), middle + slot / 2, level(*bar.limit)});
        const bool is_inside = plot.bottom() - y > 1.6 * chart_type_size;
        if (has_numbers) {
            text.captions.push_back({std::to_string(bar.value), middle,
                                     y + (is_inside ? 0.85 : -0.75) * chart_type_size, chart_type_size});
        }
        middle += slot;
    }
    bars.add_line({ink_colour, 1.5}, {plot.x, plot.bottom(), plot.right(), plot.bottom()});
    return drawing;
}

}  // namespace cutbridge
