// What the shapes and the text of one drawing are both made from.
#pragma once

#include "report/drawing/drawing.hpp"

namespace cutbridge {

/// Like pieces in even rows and columns, a kerf apart.
struct PieceBlock {
    int part = 0;
    bool rotated = false;
    /// The piece nearest the origin.
    Box first;
    int columns = 1;
    int rows = 1;
    std::string_view tag;

    int pieces() const { return columns * rows; }
    Box piece(int column, int row, Length kerf) const {
        return {first.x + column * (first.length + kerf), first.y + row * (first.width + kerf), first.length,
                first.width};
    }
    Box whole(Length kerf) const {
        return {first.x, first.y, columns * (first.length + kerf) - kerf, rows * (first.width + kerf) - kerf};
    }
};

struct Scene {
    const Wording& words;
    const Stock& stock;
    const CutSequence& sequence;
    std::vector<PieceBlock> blocks;
    Frame board;
    double scale = 1;
    Reader reader = Reader::eye;

    Length kerf() const { return words.job().saw.kerf; }
    /// A bar has no width of its own, so everything on it is as deep as the board is drawn.
    Frame frame(const Box& box) const;
    /// The middle of the kerf.
    Segment blade(const Cut& cut) const;
    /// Whether the cut and what comes off are large enough to be seen among a crowd of others.
    bool stands_out(const Cut& cut) const;
};

inline bool is_banded(const Part& part) {
    return part.banding != decltype(part.banding){};
}

constexpr Colour keep_colour = 0xeaf6ea;

/// Writes the drawing's text layer, and makes the drawing higher if keys must stand below the stock.
void annotate(const Scene& scene, Drawing& drawing);

}  // namespace cutbridge
