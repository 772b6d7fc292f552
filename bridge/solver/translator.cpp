// MathProg to a Program, through GLPK's translator.
#include "solver/translator.hpp"

#include <fmt/format.h>
#include <glpk.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <future>
#include <list>
#include <map>
#include <memory>
#include <thread>
#include <utility>

#include "job/error.hpp"
#include "job/files.hpp"
#include "job/text.hpp"
#include "solver/actions.hpp"
#include "solver/glpk_session.hpp"
#include "solver/links.hpp"
#include "solver/memory_file.hpp"
#include "solver/stack_trial.hpp"
#include "solver/tables.hpp"

namespace cutbridge {
namespace {

using mathprog::Role;
using mathprog::Statement;

/// What a translation needs: nothing from `solve;` on, and nothing that prints or writes.
JoinedModel without_output(JoinedModel model) {
    std::vector<Statement>& statements = model.statements;
    const auto solve =
        std::ranges::find_if(statements, [](const Statement& any) { return any.tokens[0].text == "solve"; });
    std::vector<std::string> declared_later;
    for (auto later = solve; later != statements.end(); ++later) declared_later.push_back(later->name);
    statements.erase(solve, statements.end());
    model.erase_data(declared_later);
    for (Statement& statement : statements) {
        const auto table = table_in(statement);
        if (table && !table->reads && scratch_table_writer(statement, statements) == nullptr)
            statement.tokens = spliced("check 1 = 1 ;", statement.tokens[0].line);
        if (statement.role != Role::action) continue;
        statement.tokens = with_prints_replaced(
            statement.tokens, [](mathprog::Tokens print) { return spliced("check 1 = 1 ;", print[0].line); });
    }
    return model;
}

/// GLPK checks a parameter's data when it is first used, and blames that statement.
bool concerns_data_of(const Statement& reader, std::string_view message) {
    const std::size_t open = message.find('[');
    if (open == std::string_view::npos) return false;
    const std::string_view before = message.substr(0, open);
    return table_in(reader).value_or(TableStatement{}).fills(reader, before.substr(before.rfind(' ') + 1));
}

/// The model's statements as a file, which names the tables that it holds by files in memory.
class ModelFile {
public:
    /// GLPK is given the tokens and not the text, so it cannot find a statement where we saw a comment.
    explicit ModelFile(const JoinedModel& model) {
        for (const Statement& statement : model.statements) {
            const std::vector<mathprog::Token> tokens = with_file_in_memory(statement, model);
            int line = -1;
            for (const mathprog::Token& token : tokens) {
                if (token.line != line) {
                    if (line >= 0) text.text += '\n';
                    line = token.line;
                    text.places.push_back(fmt::format("{}:{}", statement.file, line));
                }
                text.text += token.text + ' ';
            }
            text.text += '\n';
        }
        text.text += "end;\n";
    }

    /// Adds the table's file, and what its driver said of it, to a complaint about a `table` statement.
    std::string with_table_named(const std::string& message, const std::string& output) const {
        for (const TableFile& table : tables_) {
            if (concerns_data_of(table.statement, message))
                return fmt::format("{}, in {}", message, table.held.file);
            if (std::ranges::none_of(table.statement.tokens, [&](const mathprog::Token& token) {
                    return message.starts_with(fmt::format("{}:{}:", table.statement.file, token.line));
                }))
                continue;
            const std::size_t said = output.rfind(table.file.path() + ":");
            if (said == std::string::npos) return fmt::format("{}, in {}", message, table.held.file);
            const std::size_t from = said + table.file.path().size();
            return fmt::format("{}: {}{}", message, table.held.file,
                               output.substr(from, output.find('\n', from) - from));
        }
        return message;
    }

    PlacedText text;

private:
    std::vector<mathprog::Token> with_file_in_memory(const Statement& statement, const JoinedModel& model) {
        const auto table = table_in(statement);
        if (!table) return statement.tokens;
        std::string path;
        if (const Statement* writer = scratch_table_writer(statement, model.statements)) {
            path = scratch_tables_[writer].path();
        } else if (const ModelTable* held = table_read_by(statement, model)) {
            path =
                tables_
                    .emplace_back(*held, statement, table->driver == "CSV" ? plain_csv(*held) : *held->bytes)
                    .file.path();
        } else if (table->reads && !model.trusted) {
            // Without what it reads, the model could fall back on defaults and judge otherwise.
            refuse_untrusted_table(statement);
        }
        return path.empty() ? statement.tokens : table->with_file(statement, path);
    }

    struct TableFile {
        TableFile(const ModelTable& table, const Statement& reader, std::string_view bytes)
            : held{table}, statement{reader}, file{bytes} {}

        const ModelTable& held;
        const Statement& statement;
        MemoryFile file;
    };
    std::list<TableFile> tables_;
    std::map<const Statement*, MemoryFile> scratch_tables_;
};

/// GLPK's last complaint about `path`, as "file:line: cause" in the analyst's terms.
std::optional<std::string> complaint(const std::string& output, const std::string& path,
                                     const PlacedText& text) {
    const std::size_t start = output.rfind(path + ":");
    if (start == std::string::npos || text.places.empty()) return std::nullopt;
    std::size_t line = 0;
    const char* end = output.data() + output.size();
    const char* after = std::from_chars(output.data() + start + path.size() + 1, end, line).ptr;
    const std::string cause{after, std::find(after, end, '\n')};
    return text.places[std::clamp<std::size_t>(line, 1, text.places.size()) - 1] + cause;
}

/// What to do about those of GLPK's complaints that do not say.
std::string with_advice(const std::string& message, const JoinedModel& model) {
    static constexpr std::pair<std::string_view, std::string_view> advice[] = {
        {"no value for", "give it in the job's `data` fields, or declare a default"},
        {"out of domain", "write an id as the job does, and in quotes even if it is a number"},
        {": PARTS multiply declared", "a whole model is for --model, not --rules"},
        {"multiply declared",
         "a new row or parameter needs a name of its own; give one of ours other values "
         "in a `data;` section"},
        {"missing in input table", "a CSV table's first line names its fields, with commas between them"},
        {"floating-point overflow", "what the job leaves unlimited is Infinity"},
    };
    for (const auto& [words, remedy] : advice) {
        if (message.find(words) != std::string::npos) return fmt::format("{} ({})", message, remedy);
    }
    if (model.find("PARTS") == nullptr)
        return message + " (statements to add to the model are for --rules, not --model)";
    return message;
}

double unlimited_as_infinity(double bound) {
    return std::abs(bound) >= std::numeric_limits<double>::max() ? std::copysign(infinity, bound) : bound;
}

/// Objectives come as rows too, with no bounds.
Program program_of(glp_prob* problem, bool with_free_rows) {
    const char* objective = glp_get_obj_name(problem);
    Program program{.objective_name = objective != nullptr ? objective : "",
                    .maximize = glp_get_obj_dir(problem) == GLP_MAX,
                    .constant = glp_get_obj_coef(problem, 0)};
    const int columns = glp_get_num_cols(problem);
    for (int j = 1; j <= columns; ++j) {
        program.variables.push_back({glp_get_col_name(problem, j),
                                     unlimited_as_infinity(glp_get_col_lb(problem, j)),
                                     unlimited_as_infinity(glp_get_col_ub(problem, j)),
                                     glp_get_col_kind(problem, j) != GLP_CV, glp_get_obj_coef(problem, j)});
    }
    std::vector<int> indexes(columns + 1);
    std::vector<double> values(columns + 1);
    for (int i = 1; i <= glp_get_num_rows(problem); ++i) {
        Row row{glp_get_row_name(problem, i), unlimited_as_infinity(glp_get_row_lb(problem, i)),
                unlimited_as_infinity(glp_get_row_ub(problem, i))};
        if (!with_free_rows && row.lower == -infinity && row.upper == infinity) continue;
        const int count = glp_get_mat_row(problem, i, indexes.data(), values.data());
        for (int k = 1; k <= count; ++k) row.terms.push_back({indexes[k] - 1, values[k]});
        std::ranges::sort(row.terms, {}, &Term::variable);
        program.rows.push_back(std::move(row));
    }
    return program;
}

struct TranslatorWorkspace {
    glp_tran* translator = nullptr;
    glp_prob* problem = nullptr;
    int epoch = glpk_epoch();

    ~TranslatorWorkspace() {
        if (epoch != glpk_epoch()) return;
        if (translator != nullptr) glp_mpl_free_wksp(translator);
        if (problem != nullptr) glp_delete_prob(problem);
    }
};

struct TranslatorTask {
    JoinedModel model;
    /// With none, the statements are only read.
    std::optional<PlacedText> data;
    bool prints = false;
    SolutionWriter solution;
};

struct TranslatorResult {
    Program program;
    std::string printed;
};

/// GLPK counts the lines of the file that it was given.
std::string with_displays_placed(const std::string& printed, const PlacedText& statements) {
    constexpr std::string_view heading = "Display statement at line ";
    std::string placed;
    std::size_t from = 0;
    for (std::size_t at = printed.find(heading); at != std::string::npos;
         at = printed.find(heading, at + 1)) {
        std::size_t line = 0;
        const char* end =
            std::from_chars(&printed[at + heading.size()], printed.data() + printed.size(), line).ptr;
        if (line == 0 || line > statements.places.size()) continue;
        placed += printed.substr(from, at - from) + "Display statement at " + statements.places[line - 1];
        from = static_cast<std::size_t>(end - printed.data());
    }
    return placed.append(printed, from);
}

TranslatorResult run_translator(const TranslatorTask& task) {
    const JoinedModel& model = task.model;
    const ModelFile statements{model};
    const MemoryFile model_file{statements.text.text};
    const MemoryFile data_file{task.data ? task.data->text : ""};
    const MemoryFile printed_file;
    TranslatorWorkspace space;
    const auto run = [&](const std::function<bool()>& calls) {
        bool succeeded = false;
        std::string output;
        try {
            output = call_glpk([&] { succeeded = calls(); });
        } catch (const Error& error) {
            throw Error{Fault::bad_input, fmt::format("{}: {}", model.file, error.what())};
        }
        if (succeeded) return;
        std::optional<std::string> message =
            task.data ? complaint(output, data_file.path(), *task.data) : std::nullopt;
        if (!message) message = complaint(output, model_file.path(), statements.text);
        throw Error{Fault::bad_input, with_advice(statements.with_table_named(
                                                      message.value_or(model.file + ": " + output), output),
                                                  model)};
    };
    TranslatorResult result;
    const auto translation = [&] {
        run([&] {
            space.translator = glp_mpl_alloc_wksp();
            if (glp_mpl_read_model(space.translator, model_file.path().c_str(), 1) != 0) return false;
            if (!task.data) return true;
            if (glp_mpl_read_data(space.translator, data_file.path().c_str()) != 0 ||
                glp_mpl_generate(space.translator, printed_file.path().c_str()) != 0)
                return false;
            space.problem = glp_create_prob();
            glp_mpl_build_prob(space.translator, space.problem);
            return true;
        });
        if (!task.data) return;
        result.program = program_of(space.problem, static_cast<bool>(task.solution));
        if (!task.solution) return;
        const MemoryFile solution{task.solution(result.program)};
        run([&] {
            return glp_read_sol(space.problem, solution.path().c_str()) == 0 &&
                   glp_mpl_postsolve(space.translator, space.problem, GLP_SOL) == 0;
        });
    };
    if (task.data) check_stack_suffices(model, translation);
    translation();
    if (!task.prints) return result;
    // Only this flushes what was printed.
    glp_mpl_free_wksp(std::exchange(space.translator, nullptr));
    result.printed = with_displays_placed(read_file(printed_file.path()), statements.text);
    return result;
}

/// With a deadline it translates on a thread that owns all that it reads, so that the caller can leave.
TranslatorResult run_translator_until(Deadline deadline, TranslatorTask task) {
    if (!deadline) return run_translator(task);
    const auto abandoned = std::make_shared<std::atomic<bool>>(false);
    std::packaged_task<TranslatorResult()> work{[abandoned, task = std::move(task)] {
        stop_glpk_when(*abandoned);
        return run_translator(task);
    }};
    std::future<TranslatorResult> result = work.get_future();
    std::thread thread{std::move(work)};
    if (result.wait_until(*deadline) == std::future_status::ready) {
        thread.join();
        return result.get();
    }
    *abandoned = true;
    thread.detach();
    throw translation_timed_out();
}

}  // namespace

Error translation_timed_out() {
    return Error{Fault::out_of_time,
                 "the time ran out while the model was being translated. Give a longer --time-limit, or make "
                 "its sums and sets smaller."};
}

void check_syntax(const JoinedModel& model) {
    TranslatorTask task{model};
    // Nothing is run, so no table is opened.
    task.model.trusted = true;
    run_translator(task);
}

std::string printed_by(const JoinedModel& model, PlacedText data, SolutionWriter solution,
                       Deadline deadline) {
    return run_translator_until(deadline, {model, std::move(data), true, std::move(solution)}).printed;
}

void refuse_untrusted_table(const Statement& statement) {
    throw Error{
        Fault::bad_input,
        statement.place() +
            ": only a trusted model may read a table that was not kept with it. If it is yours, add --trust"};
}

Translation translate(const JoinedModel& model, const Job& job, std::span<const Pattern> patterns,
                      Deadline deadline) {
    TranslatorTask task{without_output(model)};
    task.data = data_section(task.model, job, patterns);
    return linked(run_translator_until(deadline, std::move(task)).program, model, job, patterns);
}

Translation translate(const Model& model, const Job& job, std::span<const Pattern> patterns,
                      Deadline deadline) {
    return translate(join(model, job), job, patterns, deadline);
}

std::string glpk_version() {
    return glp_version();
}

}  // namespace cutbridge
