#include "planner/preferences/catalogue.hpp"

#include <algorithm>

#include "plan/cuts.hpp"
#include "plan/verifier.hpp"
#include "planner/preferences/arrange.hpp"

namespace cutbridge::preferences {
namespace {

/// A smaller leftover is no reason to part like pieces, unless it is worth keeping.
constexpr double notable_share_of_sheet = 0.04;

}  // namespace

Runs normalised(Runs runs) {
    std::ranges::sort(runs);
    Runs kept;
    for (const Run& run : runs) {
        if (!kept.empty() && kept.back().design == run.design) {
            kept.back().count += run.count;
        } else if (run.count > 0) {
            kept.push_back(run);
        }
    }
    return kept;
}

Count sheets_in(const Runs& runs) {
    Count sheets = 0;
    for (const Run& run : runs) sheets += run.count;
    return sheets;
}

Catalogue::Catalogue(const Job& job, const Options& options, bool edited_model, Budget& budget)
    : job_{job},
      budget_{budget},
      ranking_{ranking_of_layouts(job, options.prefer)},
      edited_model_{edited_model},
      net_offcuts_{options.slack > 0 ||
                   std::ranges::any_of(job.stock, [](const Stock& stock) { return stock.cost == 0; })},
      holding_(job.parts.size()) {
    for (const Part& part : job.parts) demanded_ += static_cast<double>(part.quantity);
}

double Catalogue::objective_of_one(const Design& design) const {
    if (job_.objective == Objective::waste) return waste_of(job_, {{design, 1}});
    return job_.stock[design.stock].cost + (design.complex ? job_.saw.complex_pattern_cost : 0);
}

int Catalogue::add(Pattern pattern) {
    budget_.spend(1000 + 150 * std::ssize(pattern.pieces));
    Yield yield = yield_of(pattern.pieces);
    const auto [place, is_new] = index_.try_emplace({pattern.stock, yield}, size());
    const int index = place->second;
    if (!is_new) {
        if (designs_[index].complex && !is_complex(job_, pattern)) offer(index, std::move(pattern.pieces));
        return index;
    }
    Design& design = designs_.emplace_back(Design{std::move(pattern), std::move(yield)});
    design.complex = is_complex(job_, design);
    design.objective = objective_of_one(design);
    for (const Share& share : design.yield) {
        design.filled += share.pieces * extent(job_, job_.parts[share.part]);
        holding_[share.part].push_back(index);
    }
    return index;
}

std::optional<int> Catalogue::find(int stock, const Yield& yield) const {
    const auto found = index_.find({stock, yield});
    return found == index_.end() ? std::nullopt : std::optional{found->second};
}

bool Catalogue::offer(int index, Layout layout) {
    const Merit own = merit(index);
    Design& design = designs_[index];
    if (layout == design.pieces) return false;
    budget_.spend(1000 + 300 * std::ssize(layout));
    Design changed = design;
    changed.pieces = std::move(layout);
    if (fault_in(job_, changed)) return false;
    changed.complex = is_complex(job_, changed);
    if (changed.complex != design.complex && (changed.complex || edited_model_)) return false;
    changed.objective = objective_of_one(changed);
    changed.merit = measure(changed);
    const std::weak_ordering order = compare(*changed.merit, own, ranking_);
    if (std::is_gt(order)) return false;
    design = std::move(changed);
    if (std::is_lt(order)) ++revision_;
    return std::is_lt(order);
}

void Catalogue::close_gaps(int index) {
    const Design& design = designs_[index];
    if (!job_.stock[design.stock].is_sheet()) return;
    offer(index, in_sorted_strips(job_, design, cut_sequence(job_, design).strip_axis, {.as_it_is = true}));
}

Merit Catalogue::measure(const Design& design) {
    using enum Criterion;
    const Stock& from = job_.stock[design.stock];
    budget_.spend((from.is_sheet() ? 5 : 1) * (1500 + 200 * std::ssize(design.pieces)));
    const CutSequence sequence = cut_sequence(job_, design);
    Merit merit;
    merit[objective] = design.objective;
    merit[patterns] = 1;
    merit[cuts] = static_cast<double>(sequence.cuts.size());
    merit[setups] = static_cast<double>(fence_settings(sequence).size());
    merit[demand] = static_cast<double>(design.pieces.size());
    merit[stock] = extent(job_, from);
    merit[new_stock] = from.offcut ? 0 : merit[stock];
    merit[reusable] = net_offcuts_ ? merit[stock] : 0;
    merit[emptiness] = -(merit[stock] - design.filled) * (merit[stock] - design.filled);
    for (const Offcut& offcut : sequence.offcuts) {
        const double size = extent(job_, from, offcut.box);
        merit[gathering] -= size * size;
        if (!from.is_sheet() || size >= notable_share_of_sheet * merit[stock])
            merit[largest] = std::min(merit[largest], -size);
        if (!offcut.reusable) continue;
        merit[reusable] -= size;
        merit[largest_reusable] = std::min(merit[largest_reusable], -size);
    }
    int last_part = -1;
    for (const Strip& strip : sequence.strips) {
        for (const int piece : strip.pieces) {
            if (design.pieces[piece].part != last_part) ++merit[scatter];
            last_part = design.pieces[piece].part;
        }
    }
    return merit;
}

const Merit& Catalogue::merit(int index) {
    Design& design = designs_[index];
    if (design.merit) return *design.merit;
    design.merit = measure(design);
    const int revision = revision_;
    if (!job_.stock[design.stock].is_sheet()) {
        offer(index, in_sorted_strips(job_, design, Axis::x, {}));
    } else {
        budget_.spend(1000 * std::ssize(design.pieces));
        if (!design.complex) offer(index, in_sorted_grid(job_, design, {}));
        for (const Axis axis : strip_axes(job_.saw.first_cut))
            offer(index, in_sorted_strips(job_, design, axis, {}));
    }
    // No one has seen the merit that it had before.
    revision_ = revision;
    return *design.merit;
}

Merit Catalogue::merit(const Runs& runs) {
    budget_.spend(100 + 30 * std::ssize(runs));
    Merit total;
    for (const Run& run : runs) {
        const Merit& one = merit(run.design);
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

Cutting Catalogue::cutting(const Runs& runs) const {
    Cutting cutting;
    for (const Run& run : runs) cutting.push_back({designs_[run.design], run.count});
    return cutting;
}

}  // namespace cutbridge::preferences
