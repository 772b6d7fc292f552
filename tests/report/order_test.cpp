#include <boost/test/unit_test.hpp>

#include "job/error.hpp"
#include "job/text.hpp"
#include "report/markup.hpp"
#include "report/report.hpp"
#include "report/wording.hpp"
#include "samples.hpp"

BOOST_AUTO_TEST_SUITE(cutting_order)
using namespace cutbridge;

struct Cabinet {
    Job job = cabinet_job();
    Plan plan = cabinet_plan(job);

    void expect(std::initializer_list<const char*> phrases, const ReportOptions& options = {}) const {
        const std::string text = render(job, plan, Format::text, options);
        for (const char* phrase : phrases) BOOST_TEST(says(text, phrase), phrase << " is not in\n" << text);
    }
    bool mentions(const char* word) const {
        return render(job, plan, Format::text).find(word) != std::string::npos;
    }
};

BOOST_FIXTURE_TEST_CASE(the_head_and_the_shopping_list, Cabinet) {
    expect({"Order PO 999 Customer Ash & Elm Date 2026-03-01 Material birch",
            "3 sheets, 15 pieces, 1 pattern, 43.50% yield, 120.00 cost.",
            "ply 2000 × 1000 3 60 kg 40.00 120.00", "A door 600 × 300 12 12 2026-03-09 1",
            "B rail 1500 × 100 2 3 1 1"});
}

BOOST_FIXTURE_TEST_CASE(a_price_keeps_all_its_decimals, Cabinet) {
    job.stock[0].cost = 3.354;
    expect({"3 60 kg 3.354 10.06"});
}

BOOST_FIXTURE_TEST_CASE(a_long_name_does_not_widen_the_text, Cabinet) {
    job.parts[0].label =
        "left side of the tall larder unit beside the fridge, with holes for pins and a groove";
    expect({"for pins and a groove 600 × 300 12 12"});
    for (const std::string& line : split_at(render(job, plan, Format::text), '\n'))
        BOOST_TEST(terminal_width(line) <= 100, line);
}

BOOST_FIXTURE_TEST_CASE(a_pattern_has_its_strips_cuts_and_offcuts, Cabinet) {
    expect({"Pattern 1 of 1: Cut 3 sheets", "2 300 2 × A 1 100 B",
            "1–4 trim 10 off each edge, to 1980 × 980 5–6 1 rip 300",
            "8–11 2 2 of 1980 × 300 cross 600 A door ×2 each", "12 2 1980 × 100 cross 1500 B rail",
            "Offcuts to keep: 1980 × 268 as offcut-1980x268; 772 × 300 (2 of them) as offcut-772x300.",
            "offcut-772x300 772 × 300 6"});
}

BOOST_FIXTURE_TEST_CASE(the_material_is_accounted_for, Cabinet) {
    expect({"Pieces (yield) 2.61 m² 43.50%", "Stock used 6 m² 100.00%", "Weight bought is 60 kg,", "Cuts 36",
            "Reusable offcuts 9", "Pieces over demand 1", "Most stacks open 2"});
}

BOOST_FIXTURE_TEST_CASE(only_a_proof_is_called_optimal, Cabinet) {
    expect({"This plan is optimal: it is proven that no plan costs less."});
    plan.bound = 119.999;
    expect({"No plan can cost less than 119.99, so it is within 0.01% of the best possible."});
    BOOST_TEST(!mentions("optimal"));
    plan.bound.reset();
    expect({"How far it is from the best that the job allows is not known."});
    BOOST_TEST(!mentions("optimal"));
}

BOOST_FIXTURE_TEST_CASE(an_edited_model_is_judged_in_its_own_terms, Cabinet) {
    plan.edited_model = plan.maximize = true;
    plan.bound = 125;
    plan.slack_paid = 2;
    plan.notes = {"The bound covers only the patterns at hand."};
    expect({"No plan that the edited model allows goes above 125, so it is within 4% of the best possible.",
            "Slack paid to suit your preferences: 2 (1.64%)", "The bound covers only the patterns at hand."});
}

BOOST_FIXTURE_TEST_CASE(shadow_prices_are_shown_when_there_are_any, Cabinet) {
    BOOST_TEST(!mentions("Shadow"));
    plan.prices = {{7.25, 0}, {1.5}};
    expect({"One more costs A door 7.2500 In money,", "any other part costs next to nothing.",
            "One more saves ply 1.5000"});
}

BOOST_FIXTURE_TEST_CASE(banding_is_totalled_by_band, Cabinet) {
    job.parts[0].banding = {"oak", "oak", "oak", ""};
    job.parts[1].banding = {"", "", "white", ""};
    expect({"oak 36 18 m L1 L2 W1 of A white 3 0.3 m W1 of B"});
}

BOOST_FIXTURE_TEST_CASE(pieces_go_to_products_in_turn, Cabinet) {
    job.products = {{"Wardrobe", 2, {{0, 4}, {1, 1}}}, {"Locker", 3, {{0, 1}}}};
    expect(
        {"Wardrobe (8), Locker (3), loose part (1)", "Wardrobe (2), spare (1)", "Wardrobe 2 4 × A, 1 × B"});
}

BOOST_FIXTURE_TEST_CASE(every_piece_knows_its_order, Cabinet) {
    job.parts[0].orders = {{"6", "Ng", "Wardrobe", 4}, {"7", "Roy", "Locker", 8}};
    job.parts[1].orders = {{"6", "Ng", "Shelf", 2}};
    expect(
        {"Order 6 · Ng ------------ Product Key Part Size Pieces From patterns Shelf B rail 1500 × 100 2 1 "
         "Wardrobe A door 600 × 300 4 1 Order 7 · Roy",
         "Order 6 · Ng · Shelf (2), spare (1)"});
    const std::string page = render(job, plan, Format::html);
    for (const char* tag : {">A #6<", ">A #6/7<", ">A #7<"})
        BOOST_TEST(page.find(tag) != std::string::npos, tag);
}

BOOST_FIXTURE_TEST_CASE(a_large_leftover_gets_a_hint_where_none_is_kept, Cabinet) {
    BOOST_TEST(!mentions("counts as scrap"));
    job.saw.min_offcut_length = 0;
    expect({"1980 × 268 is left, and counts as scrap."});
}

BOOST_FIXTURE_TEST_CASE(the_planners_terms_come_last, Cabinet) {
    plan.prices = {{7.25, 0}, {1.5}};
    const std::string text = render(job, plan, Format::text);
    for (const char* term : {"one-group", "Shadow", "Strip yield"})
        BOOST_TEST((text.find("For the planner") < text.find(term) && mentions(term)), term);
}

BOOST_FIXTURE_TEST_CASE(alternatives_mark_the_best_of_each_column, Cabinet) {
    std::vector<Plan> plans{plan, plan};
    plans[1].patterns.push_back({{0, grid_of_part(job, 0, 2, 2)}, 1});
    plans[1].patterns[0].count = 2;
    expect({"1 (this) 120.00 * 3 * 56.50% *", "2 120.00 * 3 * 59.00%"}, {{}, plans});
    BOOST_TEST(!says(render(job, plan, Format::text, {{}, plans}), "59.00% *"));
}

BOOST_FIXTURE_TEST_CASE(a_plan_that_cuts_nothing_still_prints, Cabinet) {
    plan = {};
    plan.edited_model = true;
    expect({"0 pieces, 0 patterns,", "A door 600 × 300 12 0 12 2026-03-09"});
    for (const Format format : {Format::html, Format::svg, Format::dxf, Format::csv}) {
        BOOST_TEST(render(job, plan, format).find("nan") == std::string::npos);
    }
}

BOOST_FIXTURE_TEST_CASE(the_page_suits_a_strict_content_policy, Cabinet) {
    job.name = job.customer = job.parts[0].id = job.stock[0].id = "</style><script>\" style=\"x";
    const std::string page = render(job, plan, Format::html);
    for (const char* banned : {"<script", " style=\"", "<link", "url(", " src="})
        BOOST_TEST(page.find(banned) == std::string::npos);
    BOOST_TEST(page.find("</style>") == page.rfind("</style>"));
    BOOST_TEST(page.find("&lt;script&gt;") != std::string::npos);
    BOOST_TEST(pattern_svg(job, plan.patterns[0]).find("<script") == std::string::npos);
}

BOOST_FIXTURE_TEST_CASE(labels_beyond_any_printer_are_refused, Cabinet) {
    plan.patterns[0].count = 1'000'000'000;
    BOOST_CHECK_THROW(render(job, plan, Format::labels), Error);
}

BOOST_AUTO_TEST_CASE(lengths_are_written_as_the_author_wrote_them) {
    const Job job =
        job_from_json(R"({"units": "in", "stock": [{"id": "S", "length": 96}], "saw": {"kerf": "1/8"},
                                      "parts": [{"id": "slat", "length": "14 3/4", "quantity": 6}]})");
    const std::string text = render(job, plan_of_pattern(job, grid_of_part(job, 0, 6, 1), 1), Format::text);
    BOOST_TEST(says(text, "1–6 14 3/4 A slat ×6"), text);
    BOOST_TEST(says(text, "Stock used 8 ft"));
    BOOST_TEST(says(text, "no plan uses less stock."));
}

BOOST_AUTO_TEST_CASE(twenty_thousand_pieces_make_a_short_order) {
    const Job job =
        job_from_json(R"({"stock": [{"id": "S", "length": 2500, "width": 1300}], "saw": {"kerf": 2},
                                      "parts": [{"id": "tile", "length": 10, "width": 10, "quantity": 20000}]})");
    const Plan plan = plan_of_pattern(job, grid_of_part(job, 0, 200, 100), 1);
    BOOST_TEST(render(job, plan, Format::text).size() < 3000U);
    BOOST_TEST(render(job, plan, Format::html).size() < 50'000U);
}

BOOST_FIXTURE_TEST_CASE(a_large_order_is_brief_and_comes_in_small_batches, Cabinet) {
    plan.patterns.assign(400, plan.patterns[0]);
    std::string text;
    std::string html;
    std::size_t largest = 0;
    const auto into = [&](std::string& whole) -> ByteSink {
        return [&whole, &largest](std::string_view bytes) {
            whole += bytes;
            largest = std::max(largest, bytes.size());
        };
    };
    stream_order(job, plan, {}, into(text), into(html));
    BOOST_TEST((text == render(job, plan, Format::text)));
    BOOST_TEST((html == render(job, plan, Format::html)));
    BOOST_TEST(html.size() < 6000 * plan.patterns.size());
    BOOST_TEST(largest < html.size() / 5);
}

BOOST_AUTO_TEST_CASE(a_bar_that_is_only_trimmed_still_has_a_cut_list) {
    const Job job = job_from_json(R"({"stock": [{"id": "S", "length": 100}], "saw": {"trim": 5},
                                      "parts": [{"id": "rod", "length": 90, "quantity": 1}]})");
    const std::string text = render(job, plan_of_pattern(job, grid_of_part(job, 0, 1, 1), 1), Format::text);
    BOOST_TEST(says(text, "1–2 trim 5 off each end, to 90"), text);
}

BOOST_AUTO_TEST_CASE(a_pinwheel_is_given_by_positions_and_not_by_a_fence) {
    const Job job =
        job_from_json(R"({"stock": [{"id": "S", "length": 10, "width": 10}], "saw": {"patterns": "free"},
                                      "parts": [{"id": "vane", "length": 6, "width": 4, "quantity": 4}]})");
    constexpr Length mm = ticks_per_mm;
    const Layout pinwheel{{0, 0, 0}, {0, 6 * mm, 0, true}, {0, 4 * mm, 6 * mm}, {0, 0, 4 * mm, true}};
    const std::string text = render(job, plan_of_pattern(job, pinwheel, 1), Format::text);
    BOOST_TEST(says(text, "A 6 0 turned A 4 6"), text);
    BOOST_TEST(says(text, "rip 0 4 6"), text);
    BOOST_TEST(!says(text, "Way Fence"));
}

BOOST_AUTO_TEST_CASE(a_key_is_never_another_parts_name) {
    Job job;
    for (const char* name : {"door", "A", "P1200", "7", "A", "top"}) job.parts.push_back({name});
    const Wording words{job};
    std::string keys;
    for (int part = 0; part < 6; ++part) append_listed(keys, words.key(part), " ");
    BOOST_TEST(keys == "B A P1200 C D E");
}

BOOST_AUTO_TEST_CASE(formats_have_names_and_files) {
    BOOST_TEST(file_name(format_named("labels").value()) == "labels.pdf");
    BOOST_TEST(file_name(format_named("text").value()) == "order.txt");
    BOOST_TEST(file_name(format_named("xlsx").value()) == "order.xlsx");
    BOOST_TEST(!format_named("docx").has_value());
}

BOOST_AUTO_TEST_SUITE_END()
