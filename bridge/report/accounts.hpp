// The tables that account for a plan. One that has nothing to say has no rows.
#pragma once

#include <span>

#include "plan/figures.hpp"
#include "report/table.hpp"
#include "report/wording.hpp"

namespace cutbridge {

/// In pounds for a job in inches or feet.
std::string weight_text(const Job& job, double kilograms);

/// With all the decimals that it has, or a row's cost would not be its count times its price.
std::string price_text(double price);

/// What the cost is made of, where that is more than stock.
Table costs_table(const Wording& words, const Plan& plan, const Figures& figures);
Table material_table(const Wording& words, const Figures& figures);
Table work_table(const Wording& words, const Plan& plan, const Figures& figures);
Table offcuts_table(const Wording& words, const Plan& plan);
Table rules_table(const Plan& plan);
/// Strip yield, edge waste and complex sheets.
Table layouts_table(const Figures& figures);
Table part_prices_table(const Wording& words, const Plan& plan);
Table stock_prices_table(const Wording& words, const Plan& plan);

/// Two or more plans side by side, with the best of each column marked and `shown` named as this one.
Table alternatives_table(const Wording& words, const Plan& shown, std::span<const Plan> alternatives);

}  // namespace cutbridge
