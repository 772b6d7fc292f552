// What all pages share: the frame around them, and their forms.
#pragma once

#include "desk/store/submission.hpp"
#include "desk/web/visit.hpp"

namespace cutbridge::desk {

/// The template `name` in the frame, with the visit's refusal if it has one. A member `refresh` of `data`
/// makes the page reload itself after so many seconds, `is_wide` widens it, and `refused` is a refusal that
/// was stored.
Response page(const Visit& visit, const std::string& name, const std::string& title,
              Value data = Value::object());

/// Sends the browser on after a form, so that reloading does not send the form again.
Response go_to(const std::string& path);
Response go_to(const std::string& folder, Id id);

/// Whether the path has an `{id}`, as it has not for a new product or item.
inline bool is_for_existing(const Visit& visit) {
    return visit.arguments.contains("id");
}

/// Whether the form of a product, an item or the settings was sent, and so is shown as it was filled in.
inline bool form_has_name(const Visit& visit) {
    return visit.request.form.contains("name");
}

/// The form's fields of these names, and its check boxes as true or false.
Value form_fields(const Visit& visit, const Names& texts, const Names& boxes = {});

/// For a <select> or a row of tabs: each `value` with its `label`, and which is `chosen`.
Value choices(const std::vector<std::pair<std::string, std::string>>& labelled, const std::string& chosen);
Value unit_choices(const std::string& chosen);

/// Holds `items` under `key`, and `older` where there may be another page.
Value page_of(const std::string& key, const Value& items);

using PreferenceLabel = std::pair<std::string_view, std::string_view>;
constexpr PreferenceLabel preference_labels[] = {
    {"", "No preference"},           {"patterns", "Fewer patterns"},      {"cuts", "Fewer cuts"},
    {"setups", "Fewer fence moves"}, {"reusable", "More offcut to keep"}, {"demand", "Fewer extra pieces"}};

/// The partial `search` asks how long to search, for how many alternatives, and with what preferences. These
/// give its fields as they were sent, what fills it from those, and the same fields as the API takes them.
Value search_form_fields(const Visit& visit);
Value search_choices(const Value& fields);
Value search_sent(const Visit& visit);

/// An order's form has this and the product's id as the name of each quantity.
constexpr std::string_view quantity_prefix = "quantity-";
Value order_lines_sent(const Visit& visit);

/// Does one thing to the path's `{id}` and goes to `next`, in which `{}` stands for the id.
Response act_on(const Visit& visit, void (*act)(const Transaction&, Id), const std::string& next);

}  // namespace cutbridge::desk
