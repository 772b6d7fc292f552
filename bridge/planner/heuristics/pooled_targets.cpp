#include "planner/heuristics/pooled_targets.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <utility>

#include "planner/formulation/compile.hpp"
#include "planner/formulation/expansion.hpp"
#include "planner/formulation/presolve.hpp"
#include "planner/heuristics/covering.hpp"

namespace cutbridge::planner {
namespace {

struct PoolingParameters {
    /// For each part: the work for the pooled prices, and for the prices of a target.
    Work pooled_work_per_part = 15 * work_per_ms;
    Work work_per_part = work_per_ms / 2;
    /// A search gets the work of its round divided by this. After the first, so many rounds are skipped.
    Work pooled_divisor = 2;
    int rounds_skipped = 2;
    /// The caution in the first round and after it, the factors on it after a plan was accepted and refused,
    /// and its limit.
    double first_caution = 0.05;
    double later_caution = 0.025;
    double caution_decay = 0.5;
    double caution_growth = 1.3;
    double most_caution = 0.2;
    /// It ends after so many steps without a gain.
    int most_failures = 10;
};
constexpr PoolingParameters pooling;

/// Makes `made` whole, each up or down, so that the formulation's rows can still be met. The cuts are left
/// out, since meeting them exactly would only move the fractions from part to part.
void round_quantities(SearchContext& search, Solved& relaxed) {
    Program program = search.formulation.program;
    for (int part = 0; part < search.formulation.parts(); ++part)
        narrow(program.variables[part], std::floor(relaxed.values[part] + tolerance.zero),
               std::ceil(relaxed.values[part] - tolerance.zero));
    search.budget.spend(2000 * std::ssize(program.rows));
    const Solved whole =
        solve_simplified(std::move(program), search.budget.limits(work_for_round(search, 0)));
    relaxed.status = whole.status;
    if (whole.has_solution())
        std::copy_n(whole.values.begin(), search.formulation.parts(), relaxed.values.begin());
}

/// The duals of a covering formulation's relaxation, or as near to them as the work allows.
std::vector<double> prices_for(SearchContext& search, const Formulation& formulation, Work work_per_part) {
    const auto relaxation = relax_nested(
        formulation, {.threads = search.options.threads, .more_generators = search.options.more_generators},
        search.budget, work_per_part);
    return relaxation ? relaxation->duals.prices : std::vector<double>(formulation.parts());
}

void add_cuts_at(SearchContext& search, const std::vector<double>& prices) {
    const Duals duals{prices, std::vector<double>(search.purchases.size())};
    const std::vector<int> limits = pattern_limits(search.job, search.formulation.useful);
    search.benders.add_cuts(prices,
                            search.pricer.price(duals, limits, Effort::thorough, search.budget, 1).bounds);
}

}  // namespace

void PooledTargets::add_pooled_cuts() {
    const Formulation& formulation = search_.formulation;
    const Expansion& expansion = *formulation.expansion;
    Job job = without_rolls(without_rules(expansion.original()));
    job.objective = Objective::cost;

    const std::vector<double> prices = prices_for(search_, formulation_of(job), pooling.pooled_work_per_part);
    std::vector<double> of_copies(formulation.parts());
    for (int part = 0; part < formulation.parts(); ++part)
        of_copies[part] = prices[expansion.original_part(part)];
    add_cuts_at(search_, of_copies);
    search_.bound_by_benders({});
}

/// Limited stock is dealt among its kinds as in the target, and what that leaves in equal shares.
Job PooledTargets::job_for(std::span<const double> target) const {
    const Formulation& formulation = search_.formulation;
    std::vector<Count> quantities(formulation.parts());
    std::ranges::transform(target.first(quantities.size()), quantities.begin(), count_of);
    Job job = covering_job(formulation, quantities);
    std::map<int, std::pair<double, int>> taken;
    for (int stock = 0; stock < formulation.stocks(); ++stock) {
        auto& [sheets, kinds] = taken[formulation.expansion->original_stock(stock)];
        sheets += std::floor(target[formulation.used(stock)]);
        ++kinds;
    }
    for (int stock = 0; stock < formulation.stocks(); ++stock) {
        const auto [sheets, kinds] = taken[formulation.expansion->original_stock(stock)];
        const std::optional<Count> available = formulation.job.stock[stock].available;
        job.stock[stock].available.reset();
        if (available)
            job.stock[stock].available = count_of(std::floor(target[formulation.used(stock)])) +
                                         std::max<Count>(0, *available - count_of(sheets)) / kinds;
    }
    return job;
}

bool PooledTargets::step() {
    if (std::exchange(pools_prices_, false)) {
        add_pooled_cuts();
        return true;
    }
    double& caution = caution_ ? *caution_ : caution_.emplace(pooling.first_caution);
    const Formulation& formulation = search_.formulation;
    const Work work = work_for_round(search_, round_) / pooling.pooled_divisor;
    Solved target = search_.benders.solve({.caution = caution}, search_.budget);
    // A vertex moves just the pieces that the cuts undervalue, and those left pack badly. The mean of it and
    // the last target meets the rows too, and is better mixed.
    for (std::size_t j = 0; j < std::min(last_.size(), target.values.size()); ++j)
        target.values[j] = std::midpoint(target.values[j], last_[j]);
    if (target.has_solution()) {
        last_ = target.values;
        round_quantities(search_, target);
    }
    if (!target.has_solution() ||
        std::ranges::max(std::span{target.values}.first(formulation.parts())) > most_covered_pieces) {
        caution /= 2;
        return ++failures_ < pooling.most_failures;
    }
    const Job job = job_for(target.values);
    const SearchResult found = cover(search_, job, work);
    if (!found.cutting) {
        caution = std::min(2 * caution, pooling.most_caution);
        return ++failures_ < pooling.most_failures;
    }
    const Offered offered = search_.offer(*found.cutting);
    if (found.relaxation) {
        add_cuts_at(search_, found.relaxation->duals.prices);
    } else if (found.is_proven) {
        add_cuts_at(search_, prices_for(search_, formulation_of(job, formulation.hereditary_limits()),
                                        pooling.work_per_part));
    }
    // The first round is too short to tell what the stock can yield.
    if (round_ == 0) {
        caution = pooling.later_caution;
    } else if (offered.plan) {
        caution = pooling.caution_decay * caution;
    } else {
        caution = std::min(pooling.most_caution, pooling.caution_growth * caution);
    }
    round_ += round_ == 0 ? pooling.rounds_skipped : offered.plan ? 1 : 0;
    return offered.is_best || ++failures_ < pooling.most_failures;
}

}  // namespace cutbridge::planner
