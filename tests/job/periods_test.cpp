#include "job/cut_lists/cut_list.hpp"
#include "job/reading.hpp"

using namespace cutbridge;

BOOST_AUTO_TEST_SUITE(periods_in_jobs)

namespace {

using Counts = std::vector<Count>;

const std::string dated_weeks = "{id = 'w1', end = 2031-03-07}, {id = 'w2', end = 2031-03-14}, {id = 'w3'}";

std::string over_weeks(const std::string& part, const std::string& periods = dated_weeks,
                       const std::string& stock = "") {
    return "periods = [" + periods + "]\nstock = [{length = 900" + stock +
           "}]\nparts = [{id = 'A', length = 9, " + part + "}]\n";
}

Counts demand_of(const std::string& part) {
    return toml_job(over_weeks(part)).parts[0].demand;
}

}  // namespace

BOOST_AUTO_TEST_CASE(a_due_date_falls_in_the_period_that_holds_it) {
    BOOST_CHECK((demand_of("quantity = 4, due = 2030-01-01") == Counts{4, 0, 0}));
    BOOST_CHECK((demand_of("quantity = 4, due = 2031-03-07") == Counts{4, 0, 0}));
    BOOST_CHECK((demand_of("quantity = 4, due = 2031-03-08") == Counts{0, 4, 0}));
    BOOST_CHECK((demand_of("quantity = 4, due = 2032-01-01") == Counts{0, 0, 4}));
    BOOST_CHECK((demand_of("quantity = 4") == Counts{0, 0, 4}));
    BOOST_CHECK((demand_of("demand = [1, 0, 3], due = 2031-03-08") == Counts{1, 0, 3}));
}

BOOST_AUTO_TEST_CASE(products_add_to_each_period_once) {
    const Job job =
        toml_job(over_weeks("demand = [1, 0, 0], holding_cost = 0.5", dated_weeks, ", arrivals = [2, 0, 3]") +
                 "products = [{id = 'X', demand = [0, 5, 1], parts = {A = 2}},"
                 "{id = 'Y', quantity = 7, parts = {A = 1}}]");
    BOOST_CHECK((job.parts[0].demand == Counts{1, 10, 9}));
    BOOST_CHECK_EQUAL(job.parts[0].quantity, 20);
    BOOST_CHECK(job.stock[0].available == 5);
    check_reads_back(job);
    check_mentions(
        toml_refusal(
            over_weeks("demand = [0, 2, 0]") +
            "products_included = true\nproducts = [{id = 'X', demand = [1, 0, 0], parts = {A = 2}}]"),
        {"demand is 0 in period \"w1\", but the products need 2"});
}

BOOST_AUTO_TEST_CASE(lists_that_do_not_fit_are_refused_by_name) {
    check_mentions(toml_refusal(over_weeks("demand = [1, 2]")),
                   {"job.toml:3", "part \"A\": demand has 2 numbers, but the job has 3 periods"});
    check_mentions(toml_refusal(over_weeks("demand = [1]", "")), {"the job has no periods"});
    check_mentions(toml_refusal(over_weeks("demand = [1, 2, 3], quantity = 5")),
                   {"demand adds up to 6, but quantity is 5"});
    check_mentions(toml_refusal(over_weeks("demand = [1, -2, 3]")), {"entry 2 of demand must be at least 0"});
    check_mentions(toml_refusal(over_weeks("demand = [100000000, 1, 0]")), {"the limit is 100000000"});
    check_mentions(toml_refusal(over_weeks("quantity = 1", dated_weeks, ", arrivals = [1]")),
                   {"job.toml:2", "arrivals has 1 number"});
    check_mentions(
        toml_refusal(over_weeks("quantity = 1", dated_weeks, ", arrivals = [1, 1, 1], available = 2")),
        {"arrivals adds up to 3, but available is 2"});
}

BOOST_AUTO_TEST_CASE(periods_are_distinct_and_in_order) {
    const auto refusal = [](const std::string& periods) {
        return toml_refusal(over_weeks("quantity = 1, due = 2031-03-08", periods));
    };
    check_mentions(refusal("{id = 'a'}, {id = 'a'}"), {"period id \"a\" is used twice"});
    check_mentions(refusal("{end = 2031-03-14}, {end = 2031-03-07}"), {"\"T2\" ends on 2031-03-07"});
    check_mentions(refusal("{}, {end = 2031-03-07}"), {"\"T1\" has no end"});
    check_mentions(refusal("{}, {}"), {"is due on 2031-03-08, but the periods have no end dates"});
}

BOOST_AUTO_TEST_CASE(flags_give_a_cut_list_its_periods) {
    const auto read = [](const std::string& first) {
        return read_cut_list(
                   {"list.csv", "name,length,quantity,due\nrail,500,4,2031-03-05\npost,700,2,2031-03-12\n"},
                   {.stock = {"6000"}, .periods = {first, "w2,end=2031-03-14"}})
            .job;
    };
    const Job job = read("w1, end=2031-03-07, capacity=40");
    BOOST_CHECK(job.periods[0].capacity == 40 && job.periods[1].id == "w2");
    BOOST_CHECK((job.parts[0].demand == Counts{4, 0} && job.parts[1].demand == Counts{0, 2}));
    check_mentions(refusal_of([&] { read("w1,40"); }), {"--period", "write a period like"});
    check_mentions(refusal_of([&] { read("w1,ends=2031-03-07"); }), {"--period", "did you mean \"end\""});
}

BOOST_AUTO_TEST_SUITE_END()
