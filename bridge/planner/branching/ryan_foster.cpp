#include "planner/branching/ryan_foster.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <tuple>
#include <utility>

#include "planner/branching/pair_node.hpp"

namespace cutbridge::planner {
namespace {

struct PairParameters {
    /// Each level of the tree joins two pieces and holds a copy of the LP, so memory limits the job.
    Count most_pieces = 600;
    std::size_t most_parts = 250;
    /// A step takes this much work, or as much as all before it.
    Work least_step = 400 * work_per_ms;
    int columns_per_row = 4;
    int columns_per_round = 30;
    /// The LP's value may pass a whole number of bars by this, a new column must gain this, and the bound is
    /// weakened by this share against rounding.
    double value_margin = 1e-7;
    double least_gain = 2e-8;
    double rounding = 1e-11;
    /// A pair scores the shorter item's share of the bar, this times its distance from a whole number of
    /// bars, and noise. A pair nearer than `least_balance` to a whole number scores nothing.
    double weight_of_balance = 0.5;
    double least_balance = 1e-3;
    double noise = 0.1;
};
constexpr PairParameters pairing;

class PairSearch {
public:
    PairSearch(SearchContext& search, Work work, double noise)
        : search_{search},
          blank_{search.pricer.blank(0).blank},
          end_{search.budget.spent() + work},
          noise_{noise} {}

    /// Whether it is now certain that the node holds no better plan.
    bool exhaust(PairNode node) {
        while (true) {
            if (3 * node.idle_rows() > node.lp.rows()) node = node.without_idle_rows();
            const NodeStatus status = relax(node);
            if (status != NodeStatus::open) return status == NodeStatus::empty;
            const auto pair = choose_pair(node);
            if (!pair) {
                if (!search_.offer(cutting_of(node)).is_best) return false;
                continue;
            }
            PairNode together = node;
            together.join(pair->first, pair->second);
            search_.budget.spend(60 * node.lp.columns() + node.lp.rows() * (100 + node.lp.rows() / 2));
            if (!exhaust(std::move(together))) return false;
            node.keep_apart(pair->first, pair->second);
        }
    }

private:
    enum class NodeStatus { open, empty, unknown };

    /// Stops as soon as the relaxation is within the target, since the node must then be split anyway.
    NodeStatus relax(PairNode& node) {
        node.lp.prune(pairing.columns_per_row * node.lp.rows());
        while (search_.budget.spent() < end_ && !search_.budget.over()) {
            const double most_bars = std::floor(search_.target() / search_.purchases[0].cost);
            if (const Stopwatch stopwatch{search_.journal, Activity::lp};
                node.lp.solve(search_.budget) != Lp::Status::optimal)
                break;
            const bool covered = !node.lp.is_short();
            if (node.lp.objective() <= most_bars + pairing.value_margin && covered) return NodeStatus::open;

            const Stopwatch stopwatch{search_.journal, Activity::pricing};
            BarProblem problem = node.pricing_problem(blank_.length);
            problem.threshold = 1 + pairing.least_gain;
            problem.wanted = pairing.columns_per_round;
            const BarFills found = knapsack_.solve(problem);
            search_.budget.spend(found.work);
            if (node.dual_value() > most_bars * found.bound * (1 + pairing.rounding))
                return NodeStatus::empty;
            if (found.fills.empty() && covered) return NodeStatus::open;
            if (found.fills.empty() && !node.lp.raise_penalty()) break;
            for (const auto& fill : found.fills) node.add_bar(fill);
        }
        return NodeStatus::unknown;
    }

    /// Long items that share bars a fractional number of times; nothing if the solution is whole.
    std::optional<std::pair<int, int>> choose_pair(const PairNode& node) {
        std::map<std::pair<int, int>, double> together;
        for (const auto& [column, amount] : node.lp.solution()) {
            if (is_whole(amount)) continue;
            const PairNode::Bar bar = node.bar_of(column);
            for (const Share& a : bar) {
                for (const Share& b : bar) {
                    if (a.part < b.part) together[{a.part, b.part}] += amount * a.pieces * b.pieces;
                }
                if (a.pieces > 1) together[{a.part, a.part}] += amount * a.pieces * (a.pieces - 1) / 2;
            }
        }
        search_.budget.spend(100 * std::ssize(together));
        std::optional<std::pair<int, int>> best;
        double best_score = -1;
        for (const auto& [pair, times] : together) {
            const double fraction = times - std::floor(times);
            const double balance = std::min(fraction, 1 - fraction);
            const Length shorter = std::min(node.item(pair.first).length, node.item(pair.second).length);
            const double share = static_cast<double>(shorter) / static_cast<double>(blank_.length);
            const double score =
                balance > pairing.least_balance
                    ? share + pairing.weight_of_balance * balance + noise_ * search_.random.fraction()
                    : 0;
            if (score > best_score) std::tie(best, best_score) = std::pair{pair, score};
        }
        return best;
    }

    Cutting cutting_of(const PairNode& node) const {
        Cutting cutting;
        for (const auto& [column, amount] : node.lp.solution()) {
            Layout bar;
            Length x = 0;
            for (const auto& [item, copies] : node.bar_of(column)) {
                for (int copy = 0; copy < copies; ++copy) {
                    for (const int part : node.parts_of(item)) {
                        bar.push_back({part, x});
                        x += blank_.shapes[part].length;
                    }
                }
            }
            const auto count = static_cast<Count>(std::ceil(amount - tolerance.whole));
            if (count > 0)
                cutting.push_back({{0, search_.pricer.blank(0).to_job(bar), {"branching on pairs"}}, count});
        }
        return cutting;
    }

    SearchContext& search_;
    const Blank& blank_;
    Work end_;
    double noise_;
    BarKnapsack knapsack_;
};

}  // namespace

bool is_bin_packing(const SearchContext& search) {
    const auto is_limited = [](const Part& part) { return part.max_per_sheet.has_value(); };
    const Saw& saw = search.job.saw;
    return search.formulation.is_covering && !search.is_sheet() && search.purchases.size() == 1 &&
           search.purchases[0].cost > 0 && search.pricer.blank(0).blank.defects.empty() &&
           search.formulation.limits[0].empty() && !saw.max_lengths_per_strip && saw.min_scrap == 0 &&
           std::ranges::none_of(search.job.parts, is_limited);
}

bool RyanFoster::supports(const SearchContext& search) {
    return search.pieces <= pairing.most_pieces && search.demand.size() <= pairing.most_parts &&
           is_bin_packing(search);
}

bool RyanFoster::step() {
    const Work work = std::max(pairing.least_step, search_.budget.spent());
    const double noise = std::exchange(is_plain_, false) ? 0 : pairing.noise;
    PairNode node{static_cast<int>(search_.demand.size())};
    for (int part = 0; part < std::ssize(search_.demand); ++part) {
        node.add_item(search_.pricer.blank(0).blank.shapes[part].length,
                      static_cast<int>(search_.demand[part]), {part});
    }
    for (const ColumnPtr& column : root().columns()) node.add_bar(column->yield);
    // Two pieces that fill a bar exactly share one in some best plan.
    for (int a = 0; a < std::ssize(search_.demand); ++a) {
        for (int b = a; b < std::ssize(search_.demand); ++b) {
            if (node.item(a).length + node.item(b).length != search_.pricer.blank(0).blank.length) continue;
            while (node.item(a).limit > (a == b) && node.item(b).limit > 0) node.join(a, b);
        }
    }
    if (PairSearch{search_, work, noise}.exhaust(node.without_idle_rows())) search_.raise_bound(infinity);
    return true;
}

}  // namespace cutbridge::planner
