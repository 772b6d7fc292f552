// MathProg's expressions and declarations as trees, with the precedences of GLPK's manual.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "solver/mathprog.hpp"

namespace cutbridge::mathprog {

/// Thrown for valid MathProg that this folder cannot read or evaluate. The statement is then left to GLPK.
struct Unsupported : std::exception {};

/// Trees and their evaluation are recursive, so anything deeper is unsupported.
constexpr int deepest_expression = 300;

struct Expression {
    enum class Kind {
        number,
        string,
        name,       ///< with its subscripts
        call,       ///< a function of its operands
        operation,  ///< `word` is the operator, in one spelling: `=`, `<>`, `^`, `and`, `or`, `not`, `..`
        iterated,   ///< `sum`, `exists` and the like: braces, then the body
        choice,     ///< if, then, and perhaps else
        tuple,
        braces,  ///< members or indexing entries; if `word` is ":", the last operand is the predicate
    };

    Kind kind = Kind::number;
    std::string word;
    double number = 0;
    std::vector<Expression> operands;
    int depth = 0;
};

struct Declaration {
    std::optional<Expression> domain;
    /// A set's or parameter's `:=` and `default`.
    std::optional<Expression> value;
    std::optional<Expression> fallback;
    /// A variable's.
    std::optional<Expression> lower;
    std::optional<Expression> upper;
    bool is_integer = false;
    /// A row has two or three sides, with a relation between each two. An objective has one.
    std::vector<Expression> sides;
    std::string relation;
};

/// Throws Unsupported, also for what is not MathProg at all.
Declaration declaration_of(const Statement& statement);

}  // namespace cutbridge::mathprog
