#include "solver/job_statement_data.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <optional>
#include <string_view>
#include <vector>

#include "solver/job_statements.hpp"

namespace cutbridge {
namespace {

/// A line for each thing for which `value_of` gives anything.
template <class Thing, class ValueOf>
std::string lines_of(const std::vector<Thing>& things, const ValueOf& value_of) {
    std::string lines;
    for (const Thing& thing : things) {
        if (const auto value = std::optional{value_of(thing)})
            lines += fmt::format("\n  {} {}", mathprog::quoted(thing.id), *value);
    }
    return lines;
}

template <class Thing>
std::string lines_by_period(const Job& job, const std::vector<Thing>& things,
                            std::vector<Count> Thing::*amounts, bool accumulates) {
    std::string lines;
    for (const Thing& thing : things) {
        Count total = 0;
        for (std::size_t t = 0; t < (thing.*amounts).size(); ++t) {
            total = (accumulates ? total : 0) + (thing.*amounts)[t];
            if (t == 0) lines += fmt::format("\n  [{},*]", mathprog::quoted(thing.id));
            lines += fmt::format(" {} {}", mathprog::quoted(job.periods[t].id), total);
        }
    }
    return lines;
}

std::string lengths_of_patterns(const Job& job, std::span<const Pattern> patterns) {
    std::string lines;
    for (std::size_t p = 0; p < patterns.size(); ++p) {
        if (job.stock[patterns[p].stock].roll)
            lines += fmt::format("\n  {} {}", p + 1, in_units(length_taken(job, patterns[p]), job.unit()));
    }
    return lines;
}

std::optional<double> scalar_named(std::string_view name, const Job& job) {
    const Saw& saw = job.saw;
    const auto length = [&](std::optional<Length> ticks) {
        return ticks ? std::optional{in_units(*ticks, job.unit())} : std::nullopt;
    };
    const std::map<std::string_view, std::optional<double>> scalars{
        {"saw_max_pieces", saw.max_pieces},
        {"saw_max_parts", saw.max_parts},
        {"saw_max_open_stacks", saw.max_open_stacks},
        {"saw_kerf", length(saw.kerf)},
        {"length_tolerance", in_units(1, job.unit()) / 2},
        {"saw_min_leftover", length(saw.min_leftover)},
        {"saw_max_leftover", length(saw.max_leftover)},
        {"saw_min_run", saw.min_run},
        {"saw_setup_cost", saw.setup_cost},
        {"saw_max_patterns", saw.max_patterns},
        {"saw_book", saw.book},
        {"saw_cycle_cost", saw.cycle_cost}};
    const auto found = scalars.find(name);
    return found == scalars.end() ? std::nullopt : found->second;
}

std::optional<std::string> members_named(std::string_view name, const Job& job) {
    const auto in_job_units = [&](Length length) { return in_units(length, job.unit()); };
    const auto of_bars = [&](const auto& value_of) {
        return lines_of(job.stock, [&](const Stock& stock) {
            return stock.is_sheet() ? std::nullopt : std::optional{value_of(stock)};
        });
    };
    if (name == "part_length")
        return lines_of(job.parts, [&](const Part& part) { return in_job_units(part.length); });
    if (name == "part_width")
        return lines_of(job.parts, [&](const Part& part) { return in_job_units(part.width); });
    if (name == "stock_length")
        return lines_of(job.stock, [&](const Stock& stock) { return in_job_units(stock.length); });
    if (name == "stock_width")
        return lines_of(job.stock, [&](const Stock& stock) { return in_job_units(stock.width); });
    if (name == "ROLLS")
        return lines_of(job.stock,
                        [](const Stock& stock) { return stock.roll ? std::optional{""} : std::nullopt; });
    if (name == "roll_length")
        return lines_of(job.stock, [&](const Stock& stock) {
            return stock.roll ? std::optional{in_job_units(stock.length)} : std::nullopt;
        });
    if (name == "BARS") return of_bars([](const Stock&) { return ""; });
    if (name == "usable_length")
        return of_bars([&](const Stock& stock) { return in_job_units(usable_area(job, stock).length); });
    if (name == "PERIODS") return lines_of(job.periods, [](const Period&) { return ""; });
    if (name == "period_number")
        return lines_of(job.periods, [&](const Period& period) { return &period - job.periods.data() + 1; });
    if (name == "period_capacity")
        return lines_of(job.periods, [](const Period& period) { return period.capacity; });
    if (name == "period_demand") return lines_by_period(job, job.parts, &Part::demand, false);
    if (name == "arrived") return lines_by_period(job, job.stock, &Stock::arrivals, true);
    if (name == "holding_cost")
        return lines_of(job.parts, [](const Part& part) { return part.holding_cost; });
    if (name != "KEPT_APART") return std::nullopt;
    std::string pairs;
    for (int part = 0; part < std::ssize(job.parts); ++part) {
        for (const int other : job.parts[part].apart_from) {
            if (other > part)
                pairs += fmt::format("\n  ({}, {})", mathprog::quoted(job.parts[part].id),
                                     mathprog::quoted(job.parts[other].id));
        }
    }
    return pairs;
}

}  // namespace

std::string job_statement_data(const mathprog::Statement& declaration, const Job& job,
                               std::span<const Pattern> patterns) {
    const std::string_view name = plain_name(declaration.name);
    const auto has_field = [&](const auto& thing) {
        return thing.data.contains(declaration.name) || thing.text_data.contains(declaration.name);
    };
    // An analyst may have declared a `data` field in our very words.
    if (std::ranges::any_of(job.parts, has_field) || std::ranges::any_of(job.stock, has_field)) return "";
    if (const auto value = scalar_named(name, job))
        return fmt::format("param {} := {};\n\n", declaration.name, *value);
    if (job.periods.empty() &&
        (name == "PERIODS" || name.starts_with("period_") || name == "arrived" || name == "holding_cost"))
        return "";
    if (!has_rolls(job) && (name == "ROLLS" || name.starts_with("roll_"))) return "";
    if (name == "roll_length_taken")
        return fmt::format("param {} :={};\n\n", declaration.name, lengths_of_patterns(job, patterns));
    if (const auto members = members_named(name, job))
        return fmt::format("{} {} :={};\n\n", declaration.tokens[0].text, declaration.name, *members);
    std::string sets;
    for (std::size_t p = 0; name == "PARTS_IN" && p < patterns.size(); ++p) {
        sets += fmt::format("set {}[{}] :=", declaration.name, p + 1);
        for (const Share& share : yield_of(patterns[p].pieces))
            sets += " " + mathprog::quoted(job.parts[share.part].id);
        sets += p + 1 < patterns.size() ? ";\n" : ";\n\n";
    }
    return sets;
}

}  // namespace cutbridge
