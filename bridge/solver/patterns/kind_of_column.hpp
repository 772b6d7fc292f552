// What a model's statements on patterns say, in the three forms that a search can use: coefficients that are
// linear in a pattern's pieces, limits on one pattern, and rules on a run.
#pragma once

#include <algorithm>
#include <compare>
#include <functional>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "generators/limits/pattern_limits.hpp"
#include "solver/patterns/model_data_values.hpp"

namespace cutbridge {

/// How often one pattern may be cut, if it is cut at all.
struct RunRule {
    static constexpr Count no_limit = Count{1} << 50;

    Count shortest = 1;
    Count longest = no_limit;
    /// A run of n takes ceil(n / book) cycles, and with `whole_books` must fill them.
    Count book = 1;
    bool whole_books = false;
    /// Rules of any other form, on a run's yield and count. Bounds leave them out.
    std::vector<std::function<bool(const Yield&, Count)>> tests;

    /// As `PatternLimits::renumbered`.
    RunRule renumbered(std::span<const int> parts, int first = 0) const {
        RunRule rule = *this;
        for (auto& test : rule.tests)
            test = [old = test, to_old = to_old_numbers(parts, first)](const Yield& yield, Count count) {
                return old(to_old(yield), count);
            };
        return rule;
    }
    Count cycles(Count count) const { return (count + book - 1) / book; }
    bool allows_count(Count count) const {
        return count >= shortest && count <= longest && (!whole_books || count % book == 0);
    }
    bool allows(const Yield& yield, Count count) const {
        return allows_count(count) &&
               std::ranges::all_of(tests, [&](const auto& test) { return test(yield, count); });
    }
};

/// A coefficient in one of the program's rows, or in its objective.
struct Coefficient {
    static constexpr int objective = -1;

    int row = objective;
    double value = 0;
    auto operator<=>(const Coefficient&) const = default;
};
using Coefficients = std::vector<Coefficient>;

/// A variable that counts some of `cut[p]`, such as `cut_in[p,'week 1']`.
struct SplitVariable {
    std::string name;
    mathprog::Tuple subscripts;

    /// Its name in a translation, for the pattern of this number.
    std::string of_pattern(std::size_t number) const {
        return mathprog::subscripted(name, subscripts, std::to_string(number));
    }
};

/// The patterns of one stock that are cut in one way.
struct KindOfColumn {
    int stock = 0;
    /// The variables that count it, each splitting the one before. Empty if only `cut` does.
    std::vector<SplitVariable> splits;
    PatternLimits limits;
    bool may_be_complex = true;
    RunRule run;

    /// What each bar or sheet adds, each complex one besides, each run, each cycle, and each piece of a part.
    Coefficients per_sheet;
    Coefficients per_complex;
    Coefficients per_run;
    Coefficients per_cycle;
    std::map<int, Coefficients> per_piece;

    bool concerns_runs() const {
        return run.shortest > 1 || run.longest < RunRule::no_limit || run.whole_books || !run.tests.empty() ||
               !per_run.empty() || !per_cycle.empty();
    }
};

/// From the treatment that loses least to the one that loses most.
enum class Treatment {
    split,   ///< it makes kinds of column
    linear,  ///< its coefficients are linear in the pieces
    limit,   ///< it limits one pattern, and pricing knows how
    run,     ///< it is a cost or limit on a run
    test,    ///< it is tried on each pattern or run
    judged,  ///< only a translation over a plan's patterns can tell whether it holds
};

struct StatementTreatment {
    std::string name;
    Treatment treatment = Treatment::judged;
};

}  // namespace cutbridge
