#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "report/chart.hpp"
#include "report/markup.hpp"
#include "report/sweep.hpp"
#include "solver/exchange/solution_lines.hpp"

namespace cutbridge {
namespace {

/// The plotting area, in pixels.
constexpr double plot_left = 110;
constexpr double plot_right = 620;
constexpr double plot_top = 70;
constexpr double plot_bottom = 370;

struct AxisTick {
    double at = 0;
    std::string label;
};

struct SweepAxis {
    double least = 0;
    double most = 1;
    std::vector<AxisTick> ticks;

    double share(double value) const { return (value - least) / (most - least); }
};

/// With ticks at 1, 2 or 5 times a power of ten.
SweepAxis axis_around(const std::vector<double>& numbers) {
    if (numbers.empty()) return {};
    auto [least, most] = std::ranges::minmax(numbers);
    if (most - least <= 1e-9 * std::abs(most)) {
        const double margin = std::max(1.0, std::abs(most) / 10);
        least -= margin;
        most += margin;
    }
    const double power = std::pow(10.0, std::floor(std::log10((most - least) / 6)));
    double step = 10 * power;
    for (const double factor : {5, 2, 1}) {
        if (most - least <= 6 * factor * power) step = factor * power;
    }
    const double first = std::floor(least / step + 1e-9);
    const double last = std::ceil(most / step - 1e-9);
    SweepAxis axis{first * step, last * step};
    for (int k = 0; k <= last - first; ++k)
        axis.ticks.push_back({(first + k) * step, fmt::format("{:.10g}", (first + k) * step + 0.0)});
    return axis;
}

/// Gives each point its place: by its value if all are numbers of a size that can be drawn, else in turn.
SweepAxis parameter_axis(const Sweep& sweep, std::vector<double>& places) {
    for (const SweepPoint& point : sweep.points) {
        const std::optional<double> number = solution_number(point.value);
        if (number && (*number == 0 || std::abs(std::log10(std::abs(*number))) < 100))
            places.push_back(*number);
    }
    const std::size_t count = sweep.points.size();
    if (places.size() == count) return axis_around(places);
    places.resize(count);
    std::iota(places.begin(), places.end(), 0);
    SweepAxis axis{-0.5, static_cast<double>(count) - 0.5};
    const std::size_t stride = (count + 7) / 8;
    const double room =
        (plot_right - plot_left) / 13 * static_cast<double>(stride) / static_cast<double>(count);
    for (std::size_t k = 0; k < count; k += stride)
        axis.ticks.push_back({places[k], shortened(sweep.points[k].value, room)});
    return axis;
}

struct SweepPlot {
    SweepAxis across;
    SweepAxis up;

    double x(double place) const { return plot_left + (plot_right - plot_left) * across.share(place); }
    double y(double objective) const { return plot_bottom - (plot_bottom - plot_top) * up.share(objective); }
};

std::string sweep_axes(const SweepPlot& plot, const std::string& parameter) {
    std::string svg;
    for (const auto& [at, label] : plot.up.ticks) {
        svg +=
            fmt::format("<path d=\"M{} {:.1f}H{}\" stroke=\"#ddd\"/>\n", plot_left, plot.y(at), plot_right);
        svg += chart_text(plot_left - 10, plot.y(at) + 4, "text-anchor=\"end\"", label);
    }
    for (const auto& [at, label] : plot.across.ticks) {
        svg +=
            fmt::format("<path d=\"M{:.1f} {}V{}\" stroke=\"#ddd\"/>\n", plot.x(at), plot_top, plot_bottom);
        svg += chart_text(plot.x(at), plot_bottom + 20, "text-anchor=\"middle\"", label);
    }
    svg += fmt::format("<path d=\"M{} {}V{}H{}\" fill=\"none\" stroke=\"#222\"/>\n", plot_left, plot_top,
                       plot_bottom, plot_right);
    svg += chart_text((plot_left + plot_right) / 2, plot_bottom + 44, "text-anchor=\"middle\"",
                      shortened(parameter, 38));
    return svg + chart_text(-(plot_top + plot_bottom) / 2, 18,
                            "text-anchor=\"middle\" transform=\"rotate(-90)\"", "Objective");
}

/// A value with no plan breaks the lines, and has a cross on the axis.
std::string sweep_curves(const SweepPlot& plot, const Sweep& sweep, const std::vector<double>& places) {
    std::vector<std::size_t> order(places.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](std::size_t k) { return std::pair{places[k], k}; });
    std::string objectives;
    std::string bounds;
    std::string marks;
    const Plan* before = nullptr;
    for (const std::size_t k : order) {
        const SweepPoint& point = sweep.points[k];
        const double x = plot.x(places[k]);
        if (!point.plan) {
            marks += fmt::format(
                "<path d=\"M{:.1f} {}l10 10m0 -10l-10 10\" stroke=\"#b3261e\" stroke-width=\"2\">"
                "<title>{}: no plan</title></path>\n",
                x - 5, plot_bottom - 5, escaped(point.value));
            before = nullptr;
            continue;
        }
        const Plan& plan = *point.plan;
        objectives +=
            fmt::format("{}{:.1f} {:.1f}", before != nullptr ? 'L' : 'M', x, plot.y(plan.objective));
        if (plan.bound)
            bounds += fmt::format("{}{:.1f} {:.1f}", before != nullptr && before->bound ? 'L' : 'M', x,
                                  plot.y(*plan.bound));
        marks += fmt::format(
            "<circle cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"4\" fill=\"{}\" stroke=\"#1f5fa8\" stroke-width=\"1.5\">"
            "<title>{}: {:.10g}</title></circle>\n",
            x, plot.y(plan.objective), is_optimal(plan) ? "#1f5fa8" : "#fff", escaped(point.value),
            plan.objective);
        before = &plan;
    }
    return fmt::format(
        "<path d=\"{}\" fill=\"none\" stroke=\"#777\" stroke-dasharray=\"5 4\"/>\n"
        "<path d=\"{}\" fill=\"none\" stroke=\"#1f5fa8\" stroke-width=\"2\"/>\n{}",
        bounds, objectives, marks);
}

}  // namespace

std::string sweep_svg(const Job& job, const Sweep& sweep) {
    std::vector<double> heights;
    bool has_gap = false;
    bool lacks_plan = false;
    for (const SweepPoint& point : sweep.points) {
        lacks_plan = lacks_plan || !point.plan;
        if (!point.plan) continue;
        has_gap = has_gap || !is_optimal(*point.plan);
        heights.insert(heights.end(),
                       {point.plan->objective, point.plan->bound.value_or(point.plan->objective)});
    }
    std::vector<double> places;
    const SweepPlot plot{parameter_axis(sweep, places), axis_around(heights)};
    std::string key = heights.empty() ? ""
                      : has_gap       ? "Filled points are optimal; the dashed line is the bound. "
                                      : "Each point is an optimal plan. ";
    if (lacks_plan) key += "A cross has no plan.";
    return chart_page(plot_left,
                      fmt::format("Sweep of {}: {}", shortened(sweep.parameter, 13), shortened(job.name, 14)),
                      key, sweep_axes(plot, sweep.parameter) + sweep_curves(plot, sweep, places));
}

}  // namespace cutbridge
