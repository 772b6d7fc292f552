// A list of a job's patterns, as Hogge tabulates them and as JSON.
#pragma once

#include <string>
#include <vector>

#include "job/job.hpp"
#include "job/value.hpp"

namespace cutbridge {

/// For each stock, a row for each pattern with its pieces of each part and its waste.
std::string pattern_table(const Job& job, const std::vector<Pattern>& patterns);

Value pattern_document(const Job& job, const std::vector<Pattern>& patterns);

}  // namespace cutbridge
