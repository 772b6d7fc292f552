#include <fmt/format.h>

#include "job/cut_lists/cut_list.hpp"
#include "job/reading.hpp"
#include "job/saw_settings.hpp"

using namespace cutbridge;

BOOST_AUTO_TEST_SUITE(rules_in_jobs)

namespace {

std::string with_part(const std::string& fields) {
    return "stock = [{length = 900}]\nparts = [{id = 'A', length = 9, quantity = 3, " + fields +
           "},\n{id = 'B', length = 8, quantity = 1}, {id = 7, length = 7, quantity = 1}]\n";
}

std::string with_saw(const std::string& settings) {
    return with_part("rotate = true") + "[saw]\n" + settings;
}

}  // namespace

BOOST_AUTO_TEST_CASE(each_setting_is_read_alone_and_reads_back) {
    for (const SawSetting& setting : saw_settings()) {
        if (setting.example.empty()) continue;
        const Job job = toml_job(with_saw(fmt::format("{} = {}", setting.key, setting.example)));
        for (const SawSetting& other : saw_settings())
            BOOST_CHECK_EQUAL(other.is_default_in(job.saw), &other != &setting);
        check_reads_back(job);
    }
}

BOOST_AUTO_TEST_CASE(rules_that_are_not_set_stay_out_of_job_json) {
    const Value saw = to_value(toml_job(with_saw("book = 1\nsetup_cost = 0\nmax_leftover = 0"))).at("saw");
    BOOST_CHECK(!saw.find("book") && !saw.find("setup_cost") && !saw.find("min_leftover"));
    BOOST_CHECK_EQUAL(saw.at("max_leftover").text(), "0");
}

BOOST_AUTO_TEST_CASE(bad_settings_are_refused_by_name) {
    check_mentions(toml_refusal(with_saw("book = 0")), {"job.toml:5", "book must be at least 1"});
    check_mentions(toml_refusal(with_saw("setup_cost = -1")), {"setup_cost must not be negative"});
    check_mentions(toml_refusal(with_saw("min_leftover = 50\nmax_leftover = 40")),
                   {"min_leftover is 50, more than the max_leftover of 40"});
}

BOOST_AUTO_TEST_CASE(a_stocks_own_trim_replaces_the_saws) {
    const Job job = toml_job(R"(saw = {trim = {left = '1 cm', bottom = 5}}
        stock = [{length = 100, width = 50}, {length = 100, width = 50, trim = {top = 2}}, {length = 8}]
        parts = [{length = 9, width = 9, quantity = 1}])");
    constexpr Length mm = ticks_per_mm;
    BOOST_CHECK((usable_area(job, job.stock[0]) == Box{10 * mm, 0, 90 * mm, 45 * mm}));
    BOOST_CHECK((usable_area(job, job.stock[1]) == Box{0, 2 * mm, 100 * mm, 48 * mm}));
    BOOST_CHECK((usable_area(job, job.stock[2]) == Box{10 * mm, 0, 0, 1}));
    check_reads_back(job);
    check_mentions(toml_refusal(with_saw("trim = {front = 1}")), {"the trim of the saw has no field"});
}

BOOST_AUTO_TEST_CASE(parts_are_kept_apart_both_ways) {
    const Job job = toml_job(with_part("apart_from = [7, 'B', 'B']"));
    BOOST_CHECK((job.parts[0].apart_from == std::vector{1, 2}));
    BOOST_CHECK(job.parts[2].apart_from == std::vector{0});
    check_reads_back(job);
    check_mentions(toml_refusal(with_part("apart_from = ['C']")), {"job.toml:2", "\"C\"", "no such part"});
    check_mentions(toml_refusal(with_part("apart_from = ['A']")), {"apart from itself"});
    check_mentions(toml_refusal(with_part("apart_from = [['B']]")), {"must list the ids"});
}

BOOST_AUTO_TEST_CASE(a_part_that_is_left_out_is_apart_from_none) {
    const Job job = toml_job(R"(stock = [{length = 900}]
        parts = [{id = 'A', length = 9}, {id = 'B', length = 8, quantity = 1, apart_from = ['A', 'C']},
                 {id = 'C', length = 7, quantity = 1}]
        products = [{id = 'none', quantity = 0, parts = {A = 1}}])");
    BOOST_CHECK(job.parts[0].apart_from == std::vector{1});
}

BOOST_AUTO_TEST_CASE(a_flag_keeps_every_two_of_its_parts_apart) {
    const auto read = [](const std::string& ids) {
        return read_cut_list({"job.toml", with_saw("")}, {.apart = {ids}}).job;
    };
    BOOST_CHECK((read("A, B,7").parts[1].apart_from == std::vector{0, 2}));
    check_mentions(refusal_of([&] { read("A"); }), {"--apart", "two parts"});
    check_mentions(refusal_of([&] { read("A,Z"); }), {"--apart", "no such part"});
}

BOOST_AUTO_TEST_CASE(a_parts_orders_stay_within_its_quantity) {
    const Job job = toml_job(with_part("orders = [{order = 6, customer = 'Ng', quantity = 2}]"));
    BOOST_CHECK_EQUAL(job.parts[0].orders.at(0).order, "6");
    check_reads_back(job);
    check_mentions(toml_refusal(with_part("orders = [{order = 6, quantity = 4}]")),
                   {"orders add up to 4, but quantity is 3"});
    check_mentions(toml_refusal(with_part("orders = [{quantity = 1}]")), {"names no order"});
}

BOOST_AUTO_TEST_SUITE_END()
