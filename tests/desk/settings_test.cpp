#include "desk/store/settings.hpp"

#include <boost/test/unit_test.hpp>

#include "desk/store/jobs.hpp"
#include "job/embedded.hpp"
#include "shop.hpp"

using namespace cutbridge;
using namespace cutbridge::desk;

BOOST_FIXTURE_TEST_SUITE(saw_settings_at_the_desk, Shop)

BOOST_AUTO_TEST_CASE(the_api_describes_every_setting) {
    const Value described = parse_json(embedded("bridge/desk/assets/openapi.json"), "openapi.json");
    const Value& fields = described.at("components").at("schemas").at("Settings").at("properties");
    const Value settings = api("GET", "/api/staff/settings");
    BOOST_TEST(fields.members().size() == settings.members().size());
    for (const Value::Member& member : settings.members())
        BOOST_TEST(fields.find(member.first), member.first);
}

BOOST_AUTO_TEST_CASE(rules_reach_the_job_and_can_be_lifted) {
    api("PATCH", "/api/staff/settings", R"({"book": 4, "setup_cost": 2.5, "max_leftover": "4 cm"})");
    Notation notation;
    const Saw saw = saw_from(shop_job(database.read()).at("saw"), notation);
    BOOST_TEST((saw.book == 4 && saw.setup_cost == 2.5 && saw.max_leftover == 40 * ticks_per_mm));
    BOOST_TEST(holds(refused(Status::invalid, "PATCH", "/api/staff/settings", R"({"min_leftover": 41})"),
                     "more than the max_leftover"));
    api("PATCH", "/api/staff/settings", R"({"book": null})");
    BOOST_TEST(!shop_job(database.read()).at("saw").find("book"));
}

BOOST_AUTO_TEST_SUITE_END()
