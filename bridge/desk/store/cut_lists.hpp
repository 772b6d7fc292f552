// A quick plan's cut list, pasted or uploaded, read with the shop's saw.
#pragma once

#include "desk/store/plans.hpp"
#include "desk/store/submission.hpp"
#include "job/cut_lists/cut_list.hpp"

namespace cutbridge::desk {

struct QuickList {
    PlanRequest request;
    /// How it was understood, for a person to check: `format`, `columns`, `notes`, `parts` and `stock`.
    Value reading;
};

/// Takes the list as `text`, or as a `file` in base 64 with its `name`.
InputFile list_sent(const Submission& fields);

/// Takes those fields, and what a list may leave unsaid.
QuickList read_quick_list(const Transaction& db, const Value& sent);

/// For a list that is a job document already. Takes `from_inventory`, `units`, `kerf` and `trim`.
PlanRequest request_for_document(const Transaction& db, Value document, std::vector<std::string> notes,
                                 const Value& sent);

}  // namespace cutbridge::desk
