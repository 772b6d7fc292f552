#include "cli/job_flags.hpp"

#include <fmt/format.h>

#include <charconv>
#include <cmath>
#include <filesystem>

#include "job/cut_lists/cut_list.hpp"
#include "job/cut_lists/numbers.hpp"
#include "job/files.hpp"
#include "job/limits.hpp"
#include "job/saw_settings.hpp"
#include "job/text.hpp"

namespace cutbridge::cli {
namespace {

InputFile input_file(const std::string& path) {
    return {path == "-" ? "stdin" : path, read_file(path, limit::file_bytes)};
}

void set_from_flag(Value& table, const std::string& field, const std::string& flag, Value value) {
    value.locate(Place::in("--" + flag));
    table.set(field, std::move(value));
}

/// Text that is no number stays text, for the job's reader to refuse.
Value number_from_flag(const std::string& text) {
    double number = 0;
    const char* end = text.data() + text.size();
    const auto read = std::from_chars(text.data(), end, number);
    return read.ec == std::errc{} && read.ptr == end && std::isfinite(number) ? Value{number} : Value{text};
}

/// "left=10,top=5". A comma divides only before a name, so a length may have a decimal comma.
Value table_from_flag(const std::string& text) {
    Value table = Value::object();
    std::string name;
    for (const std::string& item : split_at(text, ',')) {
        const std::size_t sign = item.find('=');
        if (sign == std::string::npos) {
            if (name.empty()) return text;
            table.set(name, table.at(name).text() + "," + item);
            continue;
        }
        name = trimmed(item.substr(0, sign));
        if (table.find(name)) return text;
        table.set(name, item.substr(sign + 1));
    }
    return table;
}

Value setting_from_flag(const SawSetting& setting, const std::string& text) {
    using enum SawSetting::Kind;
    // "any" lifts a limit that the job file sets.
    if (text == "any" && setting.kind() != word && !setting.example.empty()) return {};
    if (setting.kind() == count || setting.kind() == cost) return number_from_flag(text);
    if (setting.kind() == length) return table_from_flag(text);
    if (setting.kind() != size) return text;
    const std::vector<std::string> sides = split_size(text);
    return sides.size() == 2 ? Value::object({{"length", sides[0]}, {"width", sides[1]}}) : Value{text};
}

Value saw_from_flags(const po::variables_map& given) {
    Value saw = Value::object();
    for (const SawSetting& setting : saw_settings()) {
        const std::string key{setting.key};
        const std::string flag = setting.flag();
        if (setting.kind() == SawSetting::Kind::truth) {
            const bool on = given.count(flag) > 0;
            const bool off = given.count("no-" + flag) > 0;
            if (on && off) Place::in("--" + flag).refuse("contradicts --no-" + flag);
            if (on || off) set_from_flag(saw, key, flag, on);
        } else if (const auto text = value_given<std::string>(given, flag)) {
            set_from_flag(saw, key, flag, setting_from_flag(setting, *text));
        }
    }
    return saw;
}

void add_saw_flag(po::options_description& flags, const SawSetting& setting) {
    const std::string flag = setting.flag();
    const std::string meaning{setting.meaning};
    const auto add = [&](const char* value_name, const char* more = "") {
        flags.add_options()(flag.c_str(), po::value<std::string>()->value_name(value_name),
                            (meaning + more).c_str());
    };
    switch (setting.kind()) {
        case SawSetting::Kind::length:
            return add("LENGTH", setting.key == "trim" ? ", or by edge: left=10,right=0,top=5,bottom=5" : "");
        case SawSetting::Kind::size:
            return add("SIZE", ": 500 or 500x200");
        case SawSetting::Kind::word:
            return add("NAME");
        case SawSetting::Kind::count:
            return add("N", setting.value_in({}, Unit::mm).kind() == Value::Kind::null ? ", or any" : "");
        case SawSetting::Kind::cost:
            return add("COST");
        case SawSetting::Kind::truth:
            flags.add_options()(flag.c_str(), meaning.c_str());
            flags.add_options()(("no-" + flag).c_str(), std::string{setting.opposite}.c_str());
    }
}

JobSettings job_settings(const po::variables_map& given) {
    const auto text = [&](const char* flag) { return value_given<std::string>(given, flag).value_or(""); };
    const auto texts = [&](const char* flag) { return value_given<Words>(given, flag).value_or(Words{}); };
    JobSettings settings{.stock = texts("stock"),
                         .units = text("units"),
                         .decimal = text("decimal"),
                         .dates_as_fractions = given.count("dates-as-fractions") > 0,
                         .sheet = text("sheet"),
                         .saw = saw_from_flags(given),
                         .band_thickness = text("band-thickness"),
                         .periods = texts("period"),
                         .apart = texts("apart")};
    for (const std::string& path : texts("stock-file")) settings.stock_files.push_back(input_file(path));
    for (const std::string& map : texts("columns"))
        settings.columns += (settings.columns.empty() ? "" : ",") + map;
    for (const char* flag : {"objective", "order", "customer"}) {
        if (given.count(flag) > 0) set_from_flag(settings.fields, flag, flag, text(flag));
    }
    if (given.count("deduct-banding") > 0) settings.fields.set("deduct_banding", true);
    if (given.count("partial") > 0) set_from_flag(settings.fields, "partial", "partial", true);
    if (given.count("no-rotate") > 0) settings.every_part.set("rotate", false);
    if (given.count("holding-cost") > 0)
        set_from_flag(settings.every_part, "holding_cost", "holding-cost",
                      number_from_flag(text("holding-cost")));
    return settings;
}

/// The files beside a PackingSolver instance's items. Its bins are not wanted where flags give the stock.
InstanceFiles instance_files(const std::string& path, const JobSettings& settings) {
    constexpr std::string_view items = "items.csv";
    if (!path.ends_with(items)) return {};
    const auto beside = [&](const char* ending) {
        const std::string other = path.substr(0, path.size() - items.size()) + ending;
        std::error_code absent;
        return std::filesystem::is_regular_file(other, absent) ? std::optional{input_file(other)}
                                                               : std::nullopt;
    };
    const bool stock_given = !settings.stock.empty() || !settings.stock_files.empty();
    return {stock_given ? std::nullopt : beside("bins.csv"), beside("defects.csv"), beside("parameters.csv")};
}

void tell_reading(const std::string& name, const Reading& reading) {
    if (!reading.format.empty()) {
        Count pieces = 0;
        for (const Part& part : reading.job.parts) pieces += part.quantity;
        warn(fmt::format("{}: {}: {}, {}", name, reading.format, count_of(reading.job.parts.size(), "part"),
                         count_of(pieces, "piece")));
    }
    std::string columns;
    for (const auto& [heading, role] : reading.columns) {
        if (!is_among(heading, role))
            columns += fmt::format("{}{} from {}", columns.empty() ? "" : ", ", role, in_quotes(heading));
    }
    if (!columns.empty()) warn(fmt::format("{}: {}", name, columns));
    for (const std::string& note : reading.notes) warn(fmt::format("{}: {}", name, note));
}

}  // namespace

po::options_description job_flags() {
    const auto text = [](const char* name) { return po::value<std::string>()->value_name(name); };
    const auto texts = [](const char* name) { return po::value<Words>()->value_name(name); };
    po::options_description flags{"Stock, saw and cut list (these override a job file)"};
    auto add = flags.add_options();
    add("stock", texts("SIZE"),
        "6000, 2440x1220, or 2440x1220,price=42,count=10,material=Oak; add ,roll for a roll; may be "
        "repeated");
    add("stock-file", texts("FILE"), "a list of stock, or a run's offcuts.json; may be repeated");
    add("units", text("UNIT"), "of lengths that name none: mm, cm, m, in or ft");
    for (const SawSetting& setting : saw_settings()) add_saw_flag(flags, setting);
    add("apart", texts("IDS"), "door,shelf: these parts never share a pattern; may be repeated");
    add("period", texts("PERIOD"), "week1,end=2027-01-08,capacity=40; repeat it for each, in order");
    add("holding-cost", text("COST"), "of every piece in store at the end of a period");
    add("objective", text("WHAT"), "least cost or least waste");
    add("partial", "if the stock runs short, make the most that it can, and list the rest");
    add("no-rotate", "hold every part to the grain");
    add("deduct-banding", "take each edge band's thickness off the cut size");
    add("band-thickness", text("LENGTH"), "of every band that the job gives none for");
    add("order", text("TEXT"), "the order number, for the head of the cutting order");
    add("customer", text("TEXT"), "the customer, likewise");
    add("columns", texts("MAP"), "length=Long,quantity=C, or in order: name,length,width,quantity");
    add("decimal", text("MARK"), "point or comma, where 1,200 or 1.200 is in doubt");
    add("dates-as-fractions", "read 4-Mar, which a spreadsheet made of 3/4, as 3/4");
    add("sheet", text("NAME"), "the sheet of a workbook, by name or number");
    return flags;
}

Job load_job(const std::string& path, const po::variables_map& given, const OnRead& on_read) {
    const InputFile file = input_file(path);
    JobSettings settings = job_settings(given);
    settings.instance = instance_files(path, settings);
    if (on_read) {
        on_read(path, file.bytes);
        for (const InputFile& stock : settings.stock_files) on_read(stock.name, stock.bytes);
        const InstanceFiles& instance = settings.instance;
        for (const auto* other : {&instance.bins, &instance.defects, &instance.parameters}) {
            if (*other) on_read((*other)->name, (*other)->bytes);
        }
    }
    Reading reading = read_cut_list(file, settings);
    tell_reading(file.name, reading);
    return std::move(reading.job);
}

}  // namespace cutbridge::cli
