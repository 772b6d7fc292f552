// What pages and the API both do, where it takes more than one call to the store.
#pragma once

#include "desk/store/plans.hpp"
#include "desk/store/submission.hpp"
#include "desk/web/visit.hpp"

namespace cutbridge::desk {

/// Returns the token of the order's link. Staff, who take orders by telephone, are not limited.
std::string submit_order(const Visit& visit, const Value& order);

/// These take `name` and `password`, and return the token of a new session.
std::string sign_in(const Visit& visit, const Value& credentials);
std::string set_up(const Visit& visit, const Value& credentials);
/// Refuses unless the path's `{token}` is that of the one-time link.
void check_setup_link(const Visit& visit);

Id enrol(const Visit& visit, const Value& credentials);
/// Takes `old_password` and `password`. Ends the person's sessions, and returns the token of a new one.
std::string change_password(const Visit& visit, const Value& passwords);

/// Takes `time_limit`, `alternatives`, `prefer` and `slack`.
void set_search(PlanRequest& wanted, const Submission& fields);
/// Takes either `orders` or a `cut_list`, and the fields of `set_search`.
Id start_plan(const Visit& visit, const Value& request);
/// For the path's `{id}`.
Id start_plan_again(const Visit& visit);

}  // namespace cutbridge::desk
