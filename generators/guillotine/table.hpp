// The unconstrained guillotine problem, in which parts have no limits, by dynamic programming.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "generators/constrained/column_collector.hpp"
#include "generators/constrained/lagrangian.hpp"
#include "generators/knapsack/scores.hpp"

namespace cutbridge::guillotine {

/// Reduced raster points (Scheithauer and Terno 1996): for each sum of piece sizes, the longest sum that fits
/// in the rest of the side. Cuts at these alone reach the optimum.
struct RasterPoints {
    RasterPoints(std::span<const Length> sizes, Length room);

    int size() const { return static_cast<int>(points.size()); }

    std::vector<Length> points;
    /// For each length, the index of the last point within it.
    std::vector<int> within;
};

/// The best value of each rectangle of raster points, by the recurrence of Gilmore and Gomory (1966). If the
/// exact table would take more than the work allowed, all sizes are rounded down to a coarser grid: the
/// values are then upper bounds, and there are no layouts.
class Table {
public:
    /// The sizes that give the raster points: those that a best layout needs, or all.
    enum class Raster { of_useful_parts, of_all_parts };

    /// Nothing if even the coarsest useful grid takes too long. Its work is counted in the collector.
    static std::optional<Table> make(const Blank& blank, std::span<const OrientedPart> oriented_parts,
                                     const Request& request, Work allowance,
                                     constrained::ColumnCollector& collector,
                                     Raster raster = Raster::of_useful_parts);

    bool is_exact() const { return coarseness_ == 1; }
    const RasterPoints& raster(Axis axis) const { return axis == Axis::x ? xs_ : ys_; }
    Score score(Length length, Length width) const {
        return at(xs_.within[length / coarseness_], ys_.within[width / coarseness_]);
    }
    /// The price of one point of a score.
    double unit() const { return scores_.unit; }
    double value(Length length, Length width) const { return score(length, width) * scores_.unit; }

    /// The best layouts of the boxes, in the table's own cells. It stops after `most_pieces`.
    Layout fill(std::span<const Box> boxes, Count most_pieces) const;

    /// Gives the collector the layouts of the best few first cuts, and returns the bound.
    constrained::RelaxedSolution collect_layouts(constrained::ColumnCollector& collector,
                                                 Count most_pieces) const;

private:
    Table(std::vector<OrientedPart> oriented_parts, Scores scores, Length coarseness, RasterPoints xs,
          RasterPoints ys);

    Score at(int x, int y) const { return cells_[static_cast<std::size_t>(x) * ys_.points.size() + y]; }
    std::span<Score> column(int x) { return {&cells_[x * ys_.points.size()], ys_.points.size()}; }

    Work compute();
    Work stack_up(std::span<Score> best, std::vector<Score>& dense) const;
    std::optional<std::array<Box, 2>> best_cut(Length x, Length y, int length, int width) const;

    /// By rising length.
    std::vector<OrientedPart> oriented_parts_;
    Scores scores_;
    Length coarseness_;
    RasterPoints xs_;
    RasterPoints ys_;
    std::vector<Score> cells_;
};

/// The most pieces worth tracing from the table: it ignores the limits, so any more would be dropped.
Count most_traced_pieces(std::span<const int> limits);

}  // namespace cutbridge::guillotine
