#include "report/drawing/true_size.hpp"

#include <algorithm>
#include <cmath>

#include "report/markup.hpp"
#include "report/pattern_page.hpp"

namespace cutbridge {

TrueSizeLayout true_size_layout(const Wording& words, const Plan& plan, Unit unit) {
    constexpr double title_size = 13;
    constexpr double title_room = 36;
    TrueSizeLayout layout;
    double left = 0;
    double right = 1;
    double bottom = 1;
    Destinations destinations{words.job()};
    for (std::size_t index = 0; index < plan.patterns.size(); ++index) {
        const PatternPage page = page_without_lists(words, plan, index, destinations);
        Drawing drawing = draw_pattern(words, page.pattern, page.sequence, Reader::machine, page.tags);
        const std::string title = page.title + " · " + page.task + " · " + page.stock;
        drawing.on(Layer::text)
            .captions.push_back(
                {shortened(title, Drawing::width / title_size), Drawing::width / 2, -title_size, title_size});

        const double zoom = 1 / (drawing.scale * ticks_per(unit));
        const double headroom = (drawing.stock.y + title_room) * zoom;
        const double step = std::pow(10.0, std::floor(std::log10(headroom)));
        const double origin = layout.drawings.empty() ? 0 : std::ceil((bottom + headroom) / step) * step;
        if (layout.drawings.empty()) layout.bounds.y = -headroom;
        const Placement placement{-drawing.stock.x * zoom, origin - drawing.stock.y * zoom, zoom};
        left = std::min(left, placement.left);
        right = std::max(right, placement.x(Drawing::width));
        bottom = placement.y(drawing.height);
        layout.drawings.push_back({std::move(drawing), placement});
    }
    layout.bounds = {left, layout.bounds.y, right - left, bottom - layout.bounds.y};
    return layout;
}

}  // namespace cutbridge
