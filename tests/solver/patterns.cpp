// How statements on patterns are read, and the statements that a job's fields add.
#include <boost/test/unit_test.hpp>
#include <string>
#include <utility>
#include <vector>

#include "job/error.hpp"
#include "solver/patterns/structure.hpp"
#include "support/jobs.hpp"

using namespace cutbridge;

BOOST_AUTO_TEST_SUITE(statements_on_patterns)

Job three_parts(const std::string& more = "") {
    return job_from_json(R"({"stock": [{"id": "long bar", "length": 100}], "parts": [
        {"id": "a", "length": 10, "quantity": 4}, {"id": "b", "length": 20, "quantity": 4},
        {"id": "it's", "length": 30, "quantity": 4}])" +
                         more + "}");
}

Model rules_from(const std::string& text) {
    return {.rules = ModelSource{"rules.mod", text}};
}

ModelStructure read_rules(const std::string& text) {
    return structure_of(rules_from(text), three_parts());
}

BOOST_AUTO_TEST_CASE(each_statement_gets_its_treatment) {
    using enum Treatment;
    const std::string on = "var on{PATTERNS} binary; s.t. run{p in PATTERNS}: cut[p] <= 9 * on[p];";
    const std::pair<std::string, Treatment> cases[] = {
        {"s.t. x: sum{p in PATTERNS} cost[stock_of[p]] * cut[p] <= 9;", linear},
        {"s.t. x{i in PARTS}: sum{p in PATTERNS_WITH[i]} pieces[i,p] * cut[p] >= 2;", linear},
        {"var w{PATTERNS, 1..2} integer >= 0; s.t. x{p in PATTERNS}: cut[p] = w[p,1] + w[p,2];", split},
        {"s.t. x{p in PATTERNS: pieces['a',p] > 3}: cut[p] = 0;", limit},
        {"s.t. x{p in PATTERNS: pieces['a',p] * pieces['b',p] > 6}: cut[p] = 0;", test},
        {on + "s.t. x: sum{p in PATTERNS} on[p] <= 2;", Treatment::run},
        {"s.t. x: sum{p in PATTERNS} p * cut[p] <= 9;", judged},
        {"param n := card(PATTERNS); var z <= n; s.t. x: used['long bar'] <= z;", judged},
        {"s.t. x: cut[1] <= 2;", judged},
        {"s.t. x{p in PATTERNS: p in {1, 2}}: cut[p] = 0;", judged},
        {"s.t. x{p in PATTERNS}: cut[p] <= made['a'];", judged},
        {"s.t. x{p in PATTERNS, q in PATTERNS}: cut[p] <= cut[q] + 1;", judged},
        {"s.t. x: sum{p in PATTERNS} (cut[p] - 1) <= 3;", Treatment::run},
        {"param n := card(PATTERNS); s.t. x{p in PATTERNS}: cut[p] <= n;", judged},
        {"var y{PATTERNS} >= 0; s.t. x{p in PATTERNS}: cut[p] <= 9 * y[p];", judged}};
    for (const auto& [text, expected] : cases) {
        const ModelStructure structure = read_rules(text);
        BOOST_TEST(
            (structure.treatments.back().name == "x" && structure.treatments.back().treatment == expected),
            text);
    }
    BOOST_TEST(read_rules("var z integer; s.t. x: used['long bar'] = 2 * z;").treatments.empty());
}

BOOST_AUTO_TEST_CASE(spellings_of_a_conflict_become_one) {
    for (const std::string condition :
         {"pieces['a',p] > 0 and pieces['it''s',p] >= 1", "pieces['a',p] * pieces[\"it's\",p] <> 0",
          "min(pieces['a',p], pieces['it''s',p]) > 0", "card({i in {'a', 'it''s'}: pieces[i,p] > 0}) >= 2",
          "not forall{(i,j) in {('a', 'it''s')}} (pieces[i,p] = 0 or pieces[j,p] = 0)"}) {
        const PatternLimits limits =
            read_rules("s.t. x{p in PATTERNS: " + condition + "}: cut[p] = 0;").kinds.at(0).limits;
        BOOST_TEST((limits.conflicts == std::vector{std::pair{0, 2}} && limits.resources.empty() &&
                    limits.tests.empty()),
                   condition);
    }
}

BOOST_AUTO_TEST_CASE(only_terms_that_cannot_help_leave_a_bound) {
    const auto has_bound = [](const std::string& objective) {
        return read_rules("var on{PATTERNS} binary; var any{PATTERNS}; param f := 2; param g := -f;" +
                          objective + ";")
            .objective_is_bound;
    };
    BOOST_TEST(has_bound("minimize z: made['a'] + f * sum{p in PATTERNS} on[p]"));
    BOOST_TEST(has_bound("minimize z: made['a'] + sum{p in PATTERNS} (1 - pieces['a',p]) * cut[p]"));
    BOOST_TEST(has_bound("minimize z: made['a'] + f * sum{p in PATTERNS, q in PATTERNS} on[p]"));
    BOOST_TEST(!has_bound("minimize z: made['a'] + g * sum{p in PATTERNS, q in PATTERNS} on[p]"));
    BOOST_TEST(!has_bound("minimize z: made['a'] - sum{p in PATTERNS} on[p]"));
    BOOST_TEST(!has_bound("minimize z: made['a'] + sum{p in PATTERNS} any[p]"));
    BOOST_TEST(!has_bound("maximize z: made['a'] + sum{p in PATTERNS} on[p]"));
}

BOOST_AUTO_TEST_CASE(a_stored_model_is_its_jobs_own) {
    const Job job =
        three_parts(R"(, "saw": {"max_pieces": 4, "setup_cost": 2}, "periods": [{"capacity": 9}])");
    const std::string text = model_text({}, job);
    const Model stored{.replacement = ModelSource{"model.mod", text}};
    BOOST_TEST(!is_edited(stored));
    BOOST_TEST(model_text(stored, job) == text);
    BOOST_TEST(is_edited({.replacement = ModelSource{"model.mod", text + "drop capacity;"}}));
    BOOST_TEST(model_text({}, three_parts()).find("PERIODS") == std::string::npos);
    BOOST_CHECK_THROW(model_text(rules_from("drop max_pieces;"), job), Error);
}

BOOST_AUTO_TEST_CASE(the_analysts_names_keep_their_meaning) {
    const Job job = three_parts(R"(, "saw": {"max_pieces": 4})");
    const Model model = rules_from(
        "param saw_max_pieces := 1; param max_pieces := 2; param part_length{i in PARTS} := 1;"
        "s.t. x{p in PATTERNS: part_length['a'] * pieces['a',p] > saw_max_pieces + max_pieces}: cut[p] = 0;");
    const PatternLimits limits = structure_of(model, job).kinds.at(0).limits;
    BOOST_TEST(limits.allows({{0, 3}, {1, 1}}));
    BOOST_TEST(!limits.allows({{0, 4}}));
    BOOST_TEST(!limits.allows({{0, 3}, {1, 2}}));
}

BOOST_AUTO_TEST_CASE(the_model_sees_lengths_and_widths) {
    const ModelStructure structure = read_rules(
        "s.t. x{p in PATTERNS: sum{i in PARTS} (part_length[i] + part_width[i]) * pieces[i,p] > "
        "stock_length[stock_of[p]] / 2}: cut[p] = 0;");
    BOOST_TEST(structure.kinds.at(0).limits.allows({{1, 1}, {2, 1}}));
    BOOST_TEST(!structure.kinds.at(0).limits.allows({{2, 2}}));
}

BOOST_AUTO_TEST_SUITE_END()
