#include "report/records.hpp"

#include <algorithm>

#include "plan/figures.hpp"
#include "plan/period_figures.hpp"
#include "report/cut_list.hpp"
#include "report/markup.hpp"
#include "report/pattern_page.hpp"
#include "report/splits.hpp"

namespace cutbridge {
namespace {

constexpr int records_version = 1;

using RecordVisitor = std::function<void(RecordKind, const Record&)>;

RecordField text_field(std::string_view text) {
    return {printable(text)};
}

RecordField count_field(Count count) {
    return {std::to_string(count), true};
}

RecordField amount_field(double amount) {
    return {rounded_text(amount, 6), true};
}

RecordField flag_field(bool flag) {
    return {flag ? "yes" : "no"};
}

RecordField length_field(const Job& job, Length length, bool applies = true) {
    return applies ? RecordField{decimal(length, job.unit()), true} : RecordField{};
}

void visit_stock_records(const Job& job, const Plan& plan, const RecordVisitor& visit) {
    const std::vector<Count> used = stock_used(job, plan.patterns);
    const std::vector<double> wholes = wholes_used(job, plan.patterns);
    for (std::size_t s = 0; s < used.size(); ++s) {
        const Stock& stock = job.stock[s];
        if (used[s] == 0) continue;
        visit(RecordKind::stock,
              {text_field(stock.id), text_field(stock.material), length_field(job, stock.length),
               length_field(job, stock.width, stock.is_sheet()), count_field(used[s]),
               amount_field(stock.cost), amount_field(stock.cost * wholes[s])});
    }
    const std::vector<Count> unmade = pieces_unmade(job, plan.patterns);
    for (std::size_t n = 0; n < unmade.size(); ++n) {
        if (unmade[n] > 0) visit(RecordKind::unmade, {text_field(job.parts[n].id), count_field(unmade[n])});
    }
}

void visit_period_records(const Job& job, const Plan& plan, const RecordVisitor& visit) {
    const std::vector<PeriodFigures> periods = period_figures(job, plan.patterns);
    for (std::size_t t = 0; t < periods.size(); ++t) {
        const Period& period = job.periods[t];
        const PeriodFigures& figures = periods[t];
        visit(RecordKind::period,
              {text_field(period.id), text_field(period.end),
               period.capacity ? count_field(*period.capacity) : RecordField{}, count_field(figures.stock),
               count_field(figures.made), count_field(figures.due), count_field(figures.in_store),
               amount_field(figures.holding_cost)});
        for (std::size_t n = 0; n < job.parts.size(); ++n) {
            const Count due = job.parts[n].demand[t];
            const Count made = figures.store[n] + due - (t > 0 ? periods[t - 1].store[n] : 0);
            visit(RecordKind::store, {text_field(period.id), text_field(job.parts[n].id), count_field(made),
                                      count_field(due), count_field(figures.store[n])});
        }
    }
}

void visit_delivery_records(const Job& job, const PatternPage& page, const RecordVisitor& visit) {
    if (page.deliveries.empty()) return;
    Count place = 0;
    for (const int index : pieces_in_cutting_order(page.sequence)) {
        ++place;
        for (const Delivery& delivery : page.deliveries[index]) {
            if (!delivery.allotment) continue;
            visit(RecordKind::delivery,
                  {count_field(page.number), count_field(place),
                   text_field(job.parts[page.pattern.pieces[index].part].id),
                   text_field(delivery.allotment->order), text_field(delivery.allotment->customer),
                   text_field(delivery.allotment->product), count_field(delivery.pieces)});
        }
    }
}

void visit_pattern_records(const Wording& words, const PatternPage& page, const KeptOffcuts& offcuts,
                           const RecordVisitor& visit) {
    const Job& job = words.job();
    const PlannedPattern& pattern = page.pattern;
    const Stock stock = stock_taken(job, pattern);
    const RecordField number = count_field(page.number);
    const RecordField count = count_field(pattern.count);
    const auto along = [&](Length length) { return length_field(job, length); };
    const auto across = [&](Length length) { return length_field(job, length, page.is_sheet); };
    visit(RecordKind::pattern,
          {number, text_field(stock.id), text_field(stock.material), along(stock.length), across(stock.width),
           count, count_field(std::ssize(pattern.pieces)), count_field(std::ssize(page.sequence.cuts)),
           text_field(job.periods.empty() ? "" : job.periods[pattern.period].id),
           count_field(cycles_of(job.saw, pattern.count))});
    Count place = 0;
    for (const int index : pieces_in_cutting_order(page.sequence)) {
        const Piece& piece = pattern.pieces[index];
        const Part& part = job.parts[piece.part];
        visit(RecordKind::piece,
              {number, count_field(++place), text_field(part.id), text_field(part.name()),
               text_field(words.key(piece.part)), along(part.length), across(part.width), along(piece.x),
               across(piece.y), flag_field(piece.rotated), count,
               text_field(page.deliveries.empty() ? "" : deliveries_text(page.deliveries[index]))});
    }
    place = 0;
    for (const Cut& cut : page.sequence.cuts) {
        const bool is_rip = cut.axis == Axis::y;
        visit(RecordKind::cut,
              {number, count_field(++place), count_field(cut.stage), text_field(direction_of(cut)),
               along(cut.fence), flag_field(cut.is_trim), along(is_rip ? cut.board.x : cut.at),
               across(is_rip ? cut.at : cut.board.y), across(size(cut.board, other(cut.axis))), count});
    }
    for (const Offcut& offcut : page.sequence.offcuts) {
        if (!offcut.reusable) continue;
        visit(RecordKind::offcut, {number, text_field(stock.material), along(offcut.box.length),
                                   across(offcut.box.width), along(offcut.box.x), across(offcut.box.y), count,
                                   text_field(offcuts.kind_of(pattern, offcut).id)});
    }
}

}  // namespace

const std::array<RecordType, 11>& record_types() {
    static const std::array<RecordType, 11> types{{
        {"order",
         "Order",
         {"name", "order", "customer", "date", "units", "kerf", "status", "objective", "bound", "version"}},
        {"stock", "Stock", {"stock", "material", "length", "width", "count", "price", "cost"}},
        {"pattern",
         "Patterns",
         {"pattern", "stock", "material", "length", "width", "count", "pieces", "cuts", "period", "cycles"}},
        {"piece",
         "Pieces",
         {"pattern", "number", "part", "name", "key", "length", "width", "x", "y", "rotated", "count",
          "for"}},
        {"cut",
         "Cuts",
         {"pattern", "number", "stage", "direction", "fence", "trim", "x", "y", "length", "count"}},
        {"offcut", "Offcuts", {"pattern", "material", "length", "width", "x", "y", "count", "id"}},
        {"period",
         "Periods",
         {"period", "end", "capacity", "count", "made", "due", "in_store", "holding_cost"}},
        {"store", "Store", {"period", "part", "made", "due", "in_store"}},
        {"delivery", "Deliveries", {"pattern", "number", "part", "order", "customer", "product", "count"}},
        {"split", "Splits", {"pattern", "variable", "index", "count"}},
        {"unmade", "Unmade", {"part", "count"}},
    }};
    return types;
}

bool has_records(const Job& job, const Plan& plan, RecordKind kind) {
    if (kind == RecordKind::period || kind == RecordKind::store) return !job.periods.empty();
    if (kind == RecordKind::delivery)
        return std::ranges::any_of(job.parts, [](const Part& part) { return !part.orders.empty(); });
    if (kind == RecordKind::unmade) return job.partial;
    return kind != RecordKind::split || !plan.splits.empty();
}

void for_each_record(const Wording& words, const Plan& plan, const RecordVisitor& visit) {
    const Job& job = words.job();
    visit(RecordKind::order,
          {text_field(job.name), text_field(job.order), text_field(job.customer), text_field(job.date),
           text_field(name_of(job.unit())), length_field(job, job.saw.kerf),
           text_field(is_optimal(plan) ? "optimal" : "feasible"), amount_field(plan.objective),
           plan.bound ? amount_field(*plan.bound) : RecordField{}, count_field(records_version)});
    visit_stock_records(job, plan, visit);
    visit_period_records(job, plan, visit);
    Destinations destinations{job};
    const KeptOffcuts offcuts{job, plan.patterns};
    const std::vector<CountSplit> splits = count_splits(plan);
    for (std::size_t index = 0; index < plan.patterns.size(); ++index) {
        const PatternPage page = page_without_lists(words, plan, index, destinations);
        visit_pattern_records(words, page, offcuts, visit);
        visit_delivery_records(job, page, visit);
        for (const CountSplit& split : splits) {
            for (const CountSplit::Portion& portion : split.portions[index]) {
                visit(RecordKind::split, {count_field(page.number), text_field(split.variable),
                                          text_field(portion.index), amount_field(portion.count)});
            }
        }
    }
}

}  // namespace cutbridge
