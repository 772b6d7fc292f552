// The model without its patterns: what it asks of `made`, `used` and the analyst's own variables.
#pragma once

#include "planner/pricer.hpp"
#include "solver/pattern_rules.hpp"

namespace cutbridge::modelled {

/// Everything in this folder minimises: the objective of a model that maximises is negated.
struct Skeleton : PatternFreeModel {
    bool maximize = false;
    /// The rows by name, without the linking rows.
    Program rules;
    /// The same, with each row on a single variable turned into a bound. The variables are numbered alike.
    Program compact;
    /// The variables with the bounds that the rows imply.
    std::vector<Variable> implied;

    std::vector<int> made;
    std::vector<int> used;
    /// Empty unless the model cares which patterns are complex.
    std::vector<int> complex_used;
    /// The analyst's own integer variables.
    std::vector<int> choices;

    /// For each stock, whether the model may want it used even where no piece needs it.
    std::vector<bool> is_pressed;
    /// For each part, the most pieces that are of any use to the model.
    std::vector<double> useful;
    /// The objective of every plan is the constant and a multiple of this; 0 if there is no such number.
    double step = 0;

    bool has_pattern_rules() const { return !pattern_rules.empty(); }
};

/// The program with each row on a single variable turned into a bound.
Program compacted(const Program& rules);

Skeleton skeleton_of(const Model& model, const Job& job);

/// The most pieces of each part in one pattern, when `produced` pieces are cut already.
std::vector<int> pattern_limits(const Skeleton& skeleton, const Job& job,
                                std::span<const Count> produced = {});

}  // namespace cutbridge::modelled
