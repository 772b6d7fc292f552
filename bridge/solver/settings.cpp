#include "solver/settings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <limits>

#include "job/error.hpp"
#include "job/limits.hpp"
#include "job/text.hpp"
#include "solver/actions.hpp"
#include "solver/exchange/solution_lines.hpp"

namespace cutbridge {
namespace {

using mathprog::Role;
using mathprog::Statement;

[[noreturn]] void refuse_setting(const Setting& setting, const std::string& cause) {
    throw Error{Fault::bad_input, fmt::format("cannot set {}: {}", clipped(target_of(setting), 200), cause)};
}

Statement& declaration_for(JoinedModel& model, const Setting& setting) {
    std::vector<std::string_view> names;
    for (Statement& statement : model.statements) {
        if (statement.name == setting.name) {
            if (statement.role == Role::set) refuse_setting(setting, "it is a set; give it with --data");
            if (statement.role != Role::param) refuse_setting(setting, "it is not a parameter");
            if (describes_patterns(setting.name)) refuse_setting(setting, "the patterns are the planner's");
            return statement;
        }
        if (statement.role == Role::param && !describes_patterns(statement.name))
            names.push_back(statement.name);
    }
    refuse_setting(setting, "the model has no such parameter: " + suggestion(setting.name, names));
}

/// The place of a declaration's `:=` or `default`, or else of its semicolon.
std::size_t value_clause(const Statement& declaration) {
    return mathprog::find_outermost(declaration.tokens, 2, {":=", "default", ";"});
}

/// GLPK takes no data for a declaration that computes its own value.
void allow_data(Statement& declaration) {
    const std::size_t clause = value_clause(declaration);
    if (declaration.tokens[clause].text == ":=") mathprog::edit(declaration, clause, clause + 1, " default ");
}

/// The job's ids are strings even where they look like numbers.
std::string symbol_for(const std::string& written, const Setting& setting, const Statement& declaration,
                       const Job& job) {
    const std::string text = mathprog::unquoted(written);
    if (text.size() > limit::id_bytes || !is_utf8(text) || has_control_character(text))
        refuse_setting(setting, fmt::format("a symbol is plain text of up to {} bytes", limit::id_bytes));
    const auto is_id_in = [&](std::string_view set, const auto& things) {
        return mathprog::mentions(declaration.tokens, set) &&
               std::ranges::any_of(things, [&](const auto& thing) { return thing.id == text; });
    };
    const std::optional<double> number = solution_number(written);
    if (!number || is_id_in("PARTS", job.parts) || is_id_in("STOCK", job.stock))
        return mathprog::quoted(text);
    return fmt::format("{}", *number);
}

std::string value_for(const Setting& setting, const Statement& declaration, const Job& job) {
    if (mathprog::mentions(declaration.body(), "symbolic"))
        return symbol_for(setting.value, setting, declaration, job);
    if (const auto number = solution_number(setting.value)) return fmt::format("{}", *number);
    // A data section has no word for it.
    const std::string word = lower_case(setting.value);
    if (word == "infinity" || word == "inf") return fmt::format("{}", std::numeric_limits<double>::max());
    refuse_setting(setting, in_quotes(setting.value) + " is not a number");
}

void set_all_members(Statement& declaration, const std::string& value) {
    const std::size_t clause = value_clause(declaration);
    if (declaration.tokens[clause].text == ";")
        return mathprog::edit(declaration, clause, clause, " := " + value);
    const std::size_t end = mathprog::find_outermost(declaration.tokens, clause + 1,
                                                     {",", ";", "integer", "binary", "logical", "symbolic",
                                                      "in", "<", "<=", "=", "==", ">=", ">", "<>", "!="});
    mathprog::edit(declaration, clause, end, ":= " + value);
}

bool is_same_symbol(const std::string& a, const std::string& b) {
    const std::optional<double> number = solution_number(a);
    return number == solution_number(b) && (number || mathprog::unquoted(a) == mathprog::unquoted(b));
}

/// The parameter's present data, the job's or the analyst's, less the member at `index`.
std::string other_members(const JoinedModel& model, const Setting& setting,
                          const std::vector<std::string>& index, const Job& job) {
    std::string text;
    for (auto [names, tokens] : mathprog::data_blocks(data_section(model, job, {}).text)) {
        if (names != std::vector{setting.name}) continue;
        std::erase_if(tokens, [](const mathprog::Token& token) {
            return token.text == "," || token.text == ":=" || token.text == ";";
        });
        const std::size_t first = tokens.size() > 3 && tokens[2].text == "default" ? 4 : 2;
        if (mathprog::mentions(tokens, ":") || mathprog::mentions(tokens, "["))
            refuse_setting(setting, "its data is a table or has slices; give all of it with --data");
        if ((tokens.size() - first) % (index.size() + 1) != 0)
            refuse_setting(setting, "its data has another number of subscripts");
        if (first == 4) text += " default " + tokens[3].text;
        text += " :=";
        for (std::size_t k = first; k < tokens.size(); k += index.size() + 1) {
            const auto record = mathprog::Tokens{tokens}.subspan(k, index.size() + 1);
            if (std::ranges::equal(record.first(index.size()), index, is_same_symbol, &mathprog::Token::text))
                continue;
            text += "\n ";
            for (const mathprog::Token& token : record) text += " " + token.text;
        }
    }
    return text.empty() ? " :=" : text;
}

void set_one_member(JoinedModel& model, Statement& declaration, const Setting& setting,
                    const std::string& value, const Job& job) {
    const mathprog::Tokens body = declaration.body();
    const std::size_t domain = !body.empty() && body[0].kind == mathprog::TokenKind::string ? 1 : 0;
    if (domain >= body.size() || body[domain].text != "{") refuse_setting(setting, "it has no subscripts");
    std::vector<std::string> index;
    index.reserve(setting.index.size());
    for (const std::string& written : setting.index)
        index.push_back(symbol_for(written, setting, declaration, job));
    const std::string text =
        fmt::format("\nparam {}{}\n  {} {};", setting.name, other_members(model, setting, index, job),
                    fmt::join(index, " "), value);
    allow_data(declaration);
    model.erase_data({&setting.name, 1});
    model.add_data(mathprog::parse_data({target_of(setting), text}), "setting " + target_of(setting));
}

}  // namespace

Setting setting_from(std::string_view text) {
    Setting setting;
    std::size_t at = std::min(text.find_first_of("[="), text.size());
    setting.name = trimmed(text.substr(0, at));
    if (text.substr(at).starts_with('[')) {
        char quote = 0;
        std::size_t start = ++at;
        for (bool is_closed = false; at < text.size() && !is_closed; ++at) {
            const char c = text[at];
            const std::string_view so_far = trimmed(text.substr(start, at - start));
            if (c == quote) {
                quote = 0;
            } else if (quote == 0 && (c == '\'' || c == '"') && (so_far.empty() || so_far[0] == c)) {
                quote = c;
            } else if (quote == 0 && (c == ',' || c == ']')) {
                setting.index.emplace_back(so_far);
                start = at + 1;
                is_closed = c == ']';
            }
        }
    }
    const std::string_view rest = trimmed(text.substr(at));
    if (setting.name.empty() || !rest.starts_with('=')) {
        throw Error{Fault::bad_input,
                    fmt::format("{} is not NAME=VALUE or NAME[SUBSCRIPT]=VALUE", in_quotes(text))};
    }
    setting.value = trimmed(rest.substr(1));
    return setting;
}

std::string target_of(const Setting& setting) {
    if (setting.index.empty()) return setting.name;
    return fmt::format("{}[{}]", setting.name, fmt::join(setting.index, ","));
}

void apply_setting(JoinedModel& model, const Setting& setting, const Job& job) {
    Statement& declaration = declaration_for(model, setting);
    for (const Statement& statement : model.statements) {
        const auto table = table_in(statement);
        if (table && table->reads && table->fills(statement, setting.name)) {
            refuse_setting(setting,
                           fmt::format("it is read from the table at {}. Edit the table, or give the "
                                       "model a factor to set",
                                       statement.place()));
        }
    }
    for (const DataSection& section : model.data) {
        for (const mathprog::DataBlock& block : mathprog::data_blocks(section.text)) {
            if (block.names.size() > 1 && std::ranges::count(block.names, setting.name) > 0) {
                refuse_setting(setting, fmt::format("{}:{} gives it in one table with others", section.file,
                                                    section.line + block.tokens[0].line - 1));
            }
        }
    }
    const std::string value = value_for(setting, declaration, job);
    if (!setting.index.empty()) return set_one_member(model, declaration, setting, value, job);
    set_all_members(declaration, value);
    model.erase_data({&setting.name, 1});
}

void apply_data(JoinedModel& model, const ModelSource& data) {
    const mathprog::Script script = mathprog::parse_data(data);
    for (Statement& declaration : model.statements) {
        if ((declaration.role == Role::param || declaration.role == Role::set) &&
            std::ranges::count(script.names_in_data, declaration.name) > 0)
            allow_data(declaration);
    }
    model.erase_data(script.names_in_data);
    model.add_data(script, data.file);
}

}  // namespace cutbridge
