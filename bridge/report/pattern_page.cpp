#include "report/pattern_page.hpp"

#include <fmt/format.h>

#include <map>
#include <utility>

#include "job/text.hpp"
#include "plan/figures.hpp"
#include "plan/verifier.hpp"
#include "report/cut_list.hpp"
#include "report/markup.hpp"
#include "report/splits.hpp"

namespace cutbridge {
namespace {

Table pieces_table(const Wording& words, const PatternPage& page) {
    using enum ColumnKind;
    const Count count = page.pattern.count;
    Table table{"Pieces",
                {{"Key", key},
                 {"Part"},
                 {"Size", page.is_sheet ? term : number},
                 {count > 1 ? "Each" : "Pieces", number},
                 {"In all", number},
                 {"Due", term},
                 {"For"}}};
    std::map<int, Deliveries> of_part;
    if (!page.deliveries.empty()) {
        for (const int piece : pieces_in_cutting_order(page.sequence)) {
            Deliveries& all = of_part[page.pattern.pieces[piece].part];
            all.insert(all.end(), page.deliveries[piece].begin(), page.deliveries[piece].end());
        }
    }
    for (const Share& share : yield_of(page.pattern.pieces)) {
        const Part& part = words.job().parts[share.part];
        table.rows.push_back({{words.key(share.part), std::string{words.name_beside_key(share.part)},
                               words.size(part.length, part.width), std::to_string(share.pieces),
                               count > 1 ? std::to_string(count * share.pieces) : "", part.due,
                               deliveries_text(of_part[share.part])},
                              share.part});
    }
    return table;
}

/// "3 × A, B turned": each kind once, in the order in which the first of it comes free.
std::string strip_contents(const Wording& words, const Layout& layout, const std::vector<int>& pieces) {
    std::map<std::pair<int, bool>, int> counts;
    for (const int index : pieces) ++counts[{layout[index].part, layout[index].rotated}];
    std::string contents;
    for (const int index : pieces) {
        const Piece& piece = layout[index];
        const int count = std::exchange(counts[{piece.part, piece.rotated}], 0);
        if (count == 0) continue;
        append_listed(contents, (count > 1 ? std::to_string(count) + " × " : "") + words.key(piece.part) +
                                    (piece.rotated ? " turned" : ""));
    }
    return contents;
}

Table strips_table(const Wording& words, const PatternPage& page) {
    const Axis axis = page.sequence.strip_axis;
    Table table{axis == Axis::y ? "Strips along the sheet" : "Strips across the sheet",
                {{"Strips", ColumnKind::number}, {"Width", ColumnKind::number}, {"Pieces in each"}}};
    int alike = 0;
    for (const Strip& strip : page.sequence.strips) {
        const std::string& width = words.length(size(strip.box, axis));
        const std::string contents = strip_contents(words, page.pattern.pieces, strip.pieces);
        if (alike == 0 || table.rows.back().cells[1] != width || table.rows.back().cells[2] != contents) {
            table.rows.push_back({{"", width, contents}});
            alike = 0;
        }
        table.rows.back().cells[0] = std::to_string(++alike);
    }
    return table;
}

/// Where a saw cannot free the pieces, their corners say more than a list of fence settings.
Table positions_table(const Wording& words, const Pattern& pattern) {
    using enum ColumnKind;
    Table table{"Positions", {{"Key", key}, {"Along", number}, {"Across", number}, {"Lies", term}}};
    for (const Piece& piece : pattern.pieces) {
        table.rows.push_back({{words.key(piece.part), words.length(piece.x), words.length(piece.y),
                               piece.rotated ? "turned" : ""},
                              piece.part});
    }
    return table;
}

std::vector<std::string> remarks_on(const Wording& words, const PatternPage& page) {
    std::vector<std::string> remarks;
    if (!page.sequence.edge_to_edge) {
        remarks.emplace_back(
            "Not every cut runs from edge to edge: this pattern needs a router, a laser or a jigsaw.");
    }
    const Stock stock = stock_taken(words.job(), page.pattern);
    std::string defects;
    for (const Box& defect : stock.defects) {
        append_listed(defects,
                      page.is_sheet
                          ? fmt::format("{} at {} along, {} across", words.size(defect.length, defect.width),
                                        words.length(defect.x), words.length(defect.y))
                          : fmt::format("{} long at {}", words.length(defect.length), words.length(defect.x)),
                      "; ");
    }
    if (!defects.empty()) remarks.push_back("Lay the stock so that its defects are here: " + defects + ".");

    return remarks;
}

/// "In 3 cycles: 2 books of 6 and 1 of 4."
std::string books_remark(const Saw& saw, Count count) {
    if (saw.book == 1 || count == 1) return "";
    const Count full = count / saw.book;
    const Count rest = count % saw.book;
    const std::string books = full == 0 ? fmt::format("1 book of {}", rest)
                                        : fmt::format("{} of {}{}", count_of(full, "book"), saw.book,
                                                      rest > 0 ? fmt::format(" and 1 of {}", rest) : "");
    return fmt::format("In {}: {}.", count_of(cycles_of(saw, count), "cycle"), books);
}

std::string kept_offcuts_remark(const Wording& words, const PatternPage& page, const KeptOffcuts& offcuts) {
    std::map<std::pair<Length, Length>, std::pair<std::string_view, int>, std::greater<>> sizes;
    for (const Offcut& offcut : page.sequence.offcuts) {
        if (!offcut.reusable) continue;
        const Stock& kind = offcuts.kind_of(page.pattern, offcut);
        ++sizes.try_emplace({kind.length, kind.width}, kind.id, 0).first->second.second;
    }
    std::string kept;
    for (const auto& [sides, kind] : sizes) {
        const auto& [id, count] = kind;
        append_listed(kept,
                      fmt::format("{}{} as {}", words.size(sides.first, sides.second),
                                  count > 1 ? fmt::format(" ({} of them)", count) : "", id),
                      "; ");
    }
    return kept.empty() ? kept : "Offcuts to keep: " + kept + ".";
}

/// For a job that keeps no offcuts, where one leftover is a good share of its stock.
std::string large_leftover_remark(const Wording& words, const PatternPage& page) {
    constexpr double large_share = 0.2;
    const Job& job = words.job();
    if (job.saw.min_offcut_length > 0) return "";
    const Stock stock = stock_taken(job, page.pattern);
    Box largest;
    for (const Offcut& offcut : page.sequence.offcuts) {
        if (extent(job, stock, offcut.box) > extent(job, stock, largest) &&
            !lies_on_defect(stock, offcut.box))
            largest = offcut.box;
    }
    if (extent(job, stock, largest) < large_share * extent(job, stock)) return "";
    return fmt::format(
        "{} is left, and counts as scrap. To keep such pieces, set the smallest offcut (min_offcut).",
        words.size(largest.length, page.is_sheet ? largest.width : 0));
}

void add_lists(const Wording& words, PatternPage& page) {
    add_table(page.tables, pieces_table(words, page));
    if (!page.sequence.edge_to_edge) {
        add_table(page.tables, positions_table(words, page.pattern));
    } else if (page.is_sheet) {
        add_table(page.tables, strips_table(words, page));
    }
    add_table(page.tables, cut_list(words, page.pattern, page.sequence));
}

std::string stock_line(const Wording& words, const Pattern& pattern) {
    const Job& job = words.job();
    const Stock stock = stock_taken(job, pattern);
    std::string line = stock.id;
    if (stock.material != stock.id) append_listed(line, stock.material, " · ");
    line = isolated(line);
    append_listed(line, words.size_with_unit(stock.length, stock.width), " · ");
    if (stock.thickness) append_listed(line, words.length(*stock.thickness) + " thick", " · ");
    double in_pieces = 0;
    for (const Piece& piece : pattern.pieces) in_pieces += extent(job, job.parts[piece.part]);
    append_listed(line, percent_of(in_pieces, extent(job, stock)) + " yield", " · ");
    return line;
}

}  // namespace

PatternPage page_without_lists(const Wording& words, const Plan& plan, std::size_t index,
                               Destinations& destinations) {
    const Job& job = words.job();
    const PlannedPattern& pattern = plan.patterns[index];
    PatternPage page{pattern, cut_sequence(job, pattern), static_cast<int>(index) + 1,
                     job.stock[pattern.stock].is_sheet()};
    page.title = fmt::format("Pattern {} of {}", page.number, plan.patterns.size());
    page.task = "Cut " + (job.stock[pattern.stock].roll
                              ? fmt::format("{} of {} off the roll", count_of(pattern.count, "length"),
                                            words.size_with_unit(length_taken(job, pattern), 0))
                              : count_of(pattern.count, page.is_sheet ? "sheet" : "bar"));
    page.stock = stock_line(words, pattern);
    if (!job.periods.empty()) page.stock = isolated(job.periods[pattern.period].id) + " · " + page.stock;
    page.deliveries = destinations.take(pattern, page.sequence);
    for (const Deliveries& deliveries : page.deliveries) page.tags.push_back(destinations.tag(deliveries));
    return page;
}

void for_each_page(const Wording& words, const Plan& plan, std::optional<int> only,
                   const std::function<void(int)>& begin_period,
                   const std::function<void(const PatternPage&)>& visit) {
    const Job& job = words.job();
    Destinations destinations{job};
    const KeptOffcuts offcuts{job, plan.patterns};
    const std::vector<CountSplit> splits = count_splits(plan);
    int begun = 0;
    const auto begin_before = [&](int end) {
        for (; begun < std::min<Count>(end, std::ssize(job.periods)); ++begun) {
            if (only.value_or(begun) == begun) begin_period(begun);
        }
    };
    for (std::size_t index = 0; index < plan.patterns.size(); ++index) {
        PatternPage page = page_without_lists(words, plan, index, destinations);
        begin_before(page.pattern.period + 1);
        if (only && *only != page.pattern.period) continue;
        page.remarks = remarks_on(words, page);
        page.remarks.push_back(books_remark(job.saw, page.pattern.count));
        for (const CountSplit& split : splits) page.remarks.push_back(split_remark(split, index));
        page.remarks.push_back(kept_offcuts_remark(words, page, offcuts));
        page.remarks.push_back(large_leftover_remark(words, page));
        std::erase(page.remarks, "");
        add_lists(words, page);
        visit(page);
    }
    begin_before(static_cast<int>(job.periods.size()));
}

}  // namespace cutbridge
