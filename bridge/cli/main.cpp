// Picks the command, and turns its errors into messages and exit statuses.
#include <fmt/format.h>
#include <malloc.h>
#include <pthread.h>

#include <csignal>
#include <new>
#include <string_view>

#include "audit/manifest.hpp"
#include "cli/arguments.hpp"
#include "job/error.hpp"
#include "job/text.hpp"
#include "solver/model.hpp"

namespace cutbridge::cli {
namespace {

struct Command {
    std::string_view name;
    int (*run)(const Words&);
    std::string_view purpose;
    std::string_view example;
};

constexpr Command commands[] = {
    {"solve", solve, "plan a job or a cut list, and print the cutting order", "solve kitchen.toml --out run"},
    {"sweep", sweep, "solve for each value of a parameter", "sweep kitchen.toml --set complex_cost=0:10:2"},
    {"export", export_models, "write the model for another solver", "export kitchen.toml --out models"},
    {"report", report, "print a stored plan, or another solver's solution",
     "report models --solution cbc.sol"},
    {"verify", verify, "check a run folder", "verify run"},
    {"diff", diff, "tell what changed between two runs", "diff monday tuesday"},
    {"patterns", patterns, "list a job's cutting patterns", "patterns bars.toml"},
    {"tradeoff", tradeoff, "weigh waste against simple patterns", "tradeoff panels.toml --out curve"},
    {"model", model, "print the MathProg model, or a worked one", "model > my.mod"},
    {"new", new_job, "write a job file, from questions or a cut list", "new shelves.toml"},
    {"serve", serve, "run the order desk on the web", "serve --data shop --demo"},
};

std::string overview() {
    std::string text =
        "cutbridge plans how to cut bars and sheets.\n\nUsage: cutbridge COMMAND [arguments]\n\n";
    for (const Command& command : commands) {
        text +=
            fmt::format("  {:10}{}\n{:14}cutbridge {}\n", command.name, command.purpose, "", command.example);
    }
    return text +
           "\n`cutbridge COMMAND --help` lists a command's options; `cutbridge --version` gives the "
           "version.\n"
           "Exit status: 0 done, 1 a check failed, 2 bad input or usage, 3 no plan exists, 4 none found in "
           "time.";
}

int dispatch(const Words& words) {
    if (words.empty()) {
        warn(overview());
        return static_cast<int>(Fault::bad_input);
    }
    const std::string& name = words.front();
    if (name == "help" && words.size() > 1) return dispatch({words[1], "--help"});
    if (name == "--help" || name == "-h" || name == "help") {
        print(overview() + '\n');
        return 0;
    }
    if (name == "--version") {
        print(fmt::format("cutbridge {} (GLPK {})\n", cutbridge_version(), glpk_version()));
        return 0;
    }
    std::vector<std::string_view> names;
    for (const Command& command : commands) {
        if (command.name == name) return command.run({words.begin() + 1, words.end()});
        names.push_back(command.name);
    }
    throw Error{Fault::bad_input,
                fmt::format("there is no command {}: {}", in_quotes(name), suggestion(name, names))};
}

/// A thread's stack follows `ulimit -s`, but is only 2 MiB where that is unlimited. The limits on a job's
/// size keep every recursion within the usual 8 MiB.
void give_threads_the_usual_stack() {
    constexpr std::size_t usual = 8 << 20;
    pthread_attr_t attributes;
    if (pthread_getattr_default_np(&attributes) != 0) return;
    std::size_t size = 0;
    pthread_attr_getstacksize(&attributes, &size);
    if (size < usual && pthread_attr_setstacksize(&attributes, usual) == 0)
        pthread_setattr_default_np(&attributes);
    pthread_attr_destroy(&attributes);
}

}  // namespace
}  // namespace cutbridge::cli

int main(int argc, char** argv) {
    using namespace cutbridge;
#ifdef __GLIBC__
    // A search frees and takes back megabytes many times a second; each trip to the kernel costs more.
    mallopt(M_TOP_PAD, 16 << 20);
    mallopt(M_MMAP_THRESHOLD, 32 << 20);
    mallopt(M_TRIM_THRESHOLD, 128 << 20);
#endif
    cli::give_threads_the_usual_stack();
    // A closed pipe or a file size limit then fails the write, and we get to clean up.
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
    try {
        return cli::dispatch({argv + 1, argv + argc});
    } catch (const Error& error) {
        cli::warn(std::string{"cutbridge: "} + error.what());
        return static_cast<int>(error.fault());
    } catch (const std::bad_alloc&) {
        cli::warn("cutbridge: out of memory");
    } catch (const std::exception& error) {
        cli::warn(std::string{"cutbridge: internal error: "} + error.what());
    }
    return static_cast<int>(Fault::check_failed);
}
