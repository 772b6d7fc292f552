#include "planner/core/column_pool.hpp"

#include "plan/verifier.hpp"

namespace cutbridge::planner {

ColumnPool::ColumnPool(const Formulation& formulation, const Pricer& pricer)
    : formulation_{formulation}, pricer_{pricer}, holding_(formulation.parts()) {}

PooledColumn ColumnPool::described(Column column) const {
    const Job& job = formulation_.job;
    PooledColumn pooled{std::move(column)};
    pooled.complex = is_complex(job, pooled);
    pooled.is_allowed = formulation_.limits[pooled.stock].allows(pooled.yield) &&
                        (job.saw.min_scrap == 0 || saw_can_cut(job, pooled));
    pooled.cost = formulation_.cost_of(pooled.stock, pooled.complex) +
                  formulation_.cost_of_length(pooled.stock, formulation_.length_of(pooled));
    for (const auto& [part, pieces] : pooled.yield) {
        pooled.filled += pieces * extent(job, job.parts[part]);
        pooled.cost += pieces * formulation_.variable(part).cost;
    }
    return pooled;
}

int ColumnPool::add(Pattern pattern) {
    const auto [place, is_new] = index_.try_emplace(
        {pattern.stock, yield_of(pattern.pieces), formulation_.length_of(pattern)}, size());
    const int index = place->second;
    if (is_new) {
        columns_.push_back(std::make_shared<PooledColumn>(described(pricer_.column_of(std::move(pattern)))));
        for (const Share& share : columns_.back()->yield) holding_[share.part].push_back(index);
    } else if (const PooledColumn& own = *columns_[index];
               (formulation_.counts_complex && own.complex) ||
               (formulation_.job.saw.min_scrap > 0 && !own.is_allowed)) {
        if (auto other = in_layout(index, std::move(pattern.pieces));
            other && std::pair{!other->is_allowed, other->complex} < std::pair{!own.is_allowed, own.complex})
            replace(index, std::move(*other));
    }
    return index;
}

std::optional<int> ColumnPool::find(int stock, const Yield& yield) const {
    const auto found = index_.lower_bound({stock, yield, 0});
    const bool is_known =
        found != index_.end() && std::get<0>(found->first) == stock && std::get<1>(found->first) == yield;
    return is_known ? std::optional{found->second} : std::nullopt;
}

std::optional<PooledColumn> ColumnPool::in_layout(int index, Layout layout) const {
    const PooledColumn& own = *columns_[index];
    PooledColumn other = described(pricer_.column_of({own.stock, std::move(layout), own.origin}));
    const bool may_want_complex =
        formulation_.judged_rules || (formulation_.counts_complex && formulation_.is_forced[own.stock]);
    if (other.complex != own.complex && (other.complex || may_want_complex)) return std::nullopt;
    if (formulation_.length_of(other) > formulation_.length_of(own)) return std::nullopt;
    return other;
}

}  // namespace cutbridge::planner
