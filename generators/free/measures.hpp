// Ways of measuring pieces under which no layout, however it is cut, holds more than the blank.
#pragma once

#include "generators/limited/harvest.hpp"
#include "generators/limited/stances.hpp"

namespace cutbridge::free_form {

/// For each part, the least share of the blank that one piece takes.
using Measure = std::vector<double>;

/// Fekete and Schepers' conservative scales: the area after each side is rescaled by a function under
/// which sizes that fit in a row still do. Each side has the plain scale and up to twice `variety` others.
std::vector<Measure> measures(const Blank& blank, std::span<const Stance> stances, int variety);

/// False only if no layout has the yield.
bool may_fit(std::span<const Measure> measures, const Yield& yield);

/// Lowers the harvest's bound to one that holds for every family. `stances` are those worth something.
void bound_any_layout(const Blank& blank, const Request& request, std::span<const Stance> stances,
                      limited::Harvest& harvest);

}  // namespace cutbridge::free_form
