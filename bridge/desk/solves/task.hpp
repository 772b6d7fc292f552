// One solve, as files in a folder: the server writes the task, and a child process the result.
#pragma once

#include <optional>
#include <string>

#include "job/value.hpp"
#include "planner/options.hpp"
#include "solver/model.hpp"

namespace cutbridge::desk {

struct Task {
    Value job;
    Count time_limit = 10;
    Count alternatives = 1;
    Model model;
    /// As a `PlanRequest` has them.
    Value prefer = Value::array();
    double slack = 0;
};

struct TaskResult {
    /// Why there is no plan; empty if there is one.
    std::string failure;
    /// Each has a `summary`, and its plan.json as the text `document`.
    std::vector<Value> alternatives;
    std::string run_folder_zip;
};

void write_task(const std::string& folder, const Task& task);

/// Plans the folder's task and leaves the result there. Of `options`, the task sets the limits and the
/// preferences.
void solve_task(const std::string& folder, Options options);

/// Nothing unless the solve ran to its end.
std::optional<TaskResult> read_task_result(const std::string& folder);

}  // namespace cutbridge::desk
