#include "desk/store/orders.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "desk/store/log.hpp"
#include "desk/store/secrets.hpp"
#include "desk/store/submission.hpp"
#include "desk/store/summary.hpp"

namespace cutbridge::desk {
namespace {

constexpr Count most_of_one_product = 10'000;
constexpr std::size_t most_lines = 1000;

/// Staff who amend an order may use products that have left the catalogue.
std::map<Id, Count> quantities_ordered(const Transaction& db, const std::vector<Value>& lines,
                                       bool is_amendment) {
    Names known{"product", "quantity"};
    // An order's own lines may be sent back.
    if (is_amendment) known.emplace_back("name");
    std::map<Id, Count> quantities;
    for (const Value& line : lines) {
        const Submission fields{line, known};
        fields.require({"product"});
        const Value product = fields.whole("product", 1, from_the_newest);
        const Value name =
            db.cell("SELECT name FROM products WHERE id = ? AND (listed OR ?)", {product, is_amendment});
        if (is_null(name))
            throw Refusal{Status::invalid, "Product " + product.text() + " is not in the catalogue."};
        const Submission named{line, known, name.string() + ": "};
        named.require({"quantity"});
        if (!quantities.emplace(product.whole(), named.whole("quantity", 0, most_of_one_product).whole())
                 .second)
            throw Refusal{Status::invalid, name.string() + " is in the order twice."};
    }
    std::erase_if(quantities, [](const auto& entry) { return entry.second == 0; });
    if (quantities.empty()) throw Refusal{Status::invalid, "Choose at least one product."};
    return quantities;
}

void store_lines(const Transaction& db, const Value& id, const std::map<Id, Count>& quantities) {
    db.run("DELETE FROM order_lines WHERE order_id = ?", {id});
    for (const auto& [product, quantity] : quantities)
        db.run("INSERT INTO order_lines VALUES (?, ?, ?)", {id, product, quantity});
}

Value lines_of(const Transaction& db, const Value& id) {
    return db.rows(R"(
        SELECT product, name, quantity FROM order_lines JOIN products ON products.id = product
        WHERE order_id = ? ORDER BY product)",
                   {id});
}

/// Prices, counts and the names of stock are the shop's own business, and stay out.
Value result_for_customer(const Transaction& db, const Value& plan, const Value& id) {
    Value result = Value::object({{"units", db.cell("SELECT units FROM settings")},
                                  {"pieces", pieces_planned(db, plan, id)},
                                  {"material", {}}});
    if (db.row("SELECT 1 FROM plan_orders WHERE plan = ? AND order_id <> ? LIMIT 1", {plan, id}))
        return result;
    const Value summary = with_kept_offcuts(db.cell(R"(
        SELECT summary FROM alternatives JOIN plans ON plans.id = plan
        WHERE plan = ? AND number = accepted_alternative)",
                                                    {plan}));
    Value material = Value::object();
    for (const char* key : {"sheets", "bars", "waste", "sheet_waste", "bar_waste", "sheet_kept", "bar_kept"})
        material.set(key, summary.at(key));
    result.set("material", std::move(material));
    return result;
}

void change_order_state(const Transaction& db, const Value& order, const std::string& to) {
    const std::string& id = order.at("id").text();
    const std::string& from = order.at("state").string();
    if (to == from) return;
    const bool has_plan = !is_null(order.at("plan"));
    if (has_plan != (to == "planned" || to == "done"))
        throw Refusal{Status::conflict,
                      has_plan ? fmt::format("Order {} is in plan {}. Undo that plan's acceptance first.", id,
                                             order.at("plan").text())
                               : fmt::format("Order {} has no accepted plan yet.", id)};
    db.run("UPDATE orders SET state = ? WHERE id = ?", {to, order.at("id")});
    db.log(fmt::format("Changed order {} from {} to {}", id, from, to));
}

/// For the log, such as "Table from 2 to 3".
std::vector<std::string> changed_quantities(const Value& before, const Value& after) {
    std::map<std::string, std::pair<Count, Count>> quantities;
    for (const Value& line : before.items())
        quantities[line.at("name").text()].first = line.at("quantity").whole();
    for (const Value& line : after.items())
        quantities[line.at("name").text()].second = line.at("quantity").whole();
    std::vector<std::string> changes;
    for (const auto& [name, counts] : quantities)
        if (counts.first != counts.second)
            changes.push_back(fmt::format("{} from {} to {}", name, counts.first, counts.second));
    return changes;
}

void amend_order(const Transaction& db, const Value& before, const Submission& fields) {
    const Value& id = before.at("id");
    fields.require({"customer"});
    const Value details = Value::object({{"customer", fields.line("customer", 100)},
                                         {"contact", fields.line("contact", 200)},
                                         {"note", fields.paragraphs("note", 2000)},
                                         {"due", fields.date("due")}});
    db.run("UPDATE orders SET customer = ?, contact = ?, note = ?, due = ? WHERE id = ?",
           {details.at("customer"), details.at("contact"), details.at("note"), details.at("due"), id});
    store_lines(db, id, quantities_ordered(db, fields.list("lines", most_lines), true));
    std::vector<std::string> changes = changed_quantities(before.at("lines"), lines_of(db, id));
    if (!changes.empty() && !is_null(before.at("plan")))
        throw Refusal{
            Status::conflict,
            fmt::format("Order {} is in plan {}. Undo that plan's acceptance to change its products.",
                        id.text(), before.at("plan").text())};
    if (std::string changed = changes_between(before, details); !changed.empty())
        changes.push_back(std::move(changed));
    if (!changes.empty()) db.log(fmt::format("Amended order {}: {}", id.text(), joined(changes)));
}

}  // namespace

std::string place_order(const Transaction& db, const Value& order) {
    const Submission fields{order, {"customer", "contact", "note", "lines", "key"}};
    Value fingerprint;
    if (fields.has("key")) {
        if (fields.line("key", 100).size() < 16)
            fields.refuse("key", "must have 16 random characters or more");
        fingerprint = digest_of(to_json(order));
        const Value earlier = db.cell("SELECT token FROM orders WHERE fingerprint = ?", {fingerprint});
        if (!is_null(earlier)) return earlier.string();
    }
    const std::map<Id, Count> quantities = quantities_ordered(db, fields.list("lines", most_lines), false);
    fields.require({"customer"});
    const std::string customer = fields.line("customer", 100);
    std::string token = random_token();
    const Value id = db.cell(
        "INSERT INTO orders (token, fingerprint, customer, contact, note) VALUES (?, ?, ?, ?, ?) RETURNING "
        "id",
        {token, fingerprint, customer, fields.line("contact", 200), fields.paragraphs("note", 2000)});
    store_lines(db, id, quantities);
    db.log(fmt::format("Placed order {} for {}", id.text(), customer));
    return token;
}

Value customer_view(const Transaction& db, const std::string& token) {
    Value order = db.one(
        "order", "SELECT id, token, state, customer, contact, note, placed_at FROM orders WHERE token = ?",
        {token});
    const Value id = order.at("id");
    const Value plan = db.cell("SELECT plan FROM orders WHERE id = ?", {id});
    order.set("lines", lines_of(db, id));
    order.set("result", is_null(plan) ? Value{} : result_for_customer(db, plan, id));
    return order;
}

Value list_orders(const Transaction& db, const std::string& state, const std::string& search, Id before) {
    if (state != "all" &&
        std::find(std::begin(order_states), std::end(order_states), state) == std::end(order_states))
        throw Refusal{Status::invalid, "The state must be open, planned, done, cancelled or all."};
    const Value rows = db.rows(R"(
        SELECT id, state, customer, placed_at, due, plan FROM orders
        WHERE id < ?1 AND ?2 IN (state, 'all') AND (?3 = '' OR id = ?3 OR instr(lower(customer), lower(?3)))
        ORDER BY id DESC LIMIT ?4)",
                               {before, state, search, page_size});
    Value orders = Value::array();
    for (Value order : rows.items()) {
        order.set("lines", lines_of(db, order.at("id")));
        orders.push(std::move(order));
    }
    return orders;
}

Value read_order(const Transaction& db, Id id) {
    Value order = db.one(
        "order",
        "SELECT id, token, state, customer, contact, note, placed_at, due, plan FROM orders WHERE id = ?",
        {id});
    order.set("lines", lines_of(db, id));
    order.set("pieces",
              is_null(order.at("plan")) ? pieces_needed(db, id) : pieces_planned(db, order.at("plan"), id));
    return order;
}

Value pieces_needed(const Transaction& db, Id id) {
    return db.rows(R"(
        SELECT name, material, length, width, rotate, banding, sum(line.quantity * part.quantity) AS quantity
        FROM order_lines AS line JOIN product_parts AS part USING (product)
        WHERE order_id = ? GROUP BY material, name, length, width, rotate, banding
        ORDER BY material, name, length, width, rotate, banding)",
                   {id});
}

Value pieces_planned(const Transaction& db, const Value& plan, const Value& id) {
    return db.cell("SELECT pieces FROM plan_orders WHERE plan = ? AND order_id = ?", {plan, id});
}

void change_order(const Transaction& db, Id id, const Value& changes) {
    const Names known{"state", "customer", "contact", "note", "due", "lines"};
    const Value order = read_order(db, id);
    Value amended = Value::object();
    for (const std::string_view key : known) amended.set(std::string{key}, order.at(key));
    amended = overlaid(std::move(amended), changes);
    const Submission fields{amended, known};
    amend_order(db, order, fields);
    change_order_state(db, order, fields.choice("state", order_states, order.at("state").string()));
}

}  // namespace cutbridge::desk
