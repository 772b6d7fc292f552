// The library as a user sees it: through the public headers alone.
#include <unistd.h>

#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <cstdio>
#include <cutbridge/cutbridge.hpp>
#include <filesystem>
#include <future>

BOOST_AUTO_TEST_SUITE(library)

using namespace cutbridge;

namespace {

constexpr std::string_view rails = R"({"stock": [{"id": "long", "length": 1000, "cost": 10},
                                                {"id": "short", "length": 500, "cost": 7}],
    "parts": [{"id": "rail", "length": 450, "quantity": 6}], "saw": {"kerf": 4, "trim": 10}})";

Job example(const std::string& name) {
    return read_job(CUTBRIDGE_SOURCE_DIR "/docs/examples/" + name + ".toml");
}

Options repeatable(double work = 0.05) {
    return {.time_limit = 3600, .work_limit = work, .threads = 4};
}

template <class Call>
std::optional<Fault> fault_of(const Call& call) {
    try {
        call();
    } catch (const Error& error) {
        return error.fault();
    }
    return std::nullopt;
}

/// What the call writes to standard output and standard error.
template <class Call>
long bytes_printed_by(const Call& call) {
    std::FILE* const sink = std::tmpfile();
    const int out = dup(STDOUT_FILENO);
    const int err = dup(STDERR_FILENO);
    std::fflush(nullptr);
    dup2(fileno(sink), STDOUT_FILENO);
    dup2(fileno(sink), STDERR_FILENO);
    call();
    std::fflush(nullptr);
    dup2(out, STDOUT_FILENO);
    dup2(err, STDERR_FILENO);
    close(out);
    close(err);
    const long bytes = lseek(fileno(sink), 0, SEEK_END);
    std::fclose(sink);
    return bytes;
}

}  // namespace

BOOST_AUTO_TEST_CASE(a_job_is_planned_and_reported) {
    const Plan best = plan(parse_job(rails), repeatable());
    BOOST_TEST(best.objective() == 30);
    BOOST_TEST(best.is_optimal());
    BOOST_REQUIRE_EQUAL(best.patterns().size(), 1);
    const Pattern& pattern = best.patterns()[0];
    BOOST_TEST(pattern.stock == "long");
    BOOST_TEST(pattern.count == 3);
    BOOST_REQUIRE_EQUAL(pattern.pieces.size(), 2);
    BOOST_TEST(std::min(pattern.pieces[0].x, pattern.pieces[1].x) == 10);
    BOOST_TEST(std::max(pattern.pieces[0].x, pattern.pieces[1].x) == 464);
    BOOST_TEST((pattern.pieces[0].length == 450 && pattern.pieces[0].width == 0));
    BOOST_TEST(best.notes().empty());
    BOOST_TEST(report(best).find("rail") != std::string::npos);
    BOOST_TEST(report(best, Format::html).find("<html") != std::string::npos);
    BOOST_TEST(report(best, Format::dxf).find("ENTITIES") != std::string::npos);
}

BOOST_AUTO_TEST_CASE(a_piece_has_its_size_as_it_lies) {
    const Job job = parse_job(R"({"stock": [{"length": 30, "width": 80}],
                                  "parts": [{"length": 70, "width": 20.5, "quantity": 1}]})");
    const Piece piece = plan(job, repeatable()).patterns().at(0).pieces.at(0);
    BOOST_TEST((piece.rotated && piece.length == 20.5 && piece.width == 70));
}

BOOST_AUTO_TEST_CASE(a_job_reads_back_from_its_json) {
    const Job job = example("kitchen");
    BOOST_TEST(parse_job(job.to_json()).to_json() == job.to_json());
}

BOOST_AUTO_TEST_CASE(a_plan_is_verified_whatever_it_claims) {
    const Job job = parse_job(rails);
    const std::string best = plan(job, repeatable()).to_json();
    BOOST_TEST(verify(job, best).objective() == 30);
    BOOST_TEST(!verify(job, best).is_optimal());
    const auto too_few = R"({"edited_model": true, "patterns": [{"stock": "short", "count": 5,
                             "pieces": [{"part": "rail", "x": 10, "y": 0}]}]})";
    BOOST_CHECK(fault_of([&] { verify(job, too_few); }) == Fault::check_failed);
    BOOST_CHECK(fault_of([&] { verify(job, "[1"); }) == Fault::bad_input);
}

BOOST_AUTO_TEST_CASE(rules_bind_the_planner_and_the_verifier) {
    const Job job = parse_job(rails);
    Options options = repeatable();
    options.model.rules = "s.t. few_long: used['long'] <= 1;";
    const Plan ruled = plan(job, options);
    BOOST_TEST(ruled.objective() == 38);
    BOOST_TEST(verify(job, ruled.to_json(), options.model).objective() == 38);
    const std::string unruled = plan(job, repeatable()).to_json();
    BOOST_CHECK(fault_of([&] { verify(job, unruled, options.model); }) == Fault::check_failed);
}

BOOST_AUTO_TEST_CASE(failures_are_thrown_and_nothing_is_printed) {
    const Job job = parse_job(rails);
    const auto with_rules = [&](const std::string& rules) {
        Options options = repeatable();
        options.model.rules = rules;
        return fault_of([&] { plan(job, options); });
    };
    std::vector<std::optional<Fault>> faults;
    const long printed = bytes_printed_by([&] {
        faults = {fault_of([] { read_job("no-such-job.toml"); }),
                  fault_of([] { parse_job("{"); }),
                  fault_of([&] { plan(job, {.time_limit = -1}); }),
                  fault_of([&] { plan(job, {.more_generators = {{"idle"}}}); }),
                  with_rules("s.t. broken: nonsense <= 1;"),
                  with_rules("s.t. none: sum{s in STOCK} used[s] <= 1;"),
                  with_rules("printf 'hello'; display PARTS;")};
    });
    const std::vector<std::optional<Fault>> expected{Fault::bad_input, Fault::bad_input, Fault::bad_input,
                                                     Fault::bad_input, Fault::bad_input, Fault::no_plan,
                                                     std::nullopt};
    BOOST_CHECK(faults == expected);
    BOOST_TEST(printed == 0);
}

BOOST_AUTO_TEST_CASE(an_added_generator_is_asked_and_its_unsound_layouts_are_passed_over) {
    const Job job = example("furniture-plant");
    std::atomic<int> calls = 0;
    Options options = repeatable();
    options.more_generators.push_back(
        {"heap", [&](const Request& request) {
             ++calls;
             return std::vector<Layout>{Layout(50, Placement{}), {{-1}}, {{0, request.length}}};
         }});
    const Plan best = plan(job, options);
    BOOST_TEST(calls > 0);
    BOOST_TEST(verify(job, best.to_json()).objective() == best.objective());
    for (const Pattern& pattern : best.patterns()) BOOST_TEST(pattern.generator != "heap");
}

BOOST_AUTO_TEST_CASE(an_added_generator_can_beat_the_built_in_ones) {
    // Seven pinwheels, one inside another, fill the sheet without a gap.
    Layout pinwheels;
    std::string parts;
    const auto add = [&](Cells x, Cells y, Cells length, Cells width) {
        parts += (parts.empty() ? R"({"length": )" : R"(, {"length": )") + std::to_string(length) +
                 R"(, "width": )" + std::to_string(width) + R"(, "quantity": 500, "rotate": false})";
        pinwheels.push_back({static_cast<int>(pinwheels.size()), x, y});
    };
    Defect hole{0, 0, 2003, 1999};
    for (Cells ring = 0; ring < 7; ++ring) {
        const Cells below = 71 + 13 * ring, right = 160 - 17 * ring, above = 149 - 5 * ring,
                    left = 83 + 7 * ring;
        add(hole.x, hole.y, hole.length - right, below);
        add(hole.x + hole.length - right, hole.y, right, hole.width - above);
        add(hole.x + left, hole.y + hole.width - above, hole.length - left, above);
        add(hole.x, hole.y + below, left, hole.width - below);
        hole = {hole.x + left, hole.y + below, hole.length - left - right, hole.width - below - above};
    }
    add(hole.x, hole.y, hole.length, hole.width);
    const Job job = parse_job(R"({"stock": [{"length": 2003, "width": 1999, "cost": 1}],
                                  "saw": {"patterns": "free"}, "parts": [)" +
                              parts + "]}");
    Options options = repeatable(1);
    options.more_generators.push_back(
        {"pinwheels", [&](const Request&) { return std::vector<Layout>{pinwheels}; }});
    const Plan best = plan(job, options);
    BOOST_TEST(best.objective() == 500);
    BOOST_TEST(best.patterns().at(0).generator == "pinwheels");
}

BOOST_AUTO_TEST_CASE(what_a_generator_throws_reaches_the_caller) {
    Options options = repeatable();
    options.more_generators.push_back(
        {"faulty", [](const Request&) -> std::vector<Layout> { throw std::domain_error{"mine"}; }});
    BOOST_CHECK_THROW(plan(example("furniture-plant"), options), std::domain_error);
}

BOOST_AUTO_TEST_CASE(threads_plan_at_once_as_each_would_alone) {
    Options ruled = repeatable();
    ruled.model.rules = "s.t. some: sum{s in STOCK} used[s] >= 1;";
    ruled.prefer = {Preference::patterns};
    const auto ordered = [](const std::string& name, const Options& options) {
        const Plan best = plan(example(name), options);
        return best.to_json() + report(best, Format::html);
    };
    auto sheets = std::async(std::launch::async, ordered, "furniture-plant", repeatable());
    auto kitchen = std::async(std::launch::async, ordered, "kitchen", repeatable());
    auto bars = std::async(std::launch::async, ordered, "window-bars", ruled);
    BOOST_CHECK(sheets.get() == ordered("furniture-plant", repeatable()));
    BOOST_CHECK(kitchen.get() == ordered("kitchen", repeatable()));
    BOOST_CHECK(bars.get() == ordered("window-bars", ruled));
}

BOOST_AUTO_TEST_CASE(a_search_stops_when_told_with_the_plan_so_far) {
    std::atomic<bool> stop = false;
    Options options{.time_limit = 600, .stop = &stop};
    double first = 0;
    options.progress = [&](const Progress& now) {
        if (now.objective && !stop.exchange(true)) first = *now.objective;
    };
    const double last = plan(example("furniture-plant"), options).objective();
    BOOST_TEST(last > 0);
    BOOST_TEST(last <= first);
}

BOOST_AUTO_TEST_CASE(a_study_needs_no_file_and_no_trust) {
    const Job job = parse_job(rails);
    Options options = repeatable();
    options.model.rules = R"(param price{PARTS}; param most; table t IN "CSV" "prices.csv": [part], price;
        var buy >= 0; s.t. demand: made['rail'] + buy >= 6; s.t. few: used['long'] <= most;
        minimize z: 10 * used['long'] + 7 * used['short'] + price['rail'] * buy; solve; printf "%d", buy;)";
    options.model.settings = {"most=2"};
    BOOST_CHECK(fault_of([&] { plan(job, options); }) == Fault::bad_input);
    options.model.tables = {{"prices.csv", "part,price\nrail,6\n"}};
    const Plan found = plan(job, options);
    BOOST_TEST(found.objective() == 32);
    BOOST_TEST(found.printed() == "2");
    BOOST_TEST(found.variables().back().name == "buy");
    BOOST_TEST(found.duals().back().value == -2);
    BOOST_TEST(drawing(found, 0).starts_with("<svg"));
    BOOST_CHECK(fault_of([&] { drawing(found, 9); }) == Fault::bad_input);

    const std::string folder =
        std::filesystem::temp_directory_path() / ("cutbridge-study-" + std::to_string(getpid()));
    for (const Plan& either : {found, verify(job, found.to_json(), options.model)}) {
        save(either, folder);
        BOOST_TEST(faults_in(folder).empty());
    }
    Run run = read_run(folder);
    std::filesystem::remove_all(folder);
    run.options.time_limit = 3600;
    const Sweep points = sweep(run.job, "most", {"3", "-1"}, run.options);
    BOOST_TEST(points.points.at(0).plan.value().objective() == 30);
    BOOST_CHECK(points.points.at(1).error.value().fault() == Fault::no_plan);
    BOOST_TEST(sweep_report(points, SweepFormat::csv).find("-1,\"infeasible\"") != std::string::npos);
}

BOOST_AUTO_TEST_SUITE_END()
