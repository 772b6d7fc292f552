// The data for the sets and parameters of solver/job_statements.
#pragma once

#include <span>
#include <string>

#include "job/job.hpp"
#include "solver/mathprog.hpp"

namespace cutbridge {

/// The statement of a data section for one of those declarations. Empty if it needs none.
std::string job_statement_data(const mathprog::Statement& declaration, const Job& job,
                               std::span<const Pattern> patterns);

}  // namespace cutbridge
