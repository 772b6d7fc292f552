// Morabito and Arenales' quadratic program (15)-(18). With the lines of one side fixed, those of the other
// are a knapsack. So we branch over the lines that cross the sheet's shorter side, here called rows.
#include "generators/knapsack/rows.hpp"
#include "generators/knapsack/scores.hpp"
#include "generators/one_group/grid.hpp"

namespace cutbridge::checkerboard {
namespace {

/// How many lines there are of each size.
using LineCounts = std::vector<Length>;

class GridProof {
public:
    GridProof(const Blank& blank, std::span<const Stance> stances, const Scores& scores, Rack& rack,
              limited::Harvest& harvest)
        : sizes_{limited::sizes_along(stances, Axis::x), limited::sizes_along(stances, Axis::y)},
          room_{blank.length, blank.width},
          rows_{blank.width <= blank.length ? 1 : 0},
          columns_{1 - rows_},
          unit_{scores.unit},
          rack_{rack},
          harvest_{harvest},
          cells_(sizes_[0].size() * sizes_[1].size()) {
        for (const Stance& stance : stances) {
            const auto column = std::ranges::lower_bound(sizes_[0], stance.length) - sizes_[0].begin();
            const auto row = std::ranges::lower_bound(sizes_[1], stance.width) - sizes_[1].begin();
            cell(0, column, row) = {scores.of[stance.part], stance.part};
        }
        for (int column = 0; column < kinds(0) && !blank.saw.exact; ++column) {
            for (int row = 0; row < kinds(1); ++row) {
                if (column > 0)
                    cell(0, column, row) = std::max(cell(0, column, row), cell(0, column - 1, row));
                if (row > 0) cell(0, column, row) = std::max(cell(0, column, row), cell(0, column, row - 1));
            }
        }
        harvest_.spend(3 * std::ssize(cells_));
    }

    /// Their heuristic, one strip repeated, and from there each side in turn made best for the other.
    void climb(Work until) {
        struct Start {
            double promise;
            int side;
            int kind;
        };
        std::vector<Start> starts;
        for (const int side : {0, 1}) {
            for (int kind = 0; kind < kinds(side); ++kind) {
                const double promise = rough_bound(1 - side, worth(1 - side, repeated(side, kind)));
                starts.push_back({promise, side, kind});
            }
        }
        std::ranges::stable_sort(starts, std::greater{}, &Start::promise);
        for (const Start& start : starts) {
            std::array<LineCounts, 2> lines;
            lines[start.side] = repeated(start.side, start.kind);
            Score reached = 0;
            for (int side = 1 - start.side;; side = 1 - side) {
                const std::vector<Score> worths = worth(side, lines[1 - side]);
                const Score score = pack(side, worths);
                if (score <= reached) break;
                reached = score;
                lines[side] = packed(side, worths);
            }
            if (reached > 0) record(lines, reached);
            if (harvest_.spent() >= until) return;
        }
    }

    /// A bound on all grids, which is exact if it is above `enough` and the work sufficed.
    double prove(double enough, Work until) {
        const Work preparing = std::ssize(cells_) * room_[rows_] / 10 + kinds(columns_) * room_[rows_];
        if (harvest_.spent() + preparing > until) return std::numeric_limits<double>::infinity();
        for (int column = 0; column < kinds(columns_); ++column) {
            std::vector<Score> worths(kinds(rows_));
            for (int row = 0; row < kinds(rows_); ++row) worths[row] = cell(columns_, column, row).score;
            pack(rows_, worths);
            best_column_.push_back(table_);
        }
        until_ = until;
        open_ = enough / unit_;
        LineCounts rows(kinds(rows_));
        branch(rows, std::vector<Score>(kinds(columns_)), kinds(rows_), room_[rows_],
               std::numeric_limits<double>::infinity());
        return std::max<double>(open_, best_) * unit_;
    }

    std::vector<Share> best_yield() {
        std::vector<Share> shares;
        for (int column = 0; column < std::ssize(best_lines_[0]); ++column) {
            for (int row = 0; row < std::ssize(best_lines_[1]); ++row) {
                const Length pieces = best_lines_[0][column] * best_lines_[1][row];
                const Cell& best = cell(0, column, row);
                if (pieces > 0 && best.score > 0) shares.push_back({best.part, static_cast<int>(pieces)});
            }
        }
        return shares;
    }

private:
    struct Cell {
        Score score = 0;
        int part = 0;
        bool operator<(const Cell& other) const { return score < other.score; }
    };

    int kinds(int side) const { return static_cast<int>(sizes_[side].size()); }
    Cell& cell(int side, std::size_t own, std::size_t across) {
        return side == 0 ? cells_[own * sizes_[1].size() + across] : cells_[across * sizes_[1].size() + own];
    }

    LineCounts repeated(int side, int kind) const {
        LineCounts counts(kinds(side));
        counts[kind] = room_[side] / sizes_[side][kind];
        return counts;
    }

    /// What a line of each size is worth where it crosses `across`.
    std::vector<Score> worth(int side, const LineCounts& across) {
        std::vector<Score> worths(kinds(side));
        for (int other_kind = 0; other_kind < kinds(1 - side); ++other_kind) {
            if (across[other_kind] == 0) continue;
            for (int kind = 0; kind < kinds(side); ++kind) {
                worths[kind] += static_cast<Score>(across[other_kind] * cell(side, kind, other_kind).score);
            }
        }
        harvest_.spend(60 + 6 * kinds(side));
        return worths;
    }

    double rough_bound(int side, std::span<const Score> worths) const {
        double density = 0;
        for (int kind = 0; kind < kinds(side); ++kind) {
            density = std::max(density, worths[kind] / static_cast<double>(sizes_[side][kind]));
        }
        return density * static_cast<double>(room_[side]) + 1;
    }

    Score pack(int side, std::span<const Score> worths) {
        table_.assign(room_[side] + 1, 0);
        harvest_.spend(room_[side] / 10);
        for (int kind = 0; kind < kinds(side); ++kind) {
            if (worths[kind] <= table_[sizes_[side][kind]]) continue;
            add_unbounded(table_, sizes_[side][kind], worths[kind]);
            harvest_.spend(10 + room_[side] / 10);
        }
        return table_.back();
    }

    /// The lines behind the last call of `pack`.
    LineCounts packed(int side, std::span<const Score> worths) const {
        LineCounts counts(kinds(side));
        Length room = room_[side];
        for (int kind = 0; kind < kinds(side); ++kind) {
            const Length size = sizes_[side][kind];
            for (; worths[kind] > 0 && size <= room && table_[room] == table_[room - size] + worths[kind];
                 room -= size) {
                ++counts[kind];
            }
        }
        return counts;
    }

    void record(const std::array<LineCounts, 2>& lines, Score score) {
        if (score > best_) {
            best_ = score;
            best_lines_ = lines;
        }
        Grid grid;
        for (const int side : {0, 1}) {
            for (int kind = 0; kind < kinds(side); ++kind) {
                if (lines[side][kind] > 0) grid[side].push_back({sizes_[side][kind], lines[side][kind]});
            }
        }
        Layout layout = rack_.fill(grid);
        harvest_.spend(600 + 2 * std::ssize(layout) * rack_.lookup_work());
        harvest_.add(std::move(layout));
    }

    /// Adds rows of the kinds before `end` to `rows`, across which each column is worth `worths`.
    void branch(LineCounts& rows, const std::vector<Score>& worths, int end, Length room, double bound) {
        // Each column on its own could do no better with the room that is left.
        std::vector<Score> hopes(worths);
        for (int column = 0; column < kinds(columns_); ++column) hopes[column] += best_column_[column][room];
        harvest_.spend(40 + 5 * kinds(columns_));
        bound = std::min(bound, rough_bound(columns_, hopes));
        if (bound <= std::max<double>(best_, open_)) return;
        if (harvest_.spent() >= until_) {
            open_ = bound;
            return;
        }
        const Score packed_hopes = pack(columns_, hopes);
        if (packed_hopes <= std::max<double>(best_, open_)) return;
        if (hopes == worths) {
            std::array<LineCounts, 2> lines;
            lines[rows_] = rows;
            lines[columns_] = packed(columns_, worths);
            record(lines, packed_hopes);
            return;
        }
        std::vector<Score> more(worths.size());
        for (int kind = end - 1; kind >= 0; --kind) {
            const Length size = sizes_[rows_][kind];
            for (Length count = room / size; count > 0; --count) {
                for (int column = 0; column < kinds(columns_); ++column) {
                    more[column] =
                        worths[column] + static_cast<Score>(count * cell(columns_, column, kind).score);
                }
                rows[kind] = count;
                branch(rows, more, kind, room - count * size, packed_hopes);
                // Fewer of the smallest rows would only leave room empty.
                if (kind == 0) break;
            }
            rows[kind] = 0;
        }
    }

    std::array<std::vector<Length>, 2> sizes_;
    std::array<Length, 2> room_;
    int rows_;
    int columns_;
    double unit_;
    Rack& rack_;
    limited::Harvest& harvest_;
    std::vector<Cell> cells_;
    std::vector<Score> table_;
    /// For each kind of column, the best score within each height.
    std::vector<std::vector<Score>> best_column_;

    Score best_ = 0;
    std::array<LineCounts, 2> best_lines_;
    /// No branch that was left unexplored holds a better score.
    double open_ = 0;
    Work until_ = 0;
};

}  // namespace

limited::Relaxed best_grid(const Blank& blank, std::span<const Stance> stances, const Request& request,
                           Rack& rack, limited::Harvest& harvest, Work until) {
    const bool quick = request.effort == Effort::quick;
    std::vector<Stance> useful = limited::undominated(stances, request.prices, blank.saw.exact);
    harvest.spend(80 * std::ssize(stances));
    if (useful.empty()) return {.bound = 0};

    // The table of cells grows with the square of the stances. With too many, the best for their area
    // still give layouts, but no bound.
    const std::size_t most = quick ? 60 : 500;
    const bool complete = useful.size() <= most;
    if (!complete) {
        std::ranges::stable_sort(useful, std::greater{}, [&](const Stance& stance) {
            return request.prices[stance.part] / cells_in(stance);
        });
        useful.resize(most);
    }
    GridProof proof{blank, useful, scores_for(blank, request), rack, harvest};
    proof.climb(harvest.spent() + (until - harvest.spent()) / (quick ? 1 : 4));
    limited::Relaxed relaxed;
    if (complete) relaxed.bound = proof.prove(quick ? request.threshold : 0, until);
    relaxed.yield = proof.best_yield();
    return relaxed;
}

}  // namespace cutbridge::checkerboard
