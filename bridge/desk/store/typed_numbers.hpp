// Numbers as people type them into a form. They are read as a cut list's cells are.
#pragma once

#include <string>
#include <string_view>

#include "job/length.hpp"

namespace cutbridge::desk {

/// Reads the numbers of one form. Each function throws Error (bad input) with the cause but no place.
class TypedNumbers {
public:
    /// Learns the decimal mark from a number that can be read in only one way, such as 64,50.
    void learn_from(std::string_view text);

    /// As `parse_length` reads it. `is_small` is for a kerf or a trim, in which 3.175 has decimals.
    std::string length(std::string_view text, Unit unit, bool is_small) const;
    double price(std::string_view text) const;
    double count(std::string_view text) const;

private:
    /// Whether the one mark in the text is not the decimal mark that the form has shown.
    bool has_thousands_mark(std::string_view text) const;

    bool shows_point_ = false;
    bool shows_comma_ = false;
};

/// A length with a decimal point, with a 0 added where it could be taken for thousands: 12.1250.
std::string unmistakable_length(const std::string& text, Unit unit);

/// With two decimals, or as many more as it has.
std::string price_text(double price);

}  // namespace cutbridge::desk
