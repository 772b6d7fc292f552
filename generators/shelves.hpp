// The plainest layout that any saw can cut, for when there is no time to search.
#pragma once

#include <span>
#include <vector>

#include "generators/blank.hpp"

namespace cutbridge {

/// Lays pieces in strips, the widest first, with one look at each part for each strip. It keeps every rule
/// of the blank, but may find no place between defects for a piece that has one.
class Shelves {
public:
    explicit Shelves(const Blank& blank);

    /// Within `limits`. A part whose limit was once zero is not looked at again.
    Layout fill(std::vector<int> limits);

private:
    /// Returns the strip's width, which is zero if no piece fits.
    Length add_strip(Length y, std::vector<int>& limits, Layout& layout);
    Length add_row_of_grid(Length y, std::vector<int>& limits, Layout& layout);
    void place(const Stance& piece, Length x, Length y, std::vector<int>& limits, Layout& layout);
    std::span<const Stance> no_wider_than(Length width) const;

    /// Turned over if the saw's first cuts run along the width.
    bool turned_;
    Blank blank_;
    /// By falling width, then length.
    std::vector<Stance> pieces_;
    /// The lengths of the pieces in the sheet's first strip, and its width.
    std::vector<Length> columns_;
    Length first_width_ = 0;
    Count spoilt_places_ = 0;
};

}  // namespace cutbridge
