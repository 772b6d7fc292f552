// The values of an edited model's variables and the duals of its rows, by the model's names.
#pragma once

#include <string>
#include <vector>

namespace cutbridge {

class Value;

struct IndexedValue {
    /// The subscripts, as text; none for a scalar.
    std::vector<std::string> index;
    double value = 0;

    bool operator==(const IndexedValue&) const = default;
};

/// One variable or row of the model, with those of its members that are worth telling.
struct NamedValues {
    std::string name;
    std::vector<IndexedValue> members;

    bool operator==(const NamedValues&) const = default;
};

/// In the model's order.
using ModelValues = std::vector<NamedValues>;

/// Without those that the built-in model has.
ModelValues own_variables(ModelValues variables);
ModelValues own_rows(ModelValues duals);

/// `buy[door]`.
std::string member_name(const std::string& name, const IndexedValue& member);

/// As in plan.json: `{"buy": [{"index": ["door"], "value": 12}]}`.
Value to_value(const ModelValues& values);
/// Throws Error (bad input), with the place.
ModelValues model_values_from(const Value& document);

}  // namespace cutbridge
