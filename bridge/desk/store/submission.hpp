// Checks what a form or an API call sent. A form sends numbers as text, and an empty field for none.
// Numbers in text may have a decimal comma, and marks between thousands.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "desk/store/documents.hpp"
#include "desk/store/refusal.hpp"
#include "desk/store/typed_numbers.hpp"
#include "job/length.hpp"
#include "job/value.hpp"

namespace cutbridge::desk {

using Names = std::vector<std::string_view>;

/// Each reader refuses a bad value by the field's name. Those that return a Value give null for none.
class Submission {
public:
    /// Refuses anything but an object with no other fields than `known`. `place` opens every message.
    Submission(const Value& document, const Names& known, std::string place = "");

    bool has(std::string_view key) const;
    /// Refuses unless all of these are given.
    void require(const Names& keys) const;

    /// As it was sent.
    std::string verbatim(std::string_view key) const;
    /// One line of UTF-8 without the spaces around it.
    std::string line(std::string_view key, std::size_t most_bytes) const;
    std::string paragraphs(std::string_view key, std::size_t most_bytes) const;
    std::string choice(std::string_view key, std::span<const std::string_view> choices,
                       const std::string& otherwise) const;
    bool flag(std::string_view key, bool otherwise) const;
    Value whole(std::string_view key, Count least, Count most) const;
    Count whole_or(std::string_view key, Count least, Count most, Count otherwise) const;
    /// YYYY-MM-DD.
    Value date(std::string_view key) const;
    Value price(std::string_view key) const;
    /// The text, with a decimal point, of a length above 0, or with `may_be_zero` of any.
    Value length(std::string_view key, Unit unit, bool may_be_zero = false) const;
    const std::vector<Value>& list(std::string_view key, std::size_t most) const;

    [[noreturn]] void refuse(std::string_view key, const std::string& cause) const;

private:
    bool is_text(std::string_view key) const { return document_.at(key).kind() == Value::Kind::string; }

    const Value& document_;
    std::string place_;
    TypedNumbers numbers_;
};

/// Nothing unless the text is a whole number and no more.
std::optional<Count> whole_number(std::string_view text);

}  // namespace cutbridge::desk
