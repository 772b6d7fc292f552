#include "cli/output.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>

#include "job/error.hpp"
#include "job/files.hpp"
#include "job/text.hpp"
#include "plan/plan_file.hpp"
#include "planner/plan_size.hpp"

namespace cutbridge::cli {
namespace {

constexpr const char* format_choices = "text, html, pdf, labels, svg, dxf, csv, xlsx";

void check_printable(const Output& output) {
    if (output.folder || output.formats.empty()) return;
    if (output.json || output.formats.size() > 1) {
        throw Error{Fault::bad_input, "standard output takes one document. Add --out DIR to get several."};
    }
    const Format format = output.formats.front();
    if ((format == Format::pdf || format == Format::labels || format == Format::xlsx) &&
        ::isatty(STDOUT_FILENO) == 1) {
        throw Error{Fault::bad_input,
                    fmt::format("this format is not for a terminal. Add `> {}`.", file_name(format))};
    }
}

/// After an order in plain text; any other document has standard output to itself.
void print_model_output(const Output& output, std::string text) {
    if (text.empty()) return;
    if (text.ends_with('\n')) text.pop_back();
    if (output.json || !(output.folder || output.formats.empty() || output.formats.front() == Format::text))
        return warn(text);
    print('\n' + without_controls(std::move(text)) + '\n');
}

}  // namespace

po::options_description output_flags() {
    po::options_description flags{"Output"};
    flags.add_options()("out", po::value<std::string>()->value_name("DIR"), "write a run folder");
    flags.add_options()("json", "print the plan as JSON, and nothing else");
    flags.add_options()(
        "format", po::value<Words>()->value_name("LIST"),
        fmt::format("{}: one to print, or with --out any number to save", format_choices).c_str());
    flags.add_options()("paper", po::value<std::string>()->value_name("SIZE"),
                        "a4 or letter; by default as suits the job's units");
    return flags;
}

Output output_given(const po::variables_map& given) {
    Output output{value_given<std::string>(given, "out"), given.count("json") > 0};
    for (const std::string& word : items_given(given, "format")) {
        const std::optional<Format> format = format_named(lower_case(word));
        if (lower_case(word) == "json") {
            output.json = true;
        } else if (!format) {
            throw Error{Fault::bad_input,
                        fmt::format("--format: {} is not one of {}", in_quotes(word), format_choices)};
        } else if (std::ranges::find(output.formats, *format) == output.formats.end()) {
            require_format(*format);
            output.formats.push_back(*format);
        }
    }
    if (const auto paper = value_given<std::string>(given, "paper")) {
        const std::string size = lower_case(*paper);
        if (size != "a4" && size != "letter") {
            throw Error{Fault::bad_input,
                        fmt::format("--paper: {} is not one of a4, letter", in_quotes(*paper))};
        }
        output.paper = size == "a4" ? Paper::a4 : Paper::letter;
    }
    check_printable(output);
    return output;
}

double seconds_to_render(const Output& output, const Job& job) {
    const PlanSize size = expected_size(job);
    double seconds = 0;
    for (const Format format : output.formats) {
        // These two start by loading fonts.
        if (format == Format::pdf) seconds += 0.1 + 2e-4 * size.pieces_drawn;
        if (format == Format::labels) seconds += 0.1 + 5e-5 * size.pieces_made;
        if (format != Format::text && format != Format::html) seconds += 2e-5 * size.pieces_drawn;
    }
    return seconds;
}

void make_plain_folder(const std::string& folder) {
    if (folder == "-")
        throw Error{Fault::bad_input, "--out needs a folder. Leave it out to print the result."};
    std::error_code fault;
    std::filesystem::create_directories(folder, fault);
    if (fault)
        throw Error{Fault::bad_input, fmt::format("--out: cannot make '{}': {}", folder, fault.message())};
}

void print_plan(const Output& output, const Job& job, const Plan& plan, std::span<const Plan> alternatives) {
    const Format format = output.folder || output.formats.empty() ? Format::text : output.formats.front();
    print(output.json ? plan_text(job, plan)
                      : render(job, plan, format, {output.paper, alternatives, output.period}));
}

void deliver(const Output& output, const Job& job, const Model& model, const Options& options,
             const Outcome& outcome, RunExtras extras) {
    if (model.trusted)
        extras.output = output_of(model, job, outcome.pool, outcome.plan, extended_deadline(options));
    if (output.folder) {
        extras.formats = output.formats;
        extras.paper = output.paper;
        try {
            write_run_folder(*output.folder, job, model, options, outcome, extras);
        } catch (const Error&) {
            // The search may have been long, so its plan is not lost with the folder.
            print_plan(output, job, outcome.plan, outcome.alternatives);
            print_model_output(output, extras.output.printed);
            throw;
        }
        print(read_file(
            fmt::format("{}/{}", *output.folder, output.json ? "plan.json" : file_name(Format::text)),
            std::string::npos));
    } else {
        print_plan(output, job, outcome.plan, outcome.alternatives);
    }
    print_model_output(output, extras.output.printed);
    carry_out(extras.output);
}

}  // namespace cutbridge::cli
