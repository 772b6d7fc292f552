// GLPK reads and writes only files. This one is never on a disk, so nothing is left behind.
#pragma once

#include <string>
#include <string_view>

namespace cutbridge {

class MemoryFile {
public:
    /// Throws Error (check failed).
    explicit MemoryFile(std::string_view bytes = {});
    MemoryFile(const MemoryFile&) = delete;
    MemoryFile& operator=(const MemoryFile&) = delete;
    ~MemoryFile();

    const std::string& path() const { return path_; }

private:
    int descriptor_;
    std::string path_;
};

}  // namespace cutbridge
