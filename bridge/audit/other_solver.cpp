#include "audit/other_solver.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cerrno>
#include <cmath>
#include <cstdlib>
#include <filesystem>

#include "audit/export.hpp"
#include "audit/read_back.hpp"
#include "job/files.hpp"
#include "job/text.hpp"
#include "solver/exchange/child_process.hpp"

namespace cutbridge {
namespace {

struct OtherSolverParameters {
    /// Shares of the time limit: by these our own search, and then the export, are to end.
    double own_search = 0.4;
    double exporting = 0.55;
    /// Kept for reading the answer and writing the run, beside twice what writing the export took.
    double reserve = 0.04;
    /// Shares of the time that is then left: the solver's own limit, and when it is interrupted.
    double own_limit = 0.85;
    double interruption = 0.95;
    /// A solver cannot count our work. It gets this long where a work limit has lifted the time limit.
    double seconds_without_limit = 10;
    double seconds_for_version = 5;
    /// Less is not worth starting a solver, or a second search, for.
    double least_seconds = 0.05;
};
constexpr OtherSolverParameters sharing;

class ScratchFolder {
public:
    ScratchFolder() {
        std::error_code error;
        path_ = (std::filesystem::temp_directory_path(error) / "cutbridge-XXXXXX").string();
        if (!error && mkdtemp(path_.data()) == nullptr) error = {errno, std::generic_category()};
        if (error) throw Error{Fault::check_failed, "cannot make a temporary folder: " + error.message()};
    }
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;
    ~ScratchFolder() {
        std::error_code ignored;
        std::filesystem::remove_all(path_, ignored);
    }

    const std::string& path() const { return path_; }

private:
    std::string path_;
};

Options with_share_of_time(Options options, double share) {
    const double spent = seconds_since(options.start);
    options.time_limit = spent + share * std::max(0.0, options.time_limit - spent);
    return options;
}

std::string last_line_of(std::string_view log) {
    log = trimmed(log);
    return std::string{clipped(log.substr(log.rfind('\n') + 1), 200)};
}

/// What was paid for a tie-break does not count against our plan.
bool is_better_than(const Plan& theirs, const Plan& ours) {
    const double gain = (ours.maximize ? -1 : 1) * (ours.objective - theirs.objective) - ours.slack_paid;
    return gain > 1e-9 * std::max(1.0, std::abs(ours.objective));
}

class OtherSolverRun {
public:
    OtherSolverRun(const SolverProgram& solver, const Job& job, const Model& model, const Options& options,
                   const Warn& warn)
        : solver_{solver}, job_{job}, model_{model}, options_{options}, warn_{warn}, record_{solver.name} {}

    SolvedWithOther run() {
        const std::optional<std::string> program = program_on_path(solver_.name);
        if (!program) give_up("missing", "is not on the PATH");
        own_ =
            own_search(job_, model_, program ? with_share_of_time(options_, sharing.own_search) : options_);
        if (program && !(own_.failure && own_.failure->fault() == Fault::no_plan)) {
            try {
                consult(*program);
            } catch (const Error& error) {
                give_up("failed", fmt::format("gave no plan: {}", error.what()));
            }
            if (record_.result != "better") search_again();
        }
        if (own_.failure) throw Error{*own_.failure};
        Outcome& outcome = own_.outcome;
        outcome.log += log_;
        outcome.cut_short = outcome.cut_short || was_cut_short_;
        if (!note_.empty()) outcome.plan.notes.push_back(note_);
        if (!outcome.alternatives.empty()) outcome.alternatives.front() = outcome.plan;
        return {std::move(outcome), record_};
    }

private:
    bool is_stopped() const { return options_.stop != nullptr && *options_.stop; }
    double seconds_left() const { return options_.time_limit - seconds_since(options_.start); }

    void give_up(const std::string& result, const std::string& cause) {
        record_.result = result;
        const std::string message = fmt::format("{} {}", solver_.name, cause);
        warn_(message);
        log_ += message + '\n';
        note_ = fmt::format("{} gave no plan, so this one is cutbridge's own.", solver_.name);
    }

    void consult(const std::string& program) {
        if (is_stopped()) return give_up("stopped", "was not run, since the search was interrupted");
        const ScratchFolder scratch;
        const std::string folder = scratch.path() + "/model";
        const ExportedModel exported = model_to_export(
            job_, model_,
            with_share_of_time(options_, (sharing.exporting - sharing.own_search) / (1 - sharing.own_search)),
            own_);
        const Clock::time_point writing = Clock::now();
        write_export_folder(folder, job_, model_, options_, exported);
        const double reserve = 2 * seconds_since(writing) + options_.seconds_after;
        const auto seconds_for_solver = [&] {
            return options_.time_limit >= no_time_limit
                       ? sharing.seconds_without_limit
                       : seconds_left() - sharing.reserve * options_.time_limit - reserve;
        };
        if (seconds_for_solver() < sharing.least_seconds)
            return give_up("stopped", "was not run, since no time was left for it");
        const ChildLimits briefly{
            moment_after(Clock::now(), std::min(sharing.seconds_for_version, seconds_for_solver() / 4)),
            {},
            options_.stop};
        record_.version =
            version_in(run_child(program, {solver_.name, solver_.version_flag}, folder, briefly).log);

        const Clock::time_point start = Clock::now();
        const double seconds = std::max(seconds_for_solver(), sharing.least_seconds);
        record_.command = solver_.command(sharing.own_limit * seconds, !exported.start.empty());
        const std::chrono::duration<double> grace{std::min(2.0, (1 - sharing.interruption) * seconds)};
        const ChildResult child =
            run_child(program, record_.command, folder,
                      {moment_after(start, seconds - grace.count()), grace, options_.stop});
        record_.seconds = seconds_since(start);
        log_ = fmt::format("\nOver {} patterns: {}\n{}\n", exported.pool.size(),
                           fmt::join(record_.command, " "), child.log);
        take_answer(folder, child);
    }

    void take_answer(const std::string& folder, const ChildResult& child) {
        const std::string answer = fmt::format("{}/{}", folder, solver_answer_file);
        std::error_code missing;
        if (std::filesystem::file_size(answer, missing) == 0 || missing) {
            was_cut_short_ = child.was_interrupted;
            if (child.was_interrupted)
                return give_up("stopped",
                               is_stopped() ? "was interrupted" : "overran the time limit, and was stopped");
            return give_up("failed", fmt::format("ended with {}. Its last line was: {}",
                                                 child.fault.empty() ? "no solution file" : child.fault,
                                                 last_line_of(child.log)));
        }
        const ForeignSolution solution = parse_solution(read_file(answer), "its answer");
        was_cut_short_ = !solution.called_optimal;
        Outcome theirs = read_back(StoredRun{folder}, solution, model_.trusted, warn_).outcome;
        Outcome& ours = own_.outcome;
        if (!own_.failure && !is_better_than(theirs.plan, ours.plan)) {
            record_.result = "no better";
            note_ = fmt::format("{} found no better plan.",
                                solution.solver.empty() ? solver_.name : solution.solver);
            return;
        }
        record_.result = "better";
        own_.failure.reset();
        theirs.plan.relaxation = ours.plan.relaxation;
        theirs.plan.prices = ours.plan.prices;
        ours.plan = std::move(theirs.plan);
        ours.pool = std::move(theirs.pool);
        ours.translation = std::move(theirs.translation);
        ours.complete = false;
    }

    void search_again() {
        if (is_stopped() || seconds_left() < sharing.least_seconds + sharing.reserve * options_.time_limit)
            return;
        if (!own_.failure && (!own_.outcome.cut_short || is_optimal(own_.outcome.plan))) return;
        Options options = options_;
        if (!own_.failure) options.start_plan = own_.outcome.plan.patterns;
        OwnSearch again = own_search(job_, model_, options);
        const Plan& found = again.outcome.plan;
        if (!own_.failure &&
            (again.failure || !(is_better_than(found, own_.outcome.plan) || is_optimal(found))))
            return;
        again.outcome.log.insert(0, own_.outcome.log);
        own_ = std::move(again);
    }

    const SolverProgram& solver_;
    const Job& job_;
    const Model& model_;
    const Options& options_;
    const Warn& warn_;
    SolverRecord record_;
    OwnSearch own_;
    std::string log_;
    std::string note_;
    bool was_cut_short_ = false;
};

}  // namespace

SolvedWithOther solve_with(const SolverProgram& solver, const Job& job, const Model& model,
                           const Options& options, const Warn& warn) {
    return OtherSolverRun{solver, job, model, options, warn}.run();
}

}  // namespace cutbridge
