#include "desk/store/plans.hpp"

#include <fmt/format.h>

#include "desk/store/jobs.hpp"
#include "desk/store/log.hpp"
#include "desk/store/orders.hpp"
#include "desk/store/plain_words.hpp"
#include "desk/store/submission.hpp"
#include "desk/store/summary.hpp"
#include "job/job_file.hpp"
#include "plan/plan_file.hpp"
#include "plan/verifier.hpp"

namespace cutbridge::desk {
namespace {

constexpr int progress_steps_kept = 10;

}  // namespace

Id queue_plan(const Transaction& db, const PlanRequest& request, Count queue_length) {
    if (db.cell("SELECT count(*) FROM plans WHERE state IN ('queued', 'running')").whole() >= queue_length)
        throw Refusal{Status::too_many,
                      fmt::format("The queue is full: it holds {}. Wait for a plan to finish, or stop one.",
                                  queue_length),
                      10};
    const Value job = request.from_inventory ? with_inventory(db, request.job) : request.job;
    const std::string title = job_from(job, unnamed_job).name;
    const Value id = db.cell(R"(
        INSERT INTO plans (title, from_inventory, time_limit, alternatives_wanted, prefer, slack, created_by)
        VALUES (?, ?, ?, ?, ?, ?, ?) RETURNING id)",
                             {title, request.from_inventory, request.time_limit, request.alternatives,
                              request.prefer, request.slack, db.who()});
    db.run("INSERT INTO plan_jobs VALUES (?, ?)", {id, job});
    for (const Id order : request.orders)
        db.run("INSERT INTO plan_orders VALUES (?, ?, ?)", {id, order, pieces_needed(db, order)});
    db.log(fmt::format("Queued plan {}: {}", id.text(), title));
    return id.whole();
}

PlanRequest repeat_of(const Transaction& db, Id id) {
    const Value earlier = db.one("plan", "SELECT * FROM plans WHERE id = ?", {id});
    std::vector<Id> orders = orders_in_plan(db, id);
    return {.job = orders.empty() ? stored_job(db, id) : job_for_orders(db, orders),
            .from_inventory = earlier.at("from_inventory").boolean(),
            .orders = std::move(orders),
            .time_limit = earlier.at("time_limit").whole(),
            .alternatives = earlier.at("alternatives_wanted").whole(),
            .prefer = earlier.at("prefer"),
            .slack = earlier.at("slack").number()};
}

Value list_plans(const Transaction& db, Id before) {
    return db.rows(
        "SELECT id, title, state, created_by, created_at FROM plans WHERE id < ? ORDER BY id DESC LIMIT ?",
        {before, page_size});
}

Value read_plan(const Transaction& db, Id id) {
    Value found = db.one("plan", R"(
        SELECT id, title, state, message, from_inventory, time_limit, prefer, slack, stopping,
            accepted_alternative, created_by, created_at,
            iif(state = 'running', unixepoch() - unixepoch(started_at), NULL) AS seconds,
            (SELECT count(*) FROM plans WHERE id < ?1 AND state IN ('queued', 'running')) AS ahead
        FROM plans WHERE id = ?1)",
                         {id});
    if (!is_null(found.at("message"))) found.set("message", without_flags(found.at("message").string()));
    found.set("orders", db.rows(R"(
        SELECT id, customer, state FROM plan_orders JOIN orders ON id = order_id
        WHERE plan_orders.plan = ? ORDER BY id)",
                                {id}));
    found.set("progress", db.rows(R"(
        SELECT seconds, objective, bound FROM plan_progress WHERE plan = ? ORDER BY rowid DESC LIMIT ?)",
                                  {id, progress_steps_kept}));
    const Value rows =
        db.rows("SELECT number, summary FROM alternatives WHERE plan = ? ORDER BY number", {id});
    Value alternatives = Value::array();
    for (const Value& row : rows.items())
        alternatives.push(
            overlaid(Value::object({{"number", row.at("number")}}), with_kept_offcuts(row.at("summary"))));
    found.set("alternatives", std::move(alternatives));
    return found;
}

std::string state_of_plan(const Transaction& db, Id id) {
    return db.one("plan", "SELECT state FROM plans WHERE id = ?", {id}).at("state").string();
}

std::vector<Id> orders_in_plan(const Transaction& db, Id id) {
    const Value rows = db.rows("SELECT order_id FROM plan_orders WHERE plan = ? ORDER BY order_id", {id});
    std::vector<Id> orders;
    for (const Value& row : rows.items()) orders.push_back(row.at("order_id").whole());
    return orders;
}

Value stored_job(const Transaction& db, Id id) {
    return db.one("plan", "SELECT job FROM plan_jobs WHERE plan = ?", {id}).at("job");
}

std::string plan_document(const Transaction& db, Id id, Count alternative) {
    return db
        .one("alternative", "SELECT document FROM alternatives WHERE plan = ? AND number = ?",
             {id, alternative})
        .at("document")
        .string();
}

std::pair<Job, Plan> verified_alternative(const Transaction& db, Id id, Count alternative) {
    Job job = job_from(stored_job(db, id), unnamed_job);
    Plan stored = plan_from(job, parse_json(plan_document(db, id, alternative), "plan.json"));
    verify(job, stored);
    return {std::move(job), std::move(stored)};
}

std::string run_folder_zip(const Transaction& db, Id id) {
    return db.one("run folder", "SELECT zip FROM run_folders WHERE plan = ?", {id}).at("zip").string();
}

void record_progress(const Transaction& db, Id id, const Value& step) {
    db.run("INSERT INTO plan_progress VALUES (?, ?, ?, ?)",
           {id, step.at("seconds"), step.at("objective"), step.at("bound")});
    db.run("DELETE FROM plan_progress WHERE plan = ? AND rowid <= last_insert_rowid() - ?",
           {id, progress_steps_kept});
}

void stop_plan(const Transaction& db, Id id) {
    const std::string state = state_of_plan(db, id);
    // A search often ends by itself just before the button is pressed, and that is no fault.
    if (state != "queued" && state != "running") return;
    if (state == "running") {
        db.run("UPDATE plans SET stopping = 1 WHERE id = ?", {id});
    } else {
        db.run("UPDATE plans SET state = 'cancelled' WHERE id = ?", {id});
    }
    db.log(fmt::format("Stopped plan {}", id));
}

void remove_plan(const Transaction& db, Id id) {
    const std::string state = state_of_plan(db, id);
    if (state == "running" || state == "accepted")
        throw Refusal{Status::conflict, fmt::format("Plan {} is {}. {} it first.", id, state,
                                                    state == "running" ? "Stop" : "Undo")};
    db.run("DELETE FROM plans WHERE id = ?", {id});
    db.log(fmt::format("Discarded plan {}", id));
}

}  // namespace cutbridge::desk
