#include "planner/infeasibility.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "planner/branching/benders.hpp"
#include "planner/columns/size_bound.hpp"
#include "planner/formulation/pattern_program.hpp"
#include "planner/formulation/presolve.hpp"
#include "planner/portfolio/portfolio.hpp"
#include "solver/conflict.hpp"

namespace cutbridge::planner {
namespace {

struct ExplanationParameters {
    Work work_for_cuts = 500 * work_per_ms;
    Work work_for_filter = 2000 * work_per_ms;
    /// The explanation gets this long even when the budget is over.
    double least_seconds = 0.3;
    EnumerationLimits listing{.patterns = 1500, .work = 15 * work_per_ms};
};
constexpr ExplanationParameters explaining;

/// The model's rows after ours, which have no names and say what patterns can yield. The search proved its
/// result on presolved blocks, so the cuts are found again here for the whole.
Program rows_that_conflict(const CompiledModel& model, const Options& options, Budget& budget) {
    const Formulation& formulation = model.formulation;
    Program program = model.named;
    std::vector<Row> cuts = yield_rows(formulation);
    if (Program presolved = formulation.program; simplify(presolved)) {
        Journal quiet;
        SearchContext search{formulation,
                             {.threads = options.threads, .more_generators = options.more_generators},
                             budget,
                             quiet};
        Portfolio portfolio{search, false};
        portfolio.add<SizeBound>(1);
        portfolio.add<Benders>(1, *portfolio.add<RootRelaxation>(1, RootRelaxation::Duty::prove));
        portfolio.run(search.budget, [&] {
            return search.budget.spent() < explaining.work_for_cuts && !search.incumbent.cutting;
        });
        cuts = search.benders.active_cuts();
        if (search.incumbent.bound < infinity) {
            std::vector<ColumnPtr> columns;
            for (Column& column :
                 search.pricer
                     .enumerate(pattern_limits(search.job, formulation.useful), explaining.listing, budget)
                     .value_or(std::vector<Column>{}))
                columns.push_back(shared(std::move(column)));
            if (!columns.empty() && !formulation.has_exact_patterns())
                program = with_columns(formulation, std::move(program), columns).program;
        }
    }
    program.rows.insert(program.rows.begin(), cuts.begin(), cuts.end());
    return program;
}

}  // namespace

std::string explain_infeasibility(const CompiledModel& model, const Options& options, Budget& outer) {
    Budget budget{Options{.time_limit = std::max(explaining.least_seconds, outer.seconds_left()),
                          .stop = options.stop}};
    Budget for_cuts = budget.share(0.5);
    const Program program = rows_that_conflict(model, options, for_cuts);
    std::vector<int> rows =
        conflicting_rows(program, {.work = explaining.work_for_filter, .seconds = budget.seconds_left()});
    const bool needs_patterns =
        std::erase_if(rows, [&](int row) { return program.rows[row].name.empty(); }) > 0;
    const std::string cause = rows.empty()       ? "the bounds of its variables cannot be met"
                              : rows.size() == 1 ? "the row " + list_rows(program, rows) + " cannot be met"
                                                 : "these rows conflict: " + list_rows(program, rows);
    return fmt::format("no plan exists, because the model is infeasible{}: {}",
                       needs_patterns ? " whichever patterns are cut" : "", cause);
}

}  // namespace cutbridge::planner
