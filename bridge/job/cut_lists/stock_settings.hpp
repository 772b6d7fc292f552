// Stock that is given beside a job or a list: by `--stock`, and in stock files.
#pragma once

#include "job/cut_lists/cut_list.hpp"

namespace cutbridge {

/// The length, and perhaps the width and the thickness, that the text of one `--stock` starts with.
std::vector<std::string> stock_sides(std::string_view text);

/// These give entries for a job document's `stock`, and throw Error (bad input).
Value stock_from_flag(const std::string& text, const Place& place);

/// An entry for a job's `periods`, from text such as "week1,end=2027-01-08,capacity=40".
Value period_from_flag(const std::string& text, const Place& place);
std::vector<Value> stock_from_file(const InputFile& file, Unit unit, const JobSettings& settings,
                                   std::vector<std::string>& notes);

}  // namespace cutbridge
