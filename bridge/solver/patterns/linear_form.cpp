#include "solver/patterns/linear_form.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace cutbridge::mathprog {
namespace {

/// Sums and small multiples of such numbers are exact in floating point.
bool is_dyadic(double number) {
    constexpr double finest = 1024;
    constexpr double largest = 1e11;
    return std::abs(number) < largest && number * finest == std::round(number * finest);
}

class Lineariser {
public:
    explicit Lineariser(std::span<const Assumption> assumptions) : assumptions_{assumptions} {}

    Linearised run(const Formula& formula) {
        if (!add(formula, 1)) return {std::nullopt, obstacle_};
        for (const auto& [part, weight] : weights_) {
            if (weight.per_piece != 0 || weight.if_present != 0)
                form_.weights.push_back({part, weight.per_piece, weight.if_present});
        }
        return {std::move(form_)};
    }

private:
    bool add(const Formula& formula, double factor) {
        using enum Formula::Operation;
        const std::span<const Formula> operands = formula.operands();
        const Formula::Operation operation = formula.operation();
        if (operation == constant) {
            form_.constant += factor * formula.value();
            form_.has_exact_constant &= is_dyadic(factor) && is_dyadic(formula.value());
            return std::isfinite(form_.constant);
        }
        if (operation == pieces) return add_weight({formula.facts().one_part.part, 1}, factor);
        if (operation == sum)
            return std::ranges::all_of(operands, [&](const Formula& term) { return add(term, factor); });
        if ((operation == product || operation == quotient) && operands[1].is_constant())
            return add_scaled(operands[0], factor,
                              operation == product ? operands[1].value() : 1 / operands[1].value());
        if (operation == product && operands[0].is_constant())
            return add_scaled(operands[1], factor, operands[0].value());
        if (formula.facts().has_one_part && add_tabulated(formula, factor)) return true;
        if (formula.is_condition()) return add_choice(formula, 1, 0, factor);
        if (operation == choice) return add_choice(operands[0], operands[1], operands[2], factor);
        if (operation != product) return false;
        const std::size_t first = operands[0].is_condition() ? 0 : 1;
        return operands[first].is_condition() && add_choice(operands[first], operands[1 - first], 0, factor);
    }

    bool add_scaled(const Formula& formula, double factor, double scale) {
        form_.has_exact_weights &= is_dyadic(scale);
        return add(formula, factor * scale);
    }

    bool add_choice(const Formula& condition, const Formula& then, const Formula& otherwise, double factor) {
        for (const Assumption& assumed : assumptions_) {
            if (assumed.condition.is_same(condition)) return add(assumed.holds ? then : otherwise, factor);
        }
        obstacle_ = condition;
        return false;
    }

    bool add_weight(const Weight& weight, double factor) {
        Weight& total = weights_[weight.part];
        total.per_piece += factor * weight.per_piece;
        total.if_present += factor * weight.if_present;
        form_.has_exact_weights &= is_dyadic(weight.per_piece) && is_dyadic(weight.if_present);
        return std::isfinite(total.of(1));
    }

    bool add_tabulated(const Formula& formula, double factor) {
        constexpr double rounding = 1e-14;
        const auto [part, most] = formula.facts().one_part;
        Yield yield{{part, 0}};
        const auto at = [&](int pieces) {
            yield[0].pieces = pieces;
            return formula.value(yield);
        };
        const double none = at(0);
        Weight weight{part, most > 1 ? at(2) - at(1) : at(1) - none};
        weight.if_present = at(1) - none - weight.per_piece;
        if (std::abs(weight.if_present) <= rounding * (std::abs(none) + std::abs(weight.per_piece)))
            weight.if_present = 0;
        for (int pieces = 1; pieces <= most; ++pieces) {
            const double value = at(pieces);
            if (!(std::abs(value - none - weight.of(pieces)) <=
                  rounding * (std::abs(value) + pieces * std::abs(none))))
                return false;
        }
        return add(none, factor) && add_weight(weight, factor);
    }

    std::span<const Assumption> assumptions_;
    LinearForm form_;
    std::map<int, Weight> weights_;
    std::optional<Formula> obstacle_;
};

}  // namespace

Linearised linearise(const Formula& formula, std::span<const Assumption> assumptions) {
    return Lineariser{assumptions}.run(formula);
}

}  // namespace cutbridge::mathprog
