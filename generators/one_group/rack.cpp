#include "generators/one_group/rack.hpp"

namespace cutbridge::checkerboard {

Rack::Rack(const Blank& blank, std::span<const limited::PricedStance> stances, std::span<const int> limits)
    : stances_(stances.begin(), stances.end()),
      places_(stances.size()),
      stances_of_(limits.size(), {-1, -1}),
      left_(limits.begin(), limits.end()),
      words_{static_cast<int>((stances.size() + 63) / 64)},
      sizes_{limited::sizes_along(stances, Axis::x), limited::sizes_along(stances, Axis::y)},
      stocked_(words_) {
    std::ranges::stable_sort(stances_, std::greater{}, &limited::PricedStance::price);
    for (const int side : {0, 1}) suits_[side].resize(sizes_[side].size() * words_);
    for (int n = 0; n < size(); ++n) {
        const std::uint64_t bit = std::uint64_t{1} << n % 64;
        stances_of_[stances_[n].part][stances_[n].rotated ? 1 : 0] = n;
        stocked_[n / 64] |= bit;
        for (const int side : {0, 1}) {
            const Length own = side == 0 ? stances_[n].length : stances_[n].width;
            places_[n][side] =
                static_cast<int>(std::ranges::lower_bound(sizes_[side], own) - sizes_[side].begin());
            suits_[side][places_[n][side] * words_ + n / 64] |= bit;
        }
    }
    if (blank.saw.exact) return;
    for (auto& suits : suits_) {
        for (std::size_t word = words_; word < suits.size(); ++word) suits[word] |= suits[word - words_];
    }
}

Layout Rack::fill(const Grid& grid) {
    struct Block {
        Lines columns;
        Lines rows;
        Length x;
        Length y;
    };
    std::vector<Block> blocks;
    Length x = 0;
    for (const Lines& columns : grid[0]) {
        Length y = 0;
        for (const Lines& rows : grid[1]) {
            blocks.push_back({columns, rows, x, y});
            y += rows.size * rows.count;
        }
        x += columns.size * columns.count;
    }
    std::ranges::stable_sort(blocks, {},
                             [](const Block& block) { return block.columns.size * block.rows.size; });

    const auto place = [&](int side, Length line) {
        return static_cast<int>(std::ranges::lower_bound(sizes_[side], line) - sizes_[side].begin());
    };
    Layout layout;
    std::vector<int> taken;
    for (const auto& [columns, rows, left, bottom] : blocks) {
        const std::array cell{place(0, columns.size), place(1, rows.size)};
        for (Length n = 0; n < columns.count * rows.count; ++n) {
            const int stance = dearest(cell);
            if (stance < 0) break;
            take(stance);
            taken.push_back(stance);
            layout.push_back({stances_[stance].part, left + n / rows.count * columns.size,
                              bottom + n % rows.count * rows.size, stances_[stance].rotated});
        }
    }
    for (const int stance : taken) put_back(stance);
    return layout;
}

}  // namespace cutbridge::checkerboard
