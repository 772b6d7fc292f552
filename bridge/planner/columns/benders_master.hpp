// Bounds for any formulation. If at some prices no pattern of stock s is worth more than b[s], then every
// plan has sum(price[i] * made[i]) <= sum(b[s] * used[s]), however inexact the pricing was. The rows without
// patterns and such cuts make a small program that every plan satisfies: the master of Benders (1962).
#pragma once

#include <span>
#include <vector>

#include "planner/core/budget.hpp"
#include "planner/formulation/formulation.hpp"

namespace cutbridge::planner {

/// The cut for each material. `bounds` has one for each of the formulation's supplies, and holds for all
/// patterns within its `useful` pieces.
std::vector<Row> pricing_cuts(const Formulation& formulation, std::span<const double> prices,
                              std::span<const double> bounds);

class BendersMaster {
public:
    /// The formulation must outlive it.
    explicit BendersMaster(const Formulation& formulation) : formulation_{formulation} {}

    void add_cuts(std::span<const double> prices, std::span<const double> bounds);
    /// Any other row that every plan obeys.
    void add_cut(Row row) { cuts_.push_back({std::move(row)}); }

    struct Query {
        /// For the integer program, this much work; 0 for the linear relaxation.
        Work integer_work = 0;
        /// More rows, such as a node's ranges.
        std::vector<Row> rows;
        /// Stock is taken to yield less by this share. That gives totals that are easier to plan for, and no
        /// bound.
        double caution = 0;
    };
    /// Its bound is infinity if there is no solution, and minus infinity if nothing is known.
    Solved solve(const Query& query, Budget& budget);

    /// The cuts that have mattered, and the rows that follow from what a plan is.
    std::vector<Row> active_cuts() const;

private:
    struct Cut {
        Row row;
        /// In how many solves from now it is a row from the start.
        int lifetime = 0;
    };

    void add_structural_cuts();
    std::vector<int> most_violated(std::span<const double> values, double caution,
                                   const std::vector<bool>& held, Budget& budget) const;

    const Formulation& formulation_;
    std::vector<Row> structural_;
    std::vector<Cut> cuts_;
    Basis basis_;
};

}  // namespace cutbridge::planner
