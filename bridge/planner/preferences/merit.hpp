// What makes one plan, or one layout, better to cut than another.
#pragma once

#include <array>
#include <compare>
#include <vector>

#include "job/job.hpp"
#include "planner/options.hpp"

namespace cutbridge::preferences {

/// Each is measured so that lower is better.
enum class Criterion {
    objective,
    patterns,
    cuts,
    setups,
    reusable,
    demand,
    new_stock,         ///< the stock used that is not an earlier job's offcut
    stock,             ///< all stock used
    largest_reusable,  ///< the largest offcut that is worth keeping
    largest,           ///< the largest offcut of any kind
    emptiness,         ///< how unevenly the waste is spread over the sheets: the more so, the better
    scatter,           ///< how often the part changes from one piece to the next
    gathering,         ///< how few and large the offcuts are
};

struct Merit {
    std::array<double, static_cast<int>(Criterion::gathering) + 1> values{};

    double& operator[](Criterion criterion) { return values[static_cast<int>(criterion)]; }
    double operator[](Criterion criterion) const { return values[static_cast<int>(criterion)]; }
};

/// The criterion that matters most comes first.
using Ranking = std::vector<Criterion>;

/// Values that differ only by the noise of their sums are equivalent.
std::weak_ordering compare(double a, double b);
std::weak_ordering compare(const Merit& a, const Merit& b, const Ranking& ranking);

/// Whether a pattern adds to the criterion once, however often it is cut.
constexpr bool counts_once(Criterion criterion) {
    return criterion == Criterion::patterns || criterion == Criterion::setups ||
           criterion == Criterion::scatter;
}

/// The preferences as criteria, then the objective, then what makes any plan tidy.
Ranking ranking_of_plans(const Job& job, const std::vector<Preference>& prefer);
/// The same for two layouts of the same pieces.
Ranking ranking_of_layouts(const Job& job, const std::vector<Preference>& prefer);

/// What one stage of the search attends to, and the criterion among those that it sets out to improve.
struct Goal {
    Ranking ranking;
    Criterion aim = Criterion::patterns;
};

/// For the last of the preferences: it and those before it, then the objective.
Goal goal_of(const Job& job, const std::vector<Preference>& prefer);

/// What is still to be had after the preferences: no needless pieces or patterns, and an empty last sheet.
std::vector<Goal> tidying_goals(const Job& job, const std::vector<Preference>& prefer);

bool contains(const Ranking& ranking, Criterion criterion);
/// With `last`, which must be in it.
Ranking up_to(const Ranking& ranking, Criterion last);

}  // namespace cutbridge::preferences
