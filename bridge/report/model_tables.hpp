// What an edited model adds to the cutting order. A table that has nothing to say has no rows.
#pragma once

#include "plan/plan.hpp"
#include "report/table.hpp"

namespace cutbridge {

Table variables_table(const Plan& plan);
Table binding_rows_table(const Plan& plan);

}  // namespace cutbridge
