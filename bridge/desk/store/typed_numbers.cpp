#include "desk/store/typed_numbers.hpp"

#include <fmt/format.h>

#include "job/cut_lists/numbers.hpp"
#include "job/error.hpp"

namespace cutbridge::desk {
namespace {

/// What `read` makes of the text as the only cell of a list with this decimal mark.
template <class Read>
auto read_as_cell(std::string_view text, const char* decimal_mark, Read read) {
    ListEntry entry;
    entry.fields[ColumnRole::length].cell.text = single_spaced(text);
    RowTally untold;
    try {
        return read(CellReader{{}, {.decimal = decimal_mark}, untold}, entry);
    } catch (const Error& error) {
        const std::string_view message = error.what();
        throw Error{Fault::bad_input, std::string{message.substr(message.find(": ") + 2)}};
    }
}

/// Such as 2.800 or 12,500: one mark, before three digits.
bool could_be_thousands(const std::string& digits) {
    const std::size_t mark = digits.find_first_of(".,");
    return mark >= 1 && mark <= 3 && digits.size() == mark + 4 && digits[0] != '0' &&
           is_whole_number(digits.substr(0, mark)) && is_whole_number(digits.substr(mark + 1));
}

const char* own_mark(const std::string& digits) {
    return digits.find(',') == std::string::npos ? "point" : "comma";
}

const char* other_mark(const std::string& digits) {
    return digits.find(',') == std::string::npos ? "comma" : "point";
}

std::string without_marks(const std::string& digits) {
    return replace_all(replace_all(digits, ".", ""), ",", "");
}

/// Whether a length of either size could be meant. Nobody writes 2.800 m for 2800 m, or inches with a
/// point between thousands.
bool is_doubtful_length(std::string_view text, Unit unit) {
    const Numeral numeral = numeral_in(text);
    if (!could_be_thousands(numeral.digits)) return false;
    unit = unit_named(trimmed(numeral.after)).value_or(unit);
    const bool has_point = numeral.digits.find('.') != std::string::npos;
    if (is_imperial(unit)) return !has_point;
    if (unit == Unit::m) return false;
    constexpr Length longest_usual_stock = 100 * ticks_per(Unit::m);
    return numeral.digits.ends_with("000") ||
           std::stoi(without_marks(numeral.digits)) * ticks_per(unit) <= longest_usual_stock;
}

[[noreturn]] void refuse_as_doubtful(std::string_view text) {
    const std::string digits = numeral_in(text).digits;
    std::string small = fmt::format("{}", leading_number(replace_all(digits, ",", ".")).value_or(0));
    if (could_be_thousands(small)) small += '0';
    throw Error{Fault::bad_input, fmt::format("{} could be {} or {}; write the one that you mean",
                                              in_quotes(text), without_marks(digits), small)};
}

}  // namespace

void TypedNumbers::learn_from(std::string_view text) {
    const std::string digits = numeral_in(clipped(text, 100)).digits;
    const std::size_t last = digits.find_last_of(".,");
    if (last == std::string::npos || could_be_thousands(digits) || digits.find(digits[last]) != last) return;
    (digits[last] == '.' ? shows_point_ : shows_comma_) = true;
}

bool TypedNumbers::has_thousands_mark(std::string_view text) const {
    const bool has_point = numeral_in(text).digits.find('.') != std::string::npos;
    return shows_point_ != shows_comma_ && has_point == shows_comma_;
}

std::string TypedNumbers::length(std::string_view text, Unit unit, bool is_small) const {
    const std::string digits = numeral_in(text).digits;
    const bool is_doubtful = !is_small && is_doubtful_length(text, unit);
    // A decimal mark elsewhere is not enough to make 2.800 a sheet of under 3 mm.
    if (is_doubtful && !has_thousands_mark(text)) refuse_as_doubtful(text);
    return read_as_cell(text, is_doubtful ? other_mark(digits) : own_mark(digits),
                        [&](const CellReader& cells, const ListEntry& entry) {
                            return cells.length(entry, ColumnRole::length, unit).text;
                        });
}

double TypedNumbers::price(std::string_view text) const {
    const std::string digits = numeral_in(text).digits;
    if (could_be_thousands(digits) && !has_thousands_mark(text)) refuse_as_doubtful(text);
    try {
        return read_as_cell(text, other_mark(digits), [](const CellReader& cells, const ListEntry& entry) {
            return cells.price(entry, ColumnRole::length).number();
        });
    } catch (const Error&) {
        throw Error{Fault::bad_input, in_quotes(text) + " is not a number from 0 up, such as 42.50"};
    }
}

double TypedNumbers::count(std::string_view text) const {
    const char* mark = has_thousands_mark(text) ? other_mark(numeral_in(text).digits) : "";
    return read_as_cell(text, mark, [](const CellReader& cells, const ListEntry& entry) {
        return cells.count(entry, ColumnRole::length).number();
    });
}

std::string unmistakable_length(const std::string& text, Unit unit) {
    if (!is_doubtful_length(text, unit)) return text;
    const Numeral numeral = numeral_in(text);
    return numeral.before + numeral.digits + '0' + numeral.after;
}

std::string price_text(double price) {
    std::string text = fmt::format("{:.2f}", price);
    if (leading_number(text) == price) return text;
    text = fmt::format("{}", price);
    return could_be_thousands(text) ? text + '0' : text;
}

}  // namespace cutbridge::desk
