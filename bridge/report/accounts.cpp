#include "report/accounts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "report/markup.hpp"
#include "report/verdict.hpp"

namespace cutbridge {
namespace {

bool is_same_cutting(const Cutting& one, const Cutting& another) {
    return std::equal(one.begin(), one.end(), another.begin(), another.end(),
                      [](const PlannedPattern& a, const PlannedPattern& b) {
                          return a.stock == b.stock && a.period == b.period && a.count == b.count &&
                                 a.pieces == b.pieces;
                      });
}

/// One figure of one alternative.
struct ComparedFigure {
    std::string head;
    std::string text;
    /// The lowest is the best.
    double rank = 0;
};

std::vector<ComparedFigure> compared_figures(const Wording& words, const Plan& plan) {
    const Figures figures = figures_of(words.job(), plan.patterns);
    const Usage& usage = figures.sheets.count > 0 ? figures.sheets : figures.bars;
    const auto count = [](const char* head, Count number) {
        return ComparedFigure{head, std::to_string(number), static_cast<double>(number)};
    };
    const auto share = [&](const char* head, double amount, double sign) {
        return ComparedFigure{head, percent_of(amount, usage.stock),
                              usage.stock > 0 ? sign * amount / usage.stock : 0};
    };
    ComparedFigure reusable = share("Reusable", usage.reusable, -1);
    if (words.job().saw.min_offcut_length == 0) reusable.text.clear();
    return {{"Objective", objective_text(words, plan, plan.objective),
             plan.maximize ? -plan.objective : plan.objective},
            count("Stock", figures.sheets.count + figures.bars.count),
            share("Waste", usage.stock - usage.pieces, 1),
            share("Scrap", usage.scrap, 1),
            reusable,
            count("Patterns", figures.patterns),
            count("Cuts", figures.cuts),
            {"Length cut", figures.sheets.count > 0 ? words.total_length(figures.length_cut) : "",
             figures.length_cut},
            count("Fence settings", figures.setups),
            count("Over", figures.pieces_over_demand),
            count("Stacks", figures.most_stacks_open)};
}

/// All with the same decimals, so that they line up; empty for a price of nothing.
std::vector<std::string> shadow_price_texts(const std::vector<double>& prices) {
    double largest = 0;
    for (const double price : prices) largest = std::max(largest, std::abs(price));
    const int decimals = largest >= 1000 ? 1 : largest >= 10 ? 2 : 4;
    std::vector<std::string> texts;
    texts.reserve(prices.size());
    for (const double price : prices)
        texts.push_back(rounded_text(price, decimals) == "0" ? "" : fmt::format("{:.{}f}", price, decimals));
    return texts;
}

}  // namespace

std::string weight_text(const Job& job, double kilograms) {
    constexpr double kilograms_per_pound = 0.45359237;
    return is_imperial(job) ? rounded_text(kilograms / kilograms_per_pound, 1) + " lb"
                            : rounded_text(kilograms, 1) + " kg";
}

std::string price_text(double price) {
    const std::string exact = rounded_text(price, 6);
    const std::size_t point = exact.find('.');
    return point != std::string::npos && exact.size() > point + 3 ? exact : fmt::format("{:.2f}", price);
}

Table costs_table(const Wording& words, const Plan& plan, const Figures& figures) {
    using enum ColumnKind;
    const Job& job = words.job();
    const Saw& saw = job.saw;
    const Costs costs = costs_of(job, plan.patterns);
    Table table{"Cost", {{""}, {"Number", number}, {"Each", number}, {"Cost", number}}};
    if (costs.total == costs.stock) return table;
    const auto add = [&](std::string name, Count count, double each, double cost) {
        if (cost == 0) return;
        table.rows.push_back({{std::move(name), count > 0 ? std::to_string(count) : "",
                               each > 0 ? price_text(each) : "", fmt::format("{:.2f}", cost)}});
    };
    add("Stock", figures.sheets.count + figures.bars.count, 0, costs.stock);
    add("Complex sheets", figures.complex_sheets, saw.complex_pattern_cost, costs.complex_patterns);
    add("Set-ups, one for each pattern", figures.patterns, saw.setup_cost, costs.setups);
    add(saw.book > 1 ? fmt::format("Cycles, in books of up to {}", saw.book) : "Cycles", figures.cycles,
        saw.cycle_cost, costs.cycles);
    add("Holding pieces in store", 0, 0, costs.holding);
    table.rows.push_back({{"Total", "", "", fmt::format("{:.2f}", costs.total)}, -1, true});
    if (!is_priced(job)) table.note = "The stock has no price, so its area or length stands for its cost.";
    return table;
}

Table material_table(const Wording& words, const Figures& figures) {
    using enum ColumnKind;
    Table table{"Where the material goes",
                {{""}, {"Sheets", number}, {"Share", number}, {"Bars", number}, {"Share", number}}};
    const auto add = [&](const char* name, double of_sheets, double of_bars, bool is_total = false) {
        TableRow row{{name, "", "", "", ""}, -1, is_total};
        if (figures.sheets.count > 0) {
            row.cells[1] = words.total_area(of_sheets);
            row.cells[2] = percent_of(of_sheets, figures.sheets.stock);
        }
        if (figures.bars.count > 0) {
            row.cells[3] = words.total_length(of_bars);
            row.cells[4] = percent_of(of_bars, figures.bars.stock);
        }
        table.rows.push_back(std::move(row));
    };
    const Usage& sheets = figures.sheets;
    const Usage& bars = figures.bars;
    if (sheets.count + bars.count == 0) return table;
    add("Pieces (yield)", sheets.pieces, bars.pieces);
    add("Kerf loss", sheets.kerf, bars.kerf);
    if (sheets.trim + bars.trim > 0) add("Trim", sheets.trim, bars.trim);
    if (words.job().saw.min_offcut_length > 0) add("Reusable offcuts", sheets.reusable, bars.reusable);
    add("Scrap", sheets.scrap, bars.scrap);
    add("Stock used", sheets.stock, bars.stock, true);
    add("Waste (all but pieces)", sheets.stock - sheets.pieces, bars.stock - bars.pieces);
    if (figures.weight_bought && figures.weight_scrapped) {
        table.note = fmt::format("Weight bought is {}, and weight scrapped {}.",
                                 weight_text(words.job(), *figures.weight_bought),
                                 weight_text(words.job(), *figures.weight_scrapped));
    }
    return table;
}

Table work_table(const Wording& words, const Plan& plan, const Figures& figures) {
    const Saw& saw = words.job().saw;
    Table table{"Work at the saw", {{""}, {"Total", ColumnKind::number}, {"Limit", ColumnKind::number}}};
    const auto add = [&](const char* name, Count count, std::optional<Count> limit = {}) {
        table.rows.push_back({{name, std::to_string(count), limit ? std::to_string(*limit) : ""}});
    };
    Count most_pieces = 0;
    Count most_parts = 0;
    Count shortest_run = plan.patterns.empty() ? 0 : plan.patterns.front().count;
    for (const PlannedPattern& run : plan.patterns) {
        most_pieces = std::max<Count>(most_pieces, std::ssize(run.pieces));
        if (saw.max_parts) most_parts = std::max<Count>(most_parts, std::ssize(yield_of(run.pieces)));
        shortest_run = std::min(shortest_run, run.count);
    }
    add("Patterns", figures.patterns, saw.max_patterns);
    if (saw.min_run > 1) add("Shortest run", shortest_run, saw.min_run);
    if (saw.max_pieces) add("Most pieces in a pattern", most_pieces, saw.max_pieces);
    if (saw.max_parts) add("Most parts in a pattern", most_parts, saw.max_parts);
    if (saw.book > 1) add("Cycles", figures.cycles);
    add("Cuts", figures.cuts);
    if (figures.sheets.count > 0)
        table.rows.push_back({{"Length cut", words.total_length(figures.length_cut), ""}});
    add("Fence settings", figures.setups);
    add("Most stacks open", figures.most_stacks_open, saw.max_open_stacks);
    add("Reusable offcuts", figures.reusable_offcuts);
    add("Pieces over demand", figures.pieces_over_demand);
    if (saw.book > 1) table.note = "Cuts are counted for each bar or sheet, though a book is cut at once.";
    return table;
}

Table offcuts_table(const Wording& words, const Plan& plan) {
    Table table{
        "Offcuts to keep",
        {{"Id", ColumnKind::term}, {"Size", ColumnKind::term}, {"Material"}, {"Pieces", ColumnKind::number}}};
    for (const Stock& offcut : offcuts_of(words.job(), plan.patterns)) {
        table.rows.push_back({{offcut.id, words.size(offcut.length, offcut.width), offcut.material,
                               std::to_string(offcut.available.value_or(1))}});
    }
    return table;
}

Table rules_table(const Plan& plan) {
    Table table{"The model's rules on patterns", {{"Rule"}, {"How it was treated"}}};
    for (const RuleTreatment& rule : plan.rules) table.rows.push_back({{rule.name, rule.treatment}});
    return table;
}

Table layouts_table(const Figures& figures) {
    Table table{"Layouts of sheets", {{""}, {"Total", ColumnKind::number}}};
    if (figures.sheets.count == 0) return table;
    table.rows = {{{"Complex sheets (not one-group)", std::to_string(figures.complex_sheets)}},
                  {{"Strip yield", percent_of(figures.sheets.strip_yield, 1)}},
                  {{"Edge waste beside the strips", percent_of(figures.sheets.edge_waste, 1)}}};
    return table;
}

Table part_prices_table(const Wording& words, const Plan& plan) {
    Table table{"Shadow prices of parts",
                {{"Key", ColumnKind::key}, {"Part"}, {"One more costs", ColumnKind::number}}};
    const std::vector<std::string> prices = shadow_price_texts(plan.prices.parts);
    for (int part = 0; part < std::ssize(prices); ++part) {
        if (prices[part].empty()) continue;
        table.rows.push_back(
            {{words.key(part), std::string{words.name_beside_key(part)}, prices[part]}, part});
    }
    const Job& job = words.job();
    const std::string unit = plan.edited_model ? "units of the objective"
                             : job.objective == Objective::cost && is_priced(job)
                                 ? "money"
                                 : fmt::format("{0}² of sheet or {0} of bar", name_of(job.unit()));
    table.note = fmt::format("In {}, from the linear relaxation: a guide for small changes.", unit);
    if (table.rows.size() < prices.size()) table.note += " One more of any other part costs next to nothing.";
    return table;
}

Table stock_prices_table(const Wording& words, const Plan& plan) {
    Table table{"Shadow prices of scarce stock", {{"Stock"}, {"One more saves", ColumnKind::number}}};
    const std::vector<std::string> savings = shadow_price_texts(plan.prices.stock);
    for (std::size_t s = 0; s < savings.size(); ++s) {
        if (!savings[s].empty()) table.rows.push_back({{words.job().stock[s].id, savings[s]}});
    }
    return table;
}

Table alternatives_table(const Wording& words, const Plan& shown, std::span<const Plan> alternatives) {
    Table table{"Alternatives", {{"Plan", ColumnKind::term}}, {}, "* marks the best in each column."};
    if (alternatives.size() < 2) return table;
    std::vector<std::vector<ComparedFigure>> plans;
    for (const Plan& plan : alternatives) {
        plans.push_back(compared_figures(words, plan));
        const bool is_shown = is_same_cutting(plan.patterns, shown.patterns);
        table.rows.push_back({{std::to_string(plans.size()) + (is_shown ? " (this)" : "")}});
    }
    for (std::size_t column = 0; column < plans.front().size(); ++column) {
        table.columns.push_back({plans.front()[column].head, ColumnKind::number});
        const auto best = std::min_element(plans.begin(), plans.end(), [&](const auto& a, const auto& b) {
            return a[column].rank < b[column].rank;
        });
        for (std::size_t row = 0; row < plans.size(); ++row) {
            // Figures that read the same are equally good.
            std::string text = plans[row][column].text;
            if (!text.empty() && text == (*best)[column].text) text += best_mark;
            table.rows[row].cells.push_back(std::move(text));
        }
    }
    return table;
}

}  // namespace cutbridge
