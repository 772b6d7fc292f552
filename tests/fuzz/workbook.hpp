// Lets a fuzzer work on a workbook's XML, which it would never reach through the archive's checksums.
#pragma once

#include <zip.h>

#include <stdexcept>
#include <string>
#include <string_view>

namespace cutbridge::fuzz {

/// A workbook of the pieces of `text` between form feeds.
inline std::string workbook_of(std::string_view text) {
    zip_source_t* buffer = zip_source_buffer_create(nullptr, 0, 0, nullptr);
    zip_source_keep(buffer);
    zip_t* archive = zip_open_from_source(buffer, ZIP_TRUNCATE, nullptr);
    for (const char* name :
         {"xl/workbook.xml", "xl/_rels/workbook.xml.rels", "xl/1", "xl/2", "xl/strings", "xl/styles"}) {
        const std::string_view xml = text.substr(0, text.find('\f'));
        text.remove_prefix(std::min(text.size(), xml.size() + 1));
        const zip_int64_t index =
            zip_file_add(archive, name, zip_source_buffer(archive, xml.data(), xml.size(), 0), 0);
        zip_set_file_compression(archive, index, ZIP_CM_STORE, 0);
    }
    zip_stat_t written;
    if (zip_close(archive) != 0 || zip_source_stat(buffer, &written) != 0 || zip_source_open(buffer) != 0)
        throw std::runtime_error{"the archive cannot be made"};
    std::string bytes(written.size, '\0');
    zip_source_read(buffer, bytes.data(), bytes.size());
    zip_source_close(buffer);
    zip_source_free(buffer);
    return bytes;
}

}  // namespace cutbridge::fuzz
