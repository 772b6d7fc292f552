// Each method of the first level, alone.
#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <cmath>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "planner/branching/aggregate_branching.hpp"
#include "planner/branching/bar_reduction.hpp"
#include "planner/branching/benders.hpp"
#include "planner/branching/ryan_foster.hpp"
#include "planner/branching/strip_branching.hpp"
#include "planner/columns/exact_bound.hpp"
#include "planner/columns/pricing.hpp"
#include "planner/columns/size_bound.hpp"
#include "planner/heuristics/diving.hpp"
#include "planner/heuristics/diving_lns.hpp"
#include "planner/heuristics/fixed_totals.hpp"
#include "planner/heuristics/greedy.hpp"
#include "planner/heuristics/pool_mip.hpp"
#include "planner/heuristics/round_down.hpp"
#include "planner/heuristics/ruin_and_recreate.hpp"
#include "planner/heuristics/value_correction.hpp"
#include "planner/portfolio/early_stop.hpp"
#include "planner/portfolio/portfolio.hpp"
#include "planner/search_fixture.hpp"
#include "support/jobs.hpp"

BOOST_AUTO_TEST_SUITE(methods)
using namespace cutbridge;
using namespace cutbridge::planner;

/// Eight bars hold it, with little to spare.
Job crouters_second() {
    return bars_of(6000, {{938, 6}, {1238, 10}, {1278, 6}, {1388, 6}, {1638, 8}});
}

/// Each piece on a bar of its own.
void offer_worst_plan(SearchFixture& fixture) {
    std::vector<std::pair<std::vector<int>, Count>> bars;
    bars.reserve(fixture.search.demand.size());
    for (int part = 0; part < fixture.formulation.parts(); ++part)
        bars.push_back({{part}, fixture.search.demand[part]});
    BOOST_REQUIRE(fixture.search.offer(cutting_of_bars(fixture.search.job, bars)).is_best);
}

/// The relaxation takes 3.5 short bars for 17.5. Whole bars cost 19: two short ones and a long one.
Job two_lengths() {
    return job_from_json(
        R"({"stock": [{"id": "long", "length": 9, "cost": 9}, {"id": "short", "length": 6, "cost": 5}],
                             "parts": [{"id": "a", "length": 3, "quantity": 7, "max_quantity": 9}]})");
}

BOOST_AUTO_TEST_CASE(the_size_bound_counts_large_pieces_larger) {
    SearchFixture fixture{job_from_json(
        R"({"stock": [{"length": 100, "width": 100, "cost": 1}], "parts": [{"length": 51, "width": 51, "quantity": 8}]})")};
    fixture.run(SizeBound{fixture.search});
    BOOST_TEST(fixture.search.incumbent.bound == 8);
}

BOOST_AUTO_TEST_CASE(column_generation_solves_the_relaxation_with_and_without_rows) {
    SearchFixture plain{two_lengths()};
    BOOST_TEST(plain.solved_root().relaxation().value().value == 17.5, boost::test_tools::tolerance(1e-9));
    SearchFixture ruled{two_lengths(), "s.t. saw: used['long'] + used['short'] <= 3;"};
    BOOST_TEST(ruled.solved_root().relaxation().value().value == 19, boost::test_tools::tolerance(1e-9));
    BOOST_TEST(ruled.search.incumbent.bound == 19);
}

BOOST_AUTO_TEST_CASE(exact_pricing_proves_what_the_relaxation_is_worth) {
    // The pieces fill one sheet, but only as a pinwheel.
    SearchFixture fixture{job_from_json(R"({"stock": [{"length": 50, "width": 50, "cost": 1}],
        "saw": {"patterns": "guillotine"},
        "parts": [{"length": 30, "width": 20, "quantity": 4}, {"length": 10, "width": 10, "quantity": 1}]})")};
    const RootRelaxation& root = fixture.solved_root();
    fixture.search.incumbent.bound = 0;
    BOOST_REQUIRE(fixture.run(Greedy{fixture.search, false}) == 2);
    BOOST_REQUIRE(fixture.search.incumbent.bound < 2);
    fixture.run(ExactBound{fixture.search, root});
    BOOST_TEST(fixture.search.incumbent.bound == 2);
}

BOOST_AUTO_TEST_CASE(pricing_keeps_a_limit_on_a_pattern_and_its_bound_counts_it) {
    SearchFixture fixture{bars_of(100, {{10, 50}, {15, 50}}),
                          "s.t. knives{p in PATTERNS: sum{i in PARTS} pieces[i,p] > 4}: cut[p] = 0;"};
    const Quote quote =
        price(fixture.search, {{1, 1.6}, {0}}, std::vector{50, 50}, Effort::quick, fixture.budget, 1);
    BOOST_TEST((quote.columns.at(0).yield == Yield{{1, 4}}));
    BOOST_TEST(quote.bounds[0] == 4 * 1.6, boost::test_tools::tolerance(1e-6));
}

BOOST_AUTO_TEST_CASE(an_open_pool_offers_its_columns_within_the_limits_and_bounds_nothing) {
    SearchFixture fixture{bars_of(100, {{20, 5}, {30, 5}})};
    fixture.search.pool.add(cutting_of_bars(fixture.search.job, {{{0, 0, 1, 1}, 1}})[0]);
    const Quote quote = price_from_pool(fixture.search, {{1, 1}, {1}}, std::vector{1, 5}, fixture.budget, 5);
    BOOST_REQUIRE(quote.columns.size() == 1U);
    BOOST_TEST((quote.columns[0].yield == Yield{{0, 1}, {1, 2}}));
    BOOST_TEST(quote.bounds[0] == infinity);
}

BOOST_AUTO_TEST_CASE(greedy_makes_a_plan_with_no_budget) {
    SearchFixture fixture{bars_of(100, {{60, 5}, {40, 5}})};
    fixture.search.budget.end();
    Greedy{fixture.search, false}.step();
    BOOST_TEST(fixture.search.incumbent.objective == 5);
}

BOOST_AUTO_TEST_CASE(value_correction_of_the_whole_the_worst_sheets_and_the_residual) {
    SearchFixture whole{crouters_second()};
    BOOST_TEST(whole.run(ValueCorrection{whole.search}, 50) == 8);

    SearchFixture worst{crouters_second()};
    offer_worst_plan(worst);
    WorkingPlan plan{worst.search};
    BOOST_TEST(worst.run(ValueCorrectionLns{worst.search, plan}, 50) == 8);

    SearchFixture residual{crouters_second()};
    BOOST_TEST(residual.run(ResidualValueCorrection{residual.search, residual.solved_root()}, 20) == 8);
}

BOOST_AUTO_TEST_CASE(ruin_and_recreate_takes_bars_away) {
    SearchFixture fixture{crouters_second()};
    offer_worst_plan(fixture);
    BOOST_TEST(fixture.run(RuinAndRecreate<CutTree>{fixture.search}, 10) == 8);
}

BOOST_AUTO_TEST_CASE(ruin_and_recreate_finds_a_pinwheel_only_with_loose_packings) {
    const Job job =
        job_from_json(R"({"stock": [{"length": 50, "width": 50, "cost": 1}], "saw": {"patterns": "free"},
        "parts": [{"length": 30, "width": 20, "quantity": 4}, {"length": 10, "width": 10, "quantity": 1}]})");
    SearchFixture fixture{job};
    Cutting one_on_each{{{0, {{0}}}, 4}, {{0, {{1}}}, 1}};
    BOOST_REQUIRE(fixture.search.offer(one_on_each).is_best);
    BOOST_TEST(fixture.run(RuinAndRecreate<CutTree>{fixture.search}, 10) == 2);
    BOOST_TEST(fixture.run(RuinAndRecreate<LoosePacking>{fixture.search}, 10) == 1);
}

BOOST_AUTO_TEST_CASE(diving_rounds_the_relaxation) {
    SearchFixture fixture{crouters_second()};
    BOOST_TEST(fixture.run(Diving{fixture.search, fixture.solved_root(), true}, 5) == 8);
}

BOOST_AUTO_TEST_CASE(diving_keeps_a_reserve_in_a_tight_row) {
    SearchFixture fixture{example_job("furniture-plant"), "s.t. saw: sum{s in STOCK} used[s] <= 5100;"};
    const RootRelaxation& root = fixture.solved_root();
    BOOST_TEST(fixture.run(Diving{fixture.search, root, true}) <= 1.005 * root.master().value());
}

BOOST_AUTO_TEST_CASE(diving_in_the_worst_sheets_improves_a_plan) {
    SearchFixture fixture{crouters_second()};
    offer_worst_plan(fixture);
    WorkingPlan plan{fixture.search};
    BOOST_TEST(fixture.run(DivingLns{fixture.search, plan, fixture.root, 0, false}, 40) == 8);
}

BOOST_AUTO_TEST_CASE(branching_on_counts_proves_the_mix) {
    SearchFixture fixture{two_lengths()};
    BOOST_TEST(fixture.run(AggregateBranching{fixture.search, fixture.solved_root()}, 10) == 19);
    BOOST_TEST(fixture.search.incumbent.is_proven());
}

/// A few parts on two-stage sheets, under each of the saw's rules on strips.
Job small_two_stage_job(Random& random) {
    const auto mm = [&](int least, int most) { return random.between(least, most) * ticks_per_mm; };
    Job job{.stock = {{.id = "sheet", .length = mm(30, 40), .width = mm(30, 40), .cost = 1}}};
    job.saw.family = Family::two_stage;
    job.saw.kerf = mm(0, 1);
    job.saw.exact = random.chance(0.3);
    job.saw.first_cut = static_cast<FirstCut>(random.below(3));
    for (int part = 0; part < 5; ++part) {
        const Count quantity = random.between(1, 4);
        job.parts.push_back({.id = std::to_string(part),
                             .length = mm(8, 24),
                             .width = mm(8, 24),
                             .quantity = quantity,
                             .max_quantity = quantity});
        job.parts.back().rotate = random.chance(0.3);
    }
    return job;
}

BOOST_AUTO_TEST_CASE(branching_on_strips_proves_the_best_plan_and_no_other) {
    Random random{5};
    constexpr int jobs = 100;
    int proven = 0;
    for (int round = 0; round < jobs; ++round) {
        const Job job = small_two_stage_job(random);
        SearchFixture exact{job};
        const double best = exact.run(CompleteMip{exact.search, exact.solved_root()}, 8);
        BOOST_REQUIRE(exact.search.incumbent.is_proven());
        for (const Count spare : {0, 1}) {
            SearchFixture fixture{job};
            ObjectiveVector score;
            score[Criterion::objective] = best + static_cast<double>(spare);
            fixture.search.keep(*exact.search.incumbent.cutting, score);
            fixture.run(StripBranching{fixture.search, fixture.root}, 2000);
            if (spare == 0) proven += fixture.search.incumbent.is_proven() ? 1 : 0;
            BOOST_TEST(fixture.search.incumbent.bound <= best, "job " << round);
        }
    }
    BOOST_TEST(proven >= jobs - 5);
}

/// One and a half wide strips, and half a sheet for the long part, would be two sheets.
BOOST_AUTO_TEST_CASE(branching_on_strips_counts_whole_strips) {
    SearchFixture fixture{job_from_json(R"({"stock": [{"length": 100, "width": 100, "cost": 1}],
        "saw": {"patterns": "two-stage", "first_cut": "length"},
        "parts": [{"length": 50, "width": 70, "quantity": 3, "rotate": false},
                  {"length": 100, "width": 50, "quantity": 1, "rotate": false}]})")};
    BOOST_REQUIRE(fixture.run(Greedy{fixture.search, false}) == 3);
    fixture.run(StripBranching{fixture.search, fixture.root}, 100);
    BOOST_TEST(fixture.search.incumbent.bound == 3);
}

BOOST_AUTO_TEST_CASE(benders_counts_the_models_own_integers) {
    SearchFixture fixture{two_lengths(),
                          "var open{STOCK} binary; s.t. shut{s in STOCK}: used[s] <= 9 * open[s]; minimize "
                          "z: sum{s in STOCK} (cost[s] * used[s] + 4 * open[s]);"};
    BOOST_TEST(fixture.run(Benders{fixture.search, fixture.solved_root()}, 5) == 4 * 5 + 4);
    BOOST_TEST(fixture.search.incumbent.is_proven());
}

/// The pieces are as long as three bars, but no three hold them.
Job beyond_the_area() {
    return bars_of(51, {{23, 1}, {22, 1}, {19, 2}, {17, 1}, {14, 1}, {13, 3}});
}

BOOST_AUTO_TEST_CASE(ryan_foster_finds_the_plan_and_proves_it) {
    SearchFixture fixture{beyond_the_area()};
    const RootRelaxation& root = fixture.solved_root();
    fixture.search.incumbent.bound = 0;
    BOOST_TEST(fixture.run(RyanFoster{fixture.search, root, true}) == 4);
    BOOST_TEST(fixture.search.incumbent.bound == 4);
}

BOOST_AUTO_TEST_CASE(the_integer_program_over_all_patterns_proves_it_too) {
    SearchFixture fixture{beyond_the_area()};
    const RootRelaxation& root = fixture.solved_root();
    fixture.search.incumbent.bound = 0;
    BOOST_TEST(fixture.run(CompleteMip{fixture.search, root}, 3) == 4);
    BOOST_TEST(fixture.search.incumbent.bound == 4);
}

BOOST_AUTO_TEST_CASE(the_integer_program_with_cuts_proves_a_mix_of_stock) {
    SearchFixture fixture{two_lengths()};
    BOOST_TEST(fixture.run(CompleteMip{fixture.search, fixture.solved_root()}, 3) == 19);
    BOOST_TEST(fixture.search.incumbent.is_proven());
}

/// The pieces are as long as five bars. Three are filled in one way only, and no two hold the rest.
BOOST_AUTO_TEST_CASE(the_reduction_fixes_full_bars_and_proves_the_rest) {
    SearchFixture fixture{
        bars_of(51, {{50, 1}, {1, 1}, {49, 1}, {2, 1}, {48, 1}, {3, 1}, {26, 1}, {22, 1}, {20, 1}, {17, 2}})};
    BOOST_TEST(fixture.run(BarReduction{fixture.search}, 5) == 6);
    BOOST_TEST(fixture.search.incumbent.bound == 6);
}

BOOST_AUTO_TEST_CASE(the_reduction_never_bounds_above_a_plan_that_exists) {
    Random random{3};
    int reduced = 0;
    for (int round = 0; round < 60; ++round) {
        constexpr Length bar = 400;
        constexpr Count bars = 6;
        std::map<Length, Count> order;
        for (Count n = 0; n < bars; ++n) {
            const Length first = random.between(150, 300);
            const Length second = random.between(10, static_cast<int>(bar - first) - 10);
            for (const Length length : {first, second, bar - first - second}) ++order[length];
        }
        Job job = bars_of(bar, {});
        for (const auto& [length, quantity] : order)
            job.parts.push_back(bars_of(bar, {{length, quantity}}).parts[0]);
        SearchFixture fixture{job};
        const double found = fixture.run(BarReduction{fixture.search}, 5);
        reduced += found < infinity ? 1 : 0;
        BOOST_TEST((found == bars || found == infinity));
        BOOST_TEST(fixture.search.incumbent.bound <= bars);
    }
    BOOST_TEST(reduced >= 10);
}

BOOST_AUTO_TEST_CASE(the_integer_program_over_the_pool_meets_rows_and_rules_on_patterns) {
    SearchFixture rows{two_lengths(), "var k integer; s.t. threes: used['short'] = 3 * k;"};
    BOOST_TEST(rows.run(PoolMip{rows.search, rows.solved_root()}, 10) == 3 * 5 + 9);
    SearchFixture patterns{two_lengths(), "s.t. once{p in PATTERNS: p > 0}: cut[p] <= 1;"};
    BOOST_TEST(patterns.run(PoolMip{patterns.search, patterns.solved_root()}, 3) == 9 + 9 + 5);
    BOOST_TEST(patterns.search.incumbent.is_exhausted);
}

BOOST_AUTO_TEST_CASE(covering_the_least_quantities_gives_a_plan_and_a_bound) {
    SearchFixture fixture{
        beyond_the_area(),
        "var extra >= 0; s.t. overtime: extra >= used['bar'] - 3; minimize z: used['bar'] + 10 * extra;"};
    BOOST_TEST(fixture.run(FixedQuantities{fixture.search, false}) == 14);
    BOOST_TEST(fixture.search.incumbent.bound == 14, boost::test_tools::tolerance(1e-8));
}

BOOST_AUTO_TEST_CASE(covering_a_benders_solution_uses_stock_that_must_be_used) {
    SearchFixture fixture{two_lengths(), "s.t. clear: used['long'] >= 5;"};
    fixture.solved_root();
    BOOST_TEST(fixture.run(BendersTargets{fixture.search}, 12) == 5 * 9);
}

BOOST_AUTO_TEST_CASE(crouters_four_fill_out_bars) {
    const Job job = bars_of(723, {{102, 37}, {88, 2}, {60, 18}, {58, 61}, {57, 14}, {48, 12}, {39, 70}});
    std::vector<Count> needed{6, 2, 4, 7, 9, 2, 13};
    const std::vector<std::vector<Count>> bars{
        {0, 0, 0, 0, 3, 0, 13}, {0, 0, 0, 7, 5, 0, 0}, {4, 0, 4, 0, 0, 1, 0}, {2, 2, 0, 0, 1, 1, 0}};
    for (const std::vector<Count>& expected : bars) {
        const Layout bar = fill_out_bar(job, 0, needed);
        BOOST_TEST(pieces_made(job, {{{0, bar}, 1}}) == expected, boost::test_tools::per_element());
        for (const Piece& piece : bar) --needed[piece.part];
    }
    BOOST_TEST(std::ranges::count(needed, 0) == 7);

    SearchFixture fixture{job};
    BOOST_TEST(fixture.run(RoundDown{fixture.search, fixture.solved_root()}) <= 19);
}

/// Spends a millisecond in each step, and may claim a gain.
struct Worker final : SearchMethod {
    Worker(SearchContext& search, bool is_gainful) : SearchMethod{search}, gains{is_gainful} {}
    static bool supports(const SearchContext& /*search*/) { return true; }
    std::string_view name() const override { return "worker"; }
    bool step() override {
        search_.budget.spend(work_per_ms);
        search_.gains += gains ? 1 : 0;
        return ++steps > 0;
    }
    bool gains;
    int steps = 0;
};

BOOST_AUTO_TEST_CASE(the_portfolio_deals_work_by_shares_and_by_gains) {
    for (const bool adapts : {false, true}) {
        SearchFixture fixture{crouters_second()};
        Portfolio portfolio{fixture.search, adapts};
        const Worker* large = portfolio.add<Worker>(3, false);
        const Worker* gainful = portfolio.add<Worker>(1, true);
        portfolio.run(fixture.search.budget, [&] { return large->steps < 300; });
        BOOST_TEST(std::abs(gainful->steps - (adapts ? 500 : 100)) <= 5);
    }
}

BOOST_AUTO_TEST_CASE(the_early_stop_waits_for_a_plan_and_longer_after_a_gain) {
    const auto steps_until_due = [](int parts, int step_of_gain) {
        SearchFixture fixture{crouters_second()};
        EarlyStop stop{parts, parts};
        BOOST_TEST(!stop.is_due(1'000'000 * work_per_ms, fixture.search.incumbent));
        offer_worst_plan(fixture);
        int steps = 0;
        while (!stop.is_due(work_per_ms, fixture.search.incumbent)) {
            if (++steps == step_of_gain) Greedy{fixture.search, false}.step();
        }
        return steps;
    };
    const int patience = steps_until_due(50, 0);
    BOOST_TEST(patience < 500);
    BOOST_TEST(steps_until_due(50, 100) == patience + 100);
    BOOST_TEST(steps_until_due(200, 0) > 4 * patience);
}

BOOST_AUTO_TEST_SUITE_END()
