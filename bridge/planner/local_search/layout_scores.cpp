#include "planner/local_search/layout_scores.hpp"

#include <algorithm>
#include <compare>
#include <optional>

#include "plan/cuts.hpp"
#include "plan/verifier.hpp"
#include "planner/finishing/arrange.hpp"

namespace cutbridge::planner {
namespace {

/// A smaller leftover is no reason to part like pieces, unless it is worth keeping.
constexpr double notable_share_of_sheet = 0.04;
/// A cut that leaves less scrap than this is hard to make cleanly, and counts as so many recuts.
constexpr Length thin_shaving = 5 * ticks_per_mm;
constexpr double weight_of_shaving = 10;

}  // namespace

LayoutScores::LayoutScores(SearchContext& search)
    : job_{search.job},
      pool_{search.pool},
      budget_{search.budget},
      ranking_{ranking_of_layouts(job_, search.options.prefer)},
      net_offcuts_{search.options.slack > 0 || std::ranges::count(job_.stock, 0.0, &Stock::cost) > 0} {
    for (const Part& part : job_.parts) demanded_ += static_cast<double>(part.quantity);
}

ObjectiveVector LayoutScores::measure(const PooledColumn& column) {
    using enum Criterion;
    const Stock from = stock_taken(job_, column);
    budget_.spend((from.is_sheet() ? 5 : 1) * (1500 + 200 * std::ssize(column.pieces)));
    const CutSequence sequence = cut_sequence(job_, column);
    ObjectiveVector score;
    score[objective] = column.cost;
    score[patterns] = 1;
    score[cuts] = static_cast<double>(sequence.cuts.size());
    score[setups] = static_cast<double>(fence_settings(sequence).size());
    score[demand] = static_cast<double>(column.pieces.size());
    score[stock] = extent(job_, from);
    score[new_stock] = from.offcut ? 0 : score[stock];
    score[reusable] = net_offcuts_ ? score[stock] : 0;
    score[emptiness] = -(score[stock] - column.filled) * (score[stock] - column.filled);
    for (const Cut& cut : sequence.cuts) {
        const Length taken_off = high(cut.board, cut.axis) - cut.at - job_.saw.kerf;
        if (cut.stage == 0 || job_.saw.family == Family::free) continue;
        if (cut.stage > 2) score[recuts] += cut.is_trim ? 2 : 1;
        if (from.is_sheet() && taken_off < thin_shaving) score[recuts] += weight_of_shaving;
    }
    for (const Offcut& offcut : sequence.offcuts) {
        const double size = extent(job_, from, offcut.box);
        if (!from.offcut && (offcut.reusable || job_.saw.min_offcut_length == 0))
            score[new_leftover] = std::min(score[new_leftover], -size * size);
        score[gathering] -= size * size;
        if (!from.is_sheet() || size >= notable_share_of_sheet * score[stock])
            score[largest] = std::min(score[largest], -size);
        if (!offcut.reusable) continue;
        score[reusable] -= size;
        score[largest_reusable] = std::min(score[largest_reusable], -size);
    }
    int last_part = -1;
    for (const Strip& strip : sequence.strips) {
        for (const int piece : strip.pieces) {
            if (column.pieces[piece].part != last_part) ++score[scatter];
            last_part = column.pieces[piece].part;
        }
    }
    return score;
}

const ObjectiveVector& LayoutScores::of(int index) {
    const PooledColumn& column = pool_[index];
    if (column.score) return *column.score;
    pool_.set_score(index, measure(column));
    const int revision = revision_;
    if (!job_.stock[column.stock].is_sheet()) {
        offer(index, in_sorted_strips(job_, column, Axis::x, {}));
    } else {
        budget_.spend(1000 * std::ssize(column.pieces));
        if (!column.complex) offer(index, in_sorted_grid(job_, column, {}));
        for (const Axis axis : strip_axes(job_.saw.first_cut))
            offer(index, in_sorted_strips(job_, column, axis, {}));
    }
    // No one has seen the score that it had before.
    revision_ = revision;
    return column.score.value();
}

ObjectiveVector LayoutScores::of(const Runs& runs) {
    budget_.spend(100 + 30 * std::ssize(runs));
    ObjectiveVector total;
    for (const Run& run : runs) {
        const ObjectiveVector& one = of(run.column);
        for (std::size_t n = 0; n < one.values.size(); ++n) {
            const auto criterion = static_cast<Criterion>(n);
            if (criterion == Criterion::largest || criterion == Criterion::largest_reusable) {
                total[criterion] = std::min(total[criterion], one[criterion]);
            } else {
                total[criterion] +=
                    one[criterion] * (counts_once(criterion) ? 1 : static_cast<double>(run.count));
            }
        }
    }
    total[Criterion::demand] -= demanded_;
    return total;
}

bool LayoutScores::offer(int index, Layout layout) {
    const ObjectiveVector own = of(index);
    if (layout == pool_[index].pieces) return false;
    budget_.spend(1000 + 300 * std::ssize(layout));
    std::optional<PooledColumn> changed = pool_.in_layout(index, std::move(layout));
    if (!changed || fault_in(job_, *changed)) return false;
    const std::weak_ordering order = compare(changed->score.emplace(measure(*changed)), own, ranking_);
    if (std::is_gt(order)) return false;
    pool_.replace(index, std::move(*changed));
    if (std::is_lt(order)) ++revision_;
    return std::is_lt(order);
}

void LayoutScores::close_gaps(int index) {
    const PooledColumn& column = pool_[index];
    if (!job_.stock[column.stock].is_sheet()) return;
    offer(index, in_sorted_strips(job_, column, cut_sequence(job_, column).strip_axis, {.as_it_is = true}));
}

}  // namespace cutbridge::planner
