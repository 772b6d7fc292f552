#include "desk/store/plans.hpp"
#include "desk/store/secrets.hpp"
#include "shop.hpp"

namespace cutbridge::desk {
BOOST_FIXTURE_TEST_SUITE(desk_pages, Shop)

BOOST_AUTO_TEST_CASE(a_refused_order_keeps_what_was_typed_and_a_double_click_orders_once) {
    Texts form{{"quantity-1", "20000"}, {"customer", "Bo"}, {"note", "By Friday"}, {"key", random_token()}};
    const Response again = submit("/orders", form);
    BOOST_TEST(again.status == Status::invalid);
    for (const char* kept : {"value=\"20000\"", "value=\"Bo\"", ">By Friday<", "from 0 to 10000"})
        BOOST_TEST(holds(again.body, kept), kept);
    form["quantity-1"] = "2";
    const std::string link = header_of(submit("/orders", form), "Location");
    BOOST_TEST(header_of(submit("/orders", form), "Location") == link);
    form["quantity-1"] = "3";
    BOOST_TEST(header_of(submit("/orders", form), "Location") != link);
    BOOST_TEST(api("GET", "/api/staff/orders").at("orders").items().size() == 2);
}

BOOST_AUTO_TEST_CASE(a_bill_is_edited_by_rows_and_the_change_is_logged) {
    Texts form{{"name", "Bench"},    {"row-1", ""},      {"name-1", "Top"}, {"length-1", "1000"},
               {"drop-1", "on"},     {"row-2", ""},      {"row-3", ""},     {"name-3", "Leg"},
               {"length-3", "tall"}, {"quantity-3", "4"}};
    const Response again = submit("/staff/products/1", form);
    BOOST_TEST((again.status == Status::invalid && holds(again.body, "Part 1: ") &&
                holds(again.body, "name=\"length-1\" value=\"tall\"")));
    form["length-3"] = "14 3/4 in";
    BOOST_TEST(submit("/staff/products/1", form).status == Status::see_other);
    const Value parts = api("GET", "/api/staff/products/1").at("parts");
    BOOST_TEST((parts.items().size() == 1 && parts.items()[0].at("length").string() == "14 3/4 in"));
    BOOST_TEST(api("GET", "/api/products").at("products").items().empty());
    BOOST_TEST(api("GET", "/api/staff/log").at("log").items().front().at("what").string() ==
               "Changed the product Table: name from Table to Bench, listed from yes to no, parts");
}

BOOST_AUTO_TEST_CASE(what_others_depend_on_stays) {
    order(1);
    BOOST_TEST(holds(refused(Status::conflict, "DELETE", "/api/staff/products/1"), "has been ordered"));
    BOOST_TEST(holds(refused(Status::conflict, "PATCH", "/api/staff/settings", R"({"units": "in"})"),
                     "units cannot change"));
    refused(Status::conflict, "POST", "/api/staff/stock", R"({"name": "Sheet", "length": 1})");
    api("DELETE", "/api/staff/stock/1");
    BOOST_TEST(holds(submit("/staff/orders", {{"order-1", "on"}}).body, "need sheets of ply"));
}

BOOST_AUTO_TEST_CASE(long_lists_come_in_pages_and_can_be_searched) {
    for (int each = 0; each < 51; ++each)
        api("POST", "/api/orders",
            R"({"lines": [{"product": 1, "quantity": 1}], "customer": ")" +
                std::string{each == 7 ? "Zelda" : "Bo"} + "\"}");
    BOOST_TEST(api("GET", "/api/staff/orders").at("next").whole() == 2);
    BOOST_TEST(api("GET", "/api/staff/orders?before=2").at("orders").items().size() == 1);
    BOOST_TEST(holds(open("/staff/orders").body, "name=\"before\" value=\"2\""));
    for (const std::string search : {"zel", "8"})
        BOOST_TEST(
            api("GET", "/api/staff/orders?search=" + search).at("orders").items().at(0).at("id").whole() ==
            8);
    BOOST_TEST(api("GET", "/api/staff/orders?state=done").at("orders").items().empty());
}

BOOST_AUTO_TEST_CASE(a_list_in_other_units_keeps_the_saws_kerf_and_the_inventorys_sizes) {
    api("PATCH", "/api/staff/settings", R"({"kerf": "25.4", "max_leftover": 40})");
    const std::string list = R"({"text": "Name\tLength\tWidth\tQuantity\nDoor\t50\t30\t1", "units": "in", )";
    BOOST_TEST(api("POST", "/api/staff/cut-lists", list + R"("stock": ["96x48"]})").at("kerf").text() ==
               "25.4 mm");
    api("POST",
        planned("{\"cut_list\": " + list + R"("from_inventory": true, "material": "ply"}})") + "/accept");
    BOOST_TEST(inventory() == "Sheet:2, offcut-704.6x1000:1");
    BOOST_TEST(api("GET", "/api/staff/stock/2").at("length").text() == "704.6");
    BOOST_TEST(stored_job(database.read(), 1).at("saw").at("max_leftover").number() == 40);
}

BOOST_AUTO_TEST_CASE(a_plan_tells_what_was_left_out_of_its_list) {
    const std::string path =
        planned(R"({"cut_list": {"text": "Length,Qty,<i>Room\n30,1,Hall", "stock": ["96"]}})");
    BOOST_TEST(holds(to_json(api("GET", path)), "Cut list: columns not read"));
    BOOST_TEST(holds(open("/staff/plans/1").body, "Cut list: columns not read: &quot;&lt;i&gt;Room"));
}

BOOST_AUTO_TEST_CASE(a_shop_that_turns_to_inches_keeps_its_metric_kerf_and_exact_offcuts) {
    api("PATCH", "/api/staff/settings", R"({"kerf": 3})");
    api("DELETE", "/api/staff/products/1");
    api("DELETE", "/api/staff/stock/1");
    submit("/staff/settings",
           {{"name", "Shop"}, {"units", "in"}, {"kerf", "3"}, {"trim", "0"}, {"min_offcut_length", "10"}});
    const Value settings = api("GET", "/api/staff/settings");
    BOOST_TEST(settings.at("kerf").text() == "3 mm");
    BOOST_TEST(settings.at("min_offcut_length").text() == "10");

    api("POST", "/api/staff/stock", R"({"name": "Rod", "length": 96, "available": 1})");
    const std::string path =
        planned(R"({"cut_list": {"text": "Name,Length,Quantity\nLeg,30,1", "from_inventory": true}})");
    api("POST", path + "/accept");
    BOOST_TEST(api("GET", "/api/staff/stock/3").at("length").text() == "1673.4 mm");

    // Undoing the plan would bring back a rod of 96.
    for (const char* item : {"/api/staff/stock/2", "/api/staff/stock/3"}) api("DELETE", item);
    refused(Status::conflict, "PATCH", "/api/staff/settings", R"({"units": "mm"})");
}

BOOST_AUTO_TEST_CASE(customers_with_the_longest_names_can_be_planned_together) {
    for (const char letter : {'A', 'B', 'C', 'D', 'E'}) order(1, std::string(100, letter));
    BOOST_TEST(api("POST", "/api/staff/plans", R"({"orders": [1, 2, 3, 4]})").at("title").text() ==
               "Orders 1, 2, 3, 4");
    BOOST_TEST(api("POST", "/api/staff/plans", R"({"orders": [1, 2, 3, 4, 5]})").at("title").text() ==
               "Orders 1, 2, 3 and 2 more");
}

BOOST_AUTO_TEST_CASE(alternatives_are_compared_and_the_chosen_one_is_printed) {
    api("POST", "/api/staff/stock",
        R"({"name": "Half", "material": "ply", "length": 1000, "width": 1000, "cost": 20, "available": 9})");
    api("PATCH", "/api/staff/stock/1", R"({"cost": 40})");
    order(4);
    const std::string path = planned(R"({"orders": [1], "alternatives": 3})");
    BOOST_REQUIRE(api("GET", path).at("alternatives").items().size() > 1);
    BOOST_TEST(holds(open("/staff/plans/1?alternative=2").body, "Accept alternative 2"));
    BOOST_TEST(open("/staff/plans/1?alternative=9").status == Status::not_found);
    submit("/staff/plans/1/accept?alternative=2", {});
    const std::string printed = call("GET", path + "/files/order.txt").body;
    BOOST_TEST(printed == call("GET", path + "/files/order.txt?alternative=2").body);
    BOOST_TEST(printed != call("GET", path + "/files/order.txt?alternative=1").body);
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cutbridge::desk
