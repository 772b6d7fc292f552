// The integer program over columns, solved by GLPK's branch and bound.
#pragma once

#include <string_view>
#include <vector>

#include "planner/columns/root_relaxation.hpp"

namespace cutbridge::planner {

/// Over all the maximal patterns, or all exact ones, where they are few or the pool is closed: Hogge's (1991)
/// method. It proves its result. Each step tries for twice as long as the last.
class CompleteMip final : public RootedMethod {
public:
    using RootedMethod::RootedMethod;
    static bool supports(const SearchContext& search);
    std::string_view name() const override { return "integer program, all patterns"; }
    bool step() override;

private:
    void drop_by_reduced_cost();

    std::vector<ColumnPtr> columns_;
    int listings_ = 0;
    int steps_ = 0;
};

/// Over the pool's likeliest columns, with most of each run fixed as the relaxation has it (RENS, Berthold
/// 2014) or as the incumbent does. It finds plans where tight rows leave dives with none. Under judged rules
/// nothing is fixed, and the program is the translated model.
class PoolMip final : public RootedMethod {
public:
    using RootedMethod::RootedMethod;
    static bool supports(const SearchContext& search) { return !search.formulation.is_covering; }
    std::string_view name() const override { return "integer program, pool"; }
    bool step() override;

private:
    std::vector<ColumnPtr> likely_columns(std::size_t most);
    void solve_translated_model(Work work);

    int steps_ = 0;
    /// Under judged rules: every pattern, maximal or not, if they are few.
    std::vector<ColumnPtr> every_pattern_;
};

}  // namespace cutbridge::planner
