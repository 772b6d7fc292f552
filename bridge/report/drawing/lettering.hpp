// Puts text on a drawing so that none of it overlaps.
#pragma once

#include <initializer_list>

#include "report/drawing/drawing.hpp"

namespace cutbridge {

struct LabelLine {
    std::string_view text;
    /// Of the label's size.
    double share = 1;
    bool bold = false;
};

/// Every call either finds free room and takes it, or draws nothing and returns false.
class Lettering {
public:
    explicit Lettering(Marks& marks) : marks_{marks} {}

    bool claim(const Frame& frame);
    bool write(Caption caption, double spacing = 0);

    /// Centres the lines in `room`, as large as fits up to `largest`, and turned if only that is legible.
    /// With a `plate`, they stand on a panel of that colour.
    bool fit(const Frame& room, std::initializer_list<LabelLine> lines, double largest,
             std::optional<Colour> plate = {});

    /// Text in a small outlined panel, centred on a point.
    bool badge(std::string text, double x, double y, Colour fill, Colour colour, double corner_radius);

    /// A double-headed arrow from one side of `frame` to the other.
    bool arrow(const Frame& frame);

    static constexpr double badge_height = 13;
    static double badge_width(std::string_view text);

private:
    Marks& marks_;
    std::vector<Frame> taken_;
};

}  // namespace cutbridge
