#include "report/sweep.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "job/value.hpp"
#include "report/formats.hpp"
#include "report/markup.hpp"
#include "report/records.hpp"
#include "solver/exchange/solution_lines.hpp"

namespace cutbridge {
namespace {

constexpr std::size_t most_totals_in_text = 4;

std::string_view status_of(const SweepPoint& point) {
    if (point.plan) return is_optimal(*point.plan) ? "optimal" : "feasible";
    const Fault fault = point.failure ? point.failure->fault() : Fault::out_of_time;
    return fault == Fault::no_plan ? "infeasible" : fault == Fault::out_of_time ? "unsolved" : "error";
}

Value sweep_figure(double number) {
    return Value::exact_number(fmt::format("{:.12g}", number + 0.0));
}

std::vector<std::string> totalled_names(const Sweep& sweep) {
    std::vector<std::string> names;
    for (const SweepPoint& point : sweep.points) {
        for (const NamedValues& named : own_variables(point.plan ? point.plan->variables : ModelValues{})) {
            if (std::ranges::count(names, named.name) == 0) names.push_back(named.name);
        }
    }
    return names;
}

/// The fields that every row has, with null for what it lacks.
Value sweep_row(const SweepPoint& point) {
    const std::optional<double> number = solution_number(point.value);
    Value row = Value::object({{"value", number ? Value{*number} : Value{point.value}},
                               {"status", status_of(point)},
                               {"objective", {}},
                               {"bound", {}},
                               {"stock_used", {}},
                               {"patterns", {}}});
    if (!point.plan) return row;
    const Plan& plan = *point.plan;
    Count used = 0;
    for (const PlannedPattern& pattern : plan.patterns) used += pattern.count;
    row.set("objective", sweep_figure(plan.objective));
    if (plan.bound) row.set("bound", sweep_figure(is_optimal(plan) ? plan.objective : *plan.bound));
    row.set("stock_used", used);
    row.set("patterns", plan.patterns.size());
    return row;
}

Record sweep_record(const SweepPoint& point, const std::vector<std::string>& totalled) {
    Record record;
    const Value row = sweep_row(point);
    for (const Value::Member& field : row.members())
        record.push_back({field.second.text(), field.second.kind() == Value::Kind::number});
    for (const std::string& name : totalled) {
        RecordField& total = record.emplace_back();
        if (!point.plan) continue;
        double sum = 0;
        for (const NamedValues& named : point.plan->variables) {
            for (const IndexedValue& member : named.members) sum += named.name == name ? member.value : 0;
        }
        total = {sweep_figure(sum).text(), true};
    }
    return record;
}

std::string sweep_text(const Sweep& sweep) {
    constexpr ColumnKind number = ColumnKind::number;
    Table table{"Sweep of " + sweep.parameter,
                {{printable(sweep.parameter), number},
                 {"Status", ColumnKind::term},
                 {"Objective", number},
                 {"Bound", number},
                 {"Stock used", number},
                 {"Patterns", number}}};
    std::vector<std::string> totalled = totalled_names(sweep);
    if (!totalled.empty()) table.note = "Each of the model's own variables is summed over its members.";
    if (totalled.size() > most_totals_in_text) {
        totalled.resize(most_totals_in_text);
        table.note += " CSV and JSON have them all.";
    }
    for (const std::string& name : totalled) table.columns.push_back({name, number});
    for (const SweepPoint& point : sweep.points) {
        TableRow& row = table.rows.emplace_back();
        for (const RecordField& field : sweep_record(point, totalled)) row.cells.push_back(field.text);
    }
    std::string text;
    write_text_sections(text, {table});
    return text.substr(1);
}

std::string sweep_csv(const Sweep& sweep) {
    const std::vector<std::string> totalled = totalled_names(sweep);
    Record heads{{sweep.parameter}, {"status"}, {"objective"}, {"bound"}, {"stock_used"}, {"patterns"}};
    for (const std::string& name : totalled) heads.push_back({"sum of " + name});
    std::string csv = "\xEF\xBB\xBF";
    const auto write = [&](const Record& record) {
        for (const RecordField& field : record) {
            write_csv_field(csv, field);
            csv += &field == &record.back() ? "\r\n" : ",";
        }
    };
    write(heads);
    for (const SweepPoint& point : sweep.points) write(sweep_record(point, totalled));
    return csv;
}

Value sweep_value(const Sweep& sweep) {
    Value points = Value::array();
    for (const SweepPoint& point : sweep.points) {
        Value row = sweep_row(point);
        if (point.failure) row.set("message", point.failure->what());
        if (!point.folder.empty()) row.set("folder", point.folder);
        if (point.plan) {
            row.set("variables", to_value(point.plan->variables));
            row.set("duals", to_value(point.plan->duals));
        }
        points.push(std::move(row));
    }
    return Value::object({{"parameter", sweep.parameter}, {"points", std::move(points)}});
}

}  // namespace

std::string sweep_document(const Job& job, const Sweep& sweep, SweepFormat format) {
    if (format == SweepFormat::csv) return sweep_csv(sweep);
    if (format == SweepFormat::json) return to_json(sweep_value(sweep));
    return format == SweepFormat::svg ? sweep_svg(job, sweep) : sweep_text(sweep);
}

}  // namespace cutbridge
