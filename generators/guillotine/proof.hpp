// Exact pricing within limits on each part, as a proof that no layout is worth more than a threshold. Wang's
// builds are made only while they could be part of such a layout (Viswanathan and Bagchi 1993).
#pragma once

#include <functional>

#include "generators/generator.hpp"

namespace cutbridge::guillotine {

/// True only if no guillotine layout within the request's limits and the saw's stages is worth more than its
/// threshold. `spend` hears of the work as it is done, and ends the search by returning false.
bool proves_threshold(const Blank& blank, const Request& request, const std::function<bool(Work)>& spend);

}  // namespace cutbridge::guillotine
