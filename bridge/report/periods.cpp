#include "report/periods.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace cutbridge {
namespace {

std::string count_if_any(Count count) {
    return count > 0 ? std::to_string(count) : "";
}

std::string runs_named(const PeriodFigures& period) {
    if (period.runs < 2) return period.runs == 0 ? "" : std::to_string(period.first_run + 1);
    return fmt::format("{}–{}", period.first_run + 1, period.first_run + period.runs);
}

std::string stock_noun(const Job& job) {
    if (!has_panels(job)) return "Bars";
    const bool has_bars = std::ranges::any_of(job.parts, [](const Part& part) { return part.width == 0; });
    return has_bars ? "Stock" : "Sheets";
}

}  // namespace

Table periods_table(const Wording& words, std::span<const PeriodFigures> periods) {
    using enum ColumnKind;
    const Job& job = words.job();
    Table table{"Periods",
                {{"Period"},
                 {"Ends", term},
                 {"Patterns", term},
                 {stock_noun(job), number, Stress::bold},
                 {"Capacity", number},
                 {"Made", number},
                 {"Due", number},
                 {"In store", number},
                 {"Late", number},
                 {"Holding", number}},
                {},
                "Made, due and in store count pieces. The store is counted at each period's end."};
    const bool is_held =
        std::ranges::any_of(job.parts, [](const Part& part) { return part.holding_cost > 0; });
    const auto money = [&](double cost) { return is_held ? fmt::format("{:.2f}", cost) : ""; };
    PeriodFigures total;
    for (std::size_t t = 0; t < periods.size(); ++t) {
        const Period& period = job.periods[t];
        const PeriodFigures& figures = periods[t];
        table.rows.push_back(
            {{period.id, period.end, runs_named(figures), std::to_string(figures.stock),
              period.capacity ? std::to_string(*period.capacity) : "", std::to_string(figures.made),
              std::to_string(figures.due), std::to_string(figures.in_store), count_if_any(figures.late),
              money(figures.holding_cost)}});
        total.stock += figures.stock;
        total.made += figures.made;
        total.due += figures.due;
        total.holding_cost += figures.holding_cost;
    }
    if (periods.size() > 1) {
        table.rows.push_back({{"Total", "", "", std::to_string(total.stock), "", std::to_string(total.made),
                               std::to_string(total.due), "", "", money(total.holding_cost)},
                              -1,
                              true});
    }
    return table;
}

Table period_parts_table(const Wording& words, std::span<const PeriodFigures> periods, int period) {
    using enum ColumnKind;
    const Job& job = words.job();
    Table table{"Parts in this period",
                {{"Key", key},
                 {"Part"},
                 {"Size", has_panels(job) ? term : number},
                 {"In store before", number},
                 {"Late before", number},
                 {"Made", number, Stress::bold},
                 {"Due", number},
                 {"In store after", number},
                 {"Late after", number}}};
    for (int n = 0; n < std::ssize(job.parts); ++n) {
        const Part& part = job.parts[n];
        const Count before = period > 0 ? periods[period - 1].store[n] : 0;
        const Count after = periods[period].store[n];
        const Count due = part.demand[period];
        if (before == 0 && after == 0 && due == 0) continue;
        table.rows.push_back(
            {{words.key(n), std::string{words.name_beside_key(n)}, words.size(part.length, part.width),
              count_if_any(before), count_if_any(-before), std::to_string(after + due - before),
              std::to_string(due), count_if_any(after), count_if_any(-after)},
             n});
    }
    return table;
}

Count BarChart::top() const {
    Count most = 1;
    for (const Bar& bar : bars) most = std::max({most, bar.value, bar.limit.value_or(0)});
    return most;
}

std::vector<BarChart> period_charts(const Job& job, std::span<const PeriodFigures> periods) {
    if (periods.size() < 2) return {};
    const bool is_limited =
        std::ranges::any_of(job.periods, [](const Period& period) { return period.capacity.has_value(); });
    BarChart stock{stock_noun(job) + (is_limited ? " cut, against capacity" : " cut")};
    BarChart store{"Pieces in store at the end"};
    for (std::size_t t = 0; t < periods.size(); ++t) {
        stock.bars.push_back({job.periods[t].id, periods[t].stock, job.periods[t].capacity});
        store.bars.push_back({job.periods[t].id, periods[t].in_store});
    }
    return {std::move(stock), std::move(store)};
}

}  // namespace cutbridge
