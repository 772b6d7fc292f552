#include <fmt/format.h>
#include <algorithm>

#include <boost/test/unit_test.hpp>
#include <numeric>

#include "job/embedded.hpp"
#include "job/error.hpp"
#include "planner/planner.hpp"
#include "planner/search_fixture.hpp"
#include "support/jobs.hpp"

BOOST_AUTO_TEST_SUITE(models_and_presets)

using namespace cutbridge;

namespace {

Options within_work(int milliseconds, Method method = Method::automatic) {
    return {.method = method, .time_limit = 600, .work_limit = milliseconds * work_per_ms};
}

Model worked_model(const std::string& name) {
    return rules_of(embedded("models/" + name + ".mod"));
}

/// Short bars are the cheaper by length: 2.5 for a piece against 3.
Job long_and_short_bars() {
    return job_from_json(
        R"({"stock": [{"id": "long", "length": 9, "cost": 9, "data": {"old": 1}, "available": 50},
                                       {"id": "short", "length": 6, "cost": 5, "available": 40}],
                             "parts": [{"id": "a", "length": 3, "quantity": 200, "data": {"price": 2.75}}]})");
}

Error failure_of(const Job& job, const Model& model, const Options& options = within_work(500)) {
    try {
        plan(job, model, options);
    } catch (const Error& error) {
        return error;
    }
    return {Fault::check_failed, "a plan was found"};
}

void expect_error(const Error& error, Fault fault, const std::string& words) {
    BOOST_TEST((error.fault() == fault), error.what());
    BOOST_TEST(std::string{error.what()}.find(words) != std::string::npos, error.what());
}

}  // namespace

BOOST_AUTO_TEST_CASE(every_method_solves_the_papers_problems) {
    const Job crouter = bars_of(6000, {{938, 6}, {1238, 10}, {1278, 6}, {1388, 6}, {1638, 8}});
    for (const Method method : {Method::enumerate, Method::columns}) {
        const Outcome hogge = plan(example_job("drawer-strips"), {}, within_work(500, method));
        BOOST_TEST((hogge.plan.objective == 732 && is_optimal(hogge.plan)));
        BOOST_TEST(hogge.complete == (method == Method::enumerate));
        BOOST_TEST(plan(crouter, {}, within_work(500, method)).plan.objective == 8);
    }
    const Plan rounded =
        plan(bars_of(15, {{4, 10}, {5, 12}, {10, 6}}), {}, within_work(500, Method::round_down)).plan;
    BOOST_TEST((rounded.objective == 12 && is_optimal(rounded)));
}

BOOST_AUTO_TEST_CASE(rounding_down_copes_with_several_lengths_and_with_sheets) {
    for (const char* name : {"window-bars", "kitchen"}) {
        const Plan rounded = plan(example_job(name), {}, within_work(300, Method::round_down)).plan;
        BOOST_TEST(rounded.notes.empty());
        BOOST_TEST(rounded.objective <= 1.5 * rounded.bound.value_or(0));
    }
}

BOOST_AUTO_TEST_CASE(a_little_work_is_enough_for_some_plan_from_scarce_stock) {
    for (const Method method : {Method::columns, Method::round_down}) {
        BOOST_TEST(plan(example_job("furniture-plant"), {}, within_work(20, method)).plan.objective < 30000);
    }
}

BOOST_AUTO_TEST_CASE(a_method_that_gets_no_time_still_gives_a_plan) {
    for (const Method method : {Method::enumerate, Method::columns}) {
        const Plan found = plan(example_job("window-bars"), {}, within_work(0, method)).plan;
        BOOST_TEST(found.notes.at(0).find("found otherwise") != std::string::npos);
    }
    BOOST_TEST(
        !plan(example_job("window-bars"), {}, within_work(0, Method::round_down)).plan.patterns.empty());
}

BOOST_AUTO_TEST_CASE(too_many_patterns_are_refused) {
    Options options = within_work(500, Method::enumerate);
    options.enumeration.patterns = 5;
    expect_error(failure_of(example_job("drawer-strips"), {}, options), Fault::bad_input,
                 "too many patterns");
}

BOOST_AUTO_TEST_CASE(shadow_prices_say_what_one_more_costs_or_saves) {
    for (const Method method : {Method::automatic, Method::columns}) {
        const Plan found = plan(long_and_short_bars(), {}, within_work(500, method)).plan;
        BOOST_TEST(found.objective == 560);
        BOOST_TEST(found.prices.parts.at(0) == 3, boost::test_tools::tolerance(1e-9));
        BOOST_TEST(found.prices.stock.at(0) == 0);
        BOOST_TEST(found.prices.stock.at(1) == 1, boost::test_tools::tolerance(1e-9));
    }
}

BOOST_AUTO_TEST_CASE(a_price_does_not_depend_on_how_its_row_is_written) {
    for (const std::string row :
         {"made[i] + owed >= quantity[i]", "2 * quantity[i] <= 2 * (made[i] + owed)"}) {
        const Model model = rules_of("var owed >= 0, <= 1; s.t. demand{i in PARTS}: " + row + ";");
        BOOST_TEST(plan(long_and_short_bars(), model, within_work(500)).plan.prices.parts.at(0) == 3,
                   boost::test_tools::tolerance(1e-9));
    }
}

BOOST_AUTO_TEST_CASE(extra_pieces_may_lower_the_waste) {
    Job job = bars_of(10, {{7, 3}, {3, 1}});
    job.objective = Objective::waste;
    job.parts[1].max_quantity.reset();
    const Plan found = plan(job, {}, within_work(500)).plan;
    BOOST_TEST((found.objective == 0 && is_optimal(found)));
}

BOOST_AUTO_TEST_CASE(a_rule_may_forbid_complex_sheets) {
    const Job job = job_from_json(R"({"stock": [{"id": "s", "length": 10, "width": 10, "cost": 1}], "parts": [
        {"id": "a", "length": 10, "width": 6, "quantity": 4}, {"id": "b", "length": 5, "width": 4, "quantity": 8}]})");
    BOOST_TEST(plan(job, rules_of("s.t. plain: complex_used['s'] <= 4;"), within_work(500)).plan.objective ==
               4);
    const Plan found = plan(job, rules_of("s.t. plain: complex_used['s'] <= 0;"), within_work(500)).plan;
    BOOST_TEST((found.objective == 5 && is_optimal(found)));
}

BOOST_AUTO_TEST_CASE(faulty_models_are_explained) {
    const Job job = example_job("drawer-strips");
    expect_error(failure_of(job, rules_of("maximize more: made['long'];")), Fault::bad_input, "unbounded");
    expect_error(failure_of(job, rules_of("s.t. few: made['long'] <= 3;")), Fault::no_plan,
                 "conflict: demand[long], few");
    expect_error(failure_of(job, rules_of("s.t. band: 900 <= used['strip'] <= 800;")), Fault::no_plan,
                 "row band");
    expect_error(failure_of(job, rules_of("s.t. cap: used['strip'] <= 731;")), Fault::no_plan, ", cap");
    expect_error(failure_of(job, rules_of("s.t. never{p in PATTERNS}: cut[p] = 0;"), within_work(100)),
                 Fault::no_plan, "rules on patterns: never");
    expect_error(failure_of(job, rules_of("s.t. never{p in PATTERNS: p > 0}: cut[p] = 0;"), within_work(100)),
                 Fault::out_of_time, "not proven");
}

BOOST_AUTO_TEST_CASE(the_sheet_budget_steers_new_patterns) {
    const Job job = example_job("furniture-plant");
    const Plan found = plan(job, worked_model("sheet-budget"), within_work(1000)).plan;
    const std::vector<Count> used = stock_used(job, found.patterns);
    BOOST_TEST(std::accumulate(used.begin(), used.end(), Count{0}) <= 5000);
    BOOST_TEST(found.objective <= 23041);
    BOOST_TEST(found.bound.value_or(0) >= 23017.70);
}

BOOST_AUTO_TEST_CASE(worked_models_on_stock) {
    const auto solved = [](const Job& job, const std::string& name) {
        const Plan found = plan(job, worked_model(name), within_work(500)).plan;
        BOOST_TEST(is_optimal(found), name);
        return found.objective;
    };
    Job job = long_and_short_bars();
    BOOST_TEST(solved(job, "most-profit") == 40 * (2 * 2.75 - 5));
    BOOST_TEST(solved(job, "old-stock-first") == 50 * 9 + 25 * 5);
    BOOST_TEST(solved(job, "opening-charge") == 560 + 200);
    job.stock[0].available.reset();
    BOOST_TEST(solved(job, "opening-charge") == 67 * 9 + 100);
}

BOOST_AUTO_TEST_CASE(stock_that_must_be_used_needs_a_piece_for_each) {
    Job job = job_from_json(R"({"stock": [{"id": "new", "length": 100, "cost": 10},
        {"id": "stub", "length": 20, "cost": 1, "available": 300, "data": {"old": 1}}],
        "parts": [{"id": "long", "length": 50, "quantity": 400}, {"id": "peg", "length": 5, "quantity": 170},
                  {"id": "pin", "length": 3, "quantity": 140}]})");
    const Plan found = plan(job, worked_model("old-stock-first"), within_work(500)).plan;
    BOOST_TEST((found.objective == 200 * 10 + 300 && is_optimal(found)));
    job.stock[1].available = 311;
    expect_error(failure_of(job, worked_model("old-stock-first")), Fault::no_plan, "overrun[pin]");
}

BOOST_AUTO_TEST_CASE(an_order_too_small_for_a_run_is_named) {
    expect_error(failure_of(bars_of(100, {{30, 50}, {20, 9}}), worked_model("minimum-run")), Fault::no_plan,
                 "overrun['20'], whole_run['20']");
}

BOOST_AUTO_TEST_CASE(worked_models_on_patterns) {
    const Job job =
        bars_of(6000, {{938, 611}, {1238, 1013}, {1278, 587}, {1388, 641}, {1638, 797}, {712, 303}});
    const Plan in_runs = plan(job, worked_model("minimum-run"), within_work(600)).plan;
    BOOST_TEST(std::ranges::min(in_runs.patterns, {}, &PlannedPattern::count).count >= 10);
    BOOST_TEST(in_runs.objective <= 1.005 * in_runs.bound.value_or(0));
    BOOST_TEST(std::ranges::count(in_runs.rules, "minimum_run", &RuleTreatment::name) == 1);

    const Plan few = plan(job, worked_model("setup-cost"), within_work(600)).plan;
    BOOST_TEST(few.objective == cost_of(job, few.patterns) + 20.0 * std::ssize(few.patterns));
    BOOST_TEST(few.objective <= few.bound.value_or(0) + 20 * 8);
}

BOOST_AUTO_TEST_CASE(a_free_variable_may_carry_a_sum_over_patterns_into_the_objective) {
    const Model model = rules_of(
        "var pieces_cut; s.t. count: pieces_cut = sum{p in PATTERNS} pieces['a',p] * cut[p];"
        "minimize z: pieces_cut + sum{s in STOCK} cost[s] * used[s];");
    const Plan found = plan(long_and_short_bars(), model, within_work(100)).plan;
    BOOST_TEST(found.objective == 560 + 200);
    BOOST_TEST(is_optimal(found));
}

BOOST_AUTO_TEST_CASE(a_heavy_penalty_makes_no_false_proof) {
    const Model model = rules_of(
        "var owed{PARTS} >= 0; s.t. demand{i in PARTS}: made[i] + owed[i] >= quantity[i];"
        "minimize z: sum{s in STOCK} cost[s] * used[s] + 1e9 * sum{i in PARTS} owed[i];");
    const Plan found = plan(example_job("furniture-plant"), model, within_work(300)).plan;
    // The built-in model finds plans below this that owe nothing.
    BOOST_TEST(found.bound.value_or(infinity) <= 22597);
}

BOOST_AUTO_TEST_CASE(a_rule_may_limit_what_one_pattern_mixes) {
    const Job job =
        bars_of(6000, {{938, 611}, {1238, 1013}, {1278, 587}, {1388, 641}, {1638, 797}, {712, 303}});
    const Model model =
        rules_of("s.t. two{p in PATTERNS: card({i in PARTS: pieces[i,p] > 0}) > 2}: cut[p] = 0;");
    const Plan found = plan(job, model, within_work(400)).plan;
    for (const Pattern& pattern : found.patterns) BOOST_TEST(yield_of(pattern.pieces).size() <= 2U);
    BOOST_TEST(found.objective <= 1.03 * found.bound.value_or(0));
}

BOOST_AUTO_TEST_CASE(the_callers_patterns_join_the_pool) {
    Options options = within_work(500, Method::columns);
    options.patterns = {{0, {{0, 0}, {1, 7 * ticks_per_mm}}, {"last week"}}};
    const Plan found = plan(bars_of(10, {{7, 5}, {3, 5}}), {}, options).plan;
    BOOST_TEST(found.patterns.at(0).origin.generator == "last week");
}

BOOST_AUTO_TEST_CASE(a_big_m_neither_hides_the_plan_nor_spoils_the_proof) {
    Job job = job_from_json(
        R"({"stock": [{"id": "a", "length": 50, "cost": 6}, {"id": "b", "length": 80, "cost": 4}],
        "parts": [{"id": "p", "length": 45, "quantity": 9, "max_quantity": 12}, {"id": "q", "length": 30, "quantity": 3}]})");
    for (const bool is_limited : {true, false}) {
        if (!is_limited) job.parts[0].max_quantity.reset();
        for (const char* big : {"1e3", "1e5", "1e8"}) {
            const Plan found =
                plan(job,
                     rules_of(fmt::format("var packs{{STOCK}} integer >= 0; s.t. pack{{s in STOCK}}: used[s] "
                                          "= 5 * packs[s]; s.t. take: used['a'] >= 2;"
                                          "var b_only binary; s.t. if_b: used['b'] <= {0} * b_only; s.t. "
                                          "if_a: used['a'] <= {0} * (1 - b_only);",
                                          big)),
                     within_work(500))
                    .plan;
            // Twelve pieces need twelve short bars, and so three packs.
            BOOST_TEST((found.objective == 15 * 6 && is_optimal(found)), big);
        }
    }
}

BOOST_AUTO_TEST_CASE(a_row_that_leaves_no_slack_still_gets_a_plan_near_the_bound) {
    const Model model = rules_of(
        "s.t. yield: sum{i in PARTS} part_size[i] * made[i] >= 0.9675 * sum{s in STOCK} stock_size[s] * "
        "used[s];");
    const Plan found = plan(example_job("furniture-plant"), model, within_work(500)).plan;
    BOOST_TEST(found.bound.value_or(0) > 22600);
    BOOST_TEST(found.objective <= 1.002 * found.bound.value_or(0));
}

BOOST_AUTO_TEST_CASE(a_limit_on_one_pattern_gets_a_plan_on_sheets_too) {
    const Plan found = plan(example_job("kitchen"),
                            rules_of("s.t. few{p in PATTERNS: sum{i in PARTS} pieces[i,p] > 4}: cut[p] = 0;"),
                            within_work(200))
                           .plan;
    for (const Pattern& pattern : found.patterns) BOOST_TEST(pattern.pieces.size() <= 4U);
}

BOOST_AUTO_TEST_CASE(a_start_plan_is_never_worsened_and_a_refused_one_is_explained) {
    const Job job = example_job("furniture-plant");
    const Plan good = plan(job, {}, within_work(200)).plan;
    std::string warning;
    Options options = within_work(1);
    BOOST_TEST(plan(job, {}, options).plan.objective > good.objective);
    options.start_plan = good.patterns;
    options.warn = [&](const std::string& message) { warning = message; };
    for (const Method method : {Method::automatic, Method::columns, Method::round_down}) {
        options.method = method;
        BOOST_TEST(plan(job, {}, options).plan.objective <= good.objective);
        BOOST_TEST(plan(job, rules_of("s.t. short{p in PATTERNS}: cut[p] <= 1e6;"), options).plan.objective <=
                   good.objective * (1 + 1e-12));
    }
    BOOST_TEST(warning.empty());

    options.method = Method::automatic;
    options.work_limit = 300 * work_per_ms;
    BOOST_TEST(plan(job, worked_model("sheet-budget"), options).plan.objective > good.objective);
    BOOST_TEST(warning.find("row saw_capacity") != std::string::npos, warning);
}

BOOST_AUTO_TEST_CASE(the_log_tells_each_methods_work_and_gains) {
    const std::string log = plan(example_job("furniture-plant"), {}, within_work(100)).log;
    for (const char* words : {"better plans", "\ncolumn generation ", "\ndiving ", "\ngreedy "})
        BOOST_TEST(log.find(words) != std::string::npos, words);
}

BOOST_AUTO_TEST_SUITE_END()
