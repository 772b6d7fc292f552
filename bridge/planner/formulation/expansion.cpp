#include "planner/formulation/expansion.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <span>
#include <tuple>
#include <utility>

#include "planner/formulation/formulation.hpp"
#include "solver/answer.hpp"
#include "solver/job_statements.hpp"

namespace cutbridge::planner {
namespace {

int period_among(const Job& job, std::span<const SplitVariable> splits) {
    for (const SplitVariable& split : splits) {
        if (!counts_cuts_in_period(split.name)) continue;
        const auto is_named = [&](const Period& period) {
            return split.subscripts.back() == mathprog::Member{period.id};
        };
        if (const auto period = std::ranges::find_if(job.periods, is_named); period != job.periods.end())
            return static_cast<int>(period - job.periods.begin());
    }
    return 0;
}

}  // namespace

Expansion::Expansion(const Job& job, const std::vector<KindOfColumn>& kinds)
    : original_{job}, expanded_{without_rules(job)} {
    const Materials materials{job};
    std::map<std::tuple<int, std::string, std::map<int, Coefficients>>, int> numbers;
    std::set<int> materials_seen;
    for (const KindOfColumn& kind : kinds) {
        const std::string way = kind.splits.empty() ? "" : kind.splits.back().of_pattern(0);
        const int material = materials.of_stock[kind.stock];
        const auto [number, is_new] =
            numbers.try_emplace({material, way, kind.per_piece}, static_cast<int>(groups_.size()));
        kinds_.push_back({kind.stock, number->second, period_among(job, kind.splits), kind.splits, way});
        if (!is_new) continue;
        is_needed_ |= !materials_seen.insert(material).second || !way.empty();
        groups_.emplace_back();
        for (int part = 0; part < std::ssize(job.parts); ++part) {
            if (materials.of_part[part] == material) groups_.back().parts.push_back(part);
        }
    }
    is_needed_ |= kinds.size() > job.stock.size();
    if (is_needed_) add_copies();
}

void Expansion::add_copies() {
    const std::vector<Part> parts = std::exchange(expanded_.parts, {});
    const std::vector<Stock> stock = std::exchange(expanded_.stock, {});
    std::set<std::pair<int, int>> ordered;
    for (int copied = 0; const Kind& kind : kinds_) {
        const std::string material = std::to_string(kind.group);
        expanded_.stock.emplace_back(stock[kind.stock]).material = material;
        if (kind.group < copied) continue;
        ++copied;
        groups_[kind.group].first = static_cast<int>(expanded_.parts.size());
        for (const int part : groups_[kind.group].parts) {
            Part& copy = expanded_.parts.emplace_back(parts[part]);
            copy.material = material;
            if (!original_.periods.empty()) copy.quantity = original_.parts[part].demand[kind.period];
            if (!ordered.emplace(part, kind.period).second) copy.quantity = 0;
            original_part_.push_back(part);
        }
    }
}

int Expansion::part_on(int stock, int original) const {
    if (!is_needed_) return original;
    return first_part_on(stock) +
           static_cast<int>(std::ranges::lower_bound(parts_on(stock), original) - parts_on(stock).begin());
}

PlannedPattern Expansion::to_original(PlannedPattern run) const {
    run.period = period_of(run.stock);
    run.stock = original_stock(run.stock);
    for (Piece& piece : run.pieces) piece.part = original_part_[piece.part];
    return run;
}

Cutting Expansion::to_original(const Cutting& cutting) const {
    Cutting plan;
    for (const PlannedPattern& run : cutting) plan.push_back(to_original(run));
    std::ranges::stable_sort(plan, {}, &PlannedPattern::period);
    return merged(original_, std::move(plan));
}

Pattern Expansion::on(int stock, Pattern pattern) const {
    pattern.stock = stock;
    for (Piece& piece : pattern.pieces) piece.part = part_on(stock, piece.part);
    return pattern;
}

ModelValues Expansion::splits_of(const Cutting& cutting, const Cutting& plan) const {
    const auto key_of = [](const PlannedPattern& run) {
        return std::tuple{run.period, run.stock, yield_of(run.pieces)};
    };
    std::map<std::tuple<int, int, Yield>, std::size_t> numbers;
    for (const PlannedPattern& run : plan) numbers.emplace(key_of(run), numbers.size() + 1);
    std::map<std::string, std::map<std::string, double>> counts;
    for (const PlannedPattern& run : cutting) {
        for (const SplitVariable& split : kinds_[run.stock].splits)
            counts[split.name][split.of_pattern(numbers.at(key_of(to_original(run))))] +=
                static_cast<double>(run.count);
    }
    ModelValues values;
    for (const auto& [name, members] : counts) {
        values.push_back({name});
        for (const auto& [member, count] : members)
            values.back().members.push_back({subscripts_of(member), count});
    }
    return values;
}

}  // namespace cutbridge::planner
