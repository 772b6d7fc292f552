// What the cutting order says of one pattern.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "plan/cuts.hpp"
#include "plan/plan.hpp"
#include "report/destinations.hpp"
#include "report/table.hpp"
#include "report/wording.hpp"

namespace cutbridge {

struct PatternPage {
    const PlannedPattern& pattern;
    CutSequence sequence;
    int number = 0;
    bool is_sheet = false;
    /// "Pattern 2 of 5"
    std::string title;
    /// "Cut 3 sheets"
    std::string task;
    /// The stock, its size, and the pattern's yield.
    std::string stock;
    /// Offcuts to keep, defects, and the like.
    std::vector<std::string> remarks;
    /// The pieces first, and any cuts last.
    std::vector<Table> tables;
    /// For each piece, where its copies go and what follows its key in the drawing. Both are empty in a job
    /// with no orders and no products.
    std::vector<Deliveries> deliveries;
    std::vector<std::string> tags;
};

/// Said in print where the cuts alone fit on the page with the drawing.
constexpr std::string_view only_cuts_remark = "The list of parts has each key's name and size.";

/// The page of the pattern at `index`, with no remarks and no tables. `destinations` must have served every
/// pattern before it.
PatternPage page_without_lists(const Wording& words, const Plan& plan, std::size_t index,
                               Destinations& destinations);

/// In cutting order, and one at a time, so that a plan of any size takes little memory. `begin_period` hears
/// of each period before its pages, even if it has none. With `only`, all other periods are passed over.
void for_each_page(const Wording& words, const Plan& plan, std::optional<int> only,
                   const std::function<void(int)>& begin_period,
                   const std::function<void(const PatternPage&)>& visit);

}  // namespace cutbridge
