// What all pages share: the frame around them, and their forms.
#pragma once

#include "desk/store/submission.hpp"
#include "desk/web/visit.hpp"

namespace cutbridge::desk {

/// The template `name` in the frame, with the visit's refusal if it has one. A member `refresh` of `data`
/// makes the page reload itself after so many seconds.
Response page(const Visit& visit, const std::string& name, const std::string& title,
              Value data = Value::object());

/// Sends the browser on after a form, so that reloading does not send the form again.
Response go_to(const std::string& path);
Response go_to(const std::string& folder, Id id);

/// The form's fields of these names, and its check boxes as true or false.
Value form_fields(const Visit& visit, const Names& texts, const Names& boxes = {});

/// For a <select> or a row of tabs: each `value` with its `label`, and which is `chosen`.
Value choices(const std::vector<std::pair<std::string, std::string>>& labelled, const std::string& chosen);
Value unit_choices(const std::string& chosen);

/// Holds `items` under `key`, and `older` where there may be another page.
Value page_of(const std::string& key, const Value& items);

/// The fields of the partial `search`: how long to search, and for how many alternatives.
Value search_choices(const Visit& visit);

/// Does one thing to the path's `{id}` and goes to `next`, in which `{}` stands for the id.
Response act_on(const Visit& visit, void (*act)(const Transaction&, Id), const std::string& next);

}  // namespace cutbridge::desk
