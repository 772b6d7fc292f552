// Rules on patterns and periods against GLPK's integer program over all patterns. That program comes from
// GLPK's own translation, so it shares nothing with our reading of the rules.
#include <algorithm>
#include <array>
#include <boost/test/unit_test.hpp>
#include <cmath>
#include <cstdint>
#include <functional>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "generators/limits/sub_layouts.hpp"
#include "generators/random.hpp"
#include "job/embedded.hpp"
#include "job/error.hpp"
#include "planner/all_patterns.hpp"
#include "planner/planner.hpp"
#include "solver/glpk_problem.hpp"
#include "solver/links.hpp"
#include "support/jobs.hpp"

using namespace cutbridge;

BOOST_AUTO_TEST_SUITE(pattern_rules)

/// One rule. The first spelling is the reference; `k` is 1, 2 or 3.
struct Rule {
    std::vector<std::string> spellings;
    /// The same as fields of the job, if there are such.
    std::function<void(Job&, int k)> fields;
    /// Whether the search can prove its result.
    bool is_recognised = true;
};

const std::string stock_cost = "sum{s in STOCK} cost[s] * used[s]";
const std::string switches = "var on{PATTERNS} binary; s.t. run{p in PATTERNS}: cut[p] <= 20 * on[p];";
const std::string leftover =
    "param left{p in PATTERNS} := stock_size[stock_of[p]] - sum{i in PARTS} part_size[i] * pieces[i,p];";

std::vector<Rule> limits_on_one_pattern() {
    return {
        {{"s.t. x{p in PATTERNS: sum{i in PARTS} pieces[i,p] > k}: cut[p] = 0;",
          ("set BAD := {p in PATTERNS: not sum{i in PARTS} pieces[i,p] < k + 1}; "
           "s.t. x{p in BAD}: cut[p] <= 0;"),
          "s.t. x{p in PATTERNS}: sum{i in PARTS} pieces[i,p] * cut[p] <= k * cut[p];",
          ("param ok{p in PATTERNS} := if sum{i in PARTS} pieces[i,p] <= k then 1; "
           "s.t. x{p in PATTERNS}: cut[p] <= 1000 * ok[p];"),
          switches + "s.t. x{p in PATTERNS}: sum{i in PARTS} pieces[i,p] <= k + 99 * (1 - on[p]);"},
         [](Job& job, int k) { job.saw.max_pieces = k; }},
        {{"s.t. x{p in PATTERNS: card({i in PARTS: pieces[i,p] > 0}) > k}: cut[p] = 0;",
          "s.t. x{p in PATTERNS: sum{i in PARTS} min(1, pieces[i,p]) >= k + 1}: cut[p] = 0;",
          "s.t. x: sum{p in PATTERNS: sum{i in PARTS: p in PATTERNS_WITH[i]} 1 > k} cut[p] = 0;"},
         [](Job& job, int k) { job.saw.max_parts = k; }},
        {{"s.t. x{p in PATTERNS: pieces['a',p] > 0 and pieces['b',p] > 0}: cut[p] = 0;",
          "s.t. x{p in PATTERNS_WITH['a'] inter PATTERNS_WITH['b']}: cut[p] = 0;",
          "set NO dimen 2; s.t. x{(i,j) in NO, p in PATTERNS}: pieces[i,p] * pieces[j,p] * cut[p] = 0; data; "
          "set NO := (a,b);"},
         [](Job& job, int) {
             std::tie(job.parts[0].apart_from, job.parts[1].apart_from) =
                 std::pair{std::vector{1}, std::vector{0}};
         }},
        {{leftover + "s.t. x{p in PATTERNS: stock_width[stock_of[p]] = 0 and (left[p] < k - 1 or left[p] > k "
                     "+ 2)}: cut[p] = 0;",
          leftover + "set OK := {p in PATTERNS: stock_width[stock_of[p]] > 0 or abs(left[p] - k - 0.5) <= "
                     "1.5}; s.t. x{p in PATTERNS diff OK}: cut[p] = 0;"},
         [](Job& job, int k) {
             std::tie(job.saw.min_leftover, job.saw.max_leftover) =
                 std::pair{(k - 1) * ticks_per_mm, (k + 2) * ticks_per_mm};
         }},
        // 0.1 + 0.2 is above 0.3 in floating point, and the search must agree with GLPK on that.
        {{"param kg{PARTS}; s.t. x{p in PATTERNS: sum{i in PARTS} kg[i] * pieces[i,p] > 0.3}: cut[p] = 0; "
          "data; param kg default 0.1 := b 0.2;"}},
        {{"s.t. x{p in PATTERNS: (sum{i in PARTS} pieces[i,p]) mod 2 = k mod 2}: cut[p] = 0;"}},
        {{"s.t. x{p in PATTERNS: pieces['a',p] > 0 and pieces['c',p] = 0}: cut[p] = 0;"}},
        {{"s.t. x{p in COMPLEX}: cut[p] = 0;"}},
    };
}

std::vector<Rule> rules_on_runs() {
    return {
        {{switches + "minimize z: " + stock_cost + " + 2 * k * sum{p in PATTERNS} on[p];",
          "var y{PATTERNS} integer >= 0; s.t. run{p in PATTERNS}: 1000 * y[p] - cut[p] >= 0; minimize z: "
          "sum{p in PATTERNS} (cost[stock_of[p]] * cut[p] + 2 * k * y[p]);",
          "var y{PATTERNS} binary; s.t. run{p in PATTERNS}: cut[p] <= (min{i in PARTS: pieces[i,p] > 0} "
          "floor(max_quantity[i] / pieces[i,p])) * y[p];"
          "var spent; s.t. add: spent = 2 * k * sum{p in PATTERNS} y[p]; minimize z: spent + " +
              stock_cost + ";"},
         [](Job& job, int k) { job.saw.setup_cost = 2 * k; }},
        {{switches + "s.t. x: sum{p in PATTERNS} on[p] <= k;",
          switches + "s.t. x: k >= sum{s in STOCK, p in PATTERNS_ON[s]} on[p];",
          "var off{PATTERNS} binary; s.t. run{p in PATTERNS}: cut[p] <= 20 * (1 - off[p]);"
          "s.t. x: sum{p in PATTERNS} off[p] >= card(PATTERNS) - k;"},
         [](Job& job, int k) { job.saw.max_patterns = k; }},
        {{switches + "s.t. x{p in PATTERNS}: cut[p] >= k * on[p];",
          switches + "s.t. x{p in PATTERNS}: 0 <= cut[p] / k - on[p] <= 99;"},
         [](Job& job, int k) { job.saw.min_run = k; }},
        {{"var n{PATTERNS} integer >= 0; s.t. x{p in PATTERNS}: cut[p] <= (k + 1) * n[p]; minimize z: " +
          stock_cost + " + 3 * sum{p in PATTERNS} n[p];"},
         [](Job& job, int k) {
             std::tie(job.saw.book, job.saw.cycle_cost) = std::pair{k + 1, 3.0};
         }},
        {{"var n{PATTERNS} integer >= 0; s.t. x{p in PATTERNS}: cut[p] = k * n[p];"}},
        {{"s.t. x{p in PATTERNS}: cut[p] <= k;"}},
    };
}

std::vector<Rule> kinds_of_column() {
    const std::string saws =
        "set M := {'old', 'new'}; var at{PATTERNS, M} integer >= 0; s.t. split{p in PATTERNS}: sum{m in M} "
        "at[p,m] = cut[p];";
    return {
        {{leftover + "minimize z: sum{p in PATTERNS} left[p] * cut[p];",
          "minimize z: sum{s in STOCK} stock_size[s] * used[s] - sum{i in PARTS, p in PATTERNS_WITH[i]} "
          "cut[p] * part_size[i] * pieces[i,p];"}},
        {{"minimize z: " + stock_cost +
          " + sum{p in PATTERNS_ON['x'], i in PARTS} k * pieces[i,p] * cut[p];"}},
        {{leftover + "minimize z: " + stock_cost +
          " - sum{p in PATTERNS} (if left[p] > k then 0.1 * left[p] / stock_size[stock_of[p]]) * cut[p];"}},
        {{saws +
          "s.t. x: sum{p in PATTERNS} (1 + sum{i in PARTS} pieces[i,p]) * at[p,'new'] <= 3 * k; s.t. y{p in "
          "PATTERNS: sum{i in PARTS} pieces[i,p] > 2}: at[p,'old'] = 0;"
          "minimize z: " +
          stock_cost + " + sum{p in PATTERNS} at[p,'old'];"}},
    };
}

std::vector<Rule> other_rules() {
    return {
        {{switches + "s.t. x{p in PATTERNS, q in PATTERNS: p < q and pieces['a',p] * pieces['a',q] > 0}: "
                     "on[p] + on[q] <= 1;"},
         {},
         false},
        {{"var has{PARTS, PATTERNS} binary; s.t. x{i in PARTS, p in PATTERNS}: pieces[i,p] * cut[p] <= 20 * "
          "has[i,p]; s.t. y{i in PARTS}: sum{p in PATTERNS} has[i,p] <= k;"},
         {},
         false},
    };
}

/// Of bars, or for every third seed of sheets, in each family in turn.
Job tiny_job(std::uint64_t seed) {
    Random random{seed};
    Job job = job_from_json(R"({"stock": [{"id": "x", "length": 10}, {"id": "y", "length": 10}], "parts": [
        {"id": "a", "length": 1, "quantity": 1}, {"id": "b", "length": 1, "quantity": 1},
        {"id": "c", "length": 1, "quantity": 1}]})");
    const bool is_sheet = seed % 3 == 2;
    job.saw.family = static_cast<Family>(seed / 3 % 5);
    for (Stock& stock : job.stock) {
        stock.length = random.between(9, is_sheet ? 11 : 16) * ticks_per_mm;
        stock.width = is_sheet ? random.between(6, 8) * ticks_per_mm : 0;
        stock.cost = random.between(6, 18) / 2.0;
        stock.available = random.between(2, 6);
    }
    for (Part& part : job.parts) {
        part.length = random.between(is_sheet ? 4 : 3, 8) * ticks_per_mm;
        part.width = is_sheet ? random.between(3, 6) * ticks_per_mm : 0;
        part.quantity = random.between(1, 4);
        part.max_quantity = part.quantity + random.between(0, 2);
    }
    return job;
}

/// The least objective; infinity if there is no plan.
double optimum_over_all_patterns(const Job& job, const Model& model) {
    Job plain = job;
    plain.saw = {static_cast<const SawRules&>(job.saw)};
    std::vector<Pattern> patterns;
    for (const Family family : {Family::one_group, job.saw.family}) {
        plain.saw.family = family;
        const std::vector<Pattern> maximal = all_patterns(plain, {}).value();
        for (int stock = 0; stock < std::ssize(job.stock); ++stock) {
            std::vector<Layout> layouts;
            for (const Pattern& pattern : maximal) {
                if (pattern.stock == stock) layouts.push_back(pattern.pieces);
            }
            const std::vector<Layout> within = with_sub_layouts(layouts, 1000).value();
            for (const Layout& layout : within) {
                const auto is_known = [&](const Pattern& known) {
                    return known.stock == stock && yield_of(known.pieces) == yield_of(layout);
                };
                if (std::ranges::none_of(patterns, is_known)) patterns.push_back({stock, layout});
            }
        }
    }
    Program program = translate(model, job, patterns).program;
    for (const int row : rows_by_part(program, "link_made", job))
        program.rows[row].lower = program.rows[row].upper = 0;
    const Solved solved = GlpkProblem{program}.solve_mip({});
    BOOST_TEST_REQUIRE((solved.status == SolveStatus::optimal || solved.status == SolveStatus::infeasible));
    return solved.has_solution() ? solved.objective : infinity;
}

void compare(const Job& job, const Model& model, double optimum, bool is_recognised) {
    constexpr double rounding = 1e-7;
    try {
        const Plan found =
            plan(job, model,
                 {.time_limit = 600, .work_limit = (is_recognised ? 2000 : 400) * work_per_ms, .threads = 1})
                .plan;
        BOOST_TEST(std::abs(found.objective - optimum) <= rounding,
                   found.objective << " against " << optimum);
        BOOST_TEST(found.bound.value_or(infinity) <= optimum + rounding);
        BOOST_TEST((is_optimal(found) || !is_recognised));
    } catch (const Error& error) {
        BOOST_TEST(optimum == infinity, error.what());
        BOOST_TEST(
            (error.fault() == Fault::no_plan || (!is_recognised && error.fault() == Fault::out_of_time)),
            error.what());
    }
}

constexpr std::uint64_t seeds = 6;

void try_rules(const std::vector<Rule>& rules) {
    for (std::uint64_t seed = 0; seed < seeds; ++seed) {
        const Job job = tiny_job(seed);
        const int k = Random{seed}.between(1, 3);
        const auto model_of = [&](const std::string& text) {
            return Model{.rules = ModelSource{"rule.mod", "param k := " + std::to_string(k) + ";" + text}};
        };
        for (const Rule& rule : rules) {
            const double optimum = optimum_over_all_patterns(job, model_of(rule.spellings[0]));
            for (const std::string& spelling : rule.spellings) {
                BOOST_TEST_CONTEXT("seed " << seed << ": " << spelling) {
                    compare(job, model_of(spelling), optimum, rule.is_recognised);
                }
            }
            if (!rule.fields) continue;
            Job with_fields = job;
            rule.fields(with_fields, k);
            BOOST_TEST_CONTEXT("seed " << seed << ", as fields: " << rule.spellings[0]) {
                compare(with_fields, {}, optimum, true);
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(limits_on_one_pattern_are_solved_exactly) {
    try_rules(limits_on_one_pattern());
}

BOOST_AUTO_TEST_CASE(rules_on_runs_are_solved_exactly) {
    try_rules(rules_on_runs());
}

BOOST_AUTO_TEST_CASE(linear_columns_are_solved_exactly) {
    try_rules(kinds_of_column());
}

BOOST_AUTO_TEST_CASE(any_other_rule_gets_the_best_plan_and_a_true_bound) {
    try_rules(other_rules());
}

BOOST_AUTO_TEST_CASE(periods_are_solved_exactly) {
    constexpr std::array extras{"", "models/overtime.mod", "", "models/back-orders.mod", ""};
    for (std::uint64_t seed = 0; seed < 3 * seeds; ++seed) {
        Random random{~seed};
        Job job = tiny_job(seed);
        for (const char* id : {"first", "week 2"}) job.periods.push_back({id, random.between(1, 5)});
        for (Part& part : job.parts) {
            const Count early = random.between(0, static_cast<int>(part.quantity));
            part.demand = {early, part.quantity - early};
            part.holding_cost = random.between(0, 4) / 4.0;
        }
        const Count arrived = random.between(0, 2);
        job.stock[0].arrivals = {arrived, job.stock[0].available.value() - arrived};
        job.saw.setup_cost = seed % 5 == 2 ? 2 : 0;
        job.saw.min_run = seed % 5 == 4 ? 2 : 1;
        const std::string extra = extras[seed % extras.size()];
        const Model model =
            extra.empty() ? Model{} : Model{.rules = ModelSource{extra, std::string{embedded(extra)}}};
        BOOST_TEST_CONTEXT("seed " << seed) {
            compare(job, model, optimum_over_all_patterns(job, model), true);
        }
    }
}

BOOST_AUTO_TEST_CASE(a_limit_on_open_stacks_is_kept) {
    for (std::uint64_t seed = 0; seed < seeds; ++seed) {
        Job job = tiny_job(seed);
        for (Stock& stock : job.stock) stock.available.reset();
        // With one stack open, each pattern has one part, and any such plan will do.
        job.saw.max_open_stacks = 1;
        BOOST_TEST_CONTEXT("seed " << seed) {
            compare(job, {}, optimum_over_all_patterns(job, {}), true);
            job.saw.max_open_stacks = 2;
            const Plan found = plan(job, {}, {.time_limit = 600, .work_limit = 50 * work_per_ms}).plan;
            BOOST_TEST(most_stacks_open(job, found.patterns) <= 2);
        }
    }
}

BOOST_AUTO_TEST_SUITE_END()
