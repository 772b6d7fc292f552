#include "audit/other_solver.hpp"
#include "cli/job_flags.hpp"
#include "cli/output.hpp"
#include "cli/progress_line.hpp"
#include "cli/search_flags.hpp"
#include "cli/task_flags.hpp"

namespace cutbridge::cli {

int solve(const Words& words) {
    const Usage usage{
        "solve JOB [options]",
        "Plans a job and prints the cutting order. JOB is a job file, a cut list, - for standard input,\n"
        "or a run folder to solve again. Nothing is saved without --out.",
        {"cutbridge solve kitchen.toml --out run --format pdf,labels",
         "cutbridge solve parts.csv --stock 2440x1220 --kerf 3",
         "cutbridge solve job.json --rules budget.mod --json", "cutbridge solve run --out again"},
        {"job"}};
    po::options_description flags;
    po::options_description method = model_flags();
    method.add_options()("solver", po::value<std::string>()->value_name("NAME"),
                         "also run highs, cbc, scip or glpsol from our plan, and keep the better one");
    flags.add(output_flags()).add(search_flags()).add(method).add(preference_flags()).add(job_flags());
    const auto given = parse(words, usage, flags);
    if (!given) return 0;
    const Output output = output_given(*given);
    const auto solver_name = value_given<std::string>(*given, "solver");
    const SolverProgram* solver = solver_name ? &solver_program(*solver_name) : nullptr;
    Task task = task_given(*given);
    RunExtras extras{task.inputs};
    task.options.seconds_after = seconds_to_render(output, task.job);
    const Outcome outcome = [&] {
        const ProgressLine progress{task.options};
        if (solver == nullptr) return plan(task.job, task.model, task.options);
        SolvedWithOther solved = solve_with(*solver, task.job, task.model, task.options, warn);
        extras.solver = solved.record;
        return std::move(solved.outcome);
    }();
    deliver(output, task.job, task.model, task.options, outcome, std::move(extras));
    return 0;
}

}  // namespace cutbridge::cli
