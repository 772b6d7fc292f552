// MathProg text as tokens and statements: enough to join, filter and classify models, not to run them.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "solver/model.hpp"

namespace cutbridge::mathprog {

enum class TokenKind { name, number, string, symbol };

struct Token {
    TokenKind kind = TokenKind::symbol;
    /// As written, so a string has its quotes and never equals a name or a symbol.
    std::string text;
    int line = 0;
    std::size_t offset = 0;
};

using Tokens = std::span<const Token>;

enum class Role {
    set,
    param,
    var,
    row,
    objective,
    /// Ours, as in AMPL: `drop demand, overrun;` takes rows out of the model.
    drop,
    /// solve, check, display, printf, for and table.
    action,
};

struct Statement {
    Role role = Role::action;
    /// What it declares, if anything.
    std::string name;
    std::vector<Token> tokens;
    std::string file;
    /// The comments and spacing before it, and its own text.
    std::string lead;
    std::string text;

    /// "file:line".
    std::string place() const;
    /// The tokens after the name, without the semicolon.
    Tokens body() const;
};

struct Script {
    std::vector<Statement> statements;
    /// The comments after the last statement.
    std::string tail;
    /// The data section without `data;` and `end;`, and the line on which it starts.
    std::string data;
    int data_line = 0;
    /// The sets and parameters that the data section names.
    std::vector<std::string> names_in_data;
};

/// What follows `end;` counts too, since that is where `>>` puts it. Throws Error (bad input) for an
/// unclosed string, comment or statement, and for a statement that would overflow GLPK's stack.
Script parse(const ModelSource& source);

/// A file that holds only a data section, with or without its `data;` and `end;`.
Script parse_data(const ModelSource& source);

/// One statement of a data section.
struct DataBlock {
    /// The sets and parameters that it gives.
    std::vector<std::string> names;
    /// A signed number, or a bare symbol such as `oak-18`, is one token.
    std::vector<Token> tokens;
};

/// `data` is that of a Script.
std::vector<DataBlock> data_blocks(const std::string& data);

/// Replaces the tokens from `first` up to `last` with `text`, in the statement's own text too. It must have
/// come from `parse`.
void edit(Statement& statement, std::size_t first, std::size_t last, std::string_view text);

bool mentions(Tokens tokens, std::string_view text);
bool same_tokens(Tokens a, Tokens b);

/// 1 for an opening bracket of any shape, -1 for a closing one, else 0.
int nesting(const Token& token);
/// The place after the bracket that closes the one at `open`; after any other token, the next place.
std::size_t after_group(Tokens tokens, std::size_t open);
/// The first place from `from` on that holds one of `words`, outside brackets and the condition of an `if`;
/// or else the end.
std::size_t find_outermost(Tokens tokens, std::size_t from, std::initializer_list<std::string_view> words);

/// A string literal, and back. Text without quotes is its own value.
std::string quoted(std::string_view text);
std::string unquoted(std::string_view literal);

}  // namespace cutbridge::mathprog
