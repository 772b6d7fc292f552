// A pattern as a column of the master problem.
#pragma once

#include <memory>
#include <vector>

#include "generators/pattern.hpp"

namespace cutbridge::planner {

/// A kind of column: a stock, or where complex patterns are told apart, either its one-group patterns or all
/// its patterns.
struct Supply {
    int stock = 0;
    /// Its patterns count as complex, though some may turn out to be one-group.
    bool complex = false;
};

struct Column : Pattern {
    int supply = 0;
    Yield yield;
};
using ColumnPtr = std::shared_ptr<const Column>;

inline ColumnPtr shared(Column column) {
    return std::make_shared<const Column>(std::move(column));
}

struct Duals {
    /// What one piece of each part is worth. Negative only where a limit on patterns is not hereditary.
    std::vector<double> prices;
    /// For each supply, what a pattern must be worth to improve the plan. Infinity skips the supply.
    std::vector<double> thresholds;
};

inline double worth_of(const Column& column, const std::vector<double>& prices) {
    double worth = 0;
    for (const auto& [part, pieces] : column.yield) worth += pieces * prices[part];
    return worth;
}

}  // namespace cutbridge::planner
