#include "generators/limited/outlook.hpp"

namespace cutbridge::limited {

Outlook::Outlook(const Blank& blank, std::span<const PricedStance> stances)
    : along_x_{fillable(sizes_along(stances, Axis::x), blank.length)},
      along_y_{fillable(sizes_along(stances, Axis::y), blank.width)},
      narrowest_(blank.length + 1, blank.width + 1),
      work_{(blank.length + blank.width) * (std::ssize(stances) / 12 + 2)} {
    for (const Stance& stance : stances) {
        narrowest_[stance.length] = std::min(narrowest_[stance.length], stance.width);
    }
    for (Length length = 1; length <= blank.length; ++length) {
        narrowest_[length] = std::min(narrowest_[length], narrowest_[length - 1]);
    }
}

}  // namespace cutbridge::limited
