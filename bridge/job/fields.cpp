#include "job/fields.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cmath>

#include "job/error.hpp"
#include "job/limits.hpp"
#include "job/text.hpp"

namespace cutbridge {
namespace {

/// Words from other programs that are too far from ours for a spelling check.
std::string_view usual_field_for(std::string_view word) {
    constexpr std::pair<std::string_view, std::string_view> synonyms[] = {
        {"qty", "quantity"},       {"count", "quantity"},  {"demand", "quantity"}, {"copies", "quantity"},
        {"quantity", "available"}, {"count", "available"}, {"qty", "available"},   {"price", "cost"},
        {"height", "width"},       {"name", "id"},         {"grain", "rotate"},    {"blade", "kerf"},
        {"items", "parts"},        {"pieces", "parts"},    {"sheets", "stock"},    {"family", "patterns"}};
    for (const auto& [theirs, ours] : synonyms) {
        if (theirs == word) return ours;
    }
    return word;
}

}  // namespace

Fields::Fields(const Value& table, std::string owner, const std::vector<std::string_view>& known,
               Notation& notation)
    : table_{table}, owner_{std::move(owner)}, notation_{notation} {
    if (table.kind() != Value::Kind::object) {
        table.refuse(fmt::format("{} must be a table of fields, not {}", owner_, table.description()));
    }
    const auto is_known = [&](std::string_view key) { return std::ranges::find(known, key) != known.end(); };
    for (const auto& [key, value] : table.members()) {
        if (is_known(key)) continue;
        std::string_view meant = usual_field_for(key);
        if (!is_known(meant)) meant = usual_field_for(meant);
        value.refuse(fmt::format("{} has no field {}; {}", owner_, in_quotes(key),
                                 suggestion(is_known(meant) ? meant : key, known)));
    }
}

const Value* Fields::find(std::string_view key) const {
    const Value* value = table_.find(key);
    return value && value->kind() != Value::Kind::null ? value : nullptr;
}

void Fields::require(std::string_view key) const {
    if (!find(key)) refuse(key, "is missing");
}

void Fields::refuse(std::string_view key, std::string_view cause) const {
    const Value* value = find(key);
    (value ? *value : table_).refuse(fmt::format("{}: {} {}", owner_, key, cause));
}

const Value* Fields::of_kind(std::string_view key, Value::Kind kind, std::string_view wanted) const {
    const Value* value = find(key);
    if (value && value->kind() != kind) {
        refuse(key, fmt::format("must be {}, not {}", wanted, value->description()));
    }
    return value;
}

std::string Fields::text(std::string_view key, std::size_t most_bytes) const {
    const Value* value = find(key);
    if (!value) return "";
    if (value->kind() != Value::Kind::number) of_kind(key, Value::Kind::string, "text");
    const std::string& text = value->text();
    if (text.size() > most_bytes)
        refuse(key, fmt::format("is longer than {} bytes, which is the limit", most_bytes));
    if (!is_utf8(text)) refuse(key, "is not UTF-8");
    if (has_control_character(text)) refuse(key, "has a line break, a tab or another control character");
    return text;
}

std::optional<bool> Fields::flag(std::string_view key) const {
    const Value* value = of_kind(key, Value::Kind::boolean, "true or false");
    return value ? std::optional{value->boolean()} : std::nullopt;
}

Count Fields::whole_within(const Value& value, std::string_view name, Count least, Count most) const {
    const std::string given = value.description();
    const auto reject = [&](const std::string& cause) {
        value.refuse(fmt::format("{}: {} {}", owner_, name, cause));
    };
    if (value.kind() != Value::Kind::number || value.number() != std::floor(value.number()))
        reject(fmt::format("must be a whole number, not {}", given));
    const double number = value.number();
    if (number < static_cast<double>(least)) reject(fmt::format("must be at least {}, not {}", least, given));
    if (number > static_cast<double>(most)) reject(fmt::format("is {}, and the limit is {}", given, most));
    return static_cast<Count>(number);
}

std::optional<Count> Fields::count(std::string_view key, Count least, Count most) const {
    const Value* value = find(key);
    return value ? std::optional{whole_within(*value, key, least, most)} : std::nullopt;
}

std::vector<Count> Fields::counts(std::string_view key, Count most) const {
    if (!of_kind(key, Value::Kind::array, "a list with a number for each period")) return {};
    std::vector<Count> counts;
    Count sum = 0;
    for (const Value& item : list(key, limit::periods)) {
        counts.push_back(whole_within(item, fmt::format("entry {} of {}", counts.size() + 1, key), 0, most));
        sum += counts.back();
    }
    if (counts.empty()) refuse(key, "is empty; it needs a number for each period");
    if (sum > most) refuse(key, fmt::format("adds up to {}, and the limit is {}", sum, most));
    return counts;
}

std::optional<double> Fields::amount(std::string_view key) const {
    const Value* value = of_kind(key, Value::Kind::number, "a number");
    if (!value) return std::nullopt;
    const double number = value->number();
    if (number < 0) refuse(key, fmt::format("must not be negative, and is {}", value->description()));
    if (number > limit::amount)
        refuse(key, fmt::format("is {}, and the limit is {:g}", number, limit::amount));
    return std::abs(number);
}

std::optional<Length> Fields::distance(std::string_view key) const {
    const Value* value = find(key);
    if (!value) return std::nullopt;
    if (value->kind() != Value::Kind::number) of_kind(key, Value::Kind::string, "a length");
    Length length = 0;
    try {
        length = parse_length(value->text(), notation_.unit);
    } catch (const Error& error) {
        refuse(key, error.what());
    }
    if (length < 0) refuse(key, fmt::format("must not be negative, and is {}", value->description()));
    if (value->kind() == Value::Kind::string) {
        std::string spelling = single_spaced(value->text());
        if (spelling != decimal(length, notation_.unit))
            notation_.spellings.emplace(length, std::move(spelling));
    }
    return length;
}

std::optional<Length> Fields::size(std::string_view key) const {
    const std::optional<Length> length = distance(key);
    if (length == 0) refuse(key, "must be more than zero");
    return length;
}

std::string Fields::date(std::string_view key) const {
    std::string date = text(key, limit::text_bytes);
    if (!date.empty() && !is_iso_date(date)) {
        refuse(key, fmt::format("must be a date written YYYY-MM-DD, not {}", in_quotes(date)));
    }
    return date;
}

std::optional<int> Fields::choice(std::string_view key, std::span<const std::string_view> words) const {
    const Value* value = of_kind(key, Value::Kind::string, "text");
    if (!value) return std::nullopt;
    const auto found = std::ranges::find(words, value->text());
    if (found == words.end()) {
        refuse(key, fmt::format("cannot be {}; {}", value->description(), suggestion(value->text(), words)));
    }
    return static_cast<int>(found - words.begin());
}

std::span<const Value> Fields::list(std::string_view key, std::size_t most) const {
    const Value* value = of_kind(key, Value::Kind::array, "a list");
    if (!value) return {};
    if (value->items().size() > most) {
        refuse(key, fmt::format("has {} entries, and the limit is {}", value->items().size(), most));
    }
    return value->items();
}

void Fields::data(std::string_view key, std::map<std::string, double>& numbers,
                  std::map<std::string, std::string>& texts) const {
    const Value* table = of_kind(key, Value::Kind::object, "a table of numbers and texts");
    if (!table) return;
    if (table->members().size() > limit::data_fields) {
        refuse(key, fmt::format("has more than {} fields, which is the limit", limit::data_fields));
    }
    for (const auto& [name, value] : table->members()) {
        const bool plain =
            std::ranges::all_of(name, [](char c) { return is_letter(c) || is_digit(c) || c == '_'; });
        if (name.empty() || name.size() > 60 || !plain || is_digit(name[0])) {
            refuse(key, fmt::format("cannot have the name {}: a model needs up to 60 letters, digits and "
                                    "underscores, with no digit first",
                                    in_quotes(name)));
        }
        if (value.kind() == Value::Kind::number && std::abs(value.number()) <= limit::amount) {
            numbers[name] = value.number();
        } else if (value.kind() == Value::Kind::string && value.text().size() <= limit::id_bytes &&
                   !has_control_character(value.text())) {
            texts[name] = value.text();
        } else {
            refuse(key, fmt::format("{} must be a number within ±{:g} or one line of up to {} bytes, not {}",
                                    in_quotes(name), limit::amount, limit::id_bytes, value.description()));
        }
    }
}

bool is_iso_date(std::string_view text) {
    if (text.size() != 10) return false;
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (at == 4 || at == 7 ? text[at] != '-' : !is_digit(text[at])) return false;
    }
    const auto number = [&](std::size_t at, std::size_t size) {
        return std::stoi(std::string{text.substr(at, size)});
    };
    return (std::chrono::year{number(0, 4)} / number(5, 2) / number(8, 2)).ok();
}

}  // namespace cutbridge
