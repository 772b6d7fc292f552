#include "report/svg.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <tuple>

#include "job/text.hpp"
#include "report/drawing/true_size.hpp"
#include "report/formats.hpp"
#include "report/markup.hpp"

namespace cutbridge {
namespace {

constexpr std::string_view svg_defaults = R"(font-family="Helvetica,Arial,sans-serif" text-anchor="middle")";

/// Calls `visit` with each run of neighbours for which `key` is the same.
template <class Item, class Key, class Visit>
void for_each_alike(std::span<const Item> items, Key key, Visit visit) {
    while (!items.empty()) {
        std::size_t size = 1;
        while (size < items.size() && key(items[size]) == key(items[0])) ++size;
        visit(items.first(size));
        items = items.subspan(size);
    }
}

/// For the eye it writes as little as it can, since an order may hold thousands of drawings: whole numbers,
/// and like shapes as one path. For a machine each panel and each line stands by itself.
class SvgPainter {
public:
    SvgPainter(std::string& out, Placement placement, Reader reader)
        : out_{out}, at_{placement}, is_brief_{reader == Reader::eye}, decimals_{is_brief_ ? 0 : 4} {}

    void paint(const Marks& marks) {
        const auto paint_strokes = [&] {
            for (const Strokes& strokes : marks.strokes) paint(strokes);
        };
        if (marks.strokes_first) paint_strokes();
        for_each_alike<Panel>(
            marks.panels,
            [](const Panel& panel) {
                return std::pair{panel.pen, is_capsule(panel)};
            },
            [&](std::span<const Panel> panels) { paint_with_one_pen(panels); });
        for (const Hatch& hatch : marks.hatches) paint(hatch);
        if (!marks.strokes_first) paint_strokes();
        paint(marks.captions);
    }

private:
    static bool is_capsule(const Panel& panel) { return 2 * panel.corner_radius >= panel.frame.height; }

    void write_number(std::string_view name, double value, int more_decimals = 0) {
        out_ += ' ';
        out_.append(name) += "=\"";
        append_rounded(out_, value, decimals_ + more_decimals);
        out_ += '"';
    }

    void write_colour(std::string_view name, Colour colour) {
        out_ += ' ';
        out_.append(name).append("=\"").append(hex_colour(colour)) += '"';
    }

    void write_frame(const Frame& frame) {
        write_number("x", at_.x(frame.x));
        write_number("y", at_.y(frame.y));
        write_number("width", frame.width * at_.zoom);
        write_number("height", frame.height * at_.zoom);
    }

    void write_pen(Pen pen) {
        if (pen.width == 0) return;
        write_colour("stroke", pen.colour);
        write_number("stroke-width", pen.width * at_.zoom, 1);
    }

    void write_step(char command, double distance) {
        out_ += command;
        append_rounded(out_, distance, decimals_);
    }

    /// A path's steps are the differences between these, so that its rounding errors do not add up.
    std::pair<double, double> placed(double x, double y) const {
        return is_brief_ ? std::pair{std::round(at_.x(x)), std::round(at_.y(y))}
                         : std::pair{at_.x(x), at_.y(y)};
    }

    void start_path() {
        out_ += " d=\"";
        pen_at_.reset();
    }

    void move_to(double x, double y) {
        const auto to = placed(x, y);
        if (is_brief_ && pen_at_ == to) return;
        write_step('M', to.first);
        write_step(' ', to.second);
        pen_at_ = to;
    }

    void line_to(double x, double y) {
        const auto to = placed(x, y);
        const auto from = pen_at_.value_or(to);
        const double across = to.first - from.first;
        const double down = to.second - from.second;
        if (across != 0 && down != 0) {
            write_step('l', across);
            write_step(' ', down);
        } else {
            write_step(down == 0 ? 'h' : 'v', across + down);
        }
        pen_at_ = to;
    }

    void paint_with_one_pen(std::span<const Panel> panels) {
        const auto look = [](const Panel& panel) { return std::pair{panel.fill, panel.corner_radius}; };
        if (is_brief_ && is_capsule(panels[0])) {
            for_each_alike(panels, look, [&](std::span<const Panel> alike) { paint_capsules(alike); });
            return;
        }
        out_ += "<g";
        write_pen(panels[0].pen);
        out_ += '>';
        for_each_alike(panels, look, [&](std::span<const Panel> alike) {
            if (is_brief_ && alike[0].corner_radius == 0) return paint_as_path(alike);
            for (const Panel& panel : alike) paint(panel);
        });
        out_ += "</g>";
    }

    void paint(const Panel& panel) {
        out_ += "<rect";
        write_frame(panel.frame);
        if (panel.corner_radius > 0) write_number("rx", panel.corner_radius * at_.zoom);
        write_colour("fill", panel.fill);
        out_ += "/>";
    }

    void paint_as_path(std::span<const Panel> panels) {
        out_ += "<path";
        write_colour("fill", panels[0].fill);
        start_path();
        for (const Panel& panel : panels) {
            const Frame& frame = panel.frame;
            move_to(frame.x, frame.y);
            line_to(frame.right(), frame.y);
            line_to(frame.right(), frame.bottom());
            line_to(frame.x, frame.bottom());
            out_ += 'z';
            pen_at_.reset();
        }
        out_ += "\"/>";
    }

    /// Each is a thick line with round ends, over a thicker one for its outline.
    void paint_capsules(std::span<const Panel> panels) {
        const Panel& model = panels[0];
        const auto paint_lines = [&](Pen pen) {
            out_ += "<path stroke-linecap=\"round\"";
            write_pen(pen);
            start_path();
            for (const Panel& panel : panels) {
                move_to(panel.frame.x + panel.corner_radius, panel.frame.middle_y());
                line_to(panel.frame.right() - panel.corner_radius, panel.frame.middle_y());
            }
            out_ += "\"/>";
        };
        if (model.pen.width > 0) paint_lines({model.pen.colour, model.frame.height + model.pen.width});
        paint_lines({model.fill, model.frame.height - model.pen.width});
    }

    /// The dashes of one very wide diagonal line, which an inner <svg> clips. A <pattern> would need an id,
    /// and browsers print it as a coarse bitmap.
    void paint(const Hatch& hatch) {
        const double reach = (hatch.frame.width + hatch.frame.height) * at_.zoom;
        out_ += "<svg";
        write_frame(hatch.frame);
        out_ += "><path";
        write_colour("stroke", hatch.pen.colour);
        write_number("stroke-width", reach * std::numbers::sqrt2);
        out_ += " stroke-dasharray=";
        write_step('"', hatch.pen.width * at_.zoom);
        write_step(' ', (hatch.pitch / std::numbers::sqrt2 - hatch.pen.width) * at_.zoom);
        out_ += "\" d=\"M0 0";
        write_step('l', reach / 2);
        write_step(' ', reach / 2);
        out_ += "\"/></svg>";
    }

    void paint(const Strokes& strokes) {
        out_ += "<path fill=\"none\"";
        write_pen(strokes.pen);
        start_path();
        for (const Segment& segment : strokes.segments) {
            move_to(segment.x1, segment.y1);
            line_to(segment.x2, segment.y2);
        }
        out_ += "\"/>";
    }

    /// Captions never overlap, so they can be grouped by style in any order.
    void paint(const std::vector<Caption>& captions) {
        const auto style = [](const Caption* caption) {
            return std::tuple{caption->turned, caption->bold, caption->colour, caption->size};
        };
        std::vector<const Caption*> sorted;
        sorted.reserve(captions.size());
        for (const Caption& caption : captions) sorted.push_back(&caption);
        std::ranges::stable_sort(sorted, {}, style);
        for_each_alike<const Caption*>(sorted, style, [&](std::span<const Caption* const> alike) {
            const Caption& model = *alike[0];
            const double size = model.size * at_.zoom;
            out_ += model.turned ? "<g transform=\"rotate(-90)\"" : "<g";
            write_number("font-size", size);
            if (model.bold) out_ += " font-weight=\"700\"";
            if (model.colour != ink_colour) write_colour("fill", model.colour);
            out_ += '>';
            for (const Caption* caption : alike) {
                out_ += "<text";
                write_number("x", model.turned ? -at_.y(caption->y) : at_.x(caption->x));
                write_number("y",
                             (model.turned ? at_.x(caption->x) : at_.y(caption->y)) + baseline_drop * size);
                out_ += '>';
                append_escaped(out_, caption->text);
                out_ += "</text>";
            }
            out_ += "</g>";
        });
    }

    std::string& out_;
    Placement at_;
    bool is_brief_;
    int decimals_;
    /// Where the path that is being written has got to.
    std::optional<std::pair<double, double>> pen_at_;
};

}  // namespace

std::string hex_colour(Colour colour) {
    std::string text = "#000000";
    for (std::size_t i = 6; i > 0; --i, colour >>= 4U) text[i] = "0123456789abcdef"[colour & 15U];
    return text;
}

void write_svg(std::string& out, const Drawing& drawing, std::string_view description) {
    // Whole numbers at this zoom are finer than a printer's lines.
    constexpr double zoom = 4;
    out += fmt::format(
        R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {} {}" role="img" aria-label="{}" {}>)",
        std::lround(Drawing::width * zoom), std::lround(drawing.height * zoom), escaped(description),
        svg_defaults);
    SvgPainter painter{out, {.zoom = zoom}, Reader::eye};
    for (const Marks& marks : drawing.layers) painter.paint(marks);
    out += "</svg>\n";
}

std::string pattern_svg(const Job& job, const Pattern& pattern, std::span<const std::string> tags) {
    const Wording words{job};
    const Stock& stock = job.stock[pattern.stock];
    Drawing drawing = draw_pattern(words, pattern, cut_sequence(job, pattern), Reader::eye, tags);
    // Standing alone, it cannot count on a white page behind it.
    std::vector<Panel>& lowest = drawing.on(Layer::stock).panels;
    lowest.insert(lowest.begin(), {{0, 0, Drawing::width, drawing.height}, paper_colour});
    std::string out;
    write_svg(out, drawing, fmt::format("{} on {}", count_of(pattern.pieces.size(), "piece"), stock.id));
    return out;
}

std::string svg_patterns(const Wording& words, const Plan& plan) {
    const TrueSizeLayout layout = true_size_layout(words, plan, Unit::mm);
    const Frame& bounds = layout.bounds;
    std::string out = fmt::format(
        R"(<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape"
 width="{2}mm" height="{3}mm" viewBox="{0} {1} {2} {3}" {4}>
<title>{5}</title>
)",
        rounded_text(bounds.x), rounded_text(bounds.y), rounded_text(bounds.width),
        rounded_text(bounds.height), svg_defaults, escaped(words.job().name));
    for (std::size_t layer = 0; layer < layer_names.size(); ++layer) {
        out += fmt::format("<g id=\"{0}\" inkscape:groupmode=\"layer\" inkscape:label=\"{0}\">\n",
                           layer_names[layer]);
        int number = 0;
        for (const auto& [drawing, placement] : layout.drawings) {
            ++number;
            if (drawing.layers[layer].empty()) continue;
            out += fmt::format("<g id=\"{}-{}\">", layer_names[layer], number);
            SvgPainter{out, placement, Reader::machine}.paint(drawing.layers[layer]);
            out += "</g>\n";
        }
        out += "</g>\n";
    }
    out += "</svg>\n";
    return out;
}

}  // namespace cutbridge
