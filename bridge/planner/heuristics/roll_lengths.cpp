#include "planner/heuristics/roll_lengths.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>
#include <set>
#include <utility>

#include "plan/verifier.hpp"
#include "planner/columns/blanks.hpp"
#include "planner/formulation/compile.hpp"
#include "planner/heuristics/covering.hpp"
#include "planner/portfolio/solve.hpp"

namespace cutbridge::planner {
namespace {

struct RollLengthParameters {
    /// For each roll: how many of the pieces' own lengths are tried, and how many sums of them.
    std::size_t single_lengths = 10;
    int sums = 6;
    /// With up to this many lengths at which pieces can end, all are tried.
    std::size_t every_length = 60;
    /// A step on part of the plan releases up to this many sheets, and has this work for each part in them.
    int most_released = 8;
    Work work_per_part = work_per_ms;
    /// Such steps get this many times the work of the rounds on the whole order.
    Work between_rounds = 2;
};
constexpr RollLengthParameters rolling;

/// A covering job whose stock is the formulation's, with each roll as several lengths.
class Ladder {
public:
    Ladder(const Formulation& formulation, std::span<const Count> quantities)
        : job{covering_job(formulation, quantities)},
          formulation_{formulation},
          whole_{std::exchange(job.stock, {})} {}

    /// With the price and the supply of the whole stock, until they are changed.
    Stock& add(int stock, Length length) {
        stock_.push_back(stock);
        return job.stock.emplace_back(length_of_roll(whole_[stock], length));
    }

    /// `start` and the result are in the formulation's stock.
    SearchResult solve(SearchContext& search, Cutting start, Work work) const {
        for (PlannedPattern& run : start) {
            const Length length = length_taken(formulation_.job, run);
            int own = 0;
            while (stock_[own] != run.stock || job.stock[own].length != length) ++own;
            run.stock = own;
        }
        std::vector<PatternLimits> limits;
        limits.reserve(stock_.size());
        for (const int stock : stock_) limits.push_back(formulation_.limits[stock].hereditary_part());
        Budget budget = search.budget.part(work);
        budget.spend(10'000 * std::ssize(stock_));
        SearchResult found = solve_nested(formulation_of(job, std::move(limits)),
                                          {.threads = 1,
                                           .seed = search.random.next(),
                                           .start_plan = std::move(start),
                                           .more_generators = search.options.more_generators},
                                          budget);
        if (!found.cutting) return found;
        for (PlannedPattern& run : *found.cutting) run.stock = stock_[run.stock];
        return found;
    }

    Job job;

private:
    const Formulation& formulation_;
    std::vector<Stock> whole_;
    std::vector<int> stock_;
};

/// The lengths of the wanted pieces along the stock, with their kerfs and in ticks, each once.
std::vector<Length> sizes_along(const StockBlank& stock, std::span<const Count> quantities) {
    std::set<Length> sizes;
    for (const OrientedPart& piece : oriented_parts_of(stock.blank)) {
        if (quantities[stock.parts[piece.part]] > 0) sizes.insert(piece.length * stock.blank.grid);
    }
    return {sizes.begin(), sizes.end()};
}

}  // namespace

RollLengths::RollLengths(SearchContext& search) : SearchMethod{search} {
    const Saw& saw = search.job.saw;
    if (search.is_sheet() && (saw.family == Family::one_group ||
                              (saw.first_cut == FirstCut::length && saw.family != Family::free)))
        return;
    for (int stock = 0; stock < search.formulation.stocks(); ++stock) {
        const bool is_limited = search.formulation.variable(search.formulation.used(stock)).upper <
                                static_cast<double>(search.pieces);
        joins_ |= search.job.stock[stock].roll && (overhead_of(search.job, stock) >= 0 || is_limited ||
                                                   search.formulation.cost_of(stock, false) > 0);
    }
}

/// A length that is to be joined bears no trim, and only its share of any charge for a pattern.
double RollLengths::cost_of(int stock, Length length) const {
    const Stock& own = search_.job.stock[stock];
    const bool is_joined = joins_ && own.roll;
    if (is_joined) length -= overhead_of(search_.job, stock);
    const double share = is_joined ? static_cast<double>(length) / static_cast<double>(own.length) : 1;
    const double cost =
        share * search_.formulation.cost_of(stock, false) + search_.formulation.cost_of_length(stock, length);
    return std::max(cost, tolerance.feasibility * search_.cost_scale() * share);
}

double RollLengths::cost_of(const Cutting& cutting) const {
    double cost = 0;
    for (const PlannedPattern& run : cutting)
        cost += cost_of(run.stock, length_taken(search_.job, run)) * static_cast<double>(run.count);
    return cost;
}

std::vector<Length> RollLengths::lengths_to_try(int stock, std::span<const Count> quantities,
                                                const Cutting& start) {
    const Stock& roll = search_.job.stock[stock];
    if (!roll.roll) return {roll.length};
    Random& random = search_.random;
    std::set<Length> lengths;
    for (const PlannedPattern& run : start) {
        if (run.stock == stock) lengths.insert(length_taken(search_.job, run));
    }
    std::vector<Length> sizes = sizes_along(search_.pricer.blank(stock), quantities);
    if (sizes.empty()) return {lengths.begin(), lengths.end()};

    double area = 0;
    for (const int part : search_.pricer.blank(stock).parts)
        area += search_.area[part] * static_cast<double>(quantities[part]);
    const Length overhead = overhead_of(search_.job, stock);
    const double longest =
        std::min(1.0, area / search_.capacity[stock]) * static_cast<double>(roll.length - overhead);
    // Every piece must fit some length, and the longest may be all that does where there are defects.
    lengths.insert(roll.defects.empty() ? sizes.back() + overhead : roll.length);
    for (int n = 0; n < rolling.sums; ++n) {
        // Short sums are drawn most often.
        const double shortest = 2 * static_cast<double>(sizes[0]);
        const double aim = shortest * std::pow(std::max(1.0, longest / shortest),
                                               std::pow(random.fraction(), joins_ ? 2 : 1));
        const Length size = sizes[random.below(sizes.size())];
        Length sum = random.chance(0.5) ? static_cast<Length>(aim) / size * size
                                        : static_cast<Length>(aim) / size / 2 * size;
        while (static_cast<double>(sum) < aim) sum += sizes[random.below(sizes.size())];
        lengths.insert(std::min(sum + overhead, roll.length));
    }
    random.shuffle(sizes);
    sizes.resize(std::min(sizes.size(), rolling.single_lengths));
    for (const Length size : sizes) lengths.insert(size + overhead);
    return {lengths.begin(), lengths.end()};
}

/// Lays the patterns of each roll end to end, the longest first, as far as the roll and the saw allow.
Cutting RollLengths::joined(Cutting cutting) {
    const Job& job = search_.job;
    std::ranges::stable_sort(cutting, std::greater{},
                             [&](const Pattern& pattern) { return length_taken(job, pattern); });
    Cutting plan;
    for (auto first = cutting.begin(); first != cutting.end();) {
        const Stock& stock = job.stock[first->stock];
        PlannedPattern whole{{first->stock, {}, first->origin}, first->count};
        std::vector<std::pair<Count*, Count>> members;
        for (auto run = first; run != cutting.end() && (stock.roll || run == first); ++run) {
            if (run->stock != first->stock || run->count == 0) continue;
            const Length overhead = overhead_of(job, run->stock);
            const Length pitch = length_taken(job, *run) - overhead;
            const Length from = whole.pieces.empty() ? 0 : length_taken(job, whole) - overhead;
            const Count room = (max_pieces_per_pattern - std::ssize(whole.pieces)) / std::ssize(run->pieces);
            for (Count copies = std::min({run->count, room, (stock.length - overhead - from) / pitch});
                 copies > 0; copies /= 2) {
                Pattern longer = whole;
                for (Count copy = 0; copy < copies; ++copy) {
                    for (const Piece& piece : run->pieces)
                        longer.pieces.emplace_back(piece).x += from + copy * pitch;
                }
                search_.budget.spend(400 * std::ssize(longer.pieces));
                const bool is_alone = longer.pieces.size() == run->pieces.size();
                if (!is_alone && (fault_in(job, longer) ||
                                  !search_.formulation.limits[run->stock].allows(yield_of(longer.pieces))))
                    continue;
                whole.pieces = std::move(longer.pieces);
                whole.count = std::min(whole.count, run->count / copies);
                members.emplace_back(&run->count, copies);
                break;
            }
        }
        for (const auto& [left, copies] : members) *left -= copies * whole.count;
        plan.push_back(std::move(whole));
        while (first != cutting.end() && first->count == 0) ++first;
    }
    return plan;
}

void RollLengths::cover_again(const Cutting& kept, const Cutting& released, Work work) {
    const Formulation& formulation = search_.formulation;
    std::vector<Count> quantities = pieces_made(search_.job, kept);
    std::ranges::transform(quantities_, quantities, quantities.begin(), std::minus{});
    const std::vector<Count> used = stock_used(search_.job, kept);
    Ladder ladder{formulation, quantities};
    if (joins_) ladder.job.saw.first_cut = FirstCut::width;
    for (int stock = 0; stock < formulation.stocks(); ++stock) {
        for (const Length length : lengths_to_try(stock, quantities, released)) {
            Stock& own = ladder.add(stock, length);
            own.cost = cost_of(stock, length);
            if (!search_.job.stock[stock].roll) own.available = own.available.value_or(0) - used[stock];
            if (search_.job.stock[stock].roll && own.available > 0) own.available.reset();
        }
    }
    if (ladder.job.stock.empty()) return;
    std::optional<Cutting> found = ladder.solve(search_, released, work).cutting;
    if (!found) return;
    found->insert(found->end(), kept.begin(), kept.end());
    const double saving = plan_.empty() ? infinity : cost_of(plan_) - cost_of(*found);
    if (saving < -margin_of(cost_of(plan_)) && !kept.empty()) return;
    if (saving >= 0 || !kept.empty()) plan_ = merged(search_.job, *found);
    if (saving <= 0 && !kept.empty()) return;
    if (joins_) search_.offer(joined(*found));
    search_.offer(*found);
}

/// Up to the length that costs as much as the incumbent. The whole roll stands for all longer ones, at the
/// price of the shortest of them, so the search's bound holds for every plan.
void RollLengths::cover_from_every_length(Work work) {
    const Formulation& formulation = search_.formulation;
    Ladder ladder{formulation, search_.demand};
    ladder.job.saw.min_scrap = 0;
    Row cost;
    for (int stock = 0; stock < formulation.stocks(); ++stock) {
        const Stock& roll = search_.job.stock[stock];
        const auto price_of = [&](Length length) {
            return formulation.cost_of(stock, false) + formulation.cost_of_length(stock, length);
        };
        if (formulation.cost_of(stock, false) < 0 || formulation.cost_of_length(stock, 1) < 0 ||
            (roll.roll && !roll.defects.empty()))
            return;
        cost.terms.push_back({formulation.used(stock), -formulation.cost_of(stock, false)});
        cost.terms.push_back({formulation.complex_used(stock), -ladder.job.saw.complex_pattern_cost});
        cost.terms.push_back(
            {formulation.length_used(stock), -formulation.variable(formulation.length_used(stock)).cost});

        const std::vector<Length> sizes =
            roll.roll ? sizes_along(search_.pricer.blank(stock), search_.demand) : std::vector<Length>{};
        const double most = search_.incumbent.objective - formulation.program.constant;
        std::set<Length> ends{overhead_of(search_.job, stock)};
        auto end = ends.begin();
        for (; end != ends.end() && *end < roll.length && (end == ends.begin() || price_of(*end) <= most);
             ++end) {
            if (ladder.job.stock.size() == rolling.every_length) return;
            if (end != ends.begin()) ladder.add(stock, *end).cost = price_of(*end);
            for (const Length size : sizes) ends.insert(*end + size);
        }
        ladder.add(stock, roll.length).cost =
            price_of(end == ends.end() ? roll.length : std::min(*end, roll.length));
    }
    const SearchResult found = ladder.solve(search_, {}, work);
    if (found.cutting) search_.offer(*found.cutting);
    if (found.bound <= 0 || found.is_infeasible()) return;
    cost.upper = margin_of(found.bound) - found.bound;
    std::erase_if(cost.terms, [](const Term& term) { return term.coefficient == 0; });
    search_.benders.add_cut(std::move(cost));
    search_.bound_by_benders({});
}

bool RollLengths::step() {
    const auto best = search_.incumbent.cutting;
    std::vector<Count> quantities = best ? pieces_made(search_.job, *best) : search_.demand;
    if (quantities != quantities_) plan_.clear();
    quantities_ = std::move(quantities);

    const Work begun = search_.budget.spent();
    if (plan_.empty() || until_round_ <= 0) {
        const Work work = work_for_round(search_, rounds_++);
        cover_again({}, {}, work);
        if (search_.incumbent.cutting) cover_from_every_length(work);
        until_round_ = rolling.between_rounds * (search_.budget.spent() - begun);
        return true;
    }
    Cutting kept = plan_;
    Cutting released;
    const bool whole_runs = search_.random.chance(0.5);
    Work parts = 1;
    for (int n = search_.random.between(2, rolling.most_released); n > 0 && !kept.empty(); --n) {
        const auto run = kept.begin() + search_.random.below(kept.size());
        released.push_back({*run, whole_runs ? run->count : 1});
        parts += std::ssize(yield_of(run->pieces));
        run->count -= released.back().count;
        if (run->count == 0) kept.erase(run);
    }
    cover_again(kept, released, rolling.work_per_part * parts);
    until_round_ -= search_.budget.spent() - begun;
    return true;
}

}  // namespace cutbridge::planner
