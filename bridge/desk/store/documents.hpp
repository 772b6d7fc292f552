// Small tools for the documents that rows, requests and pages are made of.
#pragma once

#include <string>
#include <vector>

#include "job/value.hpp"

namespace cutbridge::desk {

bool is_null(const Value& value);

/// `base` with the members of `changes` set.
Value overlaid(Value base, const Value& changes);

/// For the log, such as "cost from 40 to 42, parts"; empty if no member of `after` differs.
std::string changes_between(const Value& before, const Value& after);

std::string joined(const std::vector<std::string>& words, std::string_view between = ", ");

}  // namespace cutbridge::desk
