// How a browser must set a pattern's lists to keep them on one printed page with the drawing.
#pragma once

#include <optional>
#include <string_view>

#include "report/drawing/drawing.hpp"
#include "report/pattern_page.hpp"

namespace cutbridge {

/// The classes of order.css that give the largest type that fits, or nothing if no legible type does. It is
/// an estimate, made without a font; the style sheet lets the drawing give way if it falls short.
std::optional<std::string_view> print_classes(const PatternPage& page, const Drawing& drawing);

}  // namespace cutbridge
