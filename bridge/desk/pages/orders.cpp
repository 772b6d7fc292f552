// The staff's view of the orders, from which a plan starts.
#include "desk/store/orders.hpp"

#include "desk/pages/page.hpp"
#include "desk/pages/pages.hpp"
#include "desk/store/log.hpp"
#include "desk/web/actions.hpp"

namespace cutbridge::desk {
namespace {

constexpr std::string_view tick_prefix = "order-";

Response show_orders(const Visit& visit) {
    const std::string state = visit.query("state").empty() ? "open" : visit.query("state");
    const Value listed = list_orders(visit.read(), state, visit.query("search"),
                                     visit.query_number("before", from_the_newest));
    const bool tick_all = visit.request.query.contains("tick");
    Value orders = Value::array();
    for (Value order : listed.items()) {
        std::vector<std::string> lines;
        for (const Value& line : order.at("lines").items())
            lines.push_back(line.at("quantity").text() + "\u00A0×\u00A0" + line.at("name").text());
        order.set("lines", joined(lines));
        order.set("ticked",
                  tick_all || visit.request.form.contains(std::string{tick_prefix} + order.at("id").text()));
        orders.push(std::move(order));
    }
    Value data = overlaid(page_of("orders", orders), search_choices(search_form_fields(visit)));
    data.set("tabs", choices({{"open", "Open"},
                              {"planned", "Planned"},
                              {"done", "Done"},
                              {"cancelled", "Cancelled"},
                              {"all", "All"}},
                             state));
    data.set("tab", state);
    data.set("search", visit.query("search"));
    data.set("before", visit.query("before"));
    data.set("can_plan", state == "open" && !orders.items().empty());
    return page(visit, "orders", "Orders", std::move(data));
}

Response plan_ticked_orders(const Visit& visit) {
    Value orders = Value::array();
    for (const auto& field : visit.request.form)
        if (field.first.starts_with(tick_prefix)) orders.push(field.first.substr(tick_prefix.size()));
    Value request = search_sent(visit);
    request.set("orders", std::move(orders));
    return go_to("/staff/plans/", start_plan(visit, request));
}

Response show_order(const Visit& visit) {
    Value order = overlaid(read_order(visit.read(), visit.id()), search_choices(search_form_fields(visit)));
    order.set("link", visit.link("/orders/" + order.at("token").string()));
    return page(visit, "order", "Order " + order.at("id").text(), order);
}

Response take_order_state(const Visit& visit) {
    visit.write([&](const Transaction& db) { change_order(db, visit.id(), form_fields(visit, {"state"})); });
    return go_to("/staff/orders/", visit.id());
}

Value amendment_sent(const Visit& visit) {
    Value changes = form_fields(visit, {"customer", "contact", "note", "due"});
    if (visit.request.form.contains("with_lines")) changes.set("lines", order_lines_sent(visit));
    return changes;
}

/// The order's own products come first, and then the rest of the catalogue.
Response show_amendment(const Visit& visit) {
    Value data = read_order(visit.read(), visit.id());
    const bool was_sent = visit.request.form.contains("customer");
    const Value listed = visit.read().rows(R"(
        SELECT id AS product, name, quantity FROM products LEFT JOIN order_lines ON product = id AND order_id = ?
        WHERE listed OR quantity ORDER BY quantity IS NULL, id)",
                                           {visit.id()});
    Value products = Value::array();
    for (Value product : listed.items()) {
        if (was_sent)
            product.set("quantity", visit.field(std::string{quantity_prefix} + product.at("product").text()));
        products.push(std::move(product));
    }
    if (was_sent) data = overlaid(std::move(data), amendment_sent(visit));
    data.set("products", std::move(products));
    return page(visit, "amend_order", "Amend order " + data.at("id").text(), data);
}

Response take_amendment(const Visit& visit) {
    visit.write([&](const Transaction& db) { change_order(db, visit.id(), amendment_sent(visit)); });
    return go_to("/staff/orders/" + std::to_string(visit.id()) + "?saved=1");
}

}  // namespace

std::vector<Route> order_pages() {
    return {{"GET", "/staff", [](const Visit&) { return go_to("/staff/orders"); }},
            {"GET", "/staff/orders", show_orders},
            {"POST", "/staff/orders", plan_ticked_orders, show_orders},
            {"GET", "/staff/orders/{id}", show_order},
            {"POST", "/staff/orders/{id}", take_order_state, show_order},
            {"GET", "/staff/orders/{id}/amend", show_amendment},
            {"POST", "/staff/orders/{id}/amend", take_amendment, show_amendment}};
}

}  // namespace cutbridge::desk
