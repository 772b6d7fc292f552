#include "job/cut_lists/list.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "job/cut_lists/stock_settings.hpp"
#include "job/limits.hpp"
#include "job/text.hpp"

namespace cutbridge {
namespace {

ColumnRequest::Stock stock_in_flags(const JobSettings& settings) {
    const auto sheets = std::ranges::count_if(
        settings.stock, [](const std::string& stock) { return stock_sides(stock).size() > 1; });
    if (settings.stock.empty()) return ColumnRequest::Stock::unknown;
    if (sheets == 0) return ColumnRequest::Stock::bars;
    return sheets == std::ssize(settings.stock) && settings.stock_files.empty()
               ? ColumnRequest::Stock::sheets
               : ColumnRequest::Stock::unknown;
}

CutList list_in_table(const ListTable& table, const JobSettings& settings, ListOf content) {
    if (table.rows.empty()) table.place.refuse("there are no rows");
    const ColumnRequest request{content == ListOf::parts ? std::optional{settings.columns} : std::nullopt,
                                stock_in_flags(settings)};
    if (settings.columns.empty()) {
        if (auto list = read_opticutter(table, request.stock == ColumnRequest::Stock::bars))
            return std::move(*list);
    }
    return read_headed_list(table, request, content);
}

bool looks_like_list(const ListTable& table) {
    const std::size_t rows = std::min<std::size_t>(table.rows.size(), limit::list_titles + 1);
    return std::any_of(table.rows.begin(), table.rows.begin() + rows, [](const ListRow& row) {
        return heading_count(row) > 1 || (row.text(0) == "P" && row.cells.size() > 2);
    });
}

bool is_stock_sheet(const ListTable& table) {
    return row_type(table.name) == RowType::stock || row_type(table.name) == RowType::offcut;
}

const ListTable& chosen_sheet(const std::vector<ListTable>& sheets, const std::string& wanted, ListOf content,
                              const Place& place) {
    std::vector<std::string_view> names;
    std::vector<const ListTable*> lists;
    for (const ListTable& sheet : sheets) {
        if (!wanted.empty() && lower_case(sheet.name) == lower_case(wanted)) return sheet;
        names.emplace_back(sheet.name);
        if (looks_like_list(sheet)) lists.push_back(&sheet);
    }
    if (!wanted.empty()) {
        for (std::size_t at = 0; at < sheets.size(); ++at) {
            if (wanted == std::to_string(at + 1)) return sheets[at];
        }
        place.refuse(fmt::format("there is no sheet {}; {}", in_quotes(wanted), suggestion(wanted, names)));
    }
    if (lists.empty()) {
        for (const ListTable& sheet : sheets) {
            if (!sheet.rows.empty()) lists.push_back(&sheet);
        }
    }
    if (lists.empty()) place.refuse("the workbook is empty");
    const auto other_content = [&](const ListTable* sheet) {
        return is_stock_sheet(*sheet) != (content == ListOf::stock);
    };
    if (!std::ranges::all_of(lists, other_content)) std::erase_if(lists, other_content);
    if (lists.size() > 1) {
        // Its number, unless that is another sheet's name.
        const auto flag_for = [&](const ListTable* sheet) {
            const std::string number = std::to_string(sheet - sheets.data() + 1);
            return std::ranges::count(names, number) == 0 ? number : in_quotes(sheet->name);
        };
        place.refuse(fmt::format(
            "the sheets {} and {} could both be the list; {}", in_quotes(lists[0]->name),
            in_quotes(lists[1]->name),
            content == ListOf::parts
                ? fmt::format("pass --sheet {} or --sheet {}", flag_for(lists[0]), flag_for(lists[1]))
                : "name the right one \"Stock\""));
    }
    return *lists[0];
}

CutList list_in_workbook(const InputFile& file, const JobSettings& settings, ListOf content) {
    std::vector<ListTable> sheets = read_workbook(file.bytes, file.name);
    for (ListTable& sheet : sheets) join_stacked_headers(sheet);
    if (sheets.size() > 1) {
        for (ListTable& sheet : sheets) sheet.place = Place::in(fmt::format("{}[{}]", file.name, sheet.name));
    }
    const ListTable& chosen = chosen_sheet(sheets, settings.sheet, content, Place::in(file.name));
    CutList list = list_in_table(chosen, settings, content);
    list.format += fmt::format(" (workbook, sheet {})", in_quotes(chosen.name));
    for (const ListTable& sheet : sheets) {
        if (&sheet == &chosen || sheet.rows.empty()) continue;
        if (content == ListOf::parts && is_stock_sheet(sheet) && looks_like_list(sheet)) {
            CutList stock = read_headed_list(sheet, {}, ListOf::stock);
            for (ListEntry& entry : stock.entries) list.add(std::move(entry));
            for (const std::string& note : stock.notes)
                list.notes.push_back(fmt::format("sheet {}: {}", in_quotes(sheet.name), note));
        } else if (settings.sheet.empty()) {
            list.notes.push_back(fmt::format("the sheet {} is not read", in_quotes(sheet.name)));
        }
    }
    return list;
}

/// Spaces divide the columns only where no other separator shows a header, or more than one column.
ListTable table_in_text(std::string_view text, const std::string& file, const JobSettings& settings) {
    const std::string_view sample = text.substr(0, 1 << 16);
    const auto aligned = [&] {
        return sample.find(' ') == std::string_view::npos ? std::nullopt : read_aligned(text, file);
    };
    // An inch mark at the start of a cell need not be a quote.
    if (sample.find_first_of(",;\t|") == std::string_view::npos) {
        if (auto table = aligned()) return std::move(*table);
    }
    ListTable table = read_csv(text, file);
    join_stacked_headers(table);
    if (looks_like_list(table)) return table;
    const auto divided =
        std::ranges::count_if(table.rows, [](const ListRow& row) { return row.cells.size() > 1; });
    if (table.separator != ',' && divided > 0) return table;
    if (auto spaced = aligned()) return std::move(*spaced);
    // In a list of lengths alone, "1 200" is one number.
    const auto is_header = [](const ListRow& row) { return heading_count(row) > 0; };
    const bool one_column = settings.columns.empty() ? std::ranges::any_of(table.rows, is_header)
                                                     : settings.columns.find(',') == std::string::npos;
    if (auto spaced = divided == 0 && !one_column ? read_spaced(text, file) : std::nullopt)
        return std::move(*spaced);
    return table;
}

std::string separator_in_words(char separator) {
    constexpr std::pair<char, const char*> names[] = {
        {',', "commas"}, {';', "semicolons"}, {'\t', "tabs"}, {' ', "spaces"}};
    const auto* found = std::ranges::find(names, separator, &std::pair<char, const char*>::first);
    return found == std::end(names) ? std::string(1, separator) : found->second;
}

}  // namespace

const ListField* ListEntry::find(ColumnRole role) const {
    const auto found = fields.find(role);
    return found == fields.end() ? nullptr : &found->second;
}

std::string ListEntry::text(ColumnRole role) const {
    const ListField* field = find(role);
    return field ? field->cell.text : "";
}

std::optional<bool> ListEntry::answer(ColumnRole role) const {
    if (!find(role)) return std::nullopt;
    const auto said = yes_or_no(text(role));
    if (!said) refuse(role, fmt::format("{} is neither yes nor no", in_quotes(text(role))));
    return said;
}

void ListEntry::refuse(ColumnRole role, const std::string& cause) const {
    const ListField* field = find(role);
    place.at(0).refuse(fmt::format("row {}{}: {}", place.line,
                                   field && !field->column.empty() ? ", column " + field->column : "",
                                   cause));
}

void RowTally::add(const std::string& what, int row) {
    auto kind = std::ranges::find_if(rows_, [&](const auto& entry) { return entry.first == what; });
    if (kind == rows_.end()) kind = rows_.insert(kind, {what, {}});
    if (kind->second.empty() || kind->second.back() != row) kind->second.push_back(row);
}

void RowTally::tell(std::vector<std::string>& notes) const {
    constexpr std::size_t most_listed = 30;
    for (const auto& [what, rows] : rows_) {
        std::string numbers;
        std::size_t at = 0;
        for (std::size_t listed = 0; at < rows.size() && listed < most_listed; ++listed, ++at) {
            numbers += fmt::format("{}{}", at > 0 ? ", " : "", rows[at]);
            std::size_t last = at;
            while (last + 1 < rows.size() && rows[last + 1] == rows[last] + 1) ++last;
            if (last < at + 2) continue;
            numbers += fmt::format(" to {}", rows[last]);
            at = last;
        }
        notes.push_back(fmt::format("{} {} (row{} {}{})", count_of(rows.size(), "row"), what,
                                    rows.size() > 1 ? "s" : "", numbers,
                                    at < rows.size() ? " and more" : ""));
    }
}

void CutList::add(ListEntry entry) {
    if (entries.size() >= limit::part_types + limit::stock_types) {
        entry.refuse(ColumnRole::ignore,
                     fmt::format("more than {} parts or {} stock types, which is the limit",
                                 limit::part_types, limit::stock_types));
    }
    entries.push_back(std::move(entry));
}

bool is_json_array(const InputFile& file) {
    const std::string name = lower_case(file.name);
    if (name.ends_with(".toml")) return false;
    // Before the bracket there is only a byte-order mark and white space, in any encoding.
    using namespace std::string_view_literals;
    const std::size_t first = file.bytes.find_first_not_of("\0 \t\r\n\xEF\xBB\xBF\xFE\xFF"sv);
    if (first == std::string::npos || file.bytes[first] != '[') return false;
    const std::string text = decode_list(file.bytes, file.name).text;
    const std::string_view start = trimmed(text);
    return start.starts_with('[') && (name.ends_with(".json") || trimmed(start.substr(1)).starts_with('{'));
}

ListTable table_of_list(const InputFile& file, const JobSettings& settings, ListOf content) {
    if (file.bytes.starts_with("PK\x03\x04")) {
        std::vector<ListTable> sheets = read_workbook(file.bytes, file.name);
        for (ListTable& sheet : sheets) join_stacked_headers(sheet);
        return chosen_sheet(sheets, settings.sheet, content, Place::in(file.name));
    }
    const std::string text = decode_list(file.bytes, file.name).text;
    return is_json_array(file) ? read_json_array(text, file.name) : table_in_text(text, file.name, settings);
}

CutList read_list(const InputFile& file, const JobSettings& settings, ListOf content) {
    const Place place = Place::in(file.name);
    if (file.bytes.starts_with("PK\x03\x04")) return list_in_workbook(file, settings, content);
    if (file.bytes.starts_with("\xD0\xCF\x11\xE0")) {
        place.refuse("this is an old (.xls) or password-protected workbook; save it as .xlsx or .csv");
    }
    if (!settings.sheet.empty()) place.refuse("--sheet is for workbooks, and this is a text file");
    const Decoded decoded = decode_list(file.bytes, file.name);
    if (settings.columns.empty() && content == ListOf::parts) {
        if (auto list = read_bpplib(decoded.text, file.name)) return std::move(*list);
    }
    const bool is_json = is_json_array(file);
    const ListTable table =
        is_json ? read_json_array(decoded.text, file.name) : table_in_text(decoded.text, file.name, settings);
    CutList list = list_in_table(table, settings, content);
    list.separator = table.separator;
    list.format +=
        fmt::format(" ({}, {})", decoded.encoding, is_json ? "JSON" : separator_in_words(table.separator));
    if (!decoded.doubt.empty()) list.notes.emplace_back(decoded.doubt);
    return list;
}

}  // namespace cutbridge
