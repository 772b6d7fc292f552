#include "audit/manifest.hpp"

#include <fmt/format.h>
#include <sodium/crypto_hash_sha256.h>
#include <sodium/utils.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "audit/spellings.hpp"
#include "job/value.hpp"

namespace cutbridge {
namespace {

constexpr int manifest_version = 1;
constexpr std::string_view manifest_format = "cutbridge-run";
constexpr std::size_t digest_digits = std::size_t{2} * crypto_hash_sha256_BYTES;

/// Where the seal's digits start, or npos.
std::size_t seal_position(std::string_view text) {
    constexpr std::string_view key = "\"seal\": \"";
    const std::size_t at = text.rfind(key);
    return at == std::string_view::npos || text.size() < at + key.size() + digest_digits
               ? std::string_view::npos
               : at + key.size();
}

template <class Number>
Value number_or_null(const std::optional<Number>& number) {
    return number ? Value{*number} : Value{};
}

Value rounded_seconds(std::optional<double> seconds) {
    return seconds ? Value{std::round(*seconds * 1e6) / 1e6} : Value{};
}

std::optional<double> number_if_any(const Value& value) {
    return value.kind() == Value::Kind::null ? std::nullopt : std::optional{value.number()};
}

Value options_value(const Options& options) {
    Value prefer = Value::array();
    for (const Preference preference : options.prefer) prefer.push(spelling_of(preference));
    return Value::object({{"method", spelling_of(options.method)},
                          {"time_limit", options.time_limit},
                          {"work_limit", number_or_null(options.work_limit)},
                          {"stops_early", options.stops_early},
                          {"threads", options.threads},
                          {"seed", options.seed},
                          {"prefer", prefer},
                          {"slack", options.slack},
                          {"alternatives", options.alternatives},
                          {"beta1", options.enumeration.waste_of_sheet},
                          {"beta2", options.enumeration.waste_of_build}});
}

/// From 0 to `most`.
double setting_in(const Value& settings, std::string_view key, double most) {
    const Value& value = settings.at(key);
    if (value.number() >= 0 && value.number() <= most) return value.number();
    throw Error{Fault::bad_input, fmt::format("{}: {} must be from 0 to {}", value.place(), key, most)};
}

Options options_in(const Value& value) {
    Options options;
    options.method = choice_spelled<Method>(value.at("method").string(), value.place());
    options.time_limit = setting_in(value, "time_limit", 1e300);
    if (number_if_any(value.at("work_limit"))) options.work_limit = value.at("work_limit").whole();
    if (const Value* early = value.find("stops_early")) options.stops_early = early->boolean();
    options.threads = static_cast<int>(setting_in(value, "threads", 1e9));
    // Read from its digits: a seed may have all 64 bits.
    const std::string& seed = value.at("seed").text();
    if (std::from_chars(seed.data(), seed.data() + seed.size(), options.seed).ec != std::errc{}) {
        throw Error{Fault::bad_input, value.at("seed").place() + ": the seed must be a whole number"};
    }
    for (const Value& word : value.at("prefer").items()) {
        options.prefer.push_back(choice_spelled<Preference>(word.string(), word.place()));
    }
    options.slack = setting_in(value, "slack", 1);
    options.alternatives = static_cast<int>(setting_in(value, "alternatives", 1e9));
    options.enumeration.waste_of_sheet = setting_in(value, "beta1", 1);
    options.enumeration.waste_of_build = setting_in(value, "beta2", 1);
    return options;
}

Value seconds_value(const Manifest& manifest) {
    Value seconds = Value::object({{"total", rounded_seconds(manifest.total_seconds)}});
    for (std::size_t n = 0; n < manifest.timings.spent.size(); ++n) {
        seconds.set(std::string{spelling_of(static_cast<Activity>(n))},
                    rounded_seconds(manifest.timings.spent[n]));
    }
    seconds.set("writing", rounded_seconds(manifest.writing_seconds));
    seconds.set("first_plan", rounded_seconds(manifest.timings.first_plan));
    seconds.set("best_plan", rounded_seconds(manifest.timings.best_plan));
    seconds.set("proof", rounded_seconds(manifest.timings.proof));
    return seconds;
}

void read_seconds(Manifest& manifest, const Value& seconds) {
    manifest.total_seconds = seconds.at("total").number();
    for (std::size_t n = 0; n < manifest.timings.spent.size(); ++n) {
        manifest.timings.spent[n] = seconds.at(spelling_of(static_cast<Activity>(n))).number();
    }
    manifest.writing_seconds = seconds.at("writing").number();
    manifest.timings.first_plan = number_if_any(seconds.at("first_plan"));
    manifest.timings.best_plan = number_if_any(seconds.at("best_plan"));
    manifest.timings.proof = number_if_any(seconds.at("proof"));
}

bool stays_in_folder(const std::string& path) {
    const auto plain = [](char letter) {
        return (letter >= 'a' && letter <= 'z') || (letter >= '0' && letter <= '9') || letter == '.' ||
               letter == '-' || letter == '_' || letter == '/';
    };
    return !path.empty() && path.front() != '/' && path.find("..") == std::string::npos &&
           std::ranges::all_of(path, plain);
}

}  // namespace

std::string sha256(std::string_view bytes) {
    unsigned char digest[crypto_hash_sha256_BYTES];
    crypto_hash_sha256(digest, reinterpret_cast<const unsigned char*>(bytes.data()), bytes.size());
    char digits[digest_digits + 1];
    return sodium_bin2hex(digits, sizeof digits, digest, sizeof digest);
}

std::string_view cutbridge_version() {
    return CUTBRIDGE_VERSION;
}

std::string manifest_text(const Manifest& manifest) {
    Value inputs = Value::array();
    for (const RunInput& input : manifest.inputs) {
        inputs.push(Value::object({{"role", input.role}, {"path", input.path}, {"sha256", input.sha256}}));
    }
    Value files = Value::array();
    for (const auto& [path, digest] : manifest.files)
        files.push(Value::object({{"path", path}, {"sha256", digest}}));
    Value origins = Value::array();
    for (const Origin& origin : manifest.origins) {
        origins.push(Value::object({{"generator", origin.generator}, {"round", origin.round}}));
    }
    Value document = Value::object({
        {"format", manifest_format},
        {"version", manifest_version},
        {"command", manifest.command},
        {"versions",
         Value::object({{"cutbridge", manifest.program_version}, {"glpk", manifest.glpk_version}})},
        {"options", options_value(manifest.options)},
        {"formulation", spelling_of(manifest.formulation)},
        {"complete", manifest.complete},
        {"cut_short", manifest.cut_short},
        {"bound", number_or_null(manifest.bound)},
        {"started", manifest.started},
        {"seconds", seconds_value(manifest)},
        {"inputs", inputs},
        {"files", files},
    });
    if (!manifest.settings.empty())
        document.set("set", Value::array({manifest.settings.begin(), manifest.settings.end()}));
    if (const auto& solver = manifest.solver) {
        document.set(
            "solver",
            Value::object({{"name", solver->name},
                           {"version", solver->version},
                           {"command", Value::array({solver->command.begin(), solver->command.end()})},
                           {"result", solver->result},
                           {"seconds", rounded_seconds(solver->seconds)}}));
    }
    document.set("patterns", std::move(origins));
    document.set("seal", std::string(digest_digits, '0'));
    std::string text = to_json(document);
    text.replace(seal_position(text), digest_digits, sha256(text));
    return text;
}

bool is_sealed(std::string_view text) {
    const std::size_t at = seal_position(text);
    if (at == std::string_view::npos) return false;
    return text.substr(at, digest_digits) ==
           sha256(std::string{text}.replace(at, digest_digits, digest_digits, '0'));
}

Manifest manifest_from(std::string_view text, const std::string& file) {
    const Value document = parse_json(text, file);
    const Value* format = document.kind() == Value::Kind::object ? document.find("format") : nullptr;
    if (format == nullptr || format->text() != manifest_format) {
        throw Error{Fault::bad_input, file + ": this is not the manifest of a cutbridge run"};
    }
    if (document.at("version").whole() != manifest_version) {
        throw Error{Fault::bad_input, fmt::format("{}: format version {} needs a later cutbridge than {}",
                                                  file, document.at("version").text(), cutbridge_version())};
    }
    Manifest manifest;
    manifest.command = document.at("command").string();
    manifest.program_version = document.at("versions").at("cutbridge").string();
    manifest.glpk_version = document.at("versions").at("glpk").string();
    manifest.options = options_in(document.at("options"));
    manifest.formulation = choice_spelled<Formulation>(document.at("formulation").string(), file);
    manifest.complete = document.at("complete").boolean();
    manifest.cut_short = document.at("cut_short").boolean();
    manifest.bound = number_if_any(document.at("bound"));
    manifest.started = document.at("started").string();
    read_seconds(manifest, document.at("seconds"));
    for (const Value& input : document.at("inputs").items()) {
        manifest.inputs.push_back(
            {input.at("role").string(), input.at("path").string(), input.at("sha256").string()});
    }
    for (const Value& entry : document.at("files").items()) {
        const std::string& path = entry.at("path").string();
        if (!stays_in_folder(path)) {
            throw Error{Fault::bad_input,
                        fmt::format("{}: '{}' is not a plain path inside the folder", entry.place(), path)};
        }
        manifest.files[path] = entry.at("sha256").string();
    }
    for (const Value& origin : document.at("patterns").items()) {
        manifest.origins.push_back(
            {origin.at("generator").string(), static_cast<int>(origin.at("round").whole())});
    }
    return manifest;
}

}  // namespace cutbridge
