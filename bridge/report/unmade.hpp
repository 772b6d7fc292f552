// What a partial job's plan leaves unmade, and the stock that would make it.
#pragma once

#include "plan/plan.hpp"
#include "report/table.hpp"
#include "report/wording.hpp"

namespace cutbridge {

Table unmade_table(const Wording& words, const Plan& plan);
Table to_buy_table(const Wording& words, const Plan& plan);

}  // namespace cutbridge
