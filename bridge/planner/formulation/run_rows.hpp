// The rows on runs, such as a cap on their number. A local search may break them while it repairs a plan.
#pragma once

#include <optional>
#include <vector>

#include "planner/formulation/totals.hpp"

namespace cutbridge::planner {

class RunRows {
public:
    explicit RunRows(const Formulation& formulation);

    /// The formulation's program without them.
    const Program& other_rows() const { return others_ ? *others_ : formulation_.program; }
    /// By about how many runs the totals break them.
    double excess(const Totals& totals) const;

private:
    const Formulation& formulation_;
    std::optional<Program> others_;
    std::vector<Row> rows_;
};

}  // namespace cutbridge::planner
