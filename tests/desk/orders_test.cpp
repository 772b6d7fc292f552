// What staff may change of orders and products, and how that reaches a plan.
#include "desk/store/documents.hpp"
#include "desk/store/plans.hpp"
#include "shop.hpp"

namespace cutbridge::desk {
BOOST_FIXTURE_TEST_SUITE(desk_orders, Shop)

BOOST_AUTO_TEST_CASE(an_order_is_amended_and_a_refusal_keeps_what_was_typed) {
    const std::string link = "/api/orders/" + order(2);
    api("POST", "/api/staff/products",
        R"({"name": "Peg", "listed": false, "parts": [{"name": "Peg", "length": 9}]})");
    Texts form{{"customer", "Bo Ltd"}, {"due", "soon"}, {"with_lines", "yes"}, {"quantity-1", "3"}};
    const Response again = submit("/staff/orders/1/amend", form);
    for (const char* kept : {"&quot;Due date&quot; must be a date", "value=\"Bo Ltd\"", "value=\"3\""})
        BOOST_TEST(holds(again.body, kept), kept);
    form["due"] = "2027-02-01";
    BOOST_TEST(submit("/staff/orders/1/amend", form).status == Status::see_other);
    BOOST_TEST(api("GET", link).at("lines").items().at(0).at("quantity").whole() == 3);
    BOOST_TEST(holds(open("/staff/orders").body, "Due 2027-02-01"));
    BOOST_TEST(api("GET", "/api/staff/log").at("log").items().front().at("what").string() ==
               "Amended order 1: Table from 2 to 3, customer from Bo to Bo Ltd, due from none to 2027-02-01");

    refused(Status::invalid, "PATCH", "/api/staff/orders/1", R"({"lines": []})");
    const Value amended =
        api("PATCH", "/api/staff/orders/1", R"({"lines": [{"product": 2, "quantity": 1}], "due": null})");
    BOOST_TEST((amended.at("pieces").items().size() == 1 && is_null(amended.at("due"))));
    BOOST_TEST(holds(open("/staff/orders/1/amend").body, "Peg"));
}

BOOST_AUTO_TEST_CASE(an_amendment_outdates_a_plan_and_an_accepted_plan_fixes_the_products) {
    order(1);
    const std::string two = R"({"lines": [{"product": 1, "quantity": 2}]})";
    const std::string accept = planned(R"({"orders": [1]})") + "/accept";
    api("PATCH", "/api/staff/orders/1", two);
    BOOST_TEST(holds(refused(Status::conflict, "POST", accept), "Order 1 has been amended"));
    api("PATCH", "/api/staff/orders/1", R"({"lines": [{"product": 1, "quantity": 1}], "due": "2027-02-01"})");
    api("POST", accept);
    BOOST_TEST(holds(refused(Status::conflict, "PATCH", "/api/staff/orders/1", two), "Undo"));
    submit("/staff/orders/1/amend", {{"customer", "Bo"}, {"due", "2027-03-01"}});
    const Value order = api("GET", "/api/staff/orders/1");
    BOOST_TEST((order.at("due").text() == "2027-03-01" &&
                order.at("lines").items().at(0).at("quantity").whole() == 1));
}

BOOST_AUTO_TEST_CASE(the_order_that_is_due_first_is_cut_first) {
    api("PATCH", "/api/staff/products/1",
        R"({"parts": [{"name": "Top", "material": "ply", "length": 1900, "width": 900}]})");
    order(2);
    order(1);
    api("PATCH", "/api/staff/orders/1", R"({"due": "2027-03-01"})");
    api("PATCH", "/api/staff/orders/2", R"({"due": "2027-02-01"})");
    planned(R"({"orders": [1, 2]})");
    const auto [job, stored] = verified_alternative(database.read(), 1, 1);
    BOOST_TEST(job.parts[stored.patterns.at(0).pieces.at(0).part].due == "2027-02-01");
}

BOOST_AUTO_TEST_CASE(each_piece_names_its_order_its_customer_and_its_product) {
    api("POST", "/api/staff/products",
        R"({"name": "Stool", "parts": [{"name": "Top", "material": "ply", "length": 300, "width": 300}]})");
    order(1, "Bo");
    api("POST", "/api/orders",
        R"({"customer": "Cy", "lines": [{"product": 1, "quantity": 2}, {"product": 2, "quantity": 1}]})");
    const std::string path = planned(R"({"orders": [1, 2]})");
    BOOST_TEST(stored_job(database.read(), 1).at("parts").items().size() == 2);
    const std::string printed = call("GET", path + "/files/order.txt").body;
    for (const char* named : {"Order 1 · Bo · Table", "Order 2 · Cy · Table", "Order 2 · Cy · Stool"})
        BOOST_TEST(holds(printed, named), named);
    BOOST_TEST(holds(open("/staff/plans/1").body, "#2<"));
    BOOST_TEST(!holds(printed, "Top (2)"), printed);
}

BOOST_AUTO_TEST_CASE(a_products_bands_reach_the_cutting_order) {
    Texts form{{"name", "Table"},        {"listed", "on"},      {"row-1", ""},
               {"name-1", "Top"},        {"material-1", "ply"}, {"length-1", "900"},
               {"length1-1", "Oak <2>"}, {"width2-1", "ABS"}};
    const Response again = submit("/staff/products/1", form);
    BOOST_TEST(
        (holds(again.body, "for a part with edge bands") && holds(again.body, "value=\"Oak &lt;2&gt;\"")));
    form["width-1"] = "500";
    submit("/staff/products/1", form);
    order(2);
    BOOST_TEST(holds(open("/staff/orders/1").body, "W2&nbsp;ABS"));
    const std::string path = planned(R"({"orders": [1]})");
    const std::string printed = call("GET", path + "/files/order.txt").body;
    BOOST_TEST((holds(printed, "Oak <2>") && holds(printed, "1.8 m")), printed);

    const Value all_round = api(
        "PATCH", "/api/staff/products/1",
        R"({"parts": [{"name": "Top", "material": "ply", "length": 900, "width": 500, "rotate": false, "banding": "ABS"}]})");
    BOOST_TEST(all_round.at("parts").items().at(0).at("banding").members().size() == 4);
    refused(Status::conflict, "POST", path + "/accept");
}

BOOST_AUTO_TEST_CASE(a_product_that_fits_no_stock_is_saved_and_flagged) {
    const auto warning_for = [&](const std::string& part) {
        const Value saved =
            api("PATCH", "/api/staff/products/1", R"({"parts": [{"name": "Top", )" + part + "}]}");
        return saved.at("warnings").items().empty() ? "" : saved.at("warnings").items().front().string();
    };
    BOOST_TEST(holds(warning_for(R"("material": "plyy", "length": 9, "width": 9)"), "did you mean \"ply\"?"));
    BOOST_TEST(holds(warning_for(R"("material": "ply", "length": 9)"), "it has no width"));
    BOOST_TEST(holds(warning_for(R"("material": "ply", "length": 900, "width": 1500, "rotate": false)"),
                     "may not turn"));
    api("PATCH", "/api/staff/stock/1", R"({"available": 0})");
    BOOST_TEST(warning_for(R"("material": "ply", "length": 900, "width": 1500)").empty());
    BOOST_TEST(!holds(open("/staff/products").body, "fits no stock"));

    const Response saved = submit("/staff/products/new", {{"name", "Door"},
                                                          {"row-1", ""},
                                                          {"name-1", "Leaf"},
                                                          {"material-1", "ply"},
                                                          {"length-1", "2100"},
                                                          {"width-1", "800"}});
    BOOST_TEST(
        holds(open(header_of(saved, "Location")).body, "fits no stock: the largest is &apos;Sheet&apos;"));
    BOOST_TEST(holds(open("/staff/products").body, "fits no stock"));
}

BOOST_AUTO_TEST_CASE(preferences_steer_the_plan_and_stay_when_it_is_planned_again) {
    api("POST", "/api/staff/stock",
        R"({"name": "Half", "material": "ply", "length": 1000, "width": 1000, "cost": 22})");
    order(3);
    const auto patterns_of = [&](const std::string& path) {
        return api("GET", path).at("alternatives").items().at(0).at("patterns").whole();
    };
    BOOST_TEST(patterns_of(planned(R"({"orders": [1]})")) == 2);
    submit("/staff/orders",
           {{"order-1", "on"}, {"prefer", "patterns"}, {"prefer_next", "cuts"}, {"slack", "2"}});
    solve(2);
    BOOST_TEST(patterns_of("/api/staff/plans/2") == 1);
    api("POST", "/api/staff/plans/2/again");
    BOOST_TEST(
        holds(open("/staff/plans/3").body, "Prefers fewer patterns, then fewer cuts, for up to 2% more."));
    for (const char* bad : {R"({"orders": [1], "prefer": ["speed"]})", R"({"orders": [1], "slack": 101})"})
        refused(Status::invalid, "POST", "/api/staff/plans", bad);
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cutbridge::desk
