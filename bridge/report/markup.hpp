// A user's text made harmless, and measured without a font.
#pragma once

#include <string>
#include <string_view>

namespace cutbridge {

/// Valid UTF-8 on one line: line breaks and tabs become spaces; other control characters, the marks that
/// reverse the text around them, and broken bytes become U+FFFD.
std::string printable(std::string_view text);

/// Printable, and safe as the content or the quoted attribute of an HTML or XML element.
std::string escaped(std::string_view text);
void append_escaped(std::string& out, std::string_view text);

/// With no-break spaces in each "600 × 400" and "3 × A".
std::string with_sizes_unbroken(std::string_view text);

/// Ends right-to-left text with an invisible mark, without which a "600 × 400" after it would be shown as
/// "400 × 600".
std::string isolated(std::string_view text);

/// Takes the first character off `text`, which must not be empty. A broken byte is U+FFFD.
char32_t take_character(std::string_view& text);

/// The columns that the text takes on a terminal.
int terminal_width(std::string_view text);

/// The text's width in ems, at or a little above what common sans-serif fonts need.
double width_in_ems(std::string_view text, bool bold = false);

/// The text, or as much of it as fits in `ems` with an ellipsis.
std::string shortened(std::string_view text, double ems);

/// With at most so many decimals and no trailing zeros, in any locale.
std::string rounded_text(double number, int decimals = 2);
void append_rounded(std::string& out, double number, int decimals);

}  // namespace cutbridge
