// A shelf heuristic: a simple layout that any saw can cut, for when there is no time to search.
#pragma once

#include <span>
#include <vector>

#include "generators/blank.hpp"

namespace cutbridge {

/// Lays pieces in strips by decreasing width, in one pass over the parts for each strip. It keeps every rule
/// of the blank but the one on slivers, and between defects it may miss a position where a piece would fit.
class Shelves {
public:
    explicit Shelves(const Blank& blank);

    /// Within `limits`. A part whose limit was once zero is not looked at again.
    Layout fill(std::vector<int> limits);

private:
    /// Returns the strip's width, which is zero if no piece fits.
    Length add_strip(Length y, std::vector<int>& limits, Layout& layout);
    /// The same for a one-group sheet, whose later strips must keep to the columns of the first.
    Length add_row_of_grid(Length y, std::vector<int>& limits, Layout& layout);
    void place(const OrientedPart& piece, Length x, Length y, std::vector<int>& limits, Layout& layout);
    std::span<const OrientedPart> no_wider_than(Length width) const;

    /// Whether `blank_` is transposed, which it is if the saw's first cuts run along the width.
    bool transposed_;
    Blank blank_;
    /// By falling width, then length.
    std::vector<OrientedPart> pieces_;
    /// The lengths of the pieces in the sheet's first strip, and its width.
    std::vector<Length> columns_;
    Length first_width_ = 0;
    Count blocked_positions_ = 0;
};

}  // namespace cutbridge
