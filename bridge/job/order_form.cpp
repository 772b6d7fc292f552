#include "job/order_form.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "job/cut_lists/numbers.hpp"
#include "job/cut_lists/stock_settings.hpp"
#include "job/error.hpp"
#include "job/job_entries.hpp"
#include "job/job_words.hpp"
#include "job/saw_settings.hpp"
#include "job/text.hpp"

namespace cutbridge {
namespace {

using FormTopic = FormLine::Topic;

Unit form_unit(const OrderForm& form) {
    const auto line = std::ranges::find(form, FormTopic::units, &FormLine::topic);
    return line == form.end() ? Unit::mm : unit_named(line->text).value_or(Unit::mm);
}

/// "4, 720x560, side, Oak, grain".
Value typed_part(const std::string& text) {
    std::vector<std::string> items = split_at(text, ',');
    for (std::string& item : items) item = single_spaced(item);
    Value part = Value::object();
    if (items.size() > 2 && lower_case(items.back()) == "grain") {
        part.set("rotate", false);
        items.pop_back();
    }
    const std::vector<std::string> sides =
        items.size() > 1 ? split_size(items[1]) : std::vector<std::string>{};
    if (!is_whole_number(items[0]) || sides.empty() || sides.size() > 3 || items.size() > 4) {
        throw Error{Fault::bad_input, "write the quantity, a comma and the size, as in 4, 720x560"};
    }
    // The decimals of "4, 720,5" must not pass for the part's name.
    if (items.size() > 2 && !items[2].empty() && is_digit(items[2][0]) &&
        text.find(", " + items[2]) == std::string::npos) {
        throw Error{Fault::bad_input, "write decimals with a point, and a space before a name"};
    }
    part.set("quantity", Value::exact_number(items[0]));
    constexpr const char* side_fields[] = {"length", "width", "thickness"};
    for (std::size_t at = 0; at < sides.size(); ++at) part.set(side_fields[at], sides[at]);
    if (items.size() > 2 && !items[2].empty()) part.set("id", items[2]);
    if (items.size() > 3) part.set("material", items[3]);
    return part;
}

template <class StockOrPart>
std::string typed_size(const StockOrPart& thing, const Notation& notation) {
    std::string text = spell(thing.length, notation);
    if (thing.width > 0) text += " x " + spell(thing.width, notation);
    if (thing.thickness) text += " x " + spell(*thing.thickness, notation);
    return thing.material.empty() ? text : text + " of " + thing.material;
}

StockEntry typed_stock(const std::string& text, Job& job) {
    return stock_from(stock_from_flag(text, {}), 0, job, [](const std::string& /*said later*/) {});
}

/// By size alone, to catch a slip of the finger while it is easy to mend.
bool fits_some_stock(const OrderForm& form, const std::string& typed) {
    Job job{.notation = {form_unit(form)}};
    const Part part = part_from(typed_part(typed), 0, job.notation).part;
    return std::ranges::any_of(form, [&](const FormLine& line) {
        if (line.topic != FormTopic::stock) return false;
        const Stock stock = typed_stock(line.text, job).stock;
        return stock.is_sheet() == (part.width > 0) &&
               ((part.length <= stock.length && part.width <= stock.width) ||
                (part.rotate && part.width <= stock.length && part.length <= stock.width));
    });
}

std::string understood(const FormLine& line, Unit unit) {
    Job job{.notation = {unit}};
    if (line.topic == FormTopic::stock) {
        const StockEntry read = typed_stock(line.text, job);
        return typed_size(read.stock, job.notation) +
               (read.priced ? fmt::format(", at {} each", read.stock.cost) : "") +
               (read.stock.available ? fmt::format(", {} available", *read.stock.available) : "");
    }
    if (line.topic == FormTopic::part) {
        const Part part = part_from(typed_part(line.text), 0, job.notation).part;
        if (part.quantity == 0) throw Error{Fault::bad_input, "the quantity must be at least 1"};
        return fmt::format("{} of {}{}{}", part.quantity, typed_size(part, job.notation),
                           part.id.empty() ? "" : ", " + in_quotes(part.id),
                           part.rotate ? "" : ", held to the grain");
    }
    if (line.topic == FormTopic::units) {
        if (!line.text.empty() && !unit_named(line.text))
            throw Error{Fault::bad_input, suggestion("", unit_words)};
        return std::string{name_of(unit)};
    }
    if (line.topic == FormTopic::kerf || line.topic == FormTopic::trim) {
        if (line.text.empty()) return "0";
        saw_from(Value::object({{std::string{form_label(line.topic)}, line.text}}), job.notation);
    }
    return line.text;
}

}  // namespace

std::string_view form_label(FormTopic topic) {
    constexpr std::string_view labels[] = {"order", "customer", "units", "kerf", "trim", "stock", "part"};
    return labels[static_cast<int>(topic)];
}

std::string_view form_guidance(FormTopic topic) {
    if (topic == FormTopic::stock) {
        return "The stock, one size to a line: 6000 for a bar, 2440x1220 for a sheet.\n"
               "More may follow: 2440x1220, price=42.5, count=10, material=Oak";
    }
    if (topic == FormTopic::part) {
        return "The parts, one to a line: the quantity, a comma and the size: 4, 720x560\n"
               "A name, a material and the word grain may follow: 2, 716x596, door, Oak, grain";
    }
    constexpr std::string_view hints[] = {"its number, if it has one", "may be empty",
                                          "mm, cm, m, in or ft; empty for mm",
                                          "the blade's width; empty for 0", "lost at each edge; empty for 0"};
    return hints[static_cast<int>(topic)];
}

void check_line(const OrderForm& form, const FormLine& line) {
    if (!is_utf8(line.text)) throw Error{Fault::bad_input, "the line is not UTF-8"};
    understood(line, form_unit(form));
}

std::string shown_back(const OrderForm& form, const FormLine& line) {
    try {
        const std::string text = understood(line, form_unit(form));
        return text + (line.topic == FormTopic::part && !fits_some_stock(form, line.text)
                           ? "  <- fits no stock"
                           : "");
    } catch (const Error& error) {
        // A line that was sound may not be after a change of units.
        return fmt::format("{}  <- {}", line.text, error.what());
    }
}

Job job_from_form(const OrderForm& form, const std::string& name) {
    Value document = Value::object({{"units", name_of(form_unit(form))}});
    Value saw = Value::object();
    Value stock = Value::array();
    Value parts = Value::array();
    for (std::size_t at = 0; at < form.size(); ++at) {
        const FormLine& line = form[at];
        if (line.text.empty() || line.topic == FormTopic::units) continue;
        Value value = line.topic == FormTopic::stock  ? stock_from_flag(line.text, {})
                      : line.topic == FormTopic::part ? typed_part(line.text)
                                                      : Value{line.text};
        if (line.topic == FormTopic::stock && !value.find("material")) value.set("material", "*");
        value.locate(Place::in(fmt::format("line {}", at + 1)));
        if (line.topic >= FormTopic::stock) {
            (line.topic == FormTopic::stock ? stock : parts).push(std::move(value));
        } else {
            (line.topic >= FormTopic::kerf ? saw : document)
                .set(std::string{form_label(line.topic)}, std::move(value));
        }
    }
    if (stock.items().empty()) throw Error{Fault::bad_input, "there is no stock yet"};
    document.set("saw", std::move(saw));
    document.set("stock", std::move(stock));
    document.set("parts", std::move(parts));
    return job_from(document, name);
}

}  // namespace cutbridge
