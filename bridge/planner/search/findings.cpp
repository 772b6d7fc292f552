#include "planner/search/findings.hpp"

#include <algorithm>
#include <cmath>

#include "planner/search/purchases.hpp"

namespace cutbridge {

bool Findings::settled() const {
    return std::isinf(bound) || (cutting && !is_cheaper(bound, cost));
}

void Findings::absorb(const Findings& other) {
    if (is_cheaper(other.cost, cost)) {
        cutting = other.cutting;
        cost = other.cost;
    }
    bound = std::max(bound, other.bound);
    if (other.relaxation && (!relaxation || other.relaxation->value < relaxation->value))
        relaxation = other.relaxation;
}

}  // namespace cutbridge
