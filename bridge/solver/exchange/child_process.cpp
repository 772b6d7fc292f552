#include "solver/exchange/child_process.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <system_error>
#include <thread>

#include "job/text.hpp"

namespace cutbridge {
namespace {

constexpr std::streamoff most_child_log = 64 << 10;
constexpr int could_not_start = 127;

/// Only calls that are safe between fork and exec.
[[noreturn]] void become(const char* program, char* const* arguments, const char* folder) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    setpgid(0, 0);
    for (const int number : {SIGINT, SIGPIPE, SIGXFSZ}) std::signal(number, SIG_DFL);
    const int input = open("/dev/null", O_RDONLY);
    const int log = chdir(folder) == 0 ? open("child.log", O_WRONLY | O_CREAT | O_TRUNC, 0600) : -1;
    if (dup2(input, STDIN_FILENO) >= 0 && dup2(log, STDOUT_FILENO) >= 0 && dup2(log, STDERR_FILENO) >= 0)
        execv(program, arguments);
    _exit(could_not_start);
}

/// Leaves the child to be collected, so that its number still names its process group.
bool has_ended(pid_t child) {
    siginfo_t info{};
    return waitid(P_PID, static_cast<id_t>(child), &info, WEXITED | WNOHANG | WNOWAIT) != 0 ||
           info.si_pid != 0;
}

std::string end_of_log(const std::string& path) {
    std::ifstream file{path, std::ios::binary | std::ios::ate};
    const std::streamoff size = std::clamp<std::streamoff>(file.tellg(), 0, most_child_log);
    std::string text(static_cast<std::size_t>(size), ' ');
    file.seekg(-size, std::ios::end).read(text.data(), size);
    return text;
}

}  // namespace

std::optional<std::string> program_on_path(const std::string& name) {
    const char* path = std::getenv("PATH");
    for (const std::string& folder : split_at(path != nullptr ? path : "/usr/bin:/bin", ':')) {
        std::error_code ignored;
        const std::filesystem::path file =
            std::filesystem::absolute(std::filesystem::path{folder} / name, ignored);
        if (std::filesystem::is_regular_file(file, ignored) && access(file.c_str(), X_OK) == 0)
            return file.string();
    }
    return std::nullopt;
}

ChildResult run_child(const std::string& program, std::vector<std::string> command, const std::string& folder,
                      const ChildLimits& limits) {
    std::vector<char*> arguments(command.size() + 1);
    std::ranges::transform(command, arguments.begin(), [](std::string& word) { return word.data(); });
    const pid_t child = fork();
    if (child == 0) become(program.c_str(), arguments.data(), folder.c_str());
    if (child < 0) return {.fault = "no process to run in: " + std::generic_category().message(errno)};
    setpgid(child, child);

    ChildResult result;
    auto interrupted_at = limits.interrupt_at;
    while (!has_ended(child)) {
        const auto now = std::chrono::steady_clock::now();
        if (result.was_interrupted && now - interrupted_at >= limits.grace) break;
        if (!result.was_interrupted &&
            (now >= limits.interrupt_at || (limits.stop != nullptr && *limits.stop))) {
            result.was_interrupted = true;
            interrupted_at = now;
            kill(-child, SIGINT);
        }
        std::this_thread::sleep_for(std::chrono::milliseconds{2});
    }
    kill(-child, SIGKILL);
    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
    }
    if (WIFSIGNALED(status)) result.fault = fmt::format("signal {}", WTERMSIG(status));
    if (WIFEXITED(status) && WEXITSTATUS(status) != 0)
        result.fault = fmt::format("exit status {}", WEXITSTATUS(status));
    result.log = end_of_log(folder + "/child.log");
    return result;
}

}  // namespace cutbridge
