#include "solver/mathprog.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "job/error.hpp"
#include "job/text.hpp"

namespace cutbridge::mathprog {
namespace {

/// GLPK reads and evaluates expressions by recursion, and beyond these it could run out of stack.
constexpr int deepest_brackets = 200;
constexpr std::size_t most_statement_tokens = 20'000;

bool may_start_name(char c) {
    return is_letter(c) || c == '_';
}

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
    return std::ranges::find(words, word) != words.end();
}

class Scanner {
public:
    /// A comment runs to the end of its line, so every kind of line ending must count as one.
    explicit Scanner(const ModelSource& source)
        : file_{source.file}, text_{replace_all(replace_all(source.text, "\r\n", "\n"), "\r", "\n")} {
        if (text_.starts_with("\uFEFF")) text_.erase(0, 3);
    }

    /// Skips spacing and comments.
    bool at_end() {
        while (at_ < text_.size()) {
            if (std::string_view{" \t\n\v\f"}.find(text_[at_]) != std::string_view::npos) {
                move_to(at_ + 1);
            } else if (text_[at_] == '#') {
                move_to(std::min(text_.find('\n', at_), text_.size()));
            } else if (rest().starts_with("/*")) {
                const std::size_t close = text_.find("*/", at_ + 2);
                if (close == std::string_view::npos) fail(line_, "this comment is never closed");
                move_to(close + 2);
            } else {
                return false;
            }
        }
        return true;
    }

    /// Only after `at_end` has said no.
    Token next() {
        Token token{.line = line_, .offset = at_};
        std::size_t end = at_ + 1;
        if (rest().starts_with("s.t.")) {
            end = at_ + 4;
        } else if (may_start_name(peek(at_))) {
            token.kind = TokenKind::name;
            while (may_start_name(peek(end)) || is_digit(peek(end))) ++end;
        } else if (is_digit(peek(at_)) || (peek(at_) == '.' && is_digit(peek(end)))) {
            token.kind = TokenKind::number;
            end = end_of_number();
        } else if (peek(at_) == '\'' || peek(at_) == '"') {
            token.kind = TokenKind::string;
            end = end_of_string();
        } else if (is_one_of(rest().substr(0, 2),
                             {"<=", ">=", "<>", "!=", "==", ":=", "..", "**", "&&", "||", ">>", "<-"})) {
            ++end;
        } else if (static_cast<unsigned char>(peek(at_)) > '~') {
            fail(line_, fmt::format("{} is not MathProg: outside strings and comments, only plain letters, "
                                    "spaces, quotes and signs are",
                                    in_quotes(rest().substr(0, character_bytes(rest())))));
        }
        token.text = text_.substr(at_, end - at_);
        at_ = end;
        return token;
    }

    std::string_view rest() const { return std::string_view{text_}.substr(at_); }
    std::string between(std::size_t from, std::size_t to) const { return text_.substr(from, to - from); }
    std::size_t offset() const { return at_; }
    int line() const { return line_; }

    [[noreturn]] void fail(int line, std::string_view cause) const {
        throw Error{Fault::bad_input, fmt::format("{}:{}: {}", file_, line, cause)};
    }

private:
    char peek(std::size_t at) const { return at < text_.size() ? text_[at] : '\n'; }

    void move_to(std::size_t end) {
        for (; at_ < end; ++at_) line_ += text_[at_] == '\n' ? 1 : 0;
    }

    std::size_t end_of_number() const {
        std::size_t end = at_;
        const auto skip_digits = [&] {
            while (is_digit(peek(end))) ++end;
        };
        skip_digits();
        if (peek(end) == '.' && peek(end + 1) != '.') ++end;
        skip_digits();
        if ((peek(end) == 'e' || peek(end) == 'E') && (peek(end + 1) == '+' || peek(end + 1) == '-'))
            end += 2;
        // Letters stay with the number, so that GLPK objects to `2x` as it would in the file.
        while (may_start_name(peek(end)) || is_digit(peek(end))) ++end;
        return end;
    }

    std::size_t end_of_string() const {
        const char quote = peek(at_);
        for (std::size_t end = at_ + 1;; ++end) {
            if (peek(end) == '\n') fail(line_, "this string is never closed");
            if (peek(end) == quote && peek(++end) != quote) return end;
        }
    }

    const std::string& file_;
    std::string text_;
    std::size_t at_ = 0;
    int line_ = 1;
};

/// A statement ends at its first semicolon, but a `for` may end with a block of statements instead.
std::vector<Token> statement_tokens(Scanner& scanner) {
    std::vector<Token> tokens{scanner.next()};
    const bool is_loop = tokens[0].text == "for";
    bool in_head = is_loop;
    bool in_block = false;
    for (int depth = 0; tokens.back().text != ";" || in_block;) {
        if (scanner.at_end()) {
            if (tokens.size() == 1 && tokens[0].text == "end") break;
            scanner.fail(tokens[0].line, "this statement never ends: is a semicolon missing?");
        }
        const bool follows_for = tokens.back().text == "for";
        tokens.push_back(scanner.next());
        const std::string& text = tokens.back().text;
        if (in_head && depth == 0) {
            in_block = text == "{" && !follows_for;
            in_head = !in_block && is_one_of(text, {"{", ":", "for"});
        }
        depth += nesting(tokens.back());
        if (in_block && depth == 0) break;
    }
    return tokens;
}

/// No keyword that starts a statement is reserved, and `drop` is not even MathProg's.
bool is_drop(Tokens tokens) {
    return tokens[0].text == "drop" && !mentions(tokens, ":");
}

std::size_t name_place(Tokens tokens) {
    const std::string& first = tokens[0].text;
    if (is_one_of(first, {"subject", "subj"})) return 2;
    return is_one_of(first, {"set", "param", "var", "s.t.", "minimize", "maximize"}) || is_drop(tokens) ? 1
                                                                                                        : 0;
}

Role role_of(Tokens tokens) {
    const std::string& first = tokens[0].text;
    if (first == "set") return Role::set;
    if (first == "param") return Role::param;
    if (first == "var") return Role::var;
    if (is_drop(tokens)) return Role::drop;
    if (is_one_of(first, {"minimize", "maximize"})) return Role::objective;
    return is_one_of(first, {"solve", "check", "display", "printf", "for", "table"}) ? Role::action
                                                                                     : Role::row;
}

/// `param : a b := ...` names several, after any default; any other block names one.
std::vector<std::string> names_given_by(Tokens block) {
    if (block.size() < 2) return {};
    if (!is_one_of(block[1].text, {":", "default"})) return {block[1].text};
    std::vector<std::string> names;
    for (std::size_t k = find_outermost(block, 1, {":"}); k < block.size() && block[k].text != ":="; ++k) {
        if (block[k].kind == TokenKind::name) names.push_back(block[k].text);
    }
    return names;
}

bool may_be_in_bare_symbol(const Token& token) {
    return token.kind == TokenKind::name || token.kind == TokenKind::number ||
           is_one_of(token.text, {"+", "-", ".", "..", "s.t."});
}

/// Reads up to and including `end;`.
void read_data_section(Scanner& scanner, Script& script) {
    const std::size_t start = scanner.offset();
    std::size_t end = start;
    if (script.data.empty()) script.data_line = scanner.line();
    while (!scanner.at_end()) {
        const std::vector<Token> block = statement_tokens(scanner);
        if (block[0].text == "end") break;
        end = scanner.offset();
        for (std::string& name : names_given_by(block)) script.names_in_data.push_back(std::move(name));
    }
    script.data += scanner.between(start, end);
}

/// Whether a set or parameter is defined by its very own member, as in `param w{i in PARTS} := w[i] + 1`.
/// By another member, such as `w[i-1]`, it may be.
bool defines_itself(const Statement& declaration) {
    Tokens body = declaration.body();
    const bool has_alias = !body.empty() && body[0].kind == TokenKind::string;
    body = body.subspan(has_alias ? 1 : 0);
    std::vector<Token> itself{{.text = declaration.name}};
    const std::size_t domain = !body.empty() && body[0].text == "{" ? after_group(body, 0) : 0;
    for (std::size_t k = 1; k + 1 < domain && body[k].text != ":"; k = after_group(body, k)) {
        if (body[k + 1].text == "in")
            itself.insert(itself.end(), {{.text = itself.size() == 1 ? "[" : ","}, body[k]});
    }
    if (domain > 0) itself.push_back({.text = "]"});
    for (std::size_t k = 0, end = itself.size(); end <= body.size(); ++k, ++end) {
        // A parameter may share its name with a function, as `max` does.
        const bool is_call = end < body.size() && is_one_of(body[end].text, {"(", "{"});
        if (!is_call && same_tokens(body.subspan(k, itself.size()), itself)) return true;
    }
    return false;
}

void check_depth(const Statement& statement, const Scanner& scanner) {
    const int line = statement.tokens[0].line;
    if (statement.tokens.size() > most_statement_tokens) {
        scanner.fail(line, fmt::format("this statement has over {} words and signs: write it with `sum` over "
                                       "a set, and give the numbers as data",
                                       most_statement_tokens));
    }
    int depth = 0;
    for (const Token& token : statement.tokens) {
        depth += nesting(token);
        if (depth > deepest_brackets)
            scanner.fail(token.line, fmt::format("brackets are nested over {} deep", deepest_brackets));
    }
    if ((statement.role == Role::set || statement.role == Role::param) && defines_itself(statement))
        scanner.fail(line, statement.name + " is defined by itself");
}

}  // namespace

std::string Statement::place() const {
    return fmt::format("{}:{}", file, tokens[0].line);
}

Tokens Statement::body() const {
    const std::size_t first = std::min(name_place(tokens) + 1, tokens.size() - 1);
    return Tokens{tokens}.subspan(first, tokens.size() - 1 - first);
}

Script parse(const ModelSource& source) {
    Script script;
    Scanner scanner{source};
    while (true) {
        const std::size_t start = scanner.offset();
        const bool at_end = scanner.at_end();
        script.tail += scanner.between(start, scanner.offset());
        if (at_end) break;

        Statement statement{.tokens = statement_tokens(scanner), .file = source.file};
        const Token& first = statement.tokens[0];
        if (statement.tokens.size() <= 2 && is_one_of(first.text, {"data", "end"})) {
            if (first.text == "data") read_data_section(scanner, script);
            continue;
        }
        statement.role = role_of(statement.tokens);
        const std::size_t name = name_place(statement.tokens);
        if (statement.role != Role::action && name < statement.tokens.size()) {
            statement.name = statement.tokens[name].text;
        }
        check_depth(statement, scanner);
        statement.lead = std::exchange(script.tail, {});
        statement.text = scanner.between(first.offset, scanner.offset());
        script.statements.push_back(std::move(statement));
    }
    return script;
}

Script parse_data(const ModelSource& source) {
    Scanner scanner{source};
    const std::string text{scanner.rest()};
    const bool is_headed = !scanner.at_end() && scanner.next().text == "data";
    Script script = parse({source.file, is_headed ? text : "data; " + text});
    if (!script.statements.empty())
        scanner.fail(script.statements[0].tokens[0].line, "this follows `end;`, which ends the data");
    for (const DataBlock& block : data_blocks(script.data)) {
        if (is_one_of(block.tokens[0].text, {"set", "param"})) continue;
        scanner.fail(script.data_line + block.tokens[0].line - 1,
                     "data holds only `set` and `param` statements; those of a model are for --rules");
    }
    return script;
}

std::vector<DataBlock> data_blocks(const std::string& data) {
    const ModelSource source{"the data", data};
    Scanner scanner{source};
    std::vector<DataBlock> blocks;
    while (!scanner.at_end()) {
        const std::vector<Token> tokens = statement_tokens(scanner);
        DataBlock& block = blocks.emplace_back(DataBlock{names_given_by(tokens)});
        for (std::size_t k = 0; k < tokens.size(); ++k) {
            if (k > 0 && tokens[k - 1].offset + tokens[k - 1].text.size() == tokens[k].offset &&
                may_be_in_bare_symbol(tokens[k - 1]) && may_be_in_bare_symbol(tokens[k])) {
                block.tokens.back().text += tokens[k].text;
            } else {
                block.tokens.push_back(tokens[k]);
            }
        }
    }
    return blocks;
}

void edit(Statement& statement, std::size_t first, std::size_t last, std::string_view text) {
    const std::vector<Token>& tokens = statement.tokens;
    const std::size_t from = tokens[first].offset - tokens[0].offset;
    const std::size_t to =
        last > first ? tokens[last - 1].offset + tokens[last - 1].text.size() - tokens[0].offset : from;
    const std::string lines_before(tokens[0].line - 1, '\n');
    statement.text.replace(from, to - from, text);
    statement.tokens = parse({statement.file, lines_before + statement.text}).statements[0].tokens;
}

bool mentions(Tokens tokens, std::string_view text) {
    return std::ranges::any_of(tokens, [&](const Token& token) { return token.text == text; });
}

bool same_tokens(Tokens a, Tokens b) {
    return std::ranges::equal(a, b, {}, &Token::text, &Token::text);
}

int nesting(const Token& token) {
    if (is_one_of(token.text, {"(", "[", "{"})) return 1;
    return is_one_of(token.text, {")", "]", "}"}) ? -1 : 0;
}

std::size_t after_group(Tokens tokens, std::size_t open) {
    int depth = 0;
    do {
        depth += nesting(tokens[open++]);
    } while (depth > 0 && open < tokens.size());
    return open;
}

std::size_t find_outermost(Tokens tokens, std::size_t from, std::initializer_list<std::string_view> words) {
    int conditions = 0;
    for (std::size_t k = from; k < tokens.size(); k = after_group(tokens, k)) {
        if (conditions == 0 && is_one_of(tokens[k].text, words)) return k;
        if (tokens[k].text == "if") ++conditions;
        if (tokens[k].text == "then" && conditions > 0) --conditions;
    }
    return tokens.size();
}

std::string quoted(std::string_view text) {
    std::string literal = "'";
    for (const char c : text) literal.append(c == '\'' ? 2 : 1, c);
    return literal + "'";
}

std::string unquoted(std::string_view literal) {
    if (!literal.starts_with('\'') && !literal.starts_with('"')) return std::string{literal};
    std::string text;
    for (std::size_t k = 1; k + 1 < literal.size(); k += literal[k] == literal[0] ? 2 : 1) text += literal[k];
    return text;
}

}  // namespace cutbridge::mathprog
