// A cut list, pasted or uploaded: first how it was read, then its plan. Nothing is stored until then, so
// the page carries the list from one step to the next.
#include "desk/pages/page.hpp"
#include "desk/pages/pages.hpp"
#include "desk/store/cut_lists.hpp"
#include "desk/store/secrets.hpp"
#include "desk/store/settings.hpp"
#include "desk/web/actions.hpp"
#include "job/text.hpp"
#include "report/markup.hpp"

namespace cutbridge::desk {
namespace {

/// A file that was just chosen replaces the one kept from before, and so do pasted rows.
Value quick_form_fields(const Visit& visit) {
    Value fields = form_fields(
        visit,
        {"text", "file", "name", "stock", "units", "kerf", "trim", "material", "columns", "decimal", "sheet"},
        {"from_inventory"});
    if (visit.request.form.contains("upload_name")) {
        fields.set("text", "");
        fields.set("file", to_base64(visit.field("upload")));
        fields.set("name", printable(visit.field("upload_name")));
    } else if (!trimmed(visit.field("text")).empty()) {
        fields.set("file", "");
        fields.set("name", "");
    }
    return fields;
}

Value quick_list_sent(const Visit& visit) {
    Value list = quick_form_fields(visit);
    Value sizes;
    for (const std::string& line : split_at(visit.field("stock"), '\n'))
        if (!trimmed(line).empty()) sizes.push(trimmed(line));
    list.set("stock", std::move(sizes));
    return list;
}

Response quick_page(const Visit& visit, Value reading) {
    const Transaction db = visit.read();
    const Value settings = read_settings(db);
    const Value materials =
        db.rows("SELECT DISTINCT material FROM stock WHERE material <> '' ORDER BY material");
    Value data = overlaid(quick_form_fields(visit), search_choices(search_form_fields(visit)));
    data.set("unit_choices", unit_choices(visit.field("units").empty() ? settings.at("units").string()
                                                                       : visit.field("units")));
    data.set("decimals", choices({{"", "Tell from the list"}, {"point", "1,200.5"}, {"comma", "1.200,5"}},
                                 visit.field("decimal")));
    data.set("materials", materials);
    data.set("saw", settings);
    const std::string corrections =
        visit.field("columns") + visit.field("decimal") + visit.field("sheet") + visit.field("material");
    data.set("show_corrections", visit.refusal || !corrections.empty());
    data.set("shown", digest_of(to_json(reading)));
    data.set("changed", !visit.refusal && visit.request.form.contains("plan"));
    data.set("reading", std::move(reading));
    return page(visit, "quick", "Quick plan", std::move(data));
}

Response show_quick_form(const Visit& visit) {
    return quick_page(visit, {});
}

Response take_quick_list(const Visit& visit) {
    const Value list = quick_list_sent(visit);
    Value reading = read_quick_list(visit.read(), list).reading;
    // The form can be edited after it was read, and only a reading that was shown may be planned.
    if (!visit.request.form.contains("plan") || visit.field("shown") != digest_of(to_json(reading)))
        return quick_page(visit, std::move(reading));
    Value request = search_sent(visit);
    request.set("cut_list", list);
    return go_to("/staff/plans/", start_plan(visit, request));
}

}  // namespace

std::vector<Route> quick_plan_pages() {
    return {{"GET", "/staff/quick", show_quick_form},
            {"POST", "/staff/quick", take_quick_list, show_quick_form}};
}

}  // namespace cutbridge::desk
