#include "plan/verifier.hpp"

#include <boost/test/unit_test.hpp>
#include <limits>

#include "job/error.hpp"
#include "layouts.hpp"
#include "support/jobs.hpp"

using namespace cutbridge;

struct SoundPlan {
    Job job = job_from_json(R"({"saw": {"kerf": 2, "trim": 1, "patterns": "two-stage"},
        "stock": [{"id": "S", "length": 100, "width": 50, "cost": 10, "available": 2, "material": "oak",
                   "defects": [{"x": 90, "y": 40, "length": 5, "width": 5}]},
                  {"id": "T", "length": 100, "width": 50, "cost": 10, "material": "ash"}],
        "parts": [{"id": "A", "length": 30, "width": 20, "quantity": 4, "rotate": false, "max_per_sheet": 2, "material": "oak"}]})");
    Plan plan{
        .patterns = {cut_times(2, {piece_at(0, 1, 1), piece_at(0, 33, 1)})}, .objective = 20, .bound = 20};
    Piece& second = plan.patterns[0].pieces[1];

    void check_refused_for(const std::string& rule) const {
        const auto names_rule = [&](const Error& error) {
            BOOST_TEST_INFO(error.what());
            return error.fault() == Fault::check_failed &&
                   std::string{error.what()}.find(rule) != std::string::npos;
        };
        BOOST_CHECK_EXCEPTION(verify(job, plan), Error, names_rule);
    }
};

BOOST_FIXTURE_TEST_SUITE(verifier, SoundPlan)

BOOST_AUTO_TEST_CASE(one_tick_decides_kerf_trim_and_defects) {
    BOOST_CHECK_NO_THROW(verify(job, plan));
    --second.x;
    check_refused_for("less than a kerf apart");
    second = piece_at(0, 69, 20);
    BOOST_CHECK_NO_THROW(verify(job, plan));
    ++second.y;
    check_refused_for("lies on a defect");
    second = piece_at(0, 69, 1);
    ++second.x;
    check_refused_for("past the length");
    second = piece_at(0, 69, 1);
    --second.y;
    check_refused_for("past the width");
}

BOOST_AUTO_TEST_CASE(the_saws_stages_and_first_cut_hold) {
    second = piece_at(0, 1, 23);
    job.saw.first_cut = FirstCut::width;
    job.saw.exact = true;
    BOOST_CHECK_NO_THROW(verify(job, plan));
    ++second.x;
    check_refused_for("within its settings");
    job.saw.first_cut = FirstCut::length;
    BOOST_CHECK_NO_THROW(verify(job, plan));
}

BOOST_AUTO_TEST_CASE(grain_material_and_the_limit_per_sheet_hold) {
    second.rotated = true;
    check_refused_for("may not be rotated");
    second.rotated = false;
    plan.patterns[0].stock = 1;
    check_refused_for("another material");
    plan.patterns[0].stock = 0;
    plan.patterns[0].pieces.push_back(piece_at(0, 65, 1));
    check_refused_for("max_per_sheet is 2");
}

BOOST_AUTO_TEST_CASE(demand_and_stock_hold_unless_the_model_was_edited) {
    plan.patterns[0].count = 1;
    check_refused_for("only 2 made of 4");
    plan.patterns[0].count = 3;
    check_refused_for("6 made, but at most 4");
    job.parts[0].max_quantity.reset();
    check_refused_for("3 used, but only 2 available");
    plan.edited_model = true;
    BOOST_CHECK_NO_THROW(verify(job, plan));
}

BOOST_AUTO_TEST_CASE(the_objective_and_the_bound_must_be_true) {
    plan.objective = 19;
    check_refused_for("the objective is 20, not 19");
    plan.objective = 20;
    plan.bound = 21;
    check_refused_for("is above the objective");
    plan.edited_model = plan.maximize = true;
    BOOST_CHECK_NO_THROW(verify(job, plan));
    BOOST_CHECK(!is_optimal(plan));
    plan.bound = 19;
    check_refused_for("is below the objective");
}

BOOST_AUTO_TEST_CASE(absurd_numbers_are_refused_without_overflow) {
    for (const Length far : {std::numeric_limits<Length>::max(), std::numeric_limits<Length>::min()}) {
        second = {0, far, mm};
        check_refused_for("past the length");
        second = {0, 33 * mm, far};
        check_refused_for("past the width");
    }
    second = {7, 33 * mm, mm};
    check_refused_for("unknown part");
    second.part = 0;
    plan.bound = std::numeric_limits<double>::quiet_NaN();
    check_refused_for("the bound");
    for (const Count count : {Count{0}, Count{-1}, std::numeric_limits<Count>::max()}) {
        plan.patterns[0].count = count;
        check_refused_for("the count is");
    }
}

BOOST_AUTO_TEST_SUITE_END()
