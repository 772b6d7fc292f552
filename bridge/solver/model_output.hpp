// What a model's `display`, `printf` and `table ... OUT` statements make of the final plan.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "plan/plan.hpp"
#include "solver/model.hpp"

namespace cutbridge {

struct ModelOutput {
    struct File {
        /// As the model names it.
        std::string path;
        std::string bytes;
        /// The model only ever adds to it.
        bool appends = false;
    };

    std::string printed;
    std::vector<File> files;
    /// Why the statements did not run to their end, with the place. There is no other output then.
    std::optional<std::string> failure;
};

/// Runs the statements that `translate` leaves out, once, with the plan's variables and duals. `pool` begins
/// with the plan's patterns. No file is touched, except that a trusted model may write to a database.
ModelOutput output_of(const Model& model, const Job& job, std::span<const Pattern> pool, const Plan& plan,
                      Deadline deadline = {});

/// Writes the files where the model says. Throws Error (check failed) if it cannot, or the statements failed.
void carry_out(const ModelOutput& output);

}  // namespace cutbridge
