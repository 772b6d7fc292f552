#include "job/periods.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "job/text.hpp"

namespace cutbridge {
namespace {

/// A date after every end falls in the last period, which then makes the part in time.
std::size_t period_due(const Job& job, const Part& part, const Place& place) {
    if (part.due.empty()) return job.periods.size() - 1;
    if (job.periods.size() > 1 && job.periods[0].end.empty()) {
        place.refuse(
            fmt::format("part {} is due on {}, but the periods have no end dates; give each an end, "
                        "or give the part a demand",
                        in_quotes(part.id), part.due));
    }
    const auto holds = [&](const Period& period) { return part.due <= period.end; };
    return std::find_if(job.periods.begin(), job.periods.end() - 1, holds) - job.periods.begin();
}

/// For each part, the pieces that products with a `demand` need in each period; empty where they need none.
std::vector<std::vector<Count>> demand_of_products(const Job& job) {
    std::vector<std::vector<Count>> needed(job.parts.size());
    for (const Product& product : job.products) {
        if (product.demand.empty()) continue;
        for (const Share& share : product.bill) {
            needed[share.part].resize(job.periods.size());
            for (std::size_t t = 0; t < job.periods.size(); ++t)
                needed[share.part][t] += product.demand[t] * share.pieces;
        }
    }
    return needed;
}

void check_products_covered(const Job& job, const Part& part, const std::vector<Count>& needed,
                            const Place& place) {
    for (std::size_t t = 0; t < needed.size(); ++t) {
        if (part.demand[t] >= needed[t]) continue;
        place.refuse(fmt::format("part {}: demand is {} in period {}, but the products need {}",
                                 in_quotes(part.id), part.demand[t], in_quotes(job.periods[t].id),
                                 needed[t]));
    }
}

}  // namespace

void check_period_ends(const std::vector<Period>& periods, std::span<const Value> entries) {
    for (std::size_t t = 1; t < periods.size(); ++t) {
        const Period& before = periods[t - 1];
        const Period& period = periods[t];
        const bool may_be_open = t + 1 == periods.size() && period.end.empty();
        if (before.end.empty() != period.end.empty() && !may_be_open) {
            const std::size_t open = before.end.empty() ? t - 1 : t;
            entries[open].refuse(
                fmt::format("period {} has no end although another has; only the last may lack one",
                            in_quotes(periods[open].id)));
        }
        if (!period.end.empty() && period.end <= before.end) {
            entries[t].refuse(
                fmt::format("period {} ends on {}, but the one before it ends on {}; list them in order",
                            in_quotes(period.id), period.end, before.end));
        }
    }
}

void check_one_per_period(const Job& job, const Value& entry, const std::string& owner,
                          std::string_view key) {
    const Value* list = entry.find(key);
    if (!list || list->kind() != Value::Kind::array || list->items().size() == job.periods.size()) return;
    list->refuse(fmt::format("{}: {} has {}, but the job has {}", owner, key,
                             count_of(list->items().size(), "number"),
                             job.periods.empty() ? "no periods" : count_of(job.periods.size(), "period")));
}

void spread_over_periods(Job& job, bool products_included, std::span<const Place> part_places) {
    if (job.periods.empty()) return;
    const std::vector<std::vector<Count>> needed = demand_of_products(job);
    for (std::size_t n = 0; n < job.parts.size(); ++n) {
        Part& part = job.parts[n];
        if (products_included && !part.demand.empty()) {
            check_products_covered(job, part, needed[n], part_places[n]);
            continue;
        }
        part.demand.resize(job.periods.size());
        for (std::size_t t = 0; t < needed[n].size(); ++t) part.demand[t] += needed[n][t];
        const Count rest = part.quantity - std::accumulate(part.demand.begin(), part.demand.end(), Count{0});
        if (rest > 0) part.demand[period_due(job, part, part_places[n])] += rest;
    }
}

}  // namespace cutbridge
