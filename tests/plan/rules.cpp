#include <boost/test/unit_test.hpp>

#include "job/error.hpp"
#include "layouts.hpp"
#include "plan/plan_file.hpp"
#include "plan/verifier.hpp"
#include "support/jobs.hpp"

using namespace cutbridge;

/// Week 1 cuts A A B three times and week 2 cuts A C twice, which leaves 2 A and 3 B in store after week 1.
struct TwoWeeks {
    Job job = job_from_json(R"({
        "saw": {"kerf": 2, "trim": 1, "setup_cost": 100, "book": 2, "cycle_cost": 1000, "max_pieces": 3,
                "max_parts": 2, "min_leftover": 14, "max_leftover": 26, "min_run": 2, "max_patterns": 2,
                "max_open_stacks": 2},
        "periods": [{"id": "w1", "capacity": 3}, {"id": "w2"}],
        "stock": [{"id": "S", "length": 100, "cost": 10, "arrivals": [3, 2]}],
        "parts": [{"id": "A", "length": 30, "demand": [4, 4], "holding_cost": 0.5},
                  {"id": "B", "length": 20, "demand": [0, 3], "holding_cost": 0.25, "apart_from": ["C"]},
                  {"id": "C", "length": 40, "demand": [0, 2]}]})");
    Plan plan{.patterns = {cut_times(3, {piece_at(0, 1, 0), piece_at(0, 33, 0), piece_at(1, 65, 0)}),
                           cut_times(2, {piece_at(0, 1, 0), piece_at(2, 33, 0)})},
              .objective = 50 + 200 + 3000 + 1.75};

    TwoWeeks() { plan.patterns[1].period = 1; }

    /// Why the plan is not sound once `change` is made, under the built-in model or an edited one.
    template <class Change>
    std::string verdict(Change change, bool edited) const {
        TwoWeeks changed = *this;
        change(changed.job, changed.plan.patterns);
        changed.plan.edited_model = edited;
        try {
            verify(changed.job, changed.plan);
        } catch (const Error& error) {
            return error.what();
        }
        return "sound";
    }

    template <class Change>
    void check_breaks(const std::string& rule, bool under_any_model, Change change) const {
        const std::string said = verdict(change, false);
        BOOST_CHECK_MESSAGE(said.find(rule) != std::string::npos, "no `" << rule << "` in: " << said);
        BOOST_CHECK_EQUAL(verdict(change, true), under_any_model ? said : "sound");
    }
};

BOOST_FIXTURE_TEST_SUITE(rules_and_periods, TwoWeeks)

BOOST_AUTO_TEST_CASE(setups_cycles_and_holding_count_in_cost_but_not_in_waste) {
    BOOST_CHECK_NO_THROW(verify(job, plan));
    const Costs costs = costs_of(job, plan.patterns);
    BOOST_CHECK(costs.stock == 50 && costs.setups == 200 && costs.cycles == 3000 && costs.holding == 1.75);
    job.objective = Objective::waste;
    BOOST_CHECK_EQUAL(objective_of(job, plan.patterns), 3 * 20 + 2 * 30);
}

BOOST_AUTO_TEST_CASE(limits_on_one_pattern_hold_under_any_model) {
    check_breaks("3 pieces, but max_pieces is 2", true, [](Job& j, Cutting&) { j.saw.max_pieces = 2; });
    check_breaks("max_parts is 1", true, [](Job& j, Cutting&) { j.saw.max_parts = 1; });
    check_breaks("14 is left over", true, [](Job& j, Cutting&) { j.saw.min_leftover = 14 * mm + 1; });
    check_breaks("26 is left over", true, [](Job& j, Cutting&) { j.saw.max_leftover = 26 * mm - 1; });
    check_breaks("min_run is 3", true, [](Job& j, Cutting&) { j.saw.min_run = 3; });
    check_breaks("parts B and C share it", true, [](Job&, Cutting& c) { c[1].pieces[0].part = 1; });
    check_breaks("follows a pattern of period w2", true, [](Job&, Cutting& c) { std::swap(c[0], c[1]); });
    check_breaks("unknown period", true, [](Job&, Cutting& c) { c[1].period = 2; });
}

BOOST_AUTO_TEST_CASE(limits_on_the_whole_plan_are_an_edited_models_own) {
    check_breaks("max_patterns is 1", false, [](Job& j, Cutting&) { j.saw.max_patterns = 1; });
    check_breaks("2 stacks are open", false, [](Job& j, Cutting&) { j.saw.max_open_stacks = 1; });
    check_breaks("w1: 5 cut, but the capacity is 3", false, [](Job&, Cutting& c) { c[1].period = 0; });
    check_breaks("w1: part A is late by 4 pieces", false, [](Job&, Cutting& c) { c[0].period = 1; });
    check_breaks("only 2 arrived", false, [](Job& j, Cutting&) { j.stock[0].arrivals = {2, 3}; });
}

BOOST_AUTO_TEST_CASE(one_layout_in_two_periods_stays_two_runs) {
    Cutting cutting(3, plan.patterns[0]);
    cutting[2].period = 1;
    cutting = without_surplus(merged(job, cutting), {18, 9, 0});
    BOOST_REQUIRE_EQUAL(cutting.size(), 2U);
    BOOST_CHECK(cutting[0].count == 6 && cutting[1].period == 1);
}

BOOST_AUTO_TEST_CASE(plan_json_keeps_periods_and_how_rules_were_treated) {
    plan.objective_apart = 4000;
    plan.rules = {{"knives", "priced exactly"}};
    plan.splits = {"cut_in"};
    const Value document = to_value(job, plan);
    BOOST_CHECK_EQUAL(document.at("patterns").items()[1].at("period").string(), "w2");
    BOOST_CHECK_EQUAL(document.at("figures").at("cycles").whole(), 3);
    const Plan back = plan_from(job, document);
    BOOST_CHECK(back.patterns[1].period == 1 && back.objective_apart == 4000 && back.splits == plan.splits);
    BOOST_CHECK_EQUAL(back.rules.at(0).treatment, "priced exactly");
    job.periods[1].id = "other";
    BOOST_CHECK_THROW(plan_from(job, document), Error);
}

BOOST_AUTO_TEST_SUITE_END()
