#include "planner/modelled/targets.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "planner/fast_search.hpp"

namespace cutbridge::modelled {
namespace {

/// More than this is no limit, and no job.
constexpr double most_in_target = 1e9;

/// Moves up to `missing` pieces each to a bar or sheet of its own, cut as one of `alone`. No pressed stock
/// loses its last piece.
void move_pieces_out(Cutting& cutting, Count missing, const std::map<int, Pattern>& alone,
                     const Skeleton& skeleton) {
    for (std::size_t k = 0; k < cutting.size() && missing > 0; ++k) {
        PlannedPattern rest = cutting[k];
        const auto piece =
            std::ranges::find_if(rest.pieces, [&](const Piece& any) { return alone.contains(any.part); });
        if (piece == rest.pieces.end() || (rest.pieces.size() == 1 && skeleton.is_pressed[rest.stock]))
            continue;
        rest.count = std::min(rest.count, missing);
        missing -= rest.count;
        cutting[k].count -= rest.count;
        cutting.push_back({alone.at(piece->part), rest.count});
        rest.pieces.erase(piece);
        cutting.push_back(std::move(rest));
    }
}

/// The plan, spread until it uses all of each pressed stock that `target` has, as far as its pieces go.
Cutting using_up_pressed_stock(const Study& study, const Job& target, Cutting cutting) {
    std::vector<std::map<int, Pattern>> alone(target.stock.size());
    for (const Pattern& pattern : study.pricer.starting_patterns(std::vector<int>(target.parts.size(), 1)))
        alone[pattern.stock][pattern.pieces[0].part] = pattern;
    std::vector<int> choosiest_first(alone.size());
    std::iota(choosiest_first.begin(), choosiest_first.end(), 0);
    std::ranges::stable_sort(choosiest_first, {}, [&](int s) { return alone[s].size(); });
    const std::vector<Count> used = stock_used(target, cutting);
    for (const int s : choosiest_first) {
        if (study.skeleton.is_pressed[s])
            move_pieces_out(cutting, *target.stock[s].available - used[s], alone[s], study.skeleton);
    }
    return merged(target, std::move(cutting));
}

}  // namespace

Job job_for(const Study& study, std::span<const Count> quantities) {
    const Skeleton& skeleton = study.skeleton;
    Job changed = study.job;
    changed.objective = Objective::cost;
    changed.products.clear();
    for (std::size_t i = 0; i < quantities.size(); ++i)
        changed.parts[i].max_quantity = changed.parts[i].quantity = quantities[i];
    const bool has_prices =
        std::ranges::any_of(skeleton.used, [&](int j) { return skeleton.implied[j].cost > 0; });
    for (std::size_t s = 0; s < changed.stock.size(); ++s) {
        const Variable& used = skeleton.implied[skeleton.used[s]];
        Stock& stock = changed.stock[s];
        stock.available.reset();
        if (used.upper < most_in_target) stock.available = std::llround(std::max(0.0, used.upper));
        if (has_prices) stock.cost = std::max(0.0, used.cost);
    }
    changed.saw.complex_pattern_cost = 0;
    for (const int complex : skeleton.complex_used) {
        changed.saw.complex_pattern_cost =
            std::max(changed.saw.complex_pattern_cost, skeleton.implied[complex].cost);
    }
    return changed;
}

std::vector<Count> least_quantities(const Skeleton& skeleton) {
    std::vector<Count> least;
    least.reserve(skeleton.made.size());
    for (const int made : skeleton.made)
        least.push_back(std::llround(std::min(skeleton.implied[made].lower, most_in_target)));
    return least;
}

SearchResult search_changed_job(Study& study, const Job& changed, Budget& budget, Work work) {
    const Stopwatch stopwatch{study.journal, Activity::search};
    Options options = study.options;
    options.method = Method::automatic;
    options.seed += static_cast<std::uint64_t>(work);
    Journal quiet;
    Budget part = budget.part(work);
    SearchResult found = fast_search(changed, options, part, quiet);
    budget.spend(work_per_ms);
    for (const Pattern& pattern : found.pool) study.master.adopt(pattern);
    for (const Pattern& pattern : found.cutting.value_or(Cutting{})) study.master.adopt(pattern);
    return found;
}

bool plan_least_quantities(Study& study, Budget& budget, Work work) {
    const Skeleton& skeleton = study.skeleton;
    const Job changed = job_for(study, least_quantities(skeleton));
    const SearchResult found = search_changed_job(study, changed, budget, work);
    if (found.impossible) return false;
    const double best = study.referee.objective();
    if (found.cutting) study.referee.offer(*found.cutting, "fast search", budget);

    // Any plan of the model becomes one of the changed job, and no dearer, when pieces are left off.
    if (found.bound && *found.bound > 0) {
        Row cost{.upper = -*found.bound * (1 - 1e-11)};
        for (std::size_t s = 0; s < changed.stock.size(); ++s)
            cost.terms.push_back({skeleton.used[s], -changed.stock[s].cost});
        for (const int complex : skeleton.complex_used)
            cost.terms.push_back({complex, -changed.saw.complex_pattern_cost});
        study.outline.require(std::move(cost));
        study.take_bound(study.outline.relax(budget), "fast search");
    }
    if (!found.cutting) return true;
    return study.referee.objective() < best && found.objective > found.bound.value_or(0) * (1 + 1e-9);
}

void plan_for_targets(Study& study, Budget& budget, Work work) {
    const Skeleton& skeleton = study.skeleton;
    std::vector<double> last;
    int failures = 0;
    for (const double caution : {0.2, 0.1, 0.05, 0.025, 0.012, 0.006, 0.003, 1e-3, 3e-4, 1e-4, 3e-5, 0.0}) {
        if (budget.over() || study.is_settled() || failures == 2) return;
        const Solved target = study.outline.solve(budget, work / 8, caution, study.referee.cutoff());
        if (!target.has_solution() || target.values == last) continue;
        last = target.values;
        if (std::ranges::any_of(skeleton.made, [&](int j) { return last[j] > most_in_target; })) continue;

        std::vector<Count> quantities;
        for (const int made : skeleton.made) quantities.push_back(std::llround(last[made]));
        Job changed = job_for(study, quantities);
        for (std::size_t s = 0; s < changed.stock.size(); ++s) {
            changed.stock[s].available = std::llround(last[skeleton.used[s]]);
            // It is paid for whether or not the search has a use for it.
            if (skeleton.is_pressed[s]) changed.stock[s].cost = 0;
        }
        const SearchResult found = search_changed_job(study, changed, budget, work / 2);
        const double best = study.referee.objective();
        const std::string source = "fast search for a target";
        if (found.cutting && !study.referee.offer(*found.cutting, source, budget))
            study.referee.offer(using_up_pressed_stock(study, changed, *found.cutting), source, budget);
        if (study.referee.objective() == best && !found.impossible) ++failures;
    }
}

}  // namespace cutbridge::modelled
