#include "desk/solves/queue.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <thread>

#include "desk/solves/child.hpp"
#include "desk/store/plans.hpp"
#include "desk/store/secrets.hpp"

namespace cutbridge::desk {
namespace {

constexpr const char* the_planner = "(planner)";
constexpr std::chrono::milliseconds queue_tick{100};
constexpr int most_crashes = 3;

/// Returns the limit that the child broke, or nothing when it has ended or the server is shutting down.
std::optional<std::string> supervise(Database& database, const QueueSettings& settings, Id id, Child& child,
                                     Clock::time_point deadline, const std::stop_token& shutdown) {
    while (!child.has_ended() && !shutdown.stop_requested()) {
        if (const std::optional<Value> step = child.listen(queue_tick)) {
            database.write(the_planner, [&](const Transaction& db) { record_progress(db, id, *step); });
        }
        if (child.resident_bytes() >> 20 >= settings.memory_mib)
            return fmt::format(
                "The planner needed more than its {} MiB of memory. Plan fewer parts at once, or "
                "have the desk started with more memory for a solve.",
                settings.memory_mib);
        if (database.read().cell("SELECT stopping FROM plans WHERE id = ?", {id}).boolean()) {
            child.ask_to_stop();
            deadline = std::min(deadline, Clock::now() + settings.grace);
        }
        if (Clock::now() > deadline && !child.has_ended())
            return "The planner did not end in time, and was shut down.";
    }
    return std::nullopt;
}

/// Nothing if the child crashed or the server is shutting down.
std::optional<TaskResult> solve_in_child(Database& database, const QueueSettings& settings, const Value& row,
                                         const std::stop_token& shutdown) {
    const Id id = row.at("id").whole();
    const Task task{stored_job(database.read(), id),
                    row.at("time_limit").whole(),
                    row.at("alternatives_wanted").whole(),
                    settings.model,
                    row.at("prefer"),
                    row.at("slack").number()};
    // A folder of its own, since the child of a server that was killed may outlive it by a moment.
    const std::string folder = settings.scratch + "/" + random_token();
    std::filesystem::create_directories(folder);
    write_task(folder, task);
    Child child{settings.program, folder};
    const Clock::time_point deadline = Clock::now() + std::chrono::seconds{task.time_limit} + settings.grace;
    if (auto broken = supervise(database, settings, id, child, deadline, shutdown))
        return TaskResult{.failure = std::move(*broken)};
    return read_task_result(folder);
}

void requeue(const Transaction& db, const Value& id, const std::string& cause) {
    const Value state = db.cell(R"(
        UPDATE plans SET state = iif(stopping, 'cancelled', 'queued'), stopping = 0 WHERE id = ? RETURNING state)",
                                {id});
    db.run("DELETE FROM plan_progress WHERE plan = ?", {id});
    db.log(fmt::format("Plan {} was cut off by {}, and is now {}", id.text(), cause, state.text()));
}

}  // namespace

void recover_queue(Database& database) {
    database.write(the_planner, [](const Transaction& db) {
        const Value running = db.rows("SELECT id FROM plans WHERE state = 'running'");
        for (const Value& row : running.items()) requeue(db, row.at("id"), "a restart");
    });
}

bool solve_next(Database& database, const QueueSettings& settings, const std::stop_token& shutdown) {
    if (!database.read().row("SELECT 1 FROM plans WHERE state = 'queued' LIMIT 1")) return false;
    std::optional<Value> row;
    database.write(the_planner, [&](const Transaction& db) {
        const Value id = db.cell(R"(
            UPDATE plans SET state = 'running', started_at = strftime('%Y-%m-%dT%H:%M:%SZ')
            WHERE id = (SELECT min(id) FROM plans WHERE state = 'queued')
            RETURNING id)");
        row = db.row("SELECT * FROM plans WHERE id = ?", {id});
    });
    if (!row) return false;

    std::optional<TaskResult> result;
    try {
        result = solve_in_child(database, settings, *row, shutdown);
    } catch (const std::exception& error) {
        result = TaskResult{.failure = error.what()};
    }
    std::error_code ignored;
    std::filesystem::remove_all(settings.scratch, ignored);
    if (!result && shutdown.stop_requested()) return true;
    if (!result && row->at("crashes").whole() + 1 >= most_crashes)
        result =
            TaskResult{.failure = fmt::format("The planner crashed {} times on this plan.", most_crashes)};
    if (result) {
        finish_plan(database, row->at("id").whole(), *result);
        return true;
    }
    database.write(the_planner, [&](const Transaction& db) {
        db.run("UPDATE plans SET crashes = crashes + 1 WHERE id = ?", {row->at("id")});
        requeue(db, row->at("id"), "a crash");
    });
    return true;
}

void work_through_queue(Database& database, const QueueSettings& settings, const std::stop_token& shutdown) {
    while (!shutdown.stop_requested()) {
        try {
            recover_queue(database);
            while (!shutdown.stop_requested())
                if (!solve_next(database, settings, shutdown)) std::this_thread::sleep_for(queue_tick);
        } catch (const std::exception& error) {
            // A full disk, say, which someone may yet clear.
            settings.warn(fmt::format("the queue is held up: {}", error.what()));
            std::this_thread::sleep_for(std::chrono::seconds{5});
        }
    }
}

void finish_plan(Database& database, Id id, const TaskResult& result) {
    database.write(the_planner, [&](const Transaction& db) {
        if (!result.failure.empty()) {
            db.run("UPDATE plans SET state = 'failed', stopping = 0, message = ? WHERE id = ?",
                   {result.failure, id});
            db.log(fmt::format("Plan {} failed: {}", id, result.failure));
            return;
        }
        int number = 0;
        for (const Value& each : result.alternatives)
            db.run("INSERT INTO alternatives VALUES (?, ?, ?, ?)",
                   {id, ++number, each.at("summary"), each.at("document")});
        db.run("INSERT INTO run_folders VALUES (?, CAST(? AS BLOB))", {id, result.run_folder_zip});
        db.run("UPDATE plans SET state = 'ready', stopping = 0 WHERE id = ?", {id});
        db.log(fmt::format("Plan {} is ready", id));
    });
}

}  // namespace cutbridge::desk
