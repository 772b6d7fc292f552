// The data of a model's sets and parameters, as GLPK has read them from the data sections and tables.
#pragma once

#include <compare>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "solver/joined_model.hpp"

namespace cutbridge::mathprog {

/// Stands for every pattern of one stock.
struct AnyPattern {
    int stock = 0;
    auto operator<=>(const AnyPattern&) const = default;
};

using Member = std::variant<double, std::string, AnyPattern>;
using Tuple = std::vector<Member>;

/// As GLPK writes it in a name: `made['a b']`. A pattern is written as `pattern`.
std::string subscripted(std::string_view name, const Tuple& subscripts, std::string_view pattern = "");

struct GivenData {
    /// By subscripts: a parameter's value, or a set's members.
    std::map<Tuple, Member> values;
    std::map<Tuple, std::vector<Tuple>> sets;
    /// From a `default` in the data section.
    std::optional<Member> fallback;
};

/// For each of `names` whose data could be read. `model` must have no statement on patterns but declarations.
/// Throws Error as `translate` does.
std::map<std::string, GivenData, std::less<>> given_data(const JoinedModel& model, const Job& job,
                                                         const std::set<std::string>& names,
                                                         Deadline deadline);

}  // namespace cutbridge::mathprog
