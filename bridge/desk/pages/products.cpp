// The products and their bills of parts. A form that was refused comes back as it was filled in.
#include <fmt/format.h>

#include "desk/pages/page.hpp"
#include "desk/pages/pages.hpp"
#include "desk/store/products.hpp"
#include "desk/store/stock.hpp"
#include "job/job_words.hpp"
#include "job/text.hpp"

namespace cutbridge::desk {
namespace {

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
    data.set("materials", known_materials(visit.read()));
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

Response show_products(const Visit& visit) {
    return page(visit, "products", "Products", Value::object({{"products", list_products(visit.read())}}));
}

}  // namespace

std::vector<Route> product_pages() {
    using V = const Visit&;
    return {{"GET", "/staff/products", show_products},
            {"GET", "/staff/products/new", show_product},
            {"POST", "/staff/products/new", take_product, show_product},
            {"GET", "/staff/products/{id}", show_product},
            {"POST", "/staff/products/{id}", take_product, show_product},
            {"POST", "/staff/products/{id}/remove",
             [](V v) { return act_on(v, remove_product, "/staff/products?saved=1"); }, show_product}};
}

}  // namespace cutbridge::desk
