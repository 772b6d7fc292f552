#include <set>

#include "desk/store/secrets.hpp"
#include "job/text.hpp"
#include "shop.hpp"

namespace cutbridge::desk {
BOOST_FIXTURE_TEST_SUITE(desk_access, Shop)

const std::string stranger = "cutbridge_visitor=abc";
const std::string cy = R"({"name": "Cy", "password": "correct horse"})";

std::string sample_path(const Route& route) {
    return replace_all(replace_all(route.path, "{id}", "1"), "{name}", "order.html");
}

std::string log_length(Shop& shop) {
    return shop.database.read().cell("SELECT count(*) FROM log").text();
}

BOOST_AUTO_TEST_CASE(every_route_but_these_refuses_whoever_is_not_signed_in) {
    const std::set<std::string_view> open_to_all{"/",
                                                 "/orders",
                                                 "/orders/{token}",
                                                 "/desk.css",
                                                 "/icon.svg",
                                                 "/favicon.ico",
                                                 "/sign-in",
                                                 "/setup/{token}",
                                                 "/api/health",
                                                 "/api/openapi.json",
                                                 "/api/products",
                                                 "/api/orders",
                                                 "/api/orders/{token}",
                                                 "/api/sign-in",
                                                 "/api/setup/{token}"};
    order(1, "Secret Customer");
    planned(R"({"orders": [1]})");
    submit("/staff/quick", {});
    database.write("", [](const Transaction& db) {
        db.run("INSERT INTO sessions VALUES (?, 1, unixepoch())", {digest_of("expired")});
    });
    const std::string logged = log_length(*this);
    int guarded = 0;
    for (const Route& route : routes()) {
        if (open_to_all.contains(route.path)) continue;
        ++guarded;
        for (const std::string& token :
             {std::string{}, std::string{"made-up"}, std::string{"expired"}, digest_of(ann)}) {
            Request request =
                browsing("cutbridge_visitor=abc; cutbridge_session=" + token, sample_path(route), Texts{});
            request.method = route.method;
            request.headers["authorization"] = "Bearer " + token;
            const Response response = answer(desk, request);
            BOOST_TEST(response.status == Status::not_signed_in, route.method << ' ' << route.path);
            BOOST_TEST(!holds(response.body, "Secret Customer"));
        }
        if (route.method == "GET") {
            const Response allowed =
                is_api(route.path) ? call("GET", sample_path(route)) : open(sample_path(route));
            BOOST_TEST(allowed.status <= Status::see_other, route.path << " when signed in");
        }
    }
    BOOST_TEST(guarded > 60);
    BOOST_TEST(log_length(*this) == logged);
    BOOST_TEST(open("/api/staff/orders").status == Status::not_signed_in);
}

BOOST_AUTO_TEST_CASE(a_link_shows_nothing_of_another_order) {
    const std::string mine = order(1, "Bo");
    const std::string theirs = order(5, "Zelda");
    const auto my_views = [&] {
        return call_as("", "GET", "/api/orders/" + mine).body +
               answer(desk, browsing(stranger, "/orders/" + mine)).body;
    };
    api("POST", planned(R"({"orders": [1, 2]})") + "/accept");
    const std::string beside_zelda = my_views();
    for (const std::string& secret : {std::string{"Zelda"}, theirs, std::string{"43.21"}})
        BOOST_TEST(!holds(beside_zelda, secret));
    BOOST_TEST(
        api("GET", "/api/orders/" + mine).at("result").at("pieces").items().at(0).at("quantity").whole() ==
        1);

    // Not a byte of it depends on the other order.
    api("POST", "/api/staff/plans/1/undo");
    order(2, "Yusuf");
    api("POST", planned(R"({"orders": [1, 3]})") + "/accept");
    BOOST_TEST(my_views() == beside_zelda);

    for (const std::string& guess :
         {std::string{"1"}, mine.substr(1), std::string{"%"}, std::string{"' OR 1 --"}})
        BOOST_TEST(call_as("", "GET", "/api/orders/" + guess).status == Status::not_found);
}

BOOST_AUTO_TEST_CASE(no_form_is_taken_from_another_site) {
    const std::string logged = log_length(*this);
    for (const Route& route : routes()) {
        if (route.method == "GET") continue;
        Request good = browsing(ann_cookie, sample_path(route), Texts{});
        good.method = route.method;
        good.headers["authorization"] = "Bearer " + ann;
        std::vector<Request> bad(is_api(route.path) ? 2 : 4, good);
        bad[0].headers["origin"] = "http://elsewhere.test";
        bad[1].headers["sec-fetch-site"] = "same-site";
        if (!is_api(route.path)) {
            bad[2].form.clear();
            bad[3].form = browsing(stranger, "/", Texts{}).form;
        }
        for (const Request& request : bad)
            BOOST_TEST(answer(desk, request).status == Status::forbidden, route.path);
    }
    BOOST_TEST(log_length(*this) == logged);
}

BOOST_AUTO_TEST_CASE(the_first_password_is_set_once_and_only_by_the_link) {
    refused(Status::not_found, "POST", "/api/setup/guess", cy);
    desk.setup_token = "printed";
    refused(Status::not_found, "POST", "/api/setup/guess", cy);
    BOOST_TEST(holds(
        refused(Status::invalid, "POST", "/api/setup/printed", R"({"name": "Cy", "password": "short"})"),
        "10 to"));
    const Response set = answer(
        desk, browsing(stranger, "/setup/printed", Texts{{"name", "Cy"}, {"password", "correct horse"}}));
    BOOST_TEST(holds(header_of(set, "Set-Cookie"), "; HttpOnly; SameSite=Lax"));
    refused(Status::not_found, "POST", "/api/setup/printed", cy);
    BOOST_TEST(database.read()
                   .cell("SELECT password_hash FROM people WHERE id = 2")
                   .text()
                   .starts_with("$argon2id$"));

    const auto lands_at = [&](const char* next) {
        const Texts form{{"name", "cy"}, {"password", "correct horse"}, {"next", next}};
        return header_of(answer(desk, browsing(stranger, "/sign-in", form)), "Location");
    };
    BOOST_TEST(lands_at("/staff/plans/7") == "/staff/plans/7");
    BOOST_TEST(lands_at("//elsewhere.test/staff/") == "/staff/orders");
}

BOOST_AUTO_TEST_CASE(sessions_end_with_the_password_the_person_or_signing_out) {
    const auto works = [&](const std::string& token) {
        return call_as(token, "GET", "/api/staff/log").status == Status::ok;
    };
    api("POST", "/api/staff/people", cy);
    const std::string first = api("POST", "/api/sign-in", cy).at("token").string();
    BOOST_TEST(call_as(first, "POST", "/api/staff/password",
                       R"({"old_password": "a wrong one", "password": "battery staple"})")
                   .status == Status::not_signed_in);
    BOOST_TEST(works(first));
    const Response changed = call_as(first, "POST", "/api/staff/password",
                                     R"({"old_password": "correct horse", "password": "battery staple"})");
    const std::string second = parse_json(changed.body, "").at("token").string();
    BOOST_TEST((!works(first) && works(second)));
    refused(Status::conflict, "DELETE", "/api/staff/people/1");
    api("DELETE", "/api/staff/people/2");
    BOOST_TEST(!works(second));
    submit("/staff/sign-out", {});
    BOOST_TEST(!works(ann));
}

BOOST_AUTO_TEST_CASE(behind_tls_cookies_are_secure_and_links_are_public) {
    desk.settings.public_url = "https://orders.test";
    const std::string cookie = header_of(answer(desk, browsing("", "/")), "Set-Cookie");
    BOOST_TEST((cookie.starts_with("__Host-") && cookie.ends_with("; Secure")));
    BOOST_TEST(
        api("GET", "/api/orders/" + order(1)).at("link").string().starts_with("https://orders.test/orders/"));
}

BOOST_AUTO_TEST_CASE(every_page_escapes_what_people_typed_under_a_strict_policy) {
    const std::string nasty = R"(<i>'"{{me}}); --)";
    const std::string quoted = to_json(nasty);
    api("PATCH", "/api/staff/settings", "{\"name\": " + quoted + "}");
    api("PATCH", "/api/staff/stock/1", "{\"name\": " + quoted + ", \"material\": " + quoted + "}");
    api("PATCH", "/api/staff/products/1",
        replace_all(
            R"({"name": @, "description": @, "parts": [{"name": @, "material": @, "length": 900, "width": 900}]})",
            "@", quoted));
    const std::string token = order(1, nasty);
    submit(
        "/staff/quick",
        {{"parts-length-1", nasty}, {"text", "Length,<i>\n9," + nasty}, {"add", "yes"}, {"columns", nasty}});
    api("POST", planned(R"({"orders": [1]})") + "/accept");
    for (const Route& route : routes()) {
        if (route.method != "GET" || is_api(route.path)) continue;
        const Response response = open(replace_all(sample_path(route), "{token}", token));
        const std::string policy = header_of(response, "Content-Security-Policy");
        BOOST_TEST((policy.starts_with("default-src 'none';") && !holds(policy, "unsafe") &&
                    !holds(policy, "script")));
        if (!response.type.starts_with("text/html")) continue;
        BOOST_TEST(!holds(response.body, "<i>"), route.path);
        BOOST_TEST(holds(response.body, "&lt;i&gt;"), route.path);
        BOOST_TEST(holds(response.body, "{{me}}"), route.path);
    }
}

BOOST_AUTO_TEST_CASE(a_model_is_never_taken_over_http) {
    order(1);
    for (const char* key : {"model", "rules"}) {
        const auto with = [&](const char* json) { return replace_all(json, "@", key); };
        refused(Status::invalid, "POST", "/api/staff/plans", with(R"({"orders": [1], "@": "end;"})"));
        refused(Status::invalid, "PATCH", "/api/staff/settings", with(R"({"@": "end;"})"));
        refused(
            Status::invalid, "POST", "/api/staff/plans",
            with(
                R"({"cut_list": {"stock": ["10"], "text": "{\"@\": \"my.mod\", \"parts\": [{\"length\": 1, \"quantity\": 1}]}"}})"));
    }
}

BOOST_AUTO_TEST_CASE(the_openapi_file_has_exactly_the_routes) {
    std::set<std::string> served;
    for (const Route& route : routes())
        if (is_api(route.path)) served.insert(lower_case(route.method) + " " + std::string{route.path});
    const Value description = api("GET", "/api/openapi.json");
    std::set<std::string> described;
    for (const Value::Member& path : description.at("paths").members()) {
        for (const Value::Member& operation : path.second.members()) {
            described.insert(operation.first + " " + path.first);
            BOOST_TEST((operation.second.find("security") == nullptr) == is_for_staff(path.first),
                       path.first);
        }
    }
    BOOST_TEST(served == described, boost::test_tools::per_element());
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cutbridge::desk
