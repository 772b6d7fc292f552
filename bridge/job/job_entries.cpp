#include "job/job_entries.hpp"

#include <fmt/format.h>

#include <numeric>

#include "job/job_words.hpp"
#include "job/limits.hpp"
#include "job/materials.hpp"
#include "job/text.hpp"
#include "job/trims.hpp"

namespace cutbridge {
namespace {

std::string entry_id(const Fields& fields) {
    std::string id = fields.text("id", limit::id_bytes);
    if (fields.find("id") && trimmed(id).empty()) fields.refuse("id", "is empty");
    return id;
}

Length required_size(const Fields& fields, std::string_view key) {
    fields.require(key);
    return fields.size(key).value_or(0);
}

std::array<std::string, 4> banding_from(const Fields& part) {
    std::array<std::string, 4> banding;
    const Value* given = part.find("banding");
    if (!given) return banding;
    if (!part.find("width")) part.refuse("banding", "needs a part with a width");
    if (given->kind() == Value::Kind::string) {
        banding.fill(part.text("banding", limit::text_bytes));
        return banding;
    }
    const Fields edges{*given,
                       "the banding of " + part.owner(),
                       {edge_words[0], edge_words[1], edge_words[2], edge_words[3]},
                       part.notation()};
    for (std::size_t edge = 0; edge < banding.size(); ++edge) {
        banding[edge] = edges.text(edge_words[edge], limit::text_bytes);
    }
    return banding;
}

Allotment allotment_from(const Value& entry, const Fields& part) {
    const Fields fields{
        entry, "an order of " + part.owner(), {"order", "customer", "product", "quantity"}, part.notation()};
    fields.require("quantity");
    Allotment allotment{fields.text("order", limit::text_bytes), fields.text("customer", limit::text_bytes),
                        fields.text("product", limit::text_bytes),
                        fields.count("quantity", 1, limit::quantity).value_or(0)};
    if (allotment.order.empty() && allotment.customer.empty() && allotment.product.empty())
        entry.refuse(fields.owner() + " names no order, customer or product");
    return allotment;
}

Box defect_from(const Value& entry, const Fields& owner, const Stock& stock) {
    const Fields fields{
        entry, "a defect of " + owner.owner(), {"x", "y", "length", "width"}, owner.notation()};
    fields.require("x");
    Box defect{fields.distance("x").value_or(0), 0, required_size(fields, "length"), 1};
    if (defect.x >= stock.length) fields.refuse("x", "is beyond the stock's length");
    if (!stock.is_sheet()) {
        for (const auto* key : {"y", "width"}) {
            if (fields.find(key)) fields.refuse(key, "has no meaning on a bar");
        }
        return defect;
    }
    defect.y = fields.distance("y").value_or(0);
    defect.width = required_size(fields, "width");
    if (defect.y >= stock.width) fields.refuse("y", "is beyond the stock's width");
    return defect;
}

std::optional<double> weight_from(const Fields& fields, const Stock& stock, const Warn& warn) {
    const std::optional<double> density = fields.amount("density");
    if (!density) return fields.amount("weight");
    if (fields.find("weight")) fields.refuse("density", "and weight are both given; keep one");
    if (!stock.is_sheet()) fields.refuse("density", "cannot weigh a bar; give the weight of one bar");
    if (!stock.thickness) fields.refuse("density", "needs a thickness");
    // No metal reaches 23 g/cm³, and hardly a foam is under 23 kg/m³.
    if (*density < 23) {
        warn(fmt::format("{}: a density of {} kg/m³ is very low; steel has 7850", fields.owner(), *density));
    }
    const double weight = in_units(stock.length, Unit::m) * in_units(stock.width, Unit::m) *
                          in_units(*stock.thickness, Unit::m) * *density;
    if (weight > limit::amount) fields.refuse("density", "makes a weight beyond the limit");
    return weight;
}

std::optional<double> price_from(const Fields& fields, const Stock& stock) {
    const std::optional<double> per_kg = fields.amount("price_per_kg");
    if (!per_kg) return fields.amount("cost");
    if (fields.find("cost")) fields.refuse("price_per_kg", "and cost are both given; keep one");
    if (!stock.weight) fields.refuse("price_per_kg", "needs a weight, or a thickness and a density");
    if (*per_kg * *stock.weight > limit::amount)
        fields.refuse("price_per_kg", "makes a cost beyond the limit");
    return *per_kg * *stock.weight;
}

}  // namespace

std::string entry_name(std::string_view kind, const Value& entry, std::size_t position) {
    const Value* id = entry.find("id");
    if (id && !id->text().empty()) return fmt::format("{} {}", kind, in_quotes(id->text()));
    return fmt::format("{} {}", kind, position + 1);
}

std::vector<Count> demand_from(const Fields& fields) {
    if (const Value* demand = fields.find("demand"); demand && demand->kind() == Value::Kind::number)
        fields.refuse("demand", R"(is a list with a number for each period; did you mean "quantity"?)");
    return fields.counts("demand", limit::quantity);
}

PartEntry part_from(const Value& entry, std::size_t position, Notation& notation) {
    const Fields fields{entry,
                        entry_name("part", entry, position),
                        {"id", "label", "material", "length", "width", "thickness", "quantity",
                         "max_quantity", "max_per_sheet", "rotate", "due", "banding", "data", "apart_from",
                         "demand", "holding_cost", "orders", "priority"},
                        notation};
    PartEntry read;
    Part& part = read.part;
    part.id = entry_id(fields);
    part.label = fields.text("label", limit::text_bytes);
    part.material = fields.text("material", limit::text_bytes);
    if (part.material == every_material) fields.refuse("material", "cannot be \"*\", which is for stock");
    part.length = required_size(fields, "length");
    part.width = fields.size("width").value_or(0);
    part.thickness = fields.size("thickness");
    part.demand = demand_from(fields);
    const auto quantity = total_from(fields, "quantity", "demand", part.demand, limit::quantity);
    read.has_quantity = quantity.has_value();
    part.quantity = quantity.value_or(0);
    part.holding_cost = fields.amount("holding_cost").value_or(0);
    if (const Value* most = fields.find("max_quantity"); most && most->kind() == Value::Kind::string) {
        if (most->text() != "any") {
            fields.refuse("max_quantity",
                          fmt::format("must be a number or \"any\", not {}", most->description()));
        }
        read.any_quantity = true;
    } else {
        part.max_quantity = fields.count("max_quantity", 1, limit::plenty);
    }
    if (const auto most = fields.count("max_per_sheet", 1, limit::quantity)) {
        part.max_per_sheet = static_cast<int>(*most);
    }
    part.rotate = fields.flag("rotate").value_or(true);
    part.due = fields.date("due");
    part.priority = static_cast<int>(fields.count("priority", -limit::priority, limit::priority).value_or(0));
    part.banding = banding_from(fields);
    fields.data("data", part.data, part.text_data);
    read.apart_from = fields.list("apart_from", limit::part_types);
    for (const Value& order : fields.list("orders", limit::allotments))
        part.orders.push_back(allotment_from(order, fields));
    return read;
}

StockEntry stock_from(const Value& entry, std::size_t position, Job& job, const Warn& warn) {
    const Fields fields{entry,
                        entry_name("stock", entry, position),
                        {"id", "material", "length", "width", "thickness", "available", "cost", "defects",
                         "density", "weight", "price_per_kg", "offcut", "data", "arrivals", "trim", "roll"},
                        job.notation};
    Stock stock;
    stock.id = entry_id(fields);
    stock.material = fields.text("material", limit::text_bytes);
    stock.length = required_size(fields, "length");
    stock.width = fields.size("width").value_or(0);
    stock.thickness = fields.size("thickness");
    stock.offcut = fields.flag("offcut").value_or(false);
    stock.roll = fields.flag("roll").value_or(false);
    stock.arrivals = fields.counts("arrivals", limit::plenty);
    stock.available = total_from(fields, "available", "arrivals", stock.arrivals, limit::plenty);
    if (stock.offcut && !stock.available) stock.available = 1;
    for (const Value& defect : fields.list("defects", limit::defects)) {
        stock.defects.push_back(defect_from(defect, fields, stock));
    }
    stock.trim = trim_from(fields, "trim");
    stock.weight = weight_from(fields, stock, warn);
    const std::optional<double> price = price_from(fields, stock);
    stock.cost = price.value_or(stock.offcut ? 0 : extent(job, stock));
    fields.data("data", stock.data, stock.text_data);
    return {std::move(stock), price.has_value()};
}

Period period_from(const Value& entry, std::size_t position, Notation& notation) {
    const Fields fields{entry, entry_name("period", entry, position), {"id", "capacity", "end"}, notation};
    return {entry_id(fields), fields.count("capacity", 0, limit::plenty), fields.date("end")};
}

std::optional<Count> total_from(const Fields& fields, std::string_view key, std::string_view list_key,
                                const std::vector<Count>& by_period, Count most) {
    const std::optional<Count> total = fields.count(key, 0, most);
    if (by_period.empty()) return total;
    const Count sum = std::accumulate(by_period.begin(), by_period.end(), Count{0});
    if (total && *total != sum)
        fields.refuse(list_key, fmt::format("adds up to {}, but {} is {}", sum, key, *total));
    return sum;
}

}  // namespace cutbridge
