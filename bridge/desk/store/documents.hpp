// Small tools for the documents that rows, requests and pages are made of.
#pragma once

#include <string>
#include <vector>

#include "job/value.hpp"

namespace cutbridge::desk {

bool is_null(const Value& value);

/// `base` with the members of `changes` set.
Value overlaid(Value base, const Value& changes);

/// Those of `keys` that the row has. A job leaves out what the database holds as null or as empty text.
Value filled_members(const Value& row, const std::vector<std::string_view>& keys);

/// For the log, such as "cost from 40 to 42, parts"; empty if no member of `after` differs.
std::string changes_between(const Value& before, const Value& after);

std::string joined(const std::vector<std::string>& words, std::string_view between = ", ");

}  // namespace cutbridge::desk
