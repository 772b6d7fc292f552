// Diving on the relaxation of Vanderbeck (2000), in which a column is a pattern with the length of its run. A
// pattern that can be cut often pays little of a set-up for each bar, so the relaxation favours those that
// finish several parts at once, and still knows how much stock the rest will take.
#pragma once

#include <optional>
#include <string_view>

#include "planner/local_search/move.hpp"

namespace cutbridge::planner {

class RunDive final : public Move {
public:
    using Move::Move;

    std::string_view name() const override { return "diving over runs"; }
    Selection selection() const override;
    std::optional<Runs> replace(const Neighbourhood& region) override;
};

}  // namespace cutbridge::planner
