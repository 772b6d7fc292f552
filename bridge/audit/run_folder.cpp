#include "audit/run_folder.hpp"

#include <fmt/format.h>
#include <sodium/crypto_hash_sha256.h>
#include <sodium/utils.h>

#include <algorithm>
#include <ctime>
#include <functional>
#include <future>
#include <mutex>
#include <set>

#include "audit/pool_file.hpp"
#include "job/error.hpp"
#include "job/job_file.hpp"
#include "plan/figures.hpp"
#include "plan/plan_file.hpp"
#include "plan/verifier.hpp"
#include "solver/exchange/portable.hpp"
#include "solver/exchange/start_files.hpp"
#include "solver/exchange/writers.hpp"
#include "solver/settings.hpp"
#include "solver/tables.hpp"

namespace cutbridge {
namespace {

double seconds_after(Clock::time_point start) {
    return std::chrono::duration<double>{Clock::now() - start}.count();
}

std::string utc_time_of(Clock::time_point moment) {
    const std::time_t time = std::time(nullptr) - static_cast<std::time_t>(seconds_after(moment));
    std::tm fields{};
    gmtime_r(&time, &fields);
    char text[32];
    return {text, std::strftime(text, sizeof text, "%Y-%m-%dT%H:%M:%SZ", &fields)};
}

/// Hashes what it writes, and closes the folder with the manifest.
class FolderWriter {
public:
    FolderWriter(const std::string& folder, const Options& options,
                 std::optional<Clock::time_point> planned = {})
        : idle_seconds_{planned ? seconds_after(*planned) : 0}, staging_{folder}, options_{options} {}

    /// Adds to the end of the file, so that a large one need not be held whole.
    void add(const std::string& name, std::string_view bytes) {
        staging_.write(name, bytes);
        crypto_hash_sha256_update(&hash_of(name), reinterpret_cast<const unsigned char*>(bytes.data()),
                                  bytes.size());
    }

    ByteSink sink(Format format) {
        return [this, format](std::string_view bytes) { add(std::string{file_name(format)}, bytes); };
    }

    /// Takes from `result`, an Outcome or an ExportedModel, what both have.
    template <class Result>
    void finish(Manifest manifest, const Result& result) {
        add("solver.log", result.log);
        manifest.program_version = cutbridge_version();
        manifest.glpk_version = glpk_version();
        manifest.options = options_;
        manifest.complete = result.complete;
        manifest.cut_short = result.cut_short;
        manifest.started = utc_time_of(options_.start);
        manifest.timings = result.timings;
        for (auto& [name, hash] : hashes_) {
            unsigned char digest[crypto_hash_sha256_BYTES];
            crypto_hash_sha256_final(&hash, digest);
            char digits[2 * sizeof digest + 1];
            manifest.files[name] = sodium_bin2hex(digits, sizeof digits, digest, sizeof digest);
        }
        for (const Pattern& pattern : result.pool) manifest.origins.push_back(pattern.origin);
        manifest.writing_seconds = seconds_after(start_);
        manifest.total_seconds = seconds_after(options_.start) - idle_seconds_;
        staging_.write("manifest.json", manifest_text(manifest));
        staging_.commit();
    }

private:
    crypto_hash_sha256_state& hash_of(const std::string& name) {
        const std::scoped_lock lock{mutex_};
        const auto [entry, is_new] = hashes_.try_emplace(name);
        if (is_new) crypto_hash_sha256_init(&entry->second);
        return entry->second;
    }

    Clock::time_point start_ = Clock::now();
    double idle_seconds_;
    Staging staging_;
    const Options& options_;
    std::mutex mutex_;
    std::map<std::string, crypto_hash_sha256_state> hashes_;
};

/// A caller that has not read the model's tables has left that to GLPK.
Model with_tables_held(const Model& model, const Job& job) {
    return model.trusted && model.tables.empty() ? prepared(model, job) : model;
}

void record_model_inputs(Manifest& manifest, const Model& model) {
    for (const ModelTable& table : model.tables)
        manifest.inputs.push_back({"table", table.file, sha256(*table.bytes)});
    for (const Setting& setting : model.settings)
        manifest.settings.push_back(target_of(setting) + '=' + setting.value);
}

void add_model_output(FolderWriter& out, const ModelOutput& output) {
    if (!output.printed.empty() || output.failure)
        out.add("output.txt", output.failure ? *output.failure + '\n' : output.printed);
    std::set<std::string> taken;
    const auto is_taken = [&](const std::string& path) { return !taken.insert(path).second; };
    for (const ModelOutput::File& file : output.files)
        out.add(path_to_keep("output/", file.path, is_taken), file.bytes);
}

void add_pattern_model(FolderWriter& out, const Job& job, const Model& model, const Options& options,
                       std::span<const Pattern> pool) {
    for (const ModelTable& table : model.tables) out.add(table.kept_as, *table.bytes);
    out.add("model.mod", model_text(model, job));
    out.add("data.dat", data_text(model, job, pool));
    out.add("patterns.json", pool_text(job, pool));
    const auto add_given = [&](const std::string& name, Cutting patterns) {
        out.add(
            name,
            to_json(Value::object({{"patterns", to_value(job, Plan{std::move(patterns)}).at("patterns")}})));
    };
    Cutting given;
    for (const Pattern& pattern : options.patterns) given.push_back({pattern, 1});
    if (!given.empty()) add_given("given-patterns.json", std::move(given));
    if (options.start_plan) add_given("start-plan.json", *options.start_plan);
}

/// `program` is portable.
void add_solver_files(FolderWriter& out, const Program& program) {
    out.add("model.lp", cplex_lp_text(program));
    out.add("model.mps", free_mps_text(program));
    out.add("names.csv", names_table(program));
}

Plan verified_plan_in(const StoredRun& stored, const Job& job, const std::string& name) {
    Plan plan = plan_from(job, stored.document(name));
    verify(job, plan);
    return plan;
}

}  // namespace

Deadline extended_deadline(const Options& options) {
    return moment_after(Clock::now(), std::clamp(options.time_limit, 10.0, no_time_limit));
}

void write_run_folder(const std::string& folder, const Job& job, const Model& model, const Options& options,
                      const Outcome& outcome, const RunExtras& extras) {
    const Model held = with_tables_held(model, job);
    FolderWriter out{folder, options, extras.planned};
    // For a large job each half is a noticeable part of a short time limit.
    auto model_side = std::async(
        options.threads == 1 ? std::launch::deferred : std::launch::async | std::launch::deferred, [&] {
            out.add("job.json", to_json(to_value(job)));
            add_pattern_model(out, job_for_model(job, outcome.plan), held, options, outcome.pool);
            add_solver_files(out, portable(outcome.translation.program));
            out.add("plan.json", plan_text(job, outcome.plan));
        });
    stream_order(job, outcome.plan, outcome.alternatives, out.sink(Format::text), out.sink(Format::html));
    std::set<Format> written{Format::text, Format::html};
    for (const Format format : extras.formats) {
        if (!written.insert(format).second) continue;
        out.add(std::string{file_name(format)},
                render(job, outcome.plan, format, {extras.paper, outcome.alternatives}));
    }
    out.add("offcuts.json", to_json(stock_document(job, offcuts_of(job, outcome.plan.patterns))));
    for (std::size_t k = 0; k < outcome.alternatives.size(); ++k) {
        out.add(alternative_file(k + 1), plan_text(job, outcome.alternatives[k]));
    }
    add_model_output(out, extras.output);
    model_side.get();
    Manifest manifest{.command = extras.command,
                      .bound = outcome.plan.bound,
                      .inputs = extras.inputs,
                      .solver = extras.solver};
    record_model_inputs(manifest, held);
    out.finish(std::move(manifest), outcome);
}

void write_export_folder(const std::string& folder, const Job& job, const Model& model,
                         const Options& options, const ExportedModel& exported,
                         const std::vector<RunInput>& inputs) {
    const Model held = with_tables_held(model, job);
    FolderWriter out{folder, options};
    const Program program = portable(exported.program);
    out.add("job.json", to_json(to_value(job)));
    if (exported.formulation == Formulation::patterns) {
        add_pattern_model(out, job, held, options, exported.pool);
    } else {
        out.add("model.mod",
                "# Arc-flow: piece[i,x] counts the bars with a piece of part i at position x.\n\n" +
                    mathprog_text(program));
        out.add("data.dat", "# The arc-flow model holds its own numbers.\ndata;\nend;\n");
    }
    add_solver_files(out, program);
    out.add("model-fixed.mps", fixed_mps_text(program));
    out.add("model.ltx", lindo_text(program));
    if (!exported.start.empty()) {
        for (const StartFile& file : start_files(program, exported.start)) out.add(file.name, file.text);
    }
    Manifest manifest{
        .command = "export", .formulation = exported.formulation, .bound = exported.bound, .inputs = inputs};
    record_model_inputs(manifest, held);
    out.finish(std::move(manifest), exported);
}

RecordedRun read_run_folder(const std::string& folder) {
    const StoredRun stored{folder};
    const auto intact = [&](const std::string& name) {
        if (const auto change = stored.change_in(name)) throw Error{Fault::check_failed, *change};
        return name;
    };
    for (const char* name : {"manifest.json", "job.json", "model.mod"}) intact(name);
    RecordedRun run{stored.manifest(), stored.job(), stored.model(false)};
    if (stored.lists("plan.json")) run.plan = verified_plan_in(stored, run.job, intact("plan.json"));
    for (std::size_t k = 1; stored.lists(alternative_file(k)); ++k) {
        run.alternatives.push_back(verified_plan_in(stored, run.job, intact(alternative_file(k))));
    }
    return run;
}

std::string alternative_file(std::size_t number) {
    return fmt::format("alternatives/{}.json", number);
}

std::vector<Pattern> stored_pool(const StoredRun& stored, const Job& job) {
    std::vector<Pattern> pool = pool_from(job, stored.document("patterns.json"));
    const std::vector<Origin>& origins = stored.manifest().origins;
    if (origins.size() != pool.size()) {
        throw Error{Fault::check_failed,
                    fmt::format("{} has {} patterns, but the manifest has the origins of {}",
                                stored.path_of("patterns.json"), pool.size(), origins.size())};
    }
    for (std::size_t p = 0; p < pool.size(); ++p) pool[p].origin = origins[p];
    return pool;
}

}  // namespace cutbridge
