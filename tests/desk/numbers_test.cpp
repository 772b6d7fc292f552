// Numbers as they are typed, and figures and messages as they are shown.
#include "desk/store/plain_words.hpp"
#include "desk/store/plans.hpp"
#include "shop.hpp"

namespace cutbridge::desk {
BOOST_FIXTURE_TEST_SUITE(desk_numbers, Shop)

BOOST_AUTO_TEST_CASE(a_length_that_could_be_thousands_is_never_saved_as_a_few_millimetres) {
    for (const char* price : {"", "64.50"}) {
        const Response again =
            submit("/staff/stock/new", {{"name", "Oak"}, {"length", "2.800"}, {"cost", price}});
        BOOST_TEST(again.status == Status::invalid);
        BOOST_TEST(holds(again.body, "&quot;Length&quot; is wrong: &quot;2.800&quot; could be 2800 or 2.8;"));
        BOOST_TEST(holds(again.body, "value=\"2.800\""));
    }
    submit("/staff/stock/new", {{"name", "Oak"},
                                {"length", "2.800"},
                                {"width", "2 070"},
                                {"cost", "64,50"},
                                {"available", "1.000"}});
    const Value oak = api("GET", "/api/staff/stock/2");
    BOOST_TEST((oak.at("length").text() == "2800" && oak.at("width").text() == "2070"));
    BOOST_TEST((oak.at("cost").number() == 64.5 && oak.at("available").whole() == 1000));
}

BOOST_AUTO_TEST_CASE(what_can_mean_only_one_thing_is_read_and_reads_back) {
    const std::pair<std::string, std::string> lengths[] = {
        {R"("600,5")", "600.5"},    {R"("2.800 m")", "2.800 m"}, {R"("47.875 in")", "47.875 in"},
        {R"("1.200,5")", "1200.5"}, {R"("304.875")", "304.875"}, {R"("14 3/4 in")", "14 3/4 in"},
        {"12.125", "12.1250"}};
    for (const auto& [sent, stored] : lengths) {
        api("PATCH", "/api/staff/stock/1", "{\"length\": " + sent + "}");
        BOOST_TEST(api("PATCH", "/api/staff/stock/1", R"({"available": 4})").at("length").text() == stored);
    }
    BOOST_TEST(api("PATCH", "/api/staff/settings", R"({"kerf": "3,175"})").at("kerf").text() == "3.175");
    BOOST_TEST(api("PATCH", "/api/staff/stock/1", R"({"cost": "€ 1.234,50"})").at("cost").number() == 1234.5);
    for (const char* bad : {R"({"length": 900, "cost": "1,200"})", R"({"cost": "-3"})", R"({"cost": true})",
                            R"({"length": "1,2,3"})", R"({"available": "2,5"})"})
        refused(Status::invalid, "PATCH", "/api/staff/stock/1", bad);
}

BOOST_AUTO_TEST_CASE(a_form_names_a_field_by_its_label_and_the_api_by_its_key) {
    const Response stock = submit("/staff/stock/new", {{"name", "Oak"}, {"length", "900"}, {"cost", "dear"}});
    BOOST_TEST(holds(stock.body, "&quot;Price of one&quot; is wrong: &quot;dear&quot;"));
    const Response product =
        submit("/staff/products/new", {{"name", "Stool"}, {"row-1", ""}, {"length-1", "9"}});
    BOOST_TEST(holds(product.body, "Part 1: &quot;Part&quot; must be filled in"));
    BOOST_TEST(refused(Status::invalid, "PATCH", "/api/staff/stock/1", R"({"cost": "dear"})")
                   .starts_with("\"cost\""));
}

BOOST_AUTO_TEST_CASE(waste_has_its_unit_and_leaves_out_the_offcuts_and_money_has_two_decimals) {
    api("PATCH", "/api/staff/stock/1", R"({"cost": 40, "width": 1100})");
    BOOST_TEST(holds(open("/staff/stock").body, ">40.00<"));
    BOOST_TEST(holds(open("/staff/stock/1").body, "value=\"40.00\""));
    api("PATCH", "/api/staff/settings", R"({"complex_pattern_cost": 1.5})");
    BOOST_TEST(holds(open("/staff/settings").body, "value=\"1.50\""));
    const std::string link = "/orders/" + order(1);
    api("POST", planned(R"({"orders": [1]})") + "/accept");
    BOOST_TEST(holds(open("/staff/plans/1").body, "id=\"cost\">40.00<"));
    for (const std::string& path : {std::string{"/staff/plans/1"}, link}) {
        const std::string body = open(path).body;
        BOOST_TEST(holds(body, "id=\"waste\">0.1\u00A0m²<"), path);
        BOOST_TEST(holds(body, "besides 1.1\u00A0m²"), path);
    }
}

BOOST_AUTO_TEST_CASE(progress_is_money_or_area_and_never_a_sum_of_unlike_things) {
    order(1);
    const auto page_at = [&](double objective) {
        const Id id = api("POST", "/api/staff/plans", R"({"orders": [1]})").at("id").whole();
        database.write("", [&](const Transaction& db) {
            record_progress(
                db, id, Value::object({{"seconds", 1}, {"objective", objective}, {"bound", objective / 2}}));
        });
        return open("/staff/plans/" + std::to_string(id)).body;
    };
    BOOST_TEST(holds(page_at(86.4), "so far</dt><dd>86.40<"));
    api("PATCH", "/api/staff/stock/1", R"({"cost": null})");
    BOOST_TEST(holds(page_at(56'990'000), "so far</dt><dd>56.99 m²<"));

    api("POST", "/api/staff/stock", R"({"name": "Rod", "length": 1000, "cost": 7})");
    api("PATCH", "/api/staff/products/1",
        R"({"parts": [{"name": "Top", "material": "ply", "length": 900, "width": 900}, {"name": "Leg", "length": 700}]})");
    const std::string mixed = page_at(56'990'000);
    BOOST_TEST((!holds(mixed, "56990000") && holds(mixed, "<dd>50%<")));
    solve(3);
    const std::string ready = open("/staff/plans/3").body;
    BOOST_TEST((holds(ready, "id=\"cost\">7.00<") && holds(ready, "with no price, Sheet") &&
                !holds(ready, "2000007")));
}

BOOST_AUTO_TEST_CASE(messages_name_fields_and_no_flags_and_keep_a_users_text) {
    const std::pair<std::string, std::string> messages[] = {
        {"could be 1.2 or 1200; pass --decimal point for the first or --decimal comma for the second",
         "could be 1.2 or 1200; set \"Decimal mark\" to point for the first or to comma for the second"},
        {"type it again, or pass --dates-as-fractions to read it as 3/4", "type it again"},
        {"none exists. A longer --time-limit may help.", "none exists. A longer search may help."},
        {"it runs out. With --unknown some is made. Buy more.", "it runs out. Buy more."},
        {"a fault (it is for --rules, not --model) here", "a fault here"},
        {"part \"a --stock b\" and 'c --d' fit no stock", "part \"a --stock b\" and 'c --d' fit no stock"}};
    for (const auto& [said, shown] : messages) BOOST_TEST(without_flags(said) == shown);
    for (const char* list : {R"({"text": "Length,Qty\n30,1"})", R"({"text": "Leg,700,4", "stock": ["3000"]})",
                             R"({"text": "Length\n700", "stock": ["long"]})",
                             R"({"text": "Length\n700", "stock": ["3000"], "columns": "size,colour"})",
                             R"({"text": "Length\n700", "stock": ["3000"], "sheet": "2"})"})
        BOOST_TEST(!holds(refused(Status::invalid, "POST", "/api/staff/cut-lists", list), "--"), list);
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cutbridge::desk
