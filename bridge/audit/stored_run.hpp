// The files of a run folder that may have come from anyone.
#pragma once

#include <string>
#include <vector>

#include "audit/manifest.hpp"
#include "job/value.hpp"
#include "solver/model.hpp"

namespace cutbridge {

/// Reads only plain files, and none through a link, so nothing outside the folder is ever opened.
class StoredRun {
public:
    /// Throws Error: bad input if it is no run folder, check failed if the manifest is lost or unreadable.
    explicit StoredRun(std::string folder);

    const std::string& folder() const { return folder_; }
    const Manifest& manifest() const { return manifest_; }
    bool lists(const std::string& name) const { return manifest_.files.contains(name); }
    std::string path_of(const std::string& name) const;

    /// The file as it is now, whatever its hash. Throws Error (check failed) if it cannot be read.
    std::string read(const std::string& name) const;
    Value document(const std::string& name) const;
    Job job() const;
    /// The pattern model. An arc-flow export stands for the built-in one.
    Model model(bool trusted) const;
    /// The files that the model reads, as they are now.
    std::vector<ModelTable> tables() const;

    /// How the file differs from what the run wrote, as a sentence; nothing if it does not.
    std::optional<std::string> change_in(const std::string& name) const;
    /// The same for the manifest and every file that it lists.
    std::vector<std::string> changes() const;
    /// What lies in the folder that the run did not write.
    std::vector<std::string> strangers() const;

private:
    std::string folder_;
    Manifest manifest_;
    bool sealed_ = false;
};

}  // namespace cutbridge
