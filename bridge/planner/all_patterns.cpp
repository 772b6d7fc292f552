#include "planner/all_patterns.hpp"

#include <algorithm>
#include <functional>
#include <utility>

#include "generators/limits/sub_layouts.hpp"
#include "plan/verifier.hpp"
#include "planner/formulation/compile.hpp"
#include "planner/formulation/pattern_judge.hpp"
#include "planner/heuristics/diving.hpp"
#include "planner/portfolio/portfolio.hpp"
#include "solver/patterns/structure.hpp"

namespace cutbridge {
namespace {

/// For each stock, or none if the model has several kinds of column for one.
std::vector<PatternLimits> limits_of(const ModelStructure& structure, const Job& job) {
    std::vector<PatternLimits> limits;
    for (const KindOfColumn& kind : structure.kinds) limits.push_back(kind.limits);
    return limits.size() == job.stock.size() ? limits : std::vector<PatternLimits>{};
}

std::vector<PatternLimits> limits_of_fields(Job job) {
    job.periods.clear();
    return limits_of(structure_of({}, job), job);
}

/// With those that lie within them, as far as the job allows them. Nothing if they are more than `most`.
std::optional<std::vector<Pattern>> with_smaller_patterns(const Job& job, const std::vector<Pattern>& maximal,
                                                          std::size_t most) {
    std::vector<Pattern> all;
    for (int stock = 0; stock < std::ssize(job.stock); ++stock) {
        std::vector<Layout> layouts;
        for (const Pattern& pattern : maximal) {
            if (pattern.stock == stock) layouts.push_back(pattern.pieces);
        }
        const auto within = with_sub_layouts(std::move(layouts), most - all.size());
        if (!within) return std::nullopt;
        for (const Layout& layout : *within) {
            if (!rule_broken_by(job, job.stock[stock], yield_of(layout)))
                all.push_back({stock, layout, {"enumeration"}});
        }
    }
    return all;
}

/// `most_pieces` gives each part's, or nothing for any number.
std::optional<std::vector<Pattern>> maximal_patterns(
    const Job& job, const std::function<std::optional<Count>(const Part&)>& most_pieces, bool split_complex,
    std::span<const PatternLimits> limits, const Options& options, Budget& budget) {
    std::vector<Count> wanted;
    wanted.reserve(job.parts.size());
    for (const Part& part : job.parts)
        wanted.push_back(most_pieces(part).value_or(planner::count_of(infinity)));
    Journal quiet;
    const auto found = planner::Pricer{job, options, quiet, split_complex, limits}.enumerate(
        planner::pattern_limits(job, wanted), options.enumeration, budget);
    if (!found) return std::nullopt;
    return std::vector<Pattern>(found->begin(), found->end());
}

}  // namespace

std::optional<std::vector<Pattern>> all_patterns(const Job& job, const EnumerationLimits& most) {
    const Options options{.time_limit = infinity, .enumeration = most};
    Budget budget{options};
    return maximal_patterns(job, &Part::max_quantity, false, limits_of_fields(job), options, budget);
}

bool tells_complex_apart(const Job& job, const Model& model) {
    return job.saw.family != Family::one_group &&
           (is_edited(model) || (job.objective == Objective::cost && job.saw.complex_pattern_cost > 0));
}

std::optional<std::vector<Pattern>> all_patterns(const Job& job, const Model& model, const Options& options,
                                                 Budget& budget) {
    const bool edited = is_edited(model);
    const ModelStructure structure =
        structure_of(model, job, edited ? Deadline{planner::translation_deadline(budget)} : Deadline{});
    const bool is_exact = structure.counts_every_piece();
    const auto most_pieces = [&](const Part& part) {
        return edited                                          ? std::nullopt
               : is_exact || job.objective == Objective::waste ? part.max_quantity
                                                               : std::optional{part.quantity};
    };
    const std::vector<PatternLimits> limits =
        structure.kinds.size() > job.stock.size() ? limits_of_fields(job) : limits_of(structure, job);
    const auto maximal =
        maximal_patterns(job, most_pieces, tells_complex_apart(job, model), limits, options, budget);
    return maximal && is_exact ? with_smaller_patterns(job, *maximal, options.enumeration.patterns) : maximal;
}

std::vector<Pattern> promising_patterns(const Job& job, const Model& model, const Options& options,
                                        std::span<const Pattern> known, std::size_t most, Budget& budget) {
    using namespace planner;
    if (budget.over()) return {};
    Journal quiet;
    const Formulation formulation = compile(job, model, budget, quiet).formulation;
    Cutting runs;
    for (const Pattern& pattern : known) runs.push_back({pattern, 1});
    runs = formulation.from_original(runs);
    SearchContext search{
        formulation,
        {.threads = options.threads, .seed = options.seed, .patterns = {runs.begin(), runs.end()}},
        budget,
        quiet};
    // The relaxation has the long runs; dives bring the patterns that finish an order.
    Portfolio portfolio{search, false};
    const RootRelaxation& root = *portfolio.add<RootRelaxation>(1, RootRelaxation::Duty::prove);
    portfolio.add<Diving>(1, root, true);
    constexpr int most_steps = 30;
    portfolio.run(search.budget, [&, steps = 0]() mutable { return steps++ < most_steps; });
    if (search.budget.spent() == 0) return {};

    for (const ColumnPtr& column : root.master().columns()) search.pool.add(*column);
    const Duals duals = root.master().duals();
    std::vector<std::pair<double, int>> ranked;
    ranked.reserve(search.pool.size());
    for (int index = 0; index < search.pool.size(); ++index)
        ranked.emplace_back(
            duals.thresholds[search.pool[index].supply] - worth_of(search.pool[index], duals.prices), index);
    std::ranges::sort(ranked);
    std::vector<Pattern> patterns(std::min(ranked.size(), most));
    for (std::size_t n = 0; n < patterns.size(); ++n)
        patterns[n] = formulation.to_original({{search.pool[ranked[n].second], 1}})[0];
    return patterns;
}

}  // namespace cutbridge
