// A grid of parts and stock with its plan beside it. Every button saves a draft and leads to that draft's
// address, also when something is refused, so no page of it is the answer to a form.
#include "desk/pages/page.hpp"
#include "desk/pages/pages.hpp"
#include "desk/pages/plan_view.hpp"
#include "desk/pages/quick_form.hpp"
#include "desk/store/grid_import.hpp"
#include "desk/store/plain_words.hpp"
#include "desk/store/settings.hpp"
#include "desk/web/actions.hpp"
#include "job/error.hpp"
#include "report/markup.hpp"

namespace cutbridge::desk {
namespace {

struct ListExample {
    const char* rows;
    const char* sizes;
};

/// In the order of `Unit`.
constexpr ListExample list_examples[] = {
    {"Side, 720, 560, 4\nShelf, 764, 540, 6", "2440x1220\n6000,price=12.50,count=20"},
    {"Side, 72, 56, 4\nShelf, 76.4, 54, 6", "244x122\n600,price=12.50,count=20"},
    {"Side, 0.72, 0.56, 4\nShelf, 0.764, 0.54, 6", "2.44x1.22\n6,price=12.50,count=20"},
    {"Side, 34 1/2, 23 1/4, 4\nShelf, 30, 22, 6", "96x48\n144,price=12.50,count=20"},
    {"Side, 3, 2, 4\nShelf, 2.5, 1.5, 6", "8x4\n12,price=12.50,count=20"}};

std::string draft_path(const Visit& visit) {
    return is_for_existing(visit) ? "/staff/quick/" + std::to_string(visit.id()) : "/staff/quick";
}

std::optional<Draft> draft_in_path(const Visit& visit, const Transaction& db) {
    return is_for_existing(visit) ? find_draft(db, visit.id()) : empty_draft(shop_unit(db));
}

Draft existing_draft(const Visit& visit, const Transaction& db) {
    std::optional<Draft> draft = draft_in_path(visit, db);
    if (!draft)
        throw Refusal{Status::not_found,
                      "There is no such quick plan. One that was not planned is kept for 30 days."};
    return std::move(*draft);
}

Response show_draft(const Visit& visit) {
    const Transaction db = visit.read();
    const Draft draft = existing_draft(visit, db);
    const Value settings = settings_with_units_named(db);
    const ListExample& example = list_examples[static_cast<int>(unit_of_grid(draft.grid))];
    Value data = overlaid(grid_on_page(draft), search_choices(draft.view.at("search")));
    data.set("here", draft_path(visit));
    data.set("list", list_on_page(draft));
    data.set("example_rows", example.rows);
    data.set("example_sizes", example.sizes);
    data.set("shop_kerf", settings.at("kerf"));
    data.set("shop_trim", settings.at("trim"));
    data.set("materials",
             db.rows("SELECT DISTINCT material FROM stock WHERE material <> '' ORDER BY material"));
    data.set("refused", draft.view.at("message"));
    data.set("is_wide", true);
    if (!is_null(draft.plan)) {
        Value plan = plan_view(visit, db, draft.plan.whole(), draft_path(visit));
        // A reload would lose what is being typed, so the template locks the form while this is set.
        if (const Value* seconds = plan.find("refresh")) data.set("refresh", *seconds);
        data.set("is_outdated", !draft.is_planned);
        data.set("plan", std::move(plan));
    }
    return page(visit, "quick", "Quick plan", std::move(data));
}

/// Returns false if the list must be looked at first. The page then shows its columns, and any fault.
bool take_in_list(Draft& draft) {
    if (!has_rows(draft.list)) {
        add_list_to_grid(draft.grid, draft.list);
    } else {
        try {
            if (draft.list.at("picked").items().empty() &&
                !columns_of_list(draft.grid, draft.list).doubt.empty())
                return false;
            add_list_to_grid(draft.grid, draft.list);
        } catch (const Error&) {
            return false;
        } catch (const Refusal&) {
            return false;
        }
    }
    draft.list = empty_list();
    return true;
}

/// Returns the id of the draft that it saves with the plan.
Id plan_draft(const Visit& visit, Draft draft) {
    PlanRequest wanted = request_of_grid(visit.read(), draft.grid);
    const Value search = search_sent(visit);
    set_search(wanted, {search, {"time_limit", "alternatives", "prefer", "slack"}});
    Id id = 0;
    visit.write([&](const Transaction& db) {
        draft.plan = queue_plan(db, wanted, visit.desk.settings.queue_length);
        draft.is_planned = true;
        id = save_draft(db, draft);
    });
    return id;
}

/// Does what the button says. Returns the id of the draft if that has saved it.
std::optional<Id> press_button(const Visit& visit, Draft& draft) {
    const auto pressed = [&](const char* name) { return visit.request.form.contains(name); };
    const auto tell = [&](const std::string& message) { draft.view.set("message", printable(message)); };
    try {
        const bool has_only_sizes = pressed("read") && !has_rows(draft.list);
        if (!pressed("plan") && !pressed("add") && !has_only_sizes) return std::nullopt;
        if (has_only_sizes && draft.list.at("stock").text().empty())
            throw Refusal{Status::invalid, "Either paste the rows or choose a file."};
        if (take_in_list(draft) && pressed("plan")) return plan_draft(visit, draft);
    } catch (const CellRefusal& refusal) {
        tell(refusal.what());
        point_at(draft, refusal);
    } catch (const Refusal& refusal) {
        std::string label = refusal.field();
        if (!label.empty()) label[0] = static_cast<char>(std::toupper(label[0]));
        tell(refusal.with_label(label));
    } catch (const Error& error) {
        if (error.fault() == Fault::check_failed) throw;
        tell(without_flags(error.what()));
    }
    return std::nullopt;
}

Response take_draft(const Visit& visit) {
    // A form whose draft has expired still has all that it showed.
    const Draft blank = empty_draft(shop_unit(visit.read()));
    const Draft before = draft_in_path(visit, visit.read()).value_or(blank);
    Draft draft = draft_sent(visit, before);
    if (const std::optional<Id> planned = press_button(visit, draft)) {
        // Release 1.0's form has this field, and leads to the plan's own page.
        if (!visit.request.form.contains("shown")) return go_to("/staff/quick/", *planned);
        return go_to("/staff/plans/", find_draft(visit.read(), *planned).value_or(draft).plan.whole());
    }
    draft.is_planned = before.is_planned && to_json(draft.grid) == to_json(before.grid);
    Id id = 0;
    visit.write([&](const Transaction& db) { id = save_draft(db, draft); });
    return go_to("/staff/quick/", id);
}

Response stop_draft_plan(const Visit& visit) {
    visit.write([&](const Transaction& db) {
        if (const Value plan = existing_draft(visit, db).plan; !is_null(plan)) stop_plan(db, plan.whole());
    });
    return go_to(draft_path(visit));
}

}  // namespace

std::vector<Route> quick_plan_pages() {
    return {{"GET", "/staff/quick", show_draft},
            {"POST", "/staff/quick", take_draft},
            {"GET", "/staff/quick/{id}", show_draft},
            {"POST", "/staff/quick/{id}", take_draft},
            {"POST", "/staff/quick/{id}/stop", stop_draft_plan}};
}

}  // namespace cutbridge::desk
