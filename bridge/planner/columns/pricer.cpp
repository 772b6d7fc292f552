#include "planner/columns/pricer.hpp"

#include <algorithm>
#include <cstdint>
#include <functional>
#include <iterator>
#include <limits>
#include <string>
#include <string_view>

#include "generators/enumeration/all_layouts.hpp"
#include "generators/families.hpp"
#include "generators/layouts.hpp"
#include "generators/limits/sub_layouts.hpp"
#include "generators/random.hpp"
#include "generators/wrappers/composite.hpp"
#include "planner/core/thread_pool.hpp"

namespace cutbridge::planner {
namespace {

constexpr double no_bound = std::numeric_limits<double>::infinity();
/// Waking a thread costs more than a shorter round of pricing.
constexpr Work least_parallel_round = 150'000;
constexpr int most_pricing_threads = 16;

/// A supply with its generators, and the prices and limits of the current call in its own terms.
struct SupplyGenerators {
    StockBlank stock;
    /// Only one-group patterns, although the saw can cut others.
    bool narrowed = false;
    bool is_hereditary = stock.blank.limits.is_hereditary();
    Generators generators;
    /// Those from here on came from the caller, and are not trusted.
    std::size_t foreign = 0;
    std::vector<double> prices;
    std::vector<int> limits;

    void load(std::span<const double> all_prices, std::span<const int> all_limits) {
        limits = stock.by_shape(all_limits);
        prices = all_prices.empty() ? std::vector<double>(limits.size()) : stock.by_shape(all_prices);
        for (std::size_t shape = 0; is_hereditary && shape < prices.size(); ++shape) {
            if (prices[shape] >= 0) continue;
            // Such a piece is left off.
            prices[shape] = 0;
            limits[shape] = 0;
        }
    }

    /// One-group generators know nothing of the limits on strips, which this saw still has.
    bool makes_too_much() const {
        const SawRules& saw = stock.blank.saw;
        return narrowed && saw.family != Family::free && (saw.limits_strips() || stock.blank.scrap);
    }

    std::optional<std::vector<Layout>> enumerate(const EnumerationLimits& most) {
        if (makes_too_much()) {
            Blank blank = stock.blank;
            blank.also_one_group = true;
            return allowed_within(blank, enumerate_layouts(blank, limits, most), most);
        }
        return enumerate_all(std::span{generators}.first(foreign), limits, most);
    }
};

struct PricingTask {
    int supply;
    std::size_t generator;
    Offer offer{.bound = no_bound};
    /// The time was up before its turn.
    bool skipped = false;
};

}  // namespace

struct Pricer::State {
    const Job& job;
    const Options& options;
    Journal& journal;
    std::vector<Supply> supplies;
    std::span<const PatternLimits> limits;
    /// Each is made when it is first needed.
    std::vector<std::optional<SupplyGenerators>> sources;
    std::unique_ptr<ThreadPool> threads;
    int round = 0;
    Work last_work = 0;

    bool is_narrowed(int supply) const {
        return supply + 1 < std::ssize(supplies) && supplies[supply + 1].complex;
    }

    SupplyGenerators& source_of(int supply) {
        std::optional<SupplyGenerators>& source = sources[supply];
        return source ? *source
                      : source.emplace(SupplyGenerators{
                            blank_of(job, supplies[supply].stock,
                                     limits.empty() ? PatternLimits{} : limits[supplies[supply].stock]),
                            is_narrowed(supply)});
    }

    int first_supply(int stock) const {
        return static_cast<int>(std::ranges::lower_bound(supplies, stock, {}, &Supply::stock) -
                                supplies.begin());
    }

    SupplyGenerators& ready(int supply) {
        SupplyGenerators& source = source_of(supply);
        if (!source.generators.empty()) return source;
        Blank blank = source.stock.blank;
        if (source.narrowed) blank.saw.family = Family::one_group;
        source.generators = generators_for(blank);
        source.foreign = source.generators.size();
        if (options.more_generators && !source.narrowed) {
            std::ranges::move(options.more_generators(blank), std::back_inserter(source.generators));
        }
        return source;
    }

    Column column_from(int supply, Layout layout, std::string_view maker) {
        if (layout.size() > max_pieces_per_pattern) layout.resize(max_pieces_per_pattern);
        layout = source_of(supply).stock.to_job(std::move(layout));
        Yield yield = yield_of(layout);
        return {{supplies[supply].stock, std::move(layout), {std::string{maker}, round}},
                supply,
                std::move(yield)};
    }

    void run(int count, const std::function<void(int)>& task) {
        if (count > 1 && last_work > least_parallel_round && thread_count(options) > 1) {
            if (!threads)
                threads = std::make_unique<ThreadPool>(std::min(thread_count(options), most_pricing_threads));
            threads->run(count, task);
        } else {
            for (int n = 0; n < count; ++n) task(n);
        }
    }
};

std::vector<Supply> supplies_of(const Job& job, bool split_complex) {
    std::vector<Supply> supplies;
    for (int stock = 0; stock < std::ssize(job.stock); ++stock) {
        supplies.push_back({stock, false});
        if (split_complex && job.stock[stock].is_sheet() && job.saw.family != Family::one_group)
            supplies.push_back({stock, true});
    }
    return supplies;
}

Pricer::Pricer(const Job& job, const Options& options, Journal& journal, bool split_complex,
               std::span<const PatternLimits> limits)
    : state_{new State{job, options, journal, supplies_of(job, split_complex), limits}} {
    state_->sources.resize(state_->supplies.size());
}

Pricer::~Pricer() = default;

const std::vector<Supply>& Pricer::supplies() const {
    return state_->supplies;
}

const StockBlank& Pricer::blank(int stock) const {
    return state_->source_of(state_->first_supply(stock)).stock;
}

Quote Pricer::price(const Duals& duals, std::span<const int> limits, Effort effort, Budget& budget,
                    int wanted) {
    State& state = *state_;
    const Stopwatch stopwatch{state.journal, Activity::pricing};
    Quote quote{.bounds = std::vector<double>(state.supplies.size(), 0)};
    std::vector<PricingTask> tasks;
    for (int supply = 0; supply < std::ssize(state.supplies); ++supply) {
        if (duals.thresholds[supply] == no_bound) {
            quote.bounds[supply] = no_bound;
            continue;
        }
        SupplyGenerators& source = state.ready(supply);
        source.load(duals.prices, limits);
        for (std::size_t n = 0; n < source.generators.size() && !source.limits.empty(); ++n)
            tasks.push_back({supply, n});
    }

    const std::uint64_t seed = Random{state.options.seed}.next() + 1000 * ++state.round;
    state.run(static_cast<int>(tasks.size()), [&](int n) {
        PricingTask& task = tasks[n];
        const SupplyGenerators& source = state.source_of(task.supply);
        const double threshold = duals.thresholds[task.supply];
        const Request request{
            source.prices, source.limits, source.is_hereditary ? std::max(0.0, threshold) : threshold,
            effort,        seed + n,      wanted};
        task.skipped = n > 0 && budget.is_late();
        if (!task.skipped) task.offer = source.generators[task.generator]->price(request);
    });

    state.last_work = 0;
    for (PricingTask& task : tasks) {
        const SupplyGenerators& source = state.source_of(task.supply);
        const bool foreign = task.generator >= source.foreign;
        state.last_work += 1000 + task.offer.work + 5 * std::ssize(source.limits);
        if (!foreign) quote.bounds[task.supply] = std::max(quote.bounds[task.supply], task.offer.bound);
        for (Layout& layout : task.offer.layouts) {
            if (foreign && !is_sound(source.stock.blank, layout)) continue;
            if (foreign) layout = within_limits(source.stock.blank, within(std::move(layout), source.limits));
            if (source.makes_too_much() || source.stock.blank.scrap)
                layout = sound_part_of(source.stock.blank, std::move(layout), source.prices);
            if (layout.empty() ||
                (!source.is_hereditary && !source.stock.blank.limits.allows(yield_of(layout))))
                continue;
            state.last_work += 500 + 30 * std::ssize(layout);
            quote.columns.push_back(
                state.column_from(task.supply, std::move(layout), source.generators[task.generator]->name()));
        }
    }
    if (std::ranges::any_of(tasks, [](const PricingTask& task) { return task.skipped; }))
        budget.mark_cut_short();
    budget.spend(state.last_work);
    return quote;
}

std::vector<double> Pricer::area_bounds(std::span<const double> prices, std::span<const int> limits) const {
    std::vector<double> bounds;
    for (int supply = 0; supply < std::ssize(state_->supplies); ++supply) {
        SupplyGenerators& source = state_->source_of(supply);
        source.load(prices, limits);
        bounds.push_back(area_bound(source.stock.blank, {source.prices, source.limits}));
    }
    return bounds;
}

std::optional<std::vector<Column>> Pricer::enumerate(std::span<const int> limits,
                                                     const EnumerationLimits& most, Budget& budget) {
    State& state = *state_;
    const Stopwatch stopwatch{state.journal, Activity::pricing};
    std::vector<Column> all;
    for (int supply = 0; supply < std::ssize(state.supplies); ++supply) {
        SupplyGenerators& source = state.ready(supply);
        if (source.stock.parts.empty()) continue;
        if (budget.over()) return std::nullopt;
        source.load({}, limits);
        // A generator cannot be interrupted, so it gets no more work than there is surely time for.
        constexpr double work_per_second = 500 * work_per_ms;
        EnumerationLimits allowed = most;
        allowed.work = static_cast<Work>(
            std::min(static_cast<double>(most.work), work_per_second * budget.seconds_left()));
        auto layouts = source.enumerate(allowed);
        if (!layouts) {
            if (allowed.work < most.work) budget.mark_cut_short();
            budget.spend(most.work);
            return std::nullopt;
        }
        budget.spend(5000 * std::ssize(*layouts));
        if (source.is_hereditary) layouts = maximal_layouts(std::move(*layouts));
        for (Layout& layout : *layouts) {
            if (layout.size() > max_pieces_per_pattern) return std::nullopt;
            all.push_back(state.column_from(supply, std::move(layout), "enumeration"));
        }
        if (all.size() > most.patterns) return std::nullopt;
    }
    return all;
}

std::vector<Column> Pricer::single_part_columns(std::span<const int> limits) const {
    std::vector<Column> patterns;
    for (int supply = 0; supply < std::ssize(state_->supplies); ++supply) {
        if (state_->supplies[supply].complex) continue;
        const StockBlank& stock = state_->source_of(supply).stock;
        for (int shape = 0; shape < std::ssize(stock.parts); ++shape) {
            Layout grid =
                grid_of(stock.blank, shape, std::min(limits[stock.parts[shape]], max_pieces_per_pattern));
            while (!grid.empty() && !stock.blank.limits.allows({{shape, static_cast<int>(grid.size())}}))
                grid.pop_back();
            if (stock.blank.scrap && !is_sound(stock.blank, grid)) grid.clear();
            if (!grid.empty()) patterns.push_back(state_->column_from(supply, std::move(grid), "one part"));
        }
    }
    return patterns;
}

Column Pricer::column_of(Pattern pattern) const {
    const int first = state_->first_supply(pattern.stock);
    const int supply = first + (state_->is_narrowed(first) && is_complex(state_->job, pattern));
    Yield yield = yield_of(pattern.pieces);
    return {std::move(pattern), supply, std::move(yield)};
}

}  // namespace cutbridge::planner
