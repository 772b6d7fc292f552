#include "solver/program.hpp"

#include <algorithm>
#include <cmath>

namespace cutbridge {

void narrow(Variable& variable, double lower, double upper, double coefficient) {
    double least = (coefficient > 0 ? lower : upper) / coefficient;
    double most = (coefficient > 0 ? upper : lower) / coefficient;
    if (variable.integer) {
        // A "big M" makes the quotient tiny, and it must still round away from 0.
        const double slack = 1e-9 / std::max(1.0, std::abs(coefficient));
        least = std::ceil(least - slack - 1e-12 * std::abs(least));
        most = std::floor(most + slack + 1e-12 * std::abs(most));
    }
    variable.lower = std::max(variable.lower, least);
    variable.upper = std::min(variable.upper, most);
}

}  // namespace cutbridge
