// The sums of lengths that can be reached, as a set of bits.
#pragma once

#include <algorithm>
#include <cstdint>

#include "generators/pattern.hpp"

namespace cutbridge {

inline bool has_sum(const std::uint64_t* bits, Length sum) {
    return ((bits[sum / 64] >> sum % 64) & 1) != 0;
}

/// `into = from | from << length`, on so many words. The two may be the same.
inline void add_to_sums(std::uint64_t* into, const std::uint64_t* from, Length words, Length length) {
    const Length whole = length / 64;
    const Length part = length % 64;
    for (Length n = words - 1; n > whole; --n)
        into[n] = from[n] | from[n - whole] << part | (from[n - whole - 1] >> 1) >> (63 - part);
    into[whole] = from[whole] | from[0] << part;
    if (into != from) std::copy_n(from, whole, into);
}

}  // namespace cutbridge
