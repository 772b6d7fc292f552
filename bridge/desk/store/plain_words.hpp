// The readers and the planner word their messages for the command line. The desk has fields instead of flags.
#pragma once

#include <string>

namespace cutbridge::desk {

/// Names the desk's field for each flag, and leaves out advice on a flag for which the desk has none. Text in
/// quotes is a user's, and stays.
std::string without_flags(const std::string& message);

}  // namespace cutbridge::desk
