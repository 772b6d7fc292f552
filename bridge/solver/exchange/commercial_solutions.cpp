#include "solver/exchange/commercial_solutions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "job/error.hpp"
#include "job/text.hpp"
#include "job/value.hpp"

namespace cutbridge {
namespace {

/// A cursor over the tags of an XML text. It expands no entities: the names that we export need none.
class XmlTags {
public:
    XmlTags(std::string_view text, const std::string& file) : rest_{text}, file_{file} {}

    /// False at the end of the text.
    bool next() {
        for (skip_to("<"); rest_.starts_with("<!--"); skip_to("<")) skip_to("-->");
        const std::size_t end = rest_.find('>');
        if (end == std::string_view::npos) return false;
        tag_ = rest_.substr(1, end - 1);
        rest_.remove_prefix(1);
        return true;
    }

    /// With its slash, if it closes an element.
    std::string_view name() const { return tag_.substr(0, tag_.find_first_of(" \t\r\n/", 1)); }
    std::size_t line() const { return line_; }

    /// Empty if the tag has none.
    std::string_view attribute(std::string_view key) const {
        for (std::string_view rest = tag_.substr(name().size());;) {
            const std::size_t equals = rest.find('=');
            const std::size_t open = rest.find_first_of("\"'", equals);
            const std::size_t close = open == std::string_view::npos ? open : rest.find(rest[open], open + 1);
            if (close == std::string_view::npos) return {};
            if (trimmed(rest.substr(0, equals)) == key)
                return trimmed(rest.substr(open + 1, close - open - 1));
            rest.remove_prefix(close + 1);
        }
    }

    double number(std::string_view key) const {
        const std::optional<double> value = solution_number(attribute(key));
        if (!value) refuse(fmt::format("the {} {} is not a number", key, in_quotes(attribute(key))));
        return *value;
    }

    [[noreturn]] void refuse(const std::string& cause) const {
        throw Error{Fault::bad_input, fmt::format("{}:{}: {}", file_, line_, cause)};
    }

private:
    void skip_to(std::string_view mark) {
        const std::string_view skipped = rest_.substr(0, rest_.find(mark));
        line_ += std::ranges::count(skipped, '\n');
        rest_.remove_prefix(skipped.size());
    }

    std::string_view rest_;
    const std::string& file_;
    std::string_view tag_;
    std::size_t line_ = 1;
};

/// Older versions of Gurobi write numbers as strings.
double gurobi_number(const Value& value) {
    const std::optional<double> number = solution_number(value.text());
    if (!number) value.refuse(value.description() + " is not a number");
    return *number;
}

std::string gurobi_status(double code) {
    static const std::map<double, std::string> words{{3, "infeasible"},
                                                     {4, "infeasible or unbounded"},
                                                     {5, "unbounded"},
                                                     {9, "time limit"},
                                                     {11, "interrupted"}};
    return words.contains(code) ? words.at(code) : fmt::format("status {}", code);
}

bool next_slx_line(SolutionLines& in) {
    while (in.next()) {
        if (!in.line().starts_with('*')) return true;
    }
    return false;
}

/// A column's value, a slack, a dual or a reduced cost.
bool is_slx_record(const std::vector<std::string_view>& words) {
    return words.size() == 3 && (words[0] == "C" || words[0] == "S" || words[0] == "D" || words[0] == "R");
}

}  // namespace

void read_cplex_xml(ForeignSolution& solution, std::string_view text) {
    XmlTags tags{text, solution.file};
    while (tags.next()) {
        if (tags.name() == "/CPLEXSolution") return;
        if (tags.name() == "header") {
            const std::string_view status = tags.attribute("solutionStatusString");
            const auto says = [&](std::string_view word) {
                return status.find(word) != std::string_view::npos;
            };
            if ((says("infeasible") || says("unbounded") || says("no integer")) && !says("optimal"))
                refuse_unsolved(solution, status);
            solution.called_optimal = status == "integer optimal solution";
            if (!tags.attribute("objectiveValue").empty()) solution.objective = tags.number("objectiveValue");
        } else if (tags.name() == "variable") {
            if (tags.attribute("name").empty()) tags.refuse("this variable has no name");
            solution.entries.push_back(
                {std::string{tags.attribute("name")}, tags.number("value"), tags.line()});
        }
    }
    throw Error{Fault::bad_input, solution.file + ": the file is cut off: it ends before </CPLEXSolution>"};
}

void read_gurobi_json(ForeignSolution& solution, std::string_view text) {
    const Value document = parse_json(text, solution.file);
    const Value* info = document.find("SolutionInfo");
    if (info == nullptr)
        document.refuse("this is not Gurobi's JSON, which has SolutionInfo. A plan.json is for --start");
    const double status = gurobi_number(info->at("Status"));
    const Value* count = info->find("SolCount");
    if ((status >= 3 && status <= 5) || (count != nullptr && gurobi_number(*count) == 0))
        refuse_unsolved(solution, gurobi_status(status));
    solution.called_optimal = status == 2;
    if (const Value* objective = info->find("ObjVal")) solution.objective = gurobi_number(*objective);
    const Value* variables = document.find("Vars");
    if (variables == nullptr) return;
    for (const Value& variable : variables->items()) {
        const Value* tags = variable.find("VTag");
        const bool is_tagged =
            variable.find("VarName") == nullptr && tags != nullptr && !tags->items().empty();
        const Value& name = is_tagged ? tags->items()[0] : variable.at("VarName");
        if (name.string().empty()) name.refuse("this variable has no name");
        solution.entries.push_back({name.string(), gurobi_number(variable.at("X")),
                                    static_cast<std::size_t>(variable.where().line)});
    }
}

bool is_xpress_slx(SolutionLines in) {
    return next_slx_line(in) && in.words()[0] == "NAME" && next_slx_line(in) &&
           (in.line() == "ENDATA" || is_slx_record(in.words()));
}

void read_xpress_slx(ForeignSolution& solution, SolutionLines& in) {
    // Only `writeslxsol -p` keeps every digit.
    solution.digits = 12;
    if (!in.holds("ENDATA")) in.refuse_as_cut_off("the line \"ENDATA\"");
    next_slx_line(in);
    while (next_slx_line(in) && in.line() != "ENDATA" && in.words()[0] != "NAME") {
        const std::vector<std::string_view> words = in.words();
        if (!is_slx_record(words)) in.refuse("expected C, S, D or R, a name and a value");
        if (words[0] == "C")
            solution.entries.push_back({std::string{words[1]}, in.number(words, 2), in.line_number()});
    }
}

}  // namespace cutbridge
