#include "plan/cuts.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <set>
#include <tuple>

#include "generators/slivers.hpp"
#include "plan/outlines.hpp"
#include "plan/verifier.hpp"

namespace cutbridge {
namespace {

/// Cutting a grid leaves an offcut in every empty cell; a sparser one than this is cut strip by strip.
constexpr std::size_t most_empty_cells = 100'000;

/// Part of the stock, with the pieces that are still in it.
struct UncutBoard {
    Box box;
    std::span<int> pieces;
    int strip = 0;
};

/// Cuts one pattern, with its first strips stacked along one axis.
class Sawyer {
public:
    Sawyer(const Job& job, const Stock& stock, std::span<const Box> boxes, Axis strip_axis)
        : job_{job}, stock_{stock}, boxes_{boxes}, kerf_{job.saw.kerf}, order_(boxes.size()) {
        std::iota(order_.begin(), order_.end(), 0);
        done_.strip_axis = strip_axis;
        done_.cuts.reserve(boxes.size() + 8);
    }

    CutSequence cut(bool as_grid) && {
        const UncutBoard whole{trim_edges(), order_};
        if (!stock_.is_sheet()) {
            done_.strips.push_back({{0, 0, stock_.length, 1}, {}});
            cut_stages({whole}, 1, Axis::x, 1);
            return std::move(done_);
        }
        std::vector<UncutBoard> strips = cut_board(whole, 1, done_.strip_axis);
        for (UncutBoard& strip : strips) {
            strip.strip = static_cast<int>(done_.strips.size());
            done_.strips.push_back({strip.box, {}});
        }
        const Axis across = other(done_.strip_axis);
        if (as_grid && cross_cut_together(strips, across)) {
            cut_stages(std::move(strips), 3, done_.strip_axis, 2);
        } else {
            const Family family = job_.saw.family;
            const int last = family >= Family::guillotine  ? std::numeric_limits<int>::max()
                             : family == Family::two_stage ? 2
                                                           : 3;
            cut_stages(std::move(strips), 2, across, last);
        }
        return std::move(done_);
    }

private:
    void add_cut(const Box& board, int stage, Axis axis, Length at) {
        done_.cuts.push_back(
            {stage, axis, board, at, std::max<Length>(0, at - low(board, axis)), stage == 0});
    }

    void add_offcut(const Box& box) {
        if (box.length > 0 && box.width > 0) done_.offcuts.push_back({box, is_reusable(job_, stock_, box)});
    }

    Box trim_edges() {
        Box board{0, 0, stock_.length, std::max<Length>(stock_.width, 1)};
        const Box usable = usable_area(job_, stock_);
        for (const Axis axis : {Axis::y, Axis::x}) {
            const Length from = low(usable, axis);
            const Length to = high(usable, axis);
            const Length end = high(board, axis);
            if (from > 0) add_cut(board, 0, axis, from - kerf_);
            if (to < end) add_cut(spanning(board, axis, from, end), 0, axis, to);
            board = spanning(board, axis, from, to);
        }
        return board;
    }

    /// The boards that every possible cut across `axis` would leave, each no larger than its pieces need.
    std::vector<UncutBoard> slices(const UncutBoard& board, Axis axis) const {
        std::ranges::sort(board.pieces, {}, [&](int piece) {
            return std::pair{low(boxes_[piece], axis), piece};
        });
        std::vector<UncutBoard> found;
        for (std::size_t first = 0, next = 0; first < board.pieces.size(); first = next) {
            const Length from = low(boxes_[board.pieces[first]], axis);
            Length to = high(boxes_[board.pieces[next++]], axis);
            for (; next < board.pieces.size() && low(boxes_[board.pieces[next]], axis) < to + kerf_; ++next) {
                to = std::max(to, high(boxes_[board.pieces[next]], axis));
            }
            found.push_back({spanning(board.box, axis, from, to), board.pieces.subspan(first, next - first),
                             board.strip});
        }
        return found;
    }

    /// Takes the slices off the board one by one, from its near edge. `leave` hears of what holds no piece.
    template <class Leave>
    void cut_off(const Box& board, std::span<const UncutBoard> parts, int stage, Axis axis, Leave leave) {
        Length from = low(board, axis);
        const Length end = high(board, axis);
        const auto cut_at = [&](Length at) {
            add_cut(spanning(board, axis, from, end), stage, axis, at);
            from = at + kerf_;
        };
        for (const UncutBoard& part : parts) {
            if (low(part.box, axis) > from) {
                leave(spanning(board, axis, from, low(part.box, axis) - kerf_));
                cut_at(low(part.box, axis) - kerf_);
            }
            if (high(part.box, axis) == end) return;
            cut_at(high(part.box, axis));
        }
        leave(spanning(board, axis, from, end));
    }

    std::vector<UncutBoard> cut_board(const UncutBoard& board, int stage, Axis axis) {
        std::vector<UncutBoard> parts = slices(board, axis);
        cut_off(board.box, parts, stage, axis, [&](const Box& box) { add_offcut(box); });
        return parts;
    }

    /// The second stage of a one-group pattern: each cut runs across all the strips, which become cells.
    bool cross_cut_together(std::vector<UncutBoard>& strips, Axis axis) {
        const Axis along = other(axis);
        std::vector<int> all = order_;
        const Box bundle =
            spanning(strips[0].box, along, low(strips[0].box, along), high(strips.back().box, along));
        const std::vector<UncutBoard> columns = slices({bundle, all}, axis);
        if (strips.size() * columns.size() > boxes_.size() + most_empty_cells) return false;

        // Waste between two strips stays in the bundle and is cut with them.
        std::vector<UncutBoard> rows = strips;
        std::erase_if(done_.offcuts, [&](const Offcut& offcut) {
            const bool within =
                low(offcut.box, along) > low(bundle, along) && high(offcut.box, along) < high(bundle, along);
            if (within) rows.push_back({offcut.box, {}});
            return within;
        });
        cut_off(bundle, columns, 2, axis, [&](const Box& box) {
            for (const UncutBoard& row : rows)
                add_offcut(spanning(row.box, axis, low(box, axis), high(box, axis)));
        });
        strips.clear();
        for (UncutBoard& row : rows) {
            std::ranges::sort(row.pieces, {}, [&](int piece) { return low(boxes_[piece], axis); });
            for (const UncutBoard& column : columns) {
                const Box cell = spanning(row.box, axis, low(column.box, axis), high(column.box, axis));
                if (row.pieces.empty() || low(boxes_[row.pieces[0]], axis) >= high(cell, axis)) {
                    add_offcut(cell);
                    continue;
                }
                strips.push_back({cell, row.pieces.first(1), row.strip});
                row.pieces = row.pieces.subspan(1);
            }
        }
        return true;
    }

    void cut_along_outlines(const UncutBoard& board, int stage) {
        done_.edge_to_edge = false;
        std::vector<Box> wanted;
        for (const int piece : board.pieces) {
            wanted.push_back(boxes_[piece]);
            done_.strips[board.strip].pieces.push_back(piece);
        }
        for (const Box& space : spaces_between(board.box, wanted, kerf_)) {
            add_offcut(space);
            if (done_.offcuts.back().reusable) wanted.push_back(space);
        }
        for (const Cut& cut : outline_cuts(board.box, wanted, kerf_, stage)) done_.cuts.push_back(cut);
    }

    /// Cuts the boards of one stage. The next is one that needs the fence where it stands, if there is one.
    std::vector<UncutBoard> cut_stage(std::span<const UncutBoard> boards, int stage, Axis axis) {
        std::vector<std::vector<UncutBoard>> parts;
        std::vector<Length> first_fences;
        std::set<std::pair<Length, std::size_t>> waiting;
        for (const UncutBoard& board : boards) {
            const Box& first = parts.emplace_back(slices(board, axis))[0].box;
            const Length gap = low(first, axis) - low(board.box, axis);
            first_fences.push_back(gap > 0 ? std::max<Length>(0, gap - kerf_) : size(first, axis));
            waiting.insert({first_fences.back(), parts.size() - 1});
        }
        std::vector<UncutBoard> next;
        for (std::size_t in_turn = 0; !waiting.empty();) {
            const Length fence = done_.cuts.empty() ? -1 : done_.cuts.back().fence;
            auto chosen = waiting.lower_bound({fence, 0});
            if (chosen != waiting.end() && chosen->first != fence) chosen = waiting.end();
            for (; chosen == waiting.end(); ++in_turn)
                chosen = waiting.find({first_fences[in_turn], in_turn});
            const std::size_t n = chosen->second;
            waiting.erase(chosen);
            // The stage before left nothing to cut the other way, so a board that stays whole is interlocked.
            if (parts[n][0].box == boards[n].box && boards[n].pieces.size() > 1) {
                cut_along_outlines(boards[n], stage);
                continue;
            }
            cut_off(boards[n].box, parts[n], stage, axis, [&](const Box& box) { add_offcut(box); });
            next.insert(next.end(), parts[n].begin(), parts[n].end());
        }
        return next;
    }

    /// Cuts after `last_stage` only trim a piece.
    void cut_stages(std::vector<UncutBoard> boards, int stage, Axis axis, int last_stage) {
        for (;; ++stage, axis = other(axis)) {
            std::erase_if(boards, [&](const UncutBoard& board) {
                const bool is_free = board.pieces.size() == 1 && boxes_[board.pieces[0]] == board.box;
                if (is_free) done_.strips[board.strip].pieces.push_back(board.pieces[0]);
                return is_free;
            });
            if (boards.empty()) break;
            boards = cut_stage(boards, stage, axis);
        }
        for (Cut& cut : done_.cuts) {
            if (cut.stage <= last_stage) continue;
            cut.stage = last_stage + 1;
            cut.is_trim = true;
        }
    }

    const Job& job_;
    const Stock& stock_;
    std::span<const Box> boxes_;
    Length kerf_;
    /// The pieces, kept so that those of any board lie together.
    std::vector<int> order_;
    CutSequence done_;
};

/// Lower is better.
auto rank_of_sequence(const Job& job, const Stock& stock, const CutSequence& sequence) {
    double reusable = 0;
    double largest = 0;
    for (const Offcut& offcut : sequence.offcuts) {
        if (offcut.reusable) reusable += extent(job, stock, offcut.box);
        largest = std::max(largest, extent(job, stock, offcut.box));
    }
    return std::tuple{-reusable, sequence.cuts.size(), fence_settings(sequence).size(), -largest,
                      sequence.cuts.empty() ? 0 : sequence.cuts.back().stage};
}

}  // namespace

CutSequence cut_sequence(const Job& job, const Pattern& pattern) {
    const Stock stock = stock_taken(job, pattern);
    const Box board = usable_area(job, stock);
    const std::vector<Box> boxes = boxes_of(job, pattern.pieces);
    if (!stock.is_sheet()) return Sawyer{job, stock, boxes, Axis::y}.cut(false);

    const Saw& saw = job.saw;
    // Where complex patterns cost more, it is because the strips of the others are cross-cut together.
    const bool as_grid = !boxes.empty() && (saw.family == Family::one_group ||
                                            (saw.complex_pattern_cost > 0 && is_one_group(boxes, saw) &&
                                             !grid_leaves_sliver(boxes, board, saw)));
    std::vector<Axis> axes = strip_axes(saw.first_cut);
    const auto can_start = [&](Axis axis) {
        return can_cut_in_strips(boxes, axis, saw) && !strips_leave_sliver(boxes, board, axis, saw);
    };
    if (axes.size() == 2 && saw.cuts_strips()) {
        if (!can_start(axes[0])) {
            axes.erase(axes.begin());
        } else if (!can_start(axes[1])) {
            axes.pop_back();
        }
    }
    CutSequence first = Sawyer{job, stock, boxes, axes[0]}.cut(as_grid);
    if (axes.size() == 1) return first;
    CutSequence second = Sawyer{job, stock, boxes, axes[1]}.cut(as_grid);
    if (rank_of_sequence(job, stock, second) < rank_of_sequence(job, stock, first)) return second;
    return first;
}

std::vector<Length> fence_settings(const CutSequence& sequence) {
    std::vector<Length> settings;
    for (const Cut& cut : sequence.cuts) {
        if (cut.stage > 0 && (settings.empty() || settings.back() != cut.fence))
            settings.push_back(cut.fence);
    }
    return settings;
}

bool is_reusable(const Job& job, const Stock& stock, const Box& box) {
    const Length length = job.saw.min_offcut_length;
    const Length width = job.saw.min_offcut_width;
    const bool large = stock.is_sheet() ? (box.length >= length && box.width >= width) ||
                                              (box.width >= length && box.length >= width)
                                        : box.length >= length;
    return length > 0 && large && !lies_on_defect(stock, box);
}

double extent(const Job& job, const Stock& stock, const Box& box) {
    return in_units(box.length, job.unit()) * (stock.is_sheet() ? in_units(box.width, job.unit()) : 1);
}

}  // namespace cutbridge
