#include "generators/pattern.hpp"

#include <algorithm>
#include <cstddef>

namespace cutbridge {

Yield yield_of(const Layout& layout) {
    Yield runs;
    for (const Piece& piece : layout) {
        if (runs.empty() || runs.back().part != piece.part) runs.push_back({piece.part, 0});
        ++runs.back().pieces;
    }
    std::ranges::sort(runs);
    std::size_t kept = 0;
    for (const Share& run : runs) {
        if (kept > 0 && runs[kept - 1].part == run.part) {
            runs[kept - 1].pieces += run.pieces;
        } else {
            runs[kept++] = run;
        }
    }
    runs.resize(kept);
    return runs;
}

Yield with_piece(Yield yield, int part) {
    auto share = std::ranges::lower_bound(yield, part, {}, &Share::part);
    if (share == yield.end() || share->part != part) share = yield.insert(share, {part, 0});
    ++share->pieces;
    return yield;
}

}  // namespace cutbridge
