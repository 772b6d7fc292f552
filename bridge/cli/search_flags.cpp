#include "cli/search_flags.hpp"

#include <fmt/format.h>

#include <csignal>

#include "audit/manifest.hpp"
#include "job/error.hpp"

namespace cutbridge::cli {
namespace {

const Clock::time_point process_start = Clock::now();
std::atomic<bool> interrupted = false;

/// A second signal ends the program at once.
void stop_on(int signal) {
    struct sigaction action {};
    action.sa_handler = [](int) { interrupted = true; };
    action.sa_flags = SA_RESETHAND | SA_RESTART;
    sigaction(signal, &action, nullptr);
}

template <class Number>
Number flag_within(const po::variables_map& given, const char* name, Number least, Number most) {
    const auto number = given[name].as<Number>();
    if (number >= least && number <= most) return number;
    throw Error{Fault::bad_input,
                fmt::format("--{} must be from {} to {}, not {}", name, least, most, number)};
}

}  // namespace

po::options_description search_flags(double default_seconds, const std::string& scope) {
    po::options_description flags{"Limits on the search"};
    auto add = flags.add_options();
    add("time-limit", po::value<double>()->default_value(default_seconds)->value_name("S"),
        ("seconds for " + scope + "; it ends sooner with a proof").c_str());
    add("work-limit", po::value<double>()->value_name("W"),
        "ends at the same point on every run and machine; 1 is about a second's work. It lifts the default "
        "time limit");
    add("threads", po::value<int>()->value_name("N"), "default: one for each core; the plan is the same");
    add("seed", po::value<std::int64_t>()->default_value(1)->value_name("N"),
        "for the search's random choices");
    return flags;
}

Options search_options(const po::variables_map& given) {
    constexpr double most_seconds = no_time_limit;
    Options options{.time_limit = flag_within(given, "time-limit", 0.001, most_seconds),
                    .start = process_start};
    if (given.contains("work-limit")) {
        options.work_limit =
            static_cast<Work>(flag_within(given, "work-limit", 0.001, most_seconds) * 1000 * work_per_ms);
        if (given["time-limit"].defaulted()) options.time_limit = most_seconds;
    }
    if (given.contains("threads")) options.threads = flag_within(given, "threads", 1, 1024);
    options.seed = flag_within<std::int64_t>(given, "seed", 0, std::int64_t{1} << 53);
    options.stop = &interrupted;
    stop_on(SIGINT);
    stop_on(SIGTERM);
    return options;
}

}  // namespace cutbridge::cli
