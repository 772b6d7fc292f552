#include "job/cut_lists/packingsolver.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "job/cut_lists/list_document.hpp"
#include "job/limits.hpp"
#include "job/text.hpp"

namespace cutbridge {
namespace {

/// A file whose first row names its columns.
class InstanceTable {
public:
    explicit InstanceTable(const InputFile& file)
        : table_{read_csv(decode_text(file.bytes, file.name).text, file.name)} {}

    std::span<const ListRow> rows() const {
        return std::span{table_.rows}.subspan(table_.rows.empty() ? 0 : 1);
    }

    Value cell(const ListRow& row, std::string_view heading) const {
        const std::vector<ListCell>& header = table_.rows[0].cells;
        const auto column = std::ranges::find(header, lower_case(heading),
                                              [](const ListCell& cell) { return lower_case(cell.text); });
        if (column == header.end()) table_.place.refuse(fmt::format("there is no column {}", heading));
        const std::string text{row.text(column - header.begin())};
        // As text, "2150.0" would be printed with its point.
        const bool is_plain = !text.empty() && text.find_first_not_of("0123456789.") == std::string::npos;
        Value value = is_plain ? Value::exact_number(text) : Value{text};
        value.locate(table_.place.at(row.number));
        return value;
    }

private:
    ListTable table_;
};

/// A defect names its bin by position. Returns whether there is any.
bool add_defects(std::vector<Value>& bins, const InputFile& file) {
    const InstanceTable table{file};
    std::map<std::size_t, std::vector<Value>> defects;
    for (const ListRow& row : table.rows()) {
        const Value bin = table.cell(row, "BIN");
        const std::optional<std::size_t> position = small_number(bin.text());
        if (!position || *position >= bins.size())
            bin.refuse(fmt::format("there is no bin {}", bin.description()));
        Value defect = Value::object({{"x", table.cell(row, "X")},
                                      {"y", table.cell(row, "Y")},
                                      {"length", table.cell(row, "WIDTH")},
                                      {"width", table.cell(row, "HEIGHT")}});
        defect.locate(bin.where());
        if (defects[*position].size() == limit::defects)
            bin.refuse(fmt::format("more than {} defects on one bin, which is the limit", limit::defects));
        defects[*position].push_back(std::move(defect));
    }
    for (auto& entry : defects) bins[entry.first].set("defects", Value::array(std::move(entry.second)));
    return !defects.empty();
}

/// PackingSolver takes a bin with no COPIES once, unless a flag says otherwise, as it does for most published
/// sets. A file that lists single sheets shows it by their defects, or by listing one size twice.
void settle_copies(std::vector<Value>& bins, bool has_defects, std::vector<std::string>& notes) {
    if (std::ranges::any_of(bins, [](const Value& bin) { return bin.find("available"); })) return;
    std::set<std::string> kinds;
    for (Value bin : bins) {
        bin.erase("id");
        kinds.insert(to_json(bin));
    }
    const bool single = has_defects || kinds.size() < bins.size();
    notes.push_back(fmt::format("the bins give no number of copies, and are taken {}",
                                single ? "once each" : "as often as needed"));
    if (!single) return;
    for (Value& bin : bins) bin.set("available", 1);
}

bool is_switched_off(const Value& value) {
    return value.text() == "0" || value.text() == "-1";
}

/// False if the saw has no such setting.
bool take_parameter(Value& saw, const std::string& name, const Value& value) {
    const std::string word = word_of(value.text());
    if (name == "cutthickness") {
        saw.set("kerf", value);
    } else if (is_listed(name, "max1cut maximumdistance1cuts") && !is_switched_off(value)) {
        saw.set("max_strip", value);
    } else if (is_listed(name, "minwaste minimumwastelength") && !is_switched_off(value)) {
        saw.set("min_scrap", value);
    } else if (name == "numberofstages" && is_listed(word, "2 3 u unlimited")) {
        saw.set("patterns", word == "2" ? "two-stage" : word == "3" ? "three-stage" : "guillotine");
    } else if (name == "cuttype" && is_listed(word, "exact nonexact")) {
        saw.set("exact", word == "exact");
    } else if (name == "firststageorientation" && is_listed(word, "horizontal vertical any")) {
        saw.set("first_cut", word == "horizontal" ? "length" : word == "vertical" ? "width" : "any");
    } else {
        return false;
    }
    return true;
}

void add_parameters(Value& saw, const InputFile& file, std::vector<std::string>& notes) {
    const InstanceTable table{file};
    std::string unread;
    for (const ListRow& row : table.rows()) {
        const Value name = table.cell(row, "NAME");
        const Value value = table.cell(row, "VALUE");
        const std::string word = word_of(name.text());
        const bool is_off = is_switched_off(value) && word != "cutthroughdefects";
        const bool is_ours =
            word == "objective" && is_among(value.text(), "binpacking variablesizedbinpacking");
        if (take_parameter(saw, word, value) || is_off || is_ours || unread.size() > limit::text_bytes)
            continue;
        unread +=
            fmt::format("{}{}", unread.empty() ? "" : ", ", in_quotes(name.text() + "=" + value.text()));
    }
    if (unread.empty()) return;
    notes.push_back(
        fmt::format("in {}: no setting matches {}; every item is cut, at least cost", file.name, unread));
}

}  // namespace

void add_instance_files(Value& document, Unit unit, const InstanceFiles& files,
                        std::vector<std::string>& notes) {
    Value saw = document.at("saw");
    if (files.bins) {
        CutList list = read_list(*files.bins, {}, ListOf::stock);
        const Value listed = list_document(list, {unit, unit}, {}, list.notes);
        std::vector<Value> bins = listed.at("stock").items();
        settle_copies(bins, files.defects && add_defects(bins, *files.defects), list.notes);
        notes.push_back(fmt::format("the stock is read from {}", files.bins->name));
        for (const std::string& note : list.notes)
            notes.push_back(fmt::format("in {}: {}", files.bins->name, note));
        if (const Value* trim = listed.at("saw").find("trim")) saw.set("trim", *trim);
        document.set("stock", Value::array(std::move(bins)));
    } else if (files.defects) {
        notes.push_back(fmt::format("{} is not read, since the bins are not", files.defects->name));
    }
    if (files.parameters) {
        notes.push_back(fmt::format("the saw is read from {}", files.parameters->name));
        add_parameters(saw, *files.parameters, notes);
    }
    document.set("saw", std::move(saw));
    document.locate(document.where());
}

}  // namespace cutbridge
