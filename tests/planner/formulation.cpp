// What models compile to.
#include <boost/test/unit_test.hpp>
#include <cmath>
#include <string>
#include <vector>

#include "generators/random.hpp"
#include "job/error.hpp"
#include "planner/formulation/presolve.hpp"
#include "planner/search_fixture.hpp"
#include "solver/acceptance.hpp"
#include "support/jobs.hpp"

BOOST_AUTO_TEST_SUITE(formulations)
using namespace cutbridge;
using namespace cutbridge::planner;

Job two_materials() {
    return job_from_json(
        R"({"stock": [{"id": "oak", "material": "oak", "length": 100, "cost": 3}, {"id": "ash", "material": "ash", "length": 100, "cost": 2}],
        "parts": [{"id": "a", "material": "oak", "length": 30, "quantity": 4, "max_quantity": "any"}, {"id": "b", "material": "oak", "length": 30, "quantity": 5},
                  {"id": "c", "material": "ash", "length": 40, "quantity": 6}]})");
}

std::vector<bool> covering_blocks(const std::string& rules) {
    std::vector<bool> covering;
    for (const Block& block :
         decompose(SearchFixture{two_materials(), rules}.compiled).value_or(Decomposition{}).blocks)
        covering.push_back(block.formulation.is_covering);
    return covering;
}

BOOST_AUTO_TEST_CASE(rules_that_are_bounds_leave_a_covering_formulation) {
    for (const char* rules : {"", "s.t. more: 2 * made['a'] >= 13;", "s.t. few: used['oak'] <= 3;",
                              "s.t. idle: used['oak'] + used['ash'] <= 1e6;",
                              "minimize z: 7 * used['oak'] + used['ash'] + made['a'];"})
        BOOST_TEST(covering_blocks(rules) == (std::vector{true, true}), rules);
    const SearchFixture fixture{two_materials(), "s.t. more: 2 * made['a'] >= 13;"};
    BOOST_TEST(fixture.search.demand == std::vector<Count>{7 + 5});
}

BOOST_AUTO_TEST_CASE(a_row_joins_only_the_materials_that_it_names) {
    BOOST_TEST(covering_blocks("s.t. many: used['oak'] >= 4;") == (std::vector{false, true}));
    BOOST_TEST(covering_blocks("s.t. saw: used['oak'] + used['ash'] <= 6;") == std::vector{false});
    BOOST_TEST(covering_blocks("s.t. short{p in PATTERNS}: cut[p] <= 2;") == (std::vector{false, false}));
    BOOST_TEST(covering_blocks("s.t. first: cut[1] <= 2;") == std::vector{false});
}

BOOST_AUTO_TEST_CASE(presolving_keeps_exactly_the_whole_solutions) {
    Random random{3};
    int shrunk = 0;
    for (int round = 0; round < 400; ++round) {
        Program program;
        for (int j = 0; j < 3; ++j)
            program.variables.push_back(
                {{}, 1.0 * random.below(2), 1.0 * random.between(1, 3), true, 1.0 * random.between(-3, 3)});
        for (int n = random.between(1, 3); n > 0; --n) {
            Row& row = program.rows.emplace_back();
            for (int j = random.below(2); j < 3; ++j)
                row.terms.push_back({j, (random.chance(0.5) ? 1 : -1) *
                                            (random.chance(0.2) ? 1000.0 : 0.5 * random.between(1, 6))});
            double activity = random.between(-2, 2);
            for (const Term& term : row.terms) activity += term.coefficient * random.between(0, 2);
            (random.chance(0.5) ? row.lower : row.upper) = activity;
        }
        Program presolved = program;
        const bool feasible = presolve(presolved, {});
        shrunk += feasible && presolved.rows.size() < program.rows.size();
        for (int code = 0; code < 64; ++code) {
            const std::vector<double> values{1.0 * (code % 4), 1.0 * (code / 4 % 4), std::floor(code / 16.0)};
            const Verdict before = judge(program, values);
            const Verdict after = judge(presolved, values);
            BOOST_REQUIRE_EQUAL(!before.refusal, feasible && !after.refusal);
            if (!before.refusal) BOOST_REQUIRE_EQUAL(before.objective, after.objective);
        }
    }
    BOOST_TEST(shrunk > 50);
}

BOOST_AUTO_TEST_CASE(a_big_m_shrinks_to_what_the_pieces_allow) {
    const SearchFixture fixture{
        bars_of(100, {{30, 20}}),
        "var open binary; s.t. shut: used['bar'] <= 1e8 * open; minimize z: used['bar'] + 5 * open;"};
    BOOST_REQUIRE_EQUAL(fixture.formulation.program.rows.size(), 1U);
    for (const Term& term : fixture.formulation.program.rows[0].terms)
        BOOST_TEST(std::abs(term.coefficient) <= 20);
}

BOOST_AUTO_TEST_CASE(rules_on_runs_are_read_from_the_model) {
    const Job job = bars_of(10, {{3, 30}, {4, 40}});
    const std::string switches = "var on{PATTERNS} binary; s.t. a{p in PATTERNS}: cut[p] <= 99 * on[p];";
    const Formulation formulation =
        SearchFixture{job,
                      switches +
                          "s.t. b{p in PATTERNS}: cut[p] >= 3 * on[p]; s.t. c: sum{p in PATTERNS} on[p] <= 4;"
                          "minimize z: used['bar'] + 7 * sum{p in PATTERNS} on[p];"}
            .compiled;
    BOOST_TEST(formulation.run_rules.at(0).shortest == 3);
    BOOST_TEST(formulation.cost_of_run(0, 5) == 7);
    BOOST_TEST(formulation.variable(formulation.runs(0)).upper == 4);
    // A "big M" alone is no rule.
    BOOST_TEST(SearchFixture(job, switches).formulation.is_covering);
}

BOOST_AUTO_TEST_CASE(a_hereditary_limit_leaves_a_formulation_covering) {
    Job job = bars_of(10, {{3, 30}, {4, 40}});
    job.saw.max_pieces = 2;
    BOOST_TEST(SearchFixture{job}.formulation.is_covering);
    job.saw.max_leftover = 3 * ticks_per_mm;
    BOOST_TEST(!SearchFixture{job}.formulation.is_covering);
}

BOOST_AUTO_TEST_CASE(a_plan_with_no_waste_has_an_objective_of_exactly_none) {
    Job job = job_from_json(
        R"({"objective": "waste", "stock": [{"id": "bar", "length": 0.3}], "parts": [{"id": "a", "length": 0.1, "quantity": 3000}]})");
    SearchFixture fixture{job, "", true};
    BOOST_TEST(fixture.search.offer(cutting_of_bars(job, {{{0, 0, 0}, 1000}})).objective == 0);
}

BOOST_AUTO_TEST_SUITE_END()
