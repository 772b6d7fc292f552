// The values that the interpreter computes, and MathProg's operators and functions on them. All throw
// Unsupported for an operand of the wrong type.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "solver/patterns/interpreter.hpp"

namespace cutbridge::mathprog {

/// A set whose members may each be in it only under a condition on the pattern.
class GuardedSet {
public:
    void add(const Tuple& tuple, const Formula& guard);
    Formula guard_of(const Tuple& tuple) const;
    const std::vector<std::pair<Tuple, Formula>>& members() const { return members_; }

private:
    std::vector<std::pair<Tuple, Formula>> members_;
    std::map<Tuple, std::size_t> places_;
};
using SetPtr = std::shared_ptr<const GuardedSet>;

using Operand = std::variant<Formula, std::string, AnyPattern, Tuple, SetPtr, Affine>;

template <class Type>
Type as(Operand operand) {
    auto* own = std::get_if<Type>(&operand);
    if (own == nullptr) throw Unsupported{};
    return std::move(*own);
}

Operand operand_of(const Member& member);
/// A number must be a constant.
Member member_of(Operand operand);
Tuple tuple_of(Operand operand);
Affine affine_of(Operand operand);
std::optional<int> stock_in(const Tuple& tuple);

/// The sum, from the first term to the last.
Operand sum_of(std::vector<Operand> terms);
Operand chosen(const Formula& condition, Operand then, Operand otherwise);
/// Any but `and` and `or`, which may not evaluate their second operand.
Operand operate(std::string_view word, std::vector<Operand> operands);
Operand call(std::string_view function, std::vector<Operand> arguments);

}  // namespace cutbridge::mathprog
