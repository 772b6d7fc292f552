// Ruin and recreate on one sheet, for the most value at given prices.
#pragma once

#include <span>
#include <vector>

#include "generators/constrained/column_collector.hpp"
#include "generators/constrained/priced_parts.hpp"
#include "generators/cut_tree.hpp"
#include "generators/random.hpp"

namespace cutbridge::constrained {

/// A `Packing` is a CutTree, or for free layouts a LoosePacking. It charges its work to the collector.
template <class Packing>
class LayoutSearch {
public:
    /// All must outlive it. `candidates` are by falling density, and not empty.
    LayoutSearch(const Blank& blank, const Request& request, std::span<const PricedPart> candidates,
                 ColumnCollector& collector, Random& random);

    /// The best layout within a few moves of a sound one that is within the limits, and may be empty.
    Layout improved(Layout start);

private:
    /// A part in one orientation for all: if it may rotate, with its longer side along x.
    struct Candidate : Shape {
        int part = 0;
    };

    void remove_some();
    void find_slots();
    bool insert(int part);
    void ruin();
    void recreate();

    const Blank& blank_;
    const Request& request_;
    ColumnCollector& collector_;
    Random& random_;
    std::vector<Candidate> by_density_;
    /// The candidates by their price less a charge for their area, for several such charges.
    std::vector<std::vector<Candidate>> orders_;

    Packing current_;
    Packing trial_;
    /// The pieces of each part that `trial_` may still take.
    std::vector<int> left_;
    std::vector<int> removed_;
    /// The candidates that have found no place in this move.
    std::vector<Candidate> refused_;
};

}  // namespace cutbridge::constrained
