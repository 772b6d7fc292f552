// A mixed-integer linear program as plain data: what MathProg translates to, and what writers write.
#pragma once

#include <limits>
#include <string>
#include <vector>

namespace cutbridge {

constexpr double infinity = std::numeric_limits<double>::infinity();

struct Term {
    int variable = 0;
    double coefficient = 0;
};

struct Variable {
    std::string name;
    double lower = 0;
    double upper = infinity;
    bool integer = false;
    double cost = 0;
};

struct Row {
    std::string name;
    double lower = -infinity;
    double upper = infinity;
    std::vector<Term> terms;
};

struct Program {
    std::string objective_name;
    bool maximize = false;
    double constant = 0;
    std::vector<Variable> variables;
    std::vector<Row> rows;
};

/// Adds `lower <= coefficient * variable <= upper` to the variable's bounds, which may then cross.
void narrow(Variable& variable, double lower, double upper, double coefficient = 1);

}  // namespace cutbridge
