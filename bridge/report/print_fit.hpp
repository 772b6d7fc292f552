// How a browser must set a pattern's lists to keep them on one printed page with the drawing.
#pragma once

#include <string_view>

#include "report/drawing/drawing.hpp"
#include "report/pattern_page.hpp"

namespace cutbridge {

struct PrintFit {
    /// Of order.css.
    std::string_view classes;
    /// The other lists are left out in print.
    bool only_cuts = false;
    /// No legible type is small enough.
    bool runs_on = false;
};

/// The largest type that fits. It is an estimate, made without a font; the style sheet lets the drawing give
/// way if it falls short.
PrintFit print_fit(const PatternPage& page, const Drawing& drawing);

}  // namespace cutbridge
