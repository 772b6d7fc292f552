#include "solver/patterns/pattern_block.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <set>

#include "solver/patterns/limit_reader.hpp"

namespace cutbridge::mathprog {
namespace {

using Meaning = PatternBlock::Meaning;

/// A row that is missed by no more than this holds, as in solver/acceptance.
constexpr double row_tolerance = 1e-10;
/// MathProg's Infinity is the largest number.
constexpr double huge = 1e300;

/// `constant + sum of terms <= 0`, where `guard` holds.
struct Inequality {
    std::string_view statement;
    Formula guard;
    Formula constant;
    std::map<int, Formula> terms;
};

Count whole_part_of(double number) {
    return static_cast<Count>(
        std::clamp(std::floor(number + row_tolerance), 0.0, static_cast<double>(RunRule::no_limit)));
}

class BlockReader {
public:
    BlockReader(int cut, std::span<const PatternVariable> variables, Treatments& treatments)
        : cut_{cut}, variables_{variables}, treatments_{treatments} {}

    PatternBlock read(std::vector<BlockRow> rows) {
        for (BlockRow& row : rows)
            std::erase_if(row.instance.form.terms, [](const auto& term) { return term.second.is(0); });
        parents_[cut_] = -1;
        while (std::erase_if(rows, [&](const BlockRow& row) { return read_split(row); }) > 0) {
        }
        add_kinds(cut_, {});
        for (int variable = 0; variable < std::ssize(variables_); ++variable) {
            if (variables_[variable].name.empty() && variables_[variable].stock == variables_[cut_].stock)
                block_.meanings[variable] = {Meaning::Is::indicator, block_.meanings[cut_].kinds};
        }
        std::vector<Inequality> inequalities;
        for (const auto& [variable, parent] : parents_) {
            const PatternVariable& own = variables_[variable];
            rows.push_back({own.name,
                            {.form = {.terms = {{variable, 1}}},
                             .lower = own.lower.is(0) ? -infinity : own.lower,
                             .upper = own.upper}});
        }
        for (const BlockRow& row : rows) add_sides(row, inequalities);
        for (const Inequality& row : inequalities) find_counter(row);
        for (const Inequality& row : inequalities) treatments_.note(row.statement, read_rule(row));
        for (KindOfColumn& kind : block_.kinds) kind.limits.sort();
        return std::move(block_);
    }

private:
    /// Whether the row says that a count is the sum of new whole variables.
    bool read_split(const BlockRow& row) {
        const RowInstance& own = row.instance;
        const auto& terms = own.form.terms;
        if (!own.guard.is(1) || !own.lower.is(0) || !own.upper.is(0) || !own.form.constant.is(0) ||
            own.form.has_other_variables || terms.size() < 2)
            return false;
        const auto whole =
            std::ranges::find_if(terms, [&](const auto& term) { return parents_.contains(term.first); });
        if (whole == terms.end() || !whole->second.is_constant() || children_.contains(whole->first))
            return false;
        std::vector<int> shares;
        for (const auto& [variable, coefficient] : terms) {
            if (variable == whole->first) continue;
            const PatternVariable& share = variables_[variable];
            if (parents_.contains(variable) || !coefficient.is(-whole->second.value()) || !share.is_integer ||
                !share.lower.is(0))
                return false;
            shares.push_back(variable);
        }
        for (const int share : shares) parents_[share] = whole->first;
        children_[whole->first] = std::move(shares);
        treatments_.note(row.statement, Treatment::split);
        return true;
    }

    void add_kinds(int variable, std::vector<SplitVariable> splits) {
        const PatternVariable& own = variables_[variable];
        if (variable != cut_) splits.push_back({own.name, own.subscripts});
        const int first = static_cast<int>(block_.kinds.size());
        if (!children_.contains(variable)) block_.kinds.push_back({own.stock, splits});
        for (const int child : children_.contains(variable) ? children_[variable] : std::vector<int>{})
            add_kinds(child, splits);
        for (int kind = first; kind < std::ssize(block_.kinds); ++kind)
            block_.meanings[variable].kinds.push_back(kind);
    }

    void add_sides(const BlockRow& row, std::vector<Inequality>& inequalities) {
        const RowInstance& own = row.instance;
        if (own.form.has_other_variables) return treatments_.note(row.statement, Treatment::judged);
        if (own.upper.facts().lowest < huge)
            inequalities.push_back({row.statement, own.guard, own.form.constant - own.upper, own.form.terms});
        if (own.lower.facts().highest <= -huge) return;
        for (auto& term : inequalities
                              .emplace_back(Inequality{row.statement, own.guard,
                                                       own.lower - own.form.constant, own.form.terms})
                              .terms)
            term.second = -1 * term.second;
    }

    bool is(int variable, Meaning::Is what) const {
        const auto found = block_.meanings.find(variable);
        return found != block_.meanings.end() && found->second.is == what;
    }

    /// `count <= M * y` for a whole variable y makes y an indicator, or the cycles for a book of M. With
    /// `1 - y` in its place, y is 0 for a pattern that is cut.
    void find_counter(const Inequality& row) {
        if (row.terms.size() != 2 || !row.guard.is(1)) return;
        auto count = row.terms.begin();
        auto counter = std::next(count);
        if (!is(count->first, Meaning::Is::count)) std::swap(count, counter);
        const PatternVariable& own = variables_[counter->first];
        const double a = count->second.facts().lowest;
        if (!is(count->first, Meaning::Is::count) || block_.meanings.contains(counter->first) ||
            !own.is_integer || !own.upper.is_constant() || own.lower.facts().highest > 0 || a <= 0)
            return;
        const std::vector<int> kinds = block_.meanings[count->first].kinds;
        const bool is_binary = own.upper.is(1) && own.lower.is(0);
        if (a + row.constant.facts().lowest <= row_tolerance) {
            if (!is_binary || count->first != cut_ ||
                a + (row.constant + counter->second).facts().lowest <= row_tolerance)
                return;
            block_.meanings[counter->first] = {Meaning::Is::zero};
        } else if (is_binary) {
            block_.meanings[counter->first] = {Meaning::Is::indicator, kinds, count->first != cut_};
        } else {
            if (kinds.size() > 1 || !count->second.is_constant() || !counter->second.is_constant() ||
                !row.constant.is(0))
                return;
            const double book = -counter->second.value() / a;
            RunRule& run = block_.kinds[kinds[0]].run;
            if (book < 1 || book != std::round(book) ||
                (has_cycles_.contains(kinds[0]) && run.book != whole_part_of(book)))
                return;
            has_cycles_.insert(kinds[0]);
            run.book = whole_part_of(book);
            run.longest = std::min(run.longest, whole_part_of(book * std::floor(own.upper.value())));
            block_.meanings[counter->first] = {Meaning::Is::cycles, kinds, true};
        }
        counted_[counter->first] = count->first;
    }

    /// The row that made the cycles, or its reverse.
    Treatment read_rule_on_cycles(const Inequality& row, int count, int cycles) {
        RunRule& run = block_.kinds[block_.meanings[count].kinds[0]].run;
        const auto a = row.terms.find(count);
        if (row.terms.size() != 2 || a == row.terms.end() || !row.guard.is(1) || !row.constant.is(0) ||
            !a->second.is_constant() ||
            !row.terms.at(cycles).is(-a->second.value() * static_cast<double>(run.book)))
            return Treatment::judged;
        run.whole_books |= a->second.value() < 0;
        return Treatment::run;
    }

    /// A row on one count and its indicators reads `a * n + c <= 0` for a run of n.
    Treatment read_rule(const Inequality& row) {
        std::optional<int> count;
        Formula a;
        Formula c = row.constant;
        for (const auto& [variable, coefficient] : row.terms) {
            if (!block_.meanings.contains(variable)) return Treatment::judged;
            if (is(variable, Meaning::Is::zero)) continue;
            const int own = counted_.contains(variable) ? counted_[variable] : variable;
            if (is(variable, Meaning::Is::cycles)) return read_rule_on_cycles(row, own, variable);
            if (count.value_or(own) != own) return Treatment::judged;
            count = own;
            own == variable ? a = coefficient : c = c + coefficient;
        }
        // It must also hold for a pattern that is cut in other ways only.
        if (count.value_or(cut_) != cut_ && row.constant.facts().highest > row_tolerance)
            return Treatment::judged;
        const std::vector<int>& kinds = block_.meanings[count.value_or(cut_)].kinds;
        if (a.facts().highest <= 0 && (a + c).facts().highest <= row_tolerance) return Treatment::split;
        if (a.is(0) || c.is(0)) return bar(both(row.guard, a + c > row_tolerance), kinds);
        Treatment treatment = Treatment::split;
        if (a.facts().lowest >= 0) {
            const Formula is_barred = both(row.guard, a + c > row_tolerance);
            if (!is_barred.is(0)) treatment = bar(is_barred, kinds);
            if ((a + c).facts().lowest > row_tolerance) return treatment;
        }
        if (kinds.size() > 1 || (row.guard + a + c).facts().reads_complex) return Treatment::judged;
        return std::max(treatment, limit_run(row.guard, a, c, block_.kinds[kinds[0]].run));
    }

    static Treatment limit_run(const Formula& guard, const Formula& a, const Formula& c, RunRule& run) {
        if (guard.is(1) && a.is_constant()) {
            const Formula::Facts level = (-1 * c / a).facts();
            if (c.is_constant() && a.value() < 0) {
                run.shortest = std::max(run.shortest, whole_part_of(std::ceil(level.lowest - row_tolerance)));
                return Treatment::run;
            }
            // A choice between a limit and 0 has barred the patterns that get the 0.
            const auto constants = std::ranges::count_if(c.operands(), &Formula::is_constant);
            const bool has_one_level =
                c.is_constant() ||
                ((c.is_condition() || (c.operation() == Formula::Operation::choice && constants == 2)) &&
                 level.lowest < 1);
            if (has_one_level && a.value() > 0) {
                run.longest = std::min(run.longest, whole_part_of(level.highest));
                return c.is_constant() ? Treatment::run : Treatment::limit;
            }
        }
        run.tests.emplace_back([=](const Yield& yield, Count count) {
            return guard.value(yield) == 0 ||
                   a.value(yield) * static_cast<double>(count) + c.value(yield) <= row_tolerance;
        });
        return Treatment::test;
    }

    Treatment bar(const Formula& condition, const std::vector<int>& kinds) {
        const Formula::Facts facts = condition.facts();
        const bool bars_complex = facts.reads_complex && facts.has_one_part && condition.value() == 0;
        if (facts.reads_complex && !bars_complex) return Treatment::judged;
        bool is_priced = true;
        for (const int kind : kinds) {
            block_.kinds[kind].may_be_complex &= !bars_complex;
            if (!bars_complex) is_priced &= forbid(condition, block_.kinds[kind].limits);
        }
        return is_priced ? Treatment::limit : Treatment::test;
    }

    int cut_;
    std::span<const PatternVariable> variables_;
    Treatments& treatments_;
    PatternBlock block_;
    /// The tree of counts: what each splits, and is split into.
    std::map<int, int> parents_;
    std::map<int, std::vector<int>> children_;
    /// For each indicator and each variable of cycles, its count.
    std::map<int, int> counted_;
    std::set<int> has_cycles_;
};

}  // namespace

void Treatments::note(std::string_view statement, Treatment treatment) {
    Treatment& worst = worst_.try_emplace(std::string{statement}, treatment).first->second;
    worst = std::max(worst, treatment);
}

bool Treatments::is_judged(std::string_view statement) const {
    const auto found = worst_.find(statement);
    return found != worst_.end() && found->second == Treatment::judged;
}

PatternBlock read_block(int cut, std::span<const PatternVariable> variables, std::vector<BlockRow> rows,
                        Treatments& treatments) {
    return BlockReader{cut, variables, treatments}.read(std::move(rows));
}

}  // namespace cutbridge::mathprog
