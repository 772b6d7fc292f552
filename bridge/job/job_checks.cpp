#include "job/job_checks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "job/limits.hpp"
#include "job/saw_settings.hpp"
#include "job/text.hpp"

namespace cutbridge {

void check_pieces_per_pattern(const Job& job, const Place& place) {
    const Length kerf = job.saw.kerf;
    const auto room = [&](Length length, Length width) {
        return static_cast<double>(length + kerf) * (width > 0 ? static_cast<double>(width + kerf) : 1);
    };
    std::map<std::string_view, std::vector<const Part*>> by_material;
    for (const Part& part : job.parts) by_material[part.material].push_back(&part);
    for (auto& entry : by_material) {
        std::ranges::stable_sort(entry.second, {},
                                 [&](const Part* part) { return room(part->length, part->width); });
    }
    std::size_t pairs = 0;
    for (const Stock& stock : job.stock) pairs += by_material[stock.material].size();
    if (pairs > limit::stock_part_pairs) {
        place.refuse(fmt::format("{} pairs of a stock type and a part of its material, and the limit is {}",
                                 pairs, limit::stock_part_pairs));
    }
    // Filling by area alone, smallest parts first, counts at least as many as any layout holds.
    for (const Stock& stock : job.stock) {
        const std::vector<const Part*>& parts = by_material[stock.material];
        const Part* smallest = nullptr;
        double left = room(stock.length, stock.width);
        double pieces = 0;
        for (const Part* part : parts) {
            if ((part->width > 0) != stock.is_sheet()) continue;
            double most = std::floor(left / room(part->length, part->width));
            if (most < 1) break;
            if (!smallest) smallest = part;
            if (part->max_quantity) most = std::min(most, static_cast<double>(*part->max_quantity));
            if (part->max_per_sheet) most = std::min<double>(most, *part->max_per_sheet);
            pieces += most;
            left -= most * room(part->length, part->width);
        }
        if (pieces > max_pieces_per_pattern) {
            place.refuse(
                fmt::format("stock {} could hold {:.0f} pieces, and the limit in one pattern is {}; check "
                            "the units, or give small parts such as {} a max_per_sheet",
                            in_quotes(stock.id), pieces, max_pieces_per_pattern, in_quotes(smallest->id)));
        }
    }
}

void check_period_entries(const Job& job, const Place& place) {
    const std::size_t rows = job.parts.size() + job.stock.size() + job.products.size();
    if (rows * job.periods.size() <= limit::period_entries) return;
    place.refuse(
        fmt::format("{} parts, stock types and products over {} periods make {} entries, and the limit is {}",
                    rows, job.periods.size(), rows * job.periods.size(), limit::period_entries));
}

void check_allotments(const Job& job, std::span<const Place> part_places) {
    std::size_t entries = 0;
    for (std::size_t n = 0; n < job.parts.size(); ++n) {
        const Part& part = job.parts[n];
        Count pieces = 0;
        for (const Allotment& allotment : part.orders) pieces += allotment.quantity;
        if (pieces > part.quantity) {
            part_places[n].refuse(fmt::format("part {}: orders add up to {}, but quantity is {}",
                                              in_quotes(part.id), pieces, part.quantity));
        }
        entries += part.orders.size();
        if (entries > limit::allotments) {
            part_places[n].refuse(fmt::format(
                "the parts' orders have more than {} entries, which is the limit", limit::allotments));
        }
    }
}

void warn_of_idle_settings(const Job& job, const Warn& warn) {
    const Saw& saw = job.saw;
    const bool sheets = std::ranges::any_of(job.parts, [](const Part& part) { return part.width > 0; });
    const bool bars = std::ranges::any_of(job.parts, [](const Part& part) { return part.width == 0; });
    const bool in_strips = sheets && saw.cuts_strips();
    const std::string cut = sheets ? fmt::format("{} patterns", name_of(saw.family)) : "bars";
    const auto check = [&](std::string_view setting, bool is_set, bool has_effect) {
        if (is_set && !has_effect) warn(fmt::format("saw.{} has no effect on {}", setting, cut));
    };
    check("exact", saw.exact, sheets && saw.family <= Family::three_stage);
    // Unlimited stages can start either way, unless a limit on strips makes the direction matter.
    check("first_cut", saw.first_cut != FirstCut::any,
          in_strips && (saw.family != Family::guillotine || saw.limits_strips() || saw.min_scrap > 0));
    check("max_lengths_per_strip", saw.max_lengths_per_strip.has_value(), in_strips || bars);
    check("one_width_per_sheet", saw.one_width_per_sheet, in_strips);
    check("max_strip", saw.max_strip.has_value(), in_strips);
    check("min_scrap", saw.min_scrap > 0, bars || saw.family != Family::free);
    check("complex_pattern_cost", saw.complex_pattern_cost > 0, sheets && saw.family != Family::one_group);
    check("min_leftover", saw.min_leftover.has_value(), bars);
    check("max_leftover", saw.max_leftover.has_value(), bars);
    const auto is_ranked = [](const Part& part) { return part.priority != 0; };
    if (!job.partial && !has_only_optional_parts(job) && std::ranges::any_of(job.parts, is_ranked))
        warn("priority has no effect without partial");
    const bool holding =
        std::ranges::any_of(job.parts, [](const Part& part) { return part.holding_cost > 0; });
    if (holding && job.periods.empty()) warn("holding_cost has no effect on a job without periods");
    if (job.objective != Objective::waste) return;
    constexpr std::string_view idle = "does not steer the plan when the objective is waste";
    for (const SawSetting& setting : saw_settings()) {
        if (setting.kind() == SawSetting::Kind::cost && !setting.is_default_in(saw))
            warn(fmt::format("saw.{} {}", setting.key, idle));
    }
    if (holding && !job.periods.empty()) warn(fmt::format("holding_cost {}", idle));
}

}  // namespace cutbridge
