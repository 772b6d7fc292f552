#include "plan/plan.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <tuple>

namespace cutbridge {
namespace {

void add_capped(Count& total, Count more) {
    if (__builtin_add_overflow(total, more, &total)) total = std::numeric_limits<Count>::max();
}

/// Subtracts in whole ticks, so that a sheet without waste has exactly none.
long double waste_in(const Job& job, const Pattern& pattern) {
    const auto ticks = [](const auto& thing) {
        return static_cast<__int128>(thing.length) * std::max<Length>(thing.width, 1);
    };
    const Stock& stock = job.stock[pattern.stock];
    __int128 left = static_cast<__int128>(length_taken(job, pattern)) * std::max<Length>(stock.width, 1);
    for (const Piece& piece : pattern.pieces) left -= ticks(job.parts[piece.part]);
    const auto unit = static_cast<long double>(ticks_per(job.unit()));
    return static_cast<long double>(left) / (stock.is_sheet() ? unit * unit : unit);
}

}  // namespace

bool is_optimal(const Plan& plan) {
    if (!plan.bound) return false;
    const double gap = plan.maximize ? *plan.bound - plan.objective : plan.objective - *plan.bound;
    return gap <= 1e-9 * std::max(1.0, std::abs(plan.objective));
}

std::vector<std::string> notes_on(const Job& job, const Plan& plan) {
    std::vector<std::string> notes = plan.notes;
    notes.insert(notes.end(), job.notes.begin(), job.notes.end());
    return notes;
}

std::vector<Count> pieces_made(const Job& job, const Cutting& cutting) {
    std::vector<Count> made(job.parts.size());
    for (const PlannedPattern& pattern : cutting) {
        for (const Piece& piece : pattern.pieces) add_capped(made[piece.part], pattern.count);
    }
    return made;
}

std::vector<Count> stock_used(const Job& job, const Cutting& cutting) {
    std::vector<Count> used(job.stock.size());
    for (const PlannedPattern& pattern : cutting) add_capped(used[pattern.stock], pattern.count);
    return used;
}

std::vector<double> lengths_used(const Job& job, const Cutting& cutting) {
    std::vector<double> lengths(job.stock.size());
    for (const PlannedPattern& run : cutting)
        lengths[run.stock] += in_units(length_taken(job, run), job.unit()) * static_cast<double>(run.count);
    return lengths;
}

std::vector<double> wholes_used(const Job& job, const Cutting& cutting) {
    std::vector<double> wholes(job.stock.size());
    for (const PlannedPattern& run : cutting)
        wholes[run.stock] += static_cast<double>(length_taken(job, run)) /
                             static_cast<double>(job.stock[run.stock].length) *
                             static_cast<double>(run.count);
    return wholes;
}

std::vector<Count> pieces_unmade(const Job& job, const Cutting& cutting) {
    std::vector<Count> unmade = pieces_made(job, cutting);
    for (std::size_t n = 0; n < unmade.size(); ++n)
        unmade[n] = job.partial ? std::max<Count>(0, job.parts[n].quantity - unmade[n]) : 0;
    return unmade;
}

Job with_quantities(Job job, const std::vector<Count>& made) {
    const bool fills = has_only_optional_parts(job);
    for (std::size_t n = 0; n < made.size(); ++n) {
        if (fills || made[n] < job.parts[n].quantity)
            job.parts[n].max_quantity = job.parts[n].quantity = made[n];
    }
    job.partial = false;
    return job;
}

Job job_for_model(const Job& job, const Plan& plan) {
    return chooses_quantities(job, plan.edited_model) ? with_quantities(job, pieces_made(job, plan.patterns))
                                                      : job;
}

Count cycles_of(const Saw& saw, Count count) {
    return count / saw.book + (count % saw.book > 0 ? 1 : 0);
}

int most_stacks_open(const Job& job, const Cutting& cutting) {
    std::vector<int> last(job.parts.size(), -1);
    std::vector<int> change(cutting.size() + 1);
    for (int n = 0; n < std::ssize(cutting); ++n) {
        for (const Piece& piece : cutting[n].pieces) {
            if (last[piece.part] < 0) ++change[n];
            last[piece.part] = n;
        }
    }
    for (const int n : last) {
        if (n >= 0) --change[n + 1];
    }
    int open = 0;
    int most = 0;
    for (const int step : change) most = std::max(most, open += step);
    return most;
}

std::vector<std::vector<Count>> pieces_in_store(const Job& job, const Cutting& cutting) {
    if (job.periods.empty()) return {};
    std::vector store(job.periods.size(), std::vector<Count>(job.parts.size()));
    for (const PlannedPattern& pattern : cutting) {
        for (const Piece& piece : pattern.pieces)
            add_capped(store[pattern.period][piece.part], pattern.count);
    }
    for (std::size_t t = 0; t < store.size(); ++t) {
        for (std::size_t n = 0; n < job.parts.size(); ++n)
            add_capped(store[t][n], (t > 0 ? store[t - 1][n] : 0) - job.parts[n].demand[t]);
    }
    return store;
}

Costs costs_of(const Job& job, const Cutting& cutting) {
    const Saw& saw = job.saw;
    long double stock = 0;
    long double complex = 0;
    long double setups = 0;
    long double cycles = 0;
    long double holding = 0;
    for (const PlannedPattern& pattern : cutting) {
        const auto count = static_cast<long double>(pattern.count);
        const Stock& from = job.stock[pattern.stock];
        stock += (from.roll ? stock_taken(job, pattern).cost : from.cost) * count;
        if (saw.complex_pattern_cost != 0 && is_complex(job, pattern))
            complex += saw.complex_pattern_cost * count;
        if (pattern.count > 0) setups += saw.setup_cost;
        cycles += saw.cycle_cost * static_cast<long double>(cycles_of(saw, pattern.count));
    }
    for (const std::vector<Count>& held : pieces_in_store(job, cutting)) {
        for (std::size_t n = 0; n < held.size(); ++n)
            holding += job.parts[n].holding_cost * static_cast<long double>(std::max<Count>(held[n], 0));
    }
    return {static_cast<double>(stock),   static_cast<double>(complex),
            static_cast<double>(setups),  static_cast<double>(cycles),
            static_cast<double>(holding), static_cast<double>(stock + complex + setups + cycles + holding)};
}

double cost_of(const Job& job, const Cutting& cutting) {
    return costs_of(job, cutting).total;
}

double waste_of(const Job& job, const Cutting& cutting) {
    long double waste = 0;
    for (const PlannedPattern& pattern : cutting) {
        waste += waste_in(job, pattern) * static_cast<long double>(pattern.count);
    }
    return static_cast<double>(waste);
}

double objective_of(const Job& job, const Cutting& cutting) {
    return job.objective == Objective::cost ? cost_of(job, cutting) : waste_of(job, cutting);
}

Cutting merged(const Job& job, Cutting cutting) {
    Cutting kept;
    std::map<std::tuple<int, int, Yield>, std::size_t> places;
    for (PlannedPattern& pattern : cutting) {
        if (pattern.count == 0 || pattern.pieces.empty()) continue;
        const auto [place, is_new] =
            places.try_emplace({pattern.period, pattern.stock, yield_of(pattern.pieces)}, kept.size());
        if (is_new) {
            kept.push_back(std::move(pattern));
            continue;
        }
        PlannedPattern& twin = kept[place->second];
        const auto rank = [&](const Pattern& any) {
            return std::pair{
                job.saw.complex_pattern_cost > 0 || !job.stock[any.stock].roll ? is_complex(job, any) : false,
                length_taken(job, any)};
        };
        if (twin.pieces != pattern.pieces && rank(pattern) < rank(twin)) std::swap(twin, pattern);
        add_capped(twin.count, pattern.count);
    }
    return kept;
}

}  // namespace cutbridge
