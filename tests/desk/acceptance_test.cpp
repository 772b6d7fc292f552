#include <future>

#include "desk/store/documents.hpp"
#include "shop.hpp"

namespace cutbridge::desk {
BOOST_FIXTURE_TEST_SUITE(desk_acceptance, Shop)

BOOST_AUTO_TEST_CASE(it_takes_the_stock_keeps_the_offcut_and_can_be_undone) {
    const std::string link = "/api/orders/" + order(3);
    const std::string path = planned(R"({"orders": [1]})");
    BOOST_TEST(inventory() == "Sheet:3");
    BOOST_TEST(is_null(api("GET", link).at("result")));

    api("POST", path + "/accept");
    BOOST_TEST(inventory() == "Sheet:1, offcut-1000x1000:1");
    BOOST_TEST(api("GET", link).at("result").at("material").at("waste").number() == 1e6);
    const Value entry = api("GET", "/api/staff/log").at("log").items().front();
    BOOST_TEST(entry.at("who").string() == "Ann");
    BOOST_TEST(entry.at("what").string() ==
               "Accepted plan 1, alternative 1: took 2 of Sheet; offcuts kept: 1");
    refused(Status::conflict, "POST", path + "/accept", R"({"alternative": 2})");
    refused(Status::conflict, "DELETE", path);
    refused(Status::conflict, "PATCH", "/api/staff/orders/1", R"({"state": "cancelled"})");

    api("PATCH", "/api/staff/orders/1", R"({"state": "done"})");
    refused(Status::conflict, "POST", path + "/undo");
    api("PATCH", "/api/staff/orders/1", R"({"state": "planned"})");
    api("POST", path + "/undo");
    refused(Status::conflict, "POST", path + "/undo");
    BOOST_TEST(inventory() == "Sheet:3");
    BOOST_TEST(api("GET", link).at("state").string() == "open");
    api("DELETE", path);
}

BOOST_AUTO_TEST_CASE(a_second_click_on_accept_is_no_error_and_takes_nothing) {
    order(1);
    const std::string path = planned(R"({"orders": [1]})");
    BOOST_TEST(submit("/staff/plans/1/accept?alternative=1", {}).status == Status::see_other);
    const std::string logged = to_json(api("GET", "/api/staff/log"));
    BOOST_TEST(submit("/staff/plans/1/accept?alternative=1", {}).status == Status::see_other);
    BOOST_TEST(api("POST", path + "/accept").at("state").string() == "accepted");
    BOOST_TEST(inventory() == "Sheet:2, offcut-1000x1000:1");
    BOOST_TEST(to_json(api("GET", "/api/staff/log")) == logged);
}

BOOST_AUTO_TEST_CASE(orders_planned_together_share_a_sheet) {
    order(1);
    order(1);
    api("POST", planned(R"({"orders": [1, 2]})") + "/accept");
    BOOST_TEST(inventory() == "Sheet:2");
}

BOOST_AUTO_TEST_CASE(of_plans_that_want_the_same_sheets_at_once_only_one_gets_them) {
    std::vector<std::string> paths;
    for (int id = 1; id <= 4; ++id) {
        order(4);
        paths.push_back(planned("{\"orders\": [" + std::to_string(id) + "]}"));
    }
    std::vector<std::future<Response>> racing(paths.size());
    for (std::size_t k = 0; k < paths.size(); ++k)
        racing[k] = std::async(std::launch::async, [&, k] { return call("POST", paths[k] + "/accept"); });
    int accepted = 0;
    for (std::future<Response>& each : racing) {
        const Response response = each.get();
        accepted += response.status == Status::ok;
        BOOST_TEST((response.status == Status::ok ||
                    holds(response.body, "takes 2 of Sheet, but the stock has 1 left")));
    }
    BOOST_TEST(accepted == 1);
    BOOST_TEST(inventory() == "Sheet:1");
}

BOOST_AUTO_TEST_CASE(a_plan_that_the_shop_has_outrun_is_refused_whole) {
    api("POST", "/api/staff/stock", R"({"name": "Rod", "length": 1000, "available": 5})");
    api("PATCH", "/api/staff/products/1",
        R"({"parts": [{"name": "Top", "material": "ply", "length": 1000, "width": 1000}, {"name": "Leg", "length": 1000}]})");
    order(2);
    const std::string accept = planned(R"({"orders": [1]})") + "/accept";
    const auto cause_after = [&](const std::string& path, const std::string& change,
                                 const std::string& back) {
        api("PATCH", path, change);
        std::string cause = refused(Status::conflict, "POST", accept);
        api("PATCH", path, back);
        BOOST_TEST(inventory() == "Rod:5, Sheet:3");
        return cause;
    };
    BOOST_TEST(holds(cause_after("/api/staff/stock/1", R"({"length": 1999})", R"({"length": "2 m"})"),
                     "Sheet has been changed"));
    BOOST_TEST(holds(cause_after("/api/staff/settings", R"({"kerf": 3})", R"({"kerf": 0})"), "saw"));
    BOOST_TEST(holds(cause_after("/api/staff/orders/1", R"({"state": "cancelled"})", R"({"state": "open"})"),
                     "no longer open"));
    BOOST_TEST(holds(cause_after("/api/staff/products/1", R"({"parts": [{"name": "Leg", "length": 900}]})",
                                 to_json(api("GET", "/api/staff/products/1"))),
                     "parts have changed"));
    const std::string twin = planned(R"({"orders": [1]})") + "/accept";
    api("POST", accept);
    BOOST_TEST(holds(refused(Status::conflict, "POST", twin), "no longer open"));
}

BOOST_AUTO_TEST_CASE(an_offcut_serves_the_next_plan_and_then_holds_up_the_undoing) {
    order(1);
    order(1);
    api("POST", planned(R"({"orders": [1]})") + "/accept");
    api("POST", planned(R"({"orders": [2]})") + "/accept");
    BOOST_TEST(inventory() == "Sheet:2");
    BOOST_TEST(
        holds(refused(Status::conflict, "POST", "/api/staff/plans/1/undo"), "Plan 2 has taken an offcut"));
    api("POST", "/api/staff/plans/2/undo");
    api("POST", "/api/staff/plans/1/undo");
    BOOST_TEST(inventory() == "Sheet:3");
}

BOOST_AUTO_TEST_CASE(an_offcut_has_the_id_of_the_cutting_order_and_is_not_trimmed_again) {
    api("PATCH", "/api/staff/settings", R"({"trim": 10})");
    api("PATCH", "/api/staff/products/1",
        R"({"parts": [{"name": "Top", "material": "ply", "length": 990, "width": 980}]})");
    for (int id = 1; id <= 3; ++id) {
        order(1);
        const std::string path = planned("{\"orders\": [" + std::to_string(id) + "]}");
        api("POST", path + "/accept");
        BOOST_TEST(holds(call("GET", path + "/files/order.txt").body, "offcut-990x980"));
        BOOST_TEST(inventory() == (id == 1   ? "Sheet:2, offcut-990x980:1"
                                   : id == 2 ? "Sheet:2"
                                             : "Sheet:1, offcut-990x980:1"));
    }
    BOOST_TEST(holds(open("/staff/stock").body, "no trim"));
    for (const char* plan : {"3", "2", "1"}) api("POST", std::string{"/api/staff/plans/"} + plan + "/undo");
    BOOST_TEST(inventory() == "Sheet:3");
}

BOOST_AUTO_TEST_CASE(a_stocks_own_trim_reaches_the_plan_and_more_of_it_outdates_the_plan) {
    Texts form{{"name", "Sheet"}, {"material", "ply"}, {"length", "2000"},
               {"width", "1000"}, {"revision", "1"},   {"left", "wide"}};
    BOOST_TEST(holds(submit("/staff/stock/1", form).body, "&quot;Left trim&quot; is wrong"));
    form["left"] = "12,5";
    submit("/staff/stock/1", form);
    BOOST_TEST(holds(open("/staff/stock").body, "trim left 12.5"));
    order(2);
    const std::string path = planned(R"({"orders": [1]})");
    BOOST_TEST(api("GET", path).at("alternatives").items().at(0).at("sheets").whole() == 2);
    api("PATCH", "/api/staff/stock/1", R"({"trim": 5})");
    BOOST_TEST(holds(refused(Status::conflict, "POST", path + "/accept"), "Sheet has been changed"));
    api("PATCH", "/api/staff/stock/1", R"({"trim": null})");
    api("POST", path + "/accept");
}

BOOST_AUTO_TEST_CASE(sheets_come_back_even_if_their_item_has_gone_or_changed) {
    order(2);
    const std::string path = planned(R"({"orders": [1]})");
    api("POST", path + "/accept");
    api("DELETE", "/api/staff/stock/1");
    api("POST", path + "/undo");
    BOOST_TEST(inventory() == "Sheet:1");
    api("POST", path + "/accept");
    api("PATCH", "/api/staff/stock/1", R"({"width": 500, "available": 9})");
    api("POST", path + "/undo");
    BOOST_TEST(inventory() == "Sheet:9, Sheet (2):1");
}

BOOST_AUTO_TEST_CASE(a_form_from_before_the_acceptance_cannot_put_the_sheets_back) {
    const std::string stale = to_json(api("GET", "/api/staff/stock/1"));
    order(2);
    api("POST", planned(R"({"orders": [1]})") + "/accept");
    refused(Status::conflict, "PATCH", "/api/staff/stock/1", stale);
    BOOST_TEST(inventory() == "Sheet:2");
}

BOOST_AUTO_TEST_CASE(the_owners_rules_hold_and_too_little_stock_is_explained) {
    order(4);
    order(7);
    api("POST", "/api/staff/plans", R"({"orders": [1]})");
    solve(1, {.rules = ModelSource{"cap.mod", "s.t. one_sheet: sum{s in STOCK} used[s] <= 1;"}});
    BOOST_TEST(api("GET", "/api/staff/plans/1").at("state").string() == "failed");
    const Value short_of_stock = api("GET", planned(R"({"orders": [2]})"));
    BOOST_TEST(holds(short_of_stock.at("message").string(), "Top"));
    refused(Status::conflict, "POST", "/api/staff/plans/2/accept");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cutbridge::desk
