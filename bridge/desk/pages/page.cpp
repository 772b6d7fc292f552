#include "desk/pages/page.hpp"

#include "desk/pages/template.hpp"
#include "desk/store/log.hpp"
#include "job/job_words.hpp"
#include "job/text.hpp"
#include "report/markup.hpp"

namespace cutbridge::desk {
namespace {

Value staff_menu(const std::string& path) {
    const std::vector<std::string> segments = split_at(path, '/');
    return choices({{"orders", "Orders"},
                    {"plans", "Plans"},
                    {"quick", "Quick plan"},
                    {"products", "Products"},
                    {"stock", "Stock"},
                    {"settings", "Settings"},
                    {"people", "Staff"},
                    {"log", "Log"}},
                   is_for_staff(path) && segments.size() > 2 ? segments[2] : "");
}

/// The words of the <label> around the field in a page, without a unit in brackets. Empty if there is none.
std::string label_in(std::string_view html, const std::string& name_opening) {
    const std::size_t field = html.find(" name=\"" + name_opening);
    const std::size_t label = html.rfind("<label", field);
    if (field == std::string_view::npos || label == std::string_view::npos ||
        html.find("</label>", label) < field)
        return "";
    const std::size_t start = html.find('>', label) + 1;
    return std::string{trimmed(html.substr(start, html.find_first_of("<(", start) - start))};
}

/// A bad value's field is named as the page labels it. The fields of a row are named `field-row`.
std::string refusal_on(std::string_view html, const Refusal& refusal) {
    const std::string field = refusal.field();
    const std::string label = field.empty() ? "" : label_in(html, field + (refusal.is_in_row() ? '-' : '"'));
    return printable(label.empty() ? refusal.what() : refusal.with_label(replace_all(label, "&apos;", "'")));
}

}  // namespace

Response page(const Visit& visit, const std::string& name, const std::string& title, Value data) {
    const Value shop = visit.read().one("shop", "SELECT name AS shop, units AS shop_units FROM settings");
    const Value common = overlaid(
        shop, Value::object({{"heading", title}, {"form_token", visit.form_token}, {"me", visit.who}}));
    const Value wishes =
        overlaid(Value::object({{"refused", ""}}), filled_members(data, {"refresh", "is_wide", "refused"}));
    const std::string content = fill_template(name, overlaid(std::move(data), common));
    const Value frame = overlaid(
        overlaid(common, wishes),
        Value::object(
            {{"menu", visit.who.empty() ? Value{} : staff_menu(visit.request.path)},
             {"error", visit.refusal ? refusal_on(content, *visit.refusal) : wishes.at("refused").text()},
             {"saved", visit.request.query.contains("saved")},

             {"content", content}}));
    return {visit.refusal ? visit.refusal->status() : Status::ok, "text/html; charset=utf-8",
            fill_template("frame", frame)};
}

Response go_to(const std::string& path) {
    return {.status = Status::see_other, .headers = {{"Location", path}}};
}

Response go_to(const std::string& folder, Id id) {
    return go_to(folder + std::to_string(id));
}

Value form_fields(const Visit& visit, const Names& texts, const Names& boxes) {
    Value fields = Value::object();
    for (const std::string_view name : texts) fields.set(std::string{name}, visit.field(name));
    for (const std::string_view name : boxes)
        fields.set(std::string{name}, visit.request.form.contains(name));
    return fields;
}

Value choices(const std::vector<std::pair<std::string, std::string>>& labelled, const std::string& chosen) {
    Value list = Value::array();
    for (const auto& [value, label] : labelled)
        list.push(Value::object({{"value", value}, {"label", label}, {"chosen", value == chosen}}));
    return list;
}

Value unit_choices(const std::string& chosen) {
    std::vector<std::pair<std::string, std::string>> units;
    for (const std::string_view unit : unit_words) units.emplace_back(unit, unit);
    return choices(units, chosen);
}

Value page_of(const std::string& key, const Value& items) {
    return Value::object(
        {{key, items},
         {"older", items.items().size() == page_size ? items.items().back().at("id") : Value{}}});
}

Value search_form_fields(const Visit& visit) {
    return form_fields(visit, {"time_limit", "alternatives", "prefer", "prefer_next", "slack"});
}

Value search_choices(const Value& fields) {
    const auto sent = [&](const char* name, const char* otherwise) {
        const Value* value = fields.find(name);
        return !value || value->text().empty() ? otherwise : value->text();
    };
    const auto preferences = [&](const char* name) {
        return choices({std::begin(preference_labels), std::end(preference_labels)}, sent(name, ""));
    };
    return Value::object(
        {{"time_limits", choices({{"3", "3 seconds"},
                                  {"10", "10 seconds"},
                                  {"60", "1 minute"},
                                  {"600", "10 minutes"},
                                  {"3600", "1 hour"}},
                                 sent("time_limit", "10"))},
         {"alternative_counts",
          choices({{"1", "The best plan"}, {"3", "Up to 3 to compare"}, {"5", "Up to 5 to compare"}},
                  sent("alternatives", "1"))},
         {"first_preferences", preferences("prefer")},
         {"next_preferences", preferences("prefer_next")},
         {"slacks", choices({{"0", "Nothing"},
                             {"1", "Up to 1% more"},
                             {"2", "Up to 2% more"},
                             {"5", "Up to 5% more"},
                             {"10", "Up to 10% more"}},
                            sent("slack", "0"))}});
}

Value search_sent(const Visit& visit) {
    Value request = form_fields(visit, {"time_limit", "alternatives", "slack"});
    Value prefer = Value::array();
    for (const char* name : {"prefer", "prefer_next"})
        if (!visit.field(name).empty()) prefer.push(visit.field(name));
    request.set("prefer", std::move(prefer));
    return request;
}

Value order_lines_sent(const Visit& visit) {
    Value lines = Value::array();
    for (const auto& [name, quantity] : visit.request.form) {
        if (!name.starts_with(quantity_prefix) || trimmed(quantity).empty()) continue;
        lines.push(Value::object({{"product", name.substr(quantity_prefix.size())}, {"quantity", quantity}}));
    }
    return lines;
}

Response act_on(const Visit& visit, void (*act)(const Transaction&, Id), const std::string& next) {
    visit.write([&](const Transaction& db) { act(db, visit.id()); });
    return go_to(replace_all(next, "{}", std::to_string(visit.id())));
}

}  // namespace cutbridge::desk
