// The figures by which plans are compared. Lengths and areas are in the job's units.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "plan/cuts.hpp"
#include "plan/plan.hpp"

namespace cutbridge {

/// Where the material goes, as area for sheets and as length for bars:
/// stock = pieces + kerf + trim + reusable + scrap.
struct Usage {
    Count count = 0;
    double stock = 0;
    double pieces = 0;
    double kerf = 0;
    double trim = 0;
    double reusable = 0;
    double scrap = 0;
    /// The largest leftover in one piece, reusable or not.
    double largest_offcut = 0;
    /// Hogge's figures: the pieces' share of the first-stage strips, and the share of the stock that is
    /// beside the strips.
    double strip_yield = 0;
    double edge_waste = 0;
};

struct Figures {
    Usage sheets;
    Usage bars;
    double cost = 0;
    Count patterns = 0;
    Count complex_sheets = 0;
    /// One for each book of bars or sheets.
    Count cycles = 0;
    Count cuts = 0;
    double length_cut = 0;
    /// How often the fence is set, when the sheets of a pattern are cut as one batch.
    Count setups = 0;
    Count reusable_offcuts = 0;
    Count pieces_over_demand = 0;
    int most_stacks_open = 0;
    /// In kilograms, where all stock used has a weight.
    std::optional<double> weight_bought;
    std::optional<double> weight_scrapped;
};

Figures figures_of(const Job& job, const Cutting& cutting);
/// For a caller who has each pattern's cuts already.
Figures figures_of(const Job& job, const Cutting& cutting, std::span<const CutSequence> sequences);

/// The reusable offcuts as stock for another job, like sizes together. They lie inside the trimmed edges, so
/// they need no trim.
std::vector<Stock> offcuts_of(const Job& job, const Cutting& cutting);

/// Finds the entry of `offcuts_of`, and so the id, for each reusable offcut. Keeps a reference to the job.
class KeptOffcuts {
public:
    KeptOffcuts(const Job& job, const Cutting& cutting);

    /// For a reusable offcut of one of the cutting's patterns.
    const Stock& kind_of(const Pattern& pattern, const Offcut& offcut) const;

private:
    const Job& job_;
    std::vector<Stock> kinds_;
};

}  // namespace cutbridge
