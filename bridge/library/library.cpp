// The public headers, in terms of the planner's own types.
#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <utility>

#include "audit/comparison.hpp"
#include "audit/given_patterns.hpp"
#include "audit/inspection.hpp"
#include "audit/read_back.hpp"
#include "audit/sweep.hpp"
#include "job/error.hpp"
#include "job/files.hpp"
#include "job/job_file.hpp"
#include "job/limits.hpp"
#include "job/text.hpp"
#include "plan/plan_file.hpp"
#include "plan/verifier.hpp"
#include "planner/planner.hpp"
#include "report/report.hpp"
#include "report/sweep.hpp"
#include "solver/acceptance.hpp"
#include "solver/answer.hpp"
#include "solver/settings.hpp"
#include "solver/tables.hpp"

// Last, because it brings names into the namespace that the headers above use for other things.
#include <cutbridge/cutbridge.hpp>

namespace cutbridge::v1 {

/// A qualified name finds the planner's own type before the public one.
namespace own = ::cutbridge;

struct Job::Data {
    own::Job job;
    std::vector<std::string> warnings;
    std::vector<RunInput> inputs;
};

/// All that a run folder needs.
struct FinishedRun {
    own::Model model;
    /// Without the caller's callbacks and flag.
    own::Options options;
    /// It has a translation only if the plan was searched for.
    Outcome outcome;
    RunExtras extras;
    std::vector<std::string> warnings;
};

struct Plan::Data {
    Job job;
    FinishedRun run;
    std::vector<Pattern> patterns;
};

struct Access {
    static const own::Job& job_in(const Job& job) { return job.data_->job; }
    static const own::Job& job_in(const Plan& plan) { return job_in(plan.data_->job); }
    static const FinishedRun& run_in(const Plan& plan) { return plan.data_->run; }
    static const own::Plan& plan_in(const Plan& plan) { return run_in(plan).outcome.plan; }

    static Job job_read_by(const std::function<own::Job(const Warn&)>& read,
                           std::vector<RunInput> inputs = {}) {
        const auto data = std::make_shared<Job::Data>();
        data->job = read([&](const std::string& warning) { data->warnings.push_back(warning); });
        data->inputs = std::move(inputs);
        Job job;
        job.data_ = data;
        return job;
    }

    static Plan wrapped(const Job& for_job, FinishedRun run) {
        const own::Job& job = job_in(for_job);
        const std::vector<RunInput>& inputs = for_job.data_->inputs;
        run.extras.inputs.insert(run.extras.inputs.begin(), inputs.begin(), inputs.end());
        run.extras.planned = Clock::now();
        std::vector<Pattern> patterns;
        for (const PlannedPattern& pattern : run.outcome.plan.patterns) {
            patterns.push_back({job.stock[pattern.stock].id, pattern.count, {}, pattern.origin.generator});
            for (const own::Piece& piece : pattern.pieces) {
                const Box box = box_of(job, piece);
                const auto units = [&](Length ticks) { return in_units(ticks, job.unit()); };
                patterns.back().pieces.push_back(
                    {job.parts[piece.part].id, units(box.x), units(box.y), piece.rotated, units(box.length),
                     job.stock[pattern.stock].is_sheet() ? units(box.width) : 0});
            }
        }
        Plan plan;
        plan.data_ = std::make_shared<Plan::Data>(Plan::Data{for_job, std::move(run), std::move(patterns)});
        return plan;
    }
};

namespace {

template <class Call>
auto with_public_errors(const Call& call) {
    try {
        return call();
    } catch (const own::Error& error) {
        throw Error{static_cast<Fault>(error.fault()), error.what()};
    }
}

/// The public enumerations list their values in the order of the planner's own.
template <class Own, class Public>
Own own_choice(Public choice, Public last) {
    if (choice < Public{} || choice > last) throw Error{Fault::bad_input, "there is no such choice"};
    return static_cast<Own>(choice);
}
static_assert(static_cast<int>(Format::xlsx) == static_cast<int>(own::Format::xlsx));
static_assert(static_cast<int>(SweepFormat::svg) == static_cast<int>(own::SweepFormat::svg));
static_assert(static_cast<int>(Preference::demand) == static_cast<int>(own::Preference::demand));

/// It proves no bound and lists no patterns: the planner asks only its own generators for those.
class AddedGenerator : public own::Generator {
public:
    AddedGenerator(const v1::Generator& added, const Blank& blank)
        : added_{added}, request_{blank.length, blank.width, blank.is_sheet} {
        for (const Box& box : blank.defects)
            request_.defects.push_back({box.x, box.y, box.length, box.width});
        for (const own::Shape& shape : blank.shapes)
            request_.shapes.push_back({shape.length, shape.width, shape.rotate});
    }

    std::string_view name() const override { return added_.name; }

    Offer price(const own::Request& request) override {
        for (std::size_t n = 0; n < request_.shapes.size(); ++n) {
            request_.shapes[n].price = request.prices[n];
            request_.shapes[n].limit = request.limits[n];
        }
        request_.threshold = request.threshold;
        request_.seed = request.seed;
        // Timing the call would make the plan depend on the machine.
        Offer offer{.work = work_per_ms / 100};
        for (const Layout& proposed : added_.propose(request_)) {
            own::Layout& layout = offer.layouts.emplace_back();
            for (const Placement& piece : proposed)
                layout.push_back({piece.shape, piece.x, piece.y, piece.rotated});
        }
        return offer;
    }

    std::optional<std::vector<own::Layout>> enumerate(std::span<const int> /*limits*/,
                                                      const EnumerationLimits& /*most*/) override {
        return std::nullopt;
    }

private:
    const v1::Generator& added_;
    Request request_;
};

own::Model own_model(const Model& model, std::vector<RunInput>& inputs) {
    const auto recorded = [&](const std::string& role, const std::string& name, const std::string& bytes) {
        inputs.push_back({role, name, sha256(bytes)});
        return ModelSource{name, is_utf8(bytes) ? bytes : decode_text(bytes, name).text};
    };
    own::Model result{.trusted = model.trusted};
    if (!model.replacement.empty())
        result.replacement = recorded("model", model.replacement_name, model.replacement);
    if (!model.rules.empty()) result.add_rules(recorded("rules", "the rules", model.rules));
    for (const Source& rules : model.more_rules) result.add_rules(recorded("rules", rules.name, rules.text));
    for (const Source& data : model.data) result.data.push_back(recorded("data", data.name, data.text));
    for (const std::string& setting : model.settings) result.settings.push_back(setting_from(setting));
    for (const Source& table : model.tables)
        result.tables.push_back({table.name, std::make_shared<const std::string>(table.text)});
    return result;
}

/// Larger limits, infinity among them, are as good as none.
double seconds_in(double limit, std::string_view name) {
    if (limit > 0) return std::min(limit, 1e7);
    throw Error{Fault::bad_input, fmt::format("{} must be above 0, not {}", name, limit)};
}

/// The result refers to `options`.
own::Options own_options(const Options& options) {
    if (options.threads < 0 || options.threads > 1024)
        throw Error{Fault::bad_input, fmt::format("threads must be from 0 to 1024, not {}", options.threads)};
    own::Options result{.time_limit = seconds_in(options.time_limit, "time_limit"),
                        .stops_early = options.stops_early,
                        .threads = options.threads,
                        .seed = options.seed,
                        .stop = options.stop};
    if (options.work_limit)
        result.work_limit =
            static_cast<Work>(seconds_in(*options.work_limit, "work_limit") * 1000 * work_per_ms);
    for (const Preference preference : options.prefer)
        result.prefer.push_back(own_choice<own::Preference>(preference, Preference::demand));
    if (options.progress) {
        result.progress = [&options](const own::Progress& now) {
            options.progress({now.objective, now.bound, now.seconds});
        };
    }
    for (const Generator& added : options.more_generators) {
        if (!added.propose)
            throw Error{Fault::bad_input, fmt::format("the generator '{}' has no function", added.name)};
    }
    if (options.more_generators.empty()) return result;
    result.more_generators = [&options](const Blank& blank) {
        Generators generators;
        for (const Generator& added : options.more_generators)
            generators.push_back(std::make_unique<AddedGenerator>(added, blank));
        return generators;
    };
    return result;
}

/// The model as given, and the options, which refer to `options` and to `run`.
own::Options begin_run(FinishedRun& run, const own::Job& job, const Options& options) {
    own::Options result = own_options(options);
    result.warn = [&run](const std::string& warning) { run.warnings.push_back(warning); };
    run.model = own_model(options.model, run.extras.inputs);
    const auto given = [&](const std::string& role, const std::string& json) {
        run.extras.inputs.push_back({role, "the " + role, sha256(json)});
        return given_patterns(job, parse_json(json, "the " + role), role == "start", result.warn).sound;
    };
    if (!options.start.empty()) result.start_plan = given("start", options.start);
    if (options.patterns.empty()) return result;
    const Cutting patterns = given("patterns", options.patterns);
    result.patterns.assign(patterns.begin(), patterns.end());
    return result;
}

/// Runs the model's statements on the plan. Their failure is only a warning, so that the plan is not lost.
void finish_run(FinishedRun& run, const own::Job& job, const own::Options& options, bool writes_files) {
    run.options = options;
    run.options.more_generators = {};
    run.options.stop = nullptr;
    run.options.progress = {};
    run.options.warn = {};
    const ModelOutput& output = run.extras.output =
        output_of(run.model, job, run.outcome.pool, run.outcome.plan, extended_deadline(options));
    try {
        if (writes_files || output.failure) carry_out(output);
    } catch (const own::Error& error) {
        run.warnings.emplace_back(error.what());
    }
}

std::vector<ModelValue> flattened(const ModelValues& values) {
    std::vector<ModelValue> flat;
    for (const auto& [name, members] : values) {
        for (const IndexedValue& member : members) flat.push_back({name, member.index, member.value});
    }
    return flat;
}

/// What an edited model makes of the plan, whose patterns are sound.
void take_verdict(const own::Job& job, const own::Model& model, own::Plan& plan) {
    const std::vector<own::Pattern> pool(plan.patterns.begin(), plan.patterns.end());
    const Translation translation = translate(model, job_for_model(job, plan), pool);
    const Verdict verdict = judge(translation, job, plan);
    if (verdict.refusal) throw Error{Fault::check_failed, "the model refuses the plan: " + *verdict.refusal};
    plan.objective = verdict.objective;
    plan.maximize = translation.program.maximize;
    record_answer(plan, translation.program, verdict.values);
}

}  // namespace

const std::string& Job::name() const {
    return data_->job.name;
}
const std::vector<std::string>& Job::warnings() const {
    return data_->warnings;
}
std::string Job::to_json() const {
    return own::to_json(to_value(data_->job));
}

double Plan::objective() const {
    return Access::plan_in(*this).objective;
}
std::optional<double> Plan::bound() const {
    return Access::plan_in(*this).bound;
}
bool Plan::is_optimal() const {
    return own::is_optimal(Access::plan_in(*this));
}
const std::vector<std::string>& Plan::notes() const {
    return Access::plan_in(*this).notes;
}
const std::vector<Pattern>& Plan::patterns() const {
    return data_->patterns;
}
std::string Plan::to_json() const {
    return plan_text(Access::job_in(*this), Access::plan_in(*this));
}
std::vector<ModelValue> Plan::variables() const {
    return flattened(Access::plan_in(*this).variables);
}
std::vector<ModelValue> Plan::duals() const {
    return flattened(Access::plan_in(*this).duals);
}
const std::string& Plan::printed() const {
    return data_->run.extras.output.printed;
}
const std::vector<std::string>& Plan::warnings() const {
    return data_->run.warnings;
}

std::string_view version() {
    return CUTBRIDGE_VERSION;
}

Job read_job(const std::string& path) {
    return with_public_errors([&] {
        std::vector<RunInput> inputs;
        // A pipe can be read only once.
        if (std::error_code ignored; path != "-" && std::filesystem::is_regular_file(path, ignored))
            inputs.push_back({"job", path, sha256(read_file(path, limit::file_bytes))});
        return Access::job_read_by([&](const Warn& warn) { return own::read_job(path, warn); }, inputs);
    });
}

Job parse_job(std::string_view text, const std::string& name) {
    return with_public_errors([&] {
        return Access::job_read_by(
            [&](const Warn& warn) { return job_from(job_document(text, name), name, warn); });
    });
}

Plan plan(const Job& job, const Options& options) {
    return with_public_errors([&] {
        const own::Job& checked = Access::job_in(job);
        FinishedRun run;
        const own::Options planning = begin_run(run, checked, options);
        run.model = prepared(std::move(run.model), checked, planning.warn);
        run.outcome = own::plan(checked, run.model, planning);
        finish_run(run, checked, planning, run.model.trusted);
        return Access::wrapped(job, std::move(run));
    });
}

Plan verify(const Job& job, std::string_view plan_json, const Model& model) {
    return with_public_errors([&] {
        const own::Job& checked = Access::job_in(job);
        FinishedRun run{.extras = {.command = "report"}};
        const own::Model& judging = run.model = prepared(own_model(model, run.extras.inputs), checked);
        own::Plan claimed = plan_from(checked, parse_json(plan_json, "the plan"));
        // The document has no say in how it is judged.
        own::Plan found{.patterns = std::move(claimed.patterns),
                        .objective = claimed.objective,
                        .edited_model = is_edited(judging)};
        own::verify(checked, found);
        if (found.edited_model) take_verdict(checked, judging, found);
        run.outcome.plan = std::move(found);
        return Access::wrapped(job, std::move(run));
    });
}

std::string report(const Plan& plan, Format format) {
    return with_public_errors([&] {
        return render(Access::job_in(plan), Access::plan_in(plan),
                      own_choice<own::Format>(format, Format::xlsx));
    });
}

std::string drawing(const Plan& plan, std::size_t index) {
    const Cutting& patterns = Access::plan_in(plan).patterns;
    if (index >= patterns.size())
        throw Error{Fault::bad_input, fmt::format("the plan has {}", count_of(patterns.size(), "pattern"))};
    return with_public_errors([&] { return pattern_svg(Access::job_in(plan), patterns[index]); });
}

void save(const Plan& plan, const std::string& folder) {
    with_public_errors([&] {
        const own::Job& job = Access::job_in(plan);
        const FinishedRun& run = Access::run_in(plan);
        check_destination(folder);
        const bool was_searched = !run.outcome.translation.made.empty();
        write_run_folder(folder, job, run.model, run.options,
                         was_searched ? run.outcome : restated(job, run.model, run.outcome.plan).outcome,
                         run.extras);
    });
}

Run read_run(const std::string& folder) {
    return with_public_errors([&] {
        const StoredRun stored{folder};
        const own::Options& earlier = stored.manifest().options;
        Options options{
            .time_limit = earlier.time_limit, .seed = earlier.seed, .stops_early = earlier.stops_early};
        if (earlier.work_limit)
            options.work_limit = static_cast<double>(*earlier.work_limit) / (1000 * work_per_ms);
        for (const own::Preference preference : earlier.prefer)
            options.prefer.push_back(static_cast<Preference>(preference));
        if (stored.lists("start-plan.json")) options.start = stored.read("start-plan.json");
        if (stored.lists("given-patterns.json")) options.patterns = stored.read("given-patterns.json");
        const own::Model model = stored.model(false);
        if (model.replacement)
            options.model = {.replacement = model.replacement->text,
                             .replacement_name = model.replacement->file};
        for (const ModelTable& table : model.tables)
            options.model.tables.push_back({table.kept_as, *table.bytes});
        const RunInput input{"job", stored.path_of("job.json"), sha256(stored.read("job.json"))};
        return Run{Access::job_read_by([&](const Warn& /*warn*/) { return stored.job(); }, {input}), options};
    });
}

std::vector<std::string> faults_in(const std::string& folder) {
    return with_public_errors([&] { return faults_in_run(StoredRun{folder}, false); });
}

std::string differences(const std::string& before, const std::string& after) {
    return with_public_errors([&] { return comparison_text(StoredRun{before}, StoredRun{after}); });
}

Sweep sweep(const Job& job, const std::string& parameter, const std::vector<std::string>& values,
            const Options& options) {
    return with_public_errors([&] {
        const own::Job& checked = Access::job_in(job);
        FinishedRun common;
        const own::Options planning = begin_run(common, checked, options);
        std::vector<std::optional<Plan>> plans(values.size());
        const auto keep = [&](std::size_t k, const own::Model& model, const own::Options& used,
                              const Outcome& outcome) {
            FinishedRun run{model, {}, outcome, common.extras, std::exchange(common.warnings, {})};
            finish_run(run, checked, used, false);
            plans[k] = Access::wrapped(job, std::move(run));
        };
        const own::Sweep found = sweep_parameter(checked, common.model, setting_from(parameter + '='), values,
                                                 planning, keep, planning.warn);
        Sweep result{job, found.parameter};
        for (const own::SweepPoint& point : found.points) {
            SweepPoint& added =
                result.points.emplace_back(SweepPoint{point.value, plans[result.points.size()]});
            if (point.failure)
                added.error.emplace(static_cast<Fault>(point.failure->fault()), point.failure->what());
        }
        return result;
    });
}

std::string sweep_report(const Sweep& sweep, SweepFormat format) {
    return with_public_errors([&] {
        own::Sweep points{sweep.parameter};
        for (const SweepPoint& point : sweep.points) {
            own::SweepPoint& added = points.points.emplace_back(own::SweepPoint{point.value});
            if (point.plan) added.plan = Access::plan_in(*point.plan);
            if (point.error)
                added.failure.emplace(static_cast<own::Fault>(point.error->fault()), point.error->what());
        }
        return sweep_document(Access::job_in(sweep.job), points,
                              own_choice<own::SweepFormat>(format, SweepFormat::svg));
    });
}

}  // namespace cutbridge::v1
