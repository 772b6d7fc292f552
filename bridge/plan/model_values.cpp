#include "plan/model_values.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "job/value.hpp"

namespace cutbridge {
namespace {

ModelValues without_names(ModelValues values, std::initializer_list<std::string_view> names) {
    std::erase_if(values,
                  [&](const NamedValues& named) { return std::ranges::count(names, named.name) > 0; });
    return values;
}

}  // namespace

ModelValues own_variables(ModelValues variables) {
    return without_names(std::move(variables), {"cut", "made", "used", "complex_used", "is_set_up",
                                                "saw_cycles", "roll_length_used"});
}

ModelValues own_rows(ModelValues duals) {
    return without_names(std::move(duals), {"link_made", "link_used", "link_complex", "link_roll_length",
                                            "demand", "overrun", "availability", "in_periods", "all_made"});
}

std::string member_name(const std::string& name, const IndexedValue& member) {
    return member.index.empty() ? name : fmt::format("{}[{}]", name, fmt::join(member.index, ", "));
}

Value to_value(const ModelValues& values) {
    std::vector<Value::Member> names;
    for (const auto& [name, members] : values) {
        Value list = Value::array();
        for (const auto& [index, value] : members)
            list.push(
                Value::object({{"index", Value::array({index.begin(), index.end()})}, {"value", value}}));
        names.emplace_back(name, std::move(list));
    }
    return Value::object_of(std::move(names));
}

ModelValues model_values_from(const Value& document) {
    ModelValues values;
    for (const auto& [name, list] : document.members()) {
        NamedValues& named = values.emplace_back();
        named.name = name;
        for (const Value& item : list.items()) {
            IndexedValue& member = named.members.emplace_back();
            for (const Value& subscript : item.at("index").items())
                member.index.push_back(subscript.string());
            member.value = item.at("value").number();
        }
    }
    return values;
}

}  // namespace cutbridge
