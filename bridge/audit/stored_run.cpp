#include "audit/stored_run.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "job/error.hpp"
#include "job/files.hpp"
#include "job/job_file.hpp"
#include "solver/tables.hpp"

namespace cutbridge {

StoredRun::StoredRun(std::string folder) : folder_{std::move(folder)} {
    namespace fs = std::filesystem;
    std::error_code ignored;
    if (!fs::is_directory(folder_, ignored)) {
        throw Error{Fault::bad_input,
                    folder_ + (fs::exists(folder_, ignored) ? ": this is a file, not a run folder"
                                                            : ": there is no such folder")};
    }
    const auto holds = [&](const std::string& name) {
        return fs::exists(fs::symlink_status(path_of(name), ignored));
    };
    if (!holds("manifest.json") && !(holds("job.json") && holds("model.mod"))) {
        throw Error{Fault::bad_input, folder_ + ": this is not a run folder: it has no manifest.json"};
    }
    const std::string text = read("manifest.json");
    sealed_ = is_sealed(text);
    try {
        manifest_ = manifest_from(text, path_of("manifest.json"));
    } catch (const Error& error) {
        throw Error{Fault::check_failed, error.what()};
    }
}

std::string StoredRun::path_of(const std::string& name) const {
    return (std::filesystem::path{folder_} / name).string();
}

std::string StoredRun::read(const std::string& name) const {
    namespace fs = std::filesystem;
    fs::path path = folder_;
    fs::file_status status;
    for (const fs::path& step : fs::path{name}) {
        std::error_code ignored;
        status = fs::symlink_status(path /= step, ignored);
        if (fs::is_symlink(status))
            throw Error{Fault::check_failed, path.string() + " is a link, which is not followed"};
    }
    if (status.type() == fs::file_type::not_found)
        throw Error{Fault::check_failed, path.string() + " is missing"};
    if (!fs::is_regular_file(status))
        throw Error{Fault::check_failed, path.string() + " is not a plain file"};
    return read_file(path.string(), std::size_t{1} << 30);
}

Value StoredRun::document(const std::string& name) const {
    return parse_json(read(name), path_of(name));
}

Job StoredRun::job() const {
    return job_from(document("job.json"), "job");
}

Model StoredRun::model(bool trusted) const {
    if (manifest_.formulation == Formulation::arc_flow) return {};
    Model model{.replacement = ModelSource{path_of("model.mod"), read("model.mod")},
                .trusted = trusted,
                .tables = tables()};
    return trusted ? prepared(std::move(model), job()) : model;
}

std::vector<ModelTable> StoredRun::tables() const {
    std::vector<ModelTable> tables;
    for (const auto& file : manifest_.files) {
        const std::string& name = file.first;
        if (name.starts_with(tables_folder))
            tables.push_back({path_of(name), std::make_shared<const std::string>(read(name)), name});
    }
    return tables;
}

std::optional<std::string> StoredRun::change_in(const std::string& name) const {
    if (name == "manifest.json") {
        if (sealed_) return std::nullopt;
        return path_of(name) + " has changed: it does not match its own seal";
    }
    if (!lists(name)) return path_of(name) + " is not in the manifest";
    try {
        if (sha256(read(name)) == manifest_.files.at(name)) return std::nullopt;
        return path_of(name) + " has changed: its SHA-256 is not the one in the manifest";
    } catch (const Error& error) {
        return error.what();
    }
}

std::vector<std::string> StoredRun::changes() const {
    std::vector<std::string> changes;
    if (auto change = change_in("manifest.json")) changes.push_back(*change);
    for (const auto& file : manifest_.files) {
        if (auto change = change_in(file.first)) changes.push_back(*change);
    }
    return changes;
}

std::vector<std::string> StoredRun::strangers() const {
    namespace fs = std::filesystem;
    std::vector<std::string> strangers;
    std::error_code error;
    for (fs::recursive_directory_iterator entry{folder_, error}, end; !error && entry != end;
         entry.increment(error)) {
        const std::string name = entry->path().lexically_relative(folder_).string();
        const auto inside = manifest_.files.lower_bound(name + '/');
        const bool holds_listed = inside != manifest_.files.end() && inside->first.starts_with(name + '/');
        if (holds_listed) continue;
        entry.disable_recursion_pending();
        if (name != "manifest.json" && !lists(name)) strangers.push_back(name);
    }
    if (error) throw Error{Fault::check_failed, fmt::format("cannot list {}: {}", folder_, error.message())};
    std::ranges::sort(strangers);
    return strangers;
}

}  // namespace cutbridge
