#include "generators/guillotine/table.hpp"

#include <cmath>
#include <numeric>

namespace cutbridge::any_depth {
namespace {

/// Stacking is vectorised over all widths, unless the raster has fewer than one in so many.
constexpr Length sparse_raster = 12;

double likely_work(const Raster& xs, const Raster& ys) {
    const double widths = static_cast<double>(std::min(ys.points.back(), sparse_raster * ys.size()));
    return static_cast<double>(xs.size()) *
           (ys.size() * (xs.size() / 50.0 + widths / 100 + 8) + 2 * xs.size());
}

}  // namespace

Raster::Raster(std::span<const Length> sizes, Length room) : within(room + 1) {
    const auto filled = limited::fillable(sizes, room);
    points.push_back(0);
    for (Length chain = room; chain >= 0; --chain) {
        if (filled[chain] == chain && filled[room - chain] > points.back())
            points.push_back(filled[room - chain]);
    }
    for (Length length = 1; length <= room; ++length) {
        const int before = within[length - 1];
        within[length] = before + (before + 1 < size() && points[before + 1] == length ? 1 : 0);
    }
}

Table::Table(std::vector<Stance> stances, Scores scores, Length coarseness, Raster xs, Raster ys)
    : stances_{std::move(stances)},
      scores_{std::move(scores)},
      coarseness_{coarseness},
      xs_{std::move(xs)},
      ys_{std::move(ys)},
      cells_(xs_.points.size() * ys_.points.size()) {
    std::ranges::stable_sort(stances_, {}, &Stance::length);
}

std::optional<Table> Table::make(const Blank& blank, std::span<const Stance> stances, const Request& request,
                                 Work allowance, limited::Harvest& harvest) {
    const std::vector<Stance> useful = limited::undominated(stances, request.prices);
    harvest.spend(80 * std::ssize(stances));
    Length smallest = std::min(blank.length, blank.width);
    for (const Stance& stance : useful) smallest = std::min({smallest, stance.length, stance.width});

    // Rounding by more than a quarter of a piece would leave a bound no better than the area's.
    for (Length step = 1; step == 1 || 4 * step <= smallest;) {
        std::vector<Stance> rounded = useful;
        Blank coarse{.length = blank.length / step, .width = blank.width / step, .shapes = blank.shapes};
        for (Stance& stance : rounded) {
            stance.length /= step;
            stance.width /= step;
            const Shape& shape = blank.shapes[stance.part];
            coarse.shapes[stance.part] = {shape.length / step, shape.width / step, shape.rotate};
        }
        Raster xs{limited::sizes_along(rounded, Axis::x), coarse.length};
        Raster ys{limited::sizes_along(rounded, Axis::y), coarse.width};
        harvest.spend((coarse.length + coarse.width) * (4 + std::min<Work>(std::ssize(rounded), 200) / 12));
        const double excess = likely_work(xs, ys) / static_cast<double>(allowance);
        if (excess <= 1) {
            std::vector<double> prices(request.prices.size());
            for (const Stance& stance : useful) prices[stance.part] = request.prices[stance.part];
            Scores scores = scores_for(coarse, {.prices = prices, .limits = request.limits});
            Table table{std::move(rounded), std::move(scores), step, std::move(xs), std::move(ys)};
            harvest.spend(table.compute());
            return table;
        }
        if (request.effort == Effort::quick) break;
        step = std::max(step + 1, static_cast<Length>(static_cast<double>(step) * std::cbrt(excess)));
    }
    return std::nullopt;
}

Work Table::compute() {
    /// A length whose best layouts, from some width up, are not two smaller ones side by side. Of the
    /// boards that lie side by side in any layout, the shortest is such a one.
    struct Board {
        int length;
        int least_width;
    };
    std::vector<Board> boards;
    std::vector<Score> side_by_side;
    std::vector<Score> dense;
    Work work = 4 * std::ssize(cells_);
    auto stance = stances_.begin();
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
        for (; stance != stances_.end() && stance->length <= length; ++stance) {
            Score& cell = best[ys_.within[stance->width - 1] + 1];
            cell = std::max(cell, scores_.of[stance->part]);
        }
        work += stack_up(best, dense);
        const auto from = std::mismatch(best.begin(), best.end(), side_by_side.begin()).first - best.begin();
        if (from < ys_.size()) boards.push_back({x, static_cast<int>(from)});
    }
    return work;
}

/// Lets a column of the table take its layouts one above the other, which is a knapsack.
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
        const auto piece = std::ranges::find_if(stances_, [&](const Stance& stance) {
            return scores_.of[stance.part] == score && stance.length <= box.length &&
                   stance.width <= box.width;
        });
        layout.push_back({piece->part, box.x, box.y, piece->rotated});
    }
    return layout;
}

limited::Relaxed Table::offer_to(limited::Harvest& harvest, Count most_pieces) const {
    const Box whole{0, 0, xs_.points.back(), ys_.points.back()};
    const auto traced = [&](std::span<const Box> boxes) {
        Layout layout = fill(boxes, most_pieces);
        harvest.spend(300 + std::ssize(layout) * (60 + (xs_.size() + ys_.size()) / 8));
        return layout;
    };
    Layout best = traced({&whole, 1});
    limited::Relaxed relaxed{at(xs_.size() - 1, ys_.size() - 1) * scores_.unit, yield_of(best)};
    if (!is_exact()) return relaxed;
    harvest.add(std::move(best));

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
    harvest.spend(100 * std::ssize(cuts));
    std::ranges::sort(cuts, std::greater{});
    constexpr int most_tries = 8;
    for (int n = 1, tries = 0; n < std::ssize(cuts) && tries < most_tries; ++n) {
        if (cuts[n].first == cuts[n - 1].first) continue;
        harvest.add(traced(cuts[n].second));
        ++tries;
    }
    return relaxed;
}

Count pieces_worth_listing(std::span<const int> limits) {
    return 100 + 2 * std::min<Count>(std::accumulate(limits.begin(), limits.end(), Count{0}), 20'000);
}

}  // namespace cutbridge::any_depth
