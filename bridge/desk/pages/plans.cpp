// Watching a plan improve, comparing its alternatives, and accepting one.
#include <algorithm>

#include "desk/pages/page.hpp"
#include "desk/pages/pages.hpp"
#include "desk/pages/plan_view.hpp"
#include "desk/store/acceptance.hpp"
#include "desk/store/drafts.hpp"
#include "desk/store/log.hpp"
#include "desk/web/actions.hpp"
#include "desk/web/plan_files.hpp"
#include "job/text.hpp"

namespace cutbridge::desk {
namespace {

/// Such as "fewer cuts, then fewer patterns".
std::string preferences_in_words(const Value& plan) {
    std::vector<std::string> labels;
    for (const Value& word : plan.at("prefer").items()) {
        const auto* found = std::ranges::find(preference_labels, word.text(), &PreferenceLabel::first);
        if (found != std::end(preference_labels)) labels.push_back(lower_case(found->second));
    }
    const bool may_pay = !labels.empty() && plan.at("slack").number() > 0;
    return joined(labels, ", then ") + (may_pay ? ", for up to " + plan.at("slack").text() + "% more" : "");
}

Response show_plan(const Visit& visit) {
    const Transaction db = visit.read();
    const std::string number = std::to_string(visit.id());
    Value data = plan_view(visit, db, visit.id(), "/staff/plans/" + number);
    data.set("preferences", preferences_in_words(data));
    data.set("draft", draft_of_plan(db, visit.id()));
    return page(visit, "plan", "Plan " + number, data);
}

Response show_plans(const Visit& visit) {
    return page(visit, "plans", "Plans",
                page_of("plans", list_plans(visit.read(), visit.query_number("before", from_the_newest))));
}

Response take_acceptance(const Visit& visit) {
    visit.write(
        [&](const Transaction& db) { accept_plan(db, visit.id(), visit.query_number("alternative", 1)); });
    return go_to("/staff/plans/", visit.id());
}

}  // namespace

std::vector<Route> plan_pages() {
    using V = const Visit&;
    return {{"GET", "/staff/plans", show_plans},
            {"GET", "/staff/plans/{id}", show_plan},
            {"GET", "/staff/plans/{id}/files/{name}", plan_file},
            {"POST", "/staff/plans/{id}/accept", take_acceptance, show_plan},
            {"POST", "/staff/plans/{id}/undo",
             [](V v) { return act_on(v, undo_acceptance, "/staff/plans/{}"); }, show_plan},
            {"POST", "/staff/plans/{id}/stop", [](V v) { return act_on(v, stop_plan, "/staff/plans/{}"); },
             show_plan},
            {"POST", "/staff/plans/{id}/remove", [](V v) { return act_on(v, remove_plan, "/staff/plans"); },
             show_plan},
            {"POST", "/staff/plans/{id}/again",
             [](V v) { return go_to("/staff/plans/", start_plan_again(v)); }, show_plan}};
}

}  // namespace cutbridge::desk
