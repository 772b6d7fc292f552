// Settles which period each piece of a job is due in.
#pragma once

#include <span>

#include "job/job.hpp"
#include "job/value.hpp"

namespace cutbridge {

/// Refuses end dates that are missing or out of order. `entries` are the periods in the document.
void check_period_ends(const std::vector<Period>& periods, std::span<const Value> entries);

/// Refuses a list `key` in the document's `entry` unless it has one number for each period.
void check_one_per_period(const Job& job, const Value& entry, const std::string& owner, std::string_view key);

/// Fills every part's `demand`. Pieces that no `demand` list covers are due in the period that holds the
/// part's `due` date, or else in the last. `products_included`: a part's list already holds what products
/// need.
void spread_over_periods(Job& job, bool products_included, std::span<const Place> part_places);

}  // namespace cutbridge
