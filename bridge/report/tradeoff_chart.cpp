#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "report/chart.hpp"
#include "report/markup.hpp"
#include "report/tradeoff.hpp"

namespace cutbridge {
namespace {

struct ChartMark {
    double complex_percent;
    double waste_percent;
    /// The least and the greatest charge that lead to this plan.
    double from;
    double to;
};

std::vector<ChartMark> chart_marks(const Tradeoff& tradeoff) {
    std::vector<ChartMark> marks;
    for (const TradeoffPoint& point : tradeoff.sweep) {
        if (!point.plan) continue;
        const double charge = point.job.saw.complex_pattern_cost;
        const ChartMark mark{point.complex_percent(), point.waste_percent(), charge, charge};
        if (!marks.empty() && marks.back().complex_percent == mark.complex_percent &&
            std::abs(marks.back().waste_percent - mark.waste_percent) < 1e-9) {
            marks.back().to = charge;
        } else {
            marks.push_back(mark);
        }
    }
    return marks;
}

/// The plotting area, in pixels, and the waste that it spans.
struct ChartFrame {
    static constexpr double left = 70;
    static constexpr double right = 620;
    static constexpr double top = 70;
    static constexpr double bottom = 370;
    double step = 1;
    int lowest = 0;
    int highest = 1;

    static double x(double complex_percent) { return left + (right - left) * complex_percent / 100; }
    double y(double waste_percent) const {
        return bottom - (bottom - top) * (waste_percent / step - lowest) / (highest - lowest);
    }
};

ChartFrame frame_around(const std::vector<ChartMark>& marks) {
    if (marks.empty()) return {};
    const auto [least, most] = std::ranges::minmax(marks, {}, &ChartMark::waste_percent);
    ChartFrame frame;
    for (const double step : {20.0, 10.0, 5.0, 2.0, 1.0, 0.5, 0.2, 0.1}) {
        if (most.waste_percent - least.waste_percent <= 6 * step) frame.step = step;
    }
    frame.lowest = std::max(0, static_cast<int>(std::floor(least.waste_percent / frame.step - 0.2)));
    frame.highest = static_cast<int>(std::ceil(most.waste_percent / frame.step + 0.2));
    return frame;
}

std::string chart_axes(const ChartFrame& frame) {
    using F = ChartFrame;
    std::string svg;
    for (int tick = frame.lowest; tick <= frame.highest; ++tick) {
        const double y = frame.y(tick * frame.step);
        svg += fmt::format("<path d=\"M{} {:.1f}H{}\" stroke=\"#ddd\"/>\n", F::left, y, F::right);
        svg += chart_text(F::left - 10, y + 4, "text-anchor=\"end\"", rounded_text(tick * frame.step) + "%");
    }
    for (int percent = 0; percent <= 100; percent += 20) {
        svg += fmt::format("<path d=\"M{} {}V{}\" stroke=\"#ddd\"/>\n", F::x(percent), F::top, F::bottom);
        svg +=
            chart_text(F::x(percent), F::bottom + 20, "text-anchor=\"middle\"", fmt::format("{}%", percent));
    }
    svg += fmt::format("<path d=\"M{} {}V{}H{}\" fill=\"none\" stroke=\"#222\"/>\n", F::left, F::top,
                       F::bottom, F::right);
    svg += chart_text(F::x(50), F::bottom + 44, "text-anchor=\"middle\"",
                      "Sheets whose pattern is not one-group");
    return svg + chart_text(-(F::top + F::bottom) / 2, 18, "text-anchor=\"middle\" transform=\"rotate(-90)\"",
                            "Waste");
}

std::string chart_curve(const ChartFrame& frame, const std::vector<ChartMark>& marks) {
    struct Label {
        double x;
        double y;
        double width;
    };
    std::vector<Label> labels;
    std::string line;
    std::string svg;
    for (const ChartMark& mark : marks) {
        const double x = ChartFrame::x(mark.complex_percent);
        const double y = frame.y(mark.waste_percent);
        std::string charge = rounded_text(mark.from, 6);
        if (mark.to > mark.from) charge += " to " + rounded_text(mark.to, 6);
        line += fmt::format("{:.1f},{:.1f} ", x, y);
        svg += fmt::format(
            "<circle cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"4\" fill=\"#1f5fa8\"><title>Charge {}: {:.2f}% "
            "waste, {:.1f}% complex</title></circle>\n",
            x, y, charge, mark.waste_percent, mark.complex_percent);

        const double width = 12 * width_in_ems(charge);
        Label label{std::min(x + 5, ChartFrame::right + 35 - width), y - 9, width};
        const auto is_in_the_way = [&](const Label& other) {
            return std::abs(other.y - label.y) < 13 && other.x < label.x + width + 3 &&
                   label.x < other.x + other.width + 3;
        };
        while (std::ranges::any_of(labels, is_in_the_way)) label.y -= 14;
        if (label.y < ChartFrame::top - 8) continue;
        labels.push_back(label);
        svg += chart_text(label.x, label.y, "font-size=\"12\" fill=\"#1f5fa8\"", charge);
    }
    return fmt::format("<polyline points=\"{}\" fill=\"none\" stroke=\"#1f5fa8\" stroke-width=\"2\"/>\n",
                       line) +
           svg;
}

}  // namespace

std::string tradeoff_svg(const Job& job, const Tradeoff& tradeoff) {
    const std::vector<ChartMark> marks = chart_marks(tradeoff);
    const ChartFrame frame = frame_around(marks);
    return chart_page(ChartFrame::left, "Waste against complex patterns: " + shortened(job.name, 16),
                      marks.empty()
                          ? "No plan was found at any charge."
                          : "Each point is a whole plan, marked with the charge for a complex sheet.",
                      chart_axes(frame) + chart_curve(frame, marks));
}

}  // namespace cutbridge
