#include "cli/job_flags.hpp"
#include "cli/task_flags.hpp"
#include "job/error.hpp"
#include "planner/all_patterns.hpp"
#include "planner/shortage.hpp"
#include "report/pattern_table.hpp"

namespace cutbridge::cli {

int patterns(const Words& words) {
    po::options_description flags{"Options"};
    auto add = flags.add_options();
    add("json", "print the patterns, with their pieces' positions, as JSON");
    add("most", po::value<int>()->default_value(20'000)->value_name("N"),
        "more patterns than this are too many");
    add_waste_limit_flags(flags);
    flags.add(job_flags());
    const auto given = parse(
        words,
        {"patterns JOB [options]",
         "Lists every pattern that has no room for another wanted piece.",
         {"cutbridge patterns bars.toml", "cutbridge patterns panels.toml --family guillotine --beta1 5%"},
         {"job"}},
        flags);
    if (!given) return 0;

    const int most = (*given)["most"].as<int>();
    if (most < 1 || most > 200'000) throw Error{Fault::bad_input, "--most must be from 1 to 200000"};
    EnumerationLimits limits{static_cast<std::size_t>(most), 2000 * work_per_ms};
    apply_waste_limits(limits, *given);
    const Job job = load_job((*given)["job"].as<std::string>(), *given);
    require_parts_to_fit(job);
    const auto found = all_patterns(job, limits);
    if (given->contains("json")) {
        print(to_json(Value::object(
            {{"too_many", !found}, {"patterns", found ? pattern_document(job, *found) : Value::array()}})));
    } else {
        print(
            found
                ? pattern_table(job, *found)
                : "There are too many patterns to list. `cutbridge solve` generates those that it needs.\n");
    }
    return 0;
}

}  // namespace cutbridge::cli
