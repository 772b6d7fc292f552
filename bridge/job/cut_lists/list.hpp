// A cut list of any format, once it is known what each cell is for but before the cells are read.
#pragma once

#include <map>

#include "job/cut_lists/columns/columns.hpp"
#include "job/cut_lists/cut_list.hpp"

namespace cutbridge {

struct ListField {
    ListCell cell;
    /// For messages: `B ("Length")`.
    std::string column;
    /// What the heading or the row says that a bare number is in.
    std::optional<Unit> unit;
    /// The item of `--columns` that leaves the column out, where a message may offer it.
    std::string ignoring;
};

struct ListEntry {
    /// The saw's settings hold their value as `ColumnRole::length`.
    enum class Kind { part, stock, kerf, trim, min_offcut };

    Place place;
    Kind kind = Kind::part;
    /// Empty cells are left out.
    std::map<ColumnRole, ListField> fields;
    /// Cut from a bar: its width and thickness are the bar's section.
    bool is_bar = false;
    /// No heading says that the thickness is one.
    bool guessed_thickness = false;
    /// Of a trim: its edge, as a job names it.
    std::string_view edge;

    const ListField* find(ColumnRole role) const;
    std::string text(ColumnRole role) const;
    /// Nothing for an empty cell. Throws Error (bad input) if it is neither yes nor no.
    std::optional<bool> answer(ColumnRole role) const;
    /// Throws Error (bad input) naming the row and, if the field is there, its column.
    [[noreturn]] void refuse(ColumnRole role, const std::string& cause) const;
};

/// Counts the rows that something was done to, and tells of each kind in one sentence.
class RowTally {
public:
    /// `what` goes on from "3 rows ": "skipped as disabled".
    void add(const std::string& what, int row);
    void tell(std::vector<std::string>& notes) const;

private:
    std::vector<std::pair<std::string, std::vector<int>>> rows_;
};

struct CutList {
    std::string format;
    std::vector<std::pair<std::string, std::string>> columns;
    std::vector<std::string> notes;
    std::vector<ListEntry> entries;
    /// Fields of the job, such as its name.
    Value head = Value::object();
    char separator = 0;
    /// What a title says that the lengths are in.
    std::optional<Unit> announced_unit;
    /// The sizes have their allowances and edge bands worked in already.
    bool raw_sizes = false;
    /// The grain's "vertical" is along the length.
    bool upright = false;
    /// A research format, whose numbers are in no unit at all.
    bool abstract = false;

    /// Throws Error (bad input) beyond the limit on parts and stock.
    void add(ListEntry entry);
};

/// What the rows are unless they say otherwise.
enum class ListOf { parts, stock };

/// A list whose columns are told by a header or by `--columns`.
CutList read_headed_list(const ListTable& table, const ColumnRequest& request, ListOf content);

/// These give nothing for a file of another format. `bars_given`: the stock from elsewhere is bars.
std::optional<CutList> read_opticutter(const ListTable& table, bool bars_given);
std::optional<CutList> read_bpplib(std::string_view text, const std::string& file);

/// Whether the file is a JSON array, which as a job's file is a list of parts.
bool is_json_array(const InputFile& file);

/// The cells that `read_list` reads: of a text, a JSON array, or the chosen sheet of a workbook.
ListTable table_of_list(const InputFile& file, const JobSettings& settings, ListOf content);

/// The list in a file of any of the formats.
CutList read_list(const InputFile& file, const JobSettings& settings, ListOf content);

}  // namespace cutbridge
