#include "desk/pages/figures.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "desk/store/documents.hpp"
#include "desk/store/plain_words.hpp"
#include "job/text.hpp"
#include "report/markup.hpp"
#include "report/verdict.hpp"

namespace cutbridge::desk {
namespace {

/// Stock with no price has its area or length for one.
bool lacks_price(const Job& job, const Stock& stock) {
    return std::abs(stock.cost - extent(job, stock)) <= 1e-9 * stock.cost;
}

bool adds_unlike_things(const Job& job) {
    if (job.objective == Objective::cost && is_priced(job))
        return std::ranges::any_of(job.stock, [&](const Stock& stock) { return lacks_price(job, stock); });
    // The cutting order gives such a sum as a bare number.
    return objective_text(Wording{job}, {}, 1) == "1";
}

}  // namespace

Value waste_in_words(const Value& material, Unit unit) {
    const Job job{.notation = {unit}};
    const Wording words{job};
    const auto amount = [&](const char* key) { return material.at(key).number(); };
    // The stored figures are rounded to three places.
    const auto lost = [&](const char* waste, const char* kept) {
        const double rest = amount(waste) - amount(kept);
        return rest < 0.002 ? 0 : rest;
    };
    std::string waste;
    std::string kept;
    if (amount("sheets") > 0) waste = words.total_area(lost("sheet_waste", "sheet_kept"));
    if (amount("bars") > 0) append_listed(waste, words.total_length(lost("bar_waste", "bar_kept")), " and ");
    if (amount("sheet_kept") > 0) kept = words.total_area(amount("sheet_kept"));
    if (amount("bar_kept") > 0) append_listed(kept, words.total_length(amount("bar_kept")), " and ");
    const auto unbroken = [](const std::string& text) {
        return replace_all(replace_all(text, " m", "\u00A0m"), " ft", "\u00A0ft");
    };
    return Value::object({{"waste", unbroken(waste)}, {"kept", unbroken(kept)}});
}

Value figures_in_words(const Job& job, const Value& summary) {
    double cost = summary.at("cost").number();
    std::string unpriced;
    for (const Value& used : summary.at("stock").items()) {
        const auto stock = std::ranges::find(job.stock, used.at("name").text(), &Stock::id);
        if (stock == job.stock.end() || !lacks_price(job, *stock)) continue;
        cost -= stock->cost * used.at("count").number();
        append_listed(unpriced, stock->id);
    }
    Value words = waste_in_words(summary, job.unit());
    words.set("cost", is_priced(job) ? fmt::format("{:.2f}", std::max(cost, 0.0)) : "");
    words.set("unpriced", unpriced);
    return words;
}

std::string objective_in_words(const Job& job, bool edited_model, const Value& amount) {
    if (is_null(amount) || (!edited_model && adds_unlike_things(job))) return "";
    Plan kind;
    kind.edited_model = edited_model;
    return objective_text(Wording{job}, kind, amount.number());
}

Value percent_gap(const Value& objective, const Value& bound) {
    if (is_null(objective) || is_null(bound) || objective.number() == 0) return {};
    return rounded_text(std::ceil(1e4 * std::abs(1 - bound.number() / objective.number()) - 1e-9) / 100 +
                        0.0);
}

Value verdict_in_words(const Job& job, const Plan& plan) {
    std::vector<std::string> sentences = verdict_on(Wording{job}, plan, figures_of(job, plan.patterns));
    if (!plan.edited_model && adds_unlike_things(job)) {
        const Value gap = percent_gap(plan.objective, plan.bound ? Value{*plan.bound} : Value{});
        sentences.front() = is_optimal(plan) ? "This plan is optimal: it is proven that no plan is better."
                            : is_null(gap)   ? "This plan is the best found."
                                             : "A better plan could gain at most " + gap.text() + "%.";
        if (plan.slack_paid > 0)
            sentences.at(plan.objective_apart ? 2 : 1) =
                fmt::format("Your preferences add {} to the best plan found.",
                            percent_of(plan.slack_paid, plan.objective - plan.slack_paid));
    }
    Value verdict = Value::array();
    for (const std::string& sentence : sentences) verdict.push(without_flags(sentence));
    return verdict;
}

}  // namespace cutbridge::desk
