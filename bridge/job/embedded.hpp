// Files that the build puts inside the program: models, examples, and the assets of reports and pages.
#pragma once

#include <string_view>
#include <vector>

namespace cutbridge {

/// `path` is relative to the project's root, such as "models/cutting.mod". Empty if there is no such file.
std::string_view embedded(std::string_view path);

/// The paths that start with `folder`, in order.
std::vector<std::string_view> embedded_in(std::string_view folder);

}  // namespace cutbridge
