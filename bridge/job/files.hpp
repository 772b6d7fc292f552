// Whole files in and out, with errors that name the file and the cause.
#pragma once

#include <string>
#include <string_view>

namespace cutbridge {

/// "-" is standard input. Throws Error (bad input) when it cannot be read or has over `most_bytes`.
std::string read_file(const std::string& path, std::size_t most_bytes = std::size_t{256} << 20);

/// Throws Error (check failed) unless every byte was written.
void write_file(const std::string& path, std::string_view bytes, bool append = false);

}  // namespace cutbridge
