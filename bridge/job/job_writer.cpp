// From a job back to a document.
#include "job/job_file.hpp"
#include "job/job_words.hpp"
#include "job/saw_settings.hpp"
#include "job/trims.hpp"

namespace cutbridge {
namespace {

/// A table that leaves out what is empty or unlimited.
struct TableWriter {
    Unit unit;
    Value table = Value::object();

    void text(const char* key, const std::string& words) {
        if (!words.empty()) table.set(key, words);
    }
    void distance(const char* key, Length length) {
        table.set(key, Value::exact_number(decimal(length, unit)));
    }
    void size(const char* key, Length length) {
        if (length > 0) distance(key, length);
    }
    template <class Number>
    void number(const char* key, const std::optional<Number>& given) {
        if (given) table.set(key, *given);
    }
    void list(const char* key, std::vector<Value> items) {
        if (!items.empty()) table.set(key, Value::array(std::move(items)));
    }
    void counts(const char* key, const std::vector<Count>& numbers) {
        list(key, {numbers.begin(), numbers.end()});
    }
    void data(const std::map<std::string, double>& numbers, const std::map<std::string, std::string>& texts) {
        Value fields = Value::object();
        for (const auto& [name, given] : numbers) fields.set(name, given);
        for (const auto& [name, given] : texts) fields.set(name, given);
        if (!fields.members().empty()) table.set("data", std::move(fields));
    }
};

Value stock_table(const Stock& stock, Unit unit) {
    TableWriter out{unit};
    out.text("id", stock.id);
    out.text("material", stock.material);
    out.size("length", stock.length);
    out.size("width", stock.width);
    out.size("thickness", stock.thickness.value_or(0));
    out.number("available", stock.available);
    out.counts("arrivals", stock.arrivals);
    out.table.set("cost", stock.cost);
    out.number("weight", stock.weight);
    if (stock.offcut) out.table.set("offcut", true);
    if (stock.roll) out.table.set("roll", true);
    if (stock.trim) out.table.set("trim", trim_value(*stock.trim, unit));
    Value defects = Value::array();
    for (const Box& defect : stock.defects) {
        TableWriter box{unit};
        box.distance("x", defect.x);
        if (stock.is_sheet()) box.distance("y", defect.y);
        box.distance("length", defect.length);
        if (stock.is_sheet()) box.distance("width", defect.width);
        defects.push(box.table);
    }
    if (!stock.defects.empty()) out.table.set("defects", std::move(defects));
    out.data(stock.data, stock.text_data);
    return out.table;
}

Value stock_tables(const std::vector<Stock>& stock, Unit unit) {
    Value list = Value::array();
    for (const Stock& entry : stock) list.push(stock_table(entry, unit));
    return list;
}

Value allotment_table(const Allotment& allotment) {
    TableWriter out{};
    out.text("order", allotment.order);
    out.text("customer", allotment.customer);
    out.text("product", allotment.product);
    out.table.set("quantity", allotment.quantity);
    return out.table;
}

Value period_table(const Period& period) {
    TableWriter out{};
    out.text("id", period.id);
    out.number("capacity", period.capacity);
    out.text("end", period.end);
    return out.table;
}

template <class Item, class Write>
std::vector<Value> each_as_value(const std::vector<Item>& items, Write write) {
    std::vector<Value> values;
    values.reserve(items.size());
    for (const Item& item : items) values.emplace_back(write(item));
    return values;
}

Value part_table(const Job& job, const Part& part) {
    const Unit unit = job.unit();
    TableWriter out{unit};
    out.text("id", part.id);
    out.text("label", part.label);
    out.text("material", part.material);
    out.size("length", part.length);
    out.size("width", part.width);
    out.size("thickness", part.thickness.value_or(0));
    out.table.set("quantity", part.quantity);
    out.table.set("max_quantity", part.max_quantity ? Value{*part.max_quantity} : Value{"any"});
    out.number("max_per_sheet", part.max_per_sheet);
    out.table.set("rotate", part.rotate);
    out.list("apart_from", each_as_value(part.apart_from, [&](int other) { return job.parts[other].id; }));
    out.text("due", part.due);
    if (part.priority != 0) out.table.set("priority", part.priority);
    out.counts("demand", part.demand);
    if (part.holding_cost > 0) out.table.set("holding_cost", part.holding_cost);
    out.list("orders", each_as_value(part.orders, allotment_table));
    TableWriter edges{unit};
    for (std::size_t edge = 0; edge < part.banding.size(); ++edge) {
        edges.text(edge_words[edge].data(), part.banding[edge]);
    }
    if (!edges.table.members().empty()) out.table.set("banding", edges.table);
    out.data(part.data, part.text_data);
    return out.table;
}

Value product_table(const Job& job, const Product& product) {
    std::vector<Value::Member> bill;
    bill.reserve(product.bill.size());
    for (const Share& share : product.bill) bill.emplace_back(job.parts[share.part].id, share.pieces);
    TableWriter out{job.unit(), Value::object({{"id", product.id}, {"quantity", product.quantity}})};
    out.counts("demand", product.demand);
    out.table.set("parts", Value::object_of(std::move(bill)));
    return out.table;
}

}  // namespace

std::string_view name_of(Family family) {
    return family_words[static_cast<int>(family)];
}

std::string_view name_of(FirstCut first_cut) {
    return first_cut_words[static_cast<int>(first_cut)];
}

std::string_view name_of(Objective objective) {
    return objective_words[static_cast<int>(objective)];
}

Value stock_document(const Job& job, const std::vector<Stock>& stock) {
    return Value::object({{"version", job_format_version},
                          {"units", name_of(job.unit())},
                          {"stock", stock_tables(stock, job.unit())}});
}

Value to_value(const Job& job) {
    TableWriter out{job.unit()};
    out.table.set("version", job_format_version);
    out.text("name", job.name);
    out.text("order", job.order);
    out.text("customer", job.customer);
    out.text("date", job.date);
    out.text("material", job.material);
    if (!job.notes.empty()) out.table.set("notes", Value::array({job.notes.begin(), job.notes.end()}));
    out.table.set("units", name_of(job.unit()));
    out.table.set("objective", name_of(job.objective));
    if (job.partial) out.table.set("partial", true);
    out.table.set("saw", saw_table(job.saw, job.unit()));
    out.list("periods", each_as_value(job.periods, period_table));
    out.table.set("stock", stock_tables(job.stock, job.unit()));
    Value parts = Value::array();
    for (const Part& part : job.parts) parts.push(part_table(job, part));
    out.table.set("parts", std::move(parts));
    if (!job.products.empty()) {
        Value products = Value::array();
        for (const Product& product : job.products) products.push(product_table(job, product));
        out.table.set("products", std::move(products));
        out.table.set("products_included", true);
    }
    if (!job.notation.spellings.empty()) {
        Value spellings = Value::array();
        for (const auto& entry : job.notation.spellings) spellings.push(entry.second);
        out.table.set("spellings", std::move(spellings));
    }
    return std::move(out.table);
}

}  // namespace cutbridge
