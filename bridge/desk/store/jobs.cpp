#include "desk/store/jobs.hpp"

#include <fmt/format.h>

#include <map>
#include <set>

#include "desk/store/settings.hpp"
#include "desk/store/stock.hpp"
#include "job/text.hpp"

namespace cutbridge::desk {
namespace {

/// Sheets and bars of one material are told apart.
std::pair<std::string, bool> material_kind(const Value& stock_or_part) {
    const Value* material = stock_or_part.find("material");
    return {material ? material->text() : "", stock_or_part.find("width") != nullptr};
}

/// Four customers' names are within the length of a job's `customer`; five may not be.
std::string first_few(const std::vector<std::string>& words) {
    constexpr std::size_t shown = 3;
    if (words.size() <= shown + 1) return joined(words);
    return fmt::format("{} and {} more", joined({words.begin(), words.begin() + shown}),
                       words.size() - shown);
}

/// Like pieces of different orders are one part, which is where planning them together saves board. Its
/// `orders` say whose they are.
Value parts_for_orders(const Transaction& db, const std::vector<Id>& orders) {
    struct Gathered {
        Value part;
        Count quantity = 0;
        Value allotments;
    };
    std::vector<Gathered> gathered;
    std::map<std::string, std::size_t> index_of;
    for (const Id order : orders) {
        const Value pieces = db.rows(R"(
            SELECT part.name AS label, material, length, width, rotate, banding, due, customer,
                products.name AS product, sum(line.quantity * part.quantity) AS quantity
            FROM orders JOIN order_lines AS line ON line.order_id = orders.id
            JOIN products ON products.id = line.product JOIN product_parts AS part ON part.product = line.product
            WHERE orders.id = ? GROUP BY material, part.name, length, width, rotate, banding, line.product
            ORDER BY material, part.name, length, width, rotate, banding, line.product)",
                                     {order});
        for (const Value& piece : pieces.items()) {
            Value part =
                filled_members(piece, {"label", "material", "length", "width", "rotate", "banding", "due"});
            const auto found = index_of.try_emplace(to_json(part), gathered.size());
            Gathered& like = found.second ? gathered.emplace_back(Gathered{std::move(part)})
                                          : gathered[found.first->second];
            like.quantity += piece.at("quantity").whole();
            like.allotments.push(overlaid(Value::object({{"order", std::to_string(order)}}),
                                          filled_members(piece, {"customer", "product", "quantity"})));
        }
    }
    Value parts = Value::array();
    IdPool ids;
    for (const Gathered& like : gathered) {
        parts.push(overlaid(like.part, Value::object({{"id", ids.fresh(like.part.at("label").text())},
                                                      {"quantity", like.quantity},
                                                      {"orders", like.allotments}})));
    }
    return parts;
}

}  // namespace

Value shop_job(const Transaction& db) {
    const Value settings = read_settings(db);
    return Value::object({{"units", settings.at("units")},
                          {"objective", settings.at("objective")},
                          {"saw", saw_of(settings)}});
}

Value job_for_orders(const Transaction& db, const std::vector<Id>& orders) {
    std::vector<std::string> numbers;
    std::set<std::string> customers;
    for (const Id id : orders) {
        const Value order =
            db.one(fmt::format("order as {}", id), "SELECT state, customer FROM orders WHERE id = ?", {id});
        if (order.at("state").string() != "open")
            throw Refusal{Status::conflict, fmt::format("Order {} is no longer open: it is {}.", id,
                                                        order.at("state").string())};
        numbers.push_back(std::to_string(id));
        customers.insert(order.at("customer").string());
    }
    Value job = shop_job(db);
    job.set("name", (orders.size() == 1 ? "Order " : "Orders ") + first_few(numbers));
    job.set("order", first_few(numbers));
    job.set("customer", first_few({customers.begin(), customers.end()}));
    job.set("parts", parts_for_orders(db, orders));
    return job;
}

std::vector<Value> inventory_as_stock(const Transaction& db) {
    const Value inventory = list_stock(db);
    std::vector<Value> stock;
    for (const Value& item : inventory.items()) {
        stock.push_back(overlaid(
            Value::object({{"id", item.at("name")}}),
            filled_members(item, {"material", "length", "width", "cost", "available", "offcut", "trim"})));
    }
    return stock;
}

Value with_inventory(const Transaction& db, Value job) {
    std::set<std::pair<std::string, bool>> needed;
    for (const Value& part : job.at("parts").items()) needed.insert(material_kind(part));
    auto missing = needed;
    Value stock = Value::array();
    for (const Value& entry : inventory_as_stock(db)) {
        if (needed.contains(material_kind(entry))) stock.push(entry);
        missing.erase(material_kind(entry));
    }
    if (!missing.empty()) {
        const auto& [material, is_sheet] = *missing.begin();
        throw Refusal{
            Status::conflict,
            fmt::format("Some parts need {} {}, and the stock has none.", is_sheet ? "sheets" : "bars",
                        material.empty() ? "with no material named" : "of " + material)};
    }
    job.set("stock", std::move(stock));
    return job;
}

}  // namespace cutbridge::desk
