// A workbook with a sheet for each kind of record. Text goes in as strings, so none of it is a formula.
#include <xlsxwriter.h>

#include <algorithm>
#include <charconv>
#include <filesystem>
#include <memory>

#include "job/error.hpp"
#include "job/files.hpp"
#include "report/formats.hpp"
#include "report/markup.hpp"
#include "report/records.hpp"

namespace cutbridge {
namespace {

/// This version of libxlsxwriter writes only to a named file.
class WorkbookScratch {
public:
    WorkbookScratch() {
        std::error_code failure;
        folder_ = (std::filesystem::temp_directory_path(failure) / "cutbridge-XXXXXX").string();
        if (failure || mkdtemp(folder_.data()) == nullptr) {
            throw Error{Fault::check_failed, "cannot make a temporary folder for the workbook: check TMPDIR"};
        }
    }
    WorkbookScratch(const WorkbookScratch&) = delete;
    WorkbookScratch& operator=(const WorkbookScratch&) = delete;
    ~WorkbookScratch() {
        std::error_code ignored;
        std::filesystem::remove_all(folder_, ignored);
    }

    char* folder() { return folder_.data(); }
    std::string file() const { return folder_ + "/order.xlsx"; }

private:
    std::string folder_;
};

void check_workbook(lxw_error error) {
    if (error != LXW_NO_ERROR)
        throw Error{Fault::check_failed, std::string{"cannot make the workbook: "} + lxw_strerror(error)};
}

/// Excel reads "_x0041_" in a string as "A", unless its first underscore is written that way too.
std::string workbook_text(std::string_view text) {
    std::string result;
    for (; !text.empty(); text.remove_prefix(1)) {
        const bool is_code = text.starts_with("_x") &&
                             text.find_first_not_of("0123456789abcdefABCDEF", 2) == 6 && text[6] == '_';
        result += is_code ? "_x005F_" : text.substr(0, 1);
    }
    return result;
}

/// Cells are indented, so that a number does not run into the text beside it or under a filter's button.
struct CellFormats {
    lxw_format* text;
    lxw_format* number;
};

CellFormats add_cell_formats(lxw_workbook* workbook, bool for_heads) {
    const CellFormats formats{workbook_add_format(workbook), workbook_add_format(workbook)};
    format_set_align(formats.number, LXW_ALIGN_RIGHT);
    format_set_indent(formats.number, 2);
    format_set_indent(formats.text, 1);
    for (lxw_format* format : {formats.text, formats.number}) {
        if (!for_heads) break;
        format_set_bold(format);
        format_set_bg_color(format, 0xE8E6E0);
    }
    return formats;
}

class RecordSheet {
public:
    RecordSheet(lxw_workbook* workbook, const RecordType& type)
        : type_{type},
          sheet_{workbook_add_worksheet(workbook, std::string{type.title}.c_str())},
          columns_(type.columns.size()) {
        if (sheet_ == nullptr) check_workbook(LXW_ERROR_CREATING_TMPFILE);
    }

    void add(const Record& record, const CellFormats& formats) {
        if (rows_ == LXW_ROW_MAX) {
            throw Error{Fault::bad_input, "the sheet " + std::string{type_.title} +
                                              " needs more rows than a workbook has: use csv"};
        }
        for (std::size_t column = 0; column < record.size(); ++column) {
            const std::string& text = record[column].text;
            columns_[column].width = std::max(columns_[column].width, terminal_width(text));
            if (record[column].is_number) {
                columns_[column].has_numbers = true;
                double number = 0;
                std::from_chars(text.data(), text.data() + text.size(), number);
                check_workbook(worksheet_write_number(sheet_, rows_, column, number, formats.number));
            } else if (!text.empty()) {
                check_workbook(
                    worksheet_write_string(sheet_, rows_, column, workbook_text(text).c_str(), formats.text));
            }
        }
        ++rows_;
    }

    /// The heads come last, since each is aligned as its column turned out to be.
    void finish(const CellFormats& heads) {
        constexpr int room_for_indents = 6;
        constexpr int widest_column = 50;
        for (std::size_t column = 0; column < columns_.size(); ++column) {
            const std::string head{type_.columns[column]};
            check_workbook(worksheet_write_string(sheet_, 0, column, head.c_str(),
                                                  columns_[column].has_numbers ? heads.number : heads.text));
            const int width = std::max(columns_[column].width, terminal_width(head)) + room_for_indents;
            worksheet_set_column(sheet_, column, column, std::min(width, widest_column), nullptr);
        }
        worksheet_freeze_panes(sheet_, 1, 0);
        worksheet_autofilter(sheet_, 0, 0, rows_ - 1, columns_.size() - 1);
        worksheet_repeat_rows(sheet_, 0, 0);
        worksheet_fit_to_pages(sheet_, 1, 0);
    }

private:
    struct Column {
        int width = 0;
        bool has_numbers = false;
    };

    const RecordType& type_;
    lxw_worksheet* sheet_;
    std::vector<Column> columns_;
    lxw_row_t rows_ = 1;
};

}  // namespace

std::string xlsx_records(const Wording& words, const Plan& plan) {
    WorkbookScratch scratch;
    // Not the constant-memory mode: it takes a string that looks like <r>…</r> for markup.
    lxw_workbook_options options{};
    options.tmpdir = scratch.folder();
    std::unique_ptr<lxw_workbook, decltype(&lxw_workbook_free)> workbook{
        workbook_new_opt(scratch.file().c_str(), &options), lxw_workbook_free};
    if (!workbook) check_workbook(LXW_ERROR_MEMORY_MALLOC_FAILED);
    const CellFormats heads = add_cell_formats(workbook.get(), true);
    const CellFormats cells = add_cell_formats(workbook.get(), false);

    std::vector<RecordSheet> sheets;
    for (const RecordType& type : record_types()) sheets.emplace_back(workbook.get(), type);
    for_each_record(words, plan, [&](RecordKind kind, const Record& record) {
        sheets[static_cast<std::size_t>(kind)].add(record, cells);
    });
    for (RecordSheet& sheet : sheets) sheet.finish(heads);
    check_workbook(workbook_close(workbook.release()));
    return read_file(scratch.file());
}

}  // namespace cutbridge
