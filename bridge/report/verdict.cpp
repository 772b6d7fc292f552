#include "report/verdict.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "job/text.hpp"
#include "report/markup.hpp"

namespace cutbridge {
namespace {

/// What the objective counts. Area added to length, or an analyst's own sum, is only a number.
enum class ObjectiveMeasure { money, area, length, number };

ObjectiveMeasure objective_measure(const Job& job, const Plan& plan) {
    if (plan.edited_model) return ObjectiveMeasure::number;
    if (job.objective == Objective::cost && is_priced(job)) return ObjectiveMeasure::money;
    if (job.saw.complex_pattern_cost > 0) return ObjectiveMeasure::number;
    const bool is_charged = job.saw.setup_cost > 0 || job.saw.cycle_cost > 0 ||
                            (!job.periods.empty() && std::ranges::any_of(job.parts, [](const Part& part) {
                                return part.holding_cost > 0;
                            }));
    if (job.objective == Objective::cost && is_charged) return ObjectiveMeasure::number;
    const auto is_sheet = [](const Stock& stock) { return stock.is_sheet(); };
    if (std::all_of(job.stock.begin(), job.stock.end(), is_sheet)) return ObjectiveMeasure::area;
    return std::any_of(job.stock.begin(), job.stock.end(), is_sheet) ? ObjectiveMeasure::number
                                                                     : ObjectiveMeasure::length;
}

/// Rounded up, so that the order never claims more than is proven.
std::string gap_percent(double gap, double whole) {
    return rounded_text(std::max(std::ceil(1e4 * gap / whole - 1e-9), 1.0) / 100) + "%";
}

std::string model_verdict(const Plan& plan) {
    const std::string_view model = plan.edited_model ? "the edited model" : "the job";
    const std::string value = rounded_text(plan.objective, 4);
    if (is_optimal(plan)) {
        return fmt::format("This plan is optimal: no plan that {} allows has an objective {} {}.", model,
                           plan.maximize ? "above" : "below", value);
    }
    if (!plan.bound) {
        return fmt::format(
            "This plan is the best found, with an objective of {}. How far it is from the best "
            "that {} allows is not known.",
            value, model);
    }
    const double gap = std::abs(plan.objective - *plan.bound);
    return fmt::format(
        "This plan has an objective of {}. No plan that {} allows goes {} {}, so it is within {} "
        "of the best possible.",
        value, model, plan.maximize ? "above" : "below", rounded_text(*plan.bound, 4),
        std::abs(*plan.bound) > gap ? gap_percent(gap, std::abs(*plan.bound)) : rounded_text(gap, 4));
}

std::string main_verdict(const Wording& words, const Plan& plan, const Figures& figures) {
    const ObjectiveMeasure measure = objective_measure(words.job(), plan);
    if (measure == ObjectiveMeasure::number || !plan.bound) return model_verdict(plan);
    const bool is_waste = words.job().objective == Objective::waste;
    const std::string_view verb = is_waste ? "waste" : measure == ObjectiveMeasure::money ? "cost" : "use";
    if (is_optimal(plan)) {
        return fmt::format("This plan is optimal: it is proven that no plan {}s less{}.", verb,
                           verb == "use" ? " stock" : "");
    }
    const double gap = plan.objective - *plan.bound;
    // A price that is shown as a floor must not be rounded up.
    const double least =
        measure == ObjectiveMeasure::money ? std::floor(*plan.bound * 100 + 1e-6) / 100 : *plan.bound;
    const std::string opening =
        fmt::format("This plan {0}s {1}. No plan can {0} less than {2}", verb,
                    objective_text(words, plan, plan.objective), objective_text(words, plan, least));
    if (is_waste) {
        return fmt::format("{}, so a better one would save at most {} of the stock.", opening,
                           gap_percent(gap, figures.sheets.stock + figures.bars.stock));
    }
    if (*plan.bound <= 0) return opening + ".";
    return fmt::format("{}, so it is within {} of the best possible.", opening,
                       gap_percent(gap, *plan.bound));
}

std::string saving_sentence(const Wording& words, const Plan& plan, double apart) {
    const double saving = plan.maximize ? plan.objective - apart : apart - plan.objective;
    const std::string alone = objective_text(words, plan, apart);
    if (saving <= 1e-9 * std::abs(apart))
        return fmt::format("Planning each period alone comes to {}, so planning them together saves nothing.",
                           alone);
    return fmt::format("Planning the periods together saves {}{}: planning each alone comes to {}.",
                       objective_text(words, plan, saving),
                       apart != 0 ? " (" + percent_of(saving, std::abs(apart)) + ")" : "", alone);
}

}  // namespace

std::string objective_text(const Wording& words, const Plan& plan, double amount) {
    switch (objective_measure(words.job(), plan)) {
        case ObjectiveMeasure::money:
            return fmt::format("{:.2f}", amount);
        case ObjectiveMeasure::area:
            return words.total_area(amount);
        case ObjectiveMeasure::length:
            return words.total_length(amount);
        default:
            return rounded_text(amount, 4);
    }
}

std::vector<std::string> verdict_on(const Wording& words, const Plan& plan, const Figures& figures) {
    std::vector<std::string> sentences{main_verdict(words, plan, figures)};
    const std::vector<Count> unmade = pieces_unmade(words.job(), plan.patterns);
    if (const Count pieces = std::accumulate(unmade.begin(), unmade.end(), Count{0}); pieces > 0)
        sentences[0].insert(
            0, fmt::format(
                   "The order is not complete: it lacks {}. The figures are for the pieces that are made. ",
                   count_of(pieces, "piece")));
    if (plan.objective_apart) sentences.push_back(saving_sentence(words, plan, *plan.objective_apart));
    if (plan.slack_paid > 0) {
        const double best = std::abs(plan.objective + (plan.maximize ? plan.slack_paid : -plan.slack_paid));
        sentences.push_back(
            fmt::format("Slack paid to suit your preferences: {}{} against the best plan found.",
                        objective_text(words, plan, plan.slack_paid),
                        best > 0 ? " (" + percent_of(plan.slack_paid, best) + ")" : ""));
    }
    sentences.insert(sentences.end(), plan.notes.begin(), plan.notes.end());
    return sentences;
}

}  // namespace cutbridge
