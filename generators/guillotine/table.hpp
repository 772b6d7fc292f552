// The best guillotine layout of every rectangle that matters, when no part is scarce.
#pragma once

#include <array>

#include "generators/knapsack/scores.hpp"
#include "generators/limited/relaxation.hpp"

namespace cutbridge::any_depth {

/// Scheithauer and Terno's reduced raster points: the usable length that is left beside each chain of
/// pieces. Cuts at these alone reach the optimum.
struct Raster {
    Raster(std::span<const Length> sizes, Length room);

    int size() const { return static_cast<int>(points.size()); }

    std::vector<Length> points;
    /// For each length, the number of the last point within it.
    std::vector<int> within;
};

/// Gilmore and Gomory's recurrence. If the exact table would take more than the work allowed, all sizes
/// are rounded down to a coarser grid: the values are then too high, and there are no layouts.
class Table {
public:
    /// Nothing if even the coarsest grid that keeps every piece takes too long. It spends the harvest's work.
    static std::optional<Table> make(const Blank& blank, std::span<const Stance> stances,
                                     const Request& request, Work allowance, limited::Harvest& harvest);

    bool is_exact() const { return coarseness_ == 1; }
    const Raster& raster(Axis axis) const { return axis == Axis::x ? xs_ : ys_; }
    Score score(Length length, Length width) const {
        return at(xs_.within[length / coarseness_], ys_.within[width / coarseness_]);
    }
    double value(Length length, Length width) const { return score(length, width) * scores_.unit; }

    /// The best layouts of the boxes, in the table's own cells. It stops after `most_pieces`.
    Layout fill(std::span<const Box> boxes, Count most_pieces) const;

    /// Harvests the layouts of the best few first cuts, and returns the bound.
    limited::Relaxed offer_to(limited::Harvest& harvest, Count most_pieces) const;

private:
    Table(std::vector<Stance> stances, Scores scores, Length coarseness, Raster xs, Raster ys);

    Score at(int x, int y) const { return cells_[static_cast<std::size_t>(x) * ys_.points.size() + y]; }
    std::span<Score> column(int x) { return {&cells_[x * ys_.points.size()], ys_.points.size()}; }

    Work compute();
    Work stack_up(std::span<Score> best, std::vector<Score>& dense) const;
    std::optional<std::array<Box, 2>> best_cut(Length x, Length y, int length, int width) const;

    /// By rising length.
    std::vector<Stance> stances_;
    Scores scores_;
    Length coarseness_;
    Raster xs_;
    Raster ys_;
    std::vector<Score> cells_;
};

/// More pieces than this in a layout that ignores the limits are of no use.
Count pieces_worth_listing(std::span<const int> limits);

}  // namespace cutbridge::any_depth
