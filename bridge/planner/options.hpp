// What the caller may ask of the planner.
#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "generators/generator.hpp"
#include "plan/plan.hpp"

namespace cutbridge {

using Clock = std::chrono::steady_clock;

inline double seconds_since(Clock::time_point start) {
    return std::chrono::duration<double>{Clock::now() - start}.count();
}

/// A preset of the portfolio.
enum class Method { automatic, enumerate, columns, round_down };

/// Al-assaf's criteria for choosing among plans of the same objective.
enum class Preference { patterns, cuts, setups, reusable, demand };

struct Progress {
    std::optional<double> objective;
    std::optional<double> bound;
    double seconds = 0;
};

struct Options {
    Method method = Method::automatic;
    /// Seconds from `start` until the plan is ready; the planner leaves the caller time to write it.
    double time_limit = 10;
    Clock::time_point start = Clock::now();
    /// More time to leave, for documents beyond the run folder's own.
    double seconds_after = 0;
    /// Ends the search at the same point on every run and machine.
    std::optional<Work> work_limit;
    /// Also ends the search for the objective once more of it is unlikely to pay, which is judged by counted
    /// work.
    bool stops_early = false;
    /// 0 for as many as there are cores. The plan does not depend on it.
    int threads = 0;
    std::uint64_t seed = 1;

    std::vector<Preference> prefer;
    /// The share of the objective that may be paid for a better tie-break.
    double slack = 0;
    int alternatives = 0;

    EnumerationLimits enumeration;
    /// Verified patterns to add to the pool.
    std::vector<Pattern> patterns;
    /// A plan of verified patterns to begin from. If the model accepts it, no worse one is returned; if not,
    /// its patterns still join the pool.
    std::optional<Cutting> start_plan;
    /// Makes more generators for each blank. Layouts of theirs that are not sound are passed over.
    std::function<Generators(const Blank&)> more_generators;

    /// Set it from any thread, or a signal handler, to get the best plan so far.
    const std::atomic<bool>* stop = nullptr;
    /// Called when the plan or the bound improves, by one thread at a time.
    std::function<void(const Progress&)> progress;
    /// Hears why the model refuses `start_plan`.
    std::function<void(const std::string&)> warn;
};

}  // namespace cutbridge
