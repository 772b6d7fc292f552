// The cutbridge library: read a job, plan, verify, report.
// Nothing here prints or ends the process, and any number of threads may call it at once.
#pragma once

#include <atomic>
#include <cstdint>
#include <cutbridge/generator.hpp>
#include <functional>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace cutbridge::v1 {

/// The values are the program's exit statuses.
enum class Fault { check_failed = 1, bad_input = 2, no_plan = 3, out_of_time = 4 };

/// The message is fit for a user: the file, the place and the cause.
class Error : public std::runtime_error {
public:
    Error(Fault fault, const std::string& message) : std::runtime_error{message}, fault_{fault} {}
    Fault fault() const { return fault_; }

private:
    Fault fault_;
};

/// A job that has passed every check. It never changes, and copies share it.
class Job {
public:
    const std::string& name() const;
    /// What the user should hear about the input although it is no error.
    const std::vector<std::string>& warnings() const;
    /// The job as understood, with the defaults filled in: a run folder's job.json.
    std::string to_json() const;

private:
    friend struct Access;
    struct Data;
    Job() = default;
    std::shared_ptr<const Data> data_;
};

/// In the job's units, from the untrimmed corner. `x` runs along the stock's length.
struct Piece {
    std::string part;
    double x = 0;
    double y = 0;
    bool rotated = false;
    /// As it lies: along `x` and along `y`. On a bar the width is 0.
    double length = 0;
    double width = 0;
};

struct Pattern {
    std::string stock;
    /// How many bars or sheets are cut this way.
    std::int64_t count = 0;
    std::vector<Piece> pieces;
    /// The name of the generator that made it; may be empty.
    std::string generator;
};

/// A member of one of an edited model's variables or rows.
struct ModelValue {
    std::string name;
    /// The subscripts, as text. Pattern k of the plan is member k of PATTERNS.
    std::vector<std::string> index;
    double value = 0;
};

/// A plan that has passed the verifier, with its job. It never changes, and copies share it.
class Plan {
public:
    double objective() const;
    /// No plan is better than this. Nothing where there is no proof.
    std::optional<double> bound() const;
    bool is_optimal() const;
    /// Sentences for the user, such as what the bound leaves out.
    const std::vector<std::string>& notes() const;
    /// In the order in which they are cut.
    const std::vector<Pattern>& patterns() const;
    /// A run folder's plan.json, which also has the figures and the cuts.
    std::string to_json() const;
    /// Of an edited model, without those that are 0.
    std::vector<ModelValue> variables() const;
    /// Of an edited model's rows, in its linear relaxation.
    std::vector<ModelValue> duals() const;
    /// What the model's `display` and `printf` statements made of this plan.
    const std::string& printed() const;
    /// What the user should hear although there is a plan, such as a statement after `solve;` that failed.
    const std::vector<std::string>& warnings() const;

private:
    friend struct Access;
    struct Data;
    Plan() = default;
    std::shared_ptr<const Data> data_;
};

/// A file's bytes, and the name under which its errors are reported.
struct Source {
    std::string name;
    std::string text;
};

/// MathProg text. As it is made, it is the built-in model.
struct Model {
    /// In place of the built-in model.
    std::string replacement;
    /// Statements added to the model.
    std::string rules;
    /// Lets it write files and read tables. Otherwise it writes no file, and reads none but `tables`.
    bool trusted = false;
    /// A table is also looked for beside this path, and beside the name of each of `more_rules`.
    std::string replacement_name = "the model";
    /// Added after `rules`, in order.
    std::vector<Source> more_rules;
    /// Data sections, as `--data`.
    std::vector<Source> data;
    /// As `--set`: "price=4.2" or "price[door]=4.2".
    std::vector<std::string> settings;
    /// These stand for the files of those names in `table ... IN`.
    std::vector<Source> tables;
};

enum class Preference { patterns, cuts, setups, reusable, demand };

struct Progress {
    std::optional<double> objective;
    std::optional<double> bound;
    double seconds = 0;
};

/// Later versions add members at the end.
struct Options {
    /// Seconds from the call of `plan`. It returns sooner with a proof.
    double time_limit = 10;
    /// Ends the search at the same point on every run and machine, if time allows. 1 is about a second.
    std::optional<double> work_limit;
    /// 0 for one for each core. The plan does not depend on it.
    int threads = 0;
    std::uint64_t seed = 1;
    /// Ranked tie-breaks among equally good plans.
    std::vector<Preference> prefer;
    Model model;
    std::vector<Generator> more_generators;
    /// Set it from any thread to get the best plan so far.
    const std::atomic<bool>* stop = nullptr;
    /// Called when the plan or the bound improves, by one thread at a time.
    std::function<void(const Progress&)> progress;
    /// The JSON of a plan to begin from, and of one whose patterns join the pool: as `--start` and
    /// `--patterns`.
    std::string start;
    std::string patterns;
    /// Also returns once more search is unlikely to pay, as the program does when it is given no limit.
    bool stops_early = false;
};

enum class Format { text, html, pdf, labels, svg, dxf, csv, xlsx };

/// Such as "1.0.0".
std::string_view version();

/// Reads a .json or .toml file, or for "-" standard input. Throws Error (bad input).
Job read_job(const std::string& path);

/// Reads JSON or TOML. `name` stands for it in messages, and names a job that has no name.
Job parse_job(std::string_view text, const std::string& name = "job");

/// Throws Error: bad input for faulty options or a faulty model, no plan when that is proven, or out of time.
Plan plan(const Job& job, const Options& options = {});

/// Checks a plan from anywhere against the job and the model. Geometry cannot confirm a bound, so the
/// result has none. Throws Error: bad input if it is no plan, check failed with the first rule broken.
Plan verify(const Job& job, std::string_view plan_json, const Model& model = {});

/// The bytes of the cutting order, or of another document about the plan.
std::string report(const Plan& plan, Format format = Format::text);

/// Pattern `index` of the plan, from 0, as an SVG document that can also stand inside a page.
std::string drawing(const Plan& plan, std::size_t index);

/// Writes a run folder, whole or not at all. It replaces an untouched run folder, and nothing else.
void save(const Plan& plan, const std::string& folder);

struct Run {
    Job job;
    /// With the folder's model and tables. The model is not trusted.
    Options options;
};

/// What it takes to plan a run folder again, as it is now, edited or not.
Run read_run(const std::string& folder);

/// All that is wrong with a run folder, as sentences; none if it is intact. Its model is not trusted.
std::vector<std::string> faults_in(const std::string& folder);

/// What changed from one run folder to the other, as `cutbridge diff` tells it.
std::string differences(const std::string& before, const std::string& after);

struct SweepPoint {
    std::string value;
    /// One of these two.
    std::optional<Plan> plan;
    std::optional<Error> error;
};

struct Sweep {
    Job job;
    std::string parameter;
    std::vector<SweepPoint> points;
};

/// Plans the job for each of up to 200 values of a parameter, such as "price" or "price[door]". The limits
/// are for each value, `stop` leaves the later ones out, and the model writes no files.
Sweep sweep(const Job& job, const std::string& parameter, const std::vector<std::string>& values,
            const Options& options = {});

enum class SweepFormat { text, csv, json, svg };

/// The sweep's table, or its chart.
std::string sweep_report(const Sweep& sweep, SweepFormat format = SweepFormat::text);

}  // namespace cutbridge::v1
