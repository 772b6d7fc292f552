#include <filesystem>
#include <future>
#include <latch>

#include "job/error.hpp"
#include "job/files.hpp"
#include "shop.hpp"

namespace cutbridge::desk {
BOOST_FIXTURE_TEST_SUITE(desk_database, ScratchFolder)

std::vector<Sql> migrations_and(std::initializer_list<Sql> later) {
    std::vector<Sql> steps{migrations().begin(), migrations().end()};
    steps.insert(steps.end(), later);
    return steps;
}

std::string logged_in(Database& database) {
    return database.read().cell("SELECT group_concat(what) FROM log").text();
}

std::string with_one_line_logged(const std::string& folder) {
    Database{folder + "/desk.db", migrations()}.write("Ann", [](const Transaction& db) { db.log("kept"); });
    return folder + "/desk.db";
}

BOOST_AUTO_TEST_CASE(a_migration_runs_once_keeps_the_rows_and_leaves_a_copy) {
    const std::string file = with_one_line_logged(path);
    const std::vector<Sql> steps =
        migrations_and({"ALTER TABLE log ADD mood TEXT", "UPDATE log SET what = what || '!'"});
    for (int opening = 0; opening < 2; ++opening) {
        Database database{file, steps};
        BOOST_TEST(logged_in(database) == "kept!");
        BOOST_TEST(database.read().cell("PRAGMA user_version").whole() == std::ssize(steps));
    }
    Database copy{file + ".version-" + std::to_string(migrations().size()), migrations()};
    BOOST_TEST(logged_in(copy) == "kept");
}

BOOST_AUTO_TEST_CASE(a_migration_that_fails_changes_nothing) {
    const std::string file = with_one_line_logged(path);
    BOOST_CHECK_THROW((Database{file, migrations_and({"DELETE FROM log", "DROP TABLE nothing_like_it"})}),
                      Error);
    Database database{file, migrations()};
    BOOST_TEST(logged_in(database) == "kept");
}

BOOST_AUTO_TEST_CASE(later_and_foreign_files_are_refused_and_left_alone) {
    const auto refusal_of = [](const std::string& file) -> std::string {
        const std::string before = read_file(file);
        try {
            const Database database{file, migrations()};
        } catch (const Error& error) {
            BOOST_TEST((error.fault() == Fault::bad_input));
            BOOST_TEST((read_file(file) == before));
            return error.what();
        }
        return "";
    };
    { const Database later{path + "/later.db", migrations_and({"CREATE TABLE news (x)"})}; }
    BOOST_TEST(holds(refusal_of(path + "/later.db"), "a later cutbridge"));
    Database{path + "/other.db", migrations()}.write(
        "", [](const Transaction& db) { db.run("PRAGMA application_id = 7"); });
    BOOST_TEST(holds(refusal_of(path + "/other.db"), "not the database of a cutbridge desk"));
    write_file(path + "/letter.db", std::string(200, 'x'));
    BOOST_TEST(holds(refusal_of(path + "/letter.db"), "letter.db: file is not a database"));
}

BOOST_AUTO_TEST_CASE(a_change_that_throws_is_undone_with_its_log) {
    Database database{with_one_line_logged(path), migrations()};
    BOOST_CHECK_THROW(database.write("Ann",
                                     [](const Transaction& db) {
                                         db.log("lost");
                                         throw Refusal{Status::conflict, "no"};
                                     }),
                      Refusal);
    BOOST_TEST(logged_in(database) == "kept");
}

BOOST_AUTO_TEST_CASE(changes_made_at_once_stand_or_fall_each_by_itself) {
    Database database{path + "/desk.db", migrations()};
    constexpr int writers = 12;
    std::latch all_started{writers};
    const auto is_kept = [&](int writer) {
        const std::string name = std::to_string(writer);
        all_started.count_down();
        try {
            database.write(name, [&](const Transaction& db) {
                // The first commit stays open, so that the other changes gather for the next.
                all_started.wait();
                db.log(name);
                if (writer % 3 == 0) throw Refusal{Status::conflict, name};
            });
        } catch (const Refusal& refusal) {
            if (refusal.what() != name) throw;
            return false;
        }
        return database.read().row("SELECT 1 FROM log WHERE who = ?1 AND what = ?1", {name}).has_value();
    };
    std::vector<std::future<bool>> kept(writers);
    for (int writer = 0; writer < writers; ++writer)
        kept[writer] = std::async(std::launch::async, is_kept, writer);
    for (int writer = 0; writer < writers; ++writer) BOOST_TEST(kept[writer].get() == (writer % 3 != 0));
    BOOST_TEST(database.read().cell("SELECT count(*) FROM log").whole() == 8);
}

BOOST_AUTO_TEST_CASE(a_commit_that_fails_is_not_confirmed_and_the_next_one_works) {
    Database database{with_one_line_logged(path), migrations()};
    BOOST_CHECK_THROW(database.write("Ann",
                                     [](const Transaction& db) {
                                         db.log("lost");
                                         db.run("PRAGMA defer_foreign_keys = ON");
                                         db.run("INSERT INTO order_lines VALUES (7, 7, 7)");
                                     }),
                      Error);
    database.write("Ann", [](const Transaction& db) { db.log("next"); });
    BOOST_TEST(logged_in(database) == "kept,next");
}

BOOST_AUTO_TEST_CASE(a_copy_is_private_and_replaces_nothing) {
    const std::string file = with_one_line_logged(path);
    copy_database(file, path + "/copy.db");
    BOOST_CHECK_THROW(copy_database(file, path + "/copy.db"), Error);
    using std::filesystem::perms;
    for (const std::string& each : {file, path + "/copy.db"})
        BOOST_TEST((std::filesystem::status(each).permissions() == (perms::owner_read | perms::owner_write)));
    Database copy{path + "/copy.db", migrations()};
    BOOST_TEST(logged_in(copy) == "kept");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cutbridge::desk
