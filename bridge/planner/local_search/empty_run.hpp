// Moves pieces from the first run taken into the others and into spare offcuts, by ruin and recreate, to
// empty its sheets.
#pragma once

#include <optional>
#include <string_view>

#include "planner/local_search/move.hpp"

namespace cutbridge::planner {

class EmptyRun final : public Move {
public:
    using Move::Move;
    std::string_view name() const override { return "emptying a run"; }
    Selection selection() const override { return {.wide_chance = 0, .from_emptiest = true}; }
    std::optional<Runs> replace(const Neighbourhood& region) override;
};

}  // namespace cutbridge::planner
