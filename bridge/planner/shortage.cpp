#include "planner/shortage.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "job/error.hpp"
#include "planner/columns/blanks.hpp"
#include "planner/formulation/compile.hpp"
#include "planner/portfolio/solve.hpp"

namespace cutbridge {
namespace {

constexpr std::size_t most_named = 12;

template <class StockOrPart>
std::string named_size(const Job& job, const StockOrPart& thing) {
    const std::string width = thing.width > 0 ? " x " + spell(thing.width, job.notation) : "";
    return fmt::format("'{}' ({}{})", thing.id, spell(thing.length, job.notation), width);
}

std::string joined_briefly(const std::vector<std::string>& phrases, std::string_view between) {
    std::string text;
    for (std::size_t n = 0; n < std::min(most_named, phrases.size()); ++n)
        text += fmt::format("{}{}", n > 0 ? between : "", phrases[n]);
    if (phrases.size() > most_named)
        text += fmt::format("{}and {} more", between, phrases.size() - most_named);
    return text;
}

/// Tries the part with one obstacle after another taken away.
std::string why_it_does_not_fit(const Job& whole, const Part& part) {
    Job job;
    job.saw = whole.saw;
    job.stock = whole.stock;
    job.parts = {part};
    std::erase_if(job.stock, [&](const Stock& stock) { return !suits(part, stock); });
    if (job.stock.empty())
        return fmt::format("there are no {} of its material", part.width > 0 ? "sheets" : "bars");
    job.saw.min_scrap = 0;
    if (planner::parts_that_fit(job)[0]) return "it would leave scrap that is narrower than min_scrap";
    job.saw.max_strip.reset();
    if (planner::parts_that_fit(job)[0]) return "it needs a wider strip than max_strip allows";
    for (Stock& stock : job.stock) stock.defects.clear();
    if (planner::parts_that_fit(job)[0]) return "the defects leave no room for it";
    const bool has_own_trims =
        std::ranges::any_of(job.stock, [](const Stock& stock) { return stock.trim.has_value(); });
    for (Stock& stock : job.stock) stock.trim = Trim{};
    if (planner::parts_that_fit(job)[0]) {
        if (has_own_trims || !job.saw.trim.is_even())
            return "it is too large once the stock's edges are trimmed";
        return fmt::format("it is too large once {} is trimmed off each edge",
                           spell(job.saw.trim.left, whole.notation));
    }
    job.parts[0].rotate = true;
    if (planner::parts_that_fit(job)[0]) return "it would have to be turned, and `rotate` is false";
    const Stock& largest =
        *std::ranges::max_element(job.stock, {}, [&](const Stock& stock) { return extent(whole, stock); });
    return "the largest is " + named_size(whole, largest);
}

/// A plan with the stock at hand as free, and any amount more at a price by its size.
struct PlanWithMoreStock {
    /// After the job's own stock it has a copy of each that is limited.
    Job job;
    std::vector<int> copy_of;
    Cutting cutting;
    /// Empty if no plan was found.
    std::vector<StockToBuy> lacking;
};

PlanWithMoreStock plan_with_more_stock(const Job& job, std::vector<PatternLimits> limits,
                                       const Options& options, Budget& budget) {
    PlanWithMoreStock plan{planner::without_rolls(planner::without_rules(job))};
    Job& wider = plan.job;
    wider.objective = Objective::cost;
    wider.saw.complex_pattern_cost = 0;
    limits.resize(job.stock.size());
    for (int n = 0; n < std::ssize(job.stock); ++n) {
        wider.stock[n].cost = 0;
        if (!job.stock[n].available) continue;
        Stock& more = wider.stock.emplace_back(Stock{wider.stock[n]});
        more.available.reset();
        // No one can order more of an offcut.
        more.cost = extent(job, more) * (more.offcut ? 1000 : 1);
        plan.copy_of.push_back(n);
        limits.push_back(PatternLimits{limits[n]});
    }
    const Options afresh{
        .threads = options.threads, .seed = options.seed, .more_generators = options.more_generators};
    Budget brief = budget.part(300 * work_per_ms);
    plan.cutting = planner::solve_nested(planner::formulation_of(wider, std::move(limits)), afresh, brief)
                       .cutting.value_or(Cutting{});

    const std::vector<Count> used = stock_used(wider, plan.cutting);
    for (std::size_t n = 0; n < plan.copy_of.size(); ++n) {
        const int stock = plan.copy_of[n];
        const Count lacking =
            used[stock] + used[job.stock.size() + n] - job.stock[stock].available.value_or(0);
        if (lacking > 0) plan.lacking.push_back({stock, lacking});
    }
    return plan;
}

}  // namespace

std::string parts_without_stock(const Job& job) {
    const std::vector<bool> fits = planner::parts_that_fit(job);
    std::vector<std::string> faults;
    for (std::size_t n = 0; n < fits.size(); ++n) {
        const Part& part = job.parts[n];
        if (fits[n] || part.quantity == 0) continue;
        faults.push_back(fmt::format("part {} fits no stock: {}", named_size(job, part),
                                     faults.size() < most_named ? why_it_does_not_fit(job, part) : ""));
    }
    return joined_briefly(faults, "\n");
}

void require_parts_to_fit(const Job& job) {
    if (const std::string faults = parts_without_stock(job); !faults.empty())
        throw Error{Fault::no_plan, faults};
}

std::vector<StockToBuy> stock_to_buy(const Job& job, const Cutting& cutting,
                                     std::vector<PatternLimits> limits, const Options& options,
                                     Budget& budget) {
    Job rest = job;
    const std::vector<Count> unmade = pieces_unmade(job, cutting);
    const std::vector<bool> fits = planner::parts_that_fit(job, limits);
    for (std::size_t n = 0; n < unmade.size(); ++n) rest.parts[n].quantity = fits[n] ? unmade[n] : 0;
    const std::vector<Count> used = stock_used(job, cutting);
    for (std::size_t n = 0; n < used.size(); ++n) {
        if (auto& available = rest.stock[n].available) available = std::max<Count>(0, *available - used[n]);
    }
    return plan_with_more_stock(rest, std::move(limits), options, budget).lacking;
}

std::string explain_shortage(const Job& job, std::vector<PatternLimits> limits, const Options& options,
                             Budget& budget) {
    auto [wider, copy_of, beyond, lacking] = plan_with_more_stock(job, std::move(limits), options, budget);
    if (lacking.empty()) return {};
    std::vector<std::string> more;
    more.reserve(lacking.size());
    for (const auto& [index, count] : lacking) {
        const Stock& stock = job.stock[index];
        more.push_back(fmt::format("{} more of {}, so {} in all", count, named_size(job, stock),
                                   stock.available.value_or(0) + count));
    }

    // The stock at hand goes to the fullest patterns.
    std::vector<Count> at_hand;
    for (const Stock& stock : job.stock)
        at_hand.push_back(stock.available.value_or(std::numeric_limits<Count>::max()));
    std::ranges::stable_sort(beyond, {}, [&wider = wider](const PlannedPattern& planned) {
        return waste_of(wider, {{planned, 1}});
    });
    for (PlannedPattern& planned : beyond) {
        Count& left =
            at_hand[planned.stock < std::ssize(job.stock) ? planned.stock
                                                          : copy_of[planned.stock - job.stock.size()]];
        const Count cut = std::min(left, planned.count);
        left -= cut;
        planned.count -= cut;
    }
    std::vector<std::string> missing;
    const std::vector<Count> unmade = pieces_made(wider, beyond);
    for (std::size_t n = 0; n < unmade.size(); ++n) {
        if (unmade[n] > 0)
            missing.push_back(fmt::format("{} of the {} of {}", unmade[n], job.parts[n].quantity,
                                          named_size(job, job.parts[n])));
    }
    return fmt::format(
        "\nWith the stock at hand, these parts are left unmade: {}.\nThis would be enough: {}.",
        joined_briefly(missing, "; "), joined_briefly(more, "; "));
}

}  // namespace cutbridge
