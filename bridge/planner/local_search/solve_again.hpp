// Hands a neighbourhood to a nested search, as a small job: in stacks of several sheets, with one sheet
// shortened, or for a simpler saw.
#pragma once

#include <optional>
#include <string_view>

#include "planner/local_search/move.hpp"

namespace cutbridge::planner {

class SolveAgain final : public Move {
public:
    using Move::Move;
    std::string_view name() const override { return "solving a neighbourhood again"; }

    Selection selection() const override;
    std::optional<Runs> replace(const Neighbourhood& region) override;
};

}  // namespace cutbridge::planner
