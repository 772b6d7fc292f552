#include "solver/model.hpp"

#include <unistd.h>

#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <filesystem>
#include <thread>

#include "job/embedded.hpp"
#include "job/error.hpp"
#include "solver/acceptance.hpp"
#include "solver/conflict.hpp"
#include "solver/glpk_problem.hpp"
#include "solver/model_output.hpp"
#include "support/jobs.hpp"

BOOST_AUTO_TEST_SUITE(models)

using namespace cutbridge;

namespace {

Job two_parts() {
    return job_from_json(
        R"({"stock": [{"id": "bar", "length": 10, "cost": 3, "available": 5, "data": {"age": 2}}],
        "parts": [{"id": "a", "length": 4, "quantity": 4, "data": {"price": 4.2, "loss": -1}},
                  {"id": "b", "length": 6, "quantity": 2}]})");
}

/// Twice a and b, and once a twice.
Cutting three_bars() {
    const Length four = 4 * ticks_per_mm;
    return {{{0, {{0, 0}, {1, four}}}, 2}, {{0, {{0, 0}, {0, four}}}, 1}};
}

std::vector<Pattern> its_patterns() {
    const Cutting cutting = three_bars();
    return {cutting.begin(), cutting.end()};
}

Model with_rules(const std::string& text) {
    return {.rules = ModelSource{"my.mod", text}};
}

Model with_edit(const std::string& from, const std::string& to) {
    std::string text{embedded("models/cutting.mod")};
    text.replace(text.find(from), from.size(), to);
    return {.replacement = ModelSource{"my.mod", text}};
}

Verdict verdict_of(const Model& model, const Job& job = two_parts()) {
    return judge(translate(model, job, its_patterns()), job, three_bars());
}

void expect_complaint(const Model& model, const std::string& words) {
    std::string message = "no error";
    try {
        verdict_of(model);
    } catch (const Error& error) {
        message = error.what();
        BOOST_TEST((error.fault() == Fault::bad_input));
    }
    BOOST_TEST(message.find(words) != std::string::npos, message << " lacks " << words);
}

}  // namespace

BOOST_AUTO_TEST_CASE(the_built_in_model_counts_cost_or_waste) {
    Job job = two_parts();
    BOOST_TEST(!verdict_of({}).refusal);
    BOOST_TEST(verdict_of({}).objective == 9);
    job.objective = Objective::waste;
    BOOST_TEST(verdict_of({}, job).objective == 2);
    job.stock[0].available = 2;
    BOOST_TEST(verdict_of({}, job).refusal.value_or("") == "row availability[bar] is 3, above 2");
}

BOOST_AUTO_TEST_CASE(any_id_is_safe) {
    for (const std::string& id :
         {std::string{"it's \"x\"; end; # /*"}, std::string{"007"}, std::string{"default"}, std::string{"."},
          std::string{"Tür [1,*]"}, std::string(100, '\'')}) {
        Job job = two_parts();
        job.parts[0].id = job.stock[0].id = id;
        job.parts[1].id = "7";
        BOOST_TEST(!verdict_of({}, job).refusal, id);
    }
}

BOOST_AUTO_TEST_CASE(comments_and_spacing_are_no_edit) {
    BOOST_TEST(!is_edited({.replacement = ModelSource{"model.mod", model_text({}, two_parts())}}));
    BOOST_TEST(!is_edited(with_edit("made[i] >= quantity[i]", "made[i]>=/* all */quantity[ i ]")));
    BOOST_TEST(!is_edited(with_rules("# nothing yet\n")));
    BOOST_TEST(is_edited(with_edit(">= quantity[i]", ">= quantity[i] - 1")));
    BOOST_TEST(is_edited(with_edit("end;", "end;\ns.t. late: used['bar'] <= 2;")));
    BOOST_TEST(!is_edited(with_edit("end;", "end;\n# It's a note.")));
}

BOOST_AUTO_TEST_CASE(no_statement_is_passed_over_in_silence) {
    BOOST_TEST(
        verdict_of(with_rules("# saved on an old Mac\rs.t. few: used['bar'] <= 2;\r")).refusal.has_value());
    BOOST_TEST(verdict_of(with_edit("end;", "end;\ndata; param cost := bar 7;")).objective == 21);
    expect_complaint(with_rules("end;\nS.T. few: used['bar'] <= 2;"), "my.mod:2: ");
    BOOST_TEST(verdict_of(with_rules("minimize a: used['bar'];\nmaximize b: made['a'];")).objective == 3);
    BOOST_TEST(
        verdict_of(with_edit("minimize total", "minimize mine: used['bar']; minimize total")).objective == 3);
}

BOOST_AUTO_TEST_CASE(what_would_overflow_the_translators_stack_is_refused) {
    const std::string row = "s.t. x: used['bar'] >= ";
    expect_complaint(with_rules(row + std::string(201, '(') + '1' + std::string(201, ')') + ';'), "nested");
    std::string sum;
    for (int n = 0; n < 10'000; ++n) sum += "0 + ";
    expect_complaint(with_rules(row + sum + "1;"), "over 20000 words");
    expect_complaint(with_rules("param w := w + 1;"), "my.mod:1: w is defined by itself");
    expect_complaint(with_rules("param w{i in PARTS, s in STOCK} default 2 * w[i,s];"),
                     "w is defined by itself");
    const Model recursive = with_rules(
        "param max := max{i in PARTS} quantity[i];"
        "param f 'factorial'{n in 0..max} := if n = 0 then 1 else n * f[n-1]; minimize z: f[max] * "
        "used['bar'];");
    BOOST_TEST(verdict_of(recursive).objective == 24 * 3);
}

BOOST_AUTO_TEST_CASE(rules_replace_and_drop_and_survive_being_stored) {
    const Model model = with_rules(
        "param bonus; s.t. demand{i in PARTS}: made[i] >= 1; drop availability;\n"
        "maximize gain: bonus + sum{i in PARTS} price[i] * made[i] - sum{s in STOCK} age[s] * used[s];\n"
        "data; param bonus := 100; end;");
    Job job = two_parts();
    job.parts[1].max_quantity = job.parts[1].quantity = 9;
    job.stock[0].available = 1;
    const Model stored{.replacement = ModelSource{"model.mod", model_text(model, job)}};
    for (const Model& either : {model, stored}) {
        BOOST_TEST(!verdict_of(either, job).refusal);
        BOOST_TEST(verdict_of(either, job).objective == 110.8, boost::test_tools::tolerance(1e-12));
    }
    BOOST_TEST(model_text(stored, job) == stored.replacement->text);
    BOOST_TEST(data_text(stored, job, its_patterns()) == data_text(model, job, its_patterns()));
}

BOOST_AUTO_TEST_CASE(mistakes_name_the_file_and_line) {
    expect_complaint(with_rules("\n/* two\nlines */ s.t. x:\n usd['bar'] <= 1;"),
                     "my.mod:4: usd not defined");
    expect_complaint(with_rules("\ns.t. x: used['rod'] <= 1;"), "my.mod:2: used[rod] out of domain");
    expect_complaint(with_rules("\n\ns.t. x: used['bar'] <= 1"), "my.mod:3: this statement never ends");
    expect_complaint(with_rules("s.t. x: used['bar] <= 1;"), "my.mod:1: this string is never closed");
    expect_complaint(with_rules("drop demnd;"), "my.mod:1: cannot drop demnd");
    expect_complaint(with_rules("param k;\ndata;\n\nparam k := x;"), "my.mod:4: ");
    expect_complaint(with_rules("param price{PARTS};\ns.t. x: price['b'] * made['b'] <= 1;"),
                     "no value for price[b]");
    expect_complaint(with_rules("s.t. x: used[‘bar’] <= 1;"), "my.mod:1: \"‘\" is not MathProg");
    expect_complaint(with_rules(std::string{embedded("models/cutting.mod")}), "is for --model");
    expect_complaint({.replacement = ModelSource{"my.mod", "s.t. x: used['bar'] <= 1;"}}, "are for --rules");
    expect_complaint({.replacement = ModelSource{"my.mod", "# to do"}}, "my.mod: the model is empty");
}

BOOST_AUTO_TEST_CASE(linking_rows_must_stay) {
    expect_complaint(with_rules("drop link_used;"), "link_used is missing");
    expect_complaint(with_edit("link_made{i in PARTS}: made[i] <=", "link_made{i in PARTS}: made[i] >="),
                     "link_made['a'] has been altered");
    expect_complaint(with_edit("WITH[i]} pieces[i,p]", "WITH[i]} min(9, pieces[i,p])"),
                     "link_made has been altered");
    BOOST_TEST(!verdict_of(with_edit("p in PATTERNS_ON[s]} cut",
                                     "q in PATTERNS, p in PATTERNS: p = q and stock_of[p] = s} cut"))
                    .refusal);
}

BOOST_AUTO_TEST_CASE(a_translation_writes_no_file) {
    const auto path =
        std::filesystem::temp_directory_path() / ("cutbridge-model-test-" + std::to_string(getpid()));
    const std::string file = "'" + path.string() + "'";
    for (const std::string& statement :
         {"printf 'x' > " + file + ";", "/* ; */ printf{i in PARTS}: '#;' >> " + file + ";",
          "for{i in PARTS} for{s in STOCK}: { check 1 > 0; for{1..2} { printf 'x' > " + file + "; } }",
          "table t{i in PARTS} OUT 'CSV' " + file + ": i;"}) {
        Model model = with_rules(statement + " s.t. after: used['bar'] <= 2;");
        model.trusted = false;
        BOOST_TEST(verdict_of(model).refusal.value_or("") == "row after is 3, above 2");
        BOOST_TEST(!std::filesystem::exists(path), statement);
        model.trusted = true;
        verdict_of(model);
        BOOST_TEST(!std::filesystem::exists(path), statement);
        carry_out(output_of(model, two_parts(), its_patterns(), {}));
        BOOST_TEST(std::filesystem::remove(path), statement);
    }
}

BOOST_AUTO_TEST_CASE(an_untrusted_model_does_not_judge_without_its_tables) {
    Model model =
        with_rules("set S; param most{STOCK} default 9;\ntable t IN 'CSV' 'most.csv': S <- [id], most;");
    model.trusted = false;
    expect_complaint(model, "my.mod:2: only a trusted model may read a table");
}

BOOST_AUTO_TEST_CASE(the_judge_solves_for_the_analysts_variables) {
    const std::string switches = "var on{PATTERNS} binary; s.t. off{p in PATTERNS}: cut[p] <= 1e9 * on[p];";
    BOOST_TEST(verdict_of(with_rules(switches + "minimize n: sum{p in PATTERNS} on[p];")).objective == 2);
    const Verdict verdict =
        verdict_of(with_rules(switches + "s.t. run{p in PATTERNS}: cut[p] >= 2 * on[p];"));
    BOOST_TEST(verdict.refusal.value_or("").ends_with("off[2], run[2]"),
               verdict.refusal.value_or("accepted"));
}

BOOST_AUTO_TEST_CASE(a_live_problem_grows_and_forgives_misuse) {
    GlpkProblem problem{Program{.constant = 1}};
    BOOST_TEST(problem.solve_mip({}).objective == 1);
    const int x = problem.add_variable({.integer = true, .cost = 3});
    const int row = problem.add_row({.lower = 5, .terms = {{x, 1}, {x, 1}}});
    BOOST_TEST(problem.solve_lp().objective == 8.5);
    BOOST_TEST(problem.solve_lp().duals[row] == 1.5);
    BOOST_TEST(problem.solve_mip({}).objective == 10);
    const RowEntry entry{row, 1};
    problem.add_variable({.cost = 2}, {&entry, 1});
    BOOST_TEST(problem.solve_mip({}).objective == 9);
    BOOST_TEST(problem.solve_lp({.seconds = -1}).interrupted);
    problem.set_bounds(x, 0.2, 0.8);
    BOOST_TEST((problem.solve_lp().status == SolveStatus::infeasible));

    BOOST_CHECK_THROW(problem.add_row({.terms = {{99, 1}}}), Error);
    BOOST_CHECK_THROW(problem.solve_lp(), Error);
    BOOST_TEST(verdict_of({}).objective == 9);
}

BOOST_AUTO_TEST_CASE(a_heavy_penalty_does_not_hide_small_costs) {
    for (const double penalty : {1e3, 1e6, 1e9, 1e12}) {
        // The dearer of two ways to cover 10 comes first, and is where a blind simplex method stops.
        GlpkProblem problem{Program{.constant = 5,
                                    .variables = {{.cost = penalty},
                                                  {.integer = true, .cost = 0.03},
                                                  {.integer = true, .cost = 0.01}},
                                    .rows = {{"cover", 10, infinity, {{0, 1}, {1, 2}, {2, 1}}}}}};
        problem.set_bounds(2, 0, 0);
        BOOST_TEST(problem.solve_lp().objective == 5.15, boost::test_tools::tolerance(1e-9));
        problem.set_bounds(2, 0, infinity);
        const Solved relaxed = problem.solve_lp();
        BOOST_TEST(relaxed.bound <= 5.1 + 1e-12);
        BOOST_TEST(problem.solve_mip({}).bound <= 5.1 + 1e-12);
        if (penalty > 1e9) continue;
        BOOST_TEST(relaxed.objective == 5.1, boost::test_tools::tolerance(1e-9));
        BOOST_TEST(relaxed.duals[0] == 0.01, boost::test_tools::tolerance(1e-9));
    }
}

BOOST_AUTO_TEST_CASE(a_work_limit_ends_an_endless_search_alike_on_any_thread) {
    const Program parity{.variables = {{.integer = true, .cost = 1}, {.integer = true}},
                         .rows = {{"odd", 1, 1, {{0, 2}, {1, -2}}}}};
    const auto search = [&] { return GlpkProblem{parity}.solve_mip({.work = work_per_ms / 4}); };
    Solved elsewhere;
    std::thread{[&] { elsewhere = search(); }}.join();
    const Solved here = search();
    BOOST_TEST((here.status == SolveStatus::unknown && !here.interrupted));
    BOOST_TEST(here.work == elsewhere.work);
    BOOST_TEST(here.bound == elsewhere.bound);
}

BOOST_AUTO_TEST_CASE(a_conflict_has_only_rows_that_it_needs) {
    const Program program =
        translate(with_rules("s.t. fine: used['bar'] <= 4; s.t. few: made['a'] + made['b'] <= 5;"),
                  two_parts(), its_patterns())
            .program;
    BOOST_TEST(list_rows(program, conflicting_rows(program, {})) == "demand[a], demand[b], few");
}

BOOST_AUTO_TEST_SUITE_END()
