#include "solver/job_statements.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bitset>
#include <map>
#include <set>
#include <vector>

#include "job/embedded.hpp"
#include "job/error.hpp"
#include "job/text.hpp"

namespace cutbridge {
namespace {

using mathprog::Role;
using mathprog::Statement;

constexpr std::string_view suffix_of_ours = "_of_job";

struct Need {
    std::string_view section;
    bool is_needed = false;
    /// The verifier checks it whatever the model says.
    bool is_verified = false;
};

bool has_costs(const Job& job) {
    return job.objective == Objective::cost;
}

/// In the order in which they go into the model.
std::vector<Need> needs_of(const Job& job) {
    const Saw& saw = job.saw;
    const bool has_bars = !std::ranges::all_of(job.stock, &Stock::is_sheet);
    const bool least = has_bars && saw.min_leftover;
    const bool most = has_bars && saw.max_leftover;
    const bool apart =
        std::ranges::any_of(job.parts, [](const Part& part) { return !part.apart_from.empty(); });
    const bool runs = (has_costs(job) && saw.setup_cost > 0) || saw.max_patterns || saw.min_run > 1;
    const bool books = has_costs(job) && saw.cycle_cost > 0;
    return {{"rolls", has_rolls(job)},
            {"periods", !job.periods.empty()},
            {"contents", saw.max_pieces || saw.max_parts || saw.max_open_stacks || apart || least || most},
            {"max_pieces", saw.max_pieces.has_value(), true},
            {"max_parts", saw.max_parts.has_value(), true},
            {"max_open_stacks", saw.max_open_stacks.has_value()},
            {"apart_from", apart, true},
            {"leftover", least || most},
            {"min_leftover", least, true},
            {"max_leftover", most, true},
            {"runs", runs, true},
            {"min_run", saw.min_run > 1, true},
            {"max_patterns", saw.max_patterns.has_value()},
            {"books", books},
            {"exact", !job.periods.empty() || most || runs || books}};
}

std::string with_runs(const std::string& text, bool has_periods) {
    return replace_all(replace_all(replace_all(text, "<runs>",
                                               has_periods ? "p in PATTERNS, t in PERIODS" : "p in PATTERNS"),
                                   "<r>", has_periods ? "p,t" : "p"),
                       "<cut>", has_periods ? "cut_in[p,t]" : "cut[p]");
}

struct Section {
    std::string text;
    std::vector<Statement> statements;
};

/// By name, for a job with periods or without.
const std::map<std::string, Section, std::less<>>& sections_for(bool has_periods) {
    const auto read = [](bool periods) {
        constexpr std::string_view mark = "\n#> ";
        const std::string file =
            with_runs(std::string{embedded("bridge/solver/assets/job_rules.mod")}, periods);
        std::map<std::string, Section, std::less<>> sections;
        for (std::size_t at = file.find(mark); at != std::string::npos;) {
            const std::size_t name = at + mark.size();
            const std::size_t body = file.find('\n', name) + 1;
            at = file.find(mark, body);
            const std::string text{trimmed(std::string_view{file}.substr(body, at - body))};
            sections[file.substr(name, body - 1 - name)] = {text,
                                                            mathprog::parse({"the job", text}).statements};
        }
        return sections;
    };
    static const std::array both{read(false), read(true)};
    return both[has_periods ? 1 : 0];
}

/// What a job's fields may add to the objective.
constexpr std::array<std::string_view, 4> objective_terms{
    "saw_setup_cost * sum{<runs>} is_set_up[<r>]", "saw_cycle_cost * sum{<runs>} saw_cycles[<r>]",
    "sum{i in PARTS, t in PERIODS} holding_cost[i] * stored[i,t]",
    "sum{s in ROLLS} charge[s] * (roll_length_used[s] / roll_length[s] - used[s])"};
using ObjectiveTerms = std::bitset<objective_terms.size()>;

std::string objective_with(ObjectiveTerms terms, bool has_periods) {
    if (terms.none()) return "";
    const std::vector<Statement>& ours = built_in_statements();
    std::string text = std::ranges::find(ours, Role::objective, &Statement::role)->text;
    text.pop_back();
    for (std::size_t n = 0; n < terms.size(); ++n) {
        if (terms[n]) text.append("\n    + ").append(objective_terms[n]);
    }
    return with_runs(text + ";", has_periods);
}

const std::vector<Statement>& size_declarations() {
    static const std::vector<Statement> declarations =
        mathprog::parse({"the job",
                         "\n\n# From the job.\nparam part_length{PARTS} > 0;"
                         "\n\n# From the job; 0 for a part of a bar.\nparam part_width{PARTS} >= 0;"
                         "\n\n# From the job.\nparam stock_length{STOCK} > 0;"
                         "\n\n# From the job; 0 for a bar.\nparam stock_width{STOCK} >= 0;"})
            .statements;
    return declarations;
}

bool says_the_same(const Statement& statement, const Statement& ours) {
    return std::ranges::equal(
        statement.tokens, ours.tokens,
        [](const mathprog::Token& a, const mathprog::Token& b) { return plain_name(a.text) == b.text; });
}

bool is_among(const Statement& ours, std::span<const Statement> statements) {
    return std::ranges::any_of(statements,
                               [&](const Statement& statement) { return says_the_same(statement, ours); });
}

bool is_whole_in(const Section& section, std::span<const Statement> statements) {
    return std::ranges::all_of(section.statements,
                               [&](const Statement& ours) { return is_among(ours, statements); });
}

/// A row of the analyst's replaces one of ours of its name, unless the verifier would check ours all the
/// same.
std::set<std::string> names_to_give_up(const Job& job, std::span<const Statement> theirs) {
    std::set<std::string> names;
    for (const Need& need : needs_of(job)) {
        for (const Statement& ours :
             sections_for(!job.periods.empty()).find(need.section)->second.statements) {
            const auto takes_name = [&](const Statement& statement) {
                return statement.name == ours.name && statement.role != Role::drop &&
                       (need.is_verified || statement.role != Role::row || ours.role != Role::row);
            };
            const auto has_field = [&](const auto& thing) {
                return thing.data.contains(ours.name) || thing.text_data.contains(ours.name);
            };
            if (std::ranges::any_of(theirs, takes_name) ||
                (ours.role != Role::row &&
                 (std::ranges::any_of(job.parts, has_field) || std::ranges::any_of(job.stock, has_field))))
                names.insert(ours.name);
        }
    }
    return names;
}

std::string with_suffixes(std::string_view text, const std::set<std::string>& names) {
    const auto is_in_name = [](char c) { return is_letter(c) || is_digit(c) || c == '_'; };
    std::string renamed;
    bool in_comment = false;
    for (auto at = text.begin(); at != text.end();) {
        const auto end = is_in_name(*at) ? std::find_if_not(at, text.end(), is_in_name) : at + 1;
        in_comment = *at == '#' || (in_comment && *at != '\n');
        renamed.append(at, end).append(!in_comment && names.contains({at, end}) ? suffix_of_ours : "");
        at = end;
    }
    return renamed;
}

}  // namespace

std::string_view plain_name(std::string_view name) {
    return name.substr(0, name.size() - (name.ends_with(suffix_of_ours) ? suffix_of_ours.size() : 0));
}

std::string job_sections(const Job& job, std::span<const Statement> present,
                         std::span<const Statement> theirs) {
    std::string text;
    for (const Need& need : needs_of(job)) {
        if (!need.is_needed) continue;
        const Section& section = sections_for(!job.periods.empty()).find(need.section)->second;
        if (!is_among(section.statements[0], present)) text += section.text + "\n\n";
    }
    return text.empty() ? text : with_suffixes(text, names_to_give_up(job, theirs));
}

std::string job_objective(const Job& job, std::span<const Statement> theirs) {
    const bool holds = std::ranges::any_of(job.parts, [](const Part& part) { return part.holding_cost > 0; });
    ObjectiveTerms terms;
    terms[0] = has_costs(job) && job.saw.setup_cost > 0;
    terms[1] = has_costs(job) && job.saw.cycle_cost > 0;
    terms[2] = has_costs(job) && holds && !job.periods.empty();
    terms[3] = has_rolls(job);
    const std::string text = objective_with(terms, !job.periods.empty());
    return text.empty() ? text : with_suffixes(text, names_to_give_up(job, theirs));
}

bool is_job_statement(const Statement& statement) {
    static const std::vector<Statement> all = [] {
        std::vector<Statement> statements = size_declarations();
        for (const bool has_periods : {false, true}) {
            for (const auto& [name, section] : sections_for(has_periods))
                statements.insert(statements.end(), section.statements.begin(), section.statements.end());
            for (unsigned terms = 1; terms < 1U << objective_terms.size(); ++terms)
                statements.push_back(
                    mathprog::parse({"the job", objective_with(terms, has_periods)}).statements[0]);
        }
        return statements;
    }();
    return std::ranges::any_of(all, [&](const Statement& ours) { return says_the_same(statement, ours); });
}

bool has_whole_sections(std::span<const Statement> statements) {
    return std::ranges::all_of(sections_for(false), [&](const auto& named) {
        return !is_among(named.second.statements[0], statements) || is_whole_in(named.second, statements) ||
               is_whole_in(sections_for(true).at(named.first), statements);
    });
}

void require_verified_rules(const JoinedModel& model, const Job& job) {
    for (const Need& need : needs_of(job)) {
        if (!need.is_needed || !need.is_verified || need.section == "runs" ||
            is_whole_in(sections_for(!job.periods.empty()).find(need.section)->second, model.statements))
            continue;
        throw Error{Fault::bad_input,
                    fmt::format("{0}: the row {1} has been dropped or changed, but every plan is checked "
                                "against the job's {1}. Change that in the job",
                                model.file, need.section)};
    }
}

std::string name_of_cut_in(const Program& program) {
    const std::string renamed = "cut_in" + std::string{suffix_of_ours};
    return std::ranges::any_of(
               program.variables,
               [&](const Variable& variable) { return variable.name.starts_with(renamed + "["); })
               ? renamed
               : "cut_in";
}

void declare_sizes(JoinedModel& model) {
    for (Statement size : size_declarations()) {
        const auto uses = [&](const Statement& statement) { return subscripts(statement, size.name); };
        const auto first_use = std::ranges::find_if(model.statements, uses);
        if (first_use == model.statements.end() || model.find(size.name) != nullptr) continue;
        size.file = first_use->file;
        for (mathprog::Token& token : size.tokens) token.line = first_use->tokens[0].line;
        model.statements.insert(first_use, std::move(size));
    }
}

}  // namespace cutbridge
