// Sampling the items of a knapsack that has too many for its table.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "generators/random.hpp"

namespace cutbridge {

/// The indexes of finite values, by falling value and then by rising index. Pricing thousands of parts
/// sorts them for every sheet, so it is a bucket sort.
std::vector<std::size_t> falling_order(std::span<const double> values);

/// Leaves `most` of the items. Half the places go to those of the highest `density`, and half to a random
/// sample of the rest, which supplies the sizes that close gaps.
template <class Item, class Density>
void keep_sample(std::vector<Item>& items, std::size_t most, std::uint64_t seed, Density density) {
    Random random{seed};
    random.shuffle(items);
    std::vector<double> densities(items.size());
    std::ranges::transform(items, densities.begin(), density);
    std::vector<std::size_t> order = falling_order(densities);
    std::span rest = std::span{order}.subspan(most / 2);
    random.shuffle(rest);
    std::vector<Item> kept;
    kept.reserve(most);
    for (const std::size_t n : std::span{order}.first(most)) kept.push_back(items[n]);
    items = std::move(kept);
}

}  // namespace cutbridge
