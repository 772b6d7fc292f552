#include "desk/solves/task.hpp"

#include <zip.h>

#include <filesystem>
#include <memory>
#include <set>

#include "audit/run_folder.hpp"
#include "audit/spellings.hpp"
#include "desk/store/plans.hpp"
#include "desk/store/summary.hpp"
#include "job/error.hpp"
#include "job/files.hpp"
#include "job/job_file.hpp"
#include "plan/plan_file.hpp"

namespace cutbridge::desk {
namespace {

/// The archive unpacks to a folder of the same name.
void zip_folder(const std::filesystem::path& folder, const std::string& path) {
    std::unique_ptr<zip_t, void (*)(zip_t*)> archive{zip_open(path.c_str(), ZIP_CREATE | ZIP_EXCL, nullptr),
                                                     zip_discard};
    const auto check = [&](bool worked) {
        if (!worked)
            throw Error{Fault::check_failed,
                        path + ": " + (archive ? zip_strerror(archive.get()) : "cannot create it")};
    };
    check(archive != nullptr);
    std::set<std::filesystem::path> files;
    for (const auto& entry : std::filesystem::recursive_directory_iterator{folder})
        if (entry.is_regular_file()) files.insert(entry.path());
    for (const std::filesystem::path& file : files) {
        zip_source_t* source = zip_source_file(archive.get(), file.c_str(), 0, 0);
        const std::string name = file.lexically_relative(folder.parent_path());
        const bool added = source && zip_file_add(archive.get(), name.c_str(), source, ZIP_FL_ENC_UTF_8) >= 0;
        if (!added) zip_source_free(source);
        check(added);
    }
    zip_t* closing = archive.release();
    if (zip_close(closing) == 0) return;
    archive.reset(closing);
    check(false);
}

/// A model is bytes in any encoding, so it goes in a file of its own and not into JSON.
void hand_over_source(const std::string& folder, const std::string& role,
                      const std::optional<ModelSource>& source, Value& task) {
    if (!source) return;
    write_file(folder + "/" + role + ".mod", source->text);
    task.set(role, source->file);
}

std::optional<ModelSource> handed_source(const std::string& folder, const std::string& role,
                                         const Value& task, RunExtras& extras) {
    if (!task.find(role)) return std::nullopt;
    ModelSource source{task.at(role).string(), read_file(folder + "/" + role + ".mod")};
    extras.inputs.push_back({role, source.file, sha256(source.text)});
    return source;
}

Value plan_task(const std::string& folder, Options options) {
    const Value task = parse_json(read_file(folder + "/task.json"), "");
    const Job job = job_from(task.at("job"), unnamed_job);
    RunExtras extras;
    const Model model{handed_source(folder, "model", task, extras),
                      handed_source(folder, "rules", task, extras)};
    options.time_limit = task.at("time_limit").number();
    if (task.at("alternatives").whole() > 1)
        options.alternatives = static_cast<int>(task.at("alternatives").whole());
    for (const Value& word : task.at("prefer").items())
        options.prefer.push_back(choice_spelled<Preference>(word.string(), "prefer"));
    options.slack = task.at("slack").number() / 100;

    Outcome outcome = plan(job, model, options);
    write_run_folder(folder + "/run", job, model, options, outcome, extras);
    zip_folder(folder + "/run", folder + "/run.zip");
    if (outcome.alternatives.empty()) outcome.alternatives.push_back(outcome.plan);
    Value alternatives = Value::array();
    for (const Plan& each : outcome.alternatives)
        alternatives.push(
            Value::object({{"summary", summary_of(job, each)}, {"document", plan_text(job, each)}}));
    return Value::object({{"alternatives", std::move(alternatives)}});
}

}  // namespace

void write_task(const std::string& folder, const Task& task) {
    Value document = Value::object({{"job", task.job},
                                    {"time_limit", task.time_limit},
                                    {"alternatives", task.alternatives},
                                    {"prefer", task.prefer},
                                    {"slack", task.slack}});
    hand_over_source(folder, "model", task.model.replacement, document);
    hand_over_source(folder, "rules", task.model.rules, document);
    write_file(folder + "/task.json", to_json(document));
}

void solve_task(const std::string& folder, Options options) {
    Value result;
    try {
        result = plan_task(folder, std::move(options));
    } catch (const Error& error) {
        result = Value::object({{"failure", error.what()}});
    }
    write_file(folder + "/result.part", to_json(result));
    std::filesystem::rename(folder + "/result.part", folder + "/result.json");
}

std::optional<TaskResult> read_task_result(const std::string& folder) {
    if (!std::filesystem::exists(folder + "/result.json")) return std::nullopt;
    const Value result = parse_json(read_file(folder + "/result.json"), "result.json");
    if (const Value* failure = result.find("failure")) return TaskResult{.failure = failure->string()};
    return TaskResult{.alternatives = result.at("alternatives").items(),
                      .run_folder_zip = read_file(folder + "/run.zip")};
}

}  // namespace cutbridge::desk
