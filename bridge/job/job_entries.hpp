// One part, stock or period of a job document.
#pragma once

#include "job/fields.hpp"
#include "job/job_file.hpp"

namespace cutbridge {

/// For messages: `part "Door"`, or `part 3` if the entry at that position has no id.
std::string entry_name(std::string_view kind, const Value& entry, std::size_t position);

struct PartEntry {
    /// Without what products add. Its `max_quantity` is only what the entry gives as a number.
    Part part;
    bool has_quantity = false;
    bool any_quantity = false;
    /// The ids as the document gives them.
    std::span<const Value> apart_from;
};

struct StockEntry {
    Stock stock;
    bool priced = false;
};

/// An id that is left out stays empty.
PartEntry part_from(const Value& entry, std::size_t position, Notation& notation);
StockEntry stock_from(const Value& entry, std::size_t position, Job& job, const Warn& warn);
Period period_from(const Value& entry, std::size_t position, Notation& notation);

/// A part's or a product's `demand`.
std::vector<Count> demand_from(const Fields& fields);
/// The field `key`, or the sum of `by_period`, which was read from `list_key`. Refuses two that disagree.
std::optional<Count> total_from(const Fields& fields, std::string_view key, std::string_view list_key,
                                const std::vector<Count>& by_period, Count most);

}  // namespace cutbridge
