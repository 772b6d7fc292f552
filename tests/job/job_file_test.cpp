#include "job/job_file.hpp"

#include <filesystem>

#include "job/reading.hpp"
#include "support/jobs.hpp"

using namespace cutbridge;

BOOST_AUTO_TEST_SUITE(job_files)

namespace {

const std::string one_sheet = "stock = [{length = 2000, width = 1000}]\n";
const std::string one_panel = "parts = [{id = 'A', length = 500, width = 300, quantity = 2}]\n";

}  // namespace

BOOST_AUTO_TEST_CASE(defaults_are_those_of_the_manual) {
    const Job job = toml_job(one_sheet + one_panel);
    BOOST_CHECK(job.unit() == Unit::mm && job.objective == Objective::cost &&
                job.saw.family == Family::three_stage);
    BOOST_CHECK(!job.stock[0].available && job.parts[0].rotate && job.parts[0].max_quantity == 2);
    BOOST_CHECK_EQUAL(job.stock[0].cost, 2e6);
    BOOST_CHECK_EQUAL(job.stock[0].id, "S1");
}

BOOST_AUTO_TEST_CASE(every_example_reads_back_unchanged) {
    int examples = 0;
    for (const auto& file : std::filesystem::directory_iterator{CUTBRIDGE_SOURCE_DIR "/docs/examples"}) {
        if (file.path().extension() != ".toml") continue;
        check_reads_back(read_job(file.path()));
        ++examples;
    }
    BOOST_CHECK_GE(examples, 6);
}

BOOST_AUTO_TEST_CASE(every_field_survives_and_nothing_is_applied_twice) {
    const Job job = toml_job(R"(
        "$schema" = "job.schema.json"
        units = "in"
        order = 17
        date = 2031-03-04
        deduct_banding = true
        bands = [{id = "oak", thickness = "1/8"}]
        saw = {kerf = "3 mm", trim = "1/3", patterns = "two-stage", exact = true, first_cut = "width", max_lengths_per_strip = 2, one_width_per_sheet = true, complex_pattern_cost = 0.5, min_offcut = {length = 12, width = 4}}
        stock = [{id = "plate", length = "2 m", width = "1 m", thickness = "2 mm", density = 7850, price_per_kg = 2, available = 9, data = {age = -1.5}, defects = [{x = 1, y = 2, length = 3, width = 4}]},
                 {id = "rod", length = 96, offcut = true, defects = [{x = 5, length = 1}]}]
        parts = [{id = "door", label = "Tür", length = "14 3/4", width = 10, quantity = 1, rotate = false, due = 2031-04-01, banding = {length1 = "oak", length2 = "oak", width2 = "oak"}, max_per_sheet = 3},
                 {id = "leg", length = "1' 2\"", max_quantity = "any", data = {length = 0.123456789}}]
        products = [{id = "box", quantity = 5, parts = {door = 2, leg = 4}}])");
    for (const Job& read : {job, job_from_json(to_json(to_value(job)))}) {
        BOOST_CHECK_CLOSE(read.stock[0].weight.value_or(0), 31.4, 1e-9);
        BOOST_CHECK_CLOSE(read.stock[0].cost, 62.8, 1e-9);
        BOOST_CHECK(read.stock[1].cost == 0 && read.stock[1].available == 1);
        BOOST_CHECK(read.parts[0].quantity == 11 && read.parts[1].quantity == 20 &&
                    !read.parts[1].max_quantity);
        BOOST_CHECK_EQUAL(spell(read.parts[0].length, read.notation), "14 5/8");
        BOOST_CHECK_EQUAL(spell(read.parts[0].width, read.notation), "9 3/4");
        BOOST_CHECK_EQUAL(spell(read.parts[1].length, read.notation), "1' 2\"");
        BOOST_CHECK(read.order == "17" && read.parts[0].due == "2031-04-01" &&
                    read.stock[0].data.at("age") == -1.5);
        BOOST_CHECK(read.stock[1].defects[0].width == 1 &&
                    read.saw.min_offcut_width == 4 * ticks_per(Unit::in));
    }
    const std::string json = to_json(to_value(job));
    BOOST_CHECK_EQUAL(to_json(to_value(job_from_json(json))), json);
    BOOST_CHECK_EQUAL(to_json(to_value(toml_job(to_toml(job))).at("parts")),
                      to_json(to_value(job).at("parts")));
}

BOOST_AUTO_TEST_CASE(the_catalogue_adds_up_to_the_papers_totals) {
    std::vector<Count> totals;
    for (const Part& part : example_job("furniture-catalogue").parts) totals.push_back(part.quantity);
    BOOST_CHECK(totals == (std::vector<Count>{341, 175, 180, 85, 20, 252, 132, 80, 84, 76}));
}

BOOST_AUTO_TEST_CASE(products_that_are_not_ordered_drop_out) {
    const Job job = toml_job(R"(stock = [{length = 100}]
        parts = [{id = "a", length = 1}, {id = "b", length = 2}]
        products = [{id = "x", quantity = 0, parts = {a = 1}}, {id = "y", quantity = 3, parts = {b = 2}}])");
    BOOST_REQUIRE(job.parts.size() == 1 && job.products.size() == 1);
    BOOST_CHECK(job.parts[0].quantity == 6 && job.products[0].bill[0].part == 0);
}

BOOST_AUTO_TEST_CASE(thicknesses_never_share_a_sheet) {
    const std::string parts = R"(
        parts = [{material = "Oak", length = 5, width = 5, thickness = 18, quantity = 1},
                 {material = "Oak", length = 5, width = 5, thickness = 12, quantity = 1}])";
    const Job job = toml_job(R"(stock = [{id = "any", material = "Oak", length = 9, width = 9},
        {id = "thick", material = "Oak", length = 9, width = 9, thickness = 18},
        {id = "thin", material = "Oak", length = 9, width = 9, thickness = 6}])" +
                             parts);
    std::string served;
    for (const Part& part : job.parts) {
        for (const Stock& stock : job.stock)
            served += suits(part, stock) ? part.id + ":" + stock.id + ";" : "";
    }
    BOOST_CHECK_EQUAL(served, "P1:any Oak 18 mm;P1:thick;P2:any Oak 12 mm;");
    check_reads_back(job);
    check_mentions(toml_refusal("stock = [{material = 'Oak', length = 9, width = 9, available = 3}]" + parts),
                   {"limited to 3", "Oak 12 mm"});
    check_mentions(
        toml_refusal("stock = [{material = 'Oak', length = 9, width = 9, thickness = 18}]" + parts),
        {"\"P2\"", "12 mm thick"});

    const Job single = toml_job(R"(stock = [{length = 9, thickness = 18}, {length = 9, thickness = 12}]
        parts = [{length = 5, thickness = 18, quantity = 1}])");
    BOOST_CHECK(suits(single.parts[0], single.stock[0]) && !suits(single.parts[0], single.stock[1]));
    check_reads_back(single);
}

BOOST_AUTO_TEST_CASE(a_bad_part_is_named_with_its_line_and_the_cause) {
    const std::pair<const char*, const char*> faults[] = {
        {"lenght = 5, width = 5, quantity = 1", "did you mean \"length\"?"},
        {"length = 5, width = 5, qty = 1", "did you mean \"quantity\"?"},
        {"length = -5, width = 5, quantity = 1", "length must not be negative"},
        {"length = 5, width = 0, quantity = 1", "width must be more than zero"},
        {"length = 'five', width = 5, quantity = 1", "not a length"},
        {"width = 5, quantity = 1", "length is missing"},
        {"length = 5, width = 5", "quantity is missing"},
        {"length = 5, width = 5, quantity = 0", "at least 1"},
        {"length = 5, width = 5, quantity = 1.5", "whole number"},
        {"length = 5, width = 5, quantity = 3, max_quantity = 2", "less than the quantity"},
        {"length = 5, width = 5, quantity = 3, max_quantity = 'all'", "\"any\""},
        {"length = 5, width = 5, quantity = 1, rotate = 'no'", "true or false"},
        {"length = 5, width = 5, quantity = 1, due = '2031-02-30'", "YYYY-MM-DD"},
        {"length = 5, width = 5, quantity = 1, data = {'a b' = 1}", "letters, digits"},
        {"length = 5, width = 5, quantity = 1, material = 'Oak'", "no stock of it"},
        {"length = 5, quantity = 1", "has no width"}};
    for (const auto& [fields, cause] : faults) {
        check_mentions(toml_refusal(one_sheet + "parts = [\n{id = 'A', " + fields + "}]"),
                       {"job.toml:3", "\"A\"", cause});
    }
}

BOOST_AUTO_TEST_CASE(other_faults_are_named) {
    const std::string job = one_sheet + one_panel;
    check_mentions(toml_refusal(job + "[saw]\npatterns = 'twostage'"), {"job.toml:4", "\"two-stage\"?"});
    check_mentions(toml_refusal(job + "unit = 'mm'"), {"job.toml:3", "\"units\"?"});
    check_mentions(toml_refusal(job + "version = 2\nnovelty = 1"), {"version is 2"});
    check_mentions(toml_refusal(job + "products = [{id = 'x', quantity = 1, parts = {a = 1}}]"),
                   {"no part \"a\"", "\"A\"?"});
    check_mentions(toml_refusal(one_panel), {"stock is missing"});
    check_mentions(toml_refusal(one_panel + "stock = [{id = 'S', length = 9},\n{id = 'S', length = 8}]"),
                   {"job.toml:3", "twice", "job.toml:2"});
    check_mentions(toml_refusal(one_panel + "stock = [{length = 9, width = 9, price_per_kg = 1}]"),
                   {"needs a weight"});
    check_mentions(
        toml_refusal(one_panel +
                     "stock = [{length = 9, width = 9, defects = [{x = 9, y = 0, length = 1, width = 1}]}]"),
        {"beyond"});
    check_mentions(
        toml_refusal(
            one_sheet +
            "deduct_banding = true\nparts = [{length = 5, width = 5, quantity = 1, banding = 'ABS'}]"),
        {"\"ABS\" has no thickness"});
}

BOOST_AUTO_TEST_CASE(idle_saw_settings_are_told) {
    const auto warnings = [](const std::string& saw) {
        std::string told;
        toml_job(one_sheet + one_panel + "saw = {" + saw + "}",
                 [&](const std::string& warning) { told += warning; });
        return told;
    };
    BOOST_CHECK_EQUAL(warnings("patterns = 'two-stage', exact = true, first_cut = 'length'"), "");
    BOOST_CHECK_EQUAL(warnings("patterns = 'guillotine', exact = true"),
                      "saw.exact has no effect on guillotine patterns");
    check_mentions(warnings("patterns = 'free', max_lengths_per_strip = 2, first_cut = 'width'"),
                   {"max_lengths_per_strip", "first_cut"});
}

BOOST_AUTO_TEST_CASE(fine_grids_and_tiny_parts_are_within_the_limits) {
    const std::string sheet = "stock = [{length = 6000, width = 3000.01}]\n";
    BOOST_CHECK_EQUAL(toml_refusal(sheet + "parts = [{length = 1, width = 1.01, quantity = 20000}]"),
                      "accepted");
    check_mentions(toml_refusal(sheet + "parts = [{length = 1, width = 1, quantity = 20001}]"),
                   {"20000", "max_per_sheet"});
    BOOST_CHECK_EQUAL(
        toml_refusal(sheet + "parts = [{length = 1, width = 1, quantity = 20001, max_per_sheet = 5000}]"),
        "accepted");
}

BOOST_AUTO_TEST_SUITE_END()
