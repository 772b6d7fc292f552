#include "desk/store/products.hpp"

#include <fmt/format.h>

#include "desk/store/product_fit.hpp"
#include "desk/store/settings.hpp"
#include "job/job_words.hpp"

namespace cutbridge::desk {
namespace {

const Names product_fields{"id", "name", "description", "listed", "parts", "warnings"};

Value with_bill(const Transaction& db, Value product) {
    product.set("parts", db.rows(R"(
        SELECT name, material, length, width, quantity, rotate, banding FROM product_parts
        WHERE product = ? ORDER BY position)",
                                 {product.at("id")}));
    return product;
}

Value with_warnings(const ProductFit& fit, Value product) {
    product.set("warnings", fit.warnings(product.at("parts")));
    return product;
}

Value stored_product(const Transaction& db, Id id) {
    return with_bill(db, db.one("product", "SELECT * FROM products WHERE id = ?", {id}));
}

/// Takes one band for all four edges, or a band for each edge that has one. Gives the latter, or null.
Value banding_sent(const Value& part, const Submission& fields, const std::string& place) {
    Value bands;
    if (!fields.has("banding")) return bands;
    const Value& given = part.at("banding");
    for (const std::string_view edge : edge_words) {
        const std::string band =
            given.kind() == Value::Kind::object
                ? Submission{given, {std::begin(edge_words), std::end(edge_words)}, place}.line(edge, 80)
                : fields.line("banding", 80);
        if (!band.empty()) bands.set(std::string{edge}, band);
    }
    if (!is_null(bands) && !fields.has("width"))
        fields.refuse("width", "must be filled in for a part with edge bands");
    return bands;
}

void store_bill(const Transaction& db, Id id, const std::vector<Value>& parts) {
    if (parts.empty()) throw Refusal{Status::invalid, "A product needs at least one part."};
    const Unit unit = shop_unit(db);
    db.run("DELETE FROM product_parts WHERE product = ?", {id});
    int position = 0;
    for (const Value& part : parts) {
        const std::string place = fmt::format("Part {}: ", ++position);
        const Submission fields{
            part, {"name", "material", "length", "width", "quantity", "rotate", "banding"}, place};
        fields.require({"name", "length"});
        db.run("INSERT INTO product_parts VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
               {id, position, fields.line("name", 80), fields.line("material", 80),
                fields.length("length", unit), fields.length("width", unit),
                fields.whole_or("quantity", 1, 1000, 1), fields.flag("rotate", true),
                banding_sent(part, fields, place)});
    }
}

/// A null `id` makes a new product.
Id store_product(const Transaction& db, const Value& id, const Value& product) {
    const Submission fields{product, product_fields};
    fields.require({"name"});
    const std::string name = fields.line("name", 80);
    if (db.row("SELECT 1 FROM products WHERE name = ? AND id IS NOT ?", {name, id}))
        throw Refusal{Status::conflict, "There is already a product named " + name + "."};
    const Value stored =
        db.cell(R"(
        INSERT INTO products VALUES (?1, ?2, ?3, ?4)
        ON CONFLICT (id) DO UPDATE SET name = ?2, description = ?3, listed = ?4 RETURNING id)",
                {id, name, fields.paragraphs("description", 1000), fields.flag("listed", true)});
    store_bill(db, stored.whole(), fields.list("parts", most_parts_in_product));
    return stored.whole();
}

}  // namespace

Value catalogue(const Transaction& db) {
    return db.rows("SELECT id, name, description FROM products WHERE listed ORDER BY id");
}

Value list_products(const Transaction& db) {
    const Value rows = db.rows("SELECT * FROM products ORDER BY id");
    const ProductFit fit{db};
    Value products = Value::array();
    for (const Value& row : rows.items()) products.push(with_warnings(fit, with_bill(db, row)));
    return products;
}

Value read_product(const Transaction& db, Id id) {
    return with_warnings(ProductFit{db}, stored_product(db, id));
}

Id add_product(const Transaction& db, const Value& product) {
    const Id id = store_product(db, {}, product);
    db.log("Added the product " + stored_product(db, id).at("name").string());
    return id;
}

void change_product(const Transaction& db, Id id, const Value& changes) {
    const Value before = stored_product(db, id);
    store_product(db, id, overlaid(before, changes));
    const std::string changed = changes_between(before, stored_product(db, id));
    if (!changed.empty())
        db.log(fmt::format("Changed the product {}: {}", before.at("name").string(), changed));
}

void remove_product(const Transaction& db, Id id) {
    const std::string name = stored_product(db, id).at("name").string();
    if (db.row("SELECT 1 FROM order_lines WHERE product = ? LIMIT 1", {id}))
        throw Refusal{Status::conflict,
                      name + " has been ordered, so it stays. Take it out of the catalogue instead."};
    db.run("DELETE FROM products WHERE id = ?", {id});
    db.log("Removed the product " + name);
}

}  // namespace cutbridge::desk
