#include "solver/patterns/coefficients.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "solver/patterns/limit_reader.hpp"
#include "solver/patterns/linear_form.hpp"

namespace cutbridge::mathprog {
namespace {

using Is = PatternBlock::Meaning::Is;

/// Each doubles a stock's kinds.
constexpr std::size_t most_conditions = 2;

std::vector<std::vector<Assumption>> cases_of(const std::vector<Formula>& conditions) {
    std::vector<std::vector<Assumption>> cases(std::size_t{1} << conditions.size());
    for (std::size_t code = 0; code < cases.size(); ++code) {
        for (std::size_t k = 0; k < conditions.size(); ++k)
            cases[code].push_back({conditions[k], (code >> k & 1) != 0});
    }
    return cases;
}

/// The coefficient in each case. It adds the conditions that this takes; nothing if none help.
std::optional<std::vector<LinearForm>> by_cases(const Formula& coefficient, bool is_count,
                                                std::vector<Formula>& conditions) {
    std::vector<LinearForm> forms;
    for (const std::vector<Assumption>& assumptions : cases_of(conditions)) {
        Linearised linear = linearise(coefficient, assumptions);
        if (!linear.form) {
            if (!linear.obstacle || linear.obstacle->facts().reads_complex ||
                conditions.size() == most_conditions)
                return std::nullopt;
            conditions.push_back(*linear.obstacle);
            return by_cases(coefficient, is_count, conditions);
        }
        const auto is_usable = [&](const Weight& weight) { return is_count && weight.if_present == 0; };
        if (!std::ranges::all_of(linear.form->weights, is_usable)) return std::nullopt;
        forms.push_back(std::move(*linear.form));
    }
    return forms;
}

class CoefficientReader {
public:
    CoefficientReader(std::span<const PatternBlock> blocks, std::span<const PatternVariable> variables,
                      Treatments& treatments)
        : blocks_{blocks}, variables_{variables}, treatments_{treatments}, conditions_(blocks.size()) {}

    KindsWithCoefficients read(std::span<const SummingRow> rows) {
        std::vector<SummingRow> usable;
        for (SummingRow row : rows) {
            std::erase_if(row.form.terms, [&](const auto& term) {
                const auto& meanings = blocks_[variables_[term.first].stock].meanings;
                return meanings.contains(term.first) && meanings.at(term.first).is == Is::zero;
            });
            for (auto& [variable, coefficient] : row.form.terms) {
                if (is_usable(row, variable, coefficient)) continue;
                treatments_.note(row.statement, Treatment::judged);
                if (row.row == Coefficient::objective)
                    coefficient = most_favourable(row, variable, coefficient);
            }
            usable.push_back(std::move(row));
        }
        for (std::size_t stock = 0; stock < blocks_.size(); ++stock) add_cases(stock);
        for (const SummingRow& row : usable) {
            if (row.row != Coefficient::objective && treatments_.is_judged(row.statement)) continue;
            for (const auto& [variable, coefficient] : row.form.terms) {
                if (!coefficient.is(0)) add(row, variable, coefficient);
            }
        }
        return std::move(result_);
    }

private:
    /// Whether the variable is known to have its least value in some best solution, or has only one.
    const PatternBlock::Meaning* meaning_in(const SummingRow& row, int variable,
                                            const Formula& coefficient) const {
        const auto& meanings = blocks_[variables_[variable].stock].meanings;
        const auto found = meanings.find(variable);
        if (found == meanings.end() || (found->second.is != Is::count && found->second.kinds.size() > 1))
            return nullptr;
        const Formula::Facts facts = coefficient.facts();
        const bool wants_more =
            (row.resists_less && facts.highest > 0) || (row.resists_more && facts.lowest < 0);
        return found->second.is_loose && wants_more ? nullptr : &found->second;
    }

    bool is_usable(const SummingRow& row, int variable, const Formula& coefficient) {
        if (coefficient.is(0)) return true;
        const PatternBlock::Meaning* meaning = meaning_in(row, variable, coefficient);
        std::vector<Formula> conditions = conditions_[variables_[variable].stock];
        if (meaning == nullptr || !by_cases(coefficient, meaning->is == Is::count, conditions)) return false;
        conditions_[variables_[variable].stock] = std::move(conditions);
        treatments_.note(row.statement, meaning->is == Is::count ? Treatment::linear : Treatment::run);
        return true;
    }

    /// A constant with which the objective is never worse than the model's.
    Formula most_favourable(const SummingRow& objective, int variable, const Formula& coefficient) {
        const double sign = objective.resists_more ? 1 : -1;
        const double least = (sign * coefficient).facts().lowest;
        if (std::isfinite(least) && meaning_in(objective, variable, coefficient) != nullptr)
            return sign * least;
        result_.objective_is_bound &= least >= 0 && variables_[variable].lower.facts().lowest >= 0;
        return 0;
    }

    void add_cases(std::size_t stock) {
        first_kind_.push_back(result_.kinds.size());
        for (const std::vector<Assumption>& assumptions : cases_of(conditions_[stock])) {
            for (KindOfColumn kind : blocks_[stock].kinds) {
                for (const auto& [condition, holds] : assumptions)
                    forbid(holds ? negation_of(condition) : condition, kind.limits);
                kind.limits.sort();
                result_.kinds.push_back(std::move(kind));
            }
        }
    }

    void add(const SummingRow& row, int variable, const Formula& coefficient) {
        const int stock = variables_[variable].stock;
        const PatternBlock::Meaning& meaning = blocks_[stock].meanings.at(variable);
        const std::vector<LinearForm> forms =
            by_cases(coefficient, meaning.is == Is::count, conditions_[stock]).value();
        for (std::size_t n = 0; n < forms.size(); ++n) {
            for (const int own : meaning.kinds) {
                KindOfColumn& kind =
                    result_.kinds[first_kind_[stock] + n * blocks_[stock].kinds.size() + own];
                Coefficients& constants = meaning.is == Is::count       ? kind.per_sheet
                                          : meaning.is == Is::indicator ? kind.per_run
                                                                        : kind.per_cycle;
                if (forms[n].constant != 0) constants.push_back({row.row, forms[n].constant});
                for (const Weight& weight : forms[n].weights)
                    (weight.part == complex_mark ? kind.per_complex : kind.per_piece[weight.part])
                        .push_back({row.row, weight.per_piece});
            }
        }
    }

    std::span<const PatternBlock> blocks_;
    std::span<const PatternVariable> variables_;
    Treatments& treatments_;
    /// For each stock: the conditions that tell its cases apart, and where its kinds begin.
    std::vector<std::vector<Formula>> conditions_;
    std::vector<std::size_t> first_kind_;
    KindsWithCoefficients result_;
};

}  // namespace

KindsWithCoefficients with_coefficients(std::span<const PatternBlock> blocks,
                                        std::span<const PatternVariable> variables,
                                        std::span<const SummingRow> rows, Treatments& treatments) {
    return CoefficientReader{blocks, variables, treatments}.read(rows);
}

}  // namespace cutbridge::mathprog
