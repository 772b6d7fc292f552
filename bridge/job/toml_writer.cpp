#include "job/toml_writer.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "job/job_file.hpp"
#include "job/saw_settings.hpp"
#include "job/text.hpp"

namespace cutbridge {
namespace {

/// JSON's strings, numbers and truth values are also TOML's.
std::string toml_plain(const Value& value) {
    return std::string{trimmed(to_json(value))};
}

std::string toml_key(const std::string& key) {
    const bool bare =
        std::ranges::all_of(key, [](char c) { return is_letter(c) || is_digit(c) || c == '_'; });
    return bare ? key : toml_plain(key);
}

/// `spelled`: the value may hold lengths, unlike `data` or a product's bill, whose keys are the user's.
std::string toml_inline(const std::string& key, const Value& value, const Notation& notation, bool spelled) {
    std::string text;
    if (value.kind() == Value::Kind::array) {
        for (const Value& item : value.items())
            text += (text.empty() ? "" : ", ") + toml_inline(key, item, notation, spelled);
        return "[" + text + "]";
    }
    if (value.kind() == Value::Kind::object) {
        for (const auto& [name, inner] : value.members()) {
            text +=
                fmt::format("{}{} = {}", text.empty() ? "" : ", ", toml_key(name),
                            toml_inline(name, inner, notation, spelled && key != "data" && key != "parts"));
        }
        return "{ " + text + " }";
    }
    constexpr std::string_view lengths[] = {"length", "width", "thickness", "x",   "y",
                                            "trim",   "left",  "right",     "top", "bottom"};
    if (spelled && std::ranges::count(lengths, key) > 0) {
        const auto own = notation.spellings.find(parse_length(value.text(), notation.unit));
        if (own != notation.spellings.end()) return toml_plain(own->second);
    }
    return toml_plain(value);
}

std::string toml_rows(const std::string& key, const std::vector<Value>& rows, const Notation& notation) {
    std::string text = key + " = [\n";
    for (const Value& row : rows) text += fmt::format("  {},\n", toml_inline("", row, notation, true));
    return text + "]\n";
}

std::string toml_saw(const Job& job) {
    std::string text = "[saw]\n";
    for (const SawSetting& setting : saw_settings()) {
        const std::string key{setting.key};
        const bool is_length = setting.kind() == SawSetting::Kind::length;
        const std::string line =
            !setting.example.empty() && setting.is_default_in(job.saw)
                ? fmt::format("# {} = {}", key, setting.example)
                : fmt::format("{} = {}", key,
                              toml_inline(is_length ? "length" : key, setting.value_in(job.saw, job.unit()),
                                          job.notation, true));
        text += fmt::format("{:30}  # {}\n", line, setting.meaning);
    }
    return text;
}

}  // namespace

std::string to_toml(const Job& job) {
    const Value document = to_value(job);
    std::string text = "# A cutbridge job. Plan it with: cutbridge solve FILE\n";
    for (const char* key : {"name", "order", "customer", "date", "material"}) {
        if (const Value* value = document.find(key))
            text += fmt::format("{} = {}\n", key, toml_plain(*value));
    }
    text += fmt::format(
        "units = \"{}\"  # of plain numbers; text such as \"14 3/4\" or \"60 cm\" is a length too\n",
        name_of(job.unit()));
    text += fmt::format("objective = \"{}\"  # least cost, or least waste\n", name_of(job.objective));
    if (const Value* notes = document.find("notes")) {
        text += "\n# Printed on the cutting order. Delete those that you have dealt with.\n";
        text += toml_rows("notes", notes->items(), job.notation);
    }

    if (const Value* periods = document.find("periods")) {
        text +=
            "\n# In order. `capacity` is the most bars and sheets cut in one; a part's `demand` has a number "
            "for each.\n";
        text += toml_rows("periods", periods->items(), job.notation);
    }

    std::vector<Value> stock = document.at("stock").items();
    for (std::size_t at = 0; at < stock.size(); ++at) {
        if (job.stock[at].cost == (job.stock[at].offcut ? 0 : extent(job, job.stock[at])))
            stock[at].erase("cost");
    }
    text +=
        "\n# What to cut from. No width: a bar. No `available`: as many as needed. No `cost`: priced by "
        "size.\n";
    text += toml_rows("stock", stock, job.notation);

    std::vector<Value> parts = document.at("parts").items();
    for (std::size_t at = 0; at < parts.size(); ++at) {
        if (job.parts[at].max_quantity == job.parts[at].quantity) parts[at].erase("max_quantity");
        if (job.parts[at].rotate) parts[at].erase("rotate");
    }
    text +=
        "\n# The sizes to cut. The length lies along the stock's length; `rotate = false` keeps it there.\n";
    text += toml_rows("parts", parts, job.notation);

    if (const Value* products = document.find("products")) {
        text +=
            "\n# The quantities above already hold the pieces that these need.\nproducts_included = true\n";
        text += toml_rows("products", products->items(), job.notation);
    }
    return text + "\n" + toml_saw(job);
}

}  // namespace cutbridge
