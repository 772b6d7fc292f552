// A quick guess at how much of an empty rectangle the wanted pieces could cover.
#pragma once

#include "generators/limited/stances.hpp"

namespace cutbridge::limited {

class Outlook {
public:
    Outlook(const Blank& blank, std::span<const PricedStance> stances);

    bool holds_a_piece(Length length, Length width) const { return narrowest_[length] <= width; }
    Length usable_length(Length length) const { return along_x_[length]; }
    Length usable_width(Length width) const { return along_y_[width]; }
    double usable_area(Length length, Length width) const {
        return holds_a_piece(length, width) ? static_cast<double>(usable_length(length) * usable_width(width))
                                            : 0;
    }
    /// What it took to make.
    Work work() const { return work_; }

private:
    std::vector<std::int32_t> along_x_;
    std::vector<std::int32_t> along_y_;
    /// The least width of the stances no longer than each length.
    std::vector<Length> narrowest_;
    Work work_ = 0;
};

}  // namespace cutbridge::limited
