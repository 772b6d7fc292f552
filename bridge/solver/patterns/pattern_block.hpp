// The variables and rows that each pattern of one stock has for itself: a block of Dantzig and Wolfe (1960).
// Only patterns that are cut matter, since a plan has no others.
#pragma once

#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "solver/patterns/interpreter.hpp"
#include "solver/patterns/kind_of_column.hpp"

namespace cutbridge::mathprog {

/// A row of the block, or a variable's bounds, and the statement that it comes from.
struct BlockRow {
    std::string_view statement;
    RowInstance instance;
};

/// Notes the worst treatment of each statement.
class Treatments {
public:
    void note(std::string_view statement, Treatment treatment);
    bool is_judged(std::string_view statement) const;
    const std::map<std::string, Treatment, std::less<>>& all() const { return worst_; }

private:
    std::map<std::string, Treatment, std::less<>> worst_;
};

struct PatternBlock {
    /// What a variable of the block turned out to be.
    struct Meaning {
        enum class Is {
            count,      ///< how often the pattern is cut as one of `kinds`
            indicator,  ///< 1 if that is more than 0
            cycles,     ///< that, divided by the book and rounded up
            zero,       ///< 0 whenever the pattern is cut
        };
        Is is = Is::count;
        std::vector<int> kinds;
        /// For an indicator or cycles: whether the model may also set it higher.
        bool is_loose = false;
    };

    /// With their limits and rules on runs, but no coefficients yet.
    std::vector<KindOfColumn> kinds;
    /// By variable. One that is not here is not understood.
    std::map<int, Meaning> meanings;
};

/// `cut` is the stock's variable of that name. A row that is not understood is left out, and noted as judged.
PatternBlock read_block(int cut, std::span<const PatternVariable> variables, std::vector<BlockRow> rows,
                        Treatments& treatments);

}  // namespace cutbridge::mathprog
