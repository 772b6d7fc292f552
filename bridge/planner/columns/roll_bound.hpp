// A bound on the length used of rolls, by the bar relaxation (Scheithauer 1999). Every line across a roll
// meets pieces that fit in a row. So at any prices, a unit of length yields no more than the best such row,
// in which a piece is worth its price over its length.
#pragma once

#include <memory>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "generators/knapsack/bar.hpp"
#include "planner/core/search_method.hpp"
#include "planner/lp/lp.hpp"

namespace cutbridge::planner {

/// The first step prices the parts by area. Later ones find the best prices by column generation over the
/// rows.
class RollBound final : public SearchMethod {
public:
    explicit RollBound(SearchContext& search);
    static bool supports(const SearchContext& search) { return search.formulation.counts_lengths(); }
    std::string_view name() const override { return "bar relaxation of rolls"; }
    bool step() override;

private:
    struct Roll {
        int stock = 0;
        BarProblem across;
        /// For each of its items: the part, and the length along the roll, in the job's units.
        std::vector<std::pair<int, double>> pieces;
    };

    BarFills best_rows(Roll& roll, std::span<const double> prices, double threshold);
    void add_cuts(std::span<const double> prices);
    /// False once no row improves the relaxation.
    bool add_columns(std::vector<double>& prices);

    std::vector<Roll> rolls_;
    BarKnapsack knapsack_;
    /// Its rows are the shares of each part that are made, and its columns are rows across a roll, as long as
    /// `scale_`.
    std::unique_ptr<Lp> lp_;
    double scale_ = 0;
    /// The highest cost of a unit of length.
    double dearest_ = 0;
    /// The rounds since the relaxation last fell.
    int stalls_ = 0;
    double last_value_ = infinity;
};

}  // namespace cutbridge::planner
