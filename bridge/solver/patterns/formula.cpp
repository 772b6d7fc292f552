#include "solver/patterns/formula.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>

#include "solver/patterns/expression.hpp"

namespace cutbridge::mathprog {

using Operation = Formula::Operation;

struct Formula::Node {
    Operation operation;
    std::vector<Formula> operands;
    Function function = nullptr;
    Facts facts;
    int depth = 1;
    /// With each shared operand counted as often as it is evaluated.
    double size = 1;
};

namespace {

using Facts = Formula::Facts;

constexpr double largest_formula = 5e6;

double evaluated(Operation operation, std::span<const Formula> operands, Formula::Function function,
                 const Yield& yield) {
    const auto at = [&](std::size_t k) { return operands[k].value(yield); };
    const auto holds = [&](const Formula& operand) { return operand.value(yield) != 0; };
    const auto folded = [&](auto combine) {
        double result = at(0);
        for (std::size_t k = 1; k < operands.size(); ++k) result = combine(result, at(k));
        return result;
    };
    switch (operation) {
        case Operation::sum:
            return folded(std::plus{});
        case Operation::product:
            return at(0) * at(1);
        case Operation::quotient:
            return at(0) / at(1);
        case Operation::least:
            return folded(std::ranges::min);
        case Operation::greatest:
            return folded(std::ranges::max);
        case Operation::function:
            return function(at(0), at(1));
        case Operation::choice:
            return at(holds(operands[0]) ? 1 : 2);
        case Operation::greater:
            return at(0) > at(1) ? 1 : 0;
        case Operation::at_least:
            return at(0) >= at(1) ? 1 : 0;
        case Operation::all:
            return std::ranges::all_of(operands, holds) ? 1 : 0;
        default:
            return std::ranges::any_of(operands, holds) ? 1 : 0;
    }
}

constexpr Facts nothing_known{-infinity, infinity, true, true};

Facts mirrored(const Facts& facts) {
    return {-facts.highest, -facts.lowest, facts.may_fall, facts.may_rise};
}

Facts facts_of_product(const Facts& a, const Facts& b) {
    if (a.lowest < 0 && a.highest <= 0) return mirrored(facts_of_product(mirrored(a), b));
    if (b.lowest < 0 && b.highest <= 0) return mirrored(facts_of_product(a, mirrored(b)));
    const auto times = [](double x, double y) { return x == 0 || y == 0 ? 0 : x * y; };
    const auto [lowest, highest] = std::minmax({times(a.lowest, b.lowest), times(a.lowest, b.highest),
                                                times(a.highest, b.lowest), times(a.highest, b.highest)});
    const bool is_erratic =
        (a.lowest < 0 && (b.may_rise || b.may_fall)) || (b.lowest < 0 && (a.may_rise || a.may_fall));
    return {lowest, highest, is_erratic || a.may_rise || b.may_rise, is_erratic || a.may_fall || b.may_fall};
}

Facts facts_of_choice(const Facts& condition, const Facts& a, const Facts& b) {
    const bool gains = a.highest > b.lowest;
    const bool loses = a.lowest < b.highest;
    return {std::min(a.lowest, b.lowest), std::max(a.highest, b.highest),
            a.may_rise || b.may_rise || (condition.may_rise && gains) || (condition.may_fall && loses),
            a.may_fall || b.may_fall || (condition.may_rise && loses) || (condition.may_fall && gains)};
}

/// The range and the direction, by interval arithmetic.
Facts facts_of(Operation operation, std::span<const Formula> operands, Formula::Function rising) {
    Facts a = operands[0].facts();
    const Facts b = operands.size() > 1 ? operands[1].facts() : a;
    if (operation == Operation::product) return facts_of_product(a, b);
    if (operation == Operation::choice) return facts_of_choice(a, b, operands[2].facts());
    if (operation == Operation::quotient) {
        if (!operands[1].is_constant() || b.lowest == 0) return nothing_known;
        if (b.lowest < 0) a = mirrored(a);
        return {a.lowest / std::abs(b.lowest), a.highest / std::abs(b.lowest), a.may_rise, a.may_fall};
    }
    if (operation == Operation::function) {
        if (rising == nullptr || !operands[1].is_constant()) return nothing_known;
        return {rising(a.lowest, b.lowest), rising(a.highest, b.lowest), a.may_rise, a.may_fall};
    }
    if (operation == Operation::greater || operation == Operation::at_least) {
        const auto holds = [&](double x, double y) {
            return (operation == Operation::greater ? x > y : x >= y) ? 1.0 : 0.0;
        };
        return {holds(a.lowest, b.highest), holds(a.highest, b.lowest), a.may_rise || b.may_fall,
                a.may_fall || b.may_rise};
    }
    const auto combined = [&](double x, double y) {
        if (operation == Operation::sum) return x + y;
        return operation == Operation::least || operation == Operation::all ? std::min(x, y) : std::max(x, y);
    };
    for (const Formula& operand : operands.subspan(1)) {
        const Facts more = operand.facts();
        a = {combined(a.lowest, more.lowest), combined(a.highest, more.highest), a.may_rise || more.may_rise,
             a.may_fall || more.may_fall};
    }
    return a;
}

/// An operation on constants and one choice between constants is a choice between constants.
std::optional<Formula> as_choice(Operation operation, const std::vector<Formula>& operands,
                                 Formula::Function function) {
    const auto open = std::ranges::find_if_not(operands, &Formula::is_constant);
    const bool is_choice = open->operation() == Operation::choice && open->operands()[1].is_constant() &&
                           open->operands()[2].is_constant();
    if (!(is_choice || open->is_condition()) ||
        !std::all_of(open + 1, operands.end(), std::mem_fn(&Formula::is_constant)))
        return std::nullopt;
    const Formula& condition = is_choice ? open->operands()[0] : *open;
    const auto with = [&](const Formula& branch) {
        std::vector<Formula> constants = operands;
        constants[open - operands.begin()] = branch;
        return evaluated(operation, constants, function, {});
    };
    return choice_of(condition, with(is_choice ? open->operands()[1] : 1),
                     with(is_choice ? open->operands()[2] : 0));
}

}  // namespace

Formula Formula::pieces(Share most) {
    Formula formula;
    formula.node_ = std::make_shared<const Node>(Node{
        .operation = Operation::pieces,
        .facts = {0, static_cast<double>(most.pieces), true, false, true, most, most.part == complex_mark}});
    return formula;
}

Formula Formula::of(Operation operation, std::vector<Formula> operands, Function function, bool is_rising) {
    if (operation == Operation::sum || operation == Operation::any || operation == Operation::all) {
        const double neutral = operation == Operation::all ? 1 : 0;
        std::erase_if(operands, [&](const Formula& operand) { return operand.is(neutral); });
        if (operands.size() < 2) return operands.empty() ? neutral : operands[0];
    }
    if (std::ranges::all_of(operands, &Formula::is_constant))
        return evaluated(operation, operands, function, {});
    if (operation != Operation::choice) {
        if (auto choice = as_choice(operation, operands, function)) return *choice;
    }
    Node node{operation, std::move(operands), function};
    node.facts = facts_of(operation, node.operands, is_rising ? function : nullptr);
    if (std::isnan(node.facts.lowest) || std::isnan(node.facts.highest)) node.facts = nothing_known;
    if (node.facts.lowest == node.facts.highest) return node.facts.lowest;
    node.facts.has_one_part = true;
    std::optional<Share> part;
    for (const Formula& operand : node.operands) {
        if (operand.is_constant()) continue;
        const Node& own = *operand.node_;
        node.facts.has_one_part &=
            own.facts.has_one_part && own.facts.one_part == part.value_or(own.facts.one_part);
        node.facts.reads_complex |= own.facts.reads_complex;
        part = node.facts.one_part = own.facts.one_part;
        node.depth = std::max(node.depth, own.depth + 1);
        node.size += own.size;
    }
    if (node.depth > deepest_expression || node.size > largest_formula) throw Unsupported{};
    Formula formula;
    formula.node_ = std::make_shared<const Node>(std::move(node));
    return formula;
}

Operation Formula::operation() const {
    return node_ ? node_->operation : Operation::constant;
}

std::span<const Formula> Formula::operands() const {
    return node_ ? std::span{node_->operands} : std::span<const Formula>{};
}

Facts Formula::facts() const {
    return node_ ? node_->facts : Facts{constant_, constant_};
}

double Formula::value(const Yield& yield) const {
    if (!node_) return constant_;
    if (node_->operation != Operation::pieces)
        return evaluated(node_->operation, node_->operands, node_->function, yield);
    const auto share = std::ranges::lower_bound(yield, node_->facts.one_part.part, {}, &Share::part);
    return share != yield.end() && share->part == node_->facts.one_part.part ? share->pieces : 0;
}

Formula operator+(const Formula& a, const Formula& b) {
    return Formula::of(Operation::sum, {a, b});
}

Formula operator-(const Formula& a, const Formula& b) {
    return a + -1 * b;
}

Formula operator*(const Formula& a, const Formula& b) {
    return a.is(1) ? b : b.is(1) ? a : Formula::of(Operation::product, {a, b});
}

Formula operator/(const Formula& a, const Formula& b) {
    if (b.is(0)) throw Unsupported{};
    return Formula::of(Operation::quotient, {a, b});
}

Formula operator>(const Formula& a, const Formula& b) {
    return Formula::of(Operation::greater, {a, b});
}

Formula operator>=(const Formula& a, const Formula& b) {
    return Formula::of(Operation::at_least, {a, b});
}

Formula truth_of(const Formula& number) {
    return number.is_condition() ? number : either(number > 0, 0 > number);
}

Formula negation_of(const Formula& condition) {
    const std::span<const Formula> operands = condition.operands();
    if (condition.is_constant()) return condition.is(0) ? 1 : 0;
    if (condition.operation() == Operation::greater) return operands[1] >= operands[0];
    if (condition.operation() == Operation::at_least) return operands[1] > operands[0];
    std::vector<Formula> negated(operands.size());
    std::ranges::transform(operands, negated.begin(), negation_of);
    return Formula::of(condition.operation() == Operation::all ? Operation::any : Operation::all,
                       std::move(negated));
}

Formula both(const Formula& a, const Formula& b) {
    return a.is(1) ? b : Formula::of(Operation::all, {a, b});
}

Formula either(const Formula& a, const Formula& b) {
    return Formula::of(Operation::any, {a, b});
}

Formula choice_of(const Formula& condition, const Formula& then, const Formula& otherwise) {
    if (condition.is_constant()) return condition.is(0) ? otherwise : then;
    if (then.is(1) && otherwise.is(0)) return condition;
    if (then.is(0) && otherwise.is(1)) return negation_of(condition);
    return Formula::of(Operation::choice, {condition, then, otherwise});
}

}  // namespace cutbridge::mathprog
