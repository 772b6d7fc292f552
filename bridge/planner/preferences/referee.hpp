// Which plans the tie-break may choose among, and how much room a plan leaves for change.
#pragma once

#include <optional>

#include "planner/preferences/opening.hpp"
#include "planner/preferences/workshop.hpp"
#include "solver/model.hpp"

namespace cutbridge::preferences {

/// A plan in the catalogue's terms. Its objective is the model's, negated if that maximises.
struct Candidate {
    Runs runs;
    Merit merit;
};

/// The model's objective for the cutting, or nothing if the model refuses it.
std::optional<double> objective_by_model(const Job& job, const Model& model, const Cutting& cutting);

class Referee {
public:
    /// `plan` is the best that the planner found.
    Referee(Workshop& shop, const Model& model, const Plan& plan);

    /// The objective of the runs, if the job, or the edited model in its place, allows them.
    std::optional<double> admit(const Runs& runs);
    /// Whether the objective is within the slack of the best that was ever admitted.
    bool affords(double objective) const;
    double best_objective() const { return best_; }
    /// Whether only `admit` can tell a plan's objective.
    bool asks_model() const { return edited_; }

    /// Takes `taken`, which are some of its runs or part of them, out of a plan.
    Opening open(const Candidate& plan, Runs taken, const Goal& goal);

private:
    struct Totals {
        std::vector<Count> made;
        std::vector<Count> used;
    };
    Totals totals_of(const Runs& runs);
    double ceiling() const;

    Workshop& shop_;
    const Model& model_;
    bool edited_;
    double sign_;
    double best_;
    /// The totals of the plan that was last opened.
    Runs opened_;
    Totals totals_;
};

}  // namespace cutbridge::preferences
