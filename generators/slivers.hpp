// Slivers: scrap that is narrower than the saw's `min_scrap`. Cuts run along the pieces, as plan/cuts.hpp
// makes them, and what a kerf takes whole is no scrap. Unlike the saw's other rules, this one can break when
// a piece is taken away.
#pragma once

#include <span>

#include "generators/saw.hpp"

namespace cutbridge {

/// When `board` is cut with its first strips stacked along `axis`. The saw must be able to cut it so.
bool strips_leave_sliver(std::span<const Box> boxes, const Box& board, Axis axis, const SawRules& saw);

/// When `board` is cut into rows and columns, and each piece is then trimmed in its cell.
bool grid_leaves_sliver(std::span<const Box> boxes, const Box& board, const SawRules& saw);

/// `can_cut`, in a way that leaves no sliver of `board`. A free sheet is not sawn, so it has none.
bool can_cut_from(std::span<const Box> boxes, const Box& board, bool is_sheet, const SawRules& saw);

}  // namespace cutbridge
