#include <fmt/core.h>

#include "cli/job_flags.hpp"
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
    add("beta1", po::value<double>()->default_value(1)->value_name("SHARE"),
        "guillotine: the most waste in a build, as a share of the sheet");
    add("beta2", po::value<double>()->default_value(1)->value_name("SHARE"),
        "the same, as a share of the build");
    flags.add(job_flags());
    const auto given = parse(words,
                             {"patterns JOB [options]",
                              "Lists every pattern that has no room for another wanted piece.",
                              {"cutbridge patterns docs/examples/drawer-strips.toml"},
                              {"job"}},
                             flags);
    if (!given) return 0;

    const auto share = [&](const char* name) {
        const double value = (*given)[name].as<double>();
        if (!(value >= 0 && value <= 1))
            throw Error{Fault::bad_input, fmt::format("--{} must be from 0 to 1", name)};
        return value;
    };
    const int most = (*given)["most"].as<int>();
    if (most < 1 || most > 200'000) throw Error{Fault::bad_input, "--most must be from 1 to 200000"};
    const Job job = load_job((*given)["job"].as<std::string>(), *given);
    require_parts_to_fit(job);
    const auto found = all_patterns(
        job, {static_cast<std::size_t>(most), 2000 * work_per_ms, share("beta1"), share("beta2")});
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
