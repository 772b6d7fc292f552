// What customers see: the catalogue, and their own order.
#include "desk/pages/figures.hpp"
#include "desk/pages/page.hpp"
#include "desk/pages/pages.hpp"
#include "desk/store/orders.hpp"
#include "desk/store/products.hpp"
#include "desk/store/secrets.hpp"
#include "desk/store/settings.hpp"
#include "desk/web/actions.hpp"
#include "job/embedded.hpp"

namespace cutbridge::desk {
namespace {

Response show_catalogue(const Visit& visit) {
    const Value listed = catalogue(visit.read());
    Value products = Value::array();
    for (Value product : listed.items()) {
        product.set("quantity", visit.field(std::string{quantity_prefix} + product.at("id").text()));
        products.push(std::move(product));
    }
    Value data = form_fields(visit, {"customer", "contact", "note"});
    data.set("products", std::move(products));
    data.set("key", random_token());
    return page(visit, "catalogue", "Catalogue", std::move(data));
}

Response take_order(const Visit& visit) {
    Value order = form_fields(visit, {"customer", "contact", "note", "key"});
    order.set("lines", order_lines_sent(visit));
    return go_to("/orders/" + submit_order(visit, order));
}

Response show_own_order(const Visit& visit) {
    const std::string token = text_at(visit.arguments, "token");
    Value order = customer_view(visit.read(), token);
    order.set("link", visit.link("/orders/" + token));
    if (const Value* material = order.at("result").find("material"); material && !is_null(*material)) {
        Value figures = waste_in_words(*material, shop_unit(visit.read()));
        for (const char* key : {"sheets", "bars"})
            figures.set(key, material->at(key).whole() > 0 ? material->at(key) : Value{});
        order.set("figures", std::move(figures));
    }
    return page(visit, "own_order", "Order " + order.at("id").text(), order);
}

Response built_in_asset(const std::string& name, const char* type) {
    return {Status::ok,
            type,
            std::string{embedded("bridge/desk/assets/" + name)},
            {{"Cache-Control", "private, max-age=600"}}};
}

}  // namespace

std::vector<Route> customer_pages() {
    return {{"GET", "/", show_catalogue},
            {"POST", "/orders", take_order, show_catalogue},
            {"GET", "/orders/{token}", show_own_order},
            {"GET", "/desk.css", [](const Visit&) { return built_in_asset("desk.css", "text/css"); }},
            // A browser asks for this on a page that names no icon, such as a cutting order.
            {"GET", "/favicon.ico", [](const Visit&) { return go_to("/icon.svg"); }},
            {"GET", "/icon.svg", [](const Visit&) { return built_in_asset("icon.svg", "image/svg+xml"); }}};
}

}  // namespace cutbridge::desk
