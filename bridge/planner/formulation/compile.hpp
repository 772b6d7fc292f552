// From a job and a model to a Formulation.
#pragma once

#include "planner/core/budget.hpp"
#include "planner/core/journal.hpp"
#include "planner/formulation/formulation.hpp"

namespace cutbridge::planner {

struct CompiledModel {
    Formulation formulation;
    /// The formulation's program before presolving, with the model's names. Rows that we add have none.
    Program named;
    /// As the model's structure has them.
    std::vector<StatementTreatment> treatments;
    bool counts_every_piece = false;
};

/// The built-in model is compiled like any other. Throws Error: bad input with the model's file and line, or
/// out of time if the translation outlasts the budget.
CompiledModel compile(const Job& job, const Model& model, Budget& budget, Journal& journal);

/// With the objective of making the most `worth`, which has one for a piece of each part. Judged rules are
/// left out.
Formulation compile_for_worth(const Job& job, const Model& model, std::span<const double> worth,
                              Budget& budget);

/// For a job that was made in memory: exactly its quantities, at the least cost or waste. Its fields
/// for rules on patterns are not looked at; `limits` has one for each stock, or none.
Formulation formulation_of(const Job& job, std::vector<PatternLimits> limits = {});

}  // namespace cutbridge::planner
