#include "solver/exchange/solution_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "job/error.hpp"
#include "job/text.hpp"
#include "solver/exchange/commercial_solutions.hpp"
#include "solver/exchange/solution_lines.hpp"

namespace cutbridge {
namespace {

using LineWords = std::vector<std::string_view>;

void add_entry(ForeignSolution& solution, const SolutionLines& in, const LineWords& words, std::size_t name,
               std::size_t value) {
    const double number = in.number(words, value);
    if (name >= words.size()) in.refuse("a name is missing");
    solution.entries.push_back({std::string{words[name]}, number, in.line_number()});
}

/// glpsol -w: "s mip ROWS COLUMNS STATUS OBJECTIVE", then "j COLUMN VALUE" by position, then "e o f".
void read_glpsol_raw(ForeignSolution& solution, SolutionLines& in) {
    if (!in.holds("e o f")) in.refuse_as_cut_off("the line \"e o f\"");
    bool basic = false;
    while (in.next()) {
        const LineWords words = in.words();
        if (words[0] == "s") {
            solution.objective = in.number(words, std::max<std::size_t>(words.size() - 1, 5));
            basic = words[1] == "bas";
            solution.called_optimal = words[4] == "o";
            if (words[4] != "o" && words[4] != "f")
                refuse_unsolved(solution, words[4] == "u" ? "undefined" : "infeasible");
        } else if (words[0] == "j") {
            if (in.number(words, 1) != static_cast<double>(solution.entries.size() + 1))
                in.refuse("a column is out of order");
            solution.entries.push_back({"", in.number(words, basic ? 3 : 2), in.line_number()});
        }
    }
}

/// glpsol -o: a table in which a long name pushes its values to the next line.
void read_glpsol_report(ForeignSolution& solution, SolutionLines& in) {
    solution.digits = 6;
    solution.lists_all = true;
    if (!in.holds("End of output")) in.refuse_as_cut_off("the line \"End of output\"");
    in.seek("Status:");
    const std::string_view status = in.after("Status:");
    solution.called_optimal = status == "INTEGER OPTIMAL";
    if (!status.ends_with("OPTIMAL") && status != "FEASIBLE") refuse_unsolved(solution, status);
    if (in.seek("Objective:"))
        solution.objective = in.number(in.words(), std::max<std::size_t>(in.words().size(), 2) - 2);
    if (!in.seek("Column name") || !in.next()) in.refuse("the table of columns is missing");
    while (in.next() && solution_number(in.words()[0])) {
        LineWords words = in.words();
        if (words.size() == 2 && in.next()) {
            const LineWords more = in.words();
            words.insert(words.end(), more.begin(), more.end());
        }
        // A star marks an integer column; a basic solution has the column's status there.
        add_entry(solution, in, words, 1, words.size() > 2 && solution_number(words[2]) ? 2 : 3);
    }
}

/// "STATUS - objective value N", then "INDEX NAME VALUE REDUCED-COST", led by "**" where a bound is broken.
void read_cbc(ForeignSolution& solution, SolutionLines& in) {
    solution.digits = 8;
    in.seek("objective value");
    const std::string_view status = in.line().substr(0, in.line().rfind(" - objective"));
    solution.called_optimal = status == "Optimal";
    if (!(status.starts_with("Optimal") || status.starts_with("Stopped")) ||
        status.find("no integer solution") != std::string_view::npos) {
        refuse_unsolved(solution, status);
    }
    solution.objective = in.number({in.after("objective value")}, 0);
    double last_index = -1;
    while (in.next()) {
        LineWords words = in.words();
        if (words[0] == "**") words.erase(words.begin());
        const double index = in.number(words, 0);
        // With "printingOptions all" the rows come first, and the count starts again for the columns.
        if (index == 0 && last_index >= 0) solution.entries.clear();
        last_index = index;
        add_entry(solution, in, words, 1, 2);
    }
}

/// What lp_solve prints. With -i it lists every improvement, the best last.
void read_lp_solve(ForeignSolution& solution, SolutionLines& in) {
    solution.digits = 6;
    if (in.seek("This problem is") || in.seek("Timeout")) refuse_unsolved(solution, in.line());
    solution.called_optimal = !in.holds("Suboptimal") && !in.holds("sub-optimal");
    if (in.seek_last("Value of objective function:"))
        solution.objective = in.number({in.after("function:")}, 0);
    if (!in.seek("Actual values of the variables")) in.refuse_as_cut_off("the values of the variables");
    while (in.next() && in.words().size() <= 2 && in.line() != "Dual value") {
        add_entry(solution, in, in.words(), 0, 1);
        if (solution.entries.back().value == 0) solution.lists_all = true;
    }
}

/// HiGHS's raw and sparse styles. The sparse one negates its count of columns.
void read_highs_raw(ForeignSolution& solution, SolutionLines& in) {
    if (!in.seek("Model status") || !in.next()) in.refuse_as_cut_off("the status");
    const std::string_view status = in.line();
    solution.called_optimal = status == "Optimal";
    if (in.seek("# Primal solution values") && in.next() && in.line() != "Feasible")
        refuse_unsolved(solution, status);
    if (in.seek("Objective")) solution.objective = in.number(in.words(), 1);
    if (!in.seek("# Columns")) in.refuse_as_cut_off("the values of the columns");
    const double count = std::abs(in.number(in.words(), 2));
    while (static_cast<double>(solution.entries.size()) < count) {
        if (!in.next()) in.refuse_as_cut_off("the last column");
        add_entry(solution, in, in.words(), 0, 1);
    }
}

/// HiGHS's pretty style: "INDEX [STATUS] LOWER UPPER PRIMAL [DUAL] [TYPE] NAME".
void read_highs_pretty(ForeignSolution& solution, SolutionLines& in) {
    solution.digits = 6;
    solution.lists_all = true;
    SolutionLines foot = in;
    if (!foot.seek("Model status:")) in.refuse_as_cut_off("the status");
    const std::string_view status = foot.after("Model status:");
    solution.called_optimal = status == "Optimal";
    if (foot.seek("Objective value:")) solution.objective = solution_number(foot.after("value:"));
    if (!solution.objective || status.find("nfeasible") != std::string_view::npos || status == "Unbounded") {
        refuse_unsolved(solution, status);
    }
    in.seek("Index Status");
    while (in.next() && in.line() != "Rows") {
        const LineWords words = in.words();
        const bool has_status = words.size() > 1 && words[1].size() == 2 && !solution_number(words[1]);
        add_entry(solution, in, words, words.size() - 1, has_status ? 4 : 3);
    }
}

/// "solution status: ...", "objective value: N", then "NAME VALUE (obj:COST)" for what is not zero.
void read_scip(ForeignSolution& solution, SolutionLines& in) {
    const std::string_view status =
        in.seek("solution status:") ? in.after("status:") : "no solution available";
    solution.called_optimal = status == "optimal solution found";
    if (in.holds("no solution available") || status.starts_with("infeasible") || status == "unbounded") {
        refuse_unsolved(solution, status);
    }
    if (!in.seek("objective value:")) in.refuse_as_cut_off("the objective value");
    solution.objective = in.number({in.after("value:")}, 0);
    while (in.next()) add_entry(solution, in, in.words(), 0, 1);
}

/// LINDO's report window, which holds every solution of the session, the best last.
void read_lindo(ForeignSolution& solution, SolutionLines& in) {
    solution.digits = 7;
    const bool solved = in.seek_last("OBJECTIVE FUNCTION VALUE");
    if (in.seek("NO FEASIBLE SOLUTION")) refuse_unsolved(solution, in.line());
    if (solved && in.next()) solution.objective = in.number(in.words(), 1);
    if (!in.seek("REDUCED COST")) in.refuse_as_cut_off("the table of variables");
    while (in.next() && in.words().size() == 3 && solution_number(in.words()[1]))
        add_entry(solution, in, in.words(), 0, 1);
}

/// Gurobi's and MIPLIB's "NAME VALUE", and the same typed or saved from a spreadsheet.
void read_name_value_lines(ForeignSolution& solution, SolutionLines& in) {
    bool may_be_heading = true;
    while (in.next()) {
        if (in.line().starts_with("# Objective value")) {
            solution.solver = "Gurobi";
            solution.objective = in.number({in.after("=")}, 0);
        }
        if (in.line() == "=infeas=") refuse_unsolved(solution, "infeasible");
        LineWords words = in.words(",;=\"");
        words.erase(std::ranges::find_if(words, [](std::string_view word) { return word.starts_with('#'); }),
                    words.end());
        if (words.empty() || in.line() == "sep=;" || in.line() == "sep=,") continue;
        if (words.size() != 2) {
            in.refuse(
                "expected a name and a value, or a solution as glpsol, CBC, lp_solve, HiGHS, SCIP, CPLEX, "
                "Gurobi, "
                "Xpress or LINDO writes it");
        }
        if (in.line().starts_with("=obj=")) {
            solution.objective = in.number(words, 1);
            continue;
        }
        const bool heading = std::exchange(may_be_heading, false) &&
                             words[1].find_first_of("0123456789") == std::string_view::npos &&
                             words[0].find_first_of("0123456789_[") == std::string_view::npos;
        if (heading) continue;
        add_entry(solution, in, words, 0, 1);
        if (!solution.solver.empty() && solution.entries.back().value == 0) solution.lists_all = true;
    }
}

struct SolutionReader {
    /// The start of a line that only this format has.
    std::string_view mark;
    std::string_view solver;
    void (*read)(ForeignSolution&, SolutionLines&);
};

SolutionReader reader_for(SolutionLines in) {
    static constexpr SolutionReader readers[] = {
        {"c Problem:", "glpsol", read_glpsol_raw},
        {"s mip ", "glpsol", read_glpsol_raw},
        {"s bas ", "glpsol", read_glpsol_raw},
        {"Problem:", "glpsol", read_glpsol_report},
        {"Value of objective function", "lp_solve", read_lp_solve},
        {"Actual values of the variables", "lp_solve", read_lp_solve},
        {"This problem is", "lp_solve", read_lp_solve},
        {"Timeout", "lp_solve", read_lp_solve},
        {"Index Status", "HiGHS", read_highs_pretty},
        {"Model status", "HiGHS", read_highs_raw},
        {"solution status:", "SCIP", read_scip},
        {"objective value:", "SCIP", read_scip},
        {"no solution available", "SCIP", read_scip},
        {"OBJECTIVE FUNCTION VALUE", "LINDO", read_lindo},
        {"NO FEASIBLE SOLUTION", "LINDO", read_lindo},
    };
    if (is_xpress_slx(in)) return {"", "Xpress", read_xpress_slx};
    while (in.next()) {
        if (!in.line().starts_with('#') && !in.after(" - objective value").empty())
            return {"", "CBC", read_cbc};
        for (const SolutionReader& reader : readers) {
            if (in.line().starts_with(reader.mark)) return reader;
        }
    }
    return {"", "", read_name_value_lines};
}

}  // namespace

void refuse_unsolved(const ForeignSolution& solution, std::string_view status) {
    throw Error{Fault::check_failed,
                fmt::format("{} holds no solution: {} says \"{}\"", solution.file,
                            solution.solver.empty() ? "it" : solution.solver, clipped(status, 100))};
}

ForeignSolution parse_solution(std::string_view bytes, const std::string& file) {
    std::string text = decode_text(bytes, file).text;
    // Pasting from a page or a mail brings no-break spaces, but inside a quoted name one belongs to the id.
    if (text.find("['") == std::string::npos) text = replace_all(text, "\u00a0", " ");
    SolutionLines in{text, file};
    ForeignSolution solution{file};
    if (trimmed(text).starts_with('<') && in.holds("<CPLEXSolution")) {
        solution.solver = "CPLEX";
        read_cplex_xml(solution, text);
    } else if (trimmed(text).starts_with('{')) {
        solution.solver = "Gurobi";
        read_gurobi_json(solution, text);
    } else {
        const SolutionReader reader = reader_for(in);
        solution.solver = reader.solver;
        reader.read(solution, in);
    }
    if (solution.entries.empty() && solution.objective != 0.0) {
        throw Error{Fault::bad_input, file + ": it holds no values: the file is empty or cut off"};
    }
    return solution;
}

}  // namespace cutbridge
