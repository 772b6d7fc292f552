#include <fmt/format.h>

#include "audit/read_back.hpp"
#include "cli/output.hpp"
#include "cli/task_flags.hpp"
#include "job/error.hpp"
#include "job/files.hpp"
#include "job/text.hpp"

namespace cutbridge::cli {
namespace {

const Plan& plan_chosen(const RecordedRun& run, const std::string& folder, std::optional<int> alternative) {
    if (!run.plan)
        throw Error{Fault::bad_input, folder + " holds an exported model and no plan. Add --solution FILE."};
    if (!alternative) return *run.plan;
    if (*alternative >= 1 && *alternative <= std::ssize(run.alternatives))
        return run.alternatives[*alternative - 1];
    throw Error{Fault::bad_input, fmt::format("--alternative {}: {} holds {}", *alternative, folder,
                                              count_of(run.alternatives.size(), "alternative"))};
}

int period_chosen(const Job& job, const std::string& id) {
    std::vector<std::string_view> ids;
    for (const Period& period : job.periods) {
        if (period.id == id) return static_cast<int>(ids.size());
        ids.emplace_back(period.id);
    }
    throw Error{Fault::bad_input,
                fmt::format("--period {}: the job has no {}", in_quotes(id),
                            ids.empty() ? "periods" : "such period; " + suggestion(id, ids))};
}

}  // namespace

int report(const Words& words) {
    const Usage usage{
        "report DIR [options]",
        "Prints the cutting order for a run folder's plan, or for another solver's solution of its model.\n"
        "DIR is never changed.",
        {"cutbridge report run --format pdf > order.pdf", "cutbridge report run --alternative 2",
         "cutbridge report models --solution cbc.sol --out solved"},
        {"folder"}};
    po::options_description own{"The plan"};
    own.add_options()(
        "solution", po::value<std::string>()->value_name("FILE"),
        "from glpsol, CBC, lp_solve, HiGHS, SCIP, CPLEX, Gurobi, Xpress or LINDO; - for standard input");
    own.add_options()("alternative", po::value<int>()->value_name("K"),
                      "one of the plans of solve --alternatives");
    own.add_options()("period", po::value<std::string>()->value_name("ID"),
                      "only this period's section or labels");
    own.add_options()("trust", "let the folder's model read and write files");
    po::options_description flags;
    flags.add(own).add(output_flags());
    const auto given = parse(words, usage, flags);
    if (!given) return 0;
    const auto& folder = (*given)["folder"].as<std::string>();
    const auto solution = value_given<std::string>(*given, "solution");
    const auto alternative = value_given<int>(*given, "alternative");
    const bool trusted = given->count("trust") > 0;
    if (solution && alternative) throw Error{Fault::bad_input, "give --solution or --alternative, not both"};
    Output output = output_given(*given);
    const auto period = value_given<std::string>(*given, "period");
    if (period && (solution || output.folder || output.json))
        throw Error{Fault::bad_input,
                    "--period prints part of a stored order, and takes no --solution, --out or --json"};
    check_out_flag(*given, folder);

    const Clock::time_point start = Clock::now();
    const StoredRun stored{folder};
    RunExtras extras{
        .inputs = {{"run", stored.path_of("manifest.json"), sha256(stored.read("manifest.json"))}},
        .command = "report"};
    ReadBack back;
    if (solution) {
        const std::string bytes = read_file(*solution);
        extras.inputs.push_back({"solution", *solution, sha256(bytes)});
        back = read_back(stored, parse_solution(bytes, *solution == "-" ? "standard input" : *solution),
                         trusted, warn);
    } else {
        const RecordedRun run = read_run_folder(folder);
        const Plan& chosen = plan_chosen(run, folder, alternative);
        if (period) output.period = period_chosen(run.job, *period);
        if (!output.folder) {
            print_plan(output, run.job, chosen, alternative ? std::span<const Plan>{} : run.alternatives);
            return 0;
        }
        back = restated(run.job, stored.model(trusted), chosen);
    }
    Options options = stored.manifest().options;
    options.start = start;
    deliver(output, back.job, back.model, options, back.outcome, extras);
    return 0;
}

}  // namespace cutbridge::cli
