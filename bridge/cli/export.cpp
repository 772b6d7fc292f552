#include "audit/export.hpp"

#include <fmt/format.h>

#include "audit/spellings.hpp"
#include "cli/job_flags.hpp"
#include "cli/search_flags.hpp"
#include "cli/task_flags.hpp"
#include "job/text.hpp"

namespace cutbridge::cli {
namespace {

std::string export_summary(const std::string& folder, const ExportedModel& exported) {
    const std::string patterns = count_of(exported.pool.size(), "pattern");
    const std::string scope =
        exported.formulation == Formulation::arc_flow
            ? "The arc-flow model is complete: its optimum is the job's."
        : exported.complete
            ? fmt::format("The model is complete, with {}: its optimum is the job's.", patterns)
            : fmt::format("The model has only the {} at hand: others may give a better plan.", patterns);
    return fmt::format(
        "{0}\n{1}, {2}; {3}.\n\n"
        "  MathProg   {4}/model.mod, with data.dat\n  CPLEX LP   {4}/model.lp\n  free MPS   {4}/model.mps\n"
        "  fixed MPS  {4}/model-fixed.mps\n  LINDO      {4}/model.ltx\n\n{5}\n\n"
        "Solve one of them, with a limit on the time or the gap, and read the solution back:\n\n"
        "  glpsol --lp {4}/model.lp --bestp --mostf --mipgap 0.001 --tmlim 60 -w FILE\n"
        "  cutbridge report {4} --solution FILE\n",
        scope, count_of(exported.program.variables.size(), "variable"),
        count_of(exported.program.rows.size(), "row"),
        exported.bound ? fmt::format("proven bound {:.12g}", *exported.bound) : "no proven bound", folder,
        exported.start.empty()
            ? "There is no start file: cutbridge has no plan of its own for this model."
            : fmt::format("cutbridge's own plan is in {}/start*, for the solver to begin from.", folder));
}

}  // namespace

int export_models(const Words& words) {
    const Usage usage{
        "export JOB --out DIR [options]",
        "Writes the job's model for another solver, as MathProg, CPLEX LP, free and fixed MPS, and LINDO.",
        {"cutbridge export job.json --out models",
         "cutbridge export bars.toml --out flow --formulation arc-flow"},
        {"job"}};
    po::options_description own{"Output"};
    own.add_options()("out", po::value<std::string>()->required()->value_name("DIR"), "the folder to write");
    own.add_options()("formulation", po::value<std::string>()->value_name("NAME"),
                      "patterns (the default), or for bars arc-flow");
    po::options_description flags;
    flags.add(own).add(search_flags()).add(model_flags()).add(job_flags());
    const auto given = parse(words, usage, flags);
    if (!given) return 0;
    const auto formulation = choice_spelled<Formulation>(
        value_given<std::string>(*given, "formulation").value_or("patterns"), "--formulation");
    const Task task = task_given(*given);
    const ExportedModel exported = model_to_export(task.job, task.model, task.options, formulation, warn);
    const auto& folder = (*given)["out"].as<std::string>();
    write_export_folder(folder, task.job, task.model, task.options, exported, task.inputs);
    print(export_summary(folder, exported));
    return 0;
}

}  // namespace cutbridge::cli
