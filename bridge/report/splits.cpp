#include "report/splits.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <map>

#include "report/markup.hpp"
#include "report/wording.hpp"

namespace cutbridge {
namespace {

/// Nothing unless the subscript at `position` is a pattern's number in every member.
std::optional<CountSplit> split_by_subscript(const NamedValues& variable, std::size_t position,
                                             std::size_t patterns) {
    CountSplit split{variable.name};
    split.portions.resize(patterns);
    for (const IndexedValue& member : variable.members) {
        if (position >= member.index.size()) return std::nullopt;
        const std::string& text = member.index[position];
        std::size_t number = 0;
        const char* end = text.data() + text.size();
        if (std::from_chars(text.data(), end, number).ptr != end || number < 1 || number > patterns)
            return std::nullopt;
        std::string others;
        for (std::size_t n = 0; n < member.index.size(); ++n) {
            if (n != position) append_listed(others, isolated(member.index[n]));
        }
        split.portions[number - 1].push_back({others, member.value});
    }
    return split;
}

bool adds_up_to_counts(const CountSplit& split, const Cutting& cutting) {
    for (std::size_t n = 0; n < cutting.size(); ++n) {
        double sum = 0;
        for (const CountSplit::Portion& portion : split.portions[n]) sum += portion.count;
        if (std::abs(sum - static_cast<double>(cutting[n].count)) > 0.5) return false;
    }
    return true;
}

/// Weeks may be numbered as patterns are, so the pattern's subscript is the one under which the counts add
/// up.
std::optional<CountSplit> split_of_variable(const NamedValues& variable, const Cutting& cutting) {
    std::optional<CountSplit> first;
    const std::size_t subscripts = variable.members.empty() ? 0 : variable.members.front().index.size();
    for (std::size_t position = 0; position < subscripts; ++position) {
        std::optional<CountSplit> split = split_by_subscript(variable, position, cutting.size());
        if (split && adds_up_to_counts(*split, cutting)) return split;
        if (!first) first = std::move(split);
    }
    return first;
}

}  // namespace

std::vector<CountSplit> count_splits(const Plan& plan) {
    std::vector<CountSplit> splits;
    for (const NamedValues& variable : plan.variables) {
        if (std::ranges::count(plan.splits, variable.name) == 0) continue;
        if (auto split = split_of_variable(variable, plan.patterns)) splits.push_back(std::move(*split));
    }
    return splits;
}

std::string split_remark(const CountSplit& split, std::size_t pattern) {
    std::string list;
    for (const CountSplit::Portion& portion : split.portions[pattern])
        append_listed(
            list, rounded_text(portion.count) + (portion.index.empty() ? "" : " for " + portion.index), "; ");
    return list.empty() ? list : fmt::format("By {}: {}.", split.variable, list);
}

Table split_table(const CountSplit& split) {
    struct IndexTotal {
        double count = 0;
        std::string patterns;
    };
    // Shorter texts first, so that week10 follows week9.
    std::map<std::pair<std::size_t, std::string>, IndexTotal> totals;
    for (std::size_t n = 0; n < split.portions.size(); ++n) {
        for (const auto& [index, count] : split.portions[n]) {
            IndexTotal& total = totals[{index.size(), index}];
            total.count += count;
            append_listed(total.patterns, fmt::format("{} ({})", n + 1, rounded_text(count)));
        }
    }
    Table table{"Cutting by " + split.variable,
                {{"For"}, {"Stock cut", ColumnKind::number, Stress::bold}, {"Patterns (how often)"}}};
    for (const auto& [index, total] : totals)
        table.rows.push_back({{index.second, rounded_text(total.count), total.patterns}});
    return table;
}

}  // namespace cutbridge
