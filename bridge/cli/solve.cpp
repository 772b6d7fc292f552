#include "audit/other_solver.hpp"
#include "cli/job_flags.hpp"
#include "cli/output.hpp"
#include "cli/progress_line.hpp"
#include "cli/search_flags.hpp"
#include "cli/task_flags.hpp"
#include "job/error.hpp"

namespace cutbridge::cli {
namespace {

Outcome plan_or_suggest_partial(const Task& task) {
    try {
        return plan(task.job, task.model, task.options);
    } catch (const Error& error) {
        const bool could_help = !task.job.partial && task.job.periods.empty() && !is_edited(task.model);
        if (error.fault() != Fault::no_plan || !could_help) throw;
        throw Error{Fault::no_plan, std::string{error.what()} +
                                        "\n--partial plans the most that can be made, and lists the rest."};
    }
}

}  // namespace

int solve(const Words& words) {
    const Usage usage{
        "solve JOB [options]",
        "Plans a job and prints the cutting order. JOB is a job file, a cut list, - for standard input,\n"
        "or a run folder to solve again. Nothing is saved without --out. With no limit given, the search\n"
        "also ends once more of it is unlikely to pay.",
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
    if (solver != nullptr) task.options.stops_early = false;
    RunExtras extras{task.inputs};
    task.options.seconds_after = seconds_to_render(output, task.job);
    const Outcome outcome = [&] {
        const ProgressLine progress{task.options};
        const bool chooses = chooses_quantities(task.job, is_edited(task.model));
        if (solver != nullptr && chooses)
            warn(*solver_name + " is not run, since the quantities of this job are still to be chosen");
        if (solver == nullptr || chooses) return plan_or_suggest_partial(task);
        SolvedWithOther solved = solve_with(*solver, task.job, task.model, task.options, warn);
        extras.solver = solved.record;
        return std::move(solved.outcome);
    }();
    deliver(output, task.job, task.model, task.options, outcome, std::move(extras));
    return 0;
}

}  // namespace cutbridge::cli
