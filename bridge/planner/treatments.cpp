#include "planner/treatments.hpp"

#include <algorithm>
#include <string_view>

namespace cutbridge::planner {
namespace {

std::string_view phrase_for(Treatment treatment) {
    switch (treatment) {
        case Treatment::split:
            return "defines kinds of column; each is priced";
        case Treatment::linear:
            return "linear in the pieces; priced, and in the bound";
        case Treatment::limit:
            return "a limit on one pattern; priced, and in the bound";
        case Treatment::run:
            return "a cost or limit on a run; searched for, and relaxed in the bound";
        case Treatment::test:
            return "tested on each pattern or run; the bound may leave it out";
        default:
            return "judged by the model on whole plans; the bound leaves it out";
    }
}

}  // namespace

std::vector<RuleTreatment> treatments_of(const CompiledModel& model) {
    std::vector<RuleTreatment> rules;
    rules.reserve(model.treatments.size());
    for (const auto& [name, treatment] : model.treatments)
        rules.push_back({name, std::string{phrase_for(treatment)}});
    return rules;
}

std::string names_treated(const CompiledModel& model, std::initializer_list<Treatment> treatments) {
    std::string list;
    for (const auto& [name, treatment] : model.treatments) {
        if (std::ranges::count(treatments, treatment) > 0) list += (list.empty() ? "" : ", ") + name;
    }
    return list;
}

}  // namespace cutbridge::planner
