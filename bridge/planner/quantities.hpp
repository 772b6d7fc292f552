// Which pieces to make, where the stock does not suffice for all or none is ordered.
#pragma once

#include <string>
#include <vector>

#include "plan/plan.hpp"
#include "planner/core/budget.hpp"
#include "planner/core/journal.hpp"
#include "solver/model.hpp"

namespace cutbridge {

struct ChosenQuantities {
    /// It makes them. Empty if no piece is made.
    Cutting cutting;
    /// It is proven that no more can be made of any priority, given the pieces of the higher ones.
    bool is_most = true;
    std::vector<std::string> notes;
};

/// The most area or length of each priority in turn, the highest first, within the model's rows. For a job of
/// which `chooses_quantities` holds.
ChosenQuantities choose_quantities(const Job& job, const Model& model, const Options& options,
                                   Budget& budget);

}  // namespace cutbridge
