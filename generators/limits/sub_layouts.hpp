// The layouts that lie within others.
#pragma once

#include <optional>
#include <vector>

#include "generators/generator.hpp"

namespace cutbridge {

constexpr Work work_per_sub_layout = 1500;

/// One layout for each yield that one of these contains, the empty one aside. Nothing if they are more than
/// `most`.
std::optional<std::vector<Layout>> with_sub_layouts(std::vector<Layout> layouts, std::size_t most);

/// From the blank's maximal layouts without its limits, those within them that the limits allow. Nothing for
/// nothing, or if they are too many.
std::optional<std::vector<Layout>> allowed_within(const Blank& blank,
                                                  std::optional<std::vector<Layout>> maximal,
                                                  const EnumerationLimits& most);

}  // namespace cutbridge
