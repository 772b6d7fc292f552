#include "planner/branching/strip_branching.hpp"

#include <cmath>
#include <span>
#include <tuple>
#include <utility>

#include "planner/columns/pricing.hpp"

namespace cutbridge::planner {
namespace {

struct StripBranchingParameters {
    /// Each level of the tree holds a dense LP, with three rows for each class of strip.
    int most_parts = 120;
    std::size_t most_classes = 80;
    std::size_t most_open = 200;
    /// With more pieces the relaxation is seldom a whole sheet short.
    Count most_pieces = 5000;
    /// A count nearer than this to a whole number is whole.
    double least_fraction = 0.01;
};
constexpr StripBranchingParameters strip_branching;

/// A wide class whose count is far from whole; -1 if all are whole.
int class_to_split(const StripModel& model, std::span<const double> counts) {
    int best = -1;
    double best_score = 0;
    for (int n = 0; n < std::ssize(counts); ++n) {
        const double fraction = std::abs(counts[n] - std::round(counts[n]));
        const double score = fraction * static_cast<double>(model.classes[n].width);
        if (fraction > strip_branching.least_fraction && score > best_score)
            std::tie(best, best_score) = std::pair{n, score};
    }
    return best;
}

}  // namespace

bool StripBranching::supports(const SearchContext& search) {
    return search.formulation.is_covering && search.is_sheet() && !search.formulation.counts_complex &&
           search.job.saw.family == Family::two_stage && !has_closed_pool(search) &&
           search.formulation.parts() <= strip_branching.most_parts &&
           search.pieces <= strip_branching.most_pieces && search.purchases.size() == 1 &&
           search.purchases[0].cost > 0 && StripModel{search}.classes.size() <= strip_branching.most_classes;
}

bool StripBranching::is_ready() const {
    return RootedMethod::is_ready() && search_.incumbent.objective < waits_below_;
}

bool StripBranching::step() {
    if (open_.empty()) open_.emplace_back(search_, model_);
    const StripNode::Status status = open_.back().relax(knapsack_);
    if (status == StripNode::Status::unfinished) return true;
    if (status == StripNode::Status::failed || open_.size() > strip_branching.most_open) return false;
    if (status == StripNode::Status::cut_off) {
        open_.pop_back();
        if (open_.empty()) search_.raise_bound(infinity);
        return !open_.empty();
    }
    const std::vector<double> counts = open_.back().counts();
    const int best = class_to_split(model_, counts);
    if (best < 0) {
        waits_below_ = search_.incumbent.objective;
        return true;
    }
    StripNode fewer = open_.back();
    fewer.at_most(best, std::floor(counts[best]));
    open_.back().at_least(best, std::ceil(counts[best]));
    open_.push_back(std::move(fewer));
    search_.budget.spend(20'000);
    return true;
}

}  // namespace cutbridge::planner
