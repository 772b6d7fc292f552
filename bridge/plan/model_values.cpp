#include "plan/model_values.hpp"

#include "job/value.hpp"

namespace cutbridge {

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
