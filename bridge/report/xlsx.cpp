// A workbook (ECMA-376) with a sheet for each kind of record. Text goes in as strings, so none of it is a
// formula, and numbers go in as the records spell them, whatever the locale.
#include <fmt/format.h>
#include <zip.h>

#include <algorithm>
#include <iterator>
#include <memory>
#include <unordered_map>

#include "job/cut_lists/tables/table.hpp"
#include "job/error.hpp"
#include "report/formats.hpp"
#include "report/markup.hpp"
#include "report/records.hpp"

namespace cutbridge {
namespace {

constexpr std::string_view schemas_site = "http://schemas.openxmlformats.org";
constexpr std::string_view xml_declaration =
    "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n";
constexpr int most_sheet_rows = 1 << 20;

/// In the order of `cellXfs` in `workbook_styles`.
enum class CellStyle { plain, text, number, text_head, number_head };

/// Cells are indented, so that a number does not run into the text beside it or under a filter's button.
constexpr std::string_view workbook_styles = R"(<fonts count="2">
<font><sz val="11"/><name val="Calibri"/><family val="2"/></font>
<font><b/><sz val="11"/><name val="Calibri"/><family val="2"/></font></fonts>
<fills count="3"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>
<fill><patternFill patternType="solid"><fgColor rgb="FFE8E6E0"/><bgColor indexed="64"/></patternFill></fill></fills>
<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
<cellXfs count="5"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>
<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0" applyAlignment="1">
<alignment horizontal="left" indent="1"/></xf>
<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0" applyAlignment="1">
<alignment horizontal="right" indent="2"/></xf>
<xf numFmtId="0" fontId="1" fillId="2" borderId="0" xfId="0" applyFont="1" applyFill="1" applyAlignment="1">
<alignment horizontal="left" indent="1"/></xf>
<xf numFmtId="0" fontId="1" fillId="2" borderId="0" xfId="0" applyFont="1" applyFill="1" applyAlignment="1">
<alignment horizontal="right" indent="2"/></xf></cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>)";

std::string spreadsheet_xml(std::string_view root, std::string_view content) {
    return fmt::format(R"({0}<{1} xmlns="{2}/spreadsheetml/2006/main" )"
                       R"(xmlns:r="{2}/officeDocument/2006/relationships">{3}</{1}>)",
                       xml_declaration, root, schemas_site, content);
}

std::string package_xml(std::string_view root, std::string_view schema, std::string_view content) {
    return fmt::format(R"({0}<{1} xmlns="{2}/package/2006/{3}">{4}</{1}>)", xml_declaration, root,
                       schemas_site, schema, content);
}

std::string relationship_xml(std::size_t id, std::string_view type, std::string_view target) {
    return fmt::format(
        R"(<Relationship Id="rId{}" Type="{}/officeDocument/2006/relationships/{}" Target="{}"/>)", id,
        schemas_site, type, target);
}

std::string content_type_xml(std::string_view file, std::string_view type) {
    return fmt::format(
        R"(<Override PartName="/xl/{}" )"
        R"(ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.{}+xml"/>)",
        file, type);
}

/// Excel reads "_x0041_" in a string as "A", unless its first underscore is written that way too.
std::string workbook_text(std::string_view text) {
    std::string result;
    for (; !text.empty(); text.remove_prefix(1)) {
        const bool is_code = text.starts_with("_x") &&
                             text.find_first_not_of("0123456789abcdefABCDEF", 2) == 6 && text[6] == '_';
        result += is_code ? "_x005F_" : text.substr(0, 1);
    }
    return escaped(result);
}

/// The texts of all cells, each once.
class StringTable {
public:
    std::size_t index_of(const std::string& text) {
        const auto [entry, is_new] = indices_.try_emplace(text, indices_.size());
        if (is_new) items_ += fmt::format(R"(<si><t xml:space="preserve">{}</t></si>)", workbook_text(text));
        return entry->second;
    }

    std::string xml() const { return spreadsheet_xml("sst", items_); }

private:
    std::unordered_map<std::string, std::size_t> indices_;
    std::string items_;
};

class RecordSheet {
public:
    RecordSheet(const RecordType& type, StringTable& strings)
        : type_{type}, strings_{strings}, columns_(type.columns.size()) {}

    std::string_view title() const { return type_.title; }

    void add(const Record& record) {
        if (rows_ == most_sheet_rows) {
            throw Error{Fault::bad_input,
                        fmt::format("the sheet {} needs more rows than a workbook has: use csv", title())};
        }
        body_ += fmt::format(R"(<row r="{}">)", ++rows_);
        for (std::size_t column = 0; column < record.size(); ++column) {
            const RecordField& field = record[column];
            columns_[column].width = std::max(columns_[column].width, terminal_width(field.text));
            columns_[column].has_numbers |= field.is_number;
            add_cell(body_, column, rows_, field, field.is_number ? CellStyle::number : CellStyle::text);
        }
        body_ += "</row>";
    }

    /// The heads are made last, since each is aligned as its column turned out to be.
    std::string xml() {
        constexpr int room_for_indents = 6;
        constexpr int widest_column = 50;
        std::string widths;
        std::string heads;
        for (std::size_t column = 0; column < columns_.size(); ++column) {
            const std::string head{type_.columns[column]};
            add_cell(heads, column, 1, {head},
                     columns_[column].has_numbers ? CellStyle::number_head : CellStyle::text_head);
            const int width = std::max(columns_[column].width, terminal_width(head)) + room_for_indents;
            widths += fmt::format(R"(<col min="{0}" max="{0}" width="{1}.7" customWidth="1"/>)", column + 1,
                                  std::min(width, widest_column));
        }
        return spreadsheet_xml(
            "worksheet",
            fmt::format(R"(<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr><dimension ref="A1:{0}{1}"/>)"
                        R"(<sheetViews><sheetView workbookViewId="0">)"
                        R"(<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>)"
                        R"(</sheetView></sheetViews><cols>{2}</cols>)"
                        R"(<sheetData><row r="1">{3}</row>{4}</sheetData>)"
                        R"(<autoFilter ref="A1:{0}{1}"/><pageSetup fitToHeight="0"/>)",
                        column_letter(columns_.size() - 1), rows_, widths, heads, body_));
    }

    /// The range of its filter, and the row that is printed on every page.
    std::string defined_names(std::size_t index) const {
        return fmt::format(
            R"(<definedName name="_xlnm._FilterDatabase" localSheetId="{0}" hidden="1">'{1}'!$A$1:${2}${3})"
            R"(</definedName><definedName name="_xlnm.Print_Titles" localSheetId="{0}">'{1}'!$1:$1</definedName>)",
            index, title(), column_letter(columns_.size() - 1), rows_);
    }

private:
    struct Column {
        int width = 0;
        bool has_numbers = false;
    };

    void add_cell(std::string& out, std::size_t column, int row, const RecordField& field, CellStyle style) {
        if (field.text.empty()) return;
        fmt::format_to(std::back_inserter(out), R"(<c r="{}{}" s="{}"{}><v>{}</v></c>)",
                       column_letter(column), row, static_cast<int>(style),
                       field.is_number ? "" : R"( t="s")",
                       field.is_number ? field.text : std::to_string(strings_.index_of(field.text)));
    }

    const RecordType& type_;
    StringTable& strings_;
    std::vector<Column> columns_;
    std::string body_;
    int rows_ = 1;
};

/// Each file's name and bytes.
using WorkbookFiles = std::vector<std::pair<std::string, std::string>>;

WorkbookFiles files_of_workbook(std::vector<RecordSheet>& sheets, const StringTable& strings) {
    // The first is the list of content types, which is known last.
    WorkbookFiles files(1);
    std::string types =
        R"(<Default Extension="xml" ContentType="application/xml"/><Default Extension="rels" )"
        R"(ContentType="application/vnd.openxmlformats-package.relationships+xml"/>)" +
        content_type_xml("workbook.xml", "sheet.main");
    std::string relationships;
    const auto add = [&](const std::string& file, std::string_view type, std::string xml) {
        relationships += relationship_xml(files.size(), type, file);
        types += content_type_xml(file, type);
        files.emplace_back("xl/" + file, std::move(xml));
    };
    std::string listed;
    std::string names;
    for (std::size_t index = 0; index < sheets.size(); ++index) {
        RecordSheet& sheet = sheets[index];
        listed +=
            fmt::format(R"(<sheet name="{0}" sheetId="{1}" r:id="rId{1}"/>)", sheet.title(), files.size());
        names += sheet.defined_names(index);
        add(fmt::format("worksheets/sheet{}.xml", index + 1), "worksheet", sheet.xml());
    }
    add("styles.xml", "styles", spreadsheet_xml("styleSheet", workbook_styles));
    add("sharedStrings.xml", "sharedStrings", strings.xml());
    files.emplace_back(
        "xl/workbook.xml",
        spreadsheet_xml("workbook", "<bookViews><workbookView/></bookViews><sheets>" + listed +
                                        "</sheets><definedNames>" + names + "</definedNames>"));
    files.emplace_back("xl/_rels/workbook.xml.rels",
                       package_xml("Relationships", "relationships", relationships));
    files.emplace_back("_rels/.rels", package_xml("Relationships", "relationships",
                                                  relationship_xml(1, "officeDocument", "xl/workbook.xml")));
    files.front() = {"[Content_Types].xml", package_xml("Types", "content-types", types)};
    return files;
}

void check_packing(bool worked) {
    if (!worked)
        throw Error{Fault::check_failed, "cannot make the workbook: libzip failed to pack it in memory"};
}

/// Every file has the same date, so that the same plan gives the same bytes.
std::string packed_workbook(const WorkbookFiles& files) {
    constexpr zip_uint16_t first_of_1980 = (1 << 5) | 1;
    constexpr zip_uint32_t deflate_level = 6;
    const std::unique_ptr<zip_source_t, void (*)(zip_source_t*)> memory{
        zip_source_buffer_create(nullptr, 0, 0, nullptr), zip_source_free};
    check_packing(memory != nullptr);
    std::unique_ptr<zip_t, void (*)(zip_t*)> archive{
        zip_open_from_source(memory.get(), ZIP_TRUNCATE, nullptr), zip_discard};
    check_packing(archive != nullptr);
    zip_source_keep(memory.get());
    for (const auto& [name, bytes] : files) {
        zip_source_t* source = zip_source_buffer(archive.get(), bytes.data(), bytes.size(), 0);
        const zip_int64_t index = source ? zip_file_add(archive.get(), name.c_str(), source, 0) : -1;
        if (index < 0) zip_source_free(source);
        check_packing(index >= 0 && zip_file_set_dostime(archive.get(), index, 0, first_of_1980, 0) == 0 &&
                      zip_set_file_compression(archive.get(), index, ZIP_CM_DEFLATE, deflate_level) == 0);
    }
    zip_t* const closing = archive.release();
    if (zip_close(closing) != 0) archive.reset(closing);
    zip_stat_t written;
    check_packing(!archive && zip_source_stat(memory.get(), &written) == 0 &&
                  zip_source_open(memory.get()) == 0);
    std::string bytes(written.size, '\0');
    check_packing(zip_source_read(memory.get(), bytes.data(), bytes.size()) == std::ssize(bytes));
    return bytes;
}

}  // namespace

std::string xlsx_records(const Wording& words, const Plan& plan) {
    StringTable strings;
    std::vector<RecordSheet> sheets;
    std::vector<std::size_t> sheet_of_kind;
    for (const RecordType& type : record_types()) {
        const auto kind = static_cast<RecordKind>(sheet_of_kind.size());
        sheet_of_kind.push_back(sheets.size());
        if (has_records(words.job(), plan, kind)) sheets.emplace_back(type, strings);
    }
    for_each_record(words, plan, [&](RecordKind kind, const Record& record) {
        sheets[sheet_of_kind[static_cast<std::size_t>(kind)]].add(record);
    });
    return packed_workbook(files_of_workbook(sheets, strings));
}

}  // namespace cutbridge
