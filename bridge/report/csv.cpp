// Every record in one table, whose first column tells the kinds apart.
#include <algorithm>

#include "report/formats.hpp"
#include "report/records.hpp"

namespace cutbridge {

void write_csv_field(std::string& out, const RecordField& field) {
    if (field.is_number || field.text.empty()) {
        out += field.text;
        return;
    }
    const std::size_t first = field.text.find_first_not_of(' ');
    out += first != std::string::npos && first == field.text.find_first_of("=+-@") ? "\"'" : "\"";
    for (const char c : field.text) out.append(c == '"' ? 2 : 1, c);
    out += '"';
}

std::string csv_records(const Wording& words, const Plan& plan) {
    // What the saw needs comes first, and the columns that only some plans have come last.
    std::vector<std::string_view> columns;
    for (const RecordKind kind : {RecordKind::piece, RecordKind::cut, RecordKind::pattern, RecordKind::offcut,
                                  RecordKind::stock, RecordKind::order, RecordKind::period, RecordKind::store,
                                  RecordKind::delivery, RecordKind::split}) {
        if (!has_records(words.job(), plan, kind)) continue;
        for (const std::string_view column : record_types()[static_cast<std::size_t>(kind)].columns) {
            if (std::find(columns.begin(), columns.end(), column) == columns.end()) columns.push_back(column);
        }
    }
    // Without the byte order mark Excel does not read UTF-8.
    std::string out = "\xEF\xBB\xBFrecord";
    for (const std::string_view column : columns) out.append(",").append(column);
    out += "\r\n";
    // For each kind and each column, the record's field: one past the last where it has none.
    std::vector<std::vector<std::size_t>> fields;
    for (const RecordType& type : record_types()) {
        fields.emplace_back();
        for (const std::string_view column : columns)
            fields.back().push_back(std::ranges::find(type.columns, column) - type.columns.begin());
    }
    for_each_record(words, plan, [&](RecordKind kind, const Record& record) {
        out += record_types()[static_cast<std::size_t>(kind)].name;
        for (const std::size_t field : fields[static_cast<std::size_t>(kind)]) {
            out += ',';
            if (field < record.size()) write_csv_field(out, record[field]);
        }
        out += "\r\n";
    });
    return out;
}

}  // namespace cutbridge
