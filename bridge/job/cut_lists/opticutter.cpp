// optiCutter's import format: no header, and a key in the first cell of each row.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "job/cut_lists/list.hpp"
#include "job/cut_lists/numbers.hpp"
#include "job/limits.hpp"
#include "job/text.hpp"

namespace cutbridge {
namespace {

using KeyedRows = std::vector<const ListRow*>;

KeyedRows rows_keyed(const ListTable& table, std::string_view key) {
    KeyedRows rows;
    for (const ListRow& row : table.rows) {
        if (lower_case(row.text(0)) == key) rows.push_back(&row);
    }
    return rows;
}

bool only_holds(const KeyedRows& rows, std::size_t column, std::string_view words) {
    return std::ranges::all_of(rows, [&](const ListRow* row) {
        return row->text(column).empty() || is_among(row->text(column), words);
    });
}

bool is_blank(const KeyedRows& rows, std::size_t column) {
    return only_holds(rows, column, "");
}

/// The cells that the comment above the first of the rows names, as optiCutter's own exports have it. Empty
/// if there is no such comment.
std::vector<ColumnRole> commented_cells(const ListTable& table, const KeyedRows& rows) {
    if (rows.empty() || rows[0] == table.rows.data()) return {};
    const ListRow& comment = *(rows[0] - 1);
    if (!comment.text(0).starts_with('@')) return {};
    std::vector<ColumnRole> roles;
    for (std::size_t at = 1; at < std::min(comment.cells.size(), limit::list_columns); ++at) {
        const bool is_group = is_among(comment.text(at), "group groupe gruppe grupo");
        const auto role = is_group ? ColumnRole::material : heading_of(comment.text(at)).role;
        const bool usable = role && *role < ColumnRole::variant && std::ranges::count(roles, *role) == 0;
        roles.push_back(usable ? *role : ColumnRole::ignore);
    }
    if (roles.size() < 2 || roles[0] != ColumnRole::length ||
        (roles[1] != ColumnRole::width && roles[1] != ColumnRole::quantity))
        roles.clear();
    return roles;
}

/// A bar's part has its label where a panel has its quantity, and labels may be numbers. Then only the
/// proportions can tell whether the second number of each row is a width or a count.
bool holds_sheets(const ListTable& table, const KeyedRows& parts, const KeyedRows& stock, bool bars_given) {
    const auto counted = std::ranges::count_if(parts, [](const ListRow* row) {
        const std::string_view count = row->text(3);
        return leading_number(count) && std::ranges::none_of(count, is_letter);
    });
    if (2 * counted < std::ssize(parts) ||
        std::ranges::any_of(stock, [](const ListRow* row) { return row->text(2).empty(); }))
        return false;
    if (stock.empty()) return !bars_given;
    const auto is_no_count = [](const ListRow* row) {
        const double second = leading_number(row->text(2)).value_or(0);
        return second != std::floor(second);
    };
    if (std::ranges::any_of(parts, is_no_count) || std::ranges::any_of(stock, is_no_count)) return true;
    const auto proportion = [](const KeyedRows& rows) {
        double first = 1;
        double second = 0;
        for (const ListRow* row : rows) {
            first += leading_number(row->text(1)).value_or(0);
            second += leading_number(row->text(2)).value_or(0);
        }
        return second / first;
    };
    // A sheet is at least an eighth as wide as it is long, and panels on average a thirtieth.
    const bool like_sheets = proportion(stock) > 1.0 / 8;
    const bool like_panels = parts.empty() ? like_sheets : proportion(parts) > 1.0 / 30;
    if (like_sheets == like_panels) return like_sheets;
    table.place.refuse(
        fmt::format("row {}: the parts could be panels or bars; put a row \"@,Length,Width,Quantity\" "
                    "or \"@,Length,Quantity\" above it",
                    parts[0]->number));
}

/// The cells that a comment names, and behind them the usual ones.
std::vector<ColumnRole> with_usual_cells(std::vector<ColumnRole> named,
                                         const std::vector<ColumnRole>& usual) {
    for (std::size_t at = named.size(); at < usual.size(); ++at)
        named.push_back(std::ranges::count(named, usual[at]) == 0 ? usual[at] : ColumnRole::ignore);
    return named;
}

/// The format has changed over the years; the cells behind the quantity show which form this is.
std::vector<ColumnRole> part_cells(const KeyedRows& parts, bool sheets) {
    if (!sheets) return {ColumnRole::length, ColumnRole::quantity, ColumnRole::name, ColumnRole::material};
    std::vector<ColumnRole> roles{ColumnRole::length, ColumnRole::width, ColumnRole::quantity};
    const bool turns = !is_blank(parts, 5) && only_holds(parts, 5, "y n yes no");
    if (!turns && only_holds(parts, 4, "h v")) {
        roles.insert(roles.end(), {ColumnRole::grain, ColumnRole::name, ColumnRole::material});
    } else if (turns || only_holds(parts, 5, "h v")) {
        roles.insert(roles.end(), {ColumnRole::name, turns ? ColumnRole::rotate : ColumnRole::grain,
                                   ColumnRole::material});
    } else {
        roles.insert(roles.end(), {ColumnRole::name, ColumnRole::material});
    }
    return roles;
}

std::vector<ColumnRole> stock_cells(const KeyedRows& stock, bool sheets) {
    if (!sheets) return {ColumnRole::length, ColumnRole::quantity, ColumnRole::material, ColumnRole::cost};
    // A price right behind an empty cell means that the empty one was the group.
    const bool priced_early =
        !is_blank(stock, 5) && is_blank(stock, 6) && std::ranges::all_of(stock, [](const ListRow* row) {
            return row->text(5).find_first_not_of("0123456789.,") == std::string_view::npos;
        });
    if (priced_early || !only_holds(stock, 4, "h v"))
        return {ColumnRole::length, ColumnRole::width, ColumnRole::quantity, ColumnRole::material,
                ColumnRole::cost};
    return {ColumnRole::length, ColumnRole::width,    ColumnRole::quantity,
            ColumnRole::grain,  ColumnRole::material, ColumnRole::cost};
}

ListEntry keyed_entry(const ListTable& table, const ListRow& row, ListEntry::Kind kind,
                      const std::vector<ColumnRole>& roles, RowTally& tally) {
    ListEntry entry{table.place.at(row.number), kind};
    for (std::size_t at = 1; at < std::max(row.cells.size(), roles.size() + 1); ++at) {
        const ColumnRole role = at <= roles.size() ? roles[at - 1] : ColumnRole::ignore;
        if (row.text(at).empty()) {
            if (role == ColumnRole::length || role == ColumnRole::width ||
                (role == ColumnRole::quantity && kind == ListEntry::Kind::part)) {
                table.place.refuse(fmt::format("row {}, column {}: the {} is missing", row.number,
                                               column_letter(at), name_of(role)));
            }
            if (role == ColumnRole::rotate) {
                entry.fields[role] = {{"no"}, column_letter(at)};
                tally.add("not marked as free to rotate, and so held to the grain", row.number);
            }
        } else if (role == ColumnRole::ignore) {
            tally.add("with further cells, which are not read", row.number);
        } else {
            entry.fields[role] = {row.cells[at], column_letter(at)};
        }
    }
    return entry;
}

}  // namespace

std::optional<CutList> read_opticutter(const ListTable& table, bool bars_given) {
    const KeyedRows parts = rows_keyed(table, "p");
    const KeyedRows stock = rows_keyed(table, "s");
    const auto is_keyed = [](const ListRow& row) {
        return row.text(0).starts_with('@') ||
               (row.text(0).size() <= 2 && std::ranges::all_of(row.text(0), is_letter));
    };
    const auto is_sized = [](const ListRow* row) { return leading_number(row->text(1)).has_value(); };
    const bool sized =
        std::ranges::any_of(parts, is_sized) || (parts.empty() && std::ranges::any_of(stock, is_sized));
    if (!sized || 2 * std::ranges::count_if(table.rows, is_keyed) < std::ssize(table.rows))
        return std::nullopt;
    const auto is_header = [](const ListRow& row) {
        return !row.text(0).starts_with('@') && heading_count(row) > 1;
    };
    if (std::any_of(table.rows.data(), (parts.empty() ? stock : parts).front(), is_header))
        return std::nullopt;

    using Kind = ListEntry::Kind;
    const std::vector<ColumnRole> of_parts = commented_cells(table, parts);
    const std::vector<ColumnRole> of_stock = commented_cells(table, stock);
    const std::vector<ColumnRole>& named = of_parts.empty() ? of_stock : of_parts;
    const bool sheets =
        named.empty() ? holds_sheets(table, parts, stock, bars_given) : named[1] == ColumnRole::width;
    const std::vector<ColumnRole> part_roles = with_usual_cells(of_parts, part_cells(parts, sheets));
    const std::vector<ColumnRole> stock_roles = with_usual_cells(of_stock, stock_cells(stock, sheets));
    CutList list{.format = sheets ? "optiCutter file of sheets" : "optiCutter file of bars"};
    for (std::size_t at = 0; at < part_roles.size(); ++at) {
        if (part_roles[at] != ColumnRole::ignore && !is_blank(parts, at + 1))
            list.columns.emplace_back(column_letter(at + 1), name_of(part_roles[at]));
    }
    RowTally tally;
    for (const ListRow& row : table.rows) {
        const std::string key = lower_case(row.text(0));
        const auto setting = [&](Kind kind, std::string_view edge = {}) {
            if (row.text(1).empty()) return;
            ListEntry entry = keyed_entry(table, row, kind, {ColumnRole::length}, tally);
            entry.edge = edge;
            list.add(std::move(entry));
        };
        if (key == "p" || key == "s") {
            list.add(keyed_entry(table, row, key == "p" ? Kind::part : Kind::stock,
                                 key == "p" ? part_roles : stock_roles, tally));
        } else if (key == "n" || key == "m") {
            list.head.set(key == "n" ? "name" : "material", row.text(1));
        } else if (key == "k" || key == "mr") {
            setting(key == "k" ? Kind::kerf : Kind::min_offcut);
        } else if (is_among(key, "lt rt tt bt")) {
            setting(Kind::trim, key == "lt"   ? "left"
                                : key == "rt" ? "right"
                                : key == "tt" ? "top"
                                              : "bottom");
        } else if (!key.starts_with('@') && key != "o") {
            tally.add("with an unknown key skipped", row.number);
        }
    }
    tally.tell(list.notes);
    return list;
}

}  // namespace cutbridge
