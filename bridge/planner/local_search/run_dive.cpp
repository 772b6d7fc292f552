#include "planner/local_search/run_dive.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <memory>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "planner/core/tolerances.hpp"
#include "planner/local_search/refill.hpp"
#include "planner/local_search/run_candidates.hpp"
#include "planner/lp/lp.hpp"

namespace cutbridge::planner {
namespace {

struct RunDiveParameters {
    /// The runs taken are log-uniform in this range, which reaches a little beyond all the plan's. Dives over
    /// a whole plan escape what smaller ones cannot, but on sheets they are slow.
    double least_runs = 6;
    double most_runs_of_bars = 80;
    double most_runs_of_sheets = 40;
    double beyond_all_runs = 1;
    std::size_t most_parts = 100;
    /// How many candidates enter the LP in one round, for each of its rows.
    double entering_per_row = 1;
    /// The generators are asked in so many rounds at the start, at each later node, and at a node that looks
    /// poor.
    int first_pricing_rounds = 3;
    int later_pricing_rounds = 1;
    int most_pricing_rounds = 2;
    /// Among patterns of the pool, the dive hands over to `refill` once no run is longer than this.
    Count short_run = 4;
    /// Each round prices runs of so many lengths.
    int lengths_priced = 3;
    /// The most by which chance outweighs a run's value in the LP, and the noise in a set-up's price.
    double most_noise = 0.5;
    double price_noise = 0.6;
    /// The chance that a dive cuts a pattern as often as the LP does, rather than as often as it can.
    double follows_amounts = 0.15;
    /// A dive goes back to another run so often.
    int most_retries = 20;
    /// An ending by `refill` counts as so many of those.
    int retries_per_ending = 12;
    /// Among patterns of the pool, a run that finishes a part is ranked higher by this.
    double finishing_bonus = 0.5;
    /// The pool lacks patterns for the last few pieces, so its LP may overrate a node by this many runs.
    double doubt = 3;
    /// A shortfall in the LP is made this many times dearer, by a factor of ten each.
    int penalty_raises = 2;
    /// In sheets, against the LP's rounding.
    double spare_margin = 1e-3;
};
constexpr RunDiveParameters run_diving;

class RunDiver {
public:
    RunDiver(ColumnBuilder& builder, const Neighbourhood& region)
        : builder_{builder},
          formulation_{builder.search.formulation},
          region_{region},
          candidates_{builder, region},
          noise_{run_diving.most_noise * builder.random.fraction()},
          salt_{builder.random.next()},
          follows_amounts_{builder.random.chance(run_diving.follows_amounts)} {
        for (const Run& run : region.taken) {
            const PooledColumn& column = builder.pool[run.column];
            to_beat_ += weighed(column.stock, column.cost, run.count);
            scale_ = std::max(scale_, std::abs(weighed(column.stock, column.cost, 1)));
            sheet_cost_ = std::max(sheet_cost_, stock_cost_of(formulation_, column));
        }
        to_beat_ = region.may_add_patterns ? infinity : to_beat_ + margin_of(to_beat_) + region.leeway;
    }

    std::optional<Runs> dive() {
        Node root{region_};
        root.alive.resize(candidates_.all().size());
        std::iota(root.alive.begin(), root.alive.end(), 0);
        if (candidates_.is_complete()) measure_losses(root);
        return explore(std::move(root)) ? std::optional{runs_} : std::nullopt;
    }

private:
    struct Choice {
        int candidate;
        Count count;
    };
    struct Node {
        Neighbourhood rest;
        /// The candidates that may still fit.
        std::vector<int> alive;
        /// Those that the parent's LP used.
        std::vector<int> in_use;
        double weight = 0;
        /// By how much the runs to come may lose against the prices.
        double spare = infinity;
    };
    /// A candidate at its longest run, with what one bar or sheet of that costs in the LP.
    struct Entrant {
        int candidate;
        Count count;
        double cost;
        bool is_in_lp = false;
    };

    /// What the dive minimises.
    double weighed(int stock, double cost, Count count) const {
        return region_.cost_weight *
                   (cost * static_cast<double>(count) + formulation_.cost_of_run(stock, count)) +
               region_.pattern_price;
    }

    /// The most sheets that fit the wants and of which each makes a needed piece; 0 if that is no run.
    Count longest_run(int index, const Node& node) const {
        const RunCandidate& candidate = candidates_.all()[index];
        const Neighbourhood& rest = node.rest;
        Count most = rest.stock_left[candidate.stock];
        if (!losses_.empty() && losses_[index] * static_cast<double>(most) > node.spare)
            most = static_cast<Count>(node.spare / losses_[index]);
        Count useful = 0;
        for (const auto& [place, pieces] : candidate.shares) {
            const Want& want = rest.wants[place];
            most = std::min(most, pieces == 1 ? want.most : want.most / pieces);
            useful = std::max(useful, pieces == 1 ? want.least : (want.least + pieces - 1) / pieces);
        }
        return useful == 0 ? 0 : formulation_.run_near(candidate.stock, useful, most);
    }

    Entrant entrant_for(int index, Count count) const {
        const RunCandidate& candidate = candidates_.all()[index];
        const double noise = 1 + run_diving.price_noise * noise_ * Random{salt_ + index}.fraction();
        const double cost =
            weighed(candidate.stock, candidate.cost, count) + (noise - 1) * region_.pattern_price;
        return {index, count, cost / static_cast<double>(count) / scale_};
    }

    /// The rows are the wants, the allowance and the stock. Pieces beyond those needed count for nothing.
    template <class Visit>
    void for_each_entry(const Entrant& entrant, const Neighbourhood& rest, Visit visit) const {
        const RunCandidate& candidate = candidates_.all()[entrant.candidate];
        const int wants = static_cast<int>(rest.wants.size());
        for (const auto& [place, pieces] : candidate.shares) {
            const Count least = rest.wants[place].least;
            if (least > 0)
                visit(place, pieces * entrant.count <= least
                                 ? pieces
                                 : static_cast<double>(least) / static_cast<double>(entrant.count));
        }
        visit(wants, -candidate.cost / sheet_cost_);
        visit(wants + 1 + candidate.stock, -1.0);
    }

    std::unique_ptr<Lp> lp_for(const Neighbourhood& rest) const {
        std::vector<double> needs;
        for (const Want& want : rest.wants) needs.push_back(static_cast<double>(want.least));
        needs.push_back(-rest.allowance / sheet_cost_ - tolerance.whole);
        for (const Count left : rest.stock_left)
            needs.push_back(-std::min(static_cast<double>(left), 1e7) - tolerance.whole);
        std::unique_ptr<Lp> lp = make_lp(needs, {});
        for (int n = 0; n < run_diving.penalty_raises; ++n) lp->raise_penalty();
        return lp;
    }

    void enter(Lp& lp, std::vector<Entrant>& entrants, std::size_t n, const Neighbourhood& rest) {
        entries_.clear();
        for_each_entry(entrants[n], rest, [&](int row, double value) { entries_.push_back({row, value}); });
        lp.add_column(entrants[n].cost, entries_, static_cast<int>(n));
        entrants[n].is_in_lp = true;
    }

    double reduced_cost(const Lp& lp, const Entrant& entrant, const Neighbourhood& rest) const {
        double reduced = entrant.cost;
        for_each_entry(entrant, rest, [&](int row, double value) { reduced -= value * lp.dual(row); });
        return reduced;
    }

    /// Sifting: the candidates of the lowest reduced cost enter. False if none would improve the LP.
    bool sift(Lp& lp, std::vector<Entrant>& entrants, const Neighbourhood& rest) {
        constexpr double least_gain = 1e-6;
        std::vector<std::pair<double, std::size_t>> gains;
        for (std::size_t n = 0; n < entrants.size(); ++n) {
            const double reduced = reduced_cost(lp, entrants[n], rest);
            if (reduced < -least_gain && !entrants[n].is_in_lp) gains.emplace_back(reduced, n);
        }
        builder_.budget.spend(14 * std::ssize(entrants) + 15 * std::ssize(gains));
        const auto entering =
            std::min(std::ssize(gains), static_cast<std::ptrdiff_t>(run_diving.entering_per_row * lp.rows()));
        std::partial_sort(gains.begin(), gains.begin() + entering, gains.end());
        for (const auto& [reduced, n] : std::span{gains}.first(entering)) enter(lp, entrants, n, rest);
        return entering > 0;
    }

    /// Reduced-cost fixing: at the duals of the plain relaxation each sheet loses its reduced cost, and the
    /// allowance leaves only so much to lose. That rules out most patterns, and long runs of many others.
    void measure_losses(Node& root) {
        std::vector<Entrant> entrants;
        for (const int index : root.alive)
            entrants.push_back({index, 1, candidates_.all()[index].cost / sheet_cost_});
        Neighbourhood plain = root.rest;
        plain.allowance += sheet_cost_;
        const std::unique_ptr<Lp> lp = lp_for(plain);
        do {
            if (lp->solve(builder_.budget) != Lp::Status::optimal) return;
        } while (sift(*lp, entrants, plain));
        for (const Entrant& entrant : entrants)
            losses_.push_back(std::max(0.0, reduced_cost(*lp, entrant, plain)));
        root.spare =
            std::max(0.0, region_.allowance / sheet_cost_ - lp->objective()) + run_diving.spare_margin;
    }

    /// Asks the generators for patterns that can be cut some lengths of run.
    void price(const Lp& lp, std::vector<Entrant>& entrants, Node& node) {
        const std::vector<Want>& wants = node.rest.wants;
        const auto longest = static_cast<double>(std::ranges::max(wants, {}, &Want::least).least);
        for (int tries = 0; tries < run_diving.lengths_priced; ++tries) {
            const Count count =
                std::max(region_.shortest_run,
                         tries == 0 && lp.is_short()
                             ? 1
                             : static_cast<Count>(std::pow(longest, builder_.random.fraction())));
            std::vector<Bid> bids;
            for (int place = 0; place < std::ssize(wants); ++place) {
                const Count limit =
                    std::min(wants[place].most / count, (wants[place].least + count - 1) / count);
                if (limit > 0)
                    bids.push_back({wants[place].part, lp.dual(place) + tolerance.feasibility, limit});
            }
            for (const int column :
                 bids.empty() ? std::vector<int>{} : builder_.price(bids, node.rest.stock_left)) {
                if (!candidates_.add(column)) continue;
                const int index = static_cast<int>(candidates_.all().size()) - 1;
                node.alive.push_back(index);
                if (const Count run = longest_run(index, node); run > 0)
                    entrants.push_back(entrant_for(index, run));
            }
        }
    }

    /// The runs that the relaxation uses, the most promising first. None if no better plan lies here.
    std::vector<Choice> choices_at(Node& node) {
        std::vector<Entrant> entrants;
        builder_.budget.spend(3000 + 25 * std::ssize(node.alive));
        std::erase_if(node.alive, [&](int index) {
            const Count count = longest_run(index, node);
            if (count > 0) entrants.push_back(entrant_for(index, count));
            return count == 0;
        });
        const std::unique_ptr<Lp> lp = lp_for(node.rest);
        for (const int index : std::exchange(node.in_use, {})) {
            const auto own = std::ranges::lower_bound(entrants, index, {}, &Entrant::candidate);
            if (own != entrants.end() && own->candidate == index)
                enter(*lp, entrants, own - entrants.begin(), node.rest);
        }
        for (int rounds = 0;; ++rounds) {
            do {
                if (lp->solve(builder_.budget) != Lp::Status::optimal) return {};
            } while (sift(*lp, entrants, node.rest));
            const bool is_poor = lp->is_short() || node.weight + lp->objective() * scale_ > to_beat_;
            if (candidates_.is_complete() || rounds >= (is_poor         ? run_diving.most_pricing_rounds
                                                        : path_.empty() ? run_diving.first_pricing_rounds
                                                                        : run_diving.later_pricing_rounds)) {
                if (lp->is_short() ||
                    node.weight + lp->objective() * scale_ >
                        to_beat_ + (candidates_.is_complete() ? 0 : run_diving.doubt * scale_))
                    return {};
                break;
            }
            price(*lp, entrants, node);
        }
        std::vector<std::pair<double, Choice>> ranked;
        for (const auto& [column, amount] : lp->solution()) {
            const Entrant& entrant = entrants[lp->tag(column)];
            node.in_use.push_back(entrant.candidate);
            const Count count =
                follows_amounts_
                    ? formulation_.run_near(candidates_.all()[entrant.candidate].stock,
                                            std::max<Count>(1, std::llround(amount)), entrant.count)
                    : entrant.count;
            const auto is_finished = [&](const Share& share) {
                return node.rest.wants[share.part].least > 0 &&
                       share.pieces * count >= node.rest.wants[share.part].least;
            };
            const bool finishes =
                std::ranges::any_of(candidates_.all()[entrant.candidate].shares, is_finished);
            ranked.push_back({amount / static_cast<double>(entrant.count) +
                                  noise_ * builder_.random.fraction() +
                                  (finishes && !candidates_.is_complete() ? run_diving.finishing_bonus : 0),
                              {entrant.candidate, count}});
        }
        std::ranges::stable_sort(ranked, std::greater{}, &std::pair<double, Choice>::first);
        std::vector<Choice> choices;
        choices.reserve(ranked.size());
        for (const auto& [value, choice] : ranked) choices.push_back(choice);
        return choices;
    }

    bool lay_out(std::optional<Runs> ending) {
        if (!ending) return false;
        runs_ = std::move(*ending);
        for (const auto& [index, count] : path_) {
            const RunCandidate& candidate = candidates_.all()[index];
            const std::optional<int> column =
                builder_.fit(candidate.stock, candidates_.yield_of(candidate), false);
            if (!column) return false;
            runs_.push_back({*column, count});
        }
        double weight = 0;
        for (const auto& [column, count] : runs_)
            weight += weighed(builder_.pool[column].stock, builder_.pool[column].cost, count);
        return weight <= to_beat_ && normalised(runs_) != normalised(region_.taken);
    }

    bool explore(Node node) {
        if (node.weight > to_beat_ || node.rest.allowance_for_stock(formulation_, true) < 0 ||
            builder_.budget.over())
            return false;
        if (node.rest.is_met()) return lay_out(Runs{});
        const std::vector<Choice> choices = choices_at(node);
        // The last sheets need patterns of just the pieces left, which a pool seldom has.
        const auto is_short = [](const Choice& choice) { return choice.count <= run_diving.short_run; };
        if (!candidates_.is_complete() && !path_.empty() && std::ranges::all_of(choices, is_short)) {
            retries_ += run_diving.retries_per_ending;
            return lay_out(refill(builder_, node.rest));
        }
        for (const Choice& choice : choices) {
            const RunCandidate candidate = candidates_.all()[choice.candidate];
            Node child = node;
            if (!losses_.empty())
                child.spare = std::max(
                    0.0, child.spare - losses_[choice.candidate] * static_cast<double>(choice.count));
            child.weight += weighed(candidate.stock, candidate.cost, choice.count);
            child.rest.book(
                {{{candidate.stock}, 0, candidates_.yield_of(candidate)}, false, 0, candidate.cost},
                choice.count);
            path_.push_back(choice);
            if (explore(std::move(child))) return true;
            path_.pop_back();
            if (++retries_ > run_diving.most_retries) break;
        }
        return false;
    }

    ColumnBuilder& builder_;
    const Formulation& formulation_;
    const Neighbourhood& region_;
    RunCandidates candidates_;
    double noise_;
    std::uint64_t salt_;
    bool follows_amounts_;
    double to_beat_ = 0;
    /// What the LP's costs and the allowance are divided by.
    double scale_ = tolerance.feasibility;
    double sheet_cost_ = 0;
    /// For each candidate, or empty.
    std::vector<double> losses_;
    std::vector<Choice> path_;
    int retries_ = 0;
    Runs runs_;
    std::vector<Lp::Entry> entries_;
};

}  // namespace

Selection RunDive::selection() const {
    const auto runs = static_cast<double>(local_.current().runs.size());
    const double most =
        std::min(run_diving.beyond_all_runs * runs,
                 search_.is_sheet() ? run_diving.most_runs_of_sheets : run_diving.most_runs_of_bars);
    const double wide = std::min(run_diving.least_runs, most / 2);
    return {.wide_runs = 1 + static_cast<int>(wide * std::pow(most / wide, search_.random.fraction())),
            .wide_chance = 1,
            .whole_runs = true,
            .most_parts = run_diving.most_parts};
}

std::optional<Runs> RunDive::replace(const Neighbourhood& region) {
    return RunDiver{builder_, region}.dive();
}

}  // namespace cutbridge::planner
