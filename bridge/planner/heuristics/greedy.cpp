#include "planner/heuristics/greedy.hpp"

#include "planner/heuristics/sequential_plan.hpp"

namespace cutbridge::planner {

bool Greedy::step() {
    SequentialPlan plan{search_, {}};
    // The quick fills go by area alone.
    if (!search_.scarce_resource.empty()) plan.fill_by_pricing(search_.size);
    plan.fill_quickly();
    plan.fill_by_pricing(search_.size);
    plan.fill_with_shelves();
    plan.fill_part_by_part();
    search_.offer(plan.cutting);
    return repeats_;
}

}  // namespace cutbridge::planner
