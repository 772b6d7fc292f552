#include "generators/guillotine/table.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <utility>

#include "generators/constrained/priced_parts.hpp"
#include "generators/knapsack/rows.hpp"

namespace cutbridge::guillotine {
namespace {

/// `stack_up` is vectorised over all widths, unless fewer than one width in this many is a raster point.
constexpr Length sparse_raster = 12;

/// An estimate of the work of `Table::compute`.
double likely_work(const RasterPoints& xs, const RasterPoints& ys) {
    const double widths = static_cast<double>(std::min(ys.points.back(), sparse_raster * ys.size()));
    return static_cast<double>(xs.size()) *
           (ys.size() * (xs.size() / 50.0 + widths / 100 + 8) + 2 * xs.size());
}

}  // namespace

RasterPoints::RasterPoints(std::span<const Length> sizes, Length room) : within(room + 1) {
    const auto filled = constrained::fillable(sizes, room);
    points.push_back(0);
    for (Length sum = room; sum >= 0; --sum) {
        if (filled[sum] == sum && filled[room - sum] > points.back()) points.push_back(filled[room - sum]);
    }
    for (Length length = 1; length <= room; ++length) {
        const int before = within[length - 1];
        within[length] = before + (before + 1 < size() && points[before + 1] == length ? 1 : 0);
    }
}

Table::Table(std::vector<OrientedPart> oriented_parts, Scores scores, Length coarseness, RasterPoints xs,
             RasterPoints ys)
    : oriented_parts_{std::move(oriented_parts)},
      scores_{std::move(scores)},
      coarseness_{coarseness},
      xs_{std::move(xs)},
      ys_{std::move(ys)},
      cells_(xs_.points.size() * ys_.points.size()) {
    std::ranges::stable_sort(oriented_parts_, {}, &OrientedPart::length);
}

std::optional<Table> Table::make(const Blank& blank, std::span<const OrientedPart> oriented_parts,
                                 const Request& request, Work allowance,
                                 constrained::ColumnCollector& collector, Raster raster) {
    const std::vector<OrientedPart> useful =
        raster == Raster::of_all_parts
            ? std::vector<OrientedPart>(oriented_parts.begin(), oriented_parts.end())
            : constrained::undominated(oriented_parts, request.prices);
    collector.spend(80 * std::ssize(oriented_parts));
    Length smallest = std::min(blank.length, blank.width);
    for (const OrientedPart& oriented : useful)
        smallest = std::min({smallest, oriented.length, oriented.width});

    // Rounding by more than a quarter of a piece would leave a bound no better than the area's.
    constexpr Length least_cells_per_piece = 4;
    for (Length step = 1; step == 1 || least_cells_per_piece * step <= smallest;) {
        std::vector<OrientedPart> rounded = useful;
        Blank coarse{.length = blank.length / step, .width = blank.width / step, .shapes = blank.shapes};
        for (OrientedPart& oriented : rounded) {
            oriented.length /= step;
            oriented.width /= step;
            const Shape& shape = blank.shapes[oriented.part];
            coarse.shapes[oriented.part] = {shape.length / step, shape.width / step, shape.rotate};
        }
        RasterPoints xs{constrained::sizes_along(rounded, Axis::x), coarse.length};
        RasterPoints ys{constrained::sizes_along(rounded, Axis::y), coarse.width};
        collector.spend((coarse.length + coarse.width) * (4 + std::min<Work>(std::ssize(rounded), 200) / 12));
        const double excess = likely_work(xs, ys) / static_cast<double>(allowance);
        if (excess <= 1) {
            std::vector<double> prices(request.prices.size());
            for (const OrientedPart& oriented : useful) prices[oriented.part] = request.prices[oriented.part];
            Scores scores = scores_for(coarse, {.prices = prices, .limits = request.limits});
            Table table{std::move(rounded), std::move(scores), step, std::move(xs), std::move(ys)};
            collector.spend(table.compute());
            return table;
        }
        if (request.effort == Effort::quick) break;
        // The work grows with the cube of the number of points on a side.
        step = std::max(step + 1, static_cast<Length>(static_cast<double>(step) * std::cbrt(excess)));
    }
    return std::nullopt;
}

Work Table::compute() {
    /// A length whose best layouts, from `least_width` up, are not two shorter ones side by side. Only such
    /// lengths need to be tried as the shorter board of a cut.
    struct Board {
        int length;
        int least_width;
    };
    std::vector<Board> boards;
    std::vector<Score> side_by_side;
    std::vector<Score> dense;
    Work work = 4 * std::ssize(cells_);
    auto oriented = oriented_parts_.begin();
    for (int x = 1; x < xs_.size(); ++x) {
        const std::span<Score> best = column(x);
        const Length length = xs_.points[x];
        std::ranges::copy(column(x - 1), best.begin());
        for (const auto [first, from] : boards) {
            if (2 * xs_.points[first] > length) break;
            const int rest = xs_.within[length - xs_.points[first]];
            keep_best_sums(best.subspan(from), &column(first)[from], &column(rest)[from]);
            work += 10 + (ys_.size() - from) / 7;
        }
        side_by_side.assign(best.begin(), best.end());
        for (; oriented != oriented_parts_.end() && oriented->length <= length; ++oriented) {
            Score& cell = best[ys_.within[oriented->width - 1] + 1];
            cell = std::max(cell, scores_.of[oriented->part]);
        }
        work += stack_up(best, dense);
        const auto from = std::mismatch(best.begin(), best.end(), side_by_side.begin()).first - best.begin();
        if (from < ys_.size()) boards.push_back({x, static_cast<int>(from)});
    }
    return work;
}

/// Improves a column of the table by stacking its layouts along y, which is an unbounded knapsack.
Work Table::stack_up(std::span<Score> best, std::vector<Score>& dense) const {
    const Length room = ys_.points.back();
    const bool vectorised = room < sparse_raster * ys_.size();
    for (int y = 1; y < ys_.size(); ++y) best[y] = std::max(best[y], best[y - 1]);
    if (vectorised) {
        dense.resize(room + 1);
        for (Length width = 0; width <= room; ++width) dense[width] = best[ys_.within[width]];
    }
    Work work = vectorised ? room : 0;
    Score below = 0;
    for (int y = 1; y < ys_.size() && 2 * ys_.points[y] <= room; ++y) {
        const Length width = ys_.points[y];
        const Score score = best[y];
        if (score <= below) continue;
        below = score;
        if (!vectorised) {
            for (int whole = ys_.within[2 * width - 1] + 1; whole < ys_.size(); ++whole) {
                best[whole] = std::max(best[whole], score + best[ys_.within[ys_.points[whole] - width]]);
            }
            work += ys_.size() - y;
        } else if (score == dense[width] && score > dense[width - 1]) {
            add_unbounded(std::span{dense}.subspan(width), width, score);
            work += 10 + (room - 2 * width) / 9;
        }
    }
    for (int y = 1; y < ys_.size() && vectorised; ++y) best[y] = dense[ys_.points[y]];
    return work;
}

/// The two boards that give the score of the cell at raster points `length` and `width`.
std::optional<std::array<Box, 2>> Table::best_cut(Length x, Length y, int length, int width) const {
    const Score score = at(length, width);
    const Box box{x, y, xs_.points[length], ys_.points[width]};
    for (int n = 1; n < length && 2 * xs_.points[n] <= box.length; ++n) {
        const Length cut = xs_.points[n];
        if (at(n, width) + at(xs_.within[box.length - cut], width) == score) {
            return {{{{x, y, cut, box.width}, {x + cut, y, box.length - cut, box.width}}}};
        }
    }
    for (int n = 1; n < width && 2 * ys_.points[n] <= box.width; ++n) {
        const Length cut = ys_.points[n];
        if (at(length, n) + at(length, ys_.within[box.width - cut]) == score) {
            return {{{{x, y, box.length, cut}, {x, y + cut, box.length, box.width - cut}}}};
        }
    }
    return std::nullopt;
}

Layout Table::fill(std::span<const Box> boxes, Count most_pieces) const {
    Layout layout;
    std::vector<Box> pending(boxes.begin(), boxes.end());
    while (!pending.empty() && std::ssize(layout) < most_pieces) {
        const Box box = pending.back();
        pending.pop_back();
        int length = xs_.within[box.length];
        int width = ys_.within[box.width];
        const Score score = at(length, width);
        if (score == 0) continue;
        while (at(length - 1, width) == score) --length;
        while (at(length, width - 1) == score) --width;
        if (const auto boards = best_cut(box.x, box.y, length, width)) {
            pending.insert(pending.end(), boards->rbegin(), boards->rend());
            continue;
        }
        const auto piece = std::ranges::find_if(oriented_parts_, [&](const OrientedPart& oriented) {
            return scores_.of[oriented.part] == score && oriented.length <= box.length &&
                   oriented.width <= box.width;
        });
        layout.push_back({piece->part, box.x, box.y, piece->rotated});
    }
    return layout;
}

constrained::RelaxedSolution Table::collect_layouts(constrained::ColumnCollector& collector,
                                                    Count most_pieces) const {
    const Box whole{0, 0, xs_.points.back(), ys_.points.back()};
    const auto traced = [&](std::span<const Box> boxes) {
        Layout layout = fill(boxes, most_pieces);
        collector.spend(300 + std::ssize(layout) * (60 + (xs_.size() + ys_.size()) / 8));
        return layout;
    };
    Layout best = traced({&whole, 1});
    constrained::RelaxedSolution relaxed{at(xs_.size() - 1, ys_.size() - 1) * scores_.unit, yield_of(best)};
    if (!is_exact()) return relaxed;
    collector.add(std::move(best));

    std::vector<std::pair<Score, std::array<Box, 2>>> cuts;
    for (const Axis axis : {Axis::x, Axis::y}) {
        for (const Length cut : raster(axis).points) {
            if (cut == 0 || 2 * cut > size(whole, axis)) continue;
            const Box near = axis == Axis::x ? Box{0, 0, cut, whole.width} : Box{0, 0, whole.length, cut};
            const Box far = axis == Axis::x ? Box{cut, 0, whole.length - cut, whole.width}
                                            : Box{0, cut, whole.length, whole.width - cut};
            cuts.emplace_back(score(near.length, near.width) + score(far.length, far.width),
                              std::array{near, far});
        }
    }
    collector.spend(100 * std::ssize(cuts));
    std::ranges::sort(cuts, std::greater{});
    constexpr int most_tries = 8;
    for (int n = 1, tries = 0; n < std::ssize(cuts) && tries < most_tries; ++n) {
        if (cuts[n].first == cuts[n - 1].first) continue;
        collector.add(traced(cuts[n].second));
        ++tries;
    }
    return relaxed;
}

Count most_traced_pieces(std::span<const int> limits) {
    // Twice what the limits allow and a margin, since many of the traced pieces are over their limits.
    constexpr Count margin = 100;
    constexpr Count most_counted = 20'000;
    return margin +
           2 * std::min<Count>(std::accumulate(limits.begin(), limits.end(), Count{0}), most_counted);
}

}  // namespace cutbridge::guillotine
