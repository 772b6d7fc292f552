// A plan as rows for other programs: CSV and XLSX hold the same ones.
#pragma once

#include <array>
#include <functional>
#include <string>
#include <vector>

#include "plan/plan.hpp"
#include "report/wording.hpp"

namespace cutbridge {

enum class RecordKind { order, stock, pattern, piece, cut, offcut, period, store, delivery, split, unmade };

struct RecordType {
    /// In the CSV's first column.
    std::string_view name;
    /// Of the workbook's sheet.
    std::string_view title;
    std::vector<std::string_view> columns;
};

/// In the order of `RecordKind`. Columns are only ever added, at the end.
const std::array<RecordType, 11>& record_types();

struct RecordField {
    std::string text;
    /// The text is then a plain decimal number.
    bool is_number = false;
};

/// A spreadsheet would run text that starts like a formula, so an apostrophe goes before it. Text is always
/// quoted, since a reader may also split at semicolons.
void write_csv_field(std::string& out, const RecordField& field);

using Record = std::vector<RecordField>;

/// Whether the plan's documents hold that kind of record.
bool has_records(const Job& job, const Plan& plan, RecordKind kind);

/// The order, its stock and its periods; then each pattern, followed by its pieces, cuts, reusable offcuts,
/// deliveries and splits.
void for_each_record(const Wording& words, const Plan& plan,
                     const std::function<void(RecordKind, const Record&)>& visit);

}  // namespace cutbridge
