#include "solver/patterns/interpreter.hpp"

#include <algorithm>
#include <chrono>
#include <functional>
#include <limits>
#include <numeric>
#include <span>
#include <string_view>
#include <utility>
#include <variant>

#include "solver/job_statements.hpp"
#include "solver/patterns/values.hpp"
#include "solver/translator.hpp"

namespace cutbridge::mathprog {
namespace {

/// Beyond so many evaluations, statements are unsupported. The clock is read once in `steps_per_look`.
constexpr Count most_steps = 50'000'000;
constexpr Count steps_per_look = 1 << 16;

/// The dummy indices that are bound, and the stock of the pattern among them.
struct Scope {
    std::vector<std::pair<std::string_view, Member>> dummies;
    std::optional<int> stock;

    const Member* find(std::string_view name) const {
        const auto found = std::ranges::find(dummies, name, &decltype(dummies)::value_type::first);
        return found == dummies.end() ? nullptr : &found->second;
    }
};

/// Hears of each member of an indexing expression: its dummies' values, and the condition for it.
using Visit = std::function<void(const Tuple&, const Formula& guard)>;

}  // namespace

class Interpreter::State {
public:
    State(const JoinedModel& model, const Job& job, std::map<std::string, GivenData, std::less<>> data,
          Deadline deadline)
        : job_{job}, data_{std::move(data)}, deadline_{deadline} {
        for (const Statement& statement : model.statements) {
            if (statement.role == Role::set || statement.role == Role::param || statement.role == Role::var)
                symbols_[statement.name].statement = &statement;
        }
        for (int part = 0; part < std::ssize(job.parts); ++part) parts_[job.parts[part].id] = part;
    }

    std::vector<PatternVariable> variables;

    std::vector<RowInstance> instances_of(const Statement& row) {
        const Declaration declaration = declaration_of(row);
        std::vector<RowInstance> instances;
        Scope scope;
        depth_ = 0;
        const auto add = [&](const Tuple& index, const Formula& guard) {
            std::vector<Operand> sides;
            for (const Expression& side : declaration.sides) sides.push_back(evaluate(side, scope));
            RowInstance instance{subscripted(row.name, index), scope.stock, guard};
            const bool rises = declaration.relation != ">=";
            if (sides.size() == 3) {
                instance.lower = as<Formula>(sides[rises ? 0 : 2]);
                instance.upper = as<Formula>(sides[rises ? 2 : 0]);
            } else if (sides.size() == 2) {
                (rises ? instance.upper : instance.lower) = 0;
                if (declaration.relation == "=") instance.lower = 0;
            }
            instance.form =
                affine_of(sides.size() == 2 ? operate("-", std::move(sides)) : sides[sides.size() / 2]);
            instances.push_back(std::move(instance));
        };
        declaration.domain ? for_each(*declaration.domain, scope, add) : add({}, 1);
        return instances;
    }

    int presence(int stock) {
        const auto [place, is_new] = presences_.try_emplace(stock, static_cast<int>(variables.size()));
        if (is_new) variables.push_back({.stock = stock, .lower = 1, .upper = 1});
        return place->second;
    }

    Operand named(std::string_view name, const Tuple& subscripts) {
        const auto found = symbols_.find(name);
        if (found == symbols_.end()) throw Unsupported{};
        Symbol& symbol = found->second;
        if (symbol.statement->role == Role::var && !stock_in(subscripts)) {
            // It may be a variable of the pattern with that number.
            if (is_indexed_by_patterns(symbol)) throw Unsupported{};
            return Affine{.has_other_variables = true};
        }
        if (const auto known = symbol.values.find(subscripts); known != symbol.values.end())
            return known->second;
        Operand value = describes_patterns(name) && !declaration(symbol).value ? supplied(name, subscripts)
                                                                               : computed(symbol, subscripts);
        return symbol.values[subscripts] = std::move(value);
    }

private:
    using Kind = Expression::Kind;

    struct Symbol {
        const Statement* statement = nullptr;
        std::optional<Declaration> declaration;
        std::map<Tuple, Operand> values;
        std::optional<bool> is_indexed_by_patterns;
    };

    static const Declaration& declaration(Symbol& symbol) {
        return symbol.declaration ? *symbol.declaration
                                  : symbol.declaration.emplace(declaration_of(*symbol.statement));
    }

    bool is_indexed_by_patterns(Symbol& symbol) {
        if (!symbol.is_indexed_by_patterns) {
            symbol.is_indexed_by_patterns = false;
            for (const Token& token : symbol.statement->body()) {
                const auto other = symbols_.find(token.text);
                if (other != symbols_.end() &&
                    (describes_patterns(token.text) || is_indexed_by_patterns(other->second)))
                    symbol.is_indexed_by_patterns = true;
            }
        }
        return symbol.is_indexed_by_patterns.value();
    }

    Formula pieces_of(const Member& id, int stock) const {
        const auto found = parts_.find(as<std::string>(operand_of(id)));
        if (found == parts_.end()) throw Unsupported{};
        const Part& part = job_.parts[found->second];
        if (!suits(part, job_.stock[stock])) return 0;
        constexpr double rounding = 1e-9;
        const double most = extent(job_, job_.stock[stock]) / extent(job_, part) * (1 + rounding);
        return Formula::pieces(
            {found->second, static_cast<int>(std::clamp<double>(most, 1, max_pieces_per_pattern))});
    }

    /// The sets and parameters that cutbridge fills with the patterns.
    Operand supplied(std::string_view name, const Tuple& subscripts) const {
        const bool is_complex = name == "COMPLEX";
        if (subscripts.size() != (name == "pieces" ? 2 : name == "PATTERNS" || is_complex ? 0 : 1))
            throw Unsupported{};
        if (name == "pieces" || name == "stock_of") {
            const int stock = as<AnyPattern>(operand_of(subscripts.back())).stock;
            return name == "pieces" ? Operand{pieces_of(subscripts[0], stock)} : job_.stock[stock].id;
        }
        auto set = std::make_shared<GuardedSet>();
        for (int stock = 0; stock < std::ssize(job_.stock); ++stock) {
            Formula guard = 1;
            if (name == "PATTERNS_WITH") guard = pieces_of(subscripts[0], stock) > 0;
            if (name == "PATTERNS_ON") guard = subscripts[0] == Member{job_.stock[stock].id} ? 1 : 0;
            if (is_complex) guard = job_.stock[stock].is_sheet() ? Formula::pieces({complex_mark, 1}) > 0 : 0;
            set->add({AnyPattern{stock}}, guard);
        }
        return set;
    }

    /// Binds the dummies of a declaration's domain. An entry without dummies may hide any number of
    /// subscripts, so there may be only one such, unless each has one.
    Scope scope_for(const Declaration& declared, const Tuple& subscripts) const {
        Scope scope{.stock = stock_in(subscripts)};
        if (!declared.domain) return scope;
        const std::span entries = std::span{declared.domain->operands}.first(
            declared.domain->operands.size() - (declared.domain->word == ":" ? 1 : 0));
        std::vector<std::string_view> names;
        for (const Expression& entry : entries) {
            if (entry.word != "in" || entry.kind != Kind::operation) {
                names.emplace_back();
                continue;
            }
            for (const Expression& index : indices_of(entry)) {
                if (is_dummy(index, scope) && std::ranges::count(names, index.word) == 0)
                    names.push_back(index.word);
            }
        }
        if (names.size() < subscripts.size() && std::ranges::count(names, "") == 1)
            names.insert(std::ranges::find(names, ""), subscripts.size() - names.size(), "");
        if (names.size() != subscripts.size()) throw Unsupported{};
        for (std::size_t k = 0; k < names.size(); ++k) scope.dummies.emplace_back(names[k], subscripts[k]);
        return scope;
    }

    Operand computed(Symbol& symbol, const Tuple& subscripts) {
        const Statement& statement = *symbol.statement;
        const Declaration& declared = declaration(symbol);
        Scope scope = scope_for(declared, subscripts);
        if (statement.role == Role::var) {
            PatternVariable variable{statement.name, subscripts, scope.stock.value(), declared.is_integer};
            if (declared.lower) variable.lower = as<Formula>(evaluate(*declared.lower, scope));
            if (declared.upper) variable.upper = as<Formula>(evaluate(*declared.upper, scope));
            variables.push_back(std::move(variable));
            return Affine{.terms = {{static_cast<int>(variables.size()) - 1, 1}}};
        }
        if (declared.value) return evaluate(*declared.value, scope);
        if (plain_name(statement.name) == "PARTS_IN" && scope.stock && is_job_statement(statement)) {
            auto set = std::make_shared<GuardedSet>();
            for (const Part& part : job_.parts) set->add({part.id}, pieces_of(part.id, *scope.stock) > 0);
            return set;
        }
        const auto found = data_.find(statement.name);
        if (found == data_.end()) throw Unsupported{};
        const GivenData& given = found->second;
        if (const auto value = given.values.find(subscripts); value != given.values.end())
            return operand_of(value->second);
        if (const auto members = given.sets.find(subscripts); members != given.sets.end()) {
            auto set = std::make_shared<GuardedSet>();
            for (const Tuple& tuple : members->second) set->add(tuple, 1);
            return set;
        }
        if (given.fallback) return operand_of(*given.fallback);
        if (!declared.fallback) throw Unsupported{};
        return evaluate(*declared.fallback, scope);
    }

    static std::span<const Expression> indices_of(const Expression& entry) {
        const Expression& left = entry.operands[0];
        return left.kind == Kind::tuple ? std::span{left.operands} : std::span{&left, 1};
    }

    bool is_dummy(const Expression& index, const Scope& scope) const {
        return index.kind == Kind::name && index.operands.empty() && scope.find(index.word) == nullptr &&
               !symbols_.contains(index.word);
    }

    void for_each(const Expression& braces, Scope& scope, const Visit& visit) {
        Tuple index;
        bind_entries(braces, 0, scope, index, 1, visit);
    }

    void bind_entries(const Expression& braces, std::size_t next, Scope& scope, Tuple& index,
                      const Formula& guard, const Visit& visit) {
        const bool has_predicate = braces.word == ":";
        if (next + (has_predicate ? 1 : 0) == braces.operands.size()) {
            const Formula whole =
                has_predicate ? both(guard, condition(braces.operands.back(), scope)) : guard;
            if (!whole.is(0)) visit(index, whole);
            return;
        }
        const Expression& entry = braces.operands[next];
        const bool has_indices = entry.kind == Kind::operation && entry.word == "in";
        const std::span<const Expression> indices =
            has_indices ? indices_of(entry) : std::span<const Expression>{};
        const auto set = as<SetPtr>(evaluate(has_indices ? entry.operands[1] : entry, scope));
        std::vector<std::optional<Member>> fixed;
        for (const Expression& own : indices)
            fixed.push_back(is_dummy(own, scope) ? std::nullopt
                                                 : std::optional{member_of(evaluate(own, scope))});
        const std::size_t dummies = scope.dummies.size();
        const std::size_t length = index.size();
        const std::optional<int> stock = scope.stock;
        for (const auto& [tuple, own_guard] : set->members()) {
            if (has_indices && tuple.size() != indices.size()) throw Unsupported{};
            count_step();
            bool matches = true;
            for (std::size_t k = 0; k < tuple.size() && matches; ++k) {
                const auto* pattern = std::get_if<AnyPattern>(&tuple[k]);
                if (has_indices && fixed[k]) {
                    if (std::holds_alternative<AnyPattern>(*fixed[k]) != (pattern != nullptr))
                        throw Unsupported{};
                    matches = fixed[k] == tuple[k];
                    continue;
                }
                if (pattern != nullptr && scope.stock) throw Unsupported{};
                if (pattern != nullptr) scope.stock = pattern->stock;
                if (has_indices) scope.dummies.emplace_back(indices[k].word, tuple[k]);
                index.push_back(tuple[k]);
            }
            if (matches) bind_entries(braces, next + 1, scope, index, both(guard, own_guard), visit);
            scope.dummies.resize(dummies);
            scope.stock = stock;
            index.resize(length);
        }
    }

    Formula condition(const Expression& expression, Scope& scope) {
        return truth_of(as<Formula>(evaluate(expression, scope)));
    }

    /// `{a, b}`, `{i in S: ...}`, or with a `body`, `setof`.
    SetPtr set_from(const Expression& braces, const Expression* body, Scope& scope) {
        auto set = std::make_shared<GuardedSet>();
        const bool is_literal =
            body == nullptr && (braces.operands.empty() ||
                                (braces.operands[0].word != "in" &&
                                 !std::holds_alternative<SetPtr>(evaluate(braces.operands[0], scope))));
        if (is_literal) {
            for (const Expression& member : braces.operands) set->add(tuple_of(evaluate(member, scope)), 1);
            return set;
        }
        const bool had_pattern = scope.stock.has_value();
        for_each(braces, scope, [&](const Tuple& index, const Formula& guard) {
            const Tuple member = body == nullptr ? index : tuple_of(evaluate(*body, scope));
            if (!had_pattern && scope.stock && !stock_in(member)) throw Unsupported{};
            set->add(member, guard);
        });
        return set;
    }

    Operand iterated(const Expression& expression, Scope& scope) {
        const std::string& word = expression.word;
        const Expression& body = expression.operands[1];
        if (word == "setof") return set_from(expression.operands[0], &body, scope);
        const bool had_pattern = scope.stock.has_value();
        std::vector<Operand> terms;
        for_each(expression.operands[0], scope, [&](const Tuple& /*index*/, const Formula& guard) {
            Operand term = evaluate(body, scope);
            if (!had_pattern && scope.stock) {
                Affine form = affine_of(term);
                if (word != "sum" || form.has_other_variables) throw Unsupported{};
                const Formula constant = std::exchange(form.constant, 0);
                if (!constant.is(0)) form.terms[presence(*scope.stock)] = constant;
                // Within one pattern's row, these are the variables of other patterns.
                form.has_other_variables = true;
                term = std::move(form);
            }
            if (word == "exists") term = truth_of(as<Formula>(term));
            if (word == "forall") term = negation_of(truth_of(as<Formula>(term)));
            constexpr double largest = std::numeric_limits<double>::max();
            const double neutral = word == "prod"  ? 1
                                   : word == "min" ? largest
                                   : word == "max" ? -largest
                                                   : 0;
            const bool is_logical = word == "exists" || word == "forall";
            terms.push_back(is_logical ? both(guard, as<Formula>(term))
                                       : chosen(guard, std::move(term), Formula{neutral}));
        });
        if (word == "sum") return sum_of(std::move(terms));
        if (word == "min" || word == "max") return call(word, std::move(terms));
        std::vector<Formula> numbers;
        numbers.reserve(terms.size());
        for (Operand& term : terms) numbers.push_back(as<Formula>(std::move(term)));
        if (word == "prod")
            return std::accumulate(numbers.begin(), numbers.end(), Formula{1}, std::multiplies{});
        const Formula any = Formula::of(Formula::Operation::any, std::move(numbers));
        return word == "exists" ? any : negation_of(any);
    }

    std::optional<Operand> count_of_patterns(const GuardedSet& set) {
        std::vector<Operand> terms;
        for (const auto& [tuple, guard] : set.members()) {
            const std::optional<int> stock = stock_in(tuple);
            if (!stock) return std::nullopt;
            terms.emplace_back(Affine{0, {{presence(*stock), guard}}, true});
        }
        return sum_of(std::move(terms));
    }

    Operand choice(std::span<const Expression> operands, Scope& scope) {
        const Formula holds = condition(operands[0], scope);
        Operand then = holds.is(0) ? Formula{} : evaluate(operands[1], scope);
        return chosen(holds, std::move(then),
                      holds.is(1) || operands.size() < 3 ? Formula{} : evaluate(operands[2], scope));
    }

    Operand logical(const Expression& expression, Scope& scope) {
        const bool is_and = expression.word == "and";
        const Formula first = condition(expression.operands[0], scope);
        if (first.is(is_and ? 0 : 1)) return first;
        return (is_and ? both : either)(first, condition(expression.operands[1], scope));
    }

    Operand evaluate_node(const Expression& expression, Scope& scope) {
        const std::string& word = expression.word;
        switch (expression.kind) {
            case Kind::number:
                return Formula{expression.number};
            case Kind::string:
                return word;
            case Kind::braces:
                return set_from(expression, nullptr, scope);
            case Kind::iterated:
                return iterated(expression, scope);
            case Kind::choice:
                return choice(expression.operands, scope);
            default:
                break;
        }
        if (expression.kind == Kind::name || expression.kind == Kind::tuple) {
            if (const Member* dummy = expression.operands.empty() ? scope.find(word) : nullptr)
                return operand_of(*dummy);
            Tuple members;
            for (const Expression& operand : expression.operands)
                members.push_back(member_of(evaluate(operand, scope)));
            return expression.kind == Kind::name ? named(word, members) : std::move(members);
        }
        if (word == "and" || word == "or") return logical(expression, scope);
        std::vector<Operand> operands;
        for (const Expression& operand : expression.operands) operands.push_back(evaluate(operand, scope));
        if (const auto* set =
                word == "card" && operands.size() == 1 ? std::get_if<SetPtr>(operands.data()) : nullptr;
            set != nullptr && !scope.stock) {
            if (auto patterns = count_of_patterns(**set)) return std::move(*patterns);
        }
        return (expression.kind == Kind::call ? call : operate)(word, std::move(operands));
    }

    Operand evaluate(const Expression& expression, Scope& scope) {
        count_step();
        if (++depth_ > deepest_expression) throw Unsupported{};
        Operand value = evaluate_node(expression, scope);
        --depth_;
        return value;
    }

    void count_step() {
        if (++steps_ > most_steps) throw Unsupported{};
        if (steps_ % steps_per_look == 0 && deadline_ && std::chrono::steady_clock::now() > *deadline_)
            throw translation_timed_out();
    }

    const Job& job_;
    std::map<std::string, GivenData, std::less<>> data_;
    Deadline deadline_;
    std::map<std::string_view, Symbol> symbols_;
    std::map<std::string_view, int, std::less<>> parts_;
    std::map<int, int> presences_;
    Count steps_ = 0;
    int depth_ = 0;
};

Interpreter::Interpreter(const JoinedModel& model, const Job& job,
                         std::map<std::string, GivenData, std::less<>> data, Deadline deadline)
    : state_{std::make_unique<State>(model, job, std::move(data), deadline)} {}

Interpreter::~Interpreter() = default;

std::vector<RowInstance> Interpreter::instances_of(const Statement& row) {
    return state_->instances_of(row);
}

int Interpreter::cut(int stock) {
    return as<Affine>(state_->named("cut", {AnyPattern{stock}})).terms.begin()->first;
}

const std::vector<PatternVariable>& Interpreter::variables() const {
    return state_->variables;
}

}  // namespace cutbridge::mathprog
