#include "report/cut_list.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "job/trims.hpp"
#include "report/markup.hpp"

namespace cutbridge {
namespace {

/// Marks, among parts' indexes, for what else a cut can give.
constexpr int gives_board = -1;
constexpr int gives_scrap = -2;
constexpr int gives_offcut = -3;

/// Everything that a row says of a cut but its number: cuts fold when all of it is equal.
struct CutReading {
    int stage = 0;
    Axis axis = Axis::x;
    bool is_trim = false;
    Length fence = 0;
    Length stroke = 0;
    /// What lies between the fence and the blade: a part's index, or one of the marks above.
    int near_part = 0;
    bool operator==(const CutReading&) const = default;
};

/// Like cuts on one board, or as many on each of several like boards.
struct CutRun {
    CutReading reading;
    /// The size of the board to pick up; zeros to go on with what the cut before left.
    std::pair<Length, Length> board;
    int cuts_on_each = 0;
    /// What the last cut on each board leaves beyond the blade.
    int far_part = gives_board;
    int boards = 1;
    /// The index of its first cut.
    int first = 0;

    int cuts() const { return cuts_on_each * boards; }
    bool is_like(const CutRun& run) const {
        return reading == run.reading && board == run.board && cuts_on_each == run.cuts_on_each &&
               far_part == run.far_part;
    }
    bool operator==(const CutRun& run) const { return is_like(run) && boards == run.boards; }
};

/// Of all but the cuts that trim the stock.
std::vector<CutRun> runs_of_cuts(const Job& job, const Pattern& pattern, const CutSequence& sequence) {
    std::vector<std::pair<Box, int>> pieces;
    pieces.reserve(pattern.pieces.size() + sequence.offcuts.size());
    for (const Piece& piece : pattern.pieces) pieces.emplace_back(box_of(job, piece), piece.part);
    for (const Offcut& offcut : sequence.offcuts)
        pieces.emplace_back(offcut.box, offcut.reusable ? gives_offcut : gives_scrap);
    std::sort(pieces.begin(), pieces.end());
    const auto part_filling = [&](const Box& box) {
        const auto found = std::lower_bound(pieces.begin(), pieces.end(), std::pair{box, gives_offcut});
        return found != pieces.end() && found->first == box ? found->second : gives_board;
    };

    std::vector<CutRun> runs;
    Box left_over;
    for (int i = 0; i < std::ssize(sequence.cuts); ++i) {
        const Cut& cut = sequence.cuts[i];
        if (cut.stage == 0) continue;
        const Box near = spanning(cut.board, cut.axis, cut.at - cut.fence, cut.at);
        const Box far = spanning(cut.board, cut.axis, cut.at + job.saw.kerf, high(cut.board, cut.axis));
        const CutReading reading{cut.stage,
                                 cut.axis,
                                 cut.is_trim,
                                 cut.fence,
                                 size(cut.board, other(cut.axis)),
                                 cut.fence == 0 ? gives_scrap : part_filling(near)};
        // Until the first stage is done, there is only the stock itself to cut.
        const bool is_new_board = cut.stage > 1 && cut.board != left_over;
        left_over = far;
        if (runs.empty() || is_new_board || runs.back().reading != reading) {
            runs.push_back({.reading = reading, .first = i});
            if (is_new_board) runs.back().board = {cut.board.length, cut.board.width};
        }
        ++runs.back().cuts_on_each;
        runs.back().far_part = std::max(part_filling(far), gives_board);
    }

    std::vector<CutRun> joined;
    for (const CutRun& run : runs) {
        if (!joined.empty() && joined.back().is_like(run)) {
            ++joined.back().boards;
        } else {
            joined.push_back(run);
        }
    }
    return joined;
}

struct RunRepeat {
    std::size_t period = 0;
    std::size_t times = 0;
};

/// The longest stretch from `start` that only repeats the runs just before it, back to `earliest` at most.
RunRepeat repeat_from(const std::vector<CutRun>& runs, std::size_t earliest, std::size_t start) {
    constexpr std::size_t longest_period = 60;
    RunRepeat best;
    for (std::size_t period = 2; period <= std::min(longest_period, start - earliest); ++period) {
        std::size_t end = start;
        while (end < runs.size() && runs[end] == runs[end - period]) ++end;
        const std::size_t times = (end - start) / period;
        if (times * period > best.times * best.period) best = {period, times};
    }
    return best;
}

std::string cut_numbers(int first, int last) {
    return first == last ? std::to_string(first + 1) : fmt::format("{}–{}", first + 1, last + 1);
}

int last_cut_of(const CutRun& run) {
    return run.first + run.cuts() - 1;
}

/// What the cut gives, beside the key of any piece that it frees.
std::string outcome_of(const Wording& words, const CutRun& run, bool with_names) {
    const CutReading& cut = run.reading;
    std::string outcome;
    if (cut.near_part >= 0) {
        // The list of pieces has the whole name.
        constexpr double longest_name = 13;
        const std::string_view name = with_names ? words.name_beside_key(cut.near_part) : "";
        outcome = name.empty() ? "piece" : isolated(shortened(name, longest_name));
    } else if (cut.near_part == gives_board) {
        outcome = cut.stage == 1 ? "strip" : "section";
    } else {
        outcome = cut.near_part == gives_offcut ? "offcut" : "scrap";
    }
    if (run.cuts_on_each > 1) {
        append_listed(outcome, fmt::format("×{}{}", run.cuts_on_each, run.boards > 1 ? " each" : ""), " ");
    }
    if (run.far_part >= 0) append_listed(outcome, "leaves " + words.key(run.far_part));
    return outcome;
}

TableRow row_for_run(const Wording& words, const CutRun& run, const Cut& cut, bool is_sheet,
                     bool with_names) {
    const int part = std::max(run.reading.near_part, -1);
    const std::string stage = cut.is_trim ? "trim" : is_sheet ? std::to_string(cut.stage) : "";
    std::string board = run.board.first > 0 ? words.size(run.board.first, run.board.second) : "";
    if (run.boards > 1) board = fmt::format("{} of {}", run.boards, board);
    return {{cut_numbers(run.first, last_cut_of(run)), stage, board,
             std::string{is_sheet ? direction_of(cut) : ""}, words.length(cut.fence),
             part >= 0 ? words.key(part) : "", outcome_of(words, run, with_names)},
            part};
}

/// The cuts that clean the stock's edges need no fence, so one row says them all.
void add_trimming_row(Table& table, const Wording& words, const Stock& stock, const CutSequence& sequence) {
    const auto cuts = static_cast<int>(std::ranges::count(sequence.cuts, 0, &Cut::stage));
    if (cuts == 0) return;
    const Trim& trim = trim_of(words.job(), stock);
    const Box usable = usable_area(words.job(), stock);
    const std::string_view where = stock.is_sheet() ? (trim.is_even() ? " off each edge" : "")
                                                    : (trim.left == trim.right ? " off each end" : "");
    table.rows.push_back(
        {{cut_numbers(0, cuts - 1),
          fmt::format("trim {}{}, to {}", trim_text(trim, stock.is_sheet(), words.job().notation), where,
                      words.size(usable.length, stock.is_sheet() ? usable.width : 0))}});
}

/// A cut that stops inside the board has no fence and frees nothing by itself, so it is given by its path.
Table cut_paths(const Wording& words, const CutSequence& sequence) {
    using enum ColumnKind;
    Table table{"Cuts",
                {{"Cut", term, Stress::cut},
                 {"Way", term},
                 {"Along", number},
                 {"Across", number},
                 {"Length", number}},
                {},
                "Each cut starts so far along and across the sheet, and its kerf lies beyond that line."};
    for (const Cut& cut : sequence.cuts) {
        const Box path = spanning(cut.board, cut.axis, cut.at, cut.at);
        table.rows.push_back(
            {{std::to_string(table.rows.size() + 1), std::string{direction_of(cut)}, words.length(path.x),
              words.length(path.y), words.length(path.length + path.width)}});
    }
    return table;
}

}  // namespace

std::string_view direction_of(const Cut& cut) {
    return cut.axis == Axis::y ? "rip" : "cross";
}

Table cut_list(const Wording& words, const Pattern& pattern, const CutSequence& sequence) {
    if (!sequence.edge_to_edge) return cut_paths(words, sequence);
    using enum ColumnKind;
    Table table{"Cuts",
                {{"Cut", term, Stress::cut},
                 {"Stage", term},
                 {"Take", term},
                 {"Way", term},
                 {"Fence", number, Stress::bold},
                 {"Key", key},
                 {"Gives"}}};
    const Stock stock = stock_taken(words.job(), pattern);
    add_trimming_row(table, words, stock, sequence);
    const std::vector<CutRun> runs = runs_of_cuts(words.job(), pattern, sequence);
    // A long list is printed in narrow columns, where the key alone must name a piece.
    constexpr std::size_t most_rows_with_names = 60;
    const bool with_names = runs.size() <= most_rows_with_names;
    // A repeat names only cuts that are written out, so that nobody has to follow two references.
    std::size_t written_from = 0;
    for (std::size_t i = 0; i < runs.size();) {
        const RunRepeat repeat = repeat_from(runs, written_from, i);
        if (repeat.times == 0) {
            table.rows.push_back(
                row_for_run(words, runs[i], sequence.cuts[runs[i].first], stock.is_sheet(), with_names));
            ++i;
            continue;
        }
        const std::size_t end = i + repeat.period * repeat.times;
        table.rows.push_back(
            {{cut_numbers(runs[i].first, last_cut_of(runs[end - 1])),
              fmt::format("repeat cuts {} {}", cut_numbers(runs[i - repeat.period].first, runs[i].first - 1),
                          repeat.times == 1 ? "once more" : fmt::format("{} more times", repeat.times))}});
        written_from = i = end;
    }
    return table;
}

}  // namespace cutbridge
