// The fields of one table in a job document, read with checks whose messages name the table and the field.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "job/length.hpp"
#include "job/value.hpp"

namespace cutbridge {

/// A field that is null counts as left out. Every check throws Error (bad input).
class Fields {
public:
    /// `owner` is such as `part "Door"`. Lengths are in `notation`, which learns their spellings.
    Fields(const Value& table, std::string owner, const std::vector<std::string_view>& known,
           Notation& notation);

    const Value* find(std::string_view key) const;
    void require(std::string_view key) const;
    [[noreturn]] void refuse(std::string_view key, std::string_view cause) const;

    /// Empty if left out. A number serves as its digits.
    std::string text(std::string_view key, std::size_t most_bytes) const;
    std::optional<bool> flag(std::string_view key) const;
    std::optional<Count> count(std::string_view key, Count least, Count most) const;
    /// One whole number for each period, from 0, with a sum of at most `most`. Empty only if left out.
    std::vector<Count> counts(std::string_view key, Count most) const;
    /// A price or a weight: never negative.
    std::optional<double> amount(std::string_view key) const;
    /// A length of zero or more.
    std::optional<Length> distance(std::string_view key) const;
    /// A length of more than zero.
    std::optional<Length> size(std::string_view key) const;
    /// YYYY-MM-DD, or empty.
    std::string date(std::string_view key) const;
    /// The position of the field's word among `words`.
    std::optional<int> choice(std::string_view key, std::span<const std::string_view> words) const;
    std::span<const Value> list(std::string_view key, std::size_t most) const;
    /// Numbers under names that MathProg can take for parameters.
    void data(std::string_view key, std::map<std::string, double>& numbers,
              std::map<std::string, std::string>& texts) const;

    const std::string& owner() const { return owner_; }
    Notation& notation() const { return notation_; }

private:
    const Value* of_kind(std::string_view key, Value::Kind kind, std::string_view wanted) const;
    Count whole_within(const Value& value, std::string_view name, Count least, Count most) const;

    const Value& table_;
    std::string owner_;
    Notation& notation_;
};

bool is_iso_date(std::string_view text);

}  // namespace cutbridge
