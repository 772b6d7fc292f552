#include "plan/figures.hpp"

#include <boost/test/unit_test.hpp>

#include "job/error.hpp"
#include "layouts.hpp"
#include "plan/plan_file.hpp"
#include "support/jobs.hpp"

using namespace cutbridge;

/// One strip of two pieces on each of three sheets, and a strip of one on a fourth.
struct FourSheets {
    Job job = job_from_json(
        R"({"saw": {"kerf": 2, "trim": 5, "first_cut": "length", "min_offcut": {"length": 50, "width": 15}},
        "stock": [{"id": "S", "length": 110, "width": 60, "cost": 0.1, "weight": 6.6}],
        "parts": [{"id": "A", "length": 40, "width": 20, "quantity": 5, "max_quantity": 6},
                  {"id": "B", "length": 30, "width": 40, "quantity": 1}]})");
    Cutting cutting{cut_times(3, {piece_at(0, 5, 5), piece_at(0, 47, 5)}), cut_times(1, {piece_at(1, 5, 5)})};
};

BOOST_FIXTURE_TEST_SUITE(figures_and_file, FourSheets)

BOOST_AUTO_TEST_CASE(figures_are_those_worked_out_by_hand, *boost::unit_test::tolerance(1e-12)) {
    const Figures figures = figures_of(job, cutting);
    BOOST_TEST(figures.cuts == 3 * 7 + 6);
    BOOST_TEST(figures.length_cut == 4 * (2 * 110 + 2 * 50 + 100) + 3 * 2 * 20 + 40.0);
    // 20 and 40; the second pattern keeps the 40 and then needs 30.
    BOOST_TEST(figures.setups == 3);
    BOOST_TEST(figures.pieces_over_demand == 1);
    BOOST_TEST(figures.most_stacks_open == 1);
    BOOST_TEST(figures.reusable_offcuts == 4);
    const Usage& sheets = figures.sheets;
    BOOST_TEST(sheets.pieces == 6 * 800 + 1200.0);
    BOOST_TEST(sheets.trim == 4 * 1600.0);
    BOOST_TEST(sheets.kerf == 4 * 200 + 3 * 80 + 80.0);
    BOOST_TEST(sheets.reusable == 3 * 100 * 28 + 68 * 40.0);
    BOOST_TEST(sheets.scrap == 3 * 16 * 20 + 100 * 8.0);
    BOOST_TEST(sheets.largest_offcut == 2800.0);
    BOOST_TEST(sheets.strip_yield == 0.6);
    BOOST_TEST(sheets.edge_waste == 1 - 10'000 / 26'400.0);
    BOOST_TEST(figures.weight_scrapped.value() == (sheets.trim + sheets.kerf + sheets.scrap) / 1000);
    BOOST_TEST(figures.bars.count == 0);
}

BOOST_AUTO_TEST_CASE(a_stack_stays_open_until_its_last_pattern) {
    cutting.push_back(cut_times(1, {piece_at(0, 5, 5)}));
    BOOST_TEST(figures_of(job, cutting).most_stacks_open == 2);
}

BOOST_AUTO_TEST_CASE(offcuts_become_free_stock_with_ids_of_their_own) {
    job.stock[0].id = "offcut-68x40";
    const std::vector<Stock> offcuts = offcuts_of(job, cutting);
    BOOST_REQUIRE_EQUAL(offcuts.size(), 2U);
    BOOST_TEST(offcuts[0].id == "offcut-100x28");
    BOOST_TEST(offcuts[0].available.value() == 3);
    BOOST_TEST((offcuts[0].offcut && offcuts[0].cost == 0));
    BOOST_TEST(offcuts[1].id == "offcut-68x40-2");
}

BOOST_AUTO_TEST_CASE(the_file_reads_back_unchanged_and_has_no_float_noise) {
    job.parts[0].id = job.stock[0].id = R"(a "b" \ c)";
    cutting[0].origin = {"two-stage", 4};
    cutting.pop_back();
    const Plan plan{.patterns = cutting,
                    .objective = cost_of(job, cutting),
                    .bound = 0.3 - 1e-13,
                    .relaxation = 0.25,
                    .prices = {{0.05, 0.1}, {0}},
                    .notes = {"A note."}};
    const Value value = to_value(job, plan);
    BOOST_TEST(value.at("objective").text() == "0.3");
    BOOST_TEST(value.at("bound").text() == "0.3");
    BOOST_TEST(value.at("status").string() == "optimal");
    const std::string text = plan_text(job, plan);
    BOOST_TEST(text == to_json(value));
    BOOST_TEST(plan_text(job, Plan{}) == to_json(to_value(job, Plan{})));
    BOOST_TEST(plan_text(job, plan_from(job, parse_json(text, "plan.json"))) == text);
    BOOST_CHECK(to_value(job, Plan{.patterns = cutting}).at("bound").kind() == Value::Kind::null);
}

BOOST_AUTO_TEST_CASE(a_faulty_file_is_refused_with_the_place_and_the_cause) {
    const auto check = [&](const std::string& text, const std::string& cause) {
        const auto explains = [&](const Error& error) {
            const std::string message = error.what();
            BOOST_TEST_INFO(message);
            return error.fault() == Fault::bad_input && message.starts_with("plan.json:1") &&
                   message.find(cause) != std::string::npos;
        };
        BOOST_CHECK_EXCEPTION(plan_from(job, parse_json(text, "plan.json")), Error, explains);
    };
    const auto with_piece = [](const std::string& piece) {
        return R"({"patterns": [{"stock": "S", "count": 1, "pieces": [)" + piece + "]}]}";
    };
    check(R"({"format": 2, "patterns": []})", "format 2");
    check(R"({"units": "in", "patterns": []})", "the job is in mm");
    check(with_piece(R"({"part": "Z", "x": 5, "y": 5})"), "no part \"Z\"");
    check(with_piece(R"({"part": "A", "x": "5", "y": 5})"), "must be a number");
    check(with_piece(R"({"part": "A", "x": 1e30, "y": 5})"), "1e");
    check(with_piece(R"({"part": "A", "x": 5})"), "y");
}

BOOST_AUTO_TEST_CASE(surplus_is_left_off_whole_runs_before_any_is_split) {
    const Layout two{piece_at(0, 5, 5), piece_at(0, 47, 5)};
    const Cutting long_and_short{cut_times(5, two), cut_times(3, {two[0], piece_at(1, 47, 5)})};
    const Cutting whole = without_surplus(long_and_short, {10, 3});
    BOOST_TEST(whole.size() == 2U);
    BOOST_TEST(pieces_made(job, whole) == (std::vector<Count>{10, 3}));
    const Cutting split = without_surplus(long_and_short, {11, 1});
    BOOST_TEST(split.size() == 2U);
    BOOST_TEST(pieces_made(job, split) == (std::vector<Count>{11, 1}));
    BOOST_TEST(without_surplus(long_and_short, {0, 0}).empty());
}

BOOST_AUTO_TEST_CASE(merging_keeps_the_one_group_layout) {
    const Layout grid{piece_at(0, 5, 5), piece_at(0, 47, 5), piece_at(0, 5, 27)};
    const Layout staggered{piece_at(0, 5, 5), piece_at(0, 47, 5), piece_at(0, 20, 27)};
    const Cutting one = merged(job, {cut_times(2, staggered), cut_times(3, grid)});
    BOOST_REQUIRE_EQUAL(one.size(), 1U);
    BOOST_TEST(one[0].count == 5);
    BOOST_CHECK(one[0].pieces == grid);
}

BOOST_AUTO_TEST_SUITE_END()
