// Our own search, and then another solver from its plan.
#pragma once

#include "audit/run_folder.hpp"
#include "job/job_file.hpp"
#include "solver/exchange/solver_commands.hpp"

namespace cutbridge {

struct SolvedWithOther {
    /// The better plan. Its bound is our own.
    Outcome outcome;
    SolverRecord record;
};

/// If the solver is missing, fails or overruns, `warn` and the plan's notes say so. Unless it finds a better
/// plan, our own search has the time that is left. Throws Error as `plan` does if neither finds one.
SolvedWithOther solve_with(const SolverProgram& solver, const Job& job, const Model& model,
                           const Options& options, const Warn& warn);

}  // namespace cutbridge
