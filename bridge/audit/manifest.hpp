// manifest.json: what was run, how, and the hash of everything that went in and came out.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "planner/core/journal.hpp"
#include "planner/options.hpp"

namespace cutbridge {

/// In lower-case hexadecimal.
std::string sha256(std::string_view bytes);

std::string_view cutbridge_version();

/// The longest time limit, which is as good as none.
constexpr double no_time_limit = 1e7;

inline Clock::time_point moment_after(Clock::time_point start, double seconds) {
    return start + std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>{seconds});
}

enum class Formulation { patterns, arc_flow };

struct RunInput {
    /// "job", "model", "rules", "data", "table", "patterns", "start", "solution" or "run".
    std::string role;
    /// As the user gave it.
    std::string path;
    std::string sha256;
};

/// What became of `--solver`.
struct SolverRecord {
    std::string name;
    /// These two are empty if it was not run.
    std::string version;
    std::vector<std::string> command;
    /// "better", "no better", "missing", "failed" or "stopped".
    std::string result;
    double seconds = 0;
};

struct Manifest {
    /// "solve", "export" or "report".
    std::string command;
    std::string program_version;
    std::string glpk_version;
    /// Only its plain settings are kept: no patterns, callbacks or start.
    Options options;
    Formulation formulation = Formulation::patterns;
    /// Whether the optimum of the folder's model is that of the job.
    bool complete = false;
    bool cut_short = false;
    /// Proven for every plan of the job and the model.
    std::optional<double> bound;

    /// In UTC, as 2026-01-31T12:00:00Z.
    std::string started;
    Timings timings;
    double writing_seconds = 0;
    double total_seconds = 0;

    std::vector<RunInput> inputs;
    /// These two are written and not read back. The settings are as `--set` takes them.
    std::vector<std::string> settings;
    std::optional<SolverRecord> solver;
    /// The SHA-256 of each file but the manifest, by its path inside the folder.
    std::map<std::string, std::string> files;
    /// Of each member of PATTERNS.
    std::vector<Origin> origins;
};

/// Sealed: its last member is the hash of the text in which that member is 64 zeros.
std::string manifest_text(const Manifest& manifest);

/// Whether not a byte has changed since `manifest_text` made it.
bool is_sealed(std::string_view text);

/// Does not look at the seal. Throws Error (bad input), also for a path that would leave the folder.
Manifest manifest_from(std::string_view text, const std::string& file);

}  // namespace cutbridge
