#include "report/chart.hpp"

#include <fmt/format.h>

#include "report/markup.hpp"

namespace cutbridge {

std::string chart_text(double x, double y, std::string_view attributes, std::string_view text) {
    return fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" {}>{}</text>\n", x, y, attributes, escaped(text));
}

std::string chart_page(double left, const std::string& title, std::string_view subtitle,
                       const std::string& drawing) {
    return fmt::format(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"660\" height=\"430\" viewBox=\"0 0 660 430\" "
        "role=\"img\" font-family=\"sans-serif\" font-size=\"13\" fill=\"#222\">\n<title>{}</title>\n"
        "<rect width=\"660\" height=\"430\" fill=\"#fff\"/>\n{}{}{}</svg>\n",
        escaped(title), chart_text(left, 24, "font-size=\"16\"", title),
        chart_text(left, 43, "fill=\"#555\"", subtitle), drawing);
}

}  // namespace cutbridge
