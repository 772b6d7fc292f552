#include "report/unmade.hpp"

#include <string>
#include <vector>

namespace cutbridge {

Table unmade_table(const Wording& words, const Plan& plan) {
    using enum ColumnKind;
    const Job& job = words.job();
    Table table{"Left unmade",
                {{"Key", key},
                 {"Part"},
                 {"Size", term},
                 {"Ordered", number},
                 {"Unmade", number, Stress::bold},
                 {"Priority", number}}};
    const std::vector<Count> unmade = pieces_unmade(job, plan.patterns);
    for (int n = 0; n < std::ssize(unmade); ++n) {
        const Part& part = job.parts[n];
        if (unmade[n] == 0) continue;
        table.rows.push_back(
            {{words.key(n), std::string{words.name_beside_key(n)}, words.size(part.length, part.width),
              std::to_string(part.quantity), std::to_string(unmade[n]),
              part.priority != 0 ? std::to_string(part.priority) : ""},
             n});
    }
    return table;
}

Table to_buy_table(const Wording& words, const Plan& plan) {
    using enum ColumnKind;
    Table table{"To buy",
                {{"Stock"}, {"Material"}, {"Size", term}, {"Buy", number, Stress::bold}},
                {},
                "With what this plan leaves, that is enough for the unmade pieces that fit any stock."};
    for (const auto& [index, count] : plan.to_buy) {
        const Stock& stock = words.job().stock[index];
        table.rows.push_back(
            {{stock.id, stock.material, words.size(stock.length, stock.width), std::to_string(count)}});
    }
    return table;
}

}  // namespace cutbridge
