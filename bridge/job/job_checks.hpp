// What can be judged only from a job as a whole.
#pragma once

#include <span>

#include "job/job_file.hpp"

namespace cutbridge {

/// Throws Error (bad input) if one bar or sheet could take more than `max_pieces_per_pattern`.
void check_pieces_per_pattern(const Job& job, const Place& place);

/// Refuses a job with too many numbers by period.
void check_period_entries(const Job& job, const Place& place);

/// Refuses a part whose `orders` ask for more pieces than it has.
void check_allotments(const Job& job, std::span<const Place> part_places);

/// Tells of each saw setting that has no effect on the job's stock and family of patterns.
void warn_of_idle_settings(const Job& job, const Warn& warn);

}  // namespace cutbridge
