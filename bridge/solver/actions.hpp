// The statements that reach outside the model: `table`, `printf` and `display`.
#pragma once

#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "solver/mathprog.hpp"

namespace cutbridge {

struct TableStatement {
    bool reads = false;
    /// The driver's name, if it is written as a plain string.
    std::string driver;
    /// The places of the tokens that give the driver's first argument, which is the file of a CSV or xBASE
    /// table.
    std::size_t file_begin = 0;
    std::size_t file_end = 0;

    bool is_file() const { return (driver == "CSV" || driver == "xBASE") && file_begin < file_end; }
    mathprog::Tokens file(const mathprog::Statement& statement) const {
        return mathprog::Tokens{statement.tokens}.subspan(file_begin, file_end - file_begin);
    }
    std::vector<mathprog::Token> with_file(const mathprog::Statement& statement,
                                           const std::string& path) const;
    /// Whether a table that is read gives the parameter its values.
    bool fills(const mathprog::Statement& statement, std::string_view parameter) const;
};

std::optional<TableStatement> table_in(const mathprog::Statement& statement);

/// The first `table ... OUT` for the statement's file, if a later `table ... IN` reads that back. Such a
/// table is no input. `statement` is one of `statements`.
const mathprog::Statement* scratch_table_writer(const mathprog::Statement& statement,
                                                std::span<const mathprog::Statement> statements);

/// The action's tokens, with each `printf` and `display` in it, at any depth of `for`, replaced by the one
/// statement that `replacement` gives for it.
std::vector<mathprog::Token> with_prints_replaced(
    mathprog::Tokens action,
    const std::function<std::vector<mathprog::Token>(mathprog::Tokens)>& replacement);

/// The words of `text`, which spaces part, as tokens on `line`. Each `$` stands for the next of `parts`.
std::vector<mathprog::Token> spliced(std::string_view text, int line,
                                     std::initializer_list<mathprog::Tokens> parts = {});

}  // namespace cutbridge
