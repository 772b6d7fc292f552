#include "planner/core/search_context.hpp"

#include <algorithm>
#include <cmath>

#include "plan/verifier.hpp"
#include "planner/formulation/expansion.hpp"
#include "planner/formulation/stack_windows.hpp"
#include "planner/formulation/totals.hpp"

namespace cutbridge::planner {

SearchContext::SearchContext(const Formulation& to_solve, Options given, Budget& outer, Journal& log)
    : formulation{to_solve},
      job{to_solve.job},
      options{std::move(given)},
      journal{log},
      budget{outer.part(outer.work_left())},
      random{options.seed},
      pricer{job, options, journal, formulation.counts_complex, formulation.limits},
      pool{formulation, pricer},
      benders{formulation},
      run_rows{formulation},
      judge{formulation, journal} {
    const auto with_kerf = [&](const auto& thing, bool is_flat) {
        const auto side = [&](Length length) {
            return static_cast<double>(std::max<Length>(1, length + job.saw.kerf));
        };
        return side(thing.length) * (is_flat ? side(thing.width) : 1);
    };
    double largest = 1;
    for (const Stock& stock : job.stock)
        largest =
            std::max(largest, capacity.emplace_back(with_kerf(usable_area(job, stock), stock.is_sheet())));
    for (double& each : capacity) each /= largest;
    double all_area = 0;
    for (int part = 0; part < formulation.parts(); ++part) {
        pieces += demand.emplace_back(count_of(formulation.variable(part).lower));
        all_area += area.emplace_back(with_kerf(job.parts[part], job.parts[part].width > 0) / largest) *
                    static_cast<double>(demand[part]);
    }
    pieces_per_sheet = static_cast<double>(pieces) / std::max(1.0, all_area);
    weigh_scarcest_resource(all_area);

    for (const auto& [stock, complex] : pricer.supplies()) {
        const double cost = formulation.cost_of(stock, complex);
        const Count most = count_of(formulation.variable(formulation.used(stock)).upper);
        purchases.push_back({cost, cost, 0, formulation.is_covering ? std::min(pieces, most) : most});
    }
    for (const Pattern& pattern : options.patterns) pool.add(pattern);
    for (const Pattern& pattern : options.start_plan.value_or(Cutting{})) pool.add(pattern);
}

void SearchContext::weigh_scarcest_resource(double all_area) {
    // The area still tells the pieces apart, and puts the large ones first.
    constexpr double weight_of_area = 0.2;
    size = area;
    if (formulation.limits.empty()) return;
    double most_sheets = all_area;
    for (const Resource& resource :
         formulation.limits[std::ranges::max_element(capacity) - capacity.begin()].resources) {
        if (resource.capacity <= 0 || !resource.is_hereditary()) continue;
        std::vector<double> shares(area.size());
        double sheets = 0;
        for (const Weight& weight : resource.weights)
            sheets += (shares[weight.part] = weight.per_piece / resource.capacity) *
                      static_cast<double>(demand[weight.part]);
        if (sheets <= most_sheets) continue;
        most_sheets = sheets;
        scarce_resource = std::move(shares);
    }
    for (std::size_t part = 0; part < scarce_resource.size(); ++part)
        size[part] = scarce_resource[part] + weight_of_area * area[part];
    pieces_per_sheet = static_cast<double>(pieces) / std::max(1.0, most_sheets);
}

double SearchContext::cost_scale() const {
    double dearest = 0;
    for (const Purchase& purchase : purchases) dearest = std::max(dearest, std::abs(purchase.cost));
    for (int stock = 0; formulation.counts_lengths() && stock < formulation.stocks(); ++stock)
        dearest = std::max(dearest, std::abs(formulation.cost_of_length(stock, job.stock[stock].length)));
    return dearest > 0 ? dearest : 1;
}

double SearchContext::next_below(double objective) const {
    if (!formulation.allows_bound()) return infinity;
    if (formulation.is_covering) {
        double most = 0;
        for (const Purchase& purchase : purchases) most += purchase.cost * static_cast<double>(purchase.most);
        if (objective < infinity) most = next_cost_below(purchases, objective);
        return most + 2 * margin_of(most);
    }
    // Nearly a whole step, so that rounding never hides a plan that is one step better.
    constexpr double share_of_step = 0.99;
    return objective - std::max(formulation.judged_rules ? 0 : share_of_step * formulation.step,
                                10 * margin_of(objective));
}

double SearchContext::target() {
    if (target_for_ != incumbent.objective) target_ = next_below(target_for_.emplace(incumbent.objective));
    return target_;
}

Offered SearchContext::offer(const Cutting& cutting) {
    budget.spend(300 * std::ssize(cutting));
    std::optional<Cutting> chosen = with_chosen_pieces(formulation, cutting, budget);
    if (!formulation.has_exact_patterns()) return chosen ? offer_exactly(std::move(*chosen)) : Offered{};

    // A pattern with pieces left off is another pattern, so the plan is also tried with as many as may be
    // made.
    Cutting fullest = without_surplus(cutting, formulation.useful);
    const bool differs = chosen && pieces_made(job, *chosen) != pieces_made(job, fullest);
    Offered first = offer_exactly(std::move(fullest));
    Offered second = differs ? offer_exactly(std::move(*chosen)) : Offered{};
    return second.objective < first.objective ? std::move(second) : std::move(first);
}

/// A pattern that its kind of stock does not allow goes to another that the model counts alike.
bool SearchContext::keeps_limits(PlannedPattern& run) {
    if (job.saw.min_scrap > 0) {
        budget.spend(600 * std::ssize(run.pieces));
        if (!saw_can_cut(job, run)) return false;
    }
    if (formulation.limits[run.stock].empty()) return true;
    budget.spend(100 * std::ssize(run.pieces));
    if (formulation.limits[run.stock].allows(yield_of(run.pieces))) return true;
    const Expansion* expansion = formulation.expansion.get();
    for (int stock = 0; expansion != nullptr && stock < formulation.stocks(); ++stock) {
        if (!expansion->are_cut_alike(stock, run.stock)) continue;
        Pattern other = expansion->on(stock, expansion->to_original(run));
        if (!formulation.limits[stock].allows(yield_of(other.pieces))) continue;
        run = {std::move(other), run.count};
        return true;
    }
    return false;
}

Offered SearchContext::offer_exactly(Cutting plan) {
    plan = merged(job, std::move(plan));
    bool keeps_rules = true;
    for (PlannedPattern& run : plan) keeps_rules &= keeps_limits(run);
    if (formulation.expansion) plan = merged(job, std::move(plan));
    const Totals totals = totals_of(formulation, plan);
    std::optional<double> objective = objective_at(formulation, run_rows.other_rows(), totals, budget);
    if (!objective) return {};
    ObjectiveVector score;
    score[Criterion::objective] = *objective;
    if (!formulation.is_covering) {
        if (!plan.empty() && *objective <= relaxed.objective) relaxed.keep(plan, score);
        keeps_rules = keeps_rules && run_rows.excess(totals) == 0 &&
                      std::ranges::all_of(plan, [&](const PlannedPattern& run) {
                          return formulation.allows_run(run.stock, yield_of(run.pieces), run.count);
                      });
    }
    if (!keeps_rules || ((formulation.judged_rules || job.saw.max_open_stacks) && *objective > target()))
        return {};
    if (job.saw.max_open_stacks && !order_within_stack_limit(formulation, plan, budget)) return {};
    if (formulation.judged_rules) objective = judge.objective_of(plan, budget, !incumbent.cutting);
    if (!objective) return {};
    score[Criterion::objective] = *objective;
    const bool is_best = is_lower(*objective, incumbent.objective);
    gains += is_best ? 1 : 0;
    if (is_best) keep(plan, score);
    return {std::move(plan), *objective, is_best};
}

void SearchContext::keep(Cutting plan, const ObjectiveVector& score) {
    incumbent.keep(std::move(plan), score);
    ++better_plans;
    // There may be no possible objective between the bound and this plan's.
    if (incumbent.bound > -infinity && incumbent.bound > target()) incumbent.bound = incumbent.objective;
    publish();
}

double SearchContext::rounded_up(double bound) const {
    if (formulation.is_covering) return std::max(bound, whole_cover(purchases, bound));
    if (formulation.step == 0) return bound;
    // GLPK's bound may lie a little above a step that a plan can reach.
    constexpr double share_of_step = 1e-6;
    const double steps = (bound - formulation.program.constant) / formulation.step;
    return formulation.program.constant +
           formulation.step * std::ceil(steps - share_of_step - 10 * margin_of(steps));
}

void SearchContext::raise_bound(double bound) {
    if (!formulation.allows_bound() && (incumbent.cutting || bound < infinity)) return;
    if (!(bound > incumbent.bound + margin_of(incumbent.bound))) return;
    if (bound <= target() && bound < infinity) bound = rounded_up(bound);
    if (bound > target()) bound = incumbent.objective;
    if (bound <= incumbent.bound) return;
    incumbent.bound = bound;
    ++better_bounds;
    publish();
    budget.spend(purchases.size() > 2 ? 100'000 : 2000);
}

void SearchContext::bound_by_prices(std::span<const double> prices, std::span<const double> bounds) {
    if (!formulation.is_covering) {
        benders.add_cuts(prices, bounds);
        bound_by_benders({});
        return;
    }
    double need = 0;
    for (std::size_t part = 0; part < demand.size(); ++part)
        need += prices[part] * static_cast<double>(demand[part]);
    std::vector<Purchase> valued = purchases;
    for (std::size_t supply = 0; supply < valued.size(); ++supply)
        valued[supply].value = std::min(bounds[supply], need);
    raise_bound(whole_cover(std::move(valued), need));
}

Solved SearchContext::bound_by_benders(const BendersMaster::Query& query) {
    const Stopwatch stopwatch{journal, Activity::lp};
    Solved solved = benders.solve(query, budget);
    // "No plan" beside a plan can only come from rounding.
    if (solved.bound < infinity || !incumbent.cutting) raise_bound(solved.bound);
    return solved;
}

void SearchContext::publish() {
    if (on_change) on_change();
    if (incumbent.is_settled()) budget.end();
}

}  // namespace cutbridge::planner
