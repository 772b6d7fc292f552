#include "planner/tradeoff.hpp"

#include <fmt/format.h>

#include <charconv>

#include "cli/job_flags.hpp"
#include "cli/output.hpp"
#include "cli/search_flags.hpp"
#include "job/error.hpp"
#include "job/files.hpp"
#include "report/tradeoff.hpp"

namespace cutbridge::cli {
namespace {

std::vector<double> charges_given(const po::variables_map& given) {
    constexpr std::size_t most_charges = 100;
    constexpr double highest_charge = 1e12;
    std::vector<double> charges;
    for (const std::string& item : items_given(given, "charges")) {
        double charge = 0;
        const auto [end, fault] = std::from_chars(item.data(), item.data() + item.size(), charge);
        if (fault != std::errc{} || end != item.data() + item.size() ||
            !(charge >= 0 && charge <= highest_charge)) {
            throw Error{Fault::bad_input,
                        fmt::format("--charges: '{}' is not a number from 0 to {:g}", item, highest_charge)};
        }
        charges.push_back(charge + 0.0);
    }
    if (charges.size() > most_charges) {
        throw Error{Fault::bad_input, fmt::format("--charges: at most {} can be swept", most_charges)};
    }
    return charges;
}

}  // namespace

int tradeoff(const Words& words) {
    const Usage usage{
        "tradeoff JOB [options]",
        "Shows what simple patterns cost. It plans the job with a rising charge for each sheet that is\n"
        "not one-group, and then in each family of patterns. The limits are for all the plans together.",
        {"cutbridge tradeoff panels.toml --out tradeoff",
         "cutbridge tradeoff panels.toml --charges 0,0.5,2 --json"},
        {"job"}};
    po::options_description own{"The trade-off"};
    auto add = own.add_options();
    add("charges", po::value<Words>()->value_name("LIST"),
        "the charges for a complex sheet (default: from 0 to 15% of a sheet's price)");
    add("json", "print the tables and their plans as JSON");
    add("out", po::value<std::string>()->value_name("DIR"),
        "also save tradeoff.txt, tradeoff.json and the chart tradeoff.svg there");
    po::options_description flags;
    flags.add(own).add(search_flags(20)).add(job_flags());
    const auto given = parse(words, usage, flags);
    if (!given) return 0;

    std::vector<double> charges = charges_given(*given);
    const Job job = load_job(given->at("job").as<std::string>(), *given);
    if (charges.empty()) charges = usual_charges(job);
    const auto folder = value_given<std::string>(*given, "out");
    // Only now, because Ctrl-C then asks for the best plans, and would not end a wait for standard input.
    const Options options = search_options(*given);
    if (folder) make_plain_folder(*folder);

    const Tradeoff found = sweep_tradeoff(job, std::move(charges), options);
    const bool as_json = given->count("json") > 0;
    const std::string text = tradeoff_text(job, found);
    const std::string json = as_json || folder ? to_json(to_value(job, found)) : "";
    print(as_json ? json : text);
    if (folder) {
        write_file(*folder + "/tradeoff.txt", text);
        write_file(*folder + "/tradeoff.json", json);
        write_file(*folder + "/tradeoff.svg", tradeoff_svg(job, found));
    }
    return 0;
}

}  // namespace cutbridge::cli
