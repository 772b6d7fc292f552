#include "job/cut_lists/columns/exporters.hpp"

#include <algorithm>

#include "job/limits.hpp"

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

/// PackingSolver's headings are in capitals, and it has no word of its own for the length.
bool is_packingsolvers(const ListRow& header) {
    constexpr std::string_view own_words =
        "ORIENTED PROFIT STACK_ID NESTING_LENGTH GROUP_ID ELIGIBILITY_ID MAXIMUM_STACKABILITY MAXIMUM_WEIGHT "
        "MAXIMUM_WEIGHT_AFTER COPIES_MIN LEFT_TRIM RIGHT_TRIM BOTTOM_TRIM TOP_TRIM LEFT_TRIM_TYPE "
        "RIGHT_TRIM_TYPE "
        "BOTTOM_TRIM_TYPE TOP_TRIM_TYPE";
    static const std::string own = lower_case(own_words);
    std::set<std::string> keys;
    bool capitals = true;
    bool all_known = true;
    bool has_own = false;
    for (const std::string_view cell : header.filled_cells()) {
        const std::string key = lower_case(clipped(cell, 40));
        capitals = capitals && std::ranges::none_of(cell, [](char c) { return c >= 'a' && c <= 'z'; });
        has_own = has_own || is_listed(key, own);
        if (!is_listed(key, own) && !is_listed(key, "id x width height copies cost weight")) {
            all_known = false;
            const auto role = heading_of(cell).role;
            if (role == ColumnRole::length || role == ColumnRole::rotate || role == ColumnRole::grain ||
                key == "y")
                return false;
        }
        keys.insert(key);
    }
    if (!keys.contains("x") && !(keys.contains("width") && keys.contains("height"))) return false;
    has_own = has_own || (keys.contains("id") && (keys.contains("copies") || keys.contains("x")));
    return int{capitals} + int{all_known} + int{has_own} >= 2;
}

}  // namespace

std::string_view name_of(Exporter exporter) {
    constexpr std::string_view names[] = {"",       "OpenCutList",  "CutList Optimizer", "CutList Plus",
                                          "MaxCut", "PackingSolver"};
    return names[static_cast<int>(exporter)];
}

Exporter exporter_of(const ListRow& header) {
    if (header.cells.size() > limit::list_columns) return Exporter::unknown;
    std::vector<std::string> keys;
    keys.reserve(header.cells.size());
    for (const ListCell& cell : header.cells) keys.push_back(word_of(cell.text));
    const auto headed = [&](std::string_view words) {
        return std::ranges::any_of(keys, [&](const std::string& key) { return is_listed(key, words); });
    };
    if (is_packingsolvers(header)) return Exporter::packingsolver;
    const auto has_heading = [&](ColumnRole role, ColumnRank rank) {
        return std::ranges::any_of(header.cells, [&](const ListCell& cell) {
            const ListHeading heading = heading_of(cell.text);
            return heading.role == role && heading.rank == rank;
        });
    };
    if (headed("lengthraw longueurdebit langeroh longitudcruda comprimentobruto") ||
        (has_heading(ColumnRole::material_type, ColumnRank::plain) &&
         has_heading(ColumnRole::length, ColumnRank::raw) &&
         has_heading(ColumnRole::material, ColumnRank::plain)))
        return Exporter::opencutlist;
    if (headed("copies") && headed("materialname")) return Exporter::cutlist_plus;
    if (has_maxcut_order(header) || headed("includeedgingthickness") ||
        (headed("type") && headed("edginglength1")))
        return Exporter::maxcut;
    if (headed("enabled") && headed("qty") && headed("length")) return Exporter::cutlist_optimizer;
    return Exporter::unknown;
}

std::string_view packingsolver_edge(std::string_view heading) {
    const std::string word = word_of(heading);
    return word == "lefttrim"     ? "left"
           : word == "righttrim"  ? "right"
           : word == "bottomtrim" ? "top"
                                  : "bottom";
}

std::optional<ColumnRole> exporters_role(Exporter exporter, const ListRow& header, std::size_t column) {
    if (exporter == Exporter::packingsolver) {
        const std::string word = word_of(header.text(column));
        if (is_listed(word, "x width")) return ColumnRole::length;
        if (word == "height") return ColumnRole::width;
        if (is_listed(word, "lefttrim righttrim bottomtrim toptrim")) return ColumnRole::trim;
        if (word == "nestinglength") return ColumnRole::nesting;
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
