#include "report/records.hpp"

#include "report/cut_list.hpp"
#include "report/destinations.hpp"
#include "report/markup.hpp"
#include "report/pattern_page.hpp"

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
    for (std::size_t s = 0; s < used.size(); ++s) {
        const Stock& stock = job.stock[s];
        if (used[s] == 0) continue;
        visit(RecordKind::stock,
              {text_field(stock.id), text_field(stock.material), length_field(job, stock.length),
               length_field(job, stock.width, stock.is_sheet()), count_field(used[s]),
               amount_field(stock.cost), amount_field(stock.cost * used[s])});
    }
}

void visit_pattern_records(const Wording& words, const PatternPage& page, Destinations& destinations,
                           const RecordVisitor& visit) {
    const Job& job = words.job();
    const PlannedPattern& pattern = page.pattern;
    const Stock& stock = job.stock[pattern.stock];
    const RecordField number = count_field(page.number);
    const RecordField count = count_field(pattern.count);
    const auto along = [&](Length length) { return length_field(job, length); };
    const auto across = [&](Length length) { return length_field(job, length, page.is_sheet); };
    visit(RecordKind::pattern,
          {number, text_field(stock.id), text_field(stock.material), along(stock.length), across(stock.width),
           count, count_field(std::ssize(pattern.pieces)), count_field(std::ssize(page.sequence.cuts))});
    Count place = 0;
    for (const int index : pieces_in_cutting_order(page.sequence)) {
        const Piece& piece = pattern.pieces[index];
        const Part& part = job.parts[piece.part];
        visit(RecordKind::piece, {number, count_field(++place), text_field(part.id), text_field(part.name()),
                                  text_field(words.key(piece.part)), along(part.length), across(part.width),
                                  along(piece.x), across(piece.y), flag_field(piece.rotated), count,
                                  text_field(destinations.take(piece.part, pattern.count))});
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
        visit(RecordKind::offcut,
              {number, text_field(stock.material), along(offcut.box.length), across(offcut.box.width),
               along(offcut.box.x), across(offcut.box.y), count});
    }
}

}  // namespace

const std::array<RecordType, 6>& record_types() {
    static const std::array<RecordType, 6> types{{
        {"order",
         "Order",
         {"name", "order", "customer", "date", "units", "kerf", "status", "objective", "bound", "version"}},
        {"stock", "Stock", {"stock", "material", "length", "width", "count", "price", "cost"}},
        {"pattern",
         "Patterns",
         {"pattern", "stock", "material", "length", "width", "count", "pieces", "cuts"}},
        {"piece",
         "Pieces",
         {"pattern", "number", "part", "name", "key", "length", "width", "x", "y", "rotated", "count",
          "for"}},
        {"cut",
         "Cuts",
         {"pattern", "number", "stage", "direction", "fence", "trim", "x", "y", "length", "count"}},
        {"offcut", "Offcuts", {"pattern", "material", "length", "width", "x", "y", "count"}},
    }};
    return types;
}

void for_each_record(const Wording& words, const Plan& plan, const RecordVisitor& visit) {
    const Job& job = words.job();
    visit(RecordKind::order,
          {text_field(job.name), text_field(job.order), text_field(job.customer), text_field(job.date),
           text_field(name_of(job.unit())), length_field(job, job.saw.kerf),
           text_field(is_optimal(plan) ? "optimal" : "feasible"), amount_field(plan.objective),
           plan.bound ? amount_field(*plan.bound) : RecordField{}, count_field(records_version)});
    visit_stock_records(job, plan, visit);
    Destinations destinations{job};
    for (std::size_t index = 0; index < plan.patterns.size(); ++index)
        visit_pattern_records(words, page_without_lists(words, plan, index), destinations, visit);
}

}  // namespace cutbridge
