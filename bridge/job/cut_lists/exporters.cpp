#include "job/cut_lists/exporters.hpp"

#include <algorithm>

#include "job/text.hpp"

namespace cutbridge {
namespace {

/// MaxCut translates its headings, but keeps their order, and its own address in the one on rotation.
constexpr ColumnRole maxcut_roles[] = {ColumnRole::type,    ColumnRole::name,     ColumnRole::length,
                                       ColumnRole::width,   ColumnRole::quantity, ColumnRole::ignore,
                                       ColumnRole::rotate,  ColumnRole::material, ColumnRole::length1,
                                       ColumnRole::length2, ColumnRole::width1,   ColumnRole::width2};

bool has_maxcut_order(const ListRow& header) {
    const auto rotation = std::ranges::find(maxcut_roles, ColumnRole::rotate) - std::begin(maxcut_roles);
    return header.text(rotation).find("maxcutsoftware") != std::string_view::npos;
}

}  // namespace

std::string_view name_of(Exporter exporter) {
    constexpr std::string_view names[] = {"",       "OpenCutList",  "CutList Optimizer", "CutList Plus",
                                          "MaxCut", "PackingSolver"};
    return names[static_cast<int>(exporter)];
}

Exporter exporter_of(const ListRow& header, std::string_view file) {
    std::vector<std::string> keys;
    keys.reserve(header.cells.size());
    for (const ListCell& cell : header.cells) keys.push_back(word_of(cell.text));
    const auto headed = [&](std::string_view words) {
        return std::ranges::any_of(keys, [&](const std::string& key) { return is_listed(key, words); });
    };
    const bool solvers_file = file.ends_with("items.csv") || file.ends_with("bins.csv");
    const bool solvers_sizes = headed("x") ? !headed("y") : headed("height") && headed("width");
    const bool solvers_words = headed("oriented profit stackid") || (headed("id") && headed("copies x"));
    if (solvers_sizes && !headed("length") && (solvers_file || solvers_words)) return Exporter::packingsolver;
    if (headed("lengthraw longueurdebit langeroh longitudcruda comprimentobruto"))
        return Exporter::opencutlist;
    if (headed("copies") && headed("materialname")) return Exporter::cutlist_plus;
    if (has_maxcut_order(header) || headed("includeedgingthickness") ||
        (headed("type") && headed("edginglength1")))
        return Exporter::maxcut;
    if (headed("enabled") && headed("qty") && headed("length")) return Exporter::cutlist_optimizer;
    return Exporter::unknown;
}

std::optional<ColumnRole> exporters_role(Exporter exporter, const ListRow& header, std::size_t column) {
    if (exporter == Exporter::packingsolver) {
        const std::string word = word_of(header.text(column));
        if (is_listed(word, "x width")) return ColumnRole::length;
        if (word == "height") return ColumnRole::width;
        if (is_listed(word, "lefttrim righttrim bottomtrim toptrim")) return ColumnRole::trim;
    }
    if (exporter == Exporter::maxcut && has_maxcut_order(header) && column < std::size(maxcut_roles) &&
        maxcut_roles[column] != ColumnRole::ignore && !heading_of(header.text(column)).role)
        return maxcut_roles[column];
    return std::nullopt;
}

std::string_view exporters_caveat(Exporter exporter, std::string_view heading) {
    if (exporter != Exporter::maxcut) return "";
    if (is_among(heading, "longexpansion shortexpansion"))
        return "with an expansion, which is not added to the size";
    if (is_among(heading, "includeedgingthickness"))
        return "marked Include Edging Thickness, whose bands come off only with --deduct-banding";
    return "";
}

}  // namespace cutbridge
