#include "planner/core/column_pool.hpp"

namespace cutbridge::planner {

ColumnPool::ColumnPool(const Formulation& formulation, const Pricer& pricer)
    : formulation_{formulation}, pricer_{pricer}, holding_(formulation.parts()) {}

PooledColumn ColumnPool::described(Column column) const {
    const Job& job = formulation_.job;
    PooledColumn pooled{std::move(column)};
    pooled.complex = is_complex(job, pooled);
    pooled.is_allowed = formulation_.limits[pooled.stock].allows(pooled.yield);
    pooled.cost = formulation_.cost_of(pooled.stock, pooled.complex);
    for (const auto& [part, pieces] : pooled.yield) {
        pooled.filled += pieces * extent(job, job.parts[part]);
        pooled.cost += pieces * formulation_.variable(part).cost;
    }
    return pooled;
}

int ColumnPool::add(Pattern pattern) {
    const auto [place, is_new] = index_.try_emplace({pattern.stock, yield_of(pattern.pieces)}, size());
    const int index = place->second;
    if (is_new) {
        columns_.push_back(std::make_shared<PooledColumn>(described(pricer_.column_of(std::move(pattern)))));
        for (const Share& share : columns_.back()->yield) holding_[share.part].push_back(index);
    } else if (formulation_.counts_complex && columns_[index]->complex) {
        if (auto other = in_layout(index, std::move(pattern.pieces)); other && !other->complex)
            replace(index, std::move(*other));
    }
    return index;
}

std::optional<int> ColumnPool::find(int stock, const Yield& yield) const {
    const auto found = index_.find({stock, yield});
    return found == index_.end() ? std::nullopt : std::optional{found->second};
}

std::optional<PooledColumn> ColumnPool::in_layout(int index, Layout layout) const {
    const PooledColumn& own = *columns_[index];
    PooledColumn other = described(pricer_.column_of({own.stock, std::move(layout), own.origin}));
    const bool may_want_complex =
        formulation_.judged_rules || (formulation_.counts_complex && formulation_.is_forced[own.stock]);
    if (other.complex != own.complex && (other.complex || may_want_complex)) return std::nullopt;
    return other;
}

}  // namespace cutbridge::planner
