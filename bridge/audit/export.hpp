// The model that another solver gets.
#pragma once

#include "audit/run_folder.hpp"
#include "job/error.hpp"
#include "job/job_file.hpp"

namespace cutbridge {

struct OwnSearch {
    /// Empty after a failure.
    Outcome outcome;
    /// No plan exists, or none was found.
    std::optional<Error> failure;
};

/// `plan`, which here throws only for other faults.
OwnSearch own_search(const Job& job, const Model& model, const Options& options);

/// Over every maximal pattern where they can be listed, and otherwise over those that a search generates.
/// `Method::enumerate` insists on the first and `Method::columns` on the second. Throws Error as `plan` does,
/// except that a model is returned even if our own search finds no plan.
ExportedModel model_to_export(const Job& job, const Model& model, const Options& options,
                              Formulation formulation, const Warn& warn);
/// The pattern model, after a search that has been made.
ExportedModel model_to_export(const Job& job, const Model& model, const Options& options,
                              const OwnSearch& own);

}  // namespace cutbridge
