#include "generators/guillotine/proof.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "generators/constrained/lagrangian.hpp"
#include "generators/constrained/priced_parts.hpp"
#include "generators/enumeration/packed_yield.hpp"
#include "generators/guillotine/table.hpp"
#include "generators/guillotine/wang.hpp"
#include "generators/knapsack/rows.hpp"

namespace cutbridge::guillotine {
namespace {

struct ProofBudget {
    /// The work allowed for the Lagrangian multipliers, for each of their tables, and for the last table.
    static constexpr Work multipliers = 100 * work_per_ms;
    static constexpr Work table = 5 * work_per_ms;
    static constexpr Work last_table = 40 * work_per_ms;
    /// Joining builds takes time in proportion to their number squared, so with more it would never end.
    static constexpr int most_builds = 400'000;
    /// In cells, for the tables.
    static constexpr Length longest_side = 50'000;
};

/// For a rectangle in the corner, the best score of the rest of the sheet without limits.
class OutsideTable {
public:
    /// `inside` is exact, and has the raster points of every piece that a rectangle may hold.
    explicit OutsideTable(const Table& inside)
        : xs_{inside.raster(Axis::x)}, ys_{inside.raster(Axis::y)}, cells_(index(xs_.size(), 0)) {
        std::vector<Score> beside(cells_.size());
        for (int x = 0; x < xs_.size(); ++x) {
            for (int y = 0; y < ys_.size(); ++y)
                beside[index(x, y)] = inside.score(xs_.points[x], ys_.points[y]);
        }
        for (int x = xs_.size() - 1; x > 0; --x) {
            const std::span<Score> best{&cells_[index(x, 0)], ys_.points.size()};
            for (int longer = x + 1; longer < xs_.size(); ++longer) {
                const int rest = xs_.within[xs_.points[longer] - xs_.points[x]];
                keep_best_sums(best, &cells_[index(longer, 0)], &beside[index(rest, 0)]);
            }
            for (int y = ys_.size() - 1; y > 0; --y) {
                for (int wider = y + 1; wider < ys_.size(); ++wider) {
                    const int rest = ys_.within[ys_.points[wider] - ys_.points[y]];
                    best[y] = std::max(best[y], best[wider] + beside[index(x, rest)]);
                }
            }
        }
    }

    Work work() const { return std::ssize(cells_) * (xs_.size() / 10 + ys_.size() / 2); }
    /// For the size of a build that fits the sheet.
    Score score(Length length, Length width) const {
        return cells_[index(xs_.within[length - 1] + 1, ys_.within[width - 1] + 1)];
    }

private:
    std::size_t index(int x, int y) const { return x * ys_.points.size() + y; }

    const RasterPoints& xs_;
    const RasterPoints& ys_;
    std::vector<Score> cells_;
};

/// The value of a build, and an upper bound on what the rest of the sheet adds by a fractional knapsack.
struct AreaBound {
    double value = 0;
    double rest = 0;
};

AreaBound bound_by_area(const Blank& blank, const Request& request,
                        std::span<const constrained::PricedPart> by_density,
                        const enumeration::YieldEncoding& encoding, const BuildSummary& build) {
    AreaBound bound;
    for (const int part : encoding.parts())
        bound.value += request.prices[part] * encoding.count(build.yield, part);
    double room = cells_in(blank) - cells_in(build);
    int counted = -1;
    for (const constrained::PricedPart& piece : by_density) {
        if (piece.part == counted ||
            (piece.length > blank.length - build.length && piece.width > blank.width - build.width))
            continue;
        counted = piece.part;
        const double left = request.limits[piece.part] - encoding.count(build.yield, piece.part);
        bound.rest += piece.price * std::min(left, room / piece.area());
        room -= left * piece.area();
        if (room <= 0) break;
    }
    return bound;
}

}  // namespace

bool proves_threshold(const Blank& blank, const Request& request, const std::function<bool(Work)>& spend) {
    const std::vector<constrained::PricedPart> candidates =
        constrained::priced_parts(oriented_parts_of(blank), request);
    if (candidates.empty()) return true;
    const std::vector<OrientedPart> pieces(candidates.begin(), candidates.end());
    std::vector<int> limits(request.limits.size());
    for (const OrientedPart& piece : pieces) limits[piece.part] = request.limits[piece.part];
    const auto encoding = enumeration::YieldEncoding::within(blank, limits);
    if (!encoding || std::max(blank.length, blank.width) > ProofBudget::longest_side) return false;

    constrained::ColumnCollector collector{request};
    const std::vector<double> multipliers = constrained::tighten_by_subgradient(
        blank, request, candidates, collector, ProofBudget::multipliers, [&](const Request& relaxed) {
            const auto table = Table::make(blank, pieces, relaxed, ProofBudget::table, collector);
            return table ? table->collect_layouts(collector, most_traced_pieces(limits))
                         : constrained::RelaxedSolution{};
        });
    std::vector<double> prices(limits.size());
    double most_relaxed = request.threshold;
    for (const int part : encoding->parts()) {
        prices[part] = request.prices[part] - multipliers[part];
        most_relaxed -= multipliers[part] * limits[part];
    }
    const auto inside =
        Table::make(blank, pieces, {.prices = prices, .limits = limits, .effort = Effort::quick},
                    ProofBudget::last_table, collector, Table::Raster::of_all_parts);
    if (!spend(collector.spent()) || !inside) return false;
    const OutsideTable outside{*inside};

    Work work = outside.work();
    bool is_beaten = false;
    const BuildFilter filter{
        .prices = prices,
        .keeps =
            [&](const BuildSummary& build) {
                if (build.value + inside->unit() * outside.score(build.length, build.width) < most_relaxed)
                    return false;
                work += 4 * std::ssize(candidates);
                const AreaBound bound = bound_by_area(blank, request, candidates, *encoding, build);
                is_beaten = is_beaten || bound.value > request.threshold;
                return bound.value + bound.rest >= request.threshold;
            },
        .goes_on =
            [&](Work joining, int made) {
                return spend(joining + std::exchange(work, 0)) && !is_beaten &&
                       made <= ProofBudget::most_builds;
            }};
    return makes_all_builds(blank, *encoding, filter) && !is_beaten;
}

}  // namespace cutbridge::guillotine
