#include "desk/store/summary.hpp"

#include "desk/store/documents.hpp"
#include "desk/store/typed_numbers.hpp"
#include "plan/figures.hpp"
#include "report/markup.hpp"

namespace cutbridge::desk {
namespace {

/// As the job would spell it, unless that is rounded: a kerf of 3 mm leaves no whole decimal of an inch.
std::string exact_text(const Job& job, Length length) {
    std::string text = spell(length, job.notation);
    const WrittenLength read = scan_length(text, job.unit());
    if (!read.rounded && read.length == length) return text;
    const std::string own = decimal(length, job.unit());
    const std::string metric = decimal(length, Unit::mm) + " mm";
    return metric.size() < own.size() ? metric : own;
}

Value counted_board(const Job& job, const Stock& stock, Count count) {
    return overlaid(size_of(job, stock.material, stock.length, stock.width),
                    Value::object({{"name", stock.id}, {"count", count}}));
}

Value percent_yield(const Usage& usage) {
    return usage.count == 0 ? Value{}
                            : Value::exact_number(rounded_text(100 * usage.pieces / usage.stock, 1));
}

}  // namespace

Value figure(std::optional<double> number) {
    return number ? Value::exact_number(rounded_text(*number, 3)) : Value{};
}

Value size_of(const Job& job, const std::string& material, Length length, Length width) {
    const auto typed = [&](Length side) { return unmistakable_length(exact_text(job, side), job.unit()); };
    return Value::object({{"material", material},
                          {"length", typed(length)},
                          {"width", width > 0 ? Value{typed(width)} : Value{}}});
}

Value with_kept_offcuts(Value summary) {
    const Unit unit = unit_named(summary.at("units").string()).value_or(Unit::mm);
    const auto side = [&](const Value& text) { return in_units(parse_length(text.text(), unit), unit); };
    double area = 0;
    double length = 0;
    for (const Value& offcut : summary.at("offcuts").items()) {
        const double along = offcut.at("count").number() * side(offcut.at("length"));
        if (is_null(offcut.at("width"))) {
            length += along;
        } else {
            area += along * side(offcut.at("width"));
        }
    }
    summary.set("sheet_kept", figure(area));
    summary.set("bar_kept", figure(length));
    return summary;
}

Value summary_of(const Job& job, const Plan& plan) {
    Value stock = Value::array();
    const std::vector<Count> used = stock_used(job, plan.patterns);
    for (std::size_t s = 0; s < used.size(); ++s) {
        if (used[s] == 0) continue;
        stock.push(counted_board(job, job.stock[s], used[s]));
    }
    Value offcuts = Value::array();
    for (const Stock& offcut : offcuts_of(job, plan.patterns))
        offcuts.push(counted_board(job, offcut, offcut.available.value_or(1)));
    const std::vector<Count> made = pieces_made(job, plan.patterns);
    bool meets_demand = true;
    for (std::size_t i = 0; i < made.size(); ++i) meets_demand &= made[i] >= job.parts[i].quantity;

    const Figures figures = figures_of(job, plan.patterns);
    const std::vector<std::string> notes = notes_on(job, plan);
    return Value::object({{"units", name_of(job.unit())},
                          {"goal", plan.edited_model                  ? "model"
                                   : job.objective == Objective::cost ? "cost"
                                                                      : "waste"},
                          {"objective", figure(plan.objective)},
                          {"bound", figure(plan.bound)},
                          {"optimal", is_optimal(plan)},
                          {"meets_demand", meets_demand},
                          {"cost", figure(figures.cost)},
                          {"waste", figure(waste_of(job, plan.patterns))},
                          {"sheets", figures.sheets.count},
                          {"sheet_waste", figure(figures.sheets.stock - figures.sheets.pieces)},
                          {"sheet_yield", percent_yield(figures.sheets)},
                          {"bars", figures.bars.count},
                          {"bar_waste", figure(figures.bars.stock - figures.bars.pieces)},
                          {"bar_yield", percent_yield(figures.bars)},
                          {"patterns", figures.patterns},
                          {"cuts", figures.cuts},
                          {"setups", figures.setups},
                          {"reusable_offcuts", figures.reusable_offcuts},
                          {"stock", std::move(stock)},
                          {"offcuts", std::move(offcuts)},
                          {"notes", Value::array({notes.begin(), notes.end()})}});
}

}  // namespace cutbridge::desk
