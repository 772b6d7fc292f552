#include "report/sorting.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "report/destinations.hpp"

namespace cutbridge {
namespace {

/// The pieces that an allotment gets from each pattern, by the pattern's number.
using PatternSources = std::map<std::size_t, Count>;

std::map<const Allotment*, PatternSources> sources_of_allotments(const Job& job, const Cutting& cutting) {
    std::map<const Allotment*, PatternSources> sources;
    Destinations destinations{job};
    for (std::size_t n = 0; n < cutting.size(); ++n) {
        for (const Share& share : yield_of(cutting[n].pieces)) {
            for (const Delivery& delivery : destinations.take(share.part, share.pieces * cutting[n].count))
                sources[delivery.allotment][n + 1] += delivery.pieces;
        }
    }
    return sources;
}

TableRow sorting_row(const Wording& words, int index, const Allotment& allotment,
                     const PatternSources& sources) {
    const Part& part = words.job().parts[index];
    Count made = 0;
    std::string patterns;
    for (const auto& [number, pieces] : sources) {
        made += pieces;
        append_listed(patterns,
                      sources.size() == 1 ? std::to_string(number) : fmt::format("{} ({})", number, pieces));
    }
    return {{allotment.product, words.key(index), std::string{words.name_beside_key(index)}, part.material,
             words.size(part.length, part.width), std::to_string(made),
             made < allotment.quantity ? std::to_string(allotment.quantity - made) : "", patterns},
            index};
}

}  // namespace

std::vector<Table> sorting_lists(const Wording& words, const Plan& plan) {
    using enum ColumnKind;
    const Job& job = words.job();
    if (std::ranges::all_of(job.parts, [](const Part& part) { return part.orders.empty(); })) return {};
    auto sources = sources_of_allotments(job, plan.patterns);
    std::vector<Table> tables;
    std::map<std::pair<std::string_view, std::string_view>, std::size_t> places;
    for (int part = 0; part < std::ssize(job.parts); ++part) {
        for (const Allotment& allotment : job.parts[part].orders) {
            const auto [place, is_new] =
                places.try_emplace({allotment.order, allotment.customer}, tables.size());
            if (is_new) {
                const std::string title = order_title(allotment);
                tables.push_back({title.empty() ? order_name(job) : title,
                                  {{"Product"},
                                   {"Key", key},
                                   {"Part"},
                                   {"Material"},
                                   {"Size", has_panels(job) ? term : number},
                                   {"Pieces", number, Stress::bold},
                                   {"Short", number},
                                   {"From patterns"}}});
            }
            tables[place->second].rows.push_back(sorting_row(words, part, allotment, sources[&allotment]));
        }
    }
    std::vector<Table> lists;
    for (Table& table : tables) {
        std::ranges::stable_sort(table.rows, {},
                                 [](const TableRow& row) -> const std::string& { return row.cells[0]; });
        add_table(lists, std::move(table));
    }
    return lists;
}

}  // namespace cutbridge
