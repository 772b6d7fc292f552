// Products, stock, the settings and the log. A form that was refused comes back as it was filled in.
#include <fmt/format.h>

#include "desk/pages/page.hpp"
#include "desk/pages/pages.hpp"
#include "desk/store/log.hpp"
#include "desk/store/products.hpp"
#include "desk/store/settings.hpp"
#include "desk/store/stock.hpp"
#include "job/job_words.hpp"
#include "job/text.hpp"
#include "job/trims.hpp"

namespace cutbridge::desk {
namespace {

bool is_for_existing(const Visit& visit) {
    return visit.arguments.contains("id");
}

bool form_has_name(const Visit& visit) {
    return visit.request.form.contains("name");
}

Value known_materials(const Visit& visit) {
    return visit.read().rows(
        "SELECT material FROM stock WHERE material <> '' UNION SELECT material FROM product_parts WHERE "
        "material <> ''");
}

/// A row with neither a name nor a size is no part, which is also how one is removed.
Value product_sent(const Visit& visit) {
    Value parts = Value::array();
    for (int row = 1; visit.request.form.contains(fmt::format("row-{}", row)); ++row) {
        Value part = Value::object();
        for (const char* key : {"name", "material", "length", "width", "quantity"})
            part.set(key, visit.field(fmt::format("{}-{}", key, row)));
        part.set("rotate", visit.request.form.contains(fmt::format("rotate-{}", row)));
        Value bands;
        for (const std::string_view edge : edge_words) {
            const std::string band = visit.field(fmt::format("{}-{}", edge, row));
            if (!trimmed(band).empty()) bands.set(std::string{edge}, band);
        }
        part.set("banding", std::move(bands));
        const bool is_blank =
            trimmed(part.at("name").text() + part.at("length").text() + part.at("width").text()).empty();
        if (!is_blank && !visit.request.form.contains(fmt::format("drop-{}", row)))
            parts.push(std::move(part));
    }
    return overlaid(form_fields(visit, {"name", "description"}, {"listed"}),
                    Value::object({{"parts", parts}}));
}

Response show_product(const Visit& visit) {
    Value data = is_for_existing(visit) ? read_product(visit.read(), visit.id())
                                        : Value::object({{"listed", true}, {"parts", Value::array()}});
    const std::string title = is_for_existing(visit) ? data.at("name").string() : "New product";
    if (form_has_name(visit)) data = overlaid(std::move(data), product_sent(visit));
    std::vector<Value> rows = data.at("parts").items();
    rows.resize(rows.size() + 3,
                Value::object({{"name", ""}, {"material", ""}, {"rotate", true}, {"is_new", true}}));
    for (std::size_t row = 0; row < rows.size(); ++row) rows[row].set("row", row + 1);
    data.set("parts", Value::array(std::move(rows)));
    data.set("materials", known_materials(visit));
    data.set("bands",
             visit.read().rows(
                 "SELECT DISTINCT value AS band FROM product_parts, json_each(banding) ORDER BY band"));
    return page(visit, "product", title, std::move(data));
}

Response take_product(const Visit& visit) {
    if (visit.request.form.contains("more")) return show_product(visit);
    Id id = 0;
    visit.write([&](const Transaction& db) {
        id = is_for_existing(visit) ? visit.id() : add_product(db, product_sent(visit));
        if (is_for_existing(visit)) change_product(db, id, product_sent(visit));
    });
    const bool fits = read_product(visit.read(), id).at("warnings").items().empty();
    return go_to(fits ? "/staff/products?saved=1" : fmt::format("/staff/products/{}?saved=1", id));
}

/// With all four edges empty, the stock has no trim of its own.
Value stock_sent(const Visit& visit) {
    Value item = form_fields(visit, {"name", "material", "length", "width", "cost", "available", "revision"},
                             {"offcut"});
    if (!visit.request.form.contains("left")) return item;
    const Names edges{std::begin(stock_edges), std::end(stock_edges)};
    const Value trim = form_fields(visit, edges);
    item.set("trim", filled_members(trim, edges).members().empty() ? Value{} : trim);
    return item;
}

Value with_price_text(Value item) {
    if (!is_null(item.at("cost"))) item.set("cost", price_text(item.at("cost").number()));
    return item;
}

Response show_stock_item(const Visit& visit) {
    Value data =
        is_for_existing(visit) ? with_price_text(read_stock(visit.read(), visit.id())) : Value::object();
    const std::string title = is_for_existing(visit) ? data.at("name").string() : "New stock";
    // A form that is out of date comes back with what is stored now.
    const bool is_stale = is_for_existing(visit) && data.at("revision").text() != visit.field("revision");
    if (form_has_name(visit) && !is_stale) data = overlaid(std::move(data), stock_sent(visit));
    data.set("materials", known_materials(visit));
    return page(visit, "stock_item", title, std::move(data));
}

Response take_stock_item(const Visit& visit) {
    visit.write([&](const Transaction& db) {
        if (is_for_existing(visit)) {
            change_stock(db, visit.id(), stock_sent(visit));
        } else {
            add_stock(db, stock_sent(visit));
        }
    });
    return go_to("/staff/stock?saved=1");
}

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
         {"given", value},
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

Response show_products(const Visit& visit) {
    return page(visit, "products", "Products", Value::object({{"products", list_products(visit.read())}}));
}

/// Empty where the saw's trim applies.
std::string trim_in_words(const Value& item, Unit unit) {
    const std::optional<Trim> trim = own_trim(item, unit);
    if (!trim) return "";
    const std::string text = trim_text(*trim, !is_null(item.at("width")), {unit});
    return text.empty() ? "no trim" : "trim " + text;
}

Response show_inventory(const Visit& visit) {
    const Value listed = list_stock(visit.read());
    Value stock = Value::array();
    const Unit unit = shop_unit(visit.read());
    for (const Value& item : listed.items()) {
        Value row = with_price_text(item);
        row.set("trim", trim_in_words(item, unit));
        stock.push(std::move(row));
    }
    return page(visit, "stock", "Stock", Value::object({{"stock", std::move(stock)}}));
}

Response show_log(const Visit& visit) {
    return page(visit, "log", "Log",
                page_of("log", list_log(visit.read(), visit.query_number("before", from_the_newest))));
}

}  // namespace

std::vector<Route> shop_pages() {
    using V = const Visit&;
    return {{"GET", "/staff/products", show_products},
            {"GET", "/staff/products/new", show_product},
            {"POST", "/staff/products/new", take_product, show_product},
            {"GET", "/staff/products/{id}", show_product},
            {"POST", "/staff/products/{id}", take_product, show_product},
            {"POST", "/staff/products/{id}/remove",
             [](V v) { return act_on(v, remove_product, "/staff/products?saved=1"); }, show_product},
            {"GET", "/staff/stock", show_inventory},
            {"GET", "/staff/stock/new", show_stock_item},
            {"POST", "/staff/stock/new", take_stock_item, show_stock_item},
            {"GET", "/staff/stock/{id}", show_stock_item},
            {"POST", "/staff/stock/{id}", take_stock_item, show_stock_item},
            {"POST", "/staff/stock/{id}/remove",
             [](V v) { return act_on(v, remove_stock, "/staff/stock?saved=1"); }},
            {"GET", "/staff/settings", show_settings},
            {"POST", "/staff/settings", take_settings, show_settings},
            {"GET", "/staff/log", show_log}};
}

}  // namespace cutbridge::desk
