// The files that PackingSolver keeps beside an instance's items.
#pragma once

#include "job/cut_lists/cut_list.hpp"

namespace cutbridge {

/// Gives the document of the items its stock and its saw, and tells of all that has no equivalent here.
/// Throws Error (bad input).
void add_instance_files(Value& document, Unit unit, const InstanceFiles& files,
                        std::vector<std::string>& notes);

}  // namespace cutbridge
