#include "planner/heuristics/sheet_covering.hpp"

#include <algorithm>

#include "generators/layouts.hpp"
#include "planner/portfolio/solve.hpp"

namespace cutbridge::planner {
namespace {

struct SheetCoveringParameters {
    /// With more pieces on a sheet or more parts, too few sheets combine into a plan.
    double most_pieces_per_sheet = 12;
    int most_parts = 250;
    /// A step waits for this many new sheets, keeps the best of all, and has this work.
    std::size_t least_new = 500;
    std::size_t most_kept = 2500;
    Work step_work = 100 * work_per_ms;
    /// No more are taken between two steps.
    std::size_t most_held = 30'000;
};
constexpr SheetCoveringParameters sheet_covering;

/// A sheet's hash is its stock plus these.
std::uint64_t key_of(int part) {
    return Random{static_cast<std::uint64_t>(part)}.next();
}

}  // namespace

bool SheetCovering::supports(const SearchContext& search) {
    return search.formulation.is_covering && !search.formulation.counts_complex &&
           search.pieces_per_sheet <= sheet_covering.most_pieces_per_sheet &&
           search.formulation.parts() <= sheet_covering.most_parts;
}

bool SheetCovering::is_ready() const {
    return search_.incumbent.cutting && sheets_.size() >= kept_ + sheet_covering.least_new;
}

double SheetCovering::reduced_cost(int stock, double worth) const {
    return (duals_.thresholds[stock] - worth) / search_.cost_scale();
}

bool SheetCovering::wants(int stock, std::span<const int> parts) {
    std::uint64_t hash = stock;
    double worth = 0;
    for (const int part : parts) {
        hash += key_of(part);
        worth += duals_.prices.empty() ? 0 : duals_.prices[part];
    }
    if (parts.empty() || sheets_.size() >= sheet_covering.most_held ||
        (!duals_.prices.empty() && reduced_cost(stock, worth) > cutoff_))
        return false;
    return seen_.insert(hash).second;
}

bool SheetCovering::step() {
    // The limit on waste says that the list is not complete.
    const Options options{.method = Method::enumerate,
                          .threads = 1,
                          .seed = search_.random.next(),
                          .enumeration = {.waste_of_sheet = 0},
                          .patterns = sheets_,
                          .start_plan = *search_.incumbent.cutting};
    search_.budget.spend(3000 * std::ssize(sheets_));
    Budget budget = search_.budget.part(sheet_covering.step_work);
    const SearchResult found = solve_nested(search_.formulation, options, budget);
    if (found.cutting) search_.offer(*found.cutting);
    if (found.relaxation) duals_ = found.relaxation->duals;

    if (!duals_.prices.empty() && sheets_.size() > sheet_covering.most_kept) {
        const auto cost_of = [&](const Pattern& sheet) {
            return reduced_cost(sheet.stock, value_of(sheet.pieces, duals_.prices));
        };
        std::ranges::stable_sort(sheets_, {}, cost_of);
        search_.budget.spend(1000 * std::ssize(sheets_));
        sheets_.resize(sheet_covering.most_kept);
        cutoff_ = cost_of(sheets_.back());
        seen_.clear();
        for (const Pattern& sheet : sheets_) {
            std::uint64_t hash = sheet.stock;
            for (const Piece& piece : sheet.pieces) hash += key_of(piece.part);
            seen_.insert(hash);
        }
    }
    kept_ = sheets_.size();
    return true;
}

}  // namespace cutbridge::planner
