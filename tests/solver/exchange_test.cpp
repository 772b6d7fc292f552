#include <boost/test/unit_test.hpp>
#include <filesystem>
#include <set>

#include "job/error.hpp"
#include "job/files.hpp"
#include "plan/verifier.hpp"
#include "solver/exchange/arc_flow.hpp"
#include "solver/exchange/assignment.hpp"
#include "solver/exchange/names.hpp"
#include "solver/exchange/portable.hpp"
#include "solver/exchange/writers.hpp"
#include "support/jobs.hpp"

BOOST_AUTO_TEST_SUITE(exchange)
using namespace cutbridge;

namespace {

/// Its optimum is cut[1] = 4, made['a b'] = 12, spare = 0, worth 10.
Program small_program() {
    return {"cost",
            false,
            0,
            {{"cut[1]", 0, infinity, true, 2.5},
             {"made['a b']", 10, 12, true, 0},
             {"spare", 0, infinity, false, 1}},
            {{"link['a b']", -infinity, 0, {{1, 1}, {0, -3}}}}};
}

Program awkward_program() {
    return {"profit",
            true,
            7.5,
            {{"n", 0.5, infinity, true, 1.0 / 3},
             {"free", -infinity, infinity, false, -1},
             {"low", -infinity, -2, false, 0}},
            {{"band", 1, 1e-9 + 4, {{0, 1}, {1, -1e-7}}},
             {"idle", -infinity, infinity, {{0, 1}}},
             {"empty", 0, 0, {}}}};
}

std::vector<double> values_in(const std::string& text) {
    const ForeignSolution solution = parse_solution(text, "s.sol");
    const Assignment assignment = assign(small_program(), solution);
    check_assignment(small_program(), solution, assignment);
    return assignment.values;
}

template <class Action>
void expect_refusal(Action action, const std::string& reason) {
    BOOST_CHECK_EXCEPTION(action(), Error, [&](const Error& error) {
        BOOST_TEST_INFO(error.what() << " should say " << reason);
        return std::string{error.what()}.find(reason) != std::string::npos;
    });
}

void expect_lines(const std::string& text, const std::vector<std::string>& lines) {
    for (const std::string& line : lines)
        BOOST_TEST(text.find('\n' + line + '\n') != std::string::npos, line << " in\n" << text);
}

const std::vector<std::pair<std::string, std::string>> samples{
    {"glpsol",
     "Problem:    model\nRows:       1\nStatus:     INTEGER OPTIMAL\nObjective:  cost = 10 (MINimum)\n\n"
     "   No. Column name       Activity     Lower bound   Upper bound\n------ ------------    -------------\n"
     "     1 cut[1]       *              4             0\n     2 made['a b']\n                    *   12   "
     "10   12\n"
     "     3 spare                       0             0\n\nInteger feasibility conditions:\n\nEnd of "
     "output\n"},
    {"glpsol", "c Problem:\nc\ns mip 1 3 o 10\ni 1 0\nj 1 4\nj 2 12\nj 3 0\ne o f\n"},
    {"CBC",
     "Optimal - objective value 10.00000000\n      0 cut_1    4    2.5\n      1 made_a_b    12    0\n"},
    {"CBC", "Stopped on time - objective value 10\n 0 link_a_b 0 0\n 0 cut_1 4 2.5\n 1 made_a_b 12 0\n"},
    {"lp_solve",
     "\nValue of objective function: 12.5\n\nActual values of the variables:\nX1 5\nX2 12\nX3 0\n"
     "\nValue of objective function: 10\n\nActual values of the variables:\nX1 4\nX2 12\nX3 0\n"
     "\nActual values of the constraints:\nR1 0\n"},
    {"HiGHS",
     "Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective 10\n# Columns 3\ncut_1 "
     "4.0000000001\n"
     "made_a_b 12\nspare -0\n# Rows 1\nlink_a_b 0\n\n# Dual solution values\nNone\n\n# Basis\nHiGHS "
     "v1\nNone\n"},
    {"HiGHS",
     "Model status\nTime limit reached\n\n# Primal solution values\nFeasible\nObjective 10\n# Columns -2\n"
     "cut_1 4 0\nmade_a_b 12 1\n"},
    {"HiGHS",
     "Columns\n    Index Status        Lower        Upper       Primal         Dual  Type        Name\n"
     "        0                   0          inf            4               Integer     cut_1\n"
     "        1                  10           12           12               Integer     made_a_b\n"
     "        2     LB            0          inf            0            1  Continuous  spare\n"
     "Rows\n    Index Status        Lower        Upper       Primal         Dual  Name\n"
     "        0                -inf            0            0               link_a_b\n"
     "\nModel status: Optimal\n\nObjective value: 10\n"},
    {"SCIP",
     "solution status: optimal solution found\nobjective value:      10\ncut_1     4 \t(obj:2.5)\n"
     "made_a_b   12 \t(obj:0)\n"},
    {"Gurobi",
     "# Solution for model cutting\n# Objective value = 1.0e+01\ncut_1 4\nmade_a_b 1.2e+01\nspare 0\n"},
    {"LINDO",
     " OBJECTIVE FUNCTION VALUE\n\n  R0)  10.00000\n\n VARIABLE  VALUE  REDUCED COST\n  X1  4.000000  "
     "2.500000\n"
     "  X2  12.000000  0.000000\n  X3  0.000000  1.000000\n\n  ROW  SLACK OR SURPLUS  DUAL PRICES\n  R1)  "
     "0.0  0.0\n"},
    {"", "cut[1] = 4\r\nmade['a b'] = 12 # all of them"},
    {"", "sep=;\ncut_1;4\n\"made_a_b\";\u00a012\n"},
    {"", "\xEF\xBB\xBFname,solution\ncut_1,4\nmade_a_b,12\n"},
};

}  // namespace

BOOST_AUTO_TEST_CASE(names_are_distinct_and_plain_for_any_ids) {
    Program program{"end"};
    for (const char* name : {"made['a b']", "made[a_b]", "made[a_b__2]", "made['\"; end;']", "made['Tür 左']",
                             "made['Tür 右']", "end", "x_end", "free", "e12", "inflow", "左", "右"}) {
        program.variables.push_back({name});
    }
    for (const char* tail : {"1", "2"}) program.variables.push_back({std::string(200, 'w') + tail});
    program.rows.push_back({"made[a_b]"});
    for (const Naming naming : {Naming::readable, Naming::numbered}) {
        const Names names = names_of(program, naming);
        std::set<std::string> all{names.variables.begin(), names.variables.end()};
        all.insert({names.objective, names.rows[0]});
        BOOST_TEST(all.size() == program.variables.size() + 2);
        for (const std::string& name : all) {
            BOOST_TEST(name.size() <= (naming == Naming::numbered ? 8U : 64U));
            BOOST_TEST(
                std::ranges::all_of(name, [](unsigned char c) { return std::isalnum(c) != 0 || c == '_'; }));
            BOOST_TEST((name != "end" && name != "free" && name != "e12" && !name.starts_with("inf")));
        }
    }
}

BOOST_AUTO_TEST_CASE(writers_keep_the_sense_the_constant_and_every_digit) {
    const Program program = portable(awkward_program());
    expect_lines(cplex_lp_text(program),
                 {"Maximize", " profit: 0.3333333333333333 n - x_free + 0 low + 7.5 constant",
                  " band_most: n - 1e-07 x_free <= 4.000000001", " empty: 0 n = 0", " n >= 1", " x_free free",
                  " -inf <= low <= -2", " constant = 1"});
    expect_lines(free_mps_text(program),
                 {"NAME cutting FREE", " n profit -0.3333333333333333", " constant profit -7.5", " PL BND n",
                  " FR BND x_free", " MI BND low", " FX BND constant 1"});
    expect_lines(fixed_mps_text(program),
                 {"* Some numbers are rounded to 12 characters. The free MPS file is exact.",
                  "    X1        R0        -0.333333333", " LO BND       X1        1"});
    expect_lines(lindo_text(program), {" R1) X1 - 0.0000001 X2 >= 1", " U3) X3 <= -2", "END", "GIN X1",
                                       "SLB X1 1", "FREE X2", "SUB X4 1"});
    expect_lines(names_table(program), {"variable,\"free\",x_free,X2", "row,\"band (most)\",band_most,R2"});
}

BOOST_AUTO_TEST_CASE(every_format_is_recognised_and_read) {
    for (const auto& sample : samples) {
        BOOST_TEST_CONTEXT(sample.second) {
            BOOST_TEST(parse_solution(sample.second, "s.sol").solver == sample.first);
            BOOST_TEST(values_in(sample.second) == (std::vector<double>{4, 12, 0}),
                       boost::test_tools::per_element());
        }
    }
}

BOOST_AUTO_TEST_CASE(a_file_cut_off_anywhere_is_refused_or_still_right) {
    for (const auto& sample : samples) {
        // lp_solve's earlier improvement is a whole solution of its own.
        const std::size_t from = sample.first == "lp_solve" ? sample.second.rfind("objective") + 20 : 0;
        for (std::size_t size = from; size < sample.second.size(); ++size) {
            try {
                const std::vector<double> values = values_in(sample.second.substr(0, size));
                BOOST_TEST((values == std::vector<double>{4, 12, 0}), sample.second.substr(0, size));
            } catch (const Error& error) {
                BOOST_TEST(std::string{error.what()}.starts_with("s.sol"), error.what());
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(a_bad_solution_is_refused_with_the_reason) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"cut_1 3.5\nmade_a_b 10\n", "s.sol:1: cut[1] is 3.5: the solution is fractional"},
        {"cut_1 3\nmade_a_b 10\n", "link['a b']"},
        {"cut_1 4\nmade_c 10\n", "s.sol:2: this model has no variable 'made_c'"},
        {"cut_1 4\ncut_1 5\n", "already has a value"},
        {"cut_1 nan\n", "'nan' is not a number"},
        {"cut_1 1e300\nmade_a_b 10\n", "too large"},
        {"s mip 1 2 o 10\nj 1 4\nj 2 12\ne o f\n", "for another model"},
        {"s mip 1 3 o 10\nj 1 4\n", "cut off"},
        {"s mip 1 3 n 0\ne o f\n", "holds no solution"},
        {"Optimal - objective value 9\n0 cut_1 4 0\n1 made_a_b 12 0\n", "states an objective of 9"},
        {"Infeasible - objective value 10\n0 cut_1 4 0\n", "CBC says \"Infeasible\""},
        {"Stopped on time (no integer solution - continuous used) - objective value 9\n",
         "no integer solution"},
        {"This problem is infeasible\n", "lp_solve says"},
        {"Model status\nInfeasible\n\n# Primal solution values\nNone\n", "HiGHS says \"Infeasible\""},
        {"solution status: time limit reached\nno solution available\n", "SCIP says \"time limit reached\""},
        {"Minimize\n cost: 2.5 cut_1\n", "expected a name and a value"},
        {"", "empty"},
    };
    for (const auto& bad : cases) expect_refusal([&] { values_in(bad.first); }, bad.second);
}

BOOST_AUTO_TEST_CASE(the_fuzzers_seeds_are_read) {
    Program program = small_program();
    program.constant = 1;
    int count = 0;
    for (const auto& file :
         std::filesystem::directory_iterator{CUTBRIDGE_SOURCE_DIR "/tests/fuzz/corpus/solution"}) {
        const ForeignSolution solution = parse_solution(read_file(file.path()), file.path());
        const Assignment assignment = assign(program, solution);
        check_assignment(program, solution, assignment);
        BOOST_TEST(assignment.values[0] == 4, file.path());
        ++count;
    }
    BOOST_TEST(count >= 10);
}

BOOST_AUTO_TEST_CASE(cplex_gurobi_and_xpress_are_read) {
    const std::string variables = R"(<variables><!-- <variable name="x" value="1"/> -->
        <variable value = '4' name='cut_1'/><variable name="made_a_b" index="1" value="1.2e1"/></variables>)";
    const std::string cplex =
        "<CPLEXSolution><header objectiveValue=\"10\"/>" + variables + "</CPLEXSolution>";
    const std::string pool = "<CPLEXSolutions>" + cplex + cplex + "</CPLEXSolutions>";
    const std::string gurobi = R"({"SolutionInfo": {"Status": "9", "ObjVal": "10"},
        "Vars": [{"VTag": ["cut_1"], "X": "4"}, {"VarName": "made_a_b", "X": 12}]})";
    const std::string xpress =
        "* two\nNAME one\n C cut_1 4\n C made_a_b 12\n D link 1\nNAME two\n C cut_1 5\nENDATA\n";
    for (const std::string& text :
         {cplex, pool, gurobi, xpress, std::string{"NAME VALUE\ncut_1 4\nmade_a_b 12\n"}})
        BOOST_TEST(values_in(text) == (std::vector<double>{4, 12, 0}), text);

    const std::pair<std::string, std::string> refused[] = {
        {cplex.substr(0, cplex.size() - 20), "cut off"},
        {"<CPLEXSolution>\n<variable name=\"cut_1\" value=\"4,5\"/>",
         "s.sol:2: the value \"4,5\" is not a number"},
        {"<CPLEXSolution><variable index=\"0\" value=\"4\"/>", "no name"},
        {"<CPLEXSolution><header solutionStatusString=\"integer infeasible\"/>",
         "CPLEX says \"integer infeasible\""},
        {R"({"SolutionInfo": {"Status": 9, "SolCount": 0}})", "Gurobi says \"time limit\""},
        {R"({"SolutionInfo": {"Status": 3}})", "Gurobi says \"infeasible\""},
        {R"({"patterns": []})", "--start"},
        {xpress.substr(0, xpress.size() - 5), "cut off"},
        {"NAME one\n C cut_1 4\n X made_a_b 12\nENDATA", "s.sol:3: expected C"}};
    for (const auto& each : refused) expect_refusal([&] { values_in(each.first); }, each.second);
}

BOOST_AUTO_TEST_CASE(a_flow_becomes_bars_with_kerf_and_trim) {
    const Job job = job_from_json(R"({"saw": {"kerf": 2, "trim": 5}, "stock": [{"id": "S", "length": 114}],
        "parts": [{"id": "A", "length": 40, "quantity": 4}, {"id": "B", "length": 20, "quantity": 2}]})");
    const ArcFlow flow = arc_flow(job);
    const ForeignSolution solution =
        parse_solution("piece_A_0 2\npiece_A_42 2\npiece_B_84 2\nmade_A 4\nmade_B 2\nused_S 2\n", "s.sol");
    const Assignment assignment = assign(flow.translation.program, solution);
    check_assignment(flow.translation.program, solution, assignment);
    const Cutting bars = bars_in(job, flow, assignment.values);
    BOOST_TEST_REQUIRE(bars.size() == 1U);
    BOOST_TEST(bars[0].count == 2);
    BOOST_TEST(bars[0].pieces.back().x == 89 * ticks_per_mm);
    BOOST_CHECK_NO_THROW(verify(job, {bars, 228}));
    BOOST_TEST(flow_of(job, flow, bars) == assignment.values);
}

BOOST_AUTO_TEST_CASE(arc_flow_names_what_it_cannot_express) {
    const auto flow_of = [](const std::string& stock, const std::string& part, const std::string& saw) {
        return arc_flow(job_from_json(R"({"stock": [{"id": "S", "length": 100)" + stock +
                                      R"(}], "parts": [{"id": "B", "length": 30, "quantity": 5)" + part +
                                      R"(}, {"id": "A", "length": 40, "quantity": 5)" + part +
                                      R"(}], "saw": {)" + saw + "}}"));
    };
    expect_refusal([&] { flow_of(R"(, "width": 50)", R"(, "width": 5)", ""); }, "sheets (stock S");
    expect_refusal([&] { flow_of(R"(, "defects": [{"x": 1, "length": 2}])", "", ""); }, "defects (stock S)");
    expect_refusal([&] { flow_of("", R"(, "max_per_sheet": 2)", ""); }, "max_per_sheet (part B)");
    expect_refusal([&] { flow_of("", "", R"("max_lengths_per_strip": 1)"); }, "max_lengths_per_strip");
    BOOST_CHECK_NO_THROW(flow_of("", R"(, "max_per_sheet": 3)", R"("max_lengths_per_strip": 2)"));
}

BOOST_AUTO_TEST_SUITE_END()
