// What a pattern is: pieces at exact positions on one bar or sheet.
#pragma once

#include <compare>
#include <cstdint>
#include <string>
#include <vector>

namespace cutbridge {

/// An exact length: ticks (job/length.hpp) in a job or a plan, grid cells inside a generator.
using Length = std::int64_t;
using Count = std::int64_t;

/// `x` runs along the stock's length and `y` along its width. On a bar `y` is 0 and `width` is 1.
struct Box {
    Length x = 0;
    Length y = 0;
    Length length = 0;
    Length width = 0;
    auto operator<=>(const Box&) const = default;
};

struct Piece {
    int part = 0;
    Length x = 0;
    Length y = 0;
    bool rotated = false;
    auto operator<=>(const Piece&) const = default;
};

using Layout = std::vector<Piece>;

/// A number of pieces of one part.
struct Share {
    int part = 0;
    int pieces = 0;
    auto operator<=>(const Share&) const = default;
};

/// The number of pieces of each part in a layout, by rising part; parts with no piece are left out.
using Yield = std::vector<Share>;

Yield yield_of(const Layout& layout);
/// With one more piece of the part.
Yield with_piece(Yield yield, int part);

/// The generator and the round that made a pattern, for the audit trail.
struct Origin {
    std::string generator;
    int round = 0;
};

struct Pattern {
    int stock = 0;
    Layout pieces;
    Origin origin;
};

}  // namespace cutbridge
