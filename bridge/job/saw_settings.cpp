#include "job/saw_settings.hpp"

#include <fmt/format.h>

#include <type_traits>

#include "job/fields.hpp"
#include "job/job_words.hpp"
#include "job/limits.hpp"
#include "job/text.hpp"
#include "job/trims.hpp"

namespace cutbridge {
namespace {

using SettingKind = SawSetting::Kind;

template <class Member>
std::optional<Member> if_set(const Member& member) {
    return member;
}

template <class Member>
std::optional<Member> if_set(const std::optional<Member>& member) {
    return member;
}

Value length_value(Length length, Unit unit) {
    return Value::exact_number(decimal(length, unit));
}

template <auto member>
constexpr SawSetting::Access as_length{SettingKind::length,
                                       [](const Fields& fields, const SawSetting& setting, Saw& saw) {
                                           if (const auto length = fields.distance(setting.key))
                                               saw.*member = *length;
                                       },
                                       [](const Saw& saw, const SawSetting& /*setting*/, Unit unit) {
                                           const auto length = if_set(saw.*member);
                                           return length ? length_value(*length, unit) : Value{};
                                       }};

template <auto member>
constexpr SawSetting::Access as_word{SettingKind::word,
                                     [](const Fields& fields, const SawSetting& setting, Saw& saw) {
                                         using Choice = std::remove_reference_t<decltype(saw.*member)>;
                                         if (const auto word = fields.choice(setting.key, setting.words))
                                             saw.*member = static_cast<Choice>(*word);
                                     },
                                     [](const Saw& saw, const SawSetting& setting, Unit /*unit*/) {
                                         return Value{setting.words[static_cast<int>(saw.*member)]};
                                     }};

template <auto member>
constexpr SawSetting::Access as_truth{
    SettingKind::truth,
    [](const Fields& fields, const SawSetting& setting, Saw& saw) {
        saw.*member = fields.flag(setting.key).value_or(saw.*member);
    },
    [](const Saw& saw, const SawSetting& /*setting*/, Unit /*unit*/) { return Value{saw.*member}; }};

template <auto member>
constexpr SawSetting::Access as_count{
    SettingKind::count,
    [](const Fields& fields, const SawSetting& setting, Saw& saw) {
        if (const auto count = fields.count(setting.key, 1, limit::quantity))
            saw.*member = static_cast<int>(*count);
    },
    [](const Saw& saw, const SawSetting& /*setting*/, Unit /*unit*/) {
        const auto count = if_set(saw.*member);
        return count ? Value{*count} : Value{};
    }};

template <auto member>
constexpr SawSetting::Access as_cost{
    SettingKind::cost,
    [](const Fields& fields, const SawSetting& setting, Saw& saw) {
        saw.*member = fields.amount(setting.key).value_or(saw.*member);
    },
    [](const Saw& saw, const SawSetting& /*setting*/, Unit /*unit*/) { return Value{saw.*member}; }};

constexpr SawSetting::Access as_trim{
    SettingKind::length,
    [](const Fields& fields, const SawSetting& setting, Saw& saw) {
        saw.trim = trim_from(fields, setting.key).value_or(saw.trim);
    },
    [](const Saw& saw, const SawSetting& /*setting*/, Unit unit) { return trim_value(saw.trim, unit); }};

void read_min_offcut(const Fields& fields, const SawSetting& setting, Saw& saw) {
    const Value* least = fields.find(setting.key);
    if (!least || least->kind() != Value::Kind::object) {
        saw.min_offcut_length = fields.distance(setting.key).value_or(0);
        return;
    }
    const Fields sides{*least, "saw.min_offcut", {"length", "width"}, fields.notation()};
    sides.require("length");
    saw.min_offcut_length = sides.size("length").value_or(0);
    saw.min_offcut_width = sides.distance("width").value_or(0);
}

Value write_min_offcut(const Saw& saw, const SawSetting& /*setting*/, Unit unit) {
    if (saw.min_offcut_length == 0) return {};
    Value sides = Value::object({{"length", length_value(saw.min_offcut_length, unit)}});
    if (saw.min_offcut_width > 0) sides.set("width", length_value(saw.min_offcut_width, unit));
    return sides;
}

constexpr std::string_view family_labels[] = {
    "One-group: all cuts right across", "Two-stage: strips, then pieces",
    "Three-stage: strips, stacks, pieces", "Guillotine: any edge-to-edge cuts", "Free: a router or a jigsaw"};
constexpr std::string_view first_cut_labels[] = {"The length", "The width", "Either side"};
static_assert(std::size(family_labels) == std::size(family_words) &&
              std::size(first_cut_labels) == std::size(first_cut_words));

constexpr SawSetting all_saw_settings[] = {
    {.key = "kerf",
     .access = as_length<&Saw::kerf>,
     .label = "Kerf",
     .meaning = "the gap that the blade leaves between two pieces",
     .always_written = true},
    {.key = "trim",
     .access = as_trim,
     .label = "Trim",
     .meaning = "lost at every edge or end of the stock",
     .always_written = true},
    {.key = "patterns",
     .access = as_word<&Saw::family>,
     .label = "Patterns",
     .meaning = "one-group, two-stage, three-stage, guillotine or free",
     .always_written = true,
     .other_flag = "family",
     .words = family_words,
     .word_labels = family_labels},
    {.key = "exact",
     .access = as_truth<&Saw::exact>,
     .label = "No piece may need trimming afterwards",
     .meaning = "no piece may need trimming after the last stage",
     .example = "true",
     .always_written = true,
     .opposite = "pieces may need trimming"},
    {.key = "first_cut",
     .access = as_word<&Saw::first_cut>,
     .label = "First cuts run along",
     .meaning = "the first cuts run along the length, the width, or any",
     .example = R"("length")",
     .always_written = true,
     .words = first_cut_words,
     .word_labels = first_cut_labels},
    {.key = "max_lengths_per_strip",
     .access = as_count<&Saw::max_lengths_per_strip>,
     .label = "Most lengths in one strip",
     .meaning = "different lengths in one strip or bar",
     .example = "3"},
    {.key = "one_width_per_sheet",
     .access = as_truth<&Saw::one_width_per_sheet>,
     .label = "All strips of a sheet are equally wide",
     .meaning = "all strips of a sheet are equally wide",
     .example = "true",
     .always_written = true,
     .opposite = "strips may differ in width"},
    {.key = "max_strip",
     .access = as_length<&Saw::max_strip>,
     .label = "Widest strip",
     .meaning = "the widest strip of the first cuts: the fence's reach",
     .example = R"("1300 mm")"},
    {.key = "min_scrap",
     .access = as_length<&Saw::min_scrap>,
     .label = "Narrowest scrap",
     .meaning = "the narrowest scrap that the saw can take off",
     .example = R"("10 mm")"},
    {.key = "complex_pattern_cost",
     .access = as_cost<&Saw::complex_pattern_cost>,
     .label = "Charge for a sheet that is not one-group",
     .meaning = "added for each sheet that is not cut as one group",
     .example = "0.5",
     .always_written = true},
    {.key = "min_offcut",
     .access = {SettingKind::size, read_min_offcut, write_min_offcut},
     .topic = SawSetting::Topic::offcuts,
     .label = "Least",
     .meaning = "the smallest piece worth keeping",
     .example = R"({ length = "50 cm", width = "20 cm" })"},
    {.key = "max_pieces",
     .access = as_count<&Saw::max_pieces>,
     .topic = SawSetting::Topic::rules,
     .label = "Most pieces in a pattern",
     .meaning = "the most pieces in one pattern",
     .example = "8"},
    {.key = "max_parts",
     .access = as_count<&Saw::max_parts>,
     .topic = SawSetting::Topic::rules,
     .label = "Most different parts in a pattern",
     .meaning = "the most different parts in one pattern",
     .example = "3"},
    {.key = "min_leftover",
     .access = as_length<&Saw::min_leftover>,
     .topic = SawSetting::Topic::rules,
     .label = "Least left of a bar",
     .meaning = "the least that is left of a bar between its trims",
     .example = R"("10 mm")"},
    {.key = "max_leftover",
     .access = as_length<&Saw::max_leftover>,
     .topic = SawSetting::Topic::rules,
     .label = "Most left of a bar",
     .meaning = "the most that is left of a bar between its trims",
     .example = R"("40 mm")"},
    {.key = "setup_cost",
     .access = as_cost<&Saw::setup_cost>,
     .topic = SawSetting::Topic::rules,
     .label = "Cost of a set-up",
     .meaning = "added once for each pattern of the plan",
     .example = "20"},
    {.key = "max_patterns",
     .access = as_count<&Saw::max_patterns>,
     .topic = SawSetting::Topic::rules,
     .label = "Most patterns in a plan",
     .meaning = "the most patterns in the plan",
     .example = "10"},
    {.key = "min_run",
     .access = as_count<&Saw::min_run>,
     .topic = SawSetting::Topic::rules,
     .label = "Shortest run",
     .meaning = "the fewest bars or sheets cut to one pattern",
     .example = "5"},
    {.key = "book",
     .access = as_count<&Saw::book>,
     .topic = SawSetting::Topic::rules,
     .label = "Sheets or bars in a book",
     .meaning = "the sheets or bars that are cut at once, in one cycle",
     .example = "4"},
    {.key = "cycle_cost",
     .access = as_cost<&Saw::cycle_cost>,
     .topic = SawSetting::Topic::rules,
     .label = "Cost of a cycle",
     .meaning = "added for each cycle of the saw",
     .example = "5"},
    {.key = "max_open_stacks",
     .access = as_count<&Saw::max_open_stacks>,
     .topic = SawSetting::Topic::rules,
     .label = "Most stacks open",
     .meaning = "the most parts begun and not finished at any time",
     .example = "6"}};

}  // namespace

std::string SawSetting::flag() const {
    return replace_all(other_flag.empty() ? key : other_flag, "_", "-");
}

bool SawSetting::is_default_in(const Saw& saw) const {
    return to_json(value_in(saw, Unit::mm)) == to_json(value_in(Saw{}, Unit::mm));
}

std::span<const SawSetting> saw_settings() {
    return all_saw_settings;
}

Saw saw_from(const Value& table, Notation& notation) {
    std::vector<std::string_view> keys;
    for (const SawSetting& setting : saw_settings()) keys.push_back(setting.key);
    const Fields fields{table, "the saw", keys, notation};
    Saw saw;
    for (const SawSetting& setting : saw_settings()) setting.access.read(fields, setting, saw);
    if (saw.max_strip == 0) fields.refuse("max_strip", "must be more than 0");
    if (saw.min_leftover && saw.max_leftover && *saw.min_leftover > *saw.max_leftover) {
        fields.refuse("min_leftover",
                      fmt::format("is {}, more than the max_leftover of {}",
                                  spell(*saw.min_leftover, notation), spell(*saw.max_leftover, notation)));
    }
    return saw;
}

Value saw_table(const Saw& saw, Unit unit) {
    Value table = Value::object();
    for (const SawSetting& setting : saw_settings()) {
        if (setting.always_written || !setting.is_default_in(saw))
            table.set(std::string{setting.key}, setting.value_in(saw, unit));
    }
    return table;
}

}  // namespace cutbridge
