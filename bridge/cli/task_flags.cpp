#include "cli/task_flags.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "audit/given_patterns.hpp"
#include "audit/spellings.hpp"
#include "audit/staging.hpp"
#include "audit/stored_run.hpp"
#include "cli/job_flags.hpp"
#include "cli/search_flags.hpp"
#include "job/files.hpp"
#include "job/text.hpp"
#include "solver/exchange/solution_lines.hpp"
#include "solver/settings.hpp"
#include "solver/tables.hpp"

namespace cutbridge::cli {
namespace {

constexpr int most_alternatives = 100;

bool was_typed(const po::variables_map& given, const std::string& flag) {
    return given.count(flag) > 0 && !given[flag].defaulted();
}

/// "1.5%", or unless `percent_only` "0.015".
double share_given(const po::variables_map& given, const std::string& flag, bool percent_only) {
    const auto& text = given[flag].as<std::string>();
    const bool percent = text.ends_with('%');
    const double number =
        solution_number(trimmed(text.substr(0, text.size() - (percent ? 1 : 0)))).value_or(-1);
    const double share = percent ? number / 100 : number;
    if (share >= 0 && share <= 1 && (percent || !percent_only || share == 0)) return share;
    throw Error{Fault::bad_input, fmt::format("--{}: {} is not {}", flag, in_quotes(text),
                                              percent_only ? "a percentage from 0% to 100%, such as 0.5%"
                                                           : "a share from 0 to 1, such as 0.05 or 5%")};
}

void apply_planner_flags(Options& options, const po::variables_map& given) {
    if (const auto method = value_given<std::string>(given, "method"))
        options.method = choice_spelled<Method>(*method, "--method");
    if (was_typed(given, "prefer")) options.prefer.clear();
    for (const std::string& word : items_given(given, "prefer")) {
        const auto preference = choice_spelled<Preference>(word, "--prefer");
        if (std::ranges::find(options.prefer, preference) == options.prefer.end())
            options.prefer.push_back(preference);
    }
    if (was_typed(given, "slack")) options.slack = share_given(given, "slack", true);
    apply_waste_limits(options.enumeration, given);
    if (const auto count = value_given<int>(given, "alternatives")) {
        if (*count < 0 || *count > most_alternatives) {
            throw Error{Fault::bad_input,
                        fmt::format("--alternatives: {} is not from 0 to {}", *count, most_alternatives)};
        }
        options.alternatives = *count;
    }
}

/// The threads are the machine's affair, and change no plan.
void inherit_options(Options& options, const Options& earlier, const po::variables_map& given) {
    if (!was_typed(given, "time-limit") && !was_typed(given, "work-limit")) {
        options.time_limit = earlier.time_limit;
        options.work_limit = earlier.work_limit;
        options.stops_early = earlier.stops_early;
    }
    if (!was_typed(given, "seed")) options.seed = earlier.seed;
    options.method = earlier.method;
    options.prefer = earlier.prefer;
    options.slack = earlier.slack;
    options.alternatives = earlier.alternatives;
    options.enumeration = earlier.enumeration;
}

ModelSource recorded_input(Task& task, const std::string& role, const std::string& path) {
    const std::string bytes = read_file(path);
    task.inputs.push_back({role, path, sha256(bytes)});
    const std::string name = path == "-" ? "standard input" : path;
    return {name, decode_text(bytes, name).text};
}

}  // namespace

void add_waste_limit_flags(po::options_description& flags) {
    flags.add_options()(
        "beta1", po::value<std::string>()->value_name("SHARE"),
        "when listing guillotine patterns, the most waste in a build as a share of the sheet");
    flags.add_options()("beta2", po::value<std::string>()->value_name("SHARE"),
                        "the same as a share of the build itself");
}

void apply_waste_limits(EnumerationLimits& limits, const po::variables_map& given) {
    if (was_typed(given, "beta1")) limits.waste_of_sheet = share_given(given, "beta1", false);
    if (was_typed(given, "beta2")) limits.waste_of_build = share_given(given, "beta2", false);
}

po::options_description model_flags() {
    po::options_description flags{"Model and method"};
    const auto add = [&](const char* name, const char* value, const char* help) {
        flags.add_options()(name, po::value<std::string>()->value_name(value), help);
    };
    add("model", "FILE", "a MathProg model in place of the built-in one");
    const auto add_repeatable = [&](const char* name, const char* value, const char* help) {
        flags.add_options()(name, po::value<Words>()->value_name(value), help);
    };
    add_repeatable("rules", "FILE", "MathProg statements to add to the model; may be repeated");
    add_repeatable("data", "FILE", "a MathProg data section; may be repeated");
    add_repeatable("set", "NAME=VALUE",
                   "set a parameter, or with NAME[ID]=VALUE one member; may be repeated");
    add("patterns", "PLAN", "add the sound patterns of a plan.json to the pool");
    add("start", "PLAN", "a plan.json to begin from; the result is never worse");
    add("method", "NAME", "auto (the default), enumerate, columns or round-down");
    add_waste_limit_flags(flags);
    return flags;
}

po::options_description preference_flags() {
    po::options_description flags{"Among equally good plans"};
    flags.add_options()("prefer", po::value<Words>()->value_name("LIST"),
                        "ranked tie-breaks: patterns, cuts, setups, reusable, demand");
    flags.add_options()("slack", po::value<std::string>()->value_name("N%"),
                        "how much of the objective a better tie-break may cost");
    flags.add_options()("alternatives", po::value<int>()->value_name("N"),
                        "find and compare up to N different plans");
    return flags;
}

void check_out_folder(const std::string& out, const std::string& source) {
    if (out == "-") throw Error{Fault::bad_input, "--out needs a folder. Leave it out to print the result."};
    std::error_code error;
    if (std::filesystem::is_directory(source, error) && std::filesystem::equivalent(source, out, error)) {
        throw Error{
            Fault::bad_input,
            fmt::format("--out {} would replace the run that is being read. Name another folder.", out)};
    }
    check_destination(out);
}

void check_out_flag(const po::variables_map& given, const std::string& source) {
    if (const auto out = value_given<std::string>(given, "out")) check_out_folder(*out, source);
}

Task task_given(const po::variables_map& given) {
    check_out_flag(given, given["job"].as<std::string>());
    Task task = task_as_given(given);
    task.model = prepared(std::move(task.model), task.job, warn);
    return task;
}

Task task_as_given(const po::variables_map& given) {
    Task task;
    std::optional<Options> inherited;
    std::string job = given["job"].as<std::string>();
    auto model = value_given<std::string>(given, "model");
    auto patterns = value_given<std::string>(given, "patterns");
    auto start = value_given<std::string>(given, "start");
    const Words rules = value_given<Words>(given, "rules").value_or(Words{});
    const Words data = value_given<Words>(given, "data").value_or(Words{});
    for (const std::string& text : value_given<Words>(given, "set").value_or(Words{}))
        task.model.settings.push_back(setting_from(text));
    if ((job == "-") + (model == "-") + (patterns == "-") + (start == "-") + std::ranges::count(rules, "-") +
            std::ranges::count(data, "-") >
        1) {
        throw Error{Fault::bad_input, "only one file can come from standard input"};
    }
    if (std::error_code ignored; job != "-" && std::filesystem::is_directory(job, ignored)) {
        const StoredRun earlier{job};
        inherited = earlier.manifest().options;
        job = earlier.path_of("job.json");
        task.model.tables = earlier.tables();
        if (!model && earlier.manifest().formulation == Formulation::patterns) {
            model = earlier.path_of("model.mod");
        } else if (!model && earlier.change_in("model.mod")) {
            throw Error{Fault::bad_input,
                        earlier.path_of("model.mod") +
                            " is an edited arc-flow model, which only another solver can solve"};
        }
        if (!patterns && earlier.lists("given-patterns.json"))
            patterns = earlier.path_of("given-patterns.json");
        if (!start && !given.contains("patterns") && earlier.lists("start-plan.json"))
            start = earlier.path_of("start-plan.json");
    }
    task.job = load_job(job, given, [&](const std::string& path, std::string_view bytes) {
        task.inputs.push_back({"job", path, sha256(bytes)});
    });
    if (model) task.model.replacement = recorded_input(task, "model", *model);
    for (const std::string& path : rules) task.model.add_rules(recorded_input(task, "rules", path));
    for (const std::string& path : data) task.model.data.push_back(recorded_input(task, "data", path));
    std::vector<Pattern> own;
    std::optional<Cutting> start_plan;
    if (patterns) {
        const auto [name, text] = recorded_input(task, "patterns", *patterns);
        GivenPatterns read = given_patterns(task.job, parse_json(text, name), false, warn);
        own.assign(read.sound.begin(), read.sound.end());
        // A run folder's own list has a count of 1 for each pattern, and is no plan.
        if (read.is_whole_plan && given.contains("patterns")) start_plan = std::move(read.sound);
    }
    if (start) {
        const auto [name, text] = recorded_input(task, "start", *start);
        start_plan = given_patterns(task.job, parse_json(text, name), true, warn).sound;
    }

    // Last, because from here on Ctrl-C asks for the best plan, and would not end a wait for standard input.
    task.options = search_options(given);
    task.options.stops_early = !was_typed(given, "time-limit") && !was_typed(given, "work-limit");
    if (inherited) inherit_options(task.options, *inherited, given);
    apply_planner_flags(task.options, given);
    task.options.patterns = std::move(own);
    task.options.start_plan = std::move(start_plan);
    task.options.warn = warn;
    return task;
}

}  // namespace cutbridge::cli
