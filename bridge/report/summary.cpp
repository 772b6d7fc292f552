#include "report/summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <numeric>

#include "job/text.hpp"
#include "job/trims.hpp"
#include "plan/figures.hpp"
#include "report/accounts.hpp"
#include "report/destinations.hpp"
#include "report/markup.hpp"
#include "report/model_tables.hpp"
#include "report/sorting.hpp"
#include "report/splits.hpp"
#include "report/unmade.hpp"
#include "report/verdict.hpp"

namespace cutbridge {
namespace {

std::vector<NamedText> facts_of(const Wording& words) {
    const Job& job = words.job();
    std::vector<NamedText> facts{{"Order", job.order},
                                 {"Customer", job.customer},
                                 {"Date", job.date},
                                 {"Material", job.material},
                                 {"Sizes in", std::string{name_of(job.unit())}},
                                 {"Kerf", words.length(job.saw.kerf)},
                                 {"Trim", trim_text(job.saw.trim, has_panels(job), job.notation)}};
    std::erase_if(facts, [](const NamedText& fact) { return fact.text.empty(); });
    return facts;
}

std::vector<NamedText> headlines_of(const Wording& words, const Cutting& cutting, const Figures& figures) {
    const Job& job = words.job();
    std::vector<NamedText> headlines;
    const auto add_count = [&](Count count, const std::string& noun) {
        headlines.push_back({count == 1 ? noun : noun + "s", std::to_string(count)});
    };
    const std::vector<Count> used = stock_used(job, cutting);
    const std::vector<double> lengths = lengths_used(job, cutting);
    Count sheets = 0;
    Count bars = 0;
    double off_rolls = 0;
    for (std::size_t s = 0; s < used.size(); ++s) {
        if (job.stock[s].roll) off_rolls += lengths[s];
        if (!job.stock[s].roll) (job.stock[s].is_sheet() ? sheets : bars) += used[s];
    }
    if (sheets > 0) add_count(sheets, "sheet");
    if (bars > 0) add_count(bars, "bar");
    if (off_rolls > 0) headlines.push_back({"of roll", words.total_length(off_rolls)});
    Count pieces = 0;
    for (const Count made : pieces_made(job, cutting)) pieces += made;
    add_count(pieces, "piece");
    add_count(std::ssize(cutting), "pattern");
    if (job.saw.book > 1) add_count(figures.cycles, "cycle");
    const bool both = figures.sheets.count > 0 && figures.bars.count > 0;
    if (figures.sheets.count > 0) {
        headlines.push_back(
            {both ? "sheet yield" : "yield", percent_of(figures.sheets.pieces, figures.sheets.stock)});
    }
    if (figures.bars.count > 0) {
        headlines.push_back(
            {both ? "bar yield" : "yield", percent_of(figures.bars.pieces, figures.bars.stock)});
    }
    return headlines;
}

/// For each stock, what has arrived by the start of a period and is not yet used; with no period, all that is
/// available.
std::vector<std::optional<Count>> stock_at_hand(const Job& job, const Cutting& cutting,
                                                std::optional<int> period) {
    std::vector<std::optional<Count>> at_hand;
    for (const Stock& stock : job.stock) {
        at_hand.push_back(
            period && !stock.arrivals.empty()
                ? std::accumulate(stock.arrivals.begin(), stock.arrivals.begin() + *period + 1, Count{0})
                : stock.available);
    }
    for (const PlannedPattern& run : cutting) {
        std::optional<Count>& left = at_hand[run.stock];
        if (left && run.period < period.value_or(0)) left = std::max<Count>(0, *left - run.count);
    }
    return at_hand;
}

Table shopping_list(const Wording& words, const Cutting& cutting, const Figures& figures,
                    const std::vector<std::optional<Count>>& at_hand) {
    using enum ColumnKind;
    const Job& job = words.job();
    const bool priced = is_priced(job);
    Table table{"Fetch from stock",
                {{"Stock"},
                 {"Material"},
                 {"Size", has_panels(job) ? term : number},
                 {"Thick", number},
                 {"Fetch", number, Stress::bold},
                 {"In stock", number},
                 {"Weight", number},
                 {"Price", number},
                 {priced ? "Cost" : "In all", number}}};
    const auto money = [&](double amount) { return priced ? fmt::format("{:.2f}", amount) : ""; };
    // Stock with no price costs its area or its length.
    const auto cost_text = [&](double cost, bool is_sheet) {
        return priced ? money(cost) : is_sheet ? words.total_area(cost) : words.total_length(cost);
    };
    const std::vector<Count> used = stock_used(job, cutting);
    const std::vector<double> lengths = lengths_used(job, cutting);
    const std::vector<double> wholes = wholes_used(job, cutting);
    for (std::size_t s = 0; s < used.size(); ++s) {
        if (used[s] == 0) continue;
        const Stock& stock = job.stock[s];
        const std::optional<Count>& in_stock = at_hand[s];
        table.rows.push_back(
            {{stock.id + (stock.offcut ? " (offcut)"
                          : stock.roll ? " (roll)"
                                       : ""),
              stock.material, words.size(stock.length, stock.width),
              stock.thickness ? words.length(*stock.thickness) : "",
              stock.roll ? rounded_text(lengths[s], 4) + " " + std::string{name_of(job.unit())}
                         : std::to_string(used[s]),
              in_stock ? std::to_string(*in_stock) : "",
              stock.weight ? weight_text(job, *stock.weight * wholes[s]) : "",
              priced ? price_text(stock.cost) : "",
              cost_text((priced ? stock.cost : extent(job, stock)) * wholes[s], stock.is_sheet())}});
    }
    if (table.rows.size() > 1) {
        table.rows.push_back(
            {{"Total", "", "", "",
              has_rolls(job) ? "" : std::to_string(figures.sheets.count + figures.bars.count), "",
              figures.weight_bought ? weight_text(job, *figures.weight_bought) : "", "",
              priced || (figures.sheets.count > 0 && figures.bars.count > 0)
                  ? money(costs_of(job, cutting).stock)
                  : cost_text(figures.sheets.stock + figures.bars.stock, figures.sheets.count > 0)},
             -1,
             true});
    }
    return table;
}

Table banding_list(const Wording& words, const std::vector<Count>& made) {
    const Job& job = words.job();
    struct BandUse {
        Count edges = 0;
        double length = 0;
        /// The parts' keys, by which of their edges have the band.
        std::map<std::string, std::string> keys;
    };
    std::map<std::string, BandUse> bands;
    for (int i = 0; i < std::ssize(made); ++i) {
        const Part& part = job.parts[i];
        std::map<std::string, std::string> edges_with;
        for (std::size_t edge = 0; edge < part.banding.size(); ++edge) {
            if (part.banding[edge].empty() || made[i] == 0) continue;
            BandUse& use = bands[part.banding[edge]];
            use.edges += made[i];
            use.length += made[i] * in_units(edge < 2 ? part.length : part.width, job.unit());
            append_listed(edges_with[part.banding[edge]], edge_names[edge], " ");
        }
        for (const auto& [band, edges] : edges_with) append_listed(bands[band].keys[edges], words.key(i));
    }
    Table table{"Edge banding",
                {{"Band"}, {"Edges", ColumnKind::number}, {"Length", ColumnKind::number}, {"Goes on"}}};
    for (const auto& [band, use] : bands) {
        std::string places;
        for (const auto& [edges, keys] : use.keys)
            append_listed(places, fmt::format("{} of {}", edges, keys), "; ");
        table.rows.push_back({{band, std::to_string(use.edges), words.total_length(use.length), places}});
    }
    table.note =
        "L1 and L2 run along a part's length, W1 and W2 along its width. Nothing is added for overhang.";
    return table;
}

/// Which patterns hold each part, as "1–3, 7". Of many runs only the first few and the end are named.
std::vector<std::string> patterns_holding(const Job& job, const Cutting& cutting) {
    std::vector<std::vector<std::pair<int, int>>> runs(job.parts.size());
    for (int number = 1; number <= std::ssize(cutting); ++number) {
        for (const Piece& piece : cutting[number - 1].pieces) {
            auto& of_part = runs[piece.part];
            if (of_part.empty() || of_part.back().second < number - 1) of_part.emplace_back(number, number);
            of_part.back().second = number;
        }
    }
    constexpr std::size_t most_runs_named = 12;
    std::vector<std::string> lists(runs.size());
    for (std::size_t part = 0; part < runs.size(); ++part) {
        for (std::size_t i = 0; i < runs[part].size(); ++i) {
            const auto [first, last] = runs[part][i];
            if (i < most_runs_named || i + 1 == runs[part].size()) {
                append_listed(lists[part],
                              first == last ? std::to_string(first) : fmt::format("{}–{}", first, last));
            } else if (i == most_runs_named) {
                append_listed(lists[part], "…");
            }
        }
    }
    return lists;
}

Table parts_list(const Wording& words, const Plan& plan, const std::vector<Count>& made) {
    using enum ColumnKind;
    const Job& job = words.job();
    Table table{"Parts",
                {{"Key", key},
                 {"Part"},
                 {"Material"},
                 {"Size", has_panels(job) ? term : number},
                 {"Ordered", number},
                 {"Made", number},
                 {"Over", number},
                 {"Short", number},
                 {"Due", term},
                 {"Patterns"},
                 {"For"}}};
    const std::vector<std::string> patterns = patterns_holding(job, plan.patterns);
    Destinations destinations{job};
    const auto if_any = [](Count count) { return count > 0 ? std::to_string(count) : ""; };
    const bool one_material = std::ranges::all_of(
        job.parts, [&](const Part& part) { return part.material == job.parts.front().material; });
    for (int i = 0; i < std::ssize(job.parts); ++i) {
        const Part& part = job.parts[i];
        table.rows.push_back(
            {{words.key(i), std::string{words.name_beside_key(i)}, one_material ? "" : part.material,
              words.size(part.length, part.width), std::to_string(part.quantity), std::to_string(made[i]),
              if_any(made[i] - part.quantity), if_any(part.quantity - made[i]), part.due, patterns[i],
              deliveries_text(destinations.take(i, made[i]))},
             i});
    }
    return table;
}

Table products_list(const Wording& words) {
    Table table{"Products", {{"Product"}, {"Ordered", ColumnKind::number}, {"Pieces in each"}}};
    for (const Product& product : words.job().products) {
        std::string bill;
        for (const Share& share : product.bill) {
            append_listed(bill, fmt::format("{} × {}", share.pieces, words.key(share.part)));
        }
        table.rows.push_back({{product.id, std::to_string(product.quantity), bill}});
    }
    return table;
}

void add_closing_part(OrderSummary& summary, std::string heading, std::vector<Table> tables,
                      bool is_wide = false) {
    ClosingPart part{std::move(heading), {}, is_wide};
    for (Table& table : tables) add_table(part.tables, std::move(table));
    if (!part.tables.empty()) summary.closing.push_back(std::move(part));
}

std::string load_sentence(const Period& period, const PeriodFigures& figures) {
    std::string sentence = figures.runs == 0 ? "Nothing is cut in this period."
                           : period.capacity ? fmt::format("This period uses {} of its capacity of {}.",
                                                           figures.stock, *period.capacity)
                                             : "This period has no limit on its capacity.";
    return fmt::format("{} Pieces due by its end: {}. Left in store: {}.", sentence, figures.due,
                       figures.in_store);
}

}  // namespace

OrderSummary summary_of(const Wording& words, const Plan& plan, std::span<const Plan> alternatives) {
    const Job& job = words.job();
    const Figures figures = figures_of(job, plan.patterns);
    const std::vector<Count> made = pieces_made(job, plan.patterns);
    const std::vector<PeriodFigures> periods = period_figures(job, plan.patterns);
    OrderSummary summary{job.name, facts_of(words), headlines_of(words, plan.patterns, figures),
                         verdict_on(words, plan, figures)};
    if (is_priced(job)) summary.headlines.push_back({"cost", fmt::format("{:.2f}", figures.cost)});
    summary.verdict.insert(summary.verdict.end(), job.notes.begin(), job.notes.end());
    summary.charts = period_charts(job, periods);
    add_table(summary.opening, unmade_table(words, plan));
    add_table(summary.opening, to_buy_table(words, plan));
    add_table(summary.opening, periods_table(words, periods));
    add_table(summary.opening,
              shopping_list(words, plan.patterns, figures, stock_at_hand(job, plan.patterns, {})));
    add_table(summary.opening, costs_table(words, plan, figures));
    for (const CountSplit& split : count_splits(plan)) add_table(summary.opening, split_table(split));
    add_table(summary.opening, banding_list(words, made));
    add_table(summary.opening, alternatives_table(words, plan, alternatives));
    add_table(summary.opening, parts_list(words, plan, made));
    add_table(summary.opening, products_list(words));

    add_closing_part(summary, "Sorting lists", sorting_lists(words, plan), true);
    add_closing_part(
        summary, "Material and work",
        {material_table(words, figures), work_table(words, plan, figures), offcuts_table(words, plan)});
    add_closing_part(summary, "For the planner",
                     {rules_table(plan), layouts_table(figures), part_prices_table(words, plan),
                      stock_prices_table(words, plan), variables_table(plan), binding_rows_table(plan)});
    return summary;
}

OrderSummary period_summary(const Wording& words, const Plan& plan, std::span<const PeriodFigures> periods,
                            int period) {
    const Job& job = words.job();
    const Period& own = job.periods[period];
    const auto runs = std::span{plan.patterns}.subspan(periods[period].first_run, periods[period].runs);
    const Cutting cutting{runs.begin(), runs.end()};
    const Figures figures = figures_of(job, cutting);
    OrderSummary summary{isolated(job.name) + " · " + own.id,
                         {{"Period", fmt::format("{} of {}", period + 1, periods.size())}},
                         headlines_of(words, cutting, figures),
                         {load_sentence(own, periods[period])}};
    if (!own.end.empty()) summary.facts.push_back({"Ends", own.end});
    for (NamedText& fact : facts_of(words)) summary.facts.push_back(std::move(fact));
    add_table(summary.opening,
              shopping_list(words, cutting, figures, stock_at_hand(job, plan.patterns, period)));
    add_table(summary.opening, banding_list(words, pieces_made(job, cutting)));
    add_table(summary.opening, period_parts_table(words, periods, period));
    return summary;
}

}  // namespace cutbridge
