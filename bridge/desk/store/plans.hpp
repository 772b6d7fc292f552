// Plans, from the queue to their results. The queue is the plans that are queued, oldest first.
#pragma once

#include "desk/store/database.hpp"
#include "plan/plan.hpp"

namespace cutbridge::desk {

constexpr Count longest_search_seconds = 3600;
constexpr Count most_alternatives = 10;
/// The name of a job that gives none.
constexpr const char* unnamed_job = "Quick plan";

struct PlanRequest {
    /// With its stock, unless that is the inventory.
    Value job;
    bool from_inventory = true;
    /// Rising.
    std::vector<Id> orders;
    Count time_limit = 10;
    Count alternatives = 1;
    /// The words of the preferences, the first first.
    Value prefer = Value::array();
    /// The percentage of the objective that they may spend.
    double slack = 0;
};

/// Refuses a job that cannot be right, and any while `queue_length` plans are waiting or running.
Id queue_plan(const Transaction& db, const PlanRequest& request, Count queue_length);

/// What would plan the same work again, with today's bills of parts.
PlanRequest repeat_of(const Transaction& db, Id id);

Value list_plans(const Transaction& db, Id before);
/// With its orders, its latest progress and a summary of each alternative.
Value read_plan(const Transaction& db, Id id);
std::string state_of_plan(const Transaction& db, Id id);
std::vector<Id> orders_in_plan(const Transaction& db, Id id);
Value stored_job(const Transaction& db, Id id);
/// The text of plan.json for an alternative, from 1.
std::string plan_document(const Transaction& db, Id id, Count alternative);
std::pair<Job, Plan> verified_alternative(const Transaction& db, Id id, Count alternative);
std::string run_folder_zip(const Transaction& db, Id id);

/// Takes `seconds`, `objective` and `bound`. Only the latest few steps are kept.
void record_progress(const Transaction& db, Id id, const Value& step);

/// A plan that is running ends with the best so far; one that is waiting is cancelled.
void stop_plan(const Transaction& db, Id id);
/// Refuses one that is running or accepted.
void remove_plan(const Transaction& db, Id id);

}  // namespace cutbridge::desk
