#include "desk/solves/queue.hpp"

#include <filesystem>

#include "desk/store/plans.hpp"
#include "job/files.hpp"
#include "shop.hpp"

namespace cutbridge::desk {

/// One plan is waiting, and a shell script stands in for the planner.
struct ShopWithQueue : Shop {
    ShopWithQueue() {
        order(1);
        api("POST", "/api/staff/plans", R"({"orders": [1], "time_limit": 1})");
    }

    Value after_running(const std::string& script) {
        write_file(settings.program, "#!/bin/sh\n" + script + "\n");
        std::filesystem::permissions(settings.program, std::filesystem::perms::owner_all);
        BOOST_TEST(solve_next(database, settings, {}));
        BOOST_TEST(!std::filesystem::exists(settings.scratch));
        return api("GET", "/api/staff/plans/1");
    }

    QueueSettings settings{.scratch = folder.path + "/solving", .program = folder.path + "/planner"};
};

BOOST_FIXTURE_TEST_SUITE(desk_queue, ShopWithQueue)

BOOST_AUTO_TEST_CASE(a_crash_is_tried_again_but_not_for_ever) {
    for (const char* state : {"queued", "queued", "failed"})
        BOOST_TEST(after_running("exit 1").at("state").string() == state);
    BOOST_TEST(!solve_next(database, settings, {}));
    BOOST_TEST(api("GET", "/api/staff/orders/1").at("state").string() == "open");
}

BOOST_AUTO_TEST_CASE(a_planner_that_overruns_is_ended) {
    settings.grace = {};
    const Value ended = after_running("exec sleep 600");
    BOOST_TEST(holds(ended.at("message").string(), "did not end in time"));
}

BOOST_AUTO_TEST_CASE(a_restart_queues_what_was_running_unless_it_was_being_stopped) {
    api("POST", "/api/staff/plans/1/again");
    database.write("", [](const Transaction& db) { db.run("UPDATE plans SET state = 'running'"); });
    api("POST", "/api/staff/plans/2/stop");
    recover_queue(database);
    BOOST_TEST(api("GET", "/api/staff/plans/1").at("state").string() == "queued");
    BOOST_TEST(api("GET", "/api/staff/plans/2").at("state").string() == "cancelled");
}

BOOST_AUTO_TEST_CASE(a_long_search_leaves_only_its_latest_steps) {
    database.write("", [](const Transaction& db) {
        for (int second = 1; second <= 25; ++second)
            record_progress(db, 1, Value::object({{"seconds", second}, {"objective", 9}, {"bound", {}}}));
    });
    BOOST_TEST(api("GET", "/api/staff/plans/1").at("progress").items().back().at("seconds").whole() == 16);
    BOOST_TEST(database.read().cell("SELECT count(*) FROM plan_progress").whole() == 10);
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cutbridge::desk
