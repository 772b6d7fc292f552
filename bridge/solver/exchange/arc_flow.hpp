// Valério de Carvalho's arc-flow model for bars: a bar is a path from its start to its end, and each piece
// an arc on the way. It needs no patterns, so its optimum is the job's.
#pragma once

#include <span>
#include <vector>

#include "plan/plan.hpp"
#include "solver/model.hpp"

namespace cutbridge {

/// The variable `translation.cut[k]` is the flow on `arcs[k]`.
struct ArcFlow {
    struct Arc {
        /// Each material has nodes of its own. Positions count from the trimmed end, a kerf after each piece.
        int material = 0;
        Length from = 0;
        Length to = 0;
        /// -1 for waste.
        int part = -1;
    };

    Translation translation;
    std::vector<Arc> arcs;
};

/// Throws Error (bad input), naming the field, for a job that the model cannot express.
ArcFlow arc_flow(const Job& job);

/// The bars in a whole flow, surplus pieces included. Throws Error (check failed) if it is not conserved.
Cutting bars_in(const Job& job, const ArcFlow& model, std::span<const double> values);

/// The other way: a value for each variable. Empty if some bar takes a path that the model leaves out.
std::vector<double> flow_of(const Job& job, const ArcFlow& model, const Cutting& cutting);

}  // namespace cutbridge
