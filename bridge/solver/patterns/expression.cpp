#include "solver/patterns/expression.hpp"

#include <algorithm>
#include <charconv>
#include <limits>
#include <map>
#include <string_view>
#include <tuple>
#include <utility>

namespace cutbridge::mathprog {
namespace {

using Kind = Expression::Kind;

/// From the operators that bind least to those that bind most.
enum class Level {
    disjunction,
    conjunction,
    negation,
    relation,
    set_union,
    intersection,
    cross,
    range,
    concatenation,
    addition,
    multiplication,
    sign,
    power,
    primary
};

Level tighter(Level level) {
    return static_cast<Level>(static_cast<int>(level) + 1);
}

std::string_view usual_spelling(std::string_view word) {
    static const std::map<std::string_view, std::string_view> spellings{
        {"||", "or"}, {"&&", "and"}, {"!", "not"}, {"==", "="}, {"!=", "<>"}, {"**", "^"}};
    const auto found = spellings.find(word);
    return found == spellings.end() ? word : found->second;
}

std::optional<Level> level_of_operator(std::string_view word) {
    using enum Level;
    static const std::map<std::string_view, Level> levels{{"or", disjunction},     {"and", conjunction},
                                                          {"<", relation},         {"<=", relation},
                                                          {"=", relation},         {">=", relation},
                                                          {">", relation},         {"<>", relation},
                                                          {"in", relation},        {"within", relation},
                                                          {"not", relation},       {"union", set_union},
                                                          {"diff", set_union},     {"symdiff", set_union},
                                                          {"inter", intersection}, {"cross", cross},
                                                          {"..", range},           {"&", concatenation},
                                                          {"+", addition},         {"-", addition},
                                                          {"less", addition},      {"*", multiplication},
                                                          {"/", multiplication},   {"div", multiplication},
                                                          {"mod", multiplication}, {"^", power}};
    const auto found = levels.find(word);
    return found == levels.end() ? std::nullopt : std::optional{found->second};
}

void append_operand(Expression& expression, Expression operand) {
    expression.depth = std::max(expression.depth, operand.depth + 1);
    if (expression.depth > deepest_expression) throw Unsupported{};
    expression.operands.push_back(std::move(operand));
}

Expression applied(std::string_view word, Expression operand) {
    Expression expression{Kind::operation, std::string{word}};
    append_operand(expression, std::move(operand));
    return expression;
}

class ExpressionParser {
public:
    explicit ExpressionParser(Tokens tokens) : tokens_{tokens} {}

    bool at_end() const { return at_ == tokens_.size(); }
    std::string_view peek() const { return at_end() ? "" : usual_spelling(tokens_[at_].text); }
    std::string_view next() {
        if (at_end()) throw Unsupported{};
        return usual_spelling(tokens_[at_++].text);
    }
    bool take(std::string_view word) { return peek() == word && !next().empty(); }
    void expect(std::string_view word) {
        if (!take(word)) throw Unsupported{};
    }

    /// With no operator that binds less than `level`.
    Expression parse(Level level) {
        if (++nesting_ > deepest_expression) throw Unsupported{};
        Expression left = prefixed(level);
        for (auto own = level_of_operator(peek()); own && *own >= level; own = level_of_operator(peek())) {
            const bool is_negated = take("not");
            left = applied(next(), std::move(left));
            append_operand(left, parse(*own == Level::power ? Level::sign : tighter(*own)));
            if (*own == Level::range && take("by")) append_operand(left, parse(Level::concatenation));
            if (is_negated) left = applied("not", std::move(left));
        }
        --nesting_;
        return left;
    }

private:
    Expression prefixed(Level level) {
        if (level <= Level::negation && take("not")) return applied("not", parse(Level::relation));
        if (take("-")) return applied("-", parse(Level::power));
        return take("+") ? parse(Level::power) : primary();
    }

    Expression list(Expression expression, std::string_view end) {
        while (!take(end)) {
            if (expression.kind == Kind::braces && take(":")) {
                expression.word = ":";
            } else if (!expression.operands.empty()) {
                expect(",");
            }
            append_operand(expression, parse(Level::disjunction));
        }
        return expression;
    }

    Expression choice() {
        Expression expression{Kind::choice};
        append_operand(expression, parse(Level::disjunction));
        expect("then");
        append_operand(expression, parse(Level::set_union));
        if (take("else")) append_operand(expression, parse(Level::set_union));
        return expression;
    }

    Expression iterated(std::string word) {
        const Level body = word == "setof"                        ? Level::concatenation
                           : word == "forall" || word == "exists" ? Level::conjunction
                                                                  : Level::multiplication;
        Expression expression{Kind::iterated, std::move(word)};
        append_operand(expression, primary());
        append_operand(expression, parse(body));
        return expression;
    }

    Expression primary() {
        std::string word{next()};
        const TokenKind kind = tokens_[at_ - 1].kind;
        if (kind == TokenKind::string) return {Kind::string, unquoted(word)};
        if (kind == TokenKind::number) {
            Expression number;
            const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), number.number);
            if (error != std::errc{} || end != word.data() + word.size()) throw Unsupported{};
            return number;
        }
        if (word == "{") return list({Kind::braces}, "}");
        if (word == "(") {
            Expression tuple = list({Kind::tuple}, ")");
            return tuple.operands.size() == 1 ? std::move(tuple.operands[0]) : std::move(tuple);
        }
        if (kind != TokenKind::name) throw Unsupported{};
        if (word == "if") return choice();
        if (word == "Infinity") return {.number = std::numeric_limits<double>::max()};
        if (peek() == "{") return iterated(std::move(word));
        if (take("(")) return list({Kind::call, std::move(word)}, ")");
        return take("[") ? list({Kind::name, std::move(word)}, "]") : Expression{Kind::name, std::move(word)};
    }

    Tokens tokens_;
    std::size_t at_ = 0;
    int nesting_ = 0;
};

void read_sides(ExpressionParser& parser, Declaration& declaration) {
    parser.expect(":");
    declaration.sides.push_back(parser.parse(Level::concatenation));
    while (!parser.at_end()) {
        parser.take(",");
        declaration.relation = parser.next();
        declaration.sides.push_back(parser.parse(Level::concatenation));
    }
}

/// The checks on a set or parameter are GLPK's business, and are passed over.
void read_attributes(ExpressionParser& parser, Declaration& declaration, bool is_variable) {
    while (!parser.at_end()) {
        const std::string_view word = parser.next();
        if (word == "," || word == "symbolic") continue;
        if (word == "integer" || word == "binary" || word == "logical") {
            declaration.is_integer = true;
            if (word != "integer")
                std::tie(declaration.lower, declaration.upper) =
                    std::pair{Expression{}, Expression{.number = 1}};
            continue;
        }
        Expression operand = parser.parse(Level::set_union);
        if (word == ":=") declaration.value = operand;
        if (word == "default") declaration.fallback = operand;
        // GLPK combines such a limit with `binary`, which would need both.
        if (is_variable && ((word != "<=" && declaration.lower) || (word != ">=" && declaration.upper)))
            throw Unsupported{};
        if (is_variable && word != "<=") declaration.lower = operand;
        if (is_variable && word != ">=") declaration.upper = operand;
    }
}

}  // namespace

Declaration declaration_of(const Statement& statement) {
    const Tokens body = statement.body();
    const bool has_alias = !body.empty() && body[0].kind == TokenKind::string;
    ExpressionParser parser{body.subspan(has_alias ? 1 : 0)};
    Declaration declaration;
    if (parser.peek() == "{") declaration.domain = parser.parse(Level::primary);
    if (statement.role == Role::row || statement.role == Role::objective) {
        read_sides(parser, declaration);
    } else {
        read_attributes(parser, declaration, statement.role == Role::var);
    }
    return declaration;
}

}  // namespace cutbridge::mathprog
