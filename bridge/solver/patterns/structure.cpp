#include "solver/patterns/structure.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <iterator>
#include <map>
#include <set>
#include <string_view>

#include "job/error.hpp"
#include "solver/links.hpp"
#include "solver/patterns/coefficients.hpp"
#include "solver/patterns/objective_terms.hpp"

namespace cutbridge {
namespace {

using mathprog::Role;
using mathprog::Statement;

bool is_row(const Statement& statement) {
    return (statement.role == Role::row && !is_linking_row(statement.name)) ||
           statement.role == Role::objective;
}

class StructureReader {
public:
    StructureReader(const Model& model, const Job& job, Deadline deadline)
        : job_{job}, deadline_{deadline}, whole_{join(model, job)}, free_{whole_} {
        free_.statements.clear();
        // What follows `solve;` only reports.
        const auto solve = std::ranges::find_if(
            whole_.statements, [](const Statement& any) { return any.tokens[0].text == "solve"; });
        std::for_each(whole_.statements.begin(), solve, [&](const Statement& statement) { sort(statement); });
        std::vector<std::string> later;
        std::transform(solve, whole_.statements.end(), std::back_inserter(later),
                       std::mem_fn(&Statement::name));
        free_.erase_data(later);
    }

    ModelStructure read() {
        if (on_patterns_.empty() && treatments_.all().empty()) return {translate(free_, job_, {}, deadline_)};
        mathprog::Interpreter interpreter{whole_, job_, given_data(), deadline_};
        std::vector<std::vector<mathprog::BlockRow>> block_rows(job_.stock.size());
        std::vector<std::pair<const Statement*, mathprog::RowInstance>> summing;
        for (const Statement* statement : on_patterns_) {
            try {
                for (mathprog::RowInstance& instance : interpreter.instances_of(*statement)) {
                    if (!instance.stock) {
                        summing.emplace_back(statement, std::move(instance));
                    } else {
                        if (statement->role == Role::objective) throw mathprog::Unsupported{};
                        std::vector<mathprog::BlockRow>& rows = block_rows[*instance.stock];
                        rows.push_back({statement->name, std::move(instance)});
                    }
                }
            } catch (const mathprog::Unsupported&) {
                leave_to_judge(*statement);
            }
        }
        result_.translation = translate(free_, job_, {}, deadline_);
        read_kinds(interpreter, std::move(block_rows), summing_rows(summing));
        for (Row& row : result_.translation.program.rows) {
            if (treatments_.is_judged(family_of(row.name))) row = {};
        }
        for (const Statement& statement : whole_.statements) {
            const auto found = treatments_.all().find(statement.name);
            if (found != treatments_.all().end()) result_.treatments.push_back({found->first, found->second});
        }
        return std::move(result_);
    }

private:
    bool touches_patterns(mathprog::Tokens tokens) const {
        return std::ranges::any_of(tokens, [&](const mathprog::Token& token) {
            return describes_patterns(token.text) || tainted_.contains(token.text);
        });
    }

    void sort(const Statement& statement) {
        const std::string& name = statement.name;
        if (is_linking_row(name) || !touches_patterns(statement.tokens)) {
            free_.statements.push_back(statement);
        } else if (name == "made" || name == "used" || name == "complex_used") {
            treatments_.note(name, Treatment::judged);
            const std::string plain =
                "var " + name + (name == "made" ? "{PARTS}" : "{STOCK}") + " integer >= 0;";
            free_.statements.push_back(mathprog::parse({statement.file, plain}).statements[0]);
        } else if (statement.role != Role::action) {
            free_.statements.push_back(statement);
            tainted_.insert(name);
            if (is_row(statement)) on_patterns_.push_back(&statement);
            if (name == "cut" && limits_cut(statement)) treatments_.note(name, Treatment::split);
        }
    }

    /// Whether it says more than `var cut{PATTERNS} integer >= 0`.
    static bool limits_cut(const Statement& declaration) {
        const auto is_plain = [](const mathprog::Token& token) {
            constexpr std::string_view words[] = {"{", "p", "in", "PATTERNS", "}", "integer", ",", ">=", "0"};
            return std::ranges::count(words, token.text) > 0;
        };
        return !std::ranges::all_of(declaration.body(), is_plain);
    }

    /// Of the sets and parameters that the statements on patterns may read.
    std::map<std::string, mathprog::GivenData, std::less<>> given_data() const {
        std::set<std::string> read{"cut"};
        std::set<std::string> given;
        for (std::size_t n = whole_.statements.size(); n-- > 0;) {
            const Statement* statement = &whole_.statements[n];
            const bool is_read =
                is_row(*statement) ? tainted_.contains(statement->name) : read.contains(statement->name);
            if (!is_read) continue;
            for (const mathprog::Token& token : statement->body()) read.insert(token.text);
            const bool has_data = (statement->role == Role::set || statement->role == Role::param) &&
                                  !mathprog::mentions(statement->body(), ":=");
            // Data for a name that is declared on patterns would be by their numbers.
            if (has_data && !tainted_.contains(statement->name)) given.insert(statement->name);
        }
        try {
            return mathprog::given_data(free_, job_, given, deadline_);
        } catch (const Error& error) {
            // A fault in the model is reported when all of it is translated.
            if (error.fault() != Fault::bad_input) throw;
            return {};
        }
    }

    void leave_to_judge(const Statement& statement) {
        treatments_.note(statement.name, Treatment::judged);
        const auto own = std::ranges::find(free_.statements, statement.name, &Statement::name);
        if (statement.role == Role::objective) {
            result_.objective_is_bound = strip_objective(
                *own, [&](mathprog::Tokens term) { return touches_patterns(term); }, whole_, job_);
        } else {
            free_.statements.erase(own);
        }
    }

    std::vector<mathprog::SummingRow> summing_rows(
        const std::vector<std::pair<const Statement*, mathprog::RowInstance>>& instances) {
        const Program& program = result_.translation.program;
        std::map<std::string_view, int> places;
        for (int row = 0; row < std::ssize(program.rows); ++row) places[program.rows[row].name] = row;
        std::vector<mathprog::SummingRow> rows;
        for (const auto& [statement, instance] : instances) {
            const auto place = places.find(instance.name);
            treatments_.note(statement->name, Treatment::linear);
            if (statement->role == Role::objective) {
                rows.push_back({statement->name, instance.form, Coefficient::objective, !program.maximize,
                                program.maximize});
            } else if (place == places.end()) {
                treatments_.note(statement->name, Treatment::judged);
            } else {
                const Row& row = program.rows[place->second];
                rows.push_back({statement->name, instance.form, place->second, std::isfinite(row.upper),
                                std::isfinite(row.lower)});
            }
        }
        return rows;
    }

    void read_kinds(mathprog::Interpreter& interpreter,
                    std::vector<std::vector<mathprog::BlockRow>> block_rows,
                    const std::vector<mathprog::SummingRow>& summing) {
        try {
            std::vector<mathprog::PatternBlock> blocks;
            for (int stock = 0; stock < std::ssize(job_.stock); ++stock) {
                const int cut = interpreter.cut(stock);
                blocks.push_back(
                    read_block(cut, interpreter.variables(), std::move(block_rows[stock]), treatments_));
            }
            mathprog::KindsWithCoefficients read =
                with_coefficients(blocks, interpreter.variables(), summing, treatments_);
            result_.kinds = std::move(read.kinds);
            result_.objective_is_bound &= read.objective_is_bound;
        } catch (const mathprog::Unsupported&) {
            treatments_.note("cut", Treatment::judged);
            for (const Statement* statement : on_patterns_) {
                treatments_.note(statement->name, Treatment::judged);
                result_.objective_is_bound &= statement->role != Role::objective;
            }
        }
    }

    const Job& job_;
    Deadline deadline_;
    const JoinedModel whole_;
    /// What GLPK translates over no patterns.
    JoinedModel free_;
    /// The names that are declared from patterns, and the rows and objective among them.
    std::set<std::string> tainted_;
    std::vector<const Statement*> on_patterns_;
    mathprog::Treatments treatments_;
    ModelStructure result_;
};

}  // namespace

bool ModelStructure::counts_every_piece() const {
    const auto counts = [](const KindOfColumn& kind) {
        return kind.concerns_runs() || !kind.per_piece.empty() || !kind.limits.is_hereditary();
    };
    return std::ranges::any_of(kinds, counts) ||
           std::ranges::count(treatments, Treatment::judged, &StatementTreatment::treatment) > 0;
}

ModelStructure structure_of(const Model& model, const Job& job, Deadline deadline) {
    return StructureReader{model, job, deadline}.read();
}

}  // namespace cutbridge
