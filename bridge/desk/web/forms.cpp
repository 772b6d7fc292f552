#include "desk/web/forms.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "job/text.hpp"

namespace cutbridge::desk {
namespace {

/// A quick plan's form has up to 210 rows of parts and as many of stock.
constexpr std::size_t most_multipart_fields = 5000;

/// Takes what stands before the first `separator` off the text, and the separator too.
std::string_view take_until(std::string_view& text, std::string_view separator) {
    const std::string_view taken = text.substr(0, text.find(separator));
    text.remove_prefix(std::min(taken.size() + separator.size(), text.size()));
    return taken;
}

/// `text` starts after the opening quote. Browsers leave a backslash as it is, so it escapes only a quote.
std::string take_quoted(std::string_view& text) {
    std::string value{take_until(text, "\"")};
    while (value.ends_with('\\') && !text.empty() && !text.starts_with(';')) {
        value.back() = '"';
        value += take_until(text, "\"");
    }
    return value;
}

/// Those of a header such as `form-data; name="file"`, by their names in lower case.
Texts header_parameters(std::string_view header) {
    Texts parameters;
    take_until(header, ";");
    while (!header.empty()) {
        std::string name = lower_case(trimmed(take_until(header, "=")));
        if (header.starts_with('"')) {
            header.remove_prefix(1);
            parameters.emplace(std::move(name), take_quoted(header));
            take_until(header, ";");
        } else {
            parameters.emplace(std::move(name), trimmed(take_until(header, ";")));
        }
    }
    return parameters;
}

[[noreturn]] void refuse_multipart(std::string_view cause) {
    throw Refusal{Status::malformed, fmt::format("The multipart form {}.", cause)};
}

/// `part` starts with the end of its boundary's line.
void add_multipart_field(std::string_view part, Texts& fields) {
    take_until(part, "\r\n");
    Texts disposition;
    for (std::string_view line; !(line = take_until(part, "\r\n")).empty();) {
        if (lower_case(take_until(line, ":")) == "content-disposition") disposition = header_parameters(line);
    }
    if (!disposition.contains("name")) refuse_multipart("has a part with no name");
    const std::string name = text_at(disposition, "name");
    const std::string file = text_at(disposition, "filename");
    if (!file.empty()) fields[name + "_name"] = file;
    fields[name] += part;
}

/// RFC 7578.
Texts multipart_fields(const std::string& body, const std::string& boundary) {
    // RFC 2046's limit, which also bounds the cost of searching for it.
    if (boundary.empty() || boundary.size() > 70) refuse_multipart("needs a boundary of 1 to 70 characters");
    const std::string delimiter = "\r\n--" + boundary;
    const std::string text = "\r\n" + body;
    std::string_view rest = text;
    take_until(rest, delimiter);
    Texts fields;
    for (std::size_t parts = 0; !rest.starts_with("--"); ++parts) {
        if (rest.find(delimiter) == std::string_view::npos) refuse_multipart("is cut short");
        if (parts == most_multipart_fields)
            refuse_multipart(fmt::format("has more than {} fields", most_multipart_fields));
        add_multipart_field(take_until(rest, delimiter), fields);
    }
    return fields;
}

}  // namespace

Texts url_fields(std::string_view text) {
    const auto decoded = [](std::string_view word) { return percent_decoded(replace_all(word, "+", " ")); };
    Texts fields;
    while (!text.empty()) {
        std::string_view field = take_until(text, "&");
        const std::string_view name = take_until(field, "=");
        if (!name.empty()) fields.emplace(decoded(name), decoded(field));
    }
    return fields;
}

std::string media_type(const Request& request) {
    const std::string type = text_at(request.headers, "content-type");
    return lower_case(trimmed(std::string_view{type}.substr(0, type.find(';'))));
}

void unpack_form(Request& request) {
    if (request.body.empty()) return;
    const std::string type = media_type(request);
    if (type == "application/x-www-form-urlencoded") {
        request.form = url_fields(std::exchange(request.body, ""));
    } else if (type == "multipart/form-data") {
        const Texts parameters = header_parameters(text_at(request.headers, "content-type"));
        request.form = multipart_fields(std::exchange(request.body, ""), text_at(parameters, "boundary"));
    }
}

}  // namespace cutbridge::desk
