#include "job/trims.hpp"

#include <fmt/format.h>

namespace cutbridge {
namespace {

/// A bar has only the first two.
constexpr std::pair<const char*, Length Trim::*> trim_edges[] = {
    {"left", &Trim::left}, {"right", &Trim::right}, {"top", &Trim::top}, {"bottom", &Trim::bottom}};

}  // namespace

std::optional<Trim> trim_from(const Fields& fields, std::string_view key) {
    const Value* given = fields.find(key);
    if (!given || given->kind() != Value::Kind::object) return fields.distance(key);
    std::vector<std::string_view> names;
    for (const auto& edge : trim_edges) names.emplace_back(edge.first);
    const Fields edges{*given, "the trim of " + fields.owner(), names, fields.notation()};
    Trim trim;
    for (const auto& [name, edge] : trim_edges) trim.*edge = edges.distance(name).value_or(0);
    return trim;
}

Value trim_value(const Trim& trim, Unit unit) {
    if (trim.is_even()) return Value::exact_number(decimal(trim.left, unit));
    Value edges = Value::object();
    for (const auto& [name, edge] : trim_edges) {
        if (trim.*edge > 0) edges.set(name, Value::exact_number(decimal(trim.*edge, unit)));
    }
    return edges;
}

std::string trim_text(const Trim& trim, bool is_sheet, const Notation& notation) {
    if (is_sheet ? trim.is_even() : trim.left == trim.right)
        return trim.left > 0 ? spell(trim.left, notation) : "";
    std::string text;
    for (const auto& [name, edge] : std::span{trim_edges}.first(is_sheet ? 4 : 2)) {
        if (trim.*edge > 0)
            text += fmt::format("{}{} {}", text.empty() ? "" : ", ", name, spell(trim.*edge, notation));
    }
    return text;
}

}  // namespace cutbridge
