// The inventory. A form that was refused comes back as it was filled in.
#include "desk/store/stock.hpp"
#include "desk/pages/page.hpp"
#include "desk/pages/pages.hpp"
#include "desk/store/settings.hpp"
#include "job/trims.hpp"

namespace cutbridge::desk {
namespace {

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
    data.set("materials", known_materials(visit.read()));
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

}  // namespace

std::vector<Route> stock_pages() {
    using V = const Visit&;
    return {{"GET", "/staff/stock", show_inventory},
            {"GET", "/staff/stock/new", show_stock_item},
            {"POST", "/staff/stock/new", take_stock_item, show_stock_item},
            {"GET", "/staff/stock/{id}", show_stock_item},
            {"POST", "/staff/stock/{id}", take_stock_item, show_stock_item},
            {"POST", "/staff/stock/{id}/remove",
             [](V v) { return act_on(v, remove_stock, "/staff/stock?saved=1"); }}};
}

}  // namespace cutbridge::desk
