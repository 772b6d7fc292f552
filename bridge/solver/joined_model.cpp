#include "solver/joined_model.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <set>
#include <utility>

#include "job/embedded.hpp"
#include "job/error.hpp"
#include "job/text.hpp"
#include "solver/job_statements.hpp"
#include "solver/settings.hpp"
#include "solver/tables.hpp"

namespace cutbridge {
namespace {

using mathprog::Role;
using mathprog::Script;
using mathprog::Statement;

const Script& built_in_script() {
    static const Script script =
        mathprog::parse({"cutting.mod", std::string{embedded("models/cutting.mod")}});
    return script;
}

bool is_built_in(const Statement& statement) {
    return (statement.role == Role::objective && is_job_statement(statement)) ||
           std::ranges::any_of(built_in_script().statements, [&](const Statement& ours) {
               return mathprog::same_tokens(ours.tokens, statement.tokens);
           });
}

/// Turns the statement at `index` into a comment.
void retire(JoinedModel& model, std::size_t index) {
    const Statement& statement = model.statements[index];
    std::string comment = statement.lead + "# Not in force: ";
    for (const char c : statement.text) comment += c == '\n' ? "\n# " : std::string(1, c);
    std::string& next = index + 1 < model.statements.size() ? model.statements[index + 1].lead : model.tail;
    next = comment + (next.starts_with('\n') ? "" : "\n") + next;
    model.statements.erase(model.statements.begin() + static_cast<std::ptrdiff_t>(index));
}

template <class Test>
bool retire_all(JoinedModel& model, const Test& test) {
    const std::size_t count = model.statements.size();
    for (std::size_t k = count; k-- > 0;) {
        if (test(model.statements[k])) retire(model, k);
    }
    return model.statements.size() < count;
}

void carry_out_drop(JoinedModel& model) {
    const Statement drop = model.statements.back();
    retire(model, model.statements.size() - 1);
    for (std::size_t k = 1; k + 1 < drop.tokens.size(); ++k) {
        const std::string& name = drop.tokens[k].text;
        if (name == ",") continue;
        const auto is_named = [&](const Statement& row) { return row.role == Role::row && row.name == name; };
        if (!retire_all(model, is_named)) {
            throw Error{Fault::bad_input,
                        fmt::format("{}: cannot drop {}: `drop` takes the names of rows declared before it",
                                    drop.place(), name)};
        }
    }
}

/// GLPK goes by the first objective, and only evaluates the others.
void keep_one_objective(JoinedModel& model) {
    const auto first = std::ranges::find(model.statements, Role::objective, &Statement::role);
    const Statement& last = model.statements.back();
    if (&*first == &last) return;
    if (is_built_in(last)) return retire(model, model.statements.size() - 1);
    model.statements.back().role = Role::action;
}

void append_script(JoinedModel& model, const Script& script, const std::string& file) {
    for (const Statement& statement : script.statements) {
        if (statement.role == Role::row || statement.role == Role::objective) {
            // Only our own statements and another file's give way: a name used twice is still a mistake.
            retire_all(model, [&](const Statement& earlier) {
                return (statement.role == Role::objective
                            ? earlier.role == Role::objective || is_idle_objective(earlier)
                            : earlier.role == Role::row && earlier.name == statement.name) &&
                       (earlier.file != file || is_built_in(earlier));
            });
        }
        model.statements.push_back(statement);
        model.statements.back().lead.insert(0, std::exchange(model.tail, {}));
        if (statement.role == Role::drop) carry_out_drop(model);
        if (statement.role == Role::objective) keep_one_objective(model);
    }
    model.tail += script.tail;
    model.add_data(script, file);
}

/// Nothing may be declared after `solve`, so it and what follows it wait until the rules are in.
std::vector<Statement> take_from_solve(JoinedModel& model) {
    const auto solve = std::ranges::find_if(
        model.statements, [](const Statement& any) { return any.tokens[0].text == "solve"; });
    std::vector<Statement> taken(solve, model.statements.end());
    model.statements.erase(solve, model.statements.end());
    return taken;
}

void declare_data_fields(JoinedModel& model, const Job& job) {
    std::set<std::string> of_parts;
    std::set<std::string> of_stock;
    std::set<std::string> texts;
    const auto collect = [&](const auto& thing, std::set<std::string>& names) {
        for (const auto& field : thing.data) names.insert(field.first);
        for (const auto& field : thing.text_data) names.insert(*texts.insert(field.first).first);
    };
    for (const Part& part : job.parts) collect(part, of_parts);
    for (const Stock& stock : job.stock) collect(stock, of_stock);
    std::set<std::string> fields = of_parts;
    fields.insert(of_stock.begin(), of_stock.end());
    for (const std::string& name : fields) {
        const auto first_use = std::ranges::find_if(model.statements, [&](const Statement& statement) {
            return subscripts(statement, name) && !is_built_in(statement);
        });
        if (first_use == model.statements.end()) continue;
        const Statement* declaration = model.find(name);
        if (declaration != nullptr && is_built_in(*declaration)) {
            throw Error{Fault::bad_input,
                        fmt::format("{}: {} is both a name of the model and a `data` field of the job; "
                                    "rename the field",
                                    first_use->place(), name)};
        }
        if (declaration != nullptr) continue;
        const char* domain = !of_stock.contains(name)  ? "PARTS"
                             : of_parts.contains(name) ? "PARTS union STOCK"
                                                       : "STOCK";
        const std::string text =
            fmt::format("\n\n# From the job's `data` fields.\nparam {}{{{}}} {};", name, domain,
                        texts.contains(name) ? "symbolic default ''" : "default 0");
        Statement added = mathprog::parse({first_use->file, text}).statements[0];
        for (mathprog::Token& token : added.tokens) token.line = first_use->tokens[0].line;
        model.statements.insert(first_use, std::move(added));
    }
}

void append_rules(JoinedModel& joined, const ModelSource& rules) {
    const std::vector<Statement> after_solve = take_from_solve(joined);
    joined.tail += "# ---- Added rules\n\n";
    append_script(joined, mathprog::parse(rules), rules.file);
    const std::vector<Statement> after_their_solve = take_from_solve(joined);
    joined.statements.insert(joined.statements.end(), after_solve.begin(), after_solve.end());
    const bool solves_twice = !after_solve.empty() && !after_their_solve.empty();
    joined.statements.insert(joined.statements.end(), after_their_solve.begin() + (solves_twice ? 1 : 0),
                             after_their_solve.end());
}

/// What the job's periods and rules on patterns add, and a stored model does not have already.
void append_job_statements(JoinedModel& joined, const Model& model, const Job& job) {
    std::vector<Statement> theirs;
    for (const Statement& statement : model.replacement ? joined.statements : std::vector<Statement>{}) {
        if (!is_job_statement(statement)) theirs.push_back(statement);
    }
    const auto add_theirs = [&](const ModelSource& rules) {
        std::ranges::move(mathprog::parse(rules).statements, std::back_inserter(theirs));
    };
    if (model.rules) add_theirs(*model.rules);
    std::ranges::for_each(model.more_rules, add_theirs);
    std::string text = job_sections(job, joined.statements, theirs);
    if (text.empty()) return;
    const auto objective = std::ranges::find(joined.statements, Role::objective, &Statement::role);
    if (objective != joined.statements.end() && is_built_in(*objective)) {
        if (const std::string total = job_objective(job, theirs); !total.empty())
            text += "# ---- The objective, with the job's other costs\n\n" + total + "\n\n";
    }
    const std::vector<Statement> after_solve = take_from_solve(joined);
    append_script(joined, mathprog::parse({"the job's rules", text}), "the job's rules");
    joined.statements.insert(joined.statements.end(), after_solve.begin(), after_solve.end());
}

JoinedModel join_sources(const Model& model, const Job& job) {
    JoinedModel joined{.file = model.replacement ? model.replacement->file : "cutting.mod",
                       .trusted = model.trusted,
                       .tables = model.tables};
    append_script(joined, model.replacement ? mathprog::parse(*model.replacement) : built_in_script(),
                  joined.file);
    if (joined.statements.empty()) throw Error{Fault::bad_input, joined.file + ": the model is empty"};
    append_job_statements(joined, model, job);
    if (model.rules) append_rules(joined, *model.rules);
    for (const ModelSource& rules : model.more_rules) append_rules(joined, rules);
    return joined;
}

}  // namespace

const std::vector<Statement>& built_in_statements() {
    return built_in_script().statements;
}

bool subscripts(const Statement& statement, const std::string& name) {
    const auto& tokens = statement.tokens;
    return std::ranges::adjacent_find(tokens, [&](const mathprog::Token& a, const mathprog::Token& b) {
               return a.text == name && b.text == "[";
           }) != tokens.end();
}

const Statement* JoinedModel::find(std::string_view name) const {
    const auto found = std::ranges::find(statements, name, &Statement::name);
    return found == statements.end() ? nullptr : &*found;
}

void JoinedModel::erase_data(std::span<const std::string> names) {
    const auto is_named = [&](const std::string& name) { return std::ranges::count(names, name) > 0; };
    if (std::ranges::none_of(names_in_data, is_named)) return;
    names_in_data.clear();
    for (DataSection& section : data) {
        std::string kept;
        std::size_t from = 0;
        for (const auto& [given, tokens] : mathprog::data_blocks(section.text)) {
            if (!std::ranges::all_of(given, is_named)) {
                names_in_data.insert(names_in_data.end(), given.begin(), given.end());
                continue;
            }
            // The lines after it keep their numbers.
            kept.append(section.text, from, tokens.front().offset - from);
            kept.append(tokens.back().line - tokens.front().line, '\n');
            from = tokens.back().offset + 1;
        }
        section.text = kept.append(section.text, from);
    }
    std::erase_if(data, [](const DataSection& section) { return trimmed(section.text).empty(); });
}

void JoinedModel::add_data(const Script& script, const std::string& data_file) {
    if (!script.data.empty()) data.push_back({data_file, script.data_line, script.data});
    names_in_data.insert(names_in_data.end(), script.names_in_data.begin(), script.names_in_data.end());
}

void Model::add_rules(ModelSource source) {
    if (rules) return more_rules.push_back(std::move(source));
    rules = std::move(source);
}

JoinedModel join(const Model& model, const Job& job) {
    JoinedModel joined = join_sources(model, job);
    require_verified_rules(joined, job);
    declare_data_fields(joined, job);
    declare_sizes(joined);
    for (const ModelSource& data : model.data) apply_data(joined, data);
    apply_settings(joined, model.settings, job);
    name_kept_tables(joined);
    return joined;
}

bool is_edited(const Model& model) {
    if (!model.data.empty() || !model.settings.empty()) return true;
    if (!model.replacement && !model.rules) return false;
    JoinedModel joined = join_sources(model, {});
    if (!joined.data.empty() || !has_whole_sections(joined.statements)) return true;
    // A stored model has its job's statements, and its objective after them.
    std::vector<Statement> ours = built_in_statements();
    const auto is_objective = [](const Statement& statement) {
        return statement.role == Role::objective && is_built_in(statement);
    };
    if (std::erase_if(joined.statements, is_objective) != std::erase_if(ours, is_objective)) return true;
    std::erase_if(joined.statements, is_job_statement);
    return !std::ranges::equal(joined.statements, ours, [](const Statement& a, const Statement& b) {
        return mathprog::same_tokens(a.tokens, b.tokens);
    });
}

std::string model_text(const Model& model, const Job& job) {
    const JoinedModel joined = join(model, job);
    std::string text;
    for (const Statement& statement : joined.statements) text += statement.lead + statement.text;
    text += joined.tail;
    text.erase(text.find_last_not_of(" \t\r\n") + 1);
    text += "\n\n";
    // glpsol skips this section when it is given data.dat, which repeats it; a second run needs it here.
    if (!joined.data.empty()) text += "data;";
    for (const DataSection& section : joined.data) text += section.text + "\n";
    return text + "end;\n";
}

bool is_idle_objective(const Statement& statement) {
    return statement.role == Role::action && !statement.name.empty();
}

bool is_linking_row(std::string_view name) {
    return name == "link_made" || name == "link_used" || name == "link_complex" || name == "link_roll_length";
}

}  // namespace cutbridge
