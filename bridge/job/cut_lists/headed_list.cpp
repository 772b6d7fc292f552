// A list with one part or stock to a row, among titles, totals, remarks and rows that are not for cutting.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "job/cut_lists/columns/exporters.hpp"
#include "job/cut_lists/columns/headers.hpp"
#include "job/cut_lists/columns/wishes.hpp"
#include "job/cut_lists/numbers.hpp"
#include "job/cut_lists/restated_tables.hpp"
#include "job/cut_lists/rows.hpp"
#include "job/cut_lists/totals.hpp"
#include "job/cut_lists/words/material_words.hpp"
#include "job/error.hpp"
#include "job/limits.hpp"

namespace cutbridge {
namespace {

/// Dashes under a header.
bool is_ruled_line(const ListRow& row) {
    return std::ranges::all_of(row.cells, [](const ListCell& cell) {
        return cell.text.find_first_not_of("-=_: ") == std::string::npos;
    });
}

std::string skipped_as(RowType type) {
    if (type == RowType::banding) return "of edge banding skipped";
    if (type == RowType::veneer) return "of veneer skipped";
    return type == RowType::hardware ? "of hardware skipped" : "";
}

/// Of a line such as "18 mm MDF" or "Material: Rift cut". Empty for any other row.
std::string_view material_on_line(const ListRow& row) {
    const std::vector<std::string_view> cells = row.filled_cells();
    if (cells.size() == 2 && means(cells[0], "material")) return cells[1];
    if (cells.size() != 1) return "";
    const std::size_t colon = cells[0].find(':');
    if (colon != std::string_view::npos && means(cells[0].substr(0, colon), "material"))
        return trimmed(cells[0].substr(colon + 1));
    return names_a_material(cells[0]) ? cells[0] : "";
}

class HeadedReader {
public:
    /// `restated` is as `restated_tables` gives it.
    HeadedReader(const ListTable& table, const ColumnRequest& request, ListOf content,
                 std::map<int, int> restated)
        : table_{table},
          request_{request},
          restated_{std::move(restated)},
          section_{content == ListOf::stock ? RowType::stock : RowType::part} {}

    void read() {
        if (row_type(table_.name) == RowType::offcut) section_ = RowType::offcut;
        check_rows_from(limit::list_titles + 1);
        take_header(std::nullopt);
        first_row_ = map_.body.data() - table_.rows.data();
        read_titles();
        list_.format =
            map_.exporter == Exporter::unknown ? "list" : fmt::format("{} list", name_of(map_.exporter));
        list_.abstract = map_.exporter == Exporter::packingsolver;
        check_rows_from(first_row_);
        try {
            for (std::size_t at = first_row_; at < table_.rows.size(); ++at) read_line(at);
        } catch (const Error&) {
            // A row's fault may only come of a column that was taken wrongly.
            map_.refuse_doubts(table_.place);
            throw;
        }
        take_material_lines();
    }

    std::map<int, int> restated() const { return restated_tables(list_.entries, tables_); }

    /// Doubts are raised only now, since those on a table that restates another do not matter.
    CutList finish() {
        if (doubted_) doubted_->refuse_doubts(table_.place);
        for (const ColumnWish& wish : column_wishes(request_.wishes.value_or(""))) {
            if (wish.header_row != 0 &&
                std::ranges::count(tables_, wish.header_row, &ListedTable::header) == 0)
                table_.place.refuse(
                    fmt::format("--columns names a header in row {}, and there is none", wish.header_row));
        }
        check_grouped_materials();
        tally_.tell(list_.notes);
        return std::move(list_);
    }

private:
    [[noreturn]] void refuse(const ListRow& row, const std::string& cause) const {
        table_.place.refuse(fmt::format("row {}: {}", row.number, cause));
    }

    void check_rows_from(std::size_t first) const {
        if (table_.rows.size() <= first + limit::list_rows) return;
        refuse(table_.rows[first + limit::list_rows],
               fmt::format("more than {} rows, which is the limit", limit::list_rows));
    }

    void read_titles() {
        const std::size_t titles = first_row_ - (map_.header ? 1 : 0);
        for (std::size_t at = 0; at < titles; ++at) {
            const ListRow& row = table_.rows[at];
            if (at + 1 == titles && starts_section(at)) continue;
            tally_.add("skipped above the header", row.number);
            if (const std::string_view material = material_on_line(row); !material.empty())
                material_line_ = material;
            if (const auto unit = unit_announced(fmt::format("{}", fmt::join(row.filled_cells(), " "))))
                list_.announced_unit = unit;
        }
    }

    void read_line(std::size_t at) {
        const ListRow& row = table_.rows[at];
        if (is_ruled_line(row) || starts_section(at) || (&row == map_.body.data() && take_units(row))) return;
        if (const std::string reason = skipped_as(section_); !reason.empty()) {
            if (at > section_line_ + 1) tally_.add(reason, row.number);
        } else if (is_header(row) || heads_a_summary(at)) {
            read_header(at);
        } else if (const std::string_view material = material_on_line(row);
                   !material.empty() && !leading_number(map_.text(row, ColumnRole::size))) {
            material_line_ = material;
            tally_.add("with no size skipped", row.number);
        } else if (!skipping_.empty()) {
            tally_.add(skipping_, row.number);
        } else if (at > first_row_ && continues_row_above(map_, row, table_.rows[at - 1], table_.place)) {
            tally_.add("merged with the row above, and read as one with it", row.number);
        } else {
            read_row(row, at + 1 == table_.rows.size());
        }
    }

    bool is_header(const ListRow& row) const {
        return map_.header && !leading_number(map_.text(row, ColumnRole::length)) &&
               (same_cells(row, *map_.header) || (row.cells.size() > 1 && heading_count(row) > 1));
    }

    /// Such as "Material, Parts, Area", which has no size and no quantity to be known by.
    bool heads_a_summary(std::size_t at) {
        const ListRow& row = table_.rows[at];
        if (!map_.header || map_.is_sized(row) || at + 1 == table_.rows.size() ||
            summaries_tried_ > limit::list_headers)
            return false;
        const std::vector<std::string_view> cells = row.filled_cells();
        const auto is_heading = [](std::string_view cell) {
            return !is_digit(cell[0]) && (heading_of(cell).role || mentions(cell, "measure") ||
                                          mentions(cell, "form of stock") || mentions(cell, "total"));
        };
        if (cells.size() < 3 && (cells.size() < 2 || !means(cells[0], "material"))) return false;
        if (!std::ranges::all_of(cells, is_heading)) return false;
        ++summaries_tried_;
        // Rows with the sizes of parts are not part of it, whatever stands above them.
        const auto is_part = [&](const ListRow& below) {
            return map_.is_sized(below) && below.filled_cells().size() > cells.size();
        };
        return lists_no_parts(table_, at) && std::ranges::none_of(table_body(table_, at), is_part);
    }

    void read_header(std::size_t at) {
        const ListRow& row = table_.rows[at];
        const std::string_view title = table_title(table_, at);
        const bool repeats = same_cells(row, *map_.header) && !means(title, "report title") &&
                             mentions(title, "summary") == tables_.back().is_summary;
        if (repeats && !passing_over_) return;
        if (++headers_ >= limit::list_headers) {
            refuse(row,
                   fmt::format("more than {} different headers, which is the limit", limit::list_headers));
        }
        passing_over_ = lists_no_parts(table_, at);
        if (passing_over_) {
            skipping_ = "skipped as a table that lists no parts";
        } else {
            take_header(at);
        }
    }

    void take_header(std::optional<std::size_t> at) {
        map_ = map_columns(table_, at, request_);
        alignment_ = AlignmentCheck{map_};
        const int number = map_.header ? map_.header->number : 0;
        tables_.push_back(
            {number, list_.entries.size(),
             map_.header && mentions(table_title(table_, map_.header - table_.rows.data()), "summary"),
             !map_.doubts.empty()});
        skipping_.clear();
        if (const auto other = restated_.find(number); other != restated_.end()) {
            skipping_ = fmt::format("skipped as a second listing of the parts under row {}", other->second);
            map_.doubts.clear();
            return;
        }
        if (!doubted_ && !map_.doubts.empty()) doubted_ = map_;
        tell_columns();
        const ColumnRole length = map_.has(ColumnRole::length) ? ColumnRole::length : ColumnRole::size;
        list_.raw_sizes = list_.raw_sizes || map_.roles.at(length).meaning.rank == ColumnRank::raw;
        list_.upright = list_.upright || map_.upright;
    }

    void tell_columns() {
        const auto tell = [&](const ListColumn& column, ColumnRole role) {
            list_.columns.emplace_back(column.heading.empty() ? column_letter(column.index) : column.heading,
                                       name_of(role));
        };
        for (const auto& [role, column] : map_.roles) tell(column, role);
        for (const ListColumn& column : map_.variants) tell(column, ColumnRole::variant);
        std::map<std::size_t, std::string> left_out;
        for (const auto* columns : {&map_.unread, &map_.ignored}) {
            for (const ListColumn& column : *columns)
                left_out[column.index] =
                    column.heading.empty() ? column_letter(column.index) : in_quotes(column.heading);
        }
        std::string names;
        for (const auto& entry : left_out) {
            if (names.size() > limit::text_bytes) {
                names += " and more";
                break;
            }
            names += (names.empty() ? "" : ", ") + entry.second;
        }
        if (!names.empty()) list_.notes.push_back("columns not read: " + names);
        list_.notes.insert(list_.notes.end(), map_.notes.begin(), map_.notes.end());
    }

    /// A line that says only "Stock", "Parts" or "Hardware", with a header below it. Without one, the word
    /// could as well be a part that lacks its sizes.
    bool starts_section(std::size_t at) {
        const ListRow& row = table_.rows[at];
        const std::string_view word = row.lone_cell();
        if (word.empty() || at + 1 == table_.rows.size()) return false;
        const std::optional<RowType> type = row_type(word);
        const bool skipping = !skipped_as(section_).empty();
        if (!type && !skipping) return false;
        const bool is_stock = type == RowType::stock || type == RowType::offcut;
        if (heading_count(table_.rows[at + 1]) == 0) {
            if (!is_stock || section_ != RowType::part || at < first_row_) return false;
            refuse(row,
                   fmt::format("it says only {}; if the rows below are stock, put a header under it, and "
                               "if not, delete it",
                               in_quotes(word)));
        }
        const bool to_skip = type == RowType::hardware || type == RowType::banding;
        if (is_stock || to_skip || type == RowType::part || skipping) {
            section_ = is_stock || to_skip ? type.value_or(section_) : RowType::part;
            section_line_ = at;
        }
        return is_stock || to_skip || type == RowType::part;
    }

    /// A row of units below the header.
    bool take_units(const ListRow& row) {
        const auto unit_in = [&](std::size_t index) {
            return row.text(index) == "\"" ? Unit::in : unit_in_words(row.text(index));
        };
        if (!map_.has(ColumnRole::length) || leading_number(map_.text(row, ColumnRole::length)) ||
            !unit_in(map_.roles.at(ColumnRole::length).index))
            return false;
        for (auto* columns : {&map_.roles, &map_.reserves}) {
            for (auto& entry : *columns) {
                if (const auto unit = unit_in(entry.second.index)) entry.second.meaning.unit = unit;
            }
        }
        return true;
    }

    /// Why the row is not for cutting; empty if it is.
    std::string reason_to_skip(const ListEntry& entry, const ListRow& row,
                               std::optional<RowType> type) const {
        if (std::string reason = skipped_as(type.value_or(RowType::part)); !reason.empty()) return reason;
        if (type == RowType::group) {
            if (leading_number(entry.text(ColumnRole::quantity)).value_or(1) == 1)
                return "skipped as the heading of a group";
            entry.refuse(ColumnRole::quantity,
                         "a group has a quantity of its own, which may or may not be in those of its parts; "
                         "ungroup them");
        }
        if (entry.answer(ColumnRole::enabled) == false) return "skipped as disabled";
        const auto cells = row.filled_cells();
        const bool remark = (cells.size() == 1 || cells[0].starts_with("# ")) && !map_.is_sized(row) &&
                            !is_spreadsheet_error(entry.text(ColumnRole::length));
        const bool unsized = !entry.find(ColumnRole::length) && !entry.find(ColumnRole::width) &&
                             !entry.find(ColumnRole::size);
        const bool says_so = says_not_given(map_.text(row, ColumnRole::length)) ||
                             says_not_given(map_.text(row, ColumnRole::size));
        if (remark ||
            (unsized && (says_so || map_.has(ColumnRole::width) || !entry.find(ColumnRole::quantity))))
            return "with no size skipped";
        return "";
    }

    void require(const ListEntry& entry, ColumnRole role) const {
        if (!map_.has(role) || entry.find(role)) return;
        ListEntry blamed{entry.place};
        blamed.fields[role].column = map_.roles.at(role).label();
        blamed.refuse(role, fmt::format("the {} is missing", name_of(role)));
    }

    /// Follows a ditto mark, and adds the profile or the colour.
    void complete_material(ListEntry& entry, const ListRow& row) {
        std::string name = entry.text(ColumnRole::material);
        if (entry.kind == ListEntry::Kind::part && map_.has(ColumnRole::material) &&
            map_.exporter == Exporter::unknown)
            material_cells_.emplace_back(row.number, map_.text(row, ColumnRole::material));
        if (is_ditto(name)) name = material_above_;
        material_above_ = name;
        for (const ListColumn& column : map_.variants) name.append(" ").append(row.text(column.index));
        name = single_spaced(name);
        if (name.empty()) {
            entry.fields.erase(ColumnRole::material);
        } else {
            entry.fields[ColumnRole::material].cell.text = name;
        }
    }

    /// Where each material is written once, at the head of its rows, the empty cells are not one more
    /// material.
    void check_grouped_materials() const {
        if (material_cells_.empty() || material_cells_[0].second.empty()) return;
        std::set<std::string_view> names;
        std::map<std::string_view, int> empty_below;
        std::string_view last;
        for (const auto& [row, name] : material_cells_) {
            if (name.empty()) {
                empty_below.try_emplace(last, row);
            } else if (!names.insert(last = name).second) {
                return;
            }
        }
        if (empty_below.size() < 2) return;
        const auto first =
            std::ranges::min_element(empty_below, {}, [](const auto& entry) { return entry.second; });
        table_.place.refuse(fmt::format(
            "row {}: its material is empty, and may or may not be the {} above it; write the material, "
            "or \"ditto\", in every row",
            first->second, in_quotes(first->first)));
    }

    /// With no column for it, lines such as "18 mm MDF" and "6 mm ply" say what the rows below are cut from.
    void take_material_lines() {
        std::set<std::string_view> names;
        for (const auto& line : material_lines_) names.insert(line.second);
        if (names.size() < 2) return;
        for (const auto& [position, name] : material_lines_) {
            if (name.empty()) continue;
            ListEntry& entry = list_.entries[position];
            std::string& material = entry.fields[ColumnRole::material].cell.text;
            material = single_spaced(fmt::format("{} {}", name, material));
            tally_.add("taken to be of the material named on a line above", entry.place.line);
        }
    }

    bool is_total(const ListRow& row, bool is_last) {
        const Totals::Verdict verdict = totals_.judge(map_, row, is_last);
        if (verdict == Totals::Verdict::false_total) {
            refuse(row,
                   "it says that it is a total but is no sum of the rows above; delete it, or give the part "
                   "another name");
        }
        if (verdict == Totals::Verdict::much_like_one)
            tally_.add("read as a part although it looks like a total", row.number);
        return verdict == Totals::Verdict::total;
    }

    void tell_assumptions(const ListEntry& entry, const ListRow& row) {
        if (row.hidden) tally_.add("hidden in the workbook, and read all the same", row.number);
        if (entry.kind != ListEntry::Kind::part) return;
        if (!map_.has(ColumnRole::quantity))
            tally_.add("taken for one piece each, as no column gives a quantity", row.number);
        if (const ListField* quantity = entry.find(ColumnRole::quantity);
            quantity && quantity->cell.continued)
            tally_.add("given the whole of a quantity that is merged with the row above", row.number);
        if (map_.has(ColumnRole::width) && !entry.find(ColumnRole::width) && !entry.is_bar)
            tally_.add("with no width, to be cut from bars", row.number);
        if (entry.find(ColumnRole::type) && !row_type(entry.text(ColumnRole::type)))
            tally_.add("of an unknown type, read as parts", row.number);
        if (map_.exporter == Exporter::unknown) return;
        for (const ListColumn& column : map_.unread) {
            const std::string_view caveat = exporters_caveat(map_.exporter, column.heading);
            const std::string_view cell = row.text(column.index);
            if (!caveat.empty() && !cell.empty() && yes_or_no(cell) != false && leading_number(cell) != 0)
                tally_.add(std::string{caveat}, row.number);
        }
    }

    /// Each value of the kerf is taken once, and every row's trims. A negative nesting length is a gap
    /// between pieces.
    void take_settings(const ListRow& row) {
        for (const auto& [role, column] : map_.settings) {
            std::string text{row.text(column.index)};
            if (role == ColumnRole::nesting) {
                if (leading_number(text).value_or(0) == 0) continue;
                const bool is_gap = text.starts_with('-');
                tally_.add(is_gap ? "with a negative nesting length, which is taken for the kerf"
                                  : "with a nesting length, which is not read: no pieces overlap",
                           row.number);
                text = is_gap ? text.substr(1) : "";
            }
            const bool is_trim = role == ColumnRole::trim;
            if (text.empty() || (!is_trim && !kerfs_seen_.insert(text).second)) continue;
            list_.add(
                {.place = table_.place.at(row.number),
                 .kind = is_trim ? ListEntry::Kind::trim : ListEntry::Kind::kerf,
                 .fields = {{ColumnRole::length, {{text, row.cells[column.index].kind}, column.label()}}},
                 .edge = is_trim ? packingsolver_edge(column.heading) : ""});
        }
    }

    void read_row(const ListRow& row, bool is_last) {
        if (is_total(row, is_last)) return tally_.add("of totals skipped", row.number);
        ListEntry entry = entry_in_row(map_, row, table_.place);
        const std::optional<RowType> stated = row_type(entry.text(ColumnRole::type));
        if (const std::string reason = reason_to_skip(entry, row, stated); !reason.empty())
            return tally_.add(reason, row.number);
        alignment_.check(map_, row, table_);
        require(entry, ColumnRole::length);
        require(entry, ColumnRole::size);
        if (is_foreign_unit(folded(entry.text(ColumnRole::unit))))
            entry.refuse(ColumnRole::unit, "the units are mm, cm, m, in and ft");

        RowType type =
            section_ == RowType::part || stated == RowType::offcut ? stated.value_or(section_) : section_;
        if (type == RowType::part && map_.lists_stock) {
            type = RowType::stock;
            tally_.add("read as stock because of the header, unless --columns names the length", row.number);
        }
        entry.is_bar = stated == RowType::bar;
        if (type == RowType::stock || type == RowType::offcut) {
            entry.kind = ListEntry::Kind::stock;
            if (type == RowType::offcut) entry.fields[ColumnRole::offcut].cell.text = "yes";
        } else {
            require(entry, ColumnRole::quantity);
            if (!map_.has(ColumnRole::material))
                material_lines_.emplace_back(list_.entries.size(), material_line_);
        }
        if (check_formulas(map_, row, entry))
            tally_.add("with a formula's error for a name, which is left out", row.number);
        tell_assumptions(entry, row);
        split_sides(map_, entry);
        complete_material(entry, row);
        list_.add(std::move(entry));
        take_settings(row);
    }

    const ListTable& table_;
    const ColumnRequest& request_;
    std::map<int, int> restated_;
    ColumnMap map_;
    /// The first table that has doubts.
    std::optional<ColumnMap> doubted_;
    std::vector<ListedTable> tables_;
    CutList list_;
    RowTally tally_;
    Totals totals_;
    AlignmentCheck alignment_;
    RowType section_;
    /// Positions among the table's rows: of the first below the first header, and of the line that began the
    /// section.
    std::size_t first_row_ = 0;
    std::size_t section_line_ = 0;
    /// What to say of the present table's rows, if they are not read.
    std::string skipping_;
    /// The present table lists no parts, and `map_` is still that of the one before.
    bool passing_over_ = false;
    std::string material_above_;
    /// The last line that named a material, and that line for each entry with no column of materials.
    std::string_view material_line_;
    std::vector<std::pair<std::size_t, std::string_view>> material_lines_;
    /// The row and the cell of each part that has a column of materials.
    std::vector<std::pair<int, std::string_view>> material_cells_;
    std::set<std::string> kerfs_seen_;
    std::size_t headers_ = 0;
    std::size_t summaries_tried_ = 0;
};

}  // namespace

CutList read_headed_list(const ListTable& table, const ColumnRequest& request, ListOf content) {
    HeadedReader reader{table, request, content, {}};
    reader.read();
    std::map<int, int> restated = reader.restated();
    if (restated.empty()) return reader.finish();
    HeadedReader again{table, request, content, std::move(restated)};
    again.read();
    return again.finish();
}

}  // namespace cutbridge
