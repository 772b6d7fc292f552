#include "desk/store/submission.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "desk/store/plain_words.hpp"
#include "job/error.hpp"
#include "job/fields.hpp"
#include "job/text.hpp"
#include "report/markup.hpp"

namespace cutbridge::desk {
namespace {

std::string listed_names(std::span<const std::string_view> names) {
    return joined({names.begin(), names.end()});
}

}  // namespace

Submission::Submission(const Value& document, const Names& known, std::string place)
    : document_{document}, place_{std::move(place)} {
    if (document.kind() != Value::Kind::object)
        throw Refusal{Status::invalid,
                      place_ + "Expected an object with the fields " + listed_names(known) + "."};
    for (const Value::Member& member : document.members())
        if (std::find(known.begin(), known.end(), member.first) == known.end())
            throw Refusal{Status::invalid,
                          fmt::format("{}There is no field {}; {}", place_, in_quotes(member.first),
                                      suggestion(member.first, known))};
    for (const char* key : {"length", "width", "cost"})
        if (has(key) && is_text(key)) numbers_.learn_from(document.at(key).text());
}

void Submission::refuse(std::string_view key, const std::string& cause) const {
    throw Refusal{place_, std::string{key}, cause + "."};
}

bool Submission::has(std::string_view key) const {
    const Value* value = document_.find(key);
    if (!value || is_null(*value)) return false;
    return value->kind() != Value::Kind::string || !trimmed(value->text()).empty();
}

void Submission::require(const Names& keys) const {
    for (const std::string_view key : keys)
        if (!has(key)) refuse(key, "must be filled in");
}

std::string Submission::verbatim(std::string_view key) const {
    if (!has(key)) return "";
    const Value& value = document_.at(key);
    if (value.kind() != Value::Kind::string && value.kind() != Value::Kind::number)
        refuse(key, "must be text or a number");
    return value.text();
}

std::string Submission::paragraphs(std::string_view key, std::size_t most_bytes) const {
    std::string text{trimmed(verbatim(key))};
    std::erase(text, '\r');
    std::replace(text.begin(), text.end(), '\t', ' ');
    if (text.size() > most_bytes) refuse(key, fmt::format("is too long: at most {} bytes fit", most_bytes));
    std::string one_line = text;
    std::replace(one_line.begin(), one_line.end(), '\n', ' ');
    if (printable(one_line) != one_line) refuse(key, "must be plain text in UTF-8");
    return text;
}

std::string Submission::line(std::string_view key, std::size_t most_bytes) const {
    std::string text = paragraphs(key, most_bytes);
    if (text.find('\n') != std::string::npos) refuse(key, "must be one line");
    return text;
}

std::string Submission::choice(std::string_view key, std::span<const std::string_view> choices,
                               const std::string& otherwise) const {
    if (!has(key)) return otherwise;
    std::string text = verbatim(key);
    if (std::find(choices.begin(), choices.end(), text) == choices.end())
        refuse(key, "must be one of " + listed_names(choices));
    return text;
}

bool Submission::flag(std::string_view key, bool otherwise) const {
    if (!has(key)) return otherwise;
    if (document_.at(key).kind() != Value::Kind::boolean) refuse(key, "must be true or false");
    return document_.at(key).boolean();
}

Value Submission::whole(std::string_view key, Count least, Count most) const {
    if (!has(key)) return {};
    std::optional<Count> number = whole_number(trimmed(verbatim(key)));
    if (!number && is_text(key)) {
        try {
            number = whole_number(fmt::format("{:.0f}", numbers_.count(verbatim(key))));
        } catch (const Error&) {
            number.reset();
        }
    }
    if (!number || *number < least || *number > most)
        refuse(key, fmt::format("must be a whole number from {} to {}", least, most));
    return *number;
}

Count Submission::whole_or(std::string_view key, Count least, Count most, Count otherwise) const {
    return has(key) ? whole(key, least, most).whole() : otherwise;
}

Value Submission::date(std::string_view key) const {
    if (!has(key)) return {};
    const std::string text = line(key, 40);
    if (!is_iso_date(text)) refuse(key, "must be a date, written YYYY-MM-DD");
    return text;
}

Value Submission::price(std::string_view key) const {
    if (!has(key)) return {};
    const std::string text = line(key, 40);
    double number = -1;
    try {
        number = is_text(key) ? numbers_.price(text) : document_.at(key).number();
    } catch (const Error& error) {
        refuse(key, fmt::format("is wrong: {}", error.what()));
    }
    if (number < 0 || number > 1e12) refuse(key, "must be a number from 0 up, such as 42.50");
    return number;
}

Value Submission::length(std::string_view key, Unit unit, bool may_be_zero) const {
    if (!has(key)) return {};
    std::string text = line(key, 40);
    try {
        if (is_text(key)) text = numbers_.length(text, unit, may_be_zero);
        if (parse_length(text, unit) < (may_be_zero ? 0 : 1))
            refuse(key, may_be_zero ? "must not be negative" : "must be above 0");
    } catch (const Error& error) {
        refuse(key, "is wrong: " + without_flags(error.what()));
    }
    return may_be_zero ? text : unmistakable_length(text, unit);
}

const std::vector<Value>& Submission::list(std::string_view key, std::size_t most) const {
    require({key});
    const Value& value = document_.at(key);
    if (value.kind() != Value::Kind::array) refuse(key, "must be a list");
    if (value.items().size() > most) refuse(key, fmt::format("may have at most {} entries", most));
    return value.items();
}

std::optional<Count> whole_number(std::string_view text) {
    Count number = 0;
    const std::from_chars_result result = std::from_chars(text.data(), text.data() + text.size(), number);
    if (result.ec != std::errc{} || result.ptr != text.data() + text.size()) return std::nullopt;
    return number;
}

}  // namespace cutbridge::desk
