// Another program, run to its end or to a deadline.
#pragma once

#include <atomic>
#include <chrono>
#include <optional>
#include <string>
#include <vector>

namespace cutbridge {

struct ChildLimits {
    /// Then, or once `stop` is set, the program gets SIGINT.
    std::chrono::steady_clock::time_point interrupt_at;
    /// So long after that, it is killed with all that it started.
    std::chrono::duration<double> grace{1};
    const std::atomic<bool>* stop = nullptr;
};

struct ChildResult {
    /// The end of what it printed.
    std::string log;
    /// Such as "exit status 3"; empty if it ended well.
    std::string fault;
    bool was_interrupted = false;
};

/// The program of that name on the PATH, as an absolute path.
std::optional<std::string> program_on_path(const std::string& name);

/// Runs `program` in `folder`, where it leaves a file child.log, with no shell and no input. `command` begins
/// with the program's name.
ChildResult run_child(const std::string& program, std::vector<std::string> command, const std::string& folder,
                      const ChildLimits& limits);

}  // namespace cutbridge
