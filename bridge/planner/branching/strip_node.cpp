#include "planner/branching/strip_node.hpp"

#include <algorithm>
#include <map>

#include "generators/constrained/priced_parts.hpp"

namespace cutbridge::planner {
namespace {

struct StripNodeParameters {
    /// The LP is pruned when it has over `prune_at` columns for each row, down to `prune_to`.
    int prune_at = 8;
    int prune_to = 3;
    int strips_per_round = 2;
    int sheets_per_round = 6;
    /// In sheets: a new column must gain this, and the LP's value or the bound may pass the target by this
    /// through rounding.
    double least_gain = 1e-7;
    double value_margin = 1e-6;
};
constexpr StripNodeParameters strip_node;

}  // namespace

StripModel::StripModel(const SearchContext& search) {
    const std::vector<int> limits = pattern_limits(search.job, search.demand);
    const StockBlank& own = search.pricer.blank(0);
    for (const Axis axis : strip_axes(own.blank.saw.first_cut)) {
        const Blank blank = axis == Axis::y ? own.blank : transposed(own.blank);
        const std::vector<OrientedPart> pieces = oriented_parts_of(blank);
        std::vector<Length> widths = constrained::sizes_along(pieces, Axis::y);
        std::ranges::reverse(widths);
        const auto first = static_cast<int>(classes.size());
        for (const Length width : widths) {
            StripClass& strips = classes.emplace_back(StripClass{width, 0, {.capacity = blank.length}});
            // Of a part's two orientations, the shorter one serves.
            std::map<int, Length> lengths;
            for (const OrientedPart& piece : pieces) {
                if (piece.width > width || (blank.saw.exact && piece.width < width)) continue;
                const int part = own.parts[piece.part];
                Length& length = lengths.try_emplace(part, piece.length).first->second;
                length = std::min(length, piece.length);
                if (piece.width == width) strips.most += static_cast<int>(search.demand[part]);
            }
            for (const auto& [part, length] : lengths) {
                strips.along.items.push_back({length, 0, limits[part]});
                strips.parts.push_back(part);
            }
        }
        sheets.push_back({blank.width, first, static_cast<int>(classes.size())});
    }
}

StripNode::StripNode(SearchContext& search, const StripModel& model)
    : search_{&search},
      model_{&model},
      lp_{supply_row(static_cast<int>(model.classes.size()))},
      needs_(search.demand.begin(), search.demand.end()) {
    for (const StripSheet& sheet : model.sheets) {
        double most = 0;
        for (int n = sheet.first; n < sheet.end; ++n)
            needs_.insert(needs_.end(), {0, 0, -(most += model.classes[n].most)});
    }
    for (const double need : needs_) lp_.add_row(need);
}

void StripNode::set_need(int row, double need) {
    lp_.set_need(row, needs_[row] = need);
}

void StripNode::at_least(int strip_class, double count) {
    set_need(lower_row(strip_class), count);
}

void StripNode::at_most(int strip_class, double count) {
    set_need(upper_row(strip_class), -count);
}

std::vector<double> StripNode::counts() const {
    std::vector<double> counts(model_->classes.size());
    for (const auto& [column, amount] : lp_.solution()) {
        for (const auto& [row, value] : lp_.entries(column)) {
            const int strip_class = (row - supply_row(0)) / 3;
            if (row >= supply_row(0) && row == lower_row(strip_class)) counts[strip_class] += value * amount;
        }
    }
    return counts;
}

/// Adds the strips that gain, and returns a value that no strip of the class exceeds.
double StripNode::price_strips(int strip_class, BarKnapsack& knapsack) {
    const StripClass& strips = model_->classes[strip_class];
    BarProblem problem = strips.along;
    for (std::size_t item = 0; item < strips.parts.size(); ++item)
        problem.items[item].price = lp_.dual(strips.parts[item]);
    problem.threshold = lp_.dual(supply_row(strip_class)) + strip_node.least_gain;
    problem.wanted = strip_node.strips_per_round;
    const BarFills found = knapsack.solve(problem);
    search_->budget.spend(500 + found.work);
    for (const std::vector<Share>& fill : found.fills) {
        std::vector<Lp::Entry> entries{{supply_row(strip_class), -1}};
        for (const auto& [item, pieces] : fill)
            entries.push_back({strips.parts[item], static_cast<double>(pieces)});
        lp_.add_column(0, entries, 0);
    }
    return found.bound;
}

/// The sheets that gain, with `values` for the strips of each class and the duals of the ranges.
BarFills StripNode::best_sheets(const StripSheet& sheet, std::span<const double> values,
                                BarKnapsack& knapsack) {
    BarProblem problem{.capacity = sheet.width,
                       .items = std::vector<BarItem>(sheet.end - sheet.first),
                       .threshold = 1 + strip_node.least_gain,
                       .wanted = strip_node.sheets_per_round};
    double of_ranges = 0;
    for (int n = sheet.end - 1; n >= sheet.first; --n) {
        of_ranges += lp_.dual(lower_row(n)) - lp_.dual(upper_row(n));
        problem.items[n - sheet.first] = {model_->classes[n].width, values[n] + of_ranges,
                                          model_->classes[n].most};
    }
    BarFills found = knapsack.solve(problem);
    search_->budget.spend(500 + found.work);
    return found;
}

void StripNode::add_sheet(const StripSheet& sheet, std::span<const Share> strips) {
    std::vector<Lp::Entry> entries;
    double count = 0;
    for (int n = sheet.first; n < sheet.end; ++n) {
        const auto own = std::ranges::find(strips, n - sheet.first, &Share::part);
        if (own != strips.end()) {
            entries.push_back({supply_row(n), static_cast<double>(own->pieces)});
            count += own->pieces;
        }
        if (count > 0) entries.insert(entries.end(), {{lower_row(n), count}, {upper_row(n), -count}});
    }
    lp_.add_column(1, entries, 0);
}

/// One round of pricing. Returns Farley's bound, which holds at any duals.
double StripNode::price(BarKnapsack& knapsack) {
    const Stopwatch stopwatch{search_->journal, Activity::pricing};
    double need = 0;
    for (int row = 0; row < lp_.rows(); ++row) need += lp_.dual(row) * needs_[row];
    std::vector<double> duals;
    std::vector<double> bounds;
    for (int n = 0; n < std::ssize(model_->classes); ++n) {
        duals.push_back(lp_.dual(supply_row(n)));
        bounds.push_back(price_strips(n, knapsack));
    }
    double most = 0;
    for (const StripSheet& sheet : model_->sheets) {
        for (const std::vector<Share>& strips : best_sheets(sheet, duals, knapsack).fills)
            add_sheet(sheet, strips);
        most = std::max(most, best_sheets(sheet, bounds, knapsack).bound);
    }
    return need / std::max(most, strip_node.value_margin);
}

StripNode::Status StripNode::relax(BarKnapsack& knapsack) {
    if (lp_.columns() > strip_node.prune_at * lp_.rows()) lp_.prune(strip_node.prune_to * lp_.rows());
    if (const Stopwatch stopwatch{search_->journal, Activity::lp};
        lp_.solve(search_->budget) != Lp::Status::optimal)
        return Status::failed;
    const bool is_covered = !lp_.is_short();
    const double most_sheets = search_->target() / search_->purchases[0].cost + strip_node.value_margin;
    if (is_covered && lp_.objective() <= most_sheets) return Status::open;
    const int columns = lp_.columns();
    if (price(knapsack) > most_sheets) return Status::cut_off;
    if (lp_.columns() > columns) return Status::unfinished;
    if (is_covered) return Status::open;
    return lp_.raise_penalty() ? Status::unfinished : Status::failed;
}

}  // namespace cutbridge::planner
