// The restricted master's column generation (Gilmore and Gomory 1961), and the bounds that it proves.
#include <algorithm>
#include <cmath>
#include <functional>
#include <span>
#include <vector>

#include "planner/columns/pricing.hpp"
#include "planner/columns/restricted_master.hpp"

namespace cutbridge::planner {
namespace {

struct ColumnGenerationParameters {
    /// Each generator is asked for one column for so many parts, within these limits.
    int parts_per_column = 6;
    int least_columns = 6;
    int most_columns = 30;
    /// With more parts than this, each solve is slow, and there is no upper limit.
    int large = 400;
    int parts_per_column_if_large = 20;
    /// Wentges smoothing: after this many rounds, pricing starts between the duals and the last prices.
    int rounds_before_smoothing = 8;
    double smoothing = 0.6;
    /// Quick pricing of guillotine and free sheets is a random search, so the root repeats it this often
    /// before it concludes that there is no column.
    int root_retries = 5;
    /// Beyond the generators' rounding, so that a column of the basis never looks like a gain.
    double threshold_margin = 6e-8;
    /// The LP is pruned when it has over `prune_at` columns for each row, down to `prune_to`.
    int prune_at = 7;
    int prune_to = 3;
    int spare_columns = 50;
    /// As a share of the dearest stock: how far the LP's value may pass the target by rounding.
    double value_margin = 1e-6;
    /// Outside covering formulations a round of pricing is slow. So a quick solve does without it until the
    /// value has risen by this share of the dearest stock, and raises the penalty on a shortfall only so
    /// often.
    double rise_before_pricing = 0.03;
    int most_raises = 1;
};
constexpr ColumnGenerationParameters generation;

/// The ways of pricing that a round tries in turn, until one finds a column.
enum class Attempt { pooled, smoothed, plain, thorough };

std::vector<Attempt> attempts_of_round(const SearchContext& search, Effort effort, bool is_root) {
    std::vector attempts{Attempt::smoothed, Attempt::plain};
    if (sifts_pool(search) && !is_root && effort == Effort::quick)
        attempts.insert(attempts.begin(), Attempt::pooled);
    if (sifts_pool(search) && is_root && search.job.saw.family >= Family::guillotine)
        attempts.insert(attempts.end(), generation.root_retries, Attempt::plain);
    if (effort == Effort::thorough) attempts.push_back(Attempt::thorough);
    return attempts;
}

Duals smoothed(const Duals& last, Duals duals) {
    const auto blend = [](const std::vector<double>& from, std::vector<double>& into) {
        for (std::size_t n = 0; n < into.size(); ++n) into[n] += generation.smoothing * (from[n] - into[n]);
    };
    blend(last.prices, duals.prices);
    blend(last.thresholds, duals.thresholds);
    return duals;
}

}  // namespace

bool RestrictedMaster::solve(Budget& budget) {
    const Stopwatch stopwatch{search_->journal, Activity::lp};
    if (lp_->columns() >
        generation.prune_at * lp_->rows() + 2 * generation.spare_columns + std::ssize(rows_->variables))
        lp_->prune(generation.prune_to * lp_->rows() + generation.spare_columns);
    // An objective that gains more than the penalty from a shortfall looks unbounded.
    do {
        status_ = lp_->solve(budget);
    } while (status_ == Lp::Status::unbounded && lp_->raise_penalty());
    return status_ == Lp::Status::optimal;
}

void RestrictedMaster::generate_columns(Effort effort, Budget& budget) {
    const std::vector<int> limits = pattern_limits(search_->job, left_);
    const auto parts = static_cast<int>(std::ranges::count_if(limits, [](int limit) { return limit > 0; }));
    const bool is_large = parts > generation.large;
    const int wanted = is_large ? parts / generation.parts_per_column_if_large
                                : std::clamp(parts / generation.parts_per_column, generation.least_columns,
                                             generation.most_columns);
    // Quick pricing looks at a sample of very many parts, which saves less than the further rounds cost.
    const bool prices_all = is_large && effort == Effort::thorough && !search_->is_sheet();
    const std::vector<Attempt> attempts = attempts_of_round(*search_, effort, is_root_);
    Duals last;
    Duals solved;
    for (int round = 0; !budget.over() && solve(budget); ++round) {
        // The LP has passed over the last columns if the duals are as they were.
        Duals now = duals();
        for (double& threshold : now.thresholds)
            threshold += generation.threshold_margin * std::abs(threshold) + lp_->least_gain() * scale_;
        if (round > 0 && now.prices == solved.prices && now.thresholds == solved.thresholds) return;
        solved = std::move(now);

        bool added = false;
        for (const Attempt attempt : attempts) {
            if (attempt == Attempt::smoothed && round < generation.rounds_before_smoothing) continue;
            if (added) break;
            last = attempt == Attempt::smoothed ? smoothed(last, solved) : solved;
            const Effort asked =
                attempt == Attempt::thorough || prices_all ? Effort::thorough : Effort::quick;
            Quote quote = attempt == Attempt::pooled ? price_from_pool(*search_, last, limits, budget, wanted)
                                                     : price(*search_, last, limits, asked, budget, wanted);
            for (Column& column : quote.columns) {
                if (worth_of(column, solved.prices) <= solved.thresholds[column.supply]) continue;
                add(shared(std::move(column)));
                added = true;
            }
            learn(last.prices, quote.bounds);
            if (bound_ > target() || budget.over()) return;
            if (attempt == Attempt::plain &&
                std::ranges::equal(quote.bounds, solved.thresholds, std::less_equal{}))
                break;
        }
        if (!added) return;
    }
}

bool RestrictedMaster::relax(Effort effort, Budget& budget) {
    const bool is_covering = search_->formulation.is_covering;
    for (std::size_t n = 0; n < ranges_.size(); ++n) {
        if (aggregates()[n].row >= 0 && activity_[aggregates()[n].row] > ranges_[n].upper) bound_ = infinity;
    }
    if (is_covering) bound_ = std::max(bound_, fixed_cost_);
    const auto is_cut_off = [&] { return bound_ == infinity || bound_ > target(); };
    if (is_cut_off()) return false;
    if (demand_changed_) drop_unwanted_columns();

    if (!is_covering && effort == Effort::quick && solve(budget) && is_feasible() &&
        value() <= std::min(target(), priced_value_ + generation.rise_before_pricing * scale_))
        return true;
    for (int raises = 0;;) {
        generate_columns(effort, budget);
        if (!is_covering && fixed_.empty()) take_benders_bound();
        // Columns may have been added since the last solution.
        if (is_cut_off() || budget.over() || !solve(budget)) return false;
        if (lp_->is_short() && spend_reserve()) continue;
        const bool promising = value() <= target() + generation.value_margin * scale_;
        priced_value_ = value();
        if (is_feasible()) return promising;
        const bool gives_up =
            effort == Effort::quick &&
            (!promising || (!is_covering && !is_root_ && raises++ == generation.most_raises));
        if (gives_up || !lp_->raise_penalty()) return false;
    }
}

/// No pattern of supply s within this node's limits is worth more than `bounds[s]`.
void RestrictedMaster::learn(std::span<const double> prices, std::span<const double> bounds) {
    if (search_->formulation.is_covering) {
        raise_bound(farley_bound(prices, bounds));
    } else if (fixed_.empty()) {
        search_->benders.add_cuts(prices, bounds);
    }
}

/// Farley's (1990) bound, with the counts of one supply as limits and the other counts priced at their duals.
double RestrictedMaster::farley_bound(std::span<const double> prices, std::span<const double> bounds) const {
    double need = 0;
    Count pieces = 0;
    for (std::size_t part = 0; part < left_.size(); ++part) {
        need += prices[part] * static_cast<double>(left_[part]);
        pieces += left_[part];
    }
    std::vector<Purchase> purchases = search_->purchases;
    for (std::size_t supply = 0; supply < purchases.size(); ++supply) {
        purchases[supply].value = std::min(bounds[supply], need);
        purchases[supply].most = pieces;
    }
    double constant = fixed_cost_;
    for (std::size_t n = 0; n < ranges_.size(); ++n) {
        const Aggregate& count = aggregates()[n];
        const Count least = count_of(std::max(0.0, ranges_[n].lower - activity_[count.row]));
        const Count most = count_of(ranges_[n].upper - activity_[count.row]);
        const bool alone = count.supplies.size() == 1;
        const double dual = alone ? 0 : (lp_->dual(count.row) - lp_->dual(count.row + 1)) * scale_;
        constant += dual * static_cast<double>(dual > 0 ? least : most);
        for (const int supply : count.supplies) {
            Purchase& purchase = purchases[supply];
            purchase.cost -= dual;
            purchase.most = std::min(purchase.most, most);
            if (alone) purchase.least = std::min(least, purchase.most);
        }
    }
    return constant + fractional_cover(std::move(purchases), need);
}

void RestrictedMaster::take_benders_bound() {
    if (is_root_) {
        bound_ = std::max(bound_, search_->bound_by_benders({}).bound);
        return;
    }
    const Stopwatch stopwatch{search_->journal, Activity::lp};
    BendersMaster::Query query;
    for (std::size_t n = 0; n < ranges_.size(); ++n) {
        const Aggregate& aggregate = aggregates()[n];
        if (ranges_[n].lower == aggregate.lower && ranges_[n].upper == aggregate.upper) continue;
        Row& row = query.rows.emplace_back(Row{{}, ranges_[n].lower, ranges_[n].upper});
        for (const int variable : aggregate.variables) row.terms.push_back({variable, 1});
    }
    raise_bound(search_->benders.solve(query, search_->budget).bound);
}

void RestrictedMaster::raise_bound(double bound) {
    if (!(bound > bound_)) return;
    bound_ = bound;
    if (is_root_) search_->raise_bound(bound);
}

}  // namespace cutbridge::planner
