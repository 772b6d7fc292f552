#include "planner/failure.hpp"

#include <fmt/format.h>

#include "planner/infeasibility.hpp"
#include "planner/periods.hpp"
#include "planner/shortage.hpp"
#include "planner/treatments.hpp"

namespace cutbridge::planner {
namespace {

/// Empty if more stock would not help, or the rules need more than covering the order.
std::string shortage_of(const Job& job, const CompiledModel& model, const Options& options, Budget& budget) {
    const Formulation& formulation = model.formulation;
    return formulation.has_exact_patterns() || formulation.expansion
               ? ""
               : explain_shortage(job, formulation.limits, options, budget);
}

std::string restricting_rules(const CompiledModel& model) {
    return names_treated(model, {Treatment::limit, Treatment::run, Treatment::test});
}

}  // namespace

std::string explain_no_plan(const Job& job, const CompiledModel& model, bool is_edited,
                            const Options& options, Budget& budget) {
    if (!is_edited) {
        if (std::string capacity = explain_capacity(job, options, budget); !capacity.empty())
            return "no plan meets the dates. " + capacity;
        const std::string shortage = shortage_of(job, model, options, budget);
        const std::string limits = names_treated(model, {Treatment::limit});
        if (!shortage.empty() || model.treatments.empty())
            return fmt::format("the stock runs out: no plan makes every part from it{}.{}",
                               limits.empty() ? "" : " within " + limits, shortage);
    }
    const std::string rules = restricting_rules(model);
    return explain_infeasibility(model, options, budget) +
           (rules.empty() ? "" : ". The rules on patterns: " + rules);
}

std::string explain_none_found(const Job& job, const CompiledModel& model, bool is_edited,
                               const std::string& refusal, const Options& options, Budget& budget) {
    if (model.formulation.judged_rules) {
        return fmt::format(
            "no plan was found that obeys the model. Its rules on single patterns ({}) are solved over the "
            "patterns at hand, so it is not proven that none exists{}",
            names_treated(model, {Treatment::judged}),
            refusal.empty() ? "" : ". One plan that was tried was refused: " + refusal);
    }
    const std::string rules = restricting_rules(model);
    return fmt::format(
        "no plan was found within the limit, nor a proof that there is none.{} A longer --time-limit may "
        "help.{}",
        rules.empty() ? "" : " The rules on patterns: " + rules + ".",
        is_edited ? "" : shortage_of(job, model, options, budget));
}

}  // namespace cutbridge::planner
