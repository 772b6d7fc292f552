#include "planner/columns/root_relaxation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <span>
#include <string>
#include <vector>

#include "job/error.hpp"
#include "planner/columns/pricing.hpp"
#include "planner/formulation/pattern_program.hpp"

namespace cutbridge::planner {
namespace {

struct RootParameters {
    /// A step takes this much work, or this share of all the work so far.
    Work least_step = 30 * work_per_ms;
    double share_of_past_work = 0.5;
};
constexpr RootParameters root_tuning;

/// Names the variables that grow without end, which it finds by bounding all of them.
[[noreturn]] void refuse_unbounded(const Formulation& formulation, std::span<const ColumnPtr> columns) {
    constexpr double fence = 1e10;
    constexpr double near_fence = fence / 1000;
    constexpr int most_listed = 5;
    Program program = with_columns(formulation, formulation.program, columns).program;
    const std::size_t named = formulation.program.variables.size();
    for (std::size_t j = 0; j < named; ++j) {
        Variable& variable = program.variables[j];
        variable = {variable.name, std::max(variable.lower, -fence), std::min(variable.upper, fence), false,
                    variable.cost};
    }
    const Solved solved = GlpkProblem{program}.solve_lp({.work = 500 * work_per_ms});
    std::string names;
    for (std::size_t j = 0, listed = 0; j < named && listed < most_listed && solved.has_solution(); ++j) {
        if (std::abs(solved.values[j]) >= near_fence)
            names += (listed++ == 0 ? ", as nothing limits " : ", ") + program.variables[j].name;
    }
    throw Error{Fault::bad_input,
                fmt::format("{}: the model is unbounded: its objective {} improves without end{}. Add a row "
                            "that limits it, or give the stock an `available` or the parts a `max_quantity`",
                            formulation.model_file, program.objective_name, names)};
}

}  // namespace

void RootRelaxation::seed() {
    master_ = std::make_unique<RestrictedMaster>(search_);
    std::vector<Column> columns =
        search_.pricer.single_part_columns(pattern_limits(search_.job, master_->left()));
    for (int index = 0; !has_closed_pool(search_) && index < search_.pool.size(); ++index)
        columns.push_back(search_.pool[index]);
    const Incumbent known = search_.incumbent;
    if (known.cutting) {
        for (const Pattern& pattern : *known.cutting) columns.push_back(search_.pricer.column_of(pattern));
    }
    if (known.relaxation) {
        for (const Pattern& pattern : known.relaxation->patterns)
            columns.push_back(search_.pricer.column_of(pattern));
    }

    for (Column& column : columns) {
        if (search_.formulation.limits[column.stock].allows(column.yield))
            master_->add(shared(std::move(column)));
    }
}

bool RootRelaxation::step() {
    if (!master_) seed();
    Budget& budget = search_.budget;
    const Work work =
        std::max(root_tuning.least_step,
                 static_cast<Work>(root_tuning.share_of_past_work * static_cast<double>(budget.spent())));
    Budget slice = budget.part(work);
    master_->relax(duty_ == Duty::prove ? Effort::thorough : Effort::quick, slice);
    if (master_->is_unbounded() && !search_.formulation.judged_rules)
        refuse_unbounded(search_.formulation, master_->columns());
    if (slice.over() || budget.over()) return true;

    is_finished_ = true;
    for (const ColumnPtr& column : master_->columns()) search_.pool.add(*column);
    if (auto solved = duty_ == Duty::prove ? relaxation() : std::nullopt) {
        search_.incumbent.relaxation = std::make_shared<const Relaxation>(std::move(*solved));
        search_.publish();
    }
    return false;
}

std::optional<Relaxation> RootRelaxation::relaxation() const {
    if (!master_ || !master_->is_feasible()) return std::nullopt;
    Relaxation relaxation{master_->value(), {}, master_->duals()};
    for (const ColumnUse& use : master_->solution()) relaxation.patterns.push_back(*use.column);
    return relaxation;
}

}  // namespace cutbridge::planner
