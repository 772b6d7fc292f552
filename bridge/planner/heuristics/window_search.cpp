#include "planner/heuristics/window_search.hpp"

#include <algorithm>

#include "planner/formulation/stack_windows.hpp"
#include "planner/portfolio/solve.hpp"

namespace cutbridge::planner {
namespace {

struct WindowSearchParameters {
    /// For each part: a relaxation's work, and the first nested search's, which grows by a factor each time.
    Work relaxation_work = 2 * work_per_ms;
    Work first_work = 2 * work_per_ms;
    double growth = 1.4;
    /// Other windows get this many times the work of the nested searches.
    Work exploring = 3;
    int most_moves = 2;
};
constexpr WindowSearchParameters window_search;

void move_one(std::vector<int>& order, int stack, int places) {
    const auto from = order.erase(std::ranges::find(order, stack)) - order.begin();
    order.insert(order.begin() + std::clamp<std::ptrdiff_t>(from + places, 0, std::ssize(order)), stack);
}

Formulation within(const StackWindows& windows) {
    Formulation restricted = windows.restricted();
    restricted.judged_rules.reset();
    return restricted;
}

}  // namespace

Options WindowSearch::nested_options() {
    return {.threads = search_.options.threads,
            .seed = search_.random.next(),
            .patterns = relaxation_.patterns,
            .more_generators = search_.options.more_generators};
}

void WindowSearch::try_other_windows() {
    Random& random = search_.random;
    std::vector<int> opening = opening_;
    std::vector<int> closing = closing_;
    for (int moves = random.between(1, window_search.most_moves); moves > 0; --moves) {
        const int stack = random.below(opening.size());
        const int places =
            random.between(-static_cast<int>(opening.size()), static_cast<int>(opening.size())) /
            random.between(1, 3);
        // It opens at another time, closes at another, or both.
        const int ends = random.between(1, 3);
        if (ends != 2) move_one(opening, stack, places);
        if (ends != 1) move_one(closing, stack, places);
    }
    auto found = relax_nested(within({search_.formulation, opening, closing}), nested_options(),
                              search_.budget, window_search.relaxation_work);
    if (!found || found->value > relaxation_.value + margin_of(relaxation_.value)) return;
    search_.gains += is_lower(found->value, relaxation_.value) ? 1 : 0;
    opening_ = std::move(opening);
    closing_ = std::move(closing);
    relaxation_ = std::move(*found);
}

void WindowSearch::solve_in_windows() {
    const StackWindows windows{search_.formulation, opening_, closing_};
    Budget budget = search_.budget.part(search_work_);
    SearchResult found = solve_nested(within(windows), nested_options(), budget);
    if (found.relaxation) relaxation_ = std::move(*found.relaxation);
    if (!found.cutting) return;
    windows.sort(*found.cutting);
    search_.offer(*found.cutting);
}

bool WindowSearch::step() {
    if (opening_.empty()) {
        const StackWindows windows{search_.formulation,
                                   search_.relaxed.cutting ? *search_.relaxed.cutting : Cutting{}};
        opening_ = windows.opening();
        closing_ = windows.closing();
        search_work_ = window_search.first_work * search_.formulation.parts();
    }
    const Work begun = search_.budget.spent();
    if (until_search_ > 0) {
        try_other_windows();
        until_search_ -= search_.budget.spent() - begun;
    } else {
        solve_in_windows();
        until_search_ = window_search.exploring * (search_.budget.spent() - begun);
        search_work_ = std::max(
            search_work_,
            static_cast<Work>(window_search.growth * static_cast<double>(search_.budget.spent() - begun)));
    }
    return true;
}

}  // namespace cutbridge::planner
