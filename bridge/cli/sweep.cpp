#include "audit/sweep.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cli/job_flags.hpp"
#include "cli/output.hpp"
#include "cli/progress_line.hpp"
#include "cli/search_flags.hpp"
#include "cli/task_flags.hpp"
#include "job/files.hpp"
#include "job/text.hpp"
#include "report/sweep.hpp"
#include "solver/settings.hpp"

namespace cutbridge::cli {
namespace {

/// The one setting with several values, or the only setting.
Setting take_swept(std::vector<Setting>& settings) {
    const auto has_several = [](const Setting& setting) {
        return !setting.value.starts_with('\'') && sweep_values(setting.value).size() > 1;
    };
    const auto count = std::ranges::count_if(settings, has_several);
    if (count > 1) throw Error{Fault::bad_input, "only one --set may have several values"};
    if (count == 0 && settings.size() != 1)
        throw Error{Fault::bad_input, "say what to sweep, as --set NAME=a,b,c or --set NAME=FROM:TO:STEP"};
    const auto swept = count == 0 ? settings.begin() : std::ranges::find_if(settings, has_several);
    Setting taken = *swept;
    settings.erase(swept);
    return taken;
}

struct NamedSweepFormat {
    SweepFormat format;
    std::string_view name;
    std::string_view file;
};
constexpr NamedSweepFormat sweep_formats[] = {{SweepFormat::text, "text", "sweep.txt"},
                                              {SweepFormat::csv, "csv", "sweep.csv"},
                                              {SweepFormat::json, "json", "sweep.json"},
                                              {SweepFormat::svg, "svg", "sweep.svg"}};

SweepFormat sweep_format(const po::variables_map& given) {
    const std::string name = lower_case(
        value_given<std::string>(given, "format").value_or(given.contains("json") ? "json" : "text"));
    const auto* found = std::ranges::find(sweep_formats, name, &NamedSweepFormat::name);
    if (found == std::end(sweep_formats))
        throw Error{Fault::bad_input,
                    fmt::format("--format: {} is not one of text, csv, json, svg", in_quotes(name))};
    if (given.contains("json") && found->format != SweepFormat::json)
        throw Error{Fault::bad_input, "standard output takes one document. Add --out DIR to get several."};
    return found->format;
}

/// Named as `price=4.5`. Each is checked now, so that a bad one costs no search.
Words point_folders(const std::string& out, const std::string& name, const Words& values,
                    const std::string& source) {
    make_plain_folder(out);
    IdPool taken;
    Words folders;
    for (std::string value : values) {
        std::ranges::replace_if(
            value, [](char c) { return !is_letter(c) && !is_digit(c) && c != '.' && c != '-'; }, '_');
        folders.push_back(taken.fresh(fmt::format("{}={}", name, value)));
        check_out_folder(out + '/' + folders.back(), source);
    }
    return folders;
}

}  // namespace

int sweep(const Words& words) {
    const Usage usage{
        "sweep JOB --set NAME=VALUES [options]",
        "Solves a job for each value of one of the model's parameters, and prints a table. VALUES is a list\n"
        "a,b,c or a range FROM:TO:STEP. Each point begins from the plan and the patterns of the one before.",
        {"cutbridge sweep job.toml --rules setup-cost.mod --set setup_cost=0:100:20 --out study",
         "cutbridge sweep job.toml --set 'cost[oak]=40,45,50' --format csv"},
        {"job"}};
    po::options_description own{"Output"};
    auto add = own.add_options();
    add("out", po::value<std::string>()->value_name("DIR"),
        "save a run folder for each value there, with sweep.txt, sweep.csv, sweep.json and the chart "
        "sweep.svg");
    add("format", po::value<std::string>()->value_name("KIND"),
        "what to print: text (the default), csv, json or svg");
    add("json", "the same as --format json");
    po::options_description flags;
    flags.add(own)
        .add(search_flags(10, "each value"))
        .add(model_flags())
        .add(preference_flags())
        .add(job_flags());
    const auto given = parse(words, usage, flags);
    if (!given) return 0;
    const SweepFormat format = sweep_format(*given);
    Task task = task_as_given(*given);
    const Setting swept = take_swept(task.model.settings);
    const Words values = sweep_values(swept.value);
    const auto out = value_given<std::string>(*given, "out");
    const Words folders =
        out ? point_folders(*out, swept.name, values, given->at("job").as<std::string>()) : Words{};

    std::vector<bool> is_saved(values.size());
    Words faults;
    const auto save = [&](std::size_t k, const Model& model, const Options& options, const Outcome& outcome) {
        if (!out) return;
        const RunExtras extras{
            .inputs = task.inputs,
            .output = output_of(model, task.job, outcome.pool, outcome.plan, extended_deadline(options))};
        if (extras.output.failure) faults.push_back(folders[k] + ": " + *extras.output.failure);
        try {
            write_run_folder(*out + '/' + folders[k], task.job, model, options, outcome, extras);
            is_saved[k] = true;
        } catch (const Error& error) {
            faults.emplace_back(error.what());
        }
    };
    Sweep found = [&] {
        const ProgressLine progress{task.options};
        return sweep_parameter(task.job, task.model, swept, values, task.options, save, warn);
    }();

    const auto& first_failure = found.points[0].failure;
    if (first_failure && std::ranges::all_of(found.points, [&](const SweepPoint& point) {
            return point.failure && point.failure->fault() == Fault::bad_input;
        }))
        throw Error{*first_failure};
    int status = faults.empty() ? 0 : static_cast<int>(Fault::check_failed);
    const bool has_plan =
        std::ranges::any_of(found.points, [](const SweepPoint& point) { return point.plan.has_value(); });
    for (std::size_t k = 0; k < found.points.size(); ++k) {
        SweepPoint& point = found.points[k];
        if (is_saved[k]) point.folder = folders[k];
        if (!point.failure) continue;
        warn(fmt::format("{}={}: {}", found.parameter, point.value, point.failure->what()));
        // That one value has no plan is a result like any other.
        if (!has_plan || point.failure->fault() < Fault::no_plan)
            status = std::max(status, static_cast<int>(point.failure->fault()));
    }
    for (const std::string& fault : faults) warn(fault);
    if (found.points.size() < values.size())
        warn(fmt::format("interrupted after {} of {} values", found.points.size(), values.size()));
    print(sweep_document(task.job, found, format));
    if (!out) return status;
    for (const NamedSweepFormat& each : sweep_formats)
        write_file(fmt::format("{}/{}", *out, each.file), sweep_document(task.job, found, each.format));
    return status;
}

}  // namespace cutbridge::cli
