#include "job/cut_lists/stock_settings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "job/cut_lists/list_document.hpp"
#include "job/job_entries.hpp"
#include "job/job_words.hpp"
#include "job/limits.hpp"
#include "job/text.hpp"

namespace cutbridge {
namespace {

/// A comma divides only where a word follows it, so a price or a size may have a decimal comma. A
/// material may have any comma that is not followed by `word=`.
std::vector<std::string> stock_items(std::string_view text) {
    std::vector<std::string> items;
    for (const std::string& piece : split_at(clipped(text, 2000), ',')) {
        const std::string_view word = trimmed(piece);
        const bool is_setting =
            word.find('=') != std::string_view::npos || word == "offcut" || word == "roll";
        if (items.empty() || is_setting) {
            items.emplace_back(piece);
        } else {
            items.back() += "," + piece;
        }
    }
    return items;
}

Value number_in_flag(const std::string& key, const std::string& text, const Place& place) {
    const std::size_t comma = text.find(',');
    const std::string digits =
        comma != std::string::npos && text.size() - comma != 4 ? replace_all(text, ",", ".") : text;
    double number = 0;
    const auto read = std::from_chars(digits.data(), digits.data() + digits.size(), number);
    if (read.ec != std::errc{} || read.ptr != digits.data() + digits.size() || !std::isfinite(number)) {
        place.refuse(fmt::format("{} must be a plain number, not {}", key, in_quotes(text)));
    }
    return number;
}

std::vector<Value> stock_in_document(const InputFile& file, Unit unit, std::vector<std::string>& notes) {
    const Value document = job_document(file.bytes, file.name);
    check_format_version(document);
    Job theirs{.notation = {unit}};
    if (const Value* units = document.find("units")) {
        const auto named = unit_named(units->string());
        if (!named)
            units->refuse(fmt::format("units cannot be {}; {}", units->description(),
                                      suggestion(units->text(), unit_words)));
        theirs.notation.unit = *named;
    }
    const Job ours{.notation = {unit}};
    const std::vector<Value>& entries =
        document.kind() == Value::Kind::array ? document.items() : document.at("stock").items();
    if (entries.size() > limit::stock_types)
        document.refuse(fmt::format("more than {} stock types, which is the limit", limit::stock_types));
    std::vector<Value> stock;
    for (const Value& entry : entries) {
        const StockEntry read =
            stock_from(entry, stock.size(), theirs, [&](const std::string& note) { notes.push_back(note); });
        if (theirs.unit() == unit) {
            stock.push_back(entry);
            continue;
        }
        Value converted = stock_document(ours, {read.stock}).at("stock").items()[0];
        if (!read.priced) converted.erase("cost");
        converted.locate(entry.where());
        stock.push_back(std::move(converted));
    }
    return stock;
}

}  // namespace

std::vector<std::string> stock_sides(std::string_view text) {
    return split_size(stock_items(text)[0]);
}

Value stock_from_flag(const std::string& text, const Place& place) {
    const std::vector<std::string> items = stock_items(text);
    const std::vector<std::string> sides = split_size(items[0]);
    const auto is_side = [](const std::string& side) {
        return leading_number(side) && side.find_first_of(":@") == std::string::npos &&
               std::ranges::count(side, ',') < 2;
    };
    // In "2440x1220,45" the 45 is more likely meant as a price or a count than as decimals.
    const bool stray_comma =
        sides.back().find(',') != std::string::npos && leading_number(sides.back()) >= 100;
    if (sides.size() > 3 || !std::ranges::all_of(sides, is_side) || stray_comma) {
        place.refuse("write stock like 6000, 2440x1220, or 2440x1220,price=42.5,count=10,material=Oak");
    }
    Value stock = Value::object();
    constexpr const char* side_fields[] = {"length", "width", "thickness"};
    for (std::size_t at = 0; at < sides.size(); ++at) stock.set(side_fields[at], sides[at]);
    for (std::size_t at = 1; at < items.size(); ++at) {
        const std::size_t sign = items[at].find('=');
        const std::string key = lower_case(single_spaced(items[at].substr(0, sign)));
        const std::string value = single_spaced(items[at].substr(sign + 1));
        const std::string field = key == "price" ? "cost" : key == "count" ? "available" : key;
        if (stock.find(field)) place.refuse(fmt::format("{} is given twice", key));
        if (sign == std::string::npos) {
            stock.set(key, true);
        } else if (field == "cost" || field == "available" || field == "density" || field == "weight" ||
                   field == "price_per_kg") {
            stock.set(field, number_in_flag(key, value, place));
        } else if (field == "material" || field == "id" || field == "thickness" || field == "trim") {
            stock.set(field, value);
        } else {
            constexpr std::string_view keys[] = {"price",   "count",  "material",     "thickness", "id",
                                                 "density", "weight", "price_per_kg", "trim"};
            place.refuse(fmt::format("stock has no {}; {}", in_quotes(key), suggestion(key, keys)));
        }
    }
    stock.locate(place);
    return stock;
}

Value period_from_flag(const std::string& text, const Place& place) {
    Value period = Value::object();
    for (const std::string& item : split_at(text, ',')) {
        const std::size_t sign = item.find('=');
        const std::string key =
            sign == std::string::npos ? "id" : lower_case(single_spaced(item.substr(0, sign)));
        const std::string value = single_spaced(item.substr(sign + 1));
        if (period.find(key)) place.refuse("write a period like week1,end=2027-01-08,capacity=40");
        period.set(key, key == "capacity" ? number_in_flag(key, value, place) : Value{value});
    }
    period.locate(place);
    return period;
}

std::vector<Value> stock_from_file(const InputFile& file, Unit unit, const JobSettings& settings,
                                   std::vector<std::string>& notes) {
    if (is_job_file(file)) return stock_in_document(file, unit, notes);
    const JobSettings own{.decimal = settings.decimal, .dates_as_fractions = settings.dates_as_fractions};
    CutList list = read_list(file, own, ListOf::stock);
    if (std::erase_if(list.entries,
                      [](const ListEntry& entry) { return entry.kind != ListEntry::Kind::stock; }) > 0)
        list.notes.emplace_back("only the stock is read, and no parts, kerf or trim");
    if (list.entries.empty()) list.notes.emplace_back("it lists no stock");
    const Value document = list_document(list, {unit, list.announced_unit.value_or(unit)}, own, list.notes);
    for (const std::string& note : list.notes) notes.push_back(fmt::format("in {}: {}", file.name, note));
    return document.at("stock").items();
}

}  // namespace cutbridge
