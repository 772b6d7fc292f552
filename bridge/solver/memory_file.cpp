#include "solver/memory_file.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include "job/error.hpp"

namespace cutbridge {

MemoryFile::MemoryFile(std::string_view bytes)
    : descriptor_{memfd_create("cutbridge", MFD_CLOEXEC)},
      path_{"/proc/self/fd/" + std::to_string(descriptor_)} {
    while (descriptor_ >= 0 && !bytes.empty()) {
        const ssize_t written = write(descriptor_, bytes.data(), bytes.size());
        if (written < 0) break;
        bytes.remove_prefix(static_cast<std::size_t>(written));
    }
    if (descriptor_ >= 0 && bytes.empty()) return;
    if (descriptor_ >= 0) close(descriptor_);
    throw Error{Fault::check_failed, "cannot hold the model in memory"};
}

MemoryFile::~MemoryFile() {
    close(descriptor_);
}

}  // namespace cutbridge
