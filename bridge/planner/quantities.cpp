#include "planner/quantities.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <utility>

#include "job/text.hpp"
#include "planner/columns/blanks.hpp"
#include "planner/formulation/compile.hpp"
#include "planner/formulation/expansion.hpp"
#include "planner/portfolio/solve.hpp"
#include "planner/shortage.hpp"

namespace cutbridge {
namespace {

using namespace planner;

struct QuantityParameters {
    /// For trying to make all of some priorities: a share of what is left, and at most this work and so much
    /// for each part.
    double share_for_all = 0.25;
    Work work_for_all = 200 * work_per_ms;
    Work work_per_part = 2 * work_per_ms;
    /// For making the most of a priority that is not the last.
    double share_for_most = 0.5;
};
constexpr QuantityParameters choosing_quantities;

class QuantityChooser {
public:
    QuantityChooser(const Job& job, const Model& model, const Options& options, Budget& budget)
        : job_{job}, model_{model}, options_{options}, budget_{budget}, made_(job.parts.size()) {
        const bool fills = has_only_optional_parts(job);
        const std::vector<bool> fits = parts_that_fit(job);
        std::vector<bool> is_endless(job.parts.size());
        for (int stock = 0; fills && stock < std::ssize(job.stock); ++stock) {
            for (const int part :
                 job.stock[stock].available ? std::vector<int>{} : parts_that_fit(job, stock))
                is_endless[part] = !job.parts[part].max_quantity;
        }
        std::map<int, std::vector<int>, std::greater<>> by_priority;
        for (int n = 0; n < std::ssize(job.parts); ++n) {
            const Part& part = job.parts[n];
            wanted_.push_back(fills ? part.max_quantity : part.quantity);
            if (fits[n] && !is_endless[n] && wanted_[n] != 0) by_priority[part.priority].push_back(n);
        }
        for (auto& [priority, parts] : by_priority) levels_.push_back(std::move(parts));
        if (std::ranges::count(is_endless, true) > 0)
            chosen_.notes.emplace_back(
                "A part with no max_quantity is not cut from stock with no limit, since there would be no "
                "end to it.");
        if (const std::string unfit = parts_without_stock(job); !unfit.empty())
            chosen_.notes.push_back("Left unmade: " + replace_all(unfit, "\n", "; ") + ".");
    }

    /// Whole priorities are tried in groups, which halve when they fail and double when they do not.
    ChosenQuantities choose() && {
        std::span<const std::vector<int>> left{levels_};
        for (std::size_t group = left.size(); !left.empty();) {
            // The first priority is searched even without a budget, so that there is a plan.
            if (left.size() < levels_.size() && budget_.over()) break;
            group = std::min(group, left.size());
            if (make_all_of(left.first(group))) {
                left = left.subspan(std::exchange(group, 2 * group));
            } else if (group > 1) {
                group /= 2;
            } else {
                make_most_of(left[0], left.size() > 1 ? choosing_quantities.share_for_most : 1);
                left = left.subspan(1);
            }
        }
        chosen_.is_most = chosen_.is_most && left.empty();
        return std::move(chosen_);
    }

private:
    Job job_so_far() const {
        // Unless a row of the model limits it, the length of a roll does not matter here.
        Job job = is_edited(model_) ? job_ : without_rolls(job_);
        for (std::size_t n = 0; n < made_.size(); ++n)
            job.parts[n].max_quantity = job.parts[n].quantity = made_[n];
        return job;
    }

    /// Keeps the plan that is found.
    SearchResult search(const Job& job, std::span<const double> worth, Budget budget) {
        const Formulation formulation = compile_for_worth(job, model_, worth, budget);
        Journal quiet;
        SearchResult found = solve(formulation,
                                   {.stops_early = options_.stops_early,
                                    .threads = options_.threads,
                                    .seed = options_.seed,
                                    .start_plan = formulation.from_original(chosen_.cutting),
                                    .more_generators = options_.more_generators},
                                   budget, quiet);
        if (!found.cutting) return found;
        chosen_.cutting = formulation.to_original(*found.cutting);
        made_ = pieces_made(job_, chosen_.cutting);
        return found;
    }

    bool make_all_of(std::span<const std::vector<int>> levels) {
        Job job = job_so_far();
        for (const std::vector<int>& level : levels) {
            for (const int part : level) {
                const std::optional<Count> wanted = wanted_[part];
                if (!wanted) return false;
                job.parts[part].max_quantity = job.parts[part].quantity = *wanted;
            }
        }
        Budget share = budget_.share(choosing_quantities.share_for_all);
        return search(job, std::vector<double>(made_.size()),
                      share.part(choosing_quantities.work_for_all +
                                 choosing_quantities.work_per_part * std::ssize(made_)))
            .cutting.has_value();
    }

    void make_most_of(std::span<const int> level, double share) {
        Job job = job_so_far();
        std::vector<double> worth(made_.size());
        for (const int part : level) {
            job.parts[part].max_quantity = wanted_[part];
            worth[part] = extent(job, job.parts[part]);
        }
        if (!search(job, worth, budget_.share(share)).is_proven) chosen_.is_most = false;
    }

    const Job& job_;
    const Model& model_;
    const Options& options_;
    Budget& budget_;
    /// For each part; nothing for any number.
    std::vector<std::optional<Count>> wanted_;
    /// The parts of each priority that can be made, the highest first.
    std::vector<std::vector<int>> levels_;
    std::vector<Count> made_;
    ChosenQuantities chosen_;
};

}  // namespace

ChosenQuantities choose_quantities(const Job& job, const Model& model, const Options& options,
                                   Budget& budget) {
    return QuantityChooser{job, model, options, budget}.choose();
}

}  // namespace cutbridge
