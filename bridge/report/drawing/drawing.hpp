// A pattern as a picture that no device owns: SVG, PDF and DXF all paint these marks.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "plan/cuts.hpp"
#include "report/wording.hpp"

namespace cutbridge {

/// 0xRRGGBB
using Colour = std::uint32_t;

constexpr Colour ink_colour = 0x1c2126;
constexpr Colour faint_colour = 0x5a636c;
constexpr Colour paper_colour = 0xffffff;
constexpr Colour cut_colour = 0xb3261e;

/// Light enough for black text. Parts that follow each other differ in hue, and in grey when printed so.
Colour colour_of_part(int part);

/// In a drawing's own units, with y pointing down. Text of size 9 is the smallest that prints well.
struct Frame {
    double x = 0;
    double y = 0;
    double width = 0;
    double height = 0;

    double right() const { return x + width; }
    double bottom() const { return y + height; }
    double middle_x() const { return x + width / 2; }
    double middle_y() const { return y + height / 2; }
};

struct Pen {
    Colour colour = ink_colour;
    /// 0 draws nothing.
    double width = 0;
    bool operator==(const Pen&) const = default;
};

struct Panel {
    Frame frame;
    Colour fill = paper_colour;
    Pen pen;
    double corner_radius = 0;
};

struct Segment {
    double x1 = 0;
    double y1 = 0;
    double x2 = 0;
    double y2 = 0;
};

struct Strokes {
    Pen pen;
    std::vector<Segment> segments;
};

/// Lines at 45° that fill a frame, `pitch` apart along either side.
struct Hatch {
    Frame frame;
    Pen pen;
    double pitch = 0;

    Strokes lines() const;
};

/// One line of text, centred on `x` and `y`. A turned one reads upwards.
struct Caption {
    std::string text;
    double x = 0;
    double y = 0;
    double size = 0;
    bool bold = false;
    bool turned = false;
    Colour colour = ink_colour;
};

/// How far a caption's baseline lies below its centre, in ems.
constexpr double baseline_drop = 0.36;

/// Painted in this order: panels, hatches, strokes, captions.
struct Marks {
    std::vector<Panel> panels;
    std::vector<Hatch> hatches;
    std::vector<Strokes> strokes;
    std::vector<Caption> captions;
    /// The strokes go under the rest, so that none crosses a badge.
    bool strokes_first = false;

    void add_line(Pen pen, Segment segment);
    bool empty() const { return panels.empty() && hatches.empty() && strokes.empty() && captions.empty(); }
};

/// From the bottom up.
enum class Layer { stock, offcuts, pieces, defects, cuts, text };
constexpr std::array<std::string_view, 6> layer_names{"stock",   "offcuts", "pieces",
                                                      "defects", "cuts",    "text"};

struct Drawing {
    /// The same for every pattern, so that text comes out the same size on every page.
    static constexpr double width = 720;
    double height = 0;
    /// Where the stock lies. Its top left corner is the plan's origin.
    Frame stock;
    /// Drawing units in a tick.
    double scale = 1;
    std::array<Marks, layer_names.size()> layers;

    Marks& on(Layer layer) { return layers[static_cast<std::size_t>(layer)]; }
};

/// For the `eye`, waste is hatched, and a crowd of pieces is simplified to what can be seen. For a
/// `machine`, every piece, offcut and cut is there, and only the text layer holds anything else.
enum class Reader { eye, machine };

/// `tags` is empty, or holds for each piece the text that follows its key.
Drawing draw_pattern(const Wording& words, const Pattern& pattern, const CutSequence& sequence, Reader reader,
                     std::span<const std::string> tags = {});

/// What the marks mean, in a sentence or two.
std::string drawing_legend(const Job& job);

}  // namespace cutbridge
