// A plan's figures as people read them: with units, in sensible sizes, and money with two decimals.
#pragma once

#include "job/value.hpp"
#include "plan/plan.hpp"

namespace cutbridge::desk {

/// Takes the `sheets`, `bars`, and the waste and the kept offcuts of each, in `unit`. Gives the texts
/// `waste`, which leaves the offcuts out, and `kept`, which is empty if there are none.
Value waste_in_words(const Value& material, Unit unit);

/// For an alternative's summary: those two, and `cost`, with `unpriced` naming the stock that it leaves out.
/// The cost is empty if no stock has a price.
Value figures_in_words(const Job& job, const Value& summary);

/// An amount of the objective. Empty where that adds up unlike things, such as areas and prices.
std::string objective_in_words(const Job& job, bool edited_model, const Value& amount);

/// The most, in percent, by which a better plan could beat one with this objective. Null if that is unknown.
Value percent_gap(const Value& objective, const Value& bound);

/// How close to the best possible the plan is, and its notes.
Value verdict_in_words(const Job& job, const Plan& plan);

}  // namespace cutbridge::desk
