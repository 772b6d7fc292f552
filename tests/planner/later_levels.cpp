#include "planner/finishing/later_levels.hpp"

#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <set>

#include "generators/random.hpp"
#include "plan/figures.hpp"
#include "plan/plan_file.hpp"
#include "plan/verifier.hpp"
#include "planner/formulation/compile.hpp"
#include "planner/portfolio/solve.hpp"
#include "support/jobs.hpp"

using namespace cutbridge;

BOOST_AUTO_TEST_SUITE(later_levels)

Options preferring(std::vector<Preference> prefer, double slack = 0, Work milliseconds = 40) {
    return {.time_limit = 1e4,
            .work_limit = milliseconds * work_per_ms,
            .threads = 1,
            .prefer = std::move(prefer),
            .slack = slack};
}

std::optional<Plan> first_plan(const Job& job, Work milliseconds = 100) {
    const Options options = preferring({}, 0, milliseconds);
    Budget budget{options};
    Journal journal;
    const planner::SearchResult found =
        planner::solve(planner::formulation_of(job), options, budget, journal);
    if (!found.cutting) return std::nullopt;
    return Plan{.patterns = *found.cutting, .objective = objective_of(job, *found.cutting)};
}

/// Each is verified, and within the slack.
std::vector<Plan> offered(const Job& job, const Plan& start, const Options& options,
                          const Model& model = {}) {
    verify(job, start);
    Budget budget{options};
    Journal journal;
    const planner::Formulation formulation = planner::compile(job, model, budget, journal).formulation;
    std::vector<Plan> plans;
    for (auto& [cutting, objective, paid, splits] : planner::search_later_levels(
             formulation, start.patterns, start.objective, {}, options, budget, journal))
        plans.push_back({.patterns = std::move(cutting),
                         .objective = objective,
                         .edited_model = start.edited_model,
                         .slack_paid = paid});
    BOOST_REQUIRE(!plans.empty());
    for (const Plan& plan : plans) {
        verify(job, plan);
        BOOST_REQUIRE_LE(plan.objective, start.objective * (1 + options.slack) * (1 + 1e-10));
    }
    return plans;
}

Figures figures_when(const Job& job, const Options& options) {
    return figures_of(job, offered(job, first_plan(job).value(), options)[0].patterns);
}

Job bar_job(const std::string& parts, const std::string& saw = "") {
    return job_from_json(R"({"stock": [{"id": "bar", "length": 100, "cost": 1}], "saw": {)" + saw +
                         R"(}, "parts": [)" + parts + "]}");
}

/// Each list of parts is one bar, cut from its near end.
Plan plan_of_bars(const Job& job, const std::vector<std::vector<int>>& bars) {
    Plan plan;
    for (const std::vector<int>& parts : bars) {
        PlannedPattern& pattern = plan.patterns.emplace_back(PlannedPattern{{}, 1});
        Length x = 0;
        for (const int part : parts)
            pattern.pieces.push_back({part, std::exchange(x, x + job.parts[part].length)});
    }
    plan.objective = objective_of(job, plan.patterns);
    return plan;
}

BOOST_AUTO_TEST_CASE(patterns_and_demand_each_beat_the_other) {
    const Job job = bar_job(R"({"id": "A", "length": 30, "quantity": 11, "max_quantity": 12})");
    const Figures simple = figures_when(job, preferring({Preference::patterns, Preference::demand}));
    const Figures exact = figures_when(job, preferring({Preference::demand, Preference::patterns}));
    BOOST_TEST((simple.cost == 4 && exact.cost == 4));
    BOOST_TEST((simple.patterns == 1 && exact.patterns == 2));
    BOOST_TEST((exact.pieces_over_demand == 0 && simple.pieces_over_demand == 1));
}

BOOST_AUTO_TEST_CASE(cuts_beat_patterns_at_cuts) {
    const Job job =
        bar_job(R"({"id": "A", "length": 50, "quantity": 2}, {"id": "B", "length": 40, "quantity": 2})");
    const Figures quick = figures_when(job, preferring({Preference::cuts}));
    const Figures simple = figures_when(job, preferring({Preference::patterns}));
    BOOST_TEST((quick.cost == 2 && simple.cost == 2));
    BOOST_TEST((quick.cuts == 3 && simple.cuts == 4));
}

BOOST_AUTO_TEST_CASE(setups_and_reusable_each_beat_the_other) {
    const Job job =
        bar_job(R"({"id": "A", "length": 30, "quantity": 3}, {"id": "B", "length": 20, "quantity": 3})",
                R"("min_offcut": {"length": 40})");
    const Figures steady = figures_when(job, preferring({Preference::setups}));
    const Figures thrifty = figures_when(job, preferring({Preference::reusable}));
    BOOST_TEST((steady.cost == 2 && thrifty.cost == 2));
    BOOST_TEST((steady.setups == 2 && thrifty.setups > 2));
    BOOST_TEST((thrifty.bars.reusable == 50 && steady.bars.reusable == 40));
}

BOOST_AUTO_TEST_CASE(slack_is_paid_only_for_a_gain_and_is_reported) {
    const Job job = bar_job(R"({"id": "A", "length": 20, "quantity": 12})");
    const Plan start = first_plan(job).value();
    BOOST_TEST(offered(job, start, preferring({Preference::patterns}, 0.5))[0].slack_paid == 0);

    const Job prime = bar_job(R"({"id": "A", "length": 50, "quantity": 3})");
    BOOST_TEST(offered(prime, first_plan(prime).value(), preferring({Preference::patterns}, 0.49))[0]
                   .patterns.size() == 2U);
    const Plan paid = offered(prime, first_plan(prime).value(), preferring({Preference::patterns}, 0.5))[0];
    BOOST_TEST((paid.patterns.size() == 1U && paid.objective == 3 && paid.slack_paid == 1));
}

BOOST_AUTO_TEST_CASE(slack_buys_no_stock_just_to_call_it_an_offcut) {
    const Job job = bar_job(R"({"id": "A", "length": 25, "quantity": 6})", R"("min_offcut": {"length": 40})");
    BOOST_TEST(figures_when(job, preferring({Preference::reusable}, 1)).cost == 2);
}

BOOST_AUTO_TEST_CASE(crouters_last_problem_takes_three_patterns_or_leaves_one_long_offcut) {
    Job job = job_from_json(R"({"stock": [{"id": "bar", "length": 723, "cost": 1}], "parts": [
        {"id": "1", "length": 102, "quantity": 37}, {"id": "2", "length": 88, "quantity": 2}, {"id": "3", "length": 60, "quantity": 18},
        {"id": "4", "length": 58, "quantity": 61}, {"id": "5", "length": 57, "quantity": 14}, {"id": "6", "length": 48, "quantity": 12},
        {"id": "7", "length": 39, "quantity": 70}]})");
    const Plan simple = offered(job, first_plan(job).value(), preferring({Preference::patterns}, 0, 100))[0];
    BOOST_TEST((simple.objective == 18 && simple.patterns.size() == 3U));
    job.saw.min_offcut_length = 200 * ticks_per_mm;
    const Plan thrifty = offered(job, simple, preferring({Preference::reusable}, 0, 100))[0];
    BOOST_TEST(figures_of(job, thrifty.patterns).bars.largest_offcut >= 295);
}

BOOST_AUTO_TEST_CASE(long_runs_with_overrun_need_fewer_patterns_than_parts) {
    Job job = example_job("furniture-plant");
    for (Part& part : job.parts) part.max_quantity = part.quantity + part.quantity / 50;
    const Plan plan =
        offered(job, first_plan(job, 300).value(), preferring({Preference::patterns}, 0.005, 1000))[0];
    BOOST_TEST(plan.patterns.size() < job.parts.size());
}

BOOST_AUTO_TEST_CASE(with_no_preference_the_last_bar_is_emptied_and_like_pieces_meet) {
    const Job job =
        bar_job(R"({"id": "A", "length": 30, "quantity": 3}, {"id": "B", "length": 20, "quantity": 2})");
    const Plan plan = offered(job, plan_of_bars(job, {{0, 1, 0}, {1, 0}}), preferring({}))[0];
    BOOST_REQUIRE_EQUAL(plan.patterns.size(), 2U);
    BOOST_CHECK(plan.patterns[0].pieces == plan_of_bars(job, {{0, 0, 1, 1}}).patterns[0].pieces);
    BOOST_TEST(figures_of(job, plan.patterns).bars.largest_offcut == 70);
}

BOOST_AUTO_TEST_CASE(scattered_pieces_gather_and_leave_one_offcut) {
    const Job job = job_from_json(R"({"saw": {"min_offcut": {"length": 30, "width": 30}},
        "stock": [{"id": "S", "length": 100, "width": 60}], "parts": [{"id": "A", "length": 30, "width": 20, "quantity": 3}]})");
    const Length mm = ticks_per_mm;
    const Cutting stairs{{{0, {{0, 0, 0}, {0, 35 * mm, 20 * mm}, {0, 70 * mm, 40 * mm}}}, 1}};
    const Plan plan = offered(job, {.patterns = stairs, .objective = 6000}, preferring({}))[0];
    BOOST_TEST(figures_of(job, plan.patterns).sheets.largest_offcut == 70 * 60);
}

BOOST_AUTO_TEST_CASE(patterns_that_share_parts_follow_each_other) {
    std::string parts;
    for (int n = 0; n < 9; ++n) {
        parts += (n > 0 ? "," : "") + (R"({"id": "P)" + std::to_string(n)) +
                 R"(", "length": 50, "quantity": )" + (n % 8 == 0 ? "1}" : "2}");
    }
    const Job job = bar_job(parts);
    const Plan chain = plan_of_bars(job, {{0, 1}, {4, 5}, {2, 3}, {6, 7}, {1, 2}, {5, 6}, {3, 4}, {7, 8}});
    BOOST_TEST(figures_of(job, chain.patterns).most_stacks_open == 7);
    Options options = preferring({});
    options.method = Method::round_down;
    const Figures figures = figures_of(job, offered(job, chain, options)[0].patterns);
    BOOST_TEST((figures.patterns == 8 && figures.most_stacks_open == 2));
}

BOOST_AUTO_TEST_CASE(earlier_parts_are_finished_first_even_with_no_time_left) {
    const Job job = bar_job(
        R"({"id": "none", "length": 90, "quantity": 1}, {"id": "late", "length": 70, "quantity": 1, "due": "2031-01-02"},
                               {"id": "soon", "length": 60, "quantity": 1, "due": "2030-12-31"})");
    for (const Work milliseconds : {0, 40}) {
        std::vector<int> order;
        const Plan plan =
            offered(job, plan_of_bars(job, {{0}, {1}, {2}}), preferring({}, 0, milliseconds))[0];
        for (const Pattern& pattern : plan.patterns) order.push_back(pattern.pieces[0].part);
        BOOST_TEST(order == (std::vector{2, 1, 0}));
    }
}

BOOST_AUTO_TEST_CASE(alternatives_differ_in_their_patterns_and_are_never_invented) {
    Options options = preferring({}, 0, 200);
    options.alternatives = 4;
    const Job job = bar_job(
        R"({"id": "A", "length": 31, "quantity": 9}, {"id": "B", "length": 22, "quantity": 8}, {"id": "C", "length": 13, "quantity": 7})");
    std::set<std::set<Yield>> kinds;
    for (const Plan& plan : offered(job, first_plan(job).value(), options)) {
        std::set<Yield> yields;
        for (const Pattern& pattern : plan.patterns) yields.insert(yield_of(pattern.pieces));
        kinds.insert(yields);
        BOOST_TEST(plan.objective == 6);
    }
    BOOST_TEST(kinds.size() == 4U);
    const Job single = bar_job(R"({"id": "A", "length": 60, "quantity": 5})");
    BOOST_TEST(offered(single, first_plan(single).value(), options).size() == 1U);
}

BOOST_AUTO_TEST_CASE(the_analysts_rules_hold) {
    const Job job = bar_job(R"({"id": "A", "length": 30, "quantity": 11, "max_quantity": 12})");
    Plan start = plan_of_bars(job, {{0, 0, 0}, {0, 0}});
    start.patterns[0].count = 3;
    start.objective = 4;
    start.edited_model = true;
    const auto patterns_under = [&](const std::string& rule) {
        return offered(job, start, preferring({Preference::patterns}),
                       {.rules = ModelSource{"rules.mod", rule}})[0]
            .patterns.size();
    };
    BOOST_TEST(patterns_under("s.t. loose: made['A'] <= 12;") == 1U);
    BOOST_TEST(patterns_under("s.t. no_extra: made['A'] <= 11;") == 2U);
    BOOST_TEST(patterns_under("s.t. short_runs{p in PATTERNS}: cut[p] <= 3;") == 2U);
}

/// Small, and with each of the saw's rules now and then.
Job random_shop_job(Random& random) {
    const auto size = [&](int least, int most) { return random.between(least, most) * ticks_per_mm; };
    Job job{.objective = random.chance(0.3) ? Objective::waste : Objective::cost};
    job.saw = {{size(0, 2), size(0, 2), static_cast<Family>(random.below(5)), random.chance(0.3),
                static_cast<FirstCut>(random.below(3))},
               random.chance(0.3) ? 0.5 : 0,
               size(0, 1) * 15,
               size(0, 8)};
    if (random.chance(0.2)) job.saw.max_lengths_per_strip = random.between(1, 2);
    job.saw.one_width_per_sheet = random.chance(0.1);
    const int kinds = random.between(1, 3);
    for (const bool sheet : {false, true}) {
        if ((kinds & (sheet ? 2 : 1)) == 0) continue;
        for (int n = random.between(1, 2); n > 0; --n) {
            Stock stock{.id = "S" + std::to_string(job.stock.size()),
                        .length = size(70, 100),
                        .width = sheet ? size(45, 60) : 0,
                        .cost = 1.0 * random.between(n == 1 ? 3 : 0, 5)};
            if (n > 1) stock.available = random.between(1, 4);
            if (random.chance(0.25))
                stock.defects.push_back(
                    {size(45, 60), sheet ? size(0, 40) : 0, size(1, 5), sheet ? size(1, 5) : 1});
            job.stock.push_back(stock);
        }
        for (int n = random.between(1, 4); n > 0; --n) {
            Part part{.id = "P" + std::to_string(job.parts.size()),
                      .length = size(10, 40),
                      .width = sheet ? size(10, 35) : 0,
                      .quantity = random.between(1, random.chance(0.5) ? 6 : 200),
                      .rotate = sheet && random.chance(0.7)};
            if (random.chance(0.9)) part.max_quantity = part.quantity + random.below(2) * random.below(9);
            if (random.chance(0.2)) part.max_per_sheet = random.between(1, 3);
            job.parts.push_back(part);
        }
    }
    return job;
}

BOOST_AUTO_TEST_CASE(any_job_gets_sound_plans_and_the_same_ones_twice) {
    int solved = 0;
    for (std::uint64_t seed = 0; seed < 24; ++seed) {
        BOOST_TEST_CONTEXT("seed " << seed) {
            Random random{seed};
            const Job job = random_shop_job(random);
            const std::optional<Plan> start = first_plan(job, 10);
            if (!start) continue;
            ++solved;
            Options options = preferring({}, random.chance(0.3) ? 0.05 : 0, 20);
            for (int n = random.below(3); n > 0; --n)
                options.prefer.push_back(static_cast<Preference>(random.below(5)));
            options.alternatives = random.below(3);
            const Plan once = offered(job, *start, options)[0];
            BOOST_TEST(plan_text(job, once) == plan_text(job, offered(job, *start, options)[0]));
        }
    }
    BOOST_TEST(solved > 16);
}

BOOST_AUTO_TEST_SUITE_END()
