// Quick pricing where quantities are low and a sheet holds few pieces. Prices change little from one call to
// the next, so the layouts of earlier calls are nearly right: they are valued again, and the best are
// improved by ruin and recreate.
#pragma once

#include <memory>

#include "generators/generator.hpp"

namespace cutbridge {

/// `inner` answers all other calls, and gives all bounds but that by area. It is returned as it is for a
/// blank that is not a plain sheet, cut in strips or freely.
std::unique_ptr<Generator> with_recall(const Blank& blank, std::unique_ptr<Generator> inner);

}  // namespace cutbridge
