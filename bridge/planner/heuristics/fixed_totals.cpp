#include "planner/heuristics/fixed_totals.hpp"

#include <algorithm>
#include <array>
#include <span>

#include "planner/formulation/presolve.hpp"
#include "planner/heuristics/covering.hpp"

namespace cutbridge::planner {
namespace {

struct FixedTotalsParameters {
    /// The shares by which stock is taken to yield less than pricing allows.
    std::array<double, 12> cautions{0.2, 0.1, 0.05, 0.025, 0.012, 0.006, 0.003, 1e-3, 3e-4, 1e-4, 3e-5, 0};
    /// A round ends after so many targets for which no better plan was found.
    int most_failures = 2;
    /// The share of a search's work that finding its target may take.
    double share_for_target = 0.25;
};
constexpr FixedTotalsParameters fixing;

}  // namespace

bool FixedQuantities::step() {
    const Formulation& formulation = search_.formulation;
    std::vector<Count> quantities = search_.demand;
    for (int part = 0; as_ordered_ && part < formulation.parts(); ++part)
        quantities[part] =
            std::max(quantities[part], std::min(search_.job.parts[part].quantity, formulation.useful[part]));
    if (as_ordered_ && quantities == search_.demand) return false;
    const Job job = covering_job(formulation, quantities);
    const SearchResult found = cover(search_, job, work_for_round(search_, steps_++));
    const Offered offered = found.cutting ? search_.offer(*found.cutting) : Offered{};

    // Whole rolls are only good for a first plan.
    if (found.is_infeasible() || (formulation.counts_lengths() && offered.plan)) return false;

    // Any plan becomes one of the covering job, and no dearer, when pieces are left off.
    if (!as_ordered_ && found.bound > 0 && !formulation.counts_lengths()) {
        Row cost{.upper = margin_of(found.bound) - found.bound};
        for (int stock = 0; stock < formulation.stocks(); ++stock) {
            cost.terms.push_back({formulation.used(stock), -job.stock[stock].cost});
            cost.terms.push_back({formulation.complex_used(stock), -job.saw.complex_pattern_cost});
        }
        std::erase_if(cost.terms, [](const Term& term) { return term.coefficient == 0; });
        search_.benders.add_cut(std::move(cost));
        search_.bound_by_benders({});
    }
    // More work pays only while the other rows let these plans through.
    return !found.cutting || (is_lower(found.bound, found.objective) && offered.plan &&
                              !is_lower(search_.incumbent.objective, offered.objective));
}

bool BendersTargets::step() {
    if (caution_ == fixing.cautions.size() || failures_ == fixing.most_failures) {
        ++round_;
        caution_ = failures_ = 0;
        last_.clear();
    }
    const Formulation& formulation = search_.formulation;
    const Work work = work_for_round(search_, round_);
    BendersMaster::Query query{
        .integer_work = static_cast<Work>(fixing.share_for_target * static_cast<double>(work)),
        .caution = fixing.cautions[caution_++]};
    if (search_.target() < infinity)
        query.rows.push_back(objective_at_most(formulation.program, search_.target()));
    const Solved target = search_.benders.solve(query, search_.budget);
    if (!target.has_solution() || target.values == last_) return true;
    last_ = target.values;

    std::vector<Count> quantities;
    for (int part = 0; part < formulation.parts(); ++part) {
        if (last_[part] > most_covered_pieces) return true;
        quantities.push_back(count_of(last_[part]));
    }
    Job job = covering_job(formulation, quantities);
    for (int stock = 0; stock < formulation.stocks(); ++stock) {
        job.stock[stock].available = count_of(last_[formulation.used(stock)]);
        // It is paid for whether or not the search has a use for it.
        if (formulation.is_forced[stock]) job.stock[stock].cost = 0;
    }
    SearchResult found = cover(search_, job, work);
    if (!found.cutting) {
        failures_ += found.is_infeasible() ? 0 : 1;
        return true;
    }
    if (search_.offer(*found.cutting).is_best) return true;
    // Empty sheets of the forced stock, which the offer gives pieces from the others.
    const std::vector<Count> used = stock_used(job, *found.cutting);
    const std::size_t patterns = found.cutting->size();
    for (int stock = 0; stock < formulation.stocks(); ++stock) {
        const Count missing = count_of(last_[formulation.used(stock)]) - used[stock];
        if (formulation.is_forced[stock] && missing > 0) found.cutting->push_back({{stock}, missing});
    }
    if (found.cutting->size() == patterns || !search_.offer(*found.cutting).is_best) ++failures_;
    return true;
}

}  // namespace cutbridge::planner
