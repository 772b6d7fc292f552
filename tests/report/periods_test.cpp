#include <boost/test/unit_test.hpp>

#include "job/error.hpp"
#include "plan/verifier.hpp"
#include "report/drawing/bar_chart.hpp"
#include "report/markup.hpp"
#include "report/report.hpp"
#include "samples.hpp"

BOOST_AUTO_TEST_SUITE(periods_and_rules_in_the_order)
using namespace cutbridge;

/// Five bars of two rails in the first week, nothing in the second, and two bars of three posts in the third.
struct ThreeWeeks {
    Job job = job_from_json(R"({"name": "gates",
        "saw": {"setup_cost": 7, "book": 2, "cycle_cost": 0.5, "max_open_stacks": 3, "max_patterns": 4},
        "periods": [{"id": "w1", "capacity": 8}, {"id": "<w2>", "capacity": 0}, {"id": "w3"}],
        "stock": [{"id": "bar", "length": 1000, "cost": 10, "arrivals": [6, 0, 3]}],
        "parts": [{"id": "rail", "length": 450, "holding_cost": 0.25}, {"id": "post", "length": 300, "quantity": 6}],
        "products": [{"id": "Gate", "demand": [2, 0, 4], "parts": {"rail": 1}},
                     {"id": "Fence", "demand": [1, 1, 0], "parts": {"rail": 2}}]})");
    Plan plan{.patterns = {{{0, grid_of_part(job, 0, 2, 1)}, 5, 0}, {{0, grid_of_part(job, 1, 3, 1)}, 2, 2}},
              .objective = 70 + 14 + 2 + 2.5};

    ThreeWeeks() { verify(job, plan); }

    void expect(std::initializer_list<const char*> phrases, const ReportOptions& options = {}) const {
        const std::string text = render(job, plan, Format::text, options);
        for (const char* phrase : phrases) BOOST_TEST(says(text, phrase), phrase << " is not in\n" << text);
    }
    bool holds(Format format, const char* text, const ReportOptions& options = {}) const {
        return render(job, plan, format, options).find(text) != std::string::npos;
    }
};

BOOST_FIXTURE_TEST_CASE(the_cost_is_broken_down_and_limits_stand_beside_their_figures, ThreeWeeks) {
    expect(
        {"Stock 7 70.00 Set-ups, one for each pattern 2 7.00 14.00 Cycles, in books of up to 2 4 0.50 2.00",
         "Holding pieces in store 2.50 Total 88.50", "In 3 cycles: 2 books of 2 and 1 of 1.",
         "In 1 cycle: 1 book of 2.", "Patterns 2 4", "Most stacks open 1 3"});
}

BOOST_FIXTURE_TEST_CASE(the_summary_has_each_period_and_the_saving, ThreeWeeks) {
    plan.objective_apart = 100;
    expect({"w1 1 5 8 10 4 6 1.50 <w2> 0 0 0 2 4 1.00 w3 2 2 6 10 0 0.00",
            "w1 5 of 8 #########################...............",
            "Planning the periods together saves 11.50 (11.50%): planning each alone comes to 100.00."});
    plan.objective_apart = plan.objective;
    expect({"planning them together saves nothing."});
    BOOST_TEST((holds(Format::html, "&lt;w2&gt;") && !holds(Format::html, "<w2>")));
    BOOST_TEST(holds(Format::csv, "\r\nstore,"));
}

BOOST_FIXTURE_TEST_CASE(a_period_is_printed_alone, ThreeWeeks) {
    expect({"gates · w3", "bar 1000 2 4 10.00 20.00", "A rail 450 4 0 4 B post 300 6 6", "Pattern 2 of 2:"},
           {.period = 2});
    expect({"Nothing is cut in this period."}, {.period = 1});
    for (const Format format : {Format::text, Format::html})
        BOOST_TEST((!holds(format, "Pattern 1", {.period = 2}) && !holds(format, "· w1", {.period = 2})));
    BOOST_CHECK_THROW(render(job, plan, Format::dxf, {.period = 2}), Error);
}

BOOST_FIXTURE_TEST_CASE(pieces_go_to_the_products_that_are_due_first, ThreeWeeks) {
    plan.patterns[0].count = 3;
    expect({"A rail 450 2 6 Gate (2), Fence (4)"});
}

BOOST_FIXTURE_TEST_CASE(a_split_is_told_whichever_subscript_is_the_pattern, ThreeWeeks) {
    plan.splits = {"cut_in"};
    plan.rules = {{"knives", "priced exactly"}};
    plan.variables = {{"other", {{{"1", "x"}, 9}}},
                      {"cut_in", {{{"1", "1"}, 4}, {{"2", "1"}, 1}, {{"1", "2"}, 2}}}};
    expect({"By cut_in: 4 for 1; 1 for 2.", "By cut_in: 2 for 1.", "1 6 1 (4), 2 (2) 2 1 1 (1)",
            "knives priced exactly"});
    BOOST_TEST(!holds(Format::text, "By other"));
}

BOOST_AUTO_TEST_CASE(a_crowded_chart_keeps_its_names_apart) {
    BarChart chart{"Bars cut"};
    for (int day = 1; day <= 366; ++day) chart.bars.push_back({"day " + std::to_string(day), day, 400});
    Drawing drawing = draw_chart(chart);
    const std::vector<Caption>& names = drawing.on(Layer::text).captions;
    BOOST_TEST(names.size() > 4U);
    for (std::size_t n = 2; n < names.size(); ++n)
        BOOST_TEST(names[n].x - names[n - 1].x > width_in_ems(names[n].text) * names[n].size);
}

BOOST_AUTO_TEST_SUITE_END()
