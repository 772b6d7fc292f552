#include "solver/patterns/values.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace cutbridge::mathprog {
namespace {

using Op = Formula::Operation;

constexpr std::size_t most_set_members = 2'000'000;

template <class Change>
Affine changed(Affine form, const Change& change) {
    form.constant = change(form.constant);
    for (auto& term : form.terms) term.second = change(term.second);
    return form;
}

Operand multiplied(Operand a, Operand b, bool divides) {
    if (!divides && std::holds_alternative<Affine>(b)) std::swap(a, b);
    const auto factor = as<Formula>(std::move(b));
    const auto change = [&](const Formula& own) { return divides ? own / factor : own * factor; };
    if (auto* form = std::get_if<Affine>(&a)) return changed(std::move(*form), change);
    return change(as<Formula>(std::move(a)));
}

Formula compared(std::string_view word, Operand left, Operand right) {
    if (!std::holds_alternative<Formula>(left) || !std::holds_alternative<Formula>(right)) {
        // Numbers come before strings.
        const Tuple pair{member_of(std::move(left)), member_of(std::move(right))};
        if (stock_in(pair)) throw Unsupported{};
        return compared(word, Formula{pair[0] < pair[1] ? -1.0 : pair[0] == pair[1] ? 0 : 1}, Formula{});
    }
    const auto a = as<Formula>(std::move(left));
    const auto b = as<Formula>(std::move(right));
    if (word == "=") return both(a >= b, b >= a);
    if (word == "<>") return either(a > b, b > a);
    return word == ">" ? a > b : word == ">=" ? a >= b : word == "<" ? b > a : b >= a;
}

SetPtr combined_sets(std::string_view word, const GuardedSet& a, const GuardedSet& b) {
    auto result = std::make_shared<GuardedSet>();
    for (const auto& [tuple, guard] : a.members()) {
        if (word != "cross") {
            const Formula other = b.guard_of(tuple);
            result->add(tuple,
                        word == "union" ? guard : both(guard, word == "inter" ? other : negation_of(other)));
            continue;
        }
        for (const auto& [more, its_guard] : b.members()) {
            if (stock_in(tuple) && stock_in(more)) throw Unsupported{};
            Tuple joined = tuple;
            joined.insert(joined.end(), more.begin(), more.end());
            result->add(joined, both(guard, its_guard));
        }
    }
    for (const auto& [tuple, guard] : b.members()) {
        if (word == "union") result->add(tuple, guard);
        if (word == "symdiff") result->add(tuple, both(guard, negation_of(a.guard_of(tuple))));
    }
    return result;
}

SetPtr range_of(const std::vector<Operand>& ends) {
    const auto at = [&](std::size_t k) { return k < ends.size() ? as<Formula>(ends[k]) : 1; };
    if (!at(0).is_constant() || !at(1).is_constant() || !at(2).is_constant() || at(2).is(0))
        throw Unsupported{};
    auto range = std::make_shared<GuardedSet>();
    const double last = std::floor((at(1).value() - at(0).value()) / at(2).value());
    for (int k = 0; k <= last; ++k) range->add({at(0).value() + k * at(2).value()}, 1);
    return range;
}

std::string text_of(Operand operand) {
    const Member member = member_of(std::move(operand));
    if (const auto* number = std::get_if<double>(&member)) return fmt::format("{:.15g}", *number);
    return as<std::string>(operand_of(member));
}

struct NumericFunction {
    std::string_view name;
    Formula::Function function;
    bool is_rising;
};

double remainder_of(double x, double y) {
    const double rest = y == 0 ? x : std::fmod(x, y);
    return rest != 0 && (rest < 0) != (y < 0) && y != 0 ? rest + y : rest;
}

constexpr NumericFunction numeric_functions[] = {
    {"ceil", [](double x, double) { return std::ceil(x); }, true},
    {"floor", [](double x, double) { return std::floor(x); }, true},
    {"round", [](double x, double n) { return std::floor(x * std::pow(10, n) + 0.5) / std::pow(10, n); },
     true},
    {"trunc", [](double x, double n) { return std::trunc(x * std::pow(10, n)) / std::pow(10, n); }, true},
    {"sqrt", [](double x, double) { return std::sqrt(x); }, true},
    {"exp", [](double x, double) { return std::exp(x); }, true},
    {"log", [](double x, double) { return std::log(x); }, true},
    {"log10", [](double x, double) { return std::log10(x); }, true},
    {"div", [](double x, double y) { return std::trunc(x / y); }, false},
    {"mod", remainder_of, false},
    {"^", [](double x, double y) { return std::pow(x, y); }, false},
};

}  // namespace

void GuardedSet::add(const Tuple& tuple, const Formula& guard) {
    if (guard.is(0)) return;
    if (members_.size() == most_set_members) throw Unsupported{};
    const auto [place, is_new] = places_.try_emplace(tuple, members_.size());
    if (is_new) members_.emplace_back(tuple, 0);
    members_[place->second].second = is_new ? guard : either(members_[place->second].second, guard);
}

Formula GuardedSet::guard_of(const Tuple& tuple) const {
    const auto place = places_.find(tuple);
    return place == places_.end() ? 0 : members_[place->second].second;
}

Operand operand_of(const Member& member) {
    if (const auto* number = std::get_if<double>(&member)) return Formula{*number};
    if (const auto* text = std::get_if<std::string>(&member)) return *text;
    return std::get<AnyPattern>(member);
}

Member member_of(Operand operand) {
    if (const auto* number = std::get_if<Formula>(&operand); number != nullptr && number->is_constant())
        return number->value();
    if (const auto* pattern = std::get_if<AnyPattern>(&operand)) return *pattern;
    return as<std::string>(std::move(operand));
}

Tuple tuple_of(Operand operand) {
    return std::holds_alternative<Tuple>(operand) ? as<Tuple>(std::move(operand))
                                                  : Tuple{member_of(std::move(operand))};
}

Affine affine_of(Operand operand) {
    return std::holds_alternative<Affine>(operand) ? as<Affine>(std::move(operand))
                                                   : Affine{as<Formula>(std::move(operand))};
}

std::optional<int> stock_in(const Tuple& tuple) {
    for (const Member& member : tuple) {
        if (const auto* pattern = std::get_if<AnyPattern>(&member)) return pattern->stock;
    }
    return std::nullopt;
}

Operand sum_of(std::vector<Operand> terms) {
    std::vector<Formula> constants;
    std::map<int, std::vector<Formula>> coefficients;
    Affine sum;
    bool has_variables = false;
    for (Operand& term : terms) {
        has_variables |= std::holds_alternative<Affine>(term);
        const Affine form = affine_of(std::move(term));
        constants.push_back(form.constant);
        sum.has_other_variables |= form.has_other_variables;
        for (const auto& [variable, coefficient] : form.terms) coefficients[variable].push_back(coefficient);
    }
    sum.constant = Formula::of(Op::sum, std::move(constants));
    for (auto& [variable, parts] : coefficients) sum.terms[variable] = Formula::of(Op::sum, std::move(parts));
    return has_variables ? Operand{std::move(sum)} : Operand{sum.constant};
}

Operand chosen(const Formula& condition, Operand then, Operand otherwise) {
    if (condition.is_constant()) return condition.is(0) ? std::move(otherwise) : std::move(then);
    if (std::holds_alternative<Formula>(then) && std::holds_alternative<Formula>(otherwise))
        return choice_of(condition, as<Formula>(std::move(then)), as<Formula>(std::move(otherwise)));
    Affine a = affine_of(std::move(then));
    Affine b = affine_of(std::move(otherwise));
    for (const auto& term : b.terms) a.terms[term.first];
    for (auto& [variable, coefficient] : a.terms)
        coefficient = choice_of(condition, coefficient, b.terms[variable]);
    return Affine{choice_of(condition, a.constant, b.constant), std::move(a.terms),
                  a.has_other_variables || b.has_other_variables};
}

Operand operate(std::string_view word, std::vector<Operand> operands) {
    if (word == "-") operands.back() = multiplied(std::move(operands.back()), Formula{-1}, false);
    if (word == "+" || word == "-") return sum_of(std::move(operands));
    if (word == "..") return range_of(operands);
    Operand& a = operands.front();
    Operand& b = operands.back();
    if (word == "*" || word == "/") return multiplied(std::move(a), std::move(b), word == "/");
    if (word == "not") return negation_of(truth_of(as<Formula>(std::move(a))));
    if (word == "&") return text_of(std::move(a)) + text_of(std::move(b));
    if (word == "less")
        return Formula::of(Op::greatest, {as<Formula>(std::move(a)) - as<Formula>(std::move(b)), 0});
    if (word == "in") {
        const auto set = as<SetPtr>(std::move(b));
        const Tuple tuple = tuple_of(std::move(a));
        // A pattern's number may be in a set of numbers.
        if (!set->members().empty() &&
            stock_in(tuple).has_value() != stock_in(set->members()[0].first).has_value())
            throw Unsupported{};
        return set->guard_of(tuple);
    }
    if (word[0] == '<' || word[0] == '>' || word == "=") return compared(word, std::move(a), std::move(b));
    if (!std::holds_alternative<SetPtr>(a)) return call(word, std::move(operands));
    const auto first = as<SetPtr>(std::move(a));
    const auto second = as<SetPtr>(std::move(b));
    const auto has_patterns = [](const SetPtr& set) { return stock_in(set->members()[0].first).has_value(); };
    if (word != "cross" && !first->members().empty() && !second->members().empty() &&
        has_patterns(first) != has_patterns(second))
        throw Unsupported{};
    if (word != "within") return combined_sets(word, *first, *second);
    return Formula{0} >= as<Formula>(call("card", {combined_sets("diff", *first, *second)}));
}

Operand call(std::string_view function, std::vector<Operand> arguments) {
    if (arguments.empty()) throw Unsupported{};
    std::vector<Formula> numbers;
    if (function == "card") {
        const auto set = as<SetPtr>(arguments[0]);
        for (const auto& [tuple, guard] : set->members()) {
            if (stock_in(tuple)) throw Unsupported{};
            numbers.push_back(guard);
        }
        return Formula::of(Op::sum, std::move(numbers));
    }
    for (Operand& argument : arguments) numbers.push_back(as<Formula>(std::move(argument)));
    if (function == "abs") return Formula::of(Op::greatest, {numbers[0], -1 * numbers[0], 0});
    if (function == "min" || function == "max")
        return Formula::of(function == "min" ? Op::least : Op::greatest, std::move(numbers));
    const auto* known = std::ranges::find(numeric_functions, function, &NumericFunction::name);
    if (known == std::end(numeric_functions)) throw Unsupported{};
    numbers.resize(2);
    return Formula::of(Op::function, std::move(numbers), known->function, known->is_rising);
}

}  // namespace cutbridge::mathprog
