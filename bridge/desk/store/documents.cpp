#include "desk/store/documents.hpp"

#include <fmt/format.h>

#include "desk/store/typed_numbers.hpp"

namespace cutbridge::desk {
namespace {

std::string logged_value(const std::string& key, const Value& value) {
    if (key.ends_with("cost") && value.kind() == Value::Kind::number) return price_text(value.number());
    if (value.kind() == Value::Kind::boolean) return value.boolean() ? "yes" : "no";
    return value.text().empty() ? "none" : value.text();
}

}  // namespace

bool is_null(const Value& value) {
    return value.kind() == Value::Kind::null;
}

Value overlaid(Value base, const Value& changes) {
    for (const Value::Member& member : changes.members()) base.set(member.first, member.second);
    return base;
}

Value filled_members(const Value& row, const std::vector<std::string_view>& keys) {
    Value members = Value::object();
    for (const std::string_view key : keys) {
        const Value* value = row.find(key);
        if (!value || is_null(*value) || (value->kind() == Value::Kind::string && value->text().empty()))
            continue;
        members.set(std::string{key}, *value);
    }
    return members;
}

std::string changes_between(const Value& before, const Value& after) {
    std::vector<std::string> changes;
    for (const auto& [key, value] : after.members()) {
        const Value& old = before.at(key);
        if (key == "revision" || to_json(old) == to_json(value)) continue;
        changes.push_back(
            value.kind() >= Value::Kind::array || old.kind() >= Value::Kind::array
                ? key
                : fmt::format("{} from {} to {}", key, logged_value(key, old), logged_value(key, value)));
    }
    return joined(changes);
}

std::string joined(const std::vector<std::string>& words, std::string_view between) {
    std::string text;
    for (const std::string& word : words) text.append(&word == words.data() ? "" : between).append(word);
    return text;
}

}  // namespace cutbridge::desk
