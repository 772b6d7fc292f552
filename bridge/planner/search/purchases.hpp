// What whole numbers of bars and sheets can cost, which turns a fractional bound into a stronger one.
#pragma once

#include <span>
#include <vector>

#include "generators/pattern.hpp"

namespace cutbridge {

struct Purchase {
    double cost = 0;
    /// What one contributes towards the need.
    double value = 0;
    Count least = 0;
    Count most = 0;
};

/// The least cost at which fractions of purchases meet the need; infinity if they cannot.
/// Costs may be negative.
double fractional_cover(std::vector<Purchase> purchases, double need);

/// No whole purchases meet the need for less. Exact unless they are too many to try.
double whole_cover(std::vector<Purchase> purchases, double need);

/// No whole purchases cost between this and `cost`. Negative if none cost less.
double next_cost_below(std::vector<Purchase> purchases, double cost);

/// The margin within which two costs of this size are the same.
inline double cost_margin(double cost) {
    return 1e-10 * (cost > 0 ? cost : 0) + 1e-12;
}

/// By clearly more than rounding could explain.
inline bool is_cheaper(double cost, double than) {
    return cost < than - 10 * cost_margin(cost);
}

}  // namespace cutbridge
