// What the cutting order says of one pattern.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "plan/cuts.hpp"
#include "plan/plan.hpp"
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
};

/// Said in print where the cuts alone fit on the page with the drawing.
constexpr std::string_view only_cuts_remark = "The list of parts has each key's name and size.";

/// The page of the pattern at `index`, with no remarks and no tables.
PatternPage page_without_lists(const Wording& words, const Plan& plan, std::size_t index);

/// In cutting order, and one at a time, so that a plan of any size takes little memory.
void for_each_page(const Wording& words, const Plan& plan,
                   const std::function<void(const PatternPage&)>& visit);

/// The indexes of the pattern's pieces, in the order in which they come free.
std::vector<int> pieces_in_cutting_order(const CutSequence& sequence);

}  // namespace cutbridge
