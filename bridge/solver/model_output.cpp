#include "solver/model_output.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <list>
#include <map>
#include <random>

#include "job/error.hpp"
#include "job/files.hpp"
#include "solver/actions.hpp"
#include "solver/answer.hpp"
#include "solver/exchange/start_files.hpp"
#include "solver/memory_file.hpp"
#include "solver/translator.hpp"

namespace cutbridge {
namespace {

using mathprog::Statement;
using mathprog::Token;
using mathprog::Tokens;

/// Sends all output to one stream, in which marks say where each part belongs. A part that is for a file
/// reads MARK kind path MARK bytes MARK, and its kind is `>` to write, `+` to append, or `t` for the next
/// table.
class OutputCapture {
public:
    /// Whether the model has any statement that a translation leaves out.
    bool redirect(JoinedModel& model) {
        bool has_output = false;
        std::vector<Statement> statements;
        for (const Statement& original : model.statements) {
            Statement statement = original;
            const int line = statement.tokens[0].line;
            const auto table = table_in(statement);
            has_output = has_output || statement.tokens[0].text == "solve" || (table && !table->reads);
            if (table && !table->reads && table->is_file()) {
                // The translator gives this copy, and the statements that read it back, a file of their own.
                if (scratch_table_writer(original, model.statements) != nullptr)
                    statements.push_back(statement);
                statements.push_back(statement);
                statements.back().tokens = spliced(fmt::format("printf '{0}t%s{0}{0}' , ( $ ) ;", mark_),
                                                   line, {table->file(statement)});
                statement.tokens = table->with_file(statement, tables_.emplace_back().path());
            } else if (table && !table->reads && !model.trusted) {
                continue;
            } else if (!table && statement.role == mathprog::Role::action) {
                statement.tokens = with_prints_replaced(statement.tokens, [&](Tokens print) {
                    has_output = true;
                    return redirected(print);
                });
            }
            statements.push_back(std::move(statement));
        }
        model.statements = std::move(statements);
        return has_output;
    }

    ModelOutput sorted(std::string_view stream) const {
        const auto next_part = [&] {
            const std::string_view part = stream.substr(0, stream.find(mark_));
            stream.remove_prefix(std::min(stream.size(), part.size() + mark_.size()));
            return part;
        };
        ModelOutput output{std::string{next_part()}};
        std::map<std::string, std::size_t> places;
        for (auto table = tables_.begin(); !stream.empty(); output.printed += next_part()) {
            const std::string_view head = next_part();
            const std::string path{head.substr(1)};
            std::string bytes{next_part()};
            if (head[0] == 't') bytes = read_file((table++)->path());
            if (path == "/dev/stdout" || path == "/dev/stderr") {
                output.printed += bytes;
            } else if (path != "/dev/null") {
                const auto [place, is_new] = places.try_emplace(path, output.files.size());
                if (is_new) output.files.push_back({path, "", true});
                ModelOutput::File& file = output.files[place->second];
                if (head[0] != '+') file = {path, "", false};
                file.bytes += bytes;
            }
        }
        return output;
    }

private:
    std::vector<Token> redirected(Tokens print) const {
        const std::size_t arrow = mathprog::find_outermost(print, 1, {">", ">>"});
        if (print[0].text != "printf" || arrow + 1 >= print.size()) return {print.begin(), print.end()};
        return spliced(fmt::format("for {{ 1 .. 1 }} {{ printf '{0}{1}%s{0}' , ( $ ) ; $ ; printf '{0}' ; }}",
                                   mark_, print[arrow].text == ">" ? '>' : '+'),
                       print[0].line,
                       {print.subspan(arrow + 1, print.size() - arrow - 2), print.first(arrow)});
    }

    /// Random, so that no text in the job or a table can pass for it.
    std::string mark_ = fmt::format("<{:08x}{:08x}>", std::random_device{}(), std::random_device{}());
    std::list<MemoryFile> tables_;
};

}  // namespace

ModelOutput output_of(const Model& model, const Job& job, std::span<const Pattern> pool, const Plan& plan,
                      Deadline deadline) {
    if (!is_edited(model)) return {};
    try {
        JoinedModel joined = join(model, job);
        const auto capture = std::make_shared<OutputCapture>();
        if (!capture->redirect(joined)) return {};
        // A run that is given up goes on in the background, and must not write to files that are closed.
        const auto solution = [capture, variables = plan.variables,
                               duals = plan.duals](const Program& program) {
            return glpk_basic_solution(program, values_of(program.variables, variables),
                                       values_of(program.rows, duals));
        };
        return capture->sorted(
            printed_by(joined, data_section(joined, job_for_model(job, plan), pool), solution, deadline));
    } catch (const Error& error) {
        return {.failure = error.what()};
    }
}

void carry_out(const ModelOutput& output) {
    if (output.failure)
        throw Error{Fault::check_failed,
                    "the model's statements on the final plan failed: " + *output.failure};
    for (const ModelOutput::File& file : output.files) write_file(file.path, file.bytes, file.appends);
}

}  // namespace cutbridge
