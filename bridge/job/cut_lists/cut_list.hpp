// Cut lists as people have them: text, workbooks, JSON arrays, and the exports of other programs.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "job/job_file.hpp"

namespace cutbridge {

/// A file's name, for messages and for its ending, and its content.
struct InputFile {
    std::string name;
    std::string bytes;
};

/// What PackingSolver keeps beside an instance's items.
struct InstanceFiles {
    std::optional<InputFile> bins;
    std::optional<InputFile> defects;
    std::optional<InputFile> parameters;
};

/// What a list does not say itself, or what changes a job file: the command line's flags, as typed.
/// An empty string is not given.
struct JobSettings {
    /// Each such as "2440x1220", "6000" or "2440x1220,price=42.5,count=10,material=Oak".
    std::vector<std::string> stock;
    /// Lists of stock, or a run folder's offcuts.json.
    std::vector<InputFile> stock_files;
    /// For lengths that name no unit.
    std::string units;
    /// Such as "length=Long,width=3", or "name,length,width,quantity" for the columns in order.
    std::string columns;
    /// "point" or "comma".
    std::string decimal;
    /// Reads a date where a length should be as the fraction that a spreadsheet made it from.
    bool dates_as_fractions = false;
    /// A workbook's sheet, by name or number.
    std::string sheet;
    /// Fields of the job's `saw`, and of the job itself, that replace the file's.
    Value saw = Value::object();
    Value fields = Value::object();
    /// Fields given to every part, such as `rotate`.
    Value every_part = Value::object();
    /// Of every edge band whose own is not known.
    std::string band_thickness;
    InstanceFiles instance;
    /// Each such as "week1,end=2027-01-08,capacity=40". They replace the file's.
    std::vector<std::string> periods;
    /// Each such as "door,shelf": parts of which no two may share a pattern.
    std::vector<std::string> apart;
};

/// A job, and how its file was understood.
struct Reading {
    Job job;
    /// Such as "OpenCutList list (UTF-8, semicolons)". Empty for a job file.
    std::string format;
    /// Each column that was used: its heading, or its letter if it has none, and what it was taken for.
    std::vector<std::pair<std::string, std::string>> columns;
    /// Whole sentences on all that was skipped, assumed or left unused. Show them to the user. Those
    /// on a list are in the job's notes as well.
    std::vector<std::string> notes;
};

/// Whether the file is a JSON or TOML document rather than a list.
bool is_job_file(const InputFile& file);

/// Reads a cut list, or a JSON or TOML job, and applies the settings. Opens no file. Throws Error (bad
/// input) with the row, the column, the cause, and the flag that settles it if one does.
Reading read_cut_list(const InputFile& file, const JobSettings& settings);

/// The same in two steps, between which a person may edit the document. It may have no stock, and of the
/// settings only those on reading apply to it. `notes` are those of the first step's `reading`.
Value unchecked_document(const InputFile& file, const JobSettings& settings, Reading& reading);
Reading read_list_document(Value document, const JobSettings& settings, std::vector<std::string> notes);

}  // namespace cutbridge
