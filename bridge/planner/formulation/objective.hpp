// Ranked objectives. The model's objective is one level, and each tie-break is another.
#pragma once

#include <array>
#include <compare>
#include <vector>

#include "job/job.hpp"
#include "planner/options.hpp"

namespace cutbridge::planner {

/// Each is measured so that lower is better.
enum class Criterion {
    violation,  ///< how many runs break the model's rules on patterns; 0 in every accepted plan
    objective,  ///< the model's, negated if it maximises
    patterns,
    cuts,
    setups,
    reusable,
    demand,            ///< the pieces beyond those ordered
    new_stock,         ///< the stock used that is not an earlier job's offcut
    new_leftover,      ///< the sum of squares of the largest leftover of each new bar or sheet
    stock,             ///< all stock used
    recuts,            ///< the cuts after the second stage; more for a trim, and most for a thin shaving
    largest_reusable,  ///< the largest offcut that is worth keeping
    largest,           ///< the largest offcut of any kind
    emptiness,         ///< the sum of squares of each sheet's waste: highest when few sheets hold it all
    scatter,           ///< how often the part changes from one piece to the next
    gathering,         ///< the sum of squares of the offcuts' sizes
};

struct ObjectiveVector {
    std::array<double, static_cast<int>(Criterion::gathering) + 1> values{};

    double& operator[](Criterion criterion) { return values[static_cast<int>(criterion)]; }
    double operator[](Criterion criterion) const { return values[static_cast<int>(criterion)]; }
};

/// The levels of a lexicographic objective, the one that matters most first.
using Ranking = std::vector<Criterion>;

/// Values that differ only by the rounding of their sums are equivalent.
std::weak_ordering compare(double a, double b);
std::weak_ordering compare(const ObjectiveVector& a, const ObjectiveVector& b, const Ranking& ranking);

/// Whether a pattern adds to the criterion once, however often it is cut.
constexpr bool counts_once(Criterion criterion) {
    return criterion == Criterion::patterns || criterion == Criterion::setups ||
           criterion == Criterion::scatter;
}

bool contains(const Ranking& ranking, Criterion criterion);
/// Up to and with `last`, which must be in it.
Ranking up_to(const Ranking& ranking, Criterion last);

/// The preferences, then the objective, then what makes any plan tidy. The objective can come after the
/// preferences because the slack row bounds it.
Ranking ranking_of_plans(const Job& job, const std::vector<Preference>& prefer);
/// The same for two layouts of the same pieces.
Ranking ranking_of_layouts(const Job& job, const std::vector<Preference>& prefer);

/// One stage of a local search: the levels that it must not worsen, and the criterion that its moves aim at.
struct Goal {
    Ranking ranking;
    Criterion aim = Criterion::patterns;
};

/// For the last of the preferences: it and those before it, then the objective.
Goal goal_of(const Job& job, const std::vector<Preference>& prefer);
/// The stages after the preferences: no needless pieces, recuts or patterns, and an empty last sheet.
std::vector<Goal> tidying_goals(const Job& job, const std::vector<Preference>& prefer);

}  // namespace cutbridge::planner
