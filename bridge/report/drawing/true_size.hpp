// All of a plan's patterns at their true size, one below another, for CAD.
#pragma once

#include "plan/plan.hpp"
#include "report/drawing/drawing.hpp"

namespace cutbridge {

/// A drawing's point (x, y) lies at (left + x * zoom, top + y * zoom).
struct Placement {
    double left = 0;
    double top = 0;
    double zoom = 1;

    double x(double drawn) const { return left + drawn * zoom; }
    double y(double drawn) const { return top + drawn * zoom; }
};

struct PlacedDrawing {
    Drawing drawing;
    Placement placement;
};

struct TrueSizeLayout {
    std::vector<PlacedDrawing> drawings;
    /// Around all of them, titles included.
    Frame bounds;
};

/// In `unit`. The first pattern's origin is at (0, 0), and the others lie at x = 0 and a round y.
TrueSizeLayout true_size_layout(const Wording& words, const Plan& plan, Unit unit);

}  // namespace cutbridge
