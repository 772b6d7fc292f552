#include "solver/patterns/objective_terms.hpp"

#include <algorithm>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace cutbridge {
namespace {

using mathprog::after_group;
using mathprog::mentions;
using mathprog::Role;
using mathprog::Statement;
using mathprog::Token;
using mathprog::TokenKind;
using mathprog::Tokens;

bool reads(Tokens tokens, std::size_t at, std::initializer_list<std::string_view> words) {
    return at + words.size() <= tokens.size() &&
           std::ranges::equal(tokens.subspan(at, words.size()), words, {}, &Token::text);
}

/// The place after the factor at `at`: a number, a name with its subscripts or arguments, or a bracket.
std::size_t after_factor(Tokens tokens, std::size_t at) {
    if (mathprog::nesting(tokens[at]) > 0) return after_group(tokens, at);
    const bool has_group = reads(tokens, at + 1, {"["}) || reads(tokens, at + 1, {"("});
    return has_group ? after_group(tokens, at + 1) : at + 1;
}

/// Tells from their words alone that expressions are never negative. It may miss, but it never errs.
class SignReader {
public:
    SignReader(const JoinedModel& model, const Job& job) : model_{model}, job_{job} {}

    bool never_negative(Tokens expression, int depth = 0) const {
        for (std::size_t k = 0; k < expression.size(); ++k) {
            const std::string& word = expression[k].text;
            if (word == "{" || word == "[") {
                k = after_group(expression, k) - 1;
            } else if (word == "if") {
                // The sign of a condition does not matter.
                for (++k; k < expression.size() && expression[k].text != "then"; ++k) {
                    if (expression[k].text == "if") return false;
                }
            } else if (word == "card" || word == "abs") {
                k = after_factor(expression, k) - 1;
            } else if (word == "-" || expression[k].kind == TokenKind::string ||
                       (expression[k].kind == TokenKind::name && !is_safe_name(word, depth))) {
                return false;
            }
        }
        return true;
    }

private:
    bool is_safe_name(const std::string& name, int depth) const {
        static const std::set<std::string> keeps_sign{"sum",  "prod",  "min",   "max",  "else",
                                                      "ceil", "floor", "round", "sqrt", "less"};
        const Statement* declaration = model_.find(name);
        if (declaration == nullptr) return keeps_sign.contains(name);
        if (name == "cut" || name == "made" || name == "used") return true;
        if (depth > 8 || (declaration->role != Role::param && declaration->role != Role::var)) return false;
        const Tokens body = declaration->body();
        const auto clause = [&](std::initializer_list<std::string_view> openers) -> std::optional<Tokens> {
            std::optional<std::size_t> start;
            for (std::size_t k = 0; k < body.size(); k = after_group(body, k)) {
                const std::string& word = body[k].text;
                if (start && word == "if") break;
                const bool ends =
                    word == "," || word == "<=" || word == "integer" || word == "default" || word == ":=";
                if (start && ends) return body.subspan(*start, k - *start);
                if (!start && std::ranges::find(openers, word) != openers.end()) start = k + 1;
                if (!start && word == "if") return std::nullopt;
            }
            return start ? std::optional{body.subspan(*start)} : std::nullopt;
        };
        if (mentions(body, "binary")) return true;
        for (const auto& floor : {clause({">=", ">"}), clause({":="})}) {
            if (floor && never_negative(*floor, depth + 1)) return true;
        }
        if (declaration->role == Role::var || mentions(body, ":=") || !comes_from_job(name)) return false;
        const auto fallback = clause({"default"});
        return fallback ? never_negative(*fallback, depth + 1) : !mentions(body, "default");
    }

    /// Whether the only data for the parameter are the job's, and none of them is negative.
    bool comes_from_job(const std::string& name) const {
        const auto is_negative = [&](const auto& thing) {
            return thing.data.contains(name) && thing.data.at(name) < 0;
        };
        const auto is_table = [](const Statement& statement) { return statement.tokens[0].text == "table"; };
        return name != "stock_of" && std::ranges::count(model_.names_in_data, name) == 0 &&
               std::ranges::none_of(model_.statements, is_table) &&
               std::ranges::none_of(job_.parts, is_negative) && std::ranges::none_of(job_.stock, is_negative);
    }

    const JoinedModel& model_;
    const Job& job_;
};

/// The terms of a sum, each with its sign if it has one.
std::vector<Tokens> terms_of(Tokens expression) {
    std::vector<Tokens> terms;
    std::size_t start = 0;
    for (std::size_t k = 0; k < expression.size();) {
        const Token& token = expression[k];
        // An `if` takes in all that follows it, and `less` all that comes before.
        if (token.text == "if") break;
        if (token.text == "less") return {expression};
        if (k > start && (token.text == "+" || token.text == "-")) {
            const Token& before = expression[k - 1];
            if (before.kind != TokenKind::symbol || before.text == ")" || before.text == "]") {
                terms.push_back(expression.subspan(start, k - start));
                start = k;
            }
        }
        k = after_group(expression, k);
    }
    terms.push_back(expression.subspan(start));
    return terms;
}

}  // namespace

bool strip_objective(Statement& objective, const std::function<bool(Tokens)>& touches_patterns,
                     const JoinedModel& model, const Job& job) {
    const SignReader signs{model, job};
    const bool maximize = objective.tokens[0].text == "maximize";
    const Tokens body = objective.body();
    const int line = objective.tokens[0].line;
    std::vector<Token> kept{
        objective.tokens[0], objective.tokens[1], {.text = ":", .line = line}, {.text = "0", .line = line}};
    bool is_bound = reads(body, 0, {":"});
    for (Tokens term : is_bound ? terms_of(body.subspan(1)) : std::vector<Tokens>{}) {
        const bool negated = reads(term, 0, {"-"});
        if (negated || reads(term, 0, {"+"})) term = term.subspan(1);
        if (touches_patterns(term)) {
            is_bound = is_bound && negated == maximize && signs.never_negative(term);
            continue;
        }
        kept.push_back({.text = negated ? "-" : "+", .line = kept.back().line});
        kept.insert(kept.end(), term.begin(), term.end());
    }
    kept.push_back(objective.tokens.back());
    objective.tokens = std::move(kept);
    return is_bound;
}

}  // namespace cutbridge
