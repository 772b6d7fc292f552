#include "solver/tables.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "job/error.hpp"
#include "job/files.hpp"
#include "job/limits.hpp"
#include "job/text.hpp"
#include "solver/actions.hpp"
#include "solver/translator.hpp"

namespace cutbridge {
namespace {

using mathprog::Role;
using mathprog::Statement;

/// The path that the statement at `place` names. Unless that is a plain string, GLPK works it out from the
/// sets, the parameters and the earlier tables.
std::string path_named(const JoinedModel& model, std::size_t place, mathprog::Tokens file, const Job& job) {
    if (file.size() == 1 && file[0].kind == mathprog::TokenKind::string)
        return mathprog::unquoted(file[0].text);
    JoinedModel probe = model;
    probe.statements.clear();
    std::vector<std::string> left_out;
    for (std::size_t k = 0; k < model.statements.size(); ++k) {
        const Statement& statement = model.statements[k];
        const auto table = table_in(statement);
        const bool is_wanted =
            statement.role == Role::set || statement.role == Role::param ||
            (table && k < place &&
             (table->reads || scratch_table_writer(statement, model.statements) != nullptr));
        if (k == place) {
            probe.statements.push_back(statement);
            probe.statements.back().tokens = spliced("printf '%s' , ( $ ) ;", file[0].line, {file});
        } else if (is_wanted && std::ranges::none_of(left_out, [&](const std::string& name) {
                       return mathprog::mentions(statement.tokens, name);
                   })) {
            probe.statements.push_back(statement);
        } else if (!statement.name.empty()) {
            left_out.push_back(statement.name);
        }
    }
    probe.erase_data(left_out);
    return printed_by(probe, data_section(probe, job, {}));
}

ModelTable table_at(const std::string& path, const Statement& statement) {
    namespace fs = std::filesystem;
    const fs::path beside = fs::path{statement.file}.parent_path() / path;
    std::error_code ignored;
    const fs::path found = fs::exists(path, ignored) ? fs::path{path} : beside;
    if (!fs::exists(found, ignored)) {
        throw Error{Fault::bad_input,
                    fmt::format("{}: the table's file {} does not exist{}", statement.place(), path,
                                beside == path ? "" : ", nor does " + beside.string())};
    }
    try {
        const std::string file = found == "-" ? "./-" : found.string();
        return {file, std::make_shared<const std::string>(read_file(file, limit::file_bytes))};
    } catch (const Error& error) {
        throw Error{Fault::bad_input, statement.place() + ": " + error.what()};
    }
}

/// Adds the statement's file to the model's tables, unless it is there.
void hold_table(JoinedModel& model, std::size_t place, const TableStatement& table, const Job& job) {
    const Statement& statement = model.statements[place];
    const std::string path = path_named(model, place, table.file(statement), job);
    auto held = std::ranges::find(model.tables, path, &ModelTable::file);
    if (held == model.tables.end()) {
        if (!model.trusted) refuse_untrusted_table(statement);
        ModelTable read = table_at(path, statement);
        held = std::ranges::find(model.tables, read.file, &ModelTable::file);
        if (held == model.tables.end()) held = model.tables.insert(held, std::move(read));
    }
    if (held->kept_as.empty()) {
        held->kept_as = path_to_keep(tables_folder, held->file, [&](const std::string& name) {
            return std::ranges::count(model.tables, name, &ModelTable::kept_as) > 0;
        });
    }
    held->statements.push_back(
        std::ranges::count_if(std::span{model.statements}.first(place),
                              [](const Statement& any) { return table_in(any).has_value(); }));
    name_kept_tables(model);
}

}  // namespace

std::string path_to_keep(std::string_view folder, const std::string& file,
                         const std::function<bool(const std::string&)>& is_taken) {
    // A MathProg string holds 100 bytes.
    constexpr std::size_t longest = 60;
    std::string name = lower_case(std::filesystem::path{file}.filename().string());
    name.erase(0, name.size() - std::min(name.size(), longest));
    for (std::size_t k = 0; k < name.size(); ++k) {
        const bool is_plain = is_letter(name[k]) || is_digit(name[k]) || name[k] == '-' ||
                              (name[k] == '.' && k > 0 && name[k - 1] != '.');
        if (!is_plain) name[k] = '_';
    }
    if (name.empty()) name = "file";
    std::string path = fmt::format("{}{}", folder, name);
    for (int copy = 2; is_taken(path); ++copy) path = fmt::format("{}{}-{}", folder, copy, name);
    return path;
}

Model prepared(Model model, const Job& job, const Warn& warn) {
    if (!is_edited(model)) return model;
    JoinedModel joined = join(model, job);
    check_syntax(joined);
    std::set<std::string> read;
    for (std::size_t k = 0; k < joined.statements.size(); ++k) {
        const Statement& statement = joined.statements[k];
        if (warn && is_idle_objective(statement)) {
            warn(fmt::format("{}: {} is a second objective, and only the first is optimised",
                             statement.place(), statement.name));
        }
        const auto table = table_in(statement);
        if (!table || !table->reads || scratch_table_writer(statement, joined.statements) != nullptr)
            continue;
        if (table->is_file() && table_read_by(statement, joined) == nullptr)
            hold_table(joined, k, *table, job);
        if (const ModelTable* held = table_read_by(statement, joined)) {
            read.insert(held->kept_as);
        } else if (warn) {
            warn(statement.place() +
                 ": a run folder keeps only tables whose driver is written as \"CSV\" or \"xBASE\", so it "
                 "will "
                 "not hold this one");
        }
    }
    model.tables = std::move(joined.tables);
    std::erase_if(model.tables, [&](const ModelTable& table) { return !read.contains(table.kept_as); });
    return model;
}

void name_kept_tables(JoinedModel& model) {
    for (const ModelTable& held : model.tables) {
        std::size_t order = 0;
        for (Statement& statement : model.statements) {
            const auto table = table_in(statement);
            if (table && std::ranges::count(held.statements, order++) > 0 && table->is_file())
                mathprog::edit(statement, table->file_begin, table->file_end, '"' + held.kept_as + '"');
        }
    }
}

const ModelTable* table_read_by(const Statement& statement, const JoinedModel& model) {
    const auto table = table_in(statement);
    if (!table || !table->reads || !table->is_file()) return nullptr;
    const mathprog::Tokens file = table->file(statement);
    if (file.size() != 1 || file[0].kind != mathprog::TokenKind::string) return nullptr;
    const auto held = std::ranges::find(model.tables, mathprog::unquoted(file[0].text), &ModelTable::kept_as);
    return held == model.tables.end() || held->kept_as.empty() ? nullptr : &*held;
}

std::string plain_csv(const ModelTable& table) {
    std::string text =
        replace_all(replace_all(decode_text(*table.bytes, table.file).text, "\r\n", "\n"), "\r", "\n");
    text.erase(text.find_last_not_of(" \t\n") + 1);
    return text + '\n';
}

}  // namespace cutbridge
