// A bar chart as a drawing.
#pragma once

#include "report/drawing/drawing.hpp"
#include "report/periods.hpp"

namespace cutbridge {

/// To be shown at half the width of a pattern's drawing.
Drawing draw_chart(const BarChart& chart);

}  // namespace cutbridge
