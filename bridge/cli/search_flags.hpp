// The flags that limit a search: --time-limit, --work-limit, --threads and --seed.
#pragma once

#include "cli/arguments.hpp"
#include "planner/options.hpp"

namespace cutbridge::cli {

po::options_description search_flags(double default_seconds = 10,
                                     const std::string& scope = "the whole command");

/// The time limit counts from the start of the process, and Ctrl-C or SIGTERM sets the stop flag.
Options search_options(const po::variables_map& given);

}  // namespace cutbridge::cli
