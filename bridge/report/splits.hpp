// How an edited model shares each pattern's count among further indexes, such as weeks or saws.
#pragma once

#include "plan/plan.hpp"
#include "report/table.hpp"

namespace cutbridge {

/// One of `Plan::splits`.
struct CountSplit {
    struct Portion {
        /// The variable's other subscripts, with commas between them.
        std::string index;
        double count = 0;
    };

    std::string variable;
    /// For each pattern of the plan.
    std::vector<std::vector<Portion>> portions;
};

/// Leaves out a variable that has no subscript for the pattern.
std::vector<CountSplit> count_splits(const Plan& plan);

/// "By cut_in: 12 for week1; 3 for week2." Empty if the variable has nothing for the pattern.
std::string split_remark(const CountSplit& split, std::size_t pattern);

/// For each index, the stock cut and its patterns.
Table split_table(const CountSplit& split);

}  // namespace cutbridge
