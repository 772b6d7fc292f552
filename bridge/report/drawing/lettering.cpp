#include "report/drawing/lettering.hpp"

#include <algorithm>
#include <cmath>

#include "report/markup.hpp"

namespace cutbridge {
namespace {

constexpr double smallest_lettering = 8.5;
constexpr double lettering_pitch = 1.2;
constexpr double badge_lettering = 9;

Frame centred_frame(double x, double y, double along, double across, bool turned) {
    if (turned) std::swap(along, across);
    return {x - along / 2, y - across / 2, along, across};
}

/// In halves, which keeps files short.
double rounded_size(double size) {
    return std::floor(size * 2) / 2;
}

}  // namespace

bool Lettering::claim(const Frame& frame) {
    if (frame.x < 0 || frame.y < 0 || frame.right() > Drawing::width) return false;
    const auto overlaps = [&](const Frame& taken) {
        return frame.x < taken.right() && taken.x < frame.right() && frame.y < taken.bottom() &&
               taken.y < frame.bottom();
    };
    if (std::any_of(taken_.rbegin(), taken_.rend(), overlaps)) return false;
    taken_.push_back(frame);
    return true;
}

bool Lettering::write(Caption caption, double spacing) {
    caption.size = rounded_size(caption.size);
    const double length = width_in_ems(caption.text, caption.bold) * caption.size + spacing;
    if (!claim(centred_frame(caption.x, caption.y, length, caption.size * lettering_pitch, caption.turned)))
        return false;
    marks_.captions.push_back(std::move(caption));
    return true;
}

bool Lettering::fit(const Frame& room, std::initializer_list<LabelLine> lines, double largest,
                    std::optional<Colour> plate) {
    if (std::min(room.width, room.height) < smallest_lettering * lettering_pitch) return false;
    double length = 0;
    double depth = 0;
    double least_share = 1;
    for (const LabelLine& line : lines) {
        if (line.text.empty()) continue;
        length = std::max(length, width_in_ems(line.text, line.bold) * line.share);
        depth += line.share * lettering_pitch;
        least_share = std::min(least_share, line.share);
    }
    if (length == 0) return false;
    const double margin = plate ? 8 : 3;
    const auto size_within = [&](double along, double across) {
        return std::min({largest, (along - margin) / length, (across - margin / 4) / depth});
    };
    const double upright = size_within(room.width, room.height);
    const double sideways = size_within(room.height, room.width);
    const bool turned = upright * least_share < smallest_lettering ||
                        (upright * least_share < 10 && sideways > 1.25 * upright);
    const double size = turned ? sideways : upright;
    if (size * least_share < smallest_lettering) return false;

    const Frame block = centred_frame(room.middle_x(), room.middle_y(), length * size + (plate ? 4 : 0),
                                      depth * size, turned);
    if (!claim(block)) return false;
    if (plate) marks_.panels.push_back({block, *plate, {}, 2});
    double offset = -depth * size / 2;
    for (const LabelLine& line : lines) {
        if (line.text.empty()) continue;
        const double centre = offset + line.share * size * lettering_pitch / 2;
        marks_.captions.push_back({std::string{line.text}, room.middle_x() + (turned ? centre : 0),
                                   room.middle_y() + (turned ? 0 : centre), rounded_size(line.share * size),
                                   line.bold, turned});
        offset += line.share * size * lettering_pitch;
    }
    return true;
}

double Lettering::badge_width(std::string_view text) {
    return std::max(badge_height, width_in_ems(text, true) * badge_lettering + 3);
}

bool Lettering::badge(std::string text, double x, double y, Colour fill, Colour colour,
                      double corner_radius) {
    const double width = badge_width(text);
    if (!claim(centred_frame(x, y, width + 1, badge_height + 1, false))) return false;
    marks_.panels.push_back(
        {centred_frame(x, y, width, badge_height, false), fill, {colour, 0.7}, corner_radius});
    marks_.captions.push_back({std::move(text), x, y, badge_lettering, true, false, colour});
    return true;
}

bool Lettering::arrow(const Frame& frame) {
    if (!claim(frame)) return false;
    const Pen pen{ink_colour, 0.8};
    const double y = frame.middle_y();
    const double barb = frame.height * 0.7;
    for (const Segment& line :
         {Segment{frame.x + barb, frame.y, frame.x, y}, Segment{frame.x, y, frame.x + barb, frame.bottom()},
          Segment{frame.right() - barb, frame.y, frame.right(), y},
          Segment{frame.right(), y, frame.right() - barb, frame.bottom()},
          Segment{frame.x, y, frame.right(), y}}) {
        marks_.add_line(pen, line);
    }
    return true;
}

}  // namespace cutbridge
