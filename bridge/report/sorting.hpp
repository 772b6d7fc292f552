// The lists by which cut pieces are sorted into orders.
#pragma once

#include "plan/plan.hpp"
#include "report/table.hpp"
#include "report/wording.hpp"

namespace cutbridge {

/// One for each order that the parts' `orders` name, as they first appear.
std::vector<Table> sorting_lists(const Wording& words, const Plan& plan);

}  // namespace cutbridge
