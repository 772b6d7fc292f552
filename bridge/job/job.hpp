// The job: what to cut, from what, on which saw. Lengths are in ticks; areas and costs in the job's units.
#pragma once

#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "generators/saw.hpp"
#include "job/length.hpp"

namespace cutbridge {

enum class Objective { cost, waste };

/// The most pieces in one pattern. A job that could need more is refused.
constexpr int max_pieces_per_pattern = 20'000;

struct Stock {
    /// Ids have 1 to 100 bytes and no control character, so that MathProg can hold them.
    std::string id;
    std::string material;
    Length length = 0;
    /// 0 for a bar.
    Length width = 0;
    std::optional<Count> available;
    double cost = 0;
    std::vector<Box> defects;
    std::optional<Length> thickness;
    /// Of one bar or sheet, in kilograms.
    std::optional<double> weight;
    /// Left over from an earlier job.
    bool offcut = false;
    std::map<std::string, double> data;
    std::map<std::string, std::string> text_data;
    /// The bars or sheets that arrive at the start of each period, and may be used then or later. `available`
    /// is their sum. Empty if all is there from the start.
    std::vector<Count> arrivals;
    /// Replaces the saw's.
    std::optional<Trim> trim;
    /// `length` is the most that one pattern may take, and `cost` and `weight` are for all of that. A pattern
    /// pays only for what it takes.
    bool roll = false;

    bool is_sheet() const { return width > 0; }
};

/// Some pieces of a part, and whom they are for. Any of the texts may be empty.
struct Allotment {
    std::string order;
    std::string customer;
    std::string product;
    Count quantity = 0;
};

struct Part {
    std::string id;
    /// What people call it, where that is not the id.
    std::string label;
    std::string material;
    /// The size to cut, after any edge band's thickness is taken off.
    Length length = 0;
    /// 0 for a part of a bar.
    Length width = 0;
    /// With the pieces that products need. May be 0 where `max_quantity` is not.
    Count quantity = 0;
    /// Nothing for "any".
    std::optional<Count> max_quantity;
    std::optional<int> max_per_sheet;
    bool rotate = true;
    /// YYYY-MM-DD, or empty.
    std::string due;
    /// The band on each of the two edges along the length, then the two along the width; empty for none.
    std::array<std::string, 4> banding;
    /// For information: where one material comes in several thicknesses, `material` tells them apart.
    std::optional<Length> thickness;
    std::map<std::string, double> data;
    std::map<std::string, std::string> text_data;
    /// The parts that may not share a pattern with this one, by index, sorted. Each of them lists this one
    /// too.
    std::vector<int> apart_from;
    /// The pieces due by the end of each period, with those that products need; `quantity` is their sum.
    /// Empty if the job has no periods.
    std::vector<Count> demand;
    /// The cost of one piece left in store at the end of a period.
    double holding_cost = 0;
    /// Whom the pieces are for, in the order in which they are served. At most `quantity` pieces in all.
    std::vector<Allotment> orders;
    /// Where parts are left unmade, the higher ones are served first.
    int priority = 0;

    const std::string& name() const { return label.empty() ? id : label; }
};

struct Product {
    std::string id;
    Count quantity = 0;
    /// The pieces in one of it.
    Yield bill;
    /// How many are due by the end of each period; `quantity` is their sum. Empty if it is not ordered by
    /// period.
    std::vector<Count> demand;
};

struct Saw : SawRules {
    double complex_pattern_cost = 0;
    /// The smallest piece worth keeping, either way round; a length of 0 keeps none.
    Length min_offcut_length = 0;
    Length min_offcut_width = 0;

    /// The most pieces, and the most different parts, in one pattern.
    std::optional<int> max_pieces, max_parts;
    /// Limits on what is left of a bar between its trims, after the pieces and the kerfs between them.
    std::optional<Length> min_leftover, max_leftover;
    /// The cost of each run. A run is one entry of the plan's patterns.
    double setup_cost = 0;
    /// The most runs in a plan.
    std::optional<Count> max_patterns;
    /// The fewest bars or sheets in a run.
    Count min_run = 1;
    /// The bars or sheets that are cut at once. A run of n takes ceil(n / book) cycles.
    Count book = 1;
    /// The cost of each cycle.
    double cycle_cost = 0;
    /// The most parts begun and not finished while any one pattern is cut, in the plan's order.
    std::optional<int> max_open_stacks;
};

/// A stretch of time, such as a week, by whose end some pieces are due.
struct Period {
    std::string id;
    /// The most bars and sheets cut in it.
    std::optional<Count> capacity;
    /// Its last day as YYYY-MM-DD, or empty.
    std::string end;
};

struct Job {
    std::string name;
    /// For the head of the cutting order; any may be empty.
    std::string order;
    std::string customer;
    std::string date;
    std::string material;
    /// Sentences that go with every plan, such as what was left out of the cut list.
    std::vector<std::string> notes;

    Notation notation;
    Objective objective = Objective::cost;
    Saw saw;
    std::vector<Stock> stock;
    std::vector<Part> parts;
    std::vector<Product> products;
    /// In order of time. Empty if the job is cut all at once.
    std::vector<Period> periods;
    /// Parts may be left unmade when the stock runs out.
    bool partial = false;

    Unit unit() const { return notation.unit; }
};

/// The area of a sheet or a panel; the length of a bar or of a part cut from one.
template <class StockOrPart>
double extent(const Job& job, const StockOrPart& thing) {
    return in_units(thing.length, job.unit()) * (thing.width > 0 ? in_units(thing.width, job.unit()) : 1);
}

inline const Trim& trim_of(const Job& job, const Stock& stock) {
    return stock.trim ? *stock.trim : job.saw.trim;
}

/// Where pieces may lie: the stock less its own trim, or else less the saw's.
inline Box usable_area(const Job& job, const Stock& stock) {
    return usable_area(stock.length, stock.width, trim_of(job, stock));
}

/// Whether the part is of the stock's material and kind. It may still be too large.
inline bool suits(const Part& part, const Stock& stock) {
    return part.material == stock.material && (part.width > 0) == stock.is_sheet();
}

inline Box box_of(const Job& job, const Piece& piece) {
    const Part& part = job.parts[piece.part];
    if (part.width == 0) return {piece.x, 0, part.length, 1};
    if (piece.rotated) return {piece.x, piece.y, part.width, part.length};
    return {piece.x, piece.y, part.length, part.width};
}

inline std::vector<Box> boxes_of(const Job& job, const Layout& layout) {
    std::vector<Box> boxes;
    boxes.reserve(layout.size());
    for (const Piece& piece : layout) boxes.push_back(box_of(job, piece));
    return boxes;
}

/// Whether no piece is ordered, though some may be made.
inline bool has_only_optional_parts(const Job& job) {
    return job.periods.empty() &&
           std::ranges::all_of(job.parts, [](const Part& part) { return part.quantity == 0; });
}

inline bool has_rolls(const Job& job) {
    return std::ranges::any_of(job.stock, &Stock::roll);
}

/// Of a roll, the length up to the end of the last piece and the trim behind it. Of other stock, all.
Length length_taken(const Job& job, const Pattern& pattern);

/// The pattern's stock. A roll is cut down to `length_taken`, in its size, price, weight and defects.
Stock stock_taken(const Job& job, const Pattern& pattern);

/// So much of a roll, as stock that is paid for whole.
Stock length_of_roll(Stock roll, Length length);

/// Whether the pattern is on a sheet and not one-group.
inline bool is_complex(const Job& job, const Pattern& pattern) {
    return job.stock[pattern.stock].is_sheet() && !is_one_group(boxes_of(job, pattern.pieces), job.saw);
}

}  // namespace cutbridge
