// A model as rows without patterns and kinds of column. This is decided from the parsed statements, for any
// pattern: a row may look harmless only because no pattern at hand triggers it.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "solver/model.hpp"
#include "solver/patterns/kind_of_column.hpp"

namespace cutbridge {

struct ModelStructure {
    /// Over no patterns, and without the rows that are judged.
    Translation translation;
    /// By stock, at least one for each. Empty if no statement but the linking rows speaks of patterns. With
    /// them, every plan of the model is a plan of the translation, and no better there.
    std::vector<KindOfColumn> kinds;
    /// Each statement on patterns, in the model's order. Unless one is judged, nothing was lost.
    std::vector<StatementTreatment> treatments;
    /// False if terms were taken from the objective that might have improved it.
    bool objective_is_bound = true;

    /// Whether the model may tell a pattern with pieces left off from the pattern itself, and like it less.
    bool counts_every_piece() const;
};

/// Throws Error as `translate` does.
ModelStructure structure_of(const Model& model, const Job& job, Deadline deadline = {});

}  // namespace cutbridge
