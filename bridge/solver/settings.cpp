#include "solver/settings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <limits>
#include <map>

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
    const std::size_t clause = mathprog::find_outermost(declaration.tokens, 2, {":=", "default", ";"});
    if (clause < declaration.tokens.size()) return clause;
    throw Error{Fault::bad_input,
                declaration.place() + ": a bracket is never closed, or an `if` has no `then`"};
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

/// The same for every spelling of a number, or of a string.
std::string canonical_symbol(const std::string& written) {
    const std::optional<double> number = solution_number(written);
    return number ? fmt::format("{}", *number + 0.0) : mathprog::quoted(mathprog::unquoted(written));
}

/// Values by their subscripts.
using MemberValues = std::map<std::vector<std::string>, std::string>;

struct PlainData {
    std::string default_clause;
    MemberValues members;
};

/// The parameter's present data, the job's or the analyst's.
PlainData present_data(const JoinedModel& model, const Setting& setting, const Job& job) {
    const std::size_t subscripts = setting.index.size();
    PlainData data;
    for (auto [names, tokens] : mathprog::data_blocks(data_section(model, job, {}).text)) {
        if (names != std::vector{setting.name}) continue;
        std::erase_if(tokens, [](const mathprog::Token& token) {
            return token.text == "," || token.text == ":=" || token.text == ";";
        });
        const std::size_t first = tokens.size() > 3 && tokens[2].text == "default" ? 4 : 2;
        if (mathprog::mentions(tokens, ":") || mathprog::mentions(tokens, "["))
            refuse_setting(setting, "its data is a table or has slices; give all of it with --data");
        if ((tokens.size() - first) % (subscripts + 1) != 0)
            refuse_setting(setting, "its data has another number of subscripts");
        if (first == 4) data.default_clause = " default " + tokens[3].text;
        for (std::size_t k = first; k < tokens.size(); ++k) {
            std::vector<std::string> index(subscripts);
            for (std::string& subscript : index) subscript = canonical_symbol(tokens[k++].text);
            data.members[index] = tokens[k].text;
        }
    }
    return data;
}

/// `settings` are for one parameter, and have equally many subscripts.
void set_members(JoinedModel& model, Statement& declaration, std::span<const Setting> settings,
                 const Job& job) {
    const Setting& first = settings.front();
    const mathprog::Tokens body = declaration.body();
    const std::size_t domain = !body.empty() && body[0].kind == mathprog::TokenKind::string ? 1 : 0;
    if (domain >= body.size() || body[domain].text != "{") refuse_setting(first, "it has no subscripts");
    PlainData data = present_data(model, first, job);
    for (const Setting& setting : settings) {
        std::vector<std::string> index = setting.index;
        for (std::string& subscript : index) subscript = symbol_for(subscript, setting, declaration, job);
        data.members[index] = value_for(setting, declaration, job);
    }
    std::string text = fmt::format("\nparam {}{} :=", first.name, data.default_clause);
    for (const auto& [index, value] : data.members)
        text += fmt::format("\n  {} {}", fmt::join(index, " "), value);
    const std::string source = "the setting of " + first.name;
    allow_data(declaration);
    model.erase_data({&first.name, 1});
    model.add_data(mathprog::parse_data({source, text + ';'}), source);
}

/// GLPK takes a parameter's data from one place only, and these cannot be taken out.
void require_replaceable_data(const JoinedModel& model, const Setting& setting) {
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

void apply_settings(JoinedModel& model, std::span<const Setting> settings, const Job& job) {
    while (!settings.empty()) {
        const Setting& setting = settings.front();
        Statement& declaration = declaration_for(model, setting);
        require_replaceable_data(model, setting);
        std::size_t count = 1;
        if (setting.index.empty()) {
            set_all_members(declaration, value_for(setting, declaration, job));
            model.erase_data({&setting.name, 1});
        } else {
            while (count < settings.size() && settings[count].name == setting.name &&
                   settings[count].index.size() == setting.index.size())
                ++count;
            set_members(model, declaration, settings.first(count), job);
        }
        settings = settings.subspan(count);
    }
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
