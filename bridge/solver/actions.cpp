#include "solver/actions.hpp"

#include <algorithm>

#include "job/text.hpp"

namespace cutbridge {
namespace {

using mathprog::Token;
using mathprog::TokenKind;
using mathprog::Tokens;

bool is_operand(const Token& token) {
    constexpr std::string_view operators[] = {"if",  "then", "else", "less", "div",    "mod",
                                              "and", "or",   "not",  "in",   "within", "by"};
    return token.kind != TokenKind::symbol && std::ranges::find(operators, token.text) == std::end(operators);
}

/// A table's arguments need no commas, so one also ends where two operands meet.
std::size_t end_of_argument(Tokens tokens, std::size_t from) {
    const std::size_t last = mathprog::find_outermost(tokens, from, {",", ":", ";"});
    for (std::size_t k = from; k < last;) {
        k = mathprog::after_group(tokens, k);
        if (k >= last) break;
        const Token& before = tokens[k - 1];
        const bool has_ended = is_operand(before) || before.text == ")" || before.text == "]";
        if (has_ended && (is_operand(tokens[k]) || tokens[k].text == "if" ||
                          (tokens[k].text == "(" && before.kind != TokenKind::name)))
            return k;
    }
    return last;
}

}  // namespace

std::vector<Token> TableStatement::with_file(const mathprog::Statement& statement,
                                             const std::string& path) const {
    const Tokens tokens = statement.tokens;
    const Token literal{TokenKind::string, mathprog::quoted(path), tokens[file_begin].line};
    return spliced("$ $ $", literal.line,
                   {tokens.first(file_begin), {&literal, 1}, tokens.subspan(file_end)});
}

bool TableStatement::fills(const mathprog::Statement& statement, std::string_view parameter) const {
    const Tokens tokens = statement.tokens;
    for (std::size_t k = mathprog::find_outermost(tokens, file_end, {":"}); k + 1 < tokens.size();
         k = mathprog::after_group(tokens, k)) {
        if (tokens[k].text == "," && tokens[k + 1].text == parameter) return true;
    }
    return false;
}

std::optional<TableStatement> table_in(const mathprog::Statement& statement) {
    const Tokens tokens = statement.tokens;
    if (statement.role != mathprog::Role::action || tokens[0].text != "table") return std::nullopt;
    const std::size_t direction = mathprog::find_outermost(tokens, 2, {"IN", "OUT"});
    if (direction + 2 >= tokens.size()) return TableStatement{};
    TableStatement table{.reads = tokens[direction].text == "IN"};
    table.file_begin = end_of_argument(tokens, direction + 1);
    if (table.file_begin == direction + 2 && tokens[direction + 1].kind == TokenKind::string)
        table.driver = mathprog::unquoted(tokens[direction + 1].text);
    if (table.file_begin < tokens.size() && tokens[table.file_begin].text == ",") ++table.file_begin;
    table.file_end = end_of_argument(tokens, table.file_begin);
    return table;
}

const mathprog::Statement* scratch_table_writer(const mathprog::Statement& statement,
                                                std::span<const mathprog::Statement> statements) {
    const auto own = table_in(statement);
    if (!own || !own->is_file()) return nullptr;
    const mathprog::Statement* writer = nullptr;
    for (const mathprog::Statement& other : statements) {
        const auto table = table_in(other);
        if (!table || !table->is_file() || !mathprog::same_tokens(table->file(other), own->file(statement)))
            continue;
        if (!table->reads && writer == nullptr) writer = &other;
        if (table->reads && &other >= &statement && (writer != nullptr || &other == &statement))
            return writer;
    }
    return nullptr;
}

std::vector<Token> with_prints_replaced(Tokens action,
                                        const std::function<std::vector<Token>(Tokens)>& replacement) {
    std::vector<Token> result;
    for (std::size_t at = 0; at < action.size();) {
        const std::string& word = action[at].text;
        std::size_t end = at + 1;
        if (word == "for" && end < action.size()) {
            end = mathprog::after_group(action, end);
        } else if (word != ":" && word != "{" && word != "}") {
            while (end < action.size() && action[end - 1].text != ";") ++end;
        }
        const Tokens part = action.subspan(at, end - at);
        const std::vector<Token> kept = word == "printf" || word == "display"
                                            ? replacement(part)
                                            : std::vector<Token>{part.begin(), part.end()};
        result.insert(result.end(), kept.begin(), kept.end());
        at = end;
    }
    return result;
}

std::vector<Token> spliced(std::string_view text, int line, std::initializer_list<Tokens> parts) {
    std::vector<Token> tokens;
    const Tokens* part = parts.begin();
    for (const std::string& word : split_at(text, ' ')) {
        if (word == "$") {
            tokens.insert(tokens.end(), part->begin(), part->end());
            ++part;
        } else {
            tokens.push_back({word.starts_with('\'') ? TokenKind::string : TokenKind::symbol, word, line});
        }
    }
    return tokens;
}

}  // namespace cutbridge
