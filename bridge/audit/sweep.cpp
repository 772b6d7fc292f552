#include "audit/sweep.hpp"

#include <fmt/format.h>

#include <cmath>

#include "job/text.hpp"
#include "solver/exchange/solution_lines.hpp"
#include "solver/settings.hpp"
#include "solver/tables.hpp"

namespace cutbridge {
namespace {

constexpr std::size_t most_sweep_points = 200;

void require_few_points(double count) {
    if (count >= 1 && count <= most_sweep_points) return;
    throw Error{Fault::bad_input, fmt::format("a sweep takes from 1 to {} values", most_sweep_points)};
}

/// Empty if the item is no range.
std::vector<std::string> values_in_range(std::string_view item) {
    std::vector<double> numbers;
    for (const std::string& word : split_at(replace_all(item, "..", ":"), ':')) {
        const std::optional<double> number = solution_number(trimmed(word));
        if (!number) return {};
        numbers.push_back(*number);
    }
    if (numbers.size() != 2 && numbers.size() != 3) return {};
    const double span = numbers[1] - numbers[0];
    const double step = std::copysign(numbers.size() == 3 ? numbers[2] : 1, span);
    if (step == 0 || (numbers.size() == 3 && span != 0 && std::abs(step) > std::abs(span))) {
        throw Error{Fault::bad_input, fmt::format("the step of {} does not fit its range: write FROM:TO:STEP",
                                                  in_quotes(item))};
    }
    const double count = std::floor(span / step + 1e-9) + 1;
    require_few_points(count);
    std::vector<std::string> values;
    for (int k = 0; k < count; ++k) {
        const double value = numbers[0] + k * step;
        values.push_back(fmt::format("{:.12g}", std::abs(value) < 1e-9 * std::abs(step) ? 0 : value));
    }
    return values;
}

}  // namespace

std::vector<std::string> sweep_values(const std::string& text) {
    std::vector<std::string> values;
    for (const std::string& item : split_at(text, ',')) {
        const std::vector<std::string> range = values_in_range(item);
        if (range.empty()) values.emplace_back(trimmed(item));
        values.insert(values.end(), range.begin(), range.end());
        require_few_points(static_cast<double>(values.size()));
    }
    return values;
}

Sweep sweep_parameter(const Job& job, const Model& model, const Setting& parameter,
                      const std::vector<std::string>& values, Options options, const OnSweepPoint& on_point,
                      const Warn& warn) {
    require_few_points(static_cast<double>(values.size()));
    std::vector<Model> models;
    for (const std::string& value : values) {
        Model set = model;
        set.settings.push_back({parameter.name, parameter.index, value});
        // Each file is read once, so that all points see the same table.
        for (const ModelTable& table : models.empty() ? std::vector<ModelTable>{} : models.back().tables)
            set.tables.push_back({table.file, table.bytes});
        models.push_back(prepared(std::move(set), job, models.empty() ? warn : Warn{}));
    }
    const std::vector<Pattern> given = options.patterns;
    Sweep sweep{target_of(parameter)};
    for (std::size_t k = 0; k < values.size() && (k == 0 || options.stop == nullptr || !*options.stop); ++k) {
        SweepPoint& point = sweep.points.emplace_back(SweepPoint{values[k]});
        options.start = Clock::now();
        Outcome outcome;
        try {
            outcome = plan(job, models[k], options);
        } catch (const Error& error) {
            point.failure = error;
            continue;
        }
        point.plan = outcome.plan;
        if (on_point) on_point(k, models[k], options, outcome);
        options.patterns = given;
        options.patterns.insert(options.patterns.end(), outcome.pool.begin(), outcome.pool.end());
        options.start_plan = std::move(outcome.plan.patterns);
        // It is no news that one value's plan does not suit the next.
        options.warn = {};
    }
    return sweep;
}

}  // namespace cutbridge
