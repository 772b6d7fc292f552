// The settings and the log. A form that was refused comes back as it was filled in.
#include "desk/pages/page.hpp"
#include "desk/pages/pages.hpp"
#include "desk/store/log.hpp"
#include "desk/store/settings.hpp"

namespace cutbridge::desk {
namespace {

Value settings_form_fields(const Visit& visit) {
    Names texts{"name", "units", "objective"};
    Names boxes;
    for (const SawField& field : saw_fields())
        (field.setting->kind() == SawSetting::Kind::truth ? boxes : texts).emplace_back(field.key);
    return form_fields(visit, texts, boxes);
}

/// One control of the settings' form. Its `state` is its kind.
Value saw_control(const SawField& field, const Value& value) {
    using Kind = SawSetting::Kind;
    const SawSetting& setting = *field.setting;
    const Value usual = setting.value_in({}, Unit::mm);
    const bool is_stored_cost = setting.kind() == Kind::cost && value.kind() == Value::Kind::number;
    std::vector<std::pair<std::string, std::string>> words;
    words.reserve(setting.words.size());
    for (std::size_t n = 0; n < setting.words.size(); ++n)
        words.emplace_back(setting.words[n], setting.word_labels[n]);
    return Value::object(
        {{"key", field.key},
         {"caption", std::string{setting.label} + (field.side.empty() ? "" : " " + field.side)},
         {"state", setting.kind() == Kind::truth  ? "box"
                   : setting.kind() == Kind::word ? "choice"
                                                  : "text"},
         {"measured", field.is_length()},
         {"needed", setting.example.empty()},
         {"given", is_stored_cost ? Value{price_text(value.number())} : value},
         {"usual", field.side.empty() && is_null(usual) ? "Any" : usual.text()},
         {"meaning", field.side.empty() ? setting.meaning : ""},
         {"words", choices(words, value.text())}});
}

Value saw_sections(const Value& settings) {
    struct Section {
        SawSetting::Topic topic;
        const char* heading;
        const char* guidance;
    };
    constexpr Section sections[] = {
        {SawSetting::Topic::cutting, "The saw", "Any length may name its unit: 3 mm."},
        {SawSetting::Topic::offcuts, "Offcuts",
         "Those of at least this size go into the stock when a plan is accepted. With no length, none are "
         "kept."},
        {SawSetting::Topic::rules, "Rules on patterns", "Leave empty what does not apply to your saw."}};
    Value list = Value::array();
    for (const Section& section : sections) {
        Value controls = Value::array();
        // Check boxes come last, so that the fields before them line up.
        for (const bool boxes : {false, true}) {
            for (const SawField& field : saw_fields()) {
                if (field.setting->topic == section.topic &&
                    (field.setting->kind() == SawSetting::Kind::truth) == boxes)
                    controls.push(saw_control(field, settings.at(field.key)));
            }
        }
        list.push(Value::object(
            {{"heading", section.heading}, {"guidance", section.guidance}, {"controls", controls}}));
    }
    return list;
}

Response show_settings(const Visit& visit) {
    Value data = form_has_name(visit) ? settings_form_fields(visit) : read_settings(visit.read());
    data.set("unit_choices", unit_choices(data.at("units").text()));
    data.set("objectives", choices({{"cost", "The cost of the stock"}, {"waste", "The waste"}},
                                   data.at("objective").text()));
    data.set("saw_sections", saw_sections(data));
    return page(visit, "settings", "Settings", std::move(data));
}

Response take_settings(const Visit& visit) {
    visit.write([&](const Transaction& db) {
        // A kerf that was left as it stood is in the old units, even if the form changes them.
        Value changes = settings_form_fields(visit);
        const Value stored = read_settings(db);
        for (const auto& [key, value] : stored.members())
            if (changes.at(key).text() == value.text()) changes.erase(key);
        change_settings(db, changes);
    });
    return go_to("/staff/settings?saved=1");
}

Response show_log(const Visit& visit) {
    return page(visit, "log", "Log",
                page_of("log", list_log(visit.read(), visit.query_number("before", from_the_newest))));
}

}  // namespace

std::vector<Route> shop_pages() {
    return {{"GET", "/staff/settings", show_settings},
            {"POST", "/staff/settings", take_settings, show_settings},
            {"GET", "/staff/log", show_log}};
}

}  // namespace cutbridge::desk
