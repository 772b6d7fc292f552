// What the charts share: a page with a title and a plotting area, as SVG.
#pragma once

#include <string>
#include <string_view>

namespace cutbridge {

/// The text is escaped, and the attributes are not.
std::string chart_text(double x, double y, std::string_view attributes, std::string_view text);

/// A whole document of 660 by 430 pixels around `drawing`, with two lines of heading that start at `left`.
std::string chart_page(double left, const std::string& title, std::string_view subtitle,
                       const std::string& drawing);

}  // namespace cutbridge
