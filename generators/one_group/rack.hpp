// The cuts of a one-group pattern, and the pieces that go into its cells.
#pragma once

#include <array>
#include <bit>

#include "generators/limited/stances.hpp"

namespace cutbridge::checkerboard {

/// So many columns, or rows, of one size.
struct Lines {
    Length size = 0;
    Length count = 0;
};

/// The columns, whose sizes lie along x, and the rows.
using Grid = std::array<std::vector<Lines>, 2>;

/// The pieces that are left, with the dearest one for any cell at hand.
class Rack {
public:
    Rack(const Blank& blank, std::span<const limited::PricedStance> stances, std::span<const int> limits);

    /// The sizes that a column (side 0) or a row (side 1) may have, rising.
    const std::vector<Length>& sizes(int side) const { return sizes_[side]; }
    /// The place in `sizes(side)` of a stance's own size.
    int place_of(int stance, int side) const { return places_[stance][side]; }
    const limited::PricedStance& operator[](int stance) const { return stances_[stance]; }
    int size() const { return static_cast<int>(stances_.size()); }
    /// What one call of `dearest` and one of `take` cost.
    Work lookup_work() const { return 8 + words_; }

    /// The stance for a cell, given by places in `sizes`; -1 if none is left that suits it.
    int dearest(std::array<int, 2> cell) const {
        for (int word = 0; word < words_; ++word) {
            const std::uint64_t bits =
                suits_[0][cell[0] * words_ + word] & suits_[1][cell[1] * words_ + word] & stocked_[word];
            if (bits != 0) return word * 64 + std::countr_zero(bits);
        }
        return -1;
    }
    void take(int stance) {
        if (--left_[stances_[stance].part] == 0) flip(stances_[stance].part);
    }
    void put_back(int stance) {
        if (left_[stances_[stance].part]++ == 0) flip(stances_[stance].part);
    }

    /// Gives each cell, the smallest first, the dearest piece left. The rack is as before afterwards.
    Layout fill(const Grid& grid);

private:
    void flip(int part) {
        for (const int stance : stances_of_[part]) {
            if (stance >= 0) stocked_[stance / 64] ^= std::uint64_t{1} << stance % 64;
        }
    }

    /// By falling price, so that the lowest bit of a set is its dearest stance.
    std::vector<limited::PricedStance> stances_;
    std::vector<std::array<int, 2>> places_;
    std::vector<std::array<int, 2>> stances_of_;
    std::vector<int> left_;
    int words_;
    std::array<std::vector<Length>, 2> sizes_;
    std::array<std::vector<std::uint64_t>, 2> suits_;
    std::vector<std::uint64_t> stocked_;
};

}  // namespace cutbridge::checkerboard
