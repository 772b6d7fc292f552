// A number that depends on what a pattern holds. It keeps the model's arithmetic in the model's order, so it
// has the very value that GLPK computes. A condition is a formula that is 1 or 0.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "generators/pattern.hpp"

namespace cutbridge::mathprog {

/// Stands in a yield for the pattern being complex, with one piece if it is.
constexpr int complex_mark = -1;

class Formula {
public:
    enum class Operation {
        constant,
        pieces,
        sum,
        product,
        quotient,
        least,
        greatest,
        function,
        choice,
        greater,
        at_least,
        all,
        any
    };
    using Function = double (*)(double, double);

    /// What holds for every pattern.
    struct Facts {
        double lowest = 0;
        double highest = 0;
        /// When a piece is added.
        bool may_rise = false;
        bool may_fall = false;
        /// Whether it depends on one part only, and then that part and its most pieces.
        bool has_one_part = false;
        Share one_part;
        bool reads_complex = false;
    };

    Formula(double constant = 0) : constant_{constant} {}  // NOLINT(google-explicit-constructor)
    /// The pieces of a part, from none to `most.pieces`.
    static Formula pieces(Share most);
    /// Folds what is constant. A function has two operands, and `is_rising` says that it never falls with the
    /// first. Throws Unsupported if the result is too large.
    static Formula of(Operation operation, std::vector<Formula> operands, Function function = nullptr,
                      bool is_rising = false);

    Operation operation() const;
    std::span<const Formula> operands() const;
    Facts facts() const;
    bool is_constant() const { return !node_; }
    bool is(double value) const { return !node_ && constant_ == value; }
    bool is_condition() const { return operation() >= Operation::greater; }
    /// Whether the two are one object, as two uses of a parameter are.
    bool is_same(const Formula& other) const { return node_ == other.node_ && constant_ == other.constant_; }

    double value(const Yield& yield = {}) const;

private:
    struct Node;

    std::shared_ptr<const Node> node_;
    double constant_ = 0;
};

Formula operator+(const Formula& a, const Formula& b);
Formula operator-(const Formula& a, const Formula& b);
Formula operator*(const Formula& a, const Formula& b);
Formula operator/(const Formula& a, const Formula& b);
Formula operator>(const Formula& a, const Formula& b);
Formula operator>=(const Formula& a, const Formula& b);

/// The condition that a number is not 0.
Formula truth_of(const Formula& number);
Formula negation_of(const Formula& condition);
Formula both(const Formula& a, const Formula& b);
Formula either(const Formula& a, const Formula& b);
Formula choice_of(const Formula& condition, const Formula& then, const Formula& otherwise = 0);

}  // namespace cutbridge::mathprog
