# Writes OUTPUT, a C++ file that holds each of FILES (relative to ROOT) for cutbridge::embedded().
set(rows "")
foreach(name IN LISTS FILES)
  file(READ "${ROOT}/${name}" hex HEX)
  string(LENGTH "${hex}" digits)
  math(EXPR size "${digits} / 2")
  string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${hex}")
  string(APPEND rows "        {\"${name}\", {\"${bytes}\", ${size}}},\n")
endforeach()
file(WRITE "${OUTPUT}" "#include \"job/embedded.hpp\"

#include <map>

static const std::map<std::string_view, std::string_view>& embedded_files() {
    static const std::map<std::string_view, std::string_view> files{
${rows}    };
    return files;
}

std::string_view cutbridge::embedded(std::string_view path) {
    const auto found = embedded_files().find(path);
    return found == embedded_files().end() ? std::string_view{} : found->second;
}

std::vector<std::string_view> cutbridge::embedded_in(std::string_view folder) {
    std::vector<std::string_view> paths;
    for (const auto& [path, text] : embedded_files()) {
        if (path.starts_with(folder)) paths.push_back(path);
    }
    return paths;
}
")
