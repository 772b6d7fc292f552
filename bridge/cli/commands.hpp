// The commands. Each takes the words after its name, returns the exit status, and may throw Error.
#pragma once

#include <string>
#include <vector>

namespace cutbridge::cli {

using Words = std::vector<std::string>;

int solve(const Words& words);
int sweep(const Words& words);
int export_models(const Words& words);
int report(const Words& words);
int verify(const Words& words);
int diff(const Words& words);
int patterns(const Words& words);
int tradeoff(const Words& words);
int model(const Words& words);
int new_job(const Words& words);
int serve(const Words& words);

}  // namespace cutbridge::cli
