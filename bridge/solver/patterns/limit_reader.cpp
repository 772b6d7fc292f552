#include "solver/patterns/limit_reader.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "solver/patterns/linear_form.hpp"

namespace cutbridge::mathprog {
namespace {

struct LimitReaderParameters {
    /// The search looks at every resource at every step, so further ones become tests.
    std::size_t most_resources = 40;
    /// The most sets of parts that a condition is multiplied out to.
    std::size_t most_groups = 200'000;
    /// The rounding of a sum, as a share of its size.
    double rounding = 1e-14;
    double margin = 1e-11;
};
constexpr LimitReaderParameters reading_limits;

/// A formula that is 0 unless all parts of some group are present, and then at least `least`, above 0.
struct Support {
    std::vector<std::vector<int>> groups;
    double least = 1;
};

/// The numbers of pieces for which a formula on one part is 0 are those up to the result, if they are such.
std::optional<int> zero_up_to(const Formula& formula, double& least) {
    const auto [part, most] = formula.facts().one_part;
    int last = -1;
    for (int pieces = 0; pieces <= most; ++pieces) {
        const double value = formula.value({{part, pieces}});
        if (value == 0 && last == pieces - 1) {
            last = pieces;
        } else if (value > 0) {
            least = std::min(least, value);
        } else {
            return std::nullopt;
        }
    }
    return last < 0 ? std::nullopt : std::optional{last};
}

std::optional<Support> support_of(const Formula& formula);

/// Of a formula that is above 0 where all the operands are.
std::optional<Support> joint_support(std::span<const Formula> operands, bool multiplies) {
    Support joint{{{}}, multiplies ? 1 : HUGE_VAL};
    for (const Formula& operand : operands) {
        const std::optional<Support> own = support_of(operand);
        if (!own || joint.groups.size() * own->groups.size() > reading_limits.most_groups)
            return std::nullopt;
        joint.least = multiplies ? joint.least * own->least : std::min(joint.least, own->least);
        for (const std::vector<int>& group : std::exchange(joint.groups, {})) {
            for (const std::vector<int>& more : own->groups)
                std::ranges::set_union(group, more, std::back_inserter(joint.groups.emplace_back()));
        }
    }
    return joint;
}

std::optional<Support> support_of(const Formula& formula) {
    using enum Formula::Operation;
    const Formula::Operation operation = formula.operation();
    const std::span<const Formula> operands = formula.operands();
    if (formula.is(0)) return Support{{}, HUGE_VAL};
    if (operation == constant)
        return formula.value() > 0 ? std::optional{Support{{{}}, formula.value()}} : std::nullopt;
    if (formula.facts().has_one_part) {
        Support support{{{formula.facts().one_part.part}}, HUGE_VAL};
        return zero_up_to(formula, support.least) == 0 ? std::optional{support} : std::nullopt;
    }
    if (operation == product || operation == all || operation == least)
        return joint_support(operands, operation == product);
    if (operation == choice && operands[2].is(0)) return joint_support(operands.first(2), true);
    if ((operation == greater || operation == at_least) && operands[1].is_constant()) {
        const std::optional<Support> support = support_of(operands[0]);
        const double level = operands[1].value();
        const bool separates = support && (operation == greater ? 0 <= level && level < support->least
                                                                : 0 < level && level <= support->least);
        return separates ? std::optional{Support{support->groups}} : std::nullopt;
    }
    if (operation != sum && operation != any && operation != greatest) return std::nullopt;
    Support united{{}, HUGE_VAL};
    for (const Formula& operand : operands) {
        std::optional<Support> own = support_of(operand);
        if (!own) return std::nullopt;
        united.least = std::min(united.least, own->least);
        std::ranges::move(own->groups, std::back_inserter(united.groups));
    }
    return united;
}

/// False if there is no room for another.
bool add_resource(Resource resource, PatternLimits& limits) {
    const std::vector<Weight>& weights = resource.weights;
    const auto is_one_of_two = [&](const Weight& weight) {
        return weight.per_piece == 0 && weight.if_present > 0 && weight.if_present <= resource.capacity;
    };
    if (weights.size() == 2 && std::ranges::all_of(weights, is_one_of_two) &&
        weights[0].if_present + weights[1].if_present > resource.capacity) {
        limits.conflicts.emplace_back(weights[0].part, weights[1].part);
    } else if (limits.resources.size() < reading_limits.most_resources) {
        limits.resources.push_back(std::move(resource));
    } else {
        return false;
    }
    return true;
}

bool forbid_groups(const Support& support, PatternLimits& limits) {
    return std::ranges::all_of(support.groups, [&](const std::vector<int>& group) {
        if (group.size() == 1) {
            limits.most.push_back({group[0], 0});
            return true;
        }
        Resource not_all{.capacity = static_cast<double>(group.size()) - 1};
        for (const int part : group) not_all.weights.push_back({part, 0, 1});
        return add_resource(std::move(not_all), limits);
    });
}

/// Where rounding decides on which side of the limit a yield lies, the model's own arithmetic is asked.
bool forbid_comparison(const Formula& condition, PatternLimits& limits) {
    const std::optional<LinearForm> excess =
        linearise(condition.operands()[0] - condition.operands()[1]).form;
    if (!excess) return false;
    Resource resource{excess->weights, -excess->constant};
    double size = std::abs(resource.capacity);
    bool has_whole_weights = excess->has_exact_weights;
    for (const Weight& weight : resource.weights) {
        size = std::max({size, std::abs(weight.per_piece), std::abs(weight.if_present)});
        has_whole_weights &= weight.per_piece == std::round(weight.per_piece) &&
                             weight.if_present == std::round(weight.if_present);
    }
    if (has_whole_weights &&
        (excess->has_exact_constant ||
         std::abs(resource.capacity - std::round(resource.capacity)) > reading_limits.rounding * size)) {
        resource.capacity = condition.operation() == Formula::Operation::greater
                                ? std::floor(resource.capacity)
                                : std::ceil(resource.capacity) - 1;
        return add_resource(std::move(resource), limits);
    }
    const double margin = reading_limits.margin * size;
    limits.tests.push_back({[=](const Yield& yield) {
                                return resource.used_by(yield) < resource.capacity - margin ||
                                       condition.value(yield) == 0;
                            },
                            resource.is_hereditary()});
    resource.capacity += margin;
    return add_resource(std::move(resource), limits);
}

}  // namespace

bool forbid(const Formula& condition, PatternLimits& limits) {
    using enum Formula::Operation;
    if (condition.operation() == any) {
        bool is_priced = true;
        for (const Formula& operand : condition.operands()) is_priced &= forbid(operand, limits);
        return is_priced;
    }
    const Formula::Facts facts = condition.facts();
    double unused = 0;
    if (const auto most = facts.has_one_part ? zero_up_to(condition, unused) : std::nullopt) {
        limits.most.push_back({facts.one_part.part, *most});
        return true;
    }
    if (const auto support = support_of(condition); support && forbid_groups(*support, limits)) return true;
    if ((condition.operation() == greater || condition.operation() == at_least) &&
        forbid_comparison(condition, limits))
        return true;
    limits.tests.push_back(
        {[condition](const Yield& yield) { return condition.value(yield) == 0; }, !facts.may_fall});
    return false;
}

}  // namespace cutbridge::mathprog
