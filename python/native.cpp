// The public library as a Python module. The package `cutbridge` around it is what users see.
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <cutbridge/cutbridge.hpp>
#include <future>

namespace py = pybind11;
using namespace cutbridge;

namespace {

/// A message may quote a file in any encoding.
py::str text_of(const std::string& bytes) {
    return py::bytes{bytes}.attr("decode")("utf-8", "replace");
}

py::list texts_of(const std::vector<std::string>& all) {
    py::list texts;
    for (const std::string& bytes : all) texts.append(text_of(bytes));
    return texts;
}

py::object exception_for(const Error& error) {
    return py::module_::import("cutbridge._errors")
        .attr("error_for")(static_cast<int>(error.fault()), text_of(error.what()));
}

template <class Call>
auto without_gil(const Call& call) {
    const py::gil_scoped_release released;
    return call();
}

/// Python runs signal handlers only on its main thread, between calls, so the search gets a thread of its
/// own. Ctrl-C ends it with its best plan. With no plan, or if a handler raises anything else, that is
/// raised.
template <class Search>
auto interruptible(Options options, const Search& search) {
    std::atomic<bool> stop = false;
    options.stop = &stop;
    auto result = std::async(std::launch::async, [&] { return search(options); });
    std::exception_ptr raised;
    bool is_ctrl_c = true;
    while (without_gil([&] { return result.wait_for(std::chrono::milliseconds{20}); }) !=
           std::future_status::ready) {
        if (PyErr_CheckSignals() == 0) continue;
        stop = true;
        const py::error_already_set error;
        if (is_ctrl_c) raised = std::make_exception_ptr(error);
        is_ctrl_c = is_ctrl_c && error.matches(PyExc_KeyboardInterrupt);
    }
    if (!is_ctrl_c) std::rethrow_exception(raised);
    try {
        return result.get();
    } catch (const Error& error) {
        if (raised && error.fault() == Fault::out_of_time) std::rethrow_exception(raised);
        throw;
    }
}

void add_inputs(py::module_& module) {
    py::class_<Job>{module, "Job"}.def("to_json", &Job::to_json).def("warnings", [](const Job& job) {
        return texts_of(job.warnings());
    });
    py::class_<Source>{module, "Source"}.def(py::init<std::string, std::string>());
    py::class_<Model>{module, "Model"}
        .def_readwrite("replacement", &Model::replacement)
        .def_readwrite("replacement_name", &Model::replacement_name)
        .def_readwrite("trusted", &Model::trusted)
        .def_readwrite("more_rules", &Model::more_rules)
        .def_readwrite("data", &Model::data)
        .def_readwrite("settings", &Model::settings)
        .def_readwrite("tables", &Model::tables);
    py::enum_<Preference>{module, "Preference"}
        .value("patterns", Preference::patterns)
        .value("cuts", Preference::cuts)
        .value("setups", Preference::setups)
        .value("reusable", Preference::reusable)
        .value("demand", Preference::demand);
    py::class_<Options>{module, "Options"}
        .def(py::init())
        .def_readwrite("time_limit", &Options::time_limit)
        .def_readwrite("work_limit", &Options::work_limit)
        .def_readwrite("stops_early", &Options::stops_early)
        .def_readwrite("threads", &Options::threads)
        .def_readwrite("seed", &Options::seed)
        .def_readwrite("prefer", &Options::prefer)
        .def_readwrite("model", &Options::model)
        .def_readwrite("start", &Options::start);
    module.def("read_job", &read_job, py::call_guard<py::gil_scoped_release>());
    module.def("parse_job",
               [](const std::string& text) { return without_gil([&] { return parse_job(text); }); });
    module.def("read_run", [](const std::string& folder) {
        const Run run = without_gil([&] { return read_run(folder); });
        return std::pair{run.job, run.options};
    });
}

void add_plans(py::module_& module) {
    py::enum_<Format>{module, "Format"}
        .value("text", Format::text)
        .value("html", Format::html)
        .value("pdf", Format::pdf)
        .value("labels", Format::labels)
        .value("svg", Format::svg)
        .value("dxf", Format::dxf)
        .value("csv", Format::csv)
        .value("xlsx", Format::xlsx);
    py::class_<Plan>{module, "Plan"}
        .def("to_json", &Plan::to_json, py::call_guard<py::gil_scoped_release>())
        .def("printed", [](const Plan& found) { return text_of(found.printed()); })
        .def("warnings", [](const Plan& found) { return texts_of(found.warnings()); })
        .def("drawing", &drawing)
        .def("save", &save, py::call_guard<py::gil_scoped_release>())
        .def("report", [](const Plan& found, Format format) {
            return py::bytes{without_gil([&] { return report(found, format); })};
        });
    module.def("plan", [](const Job& job, const Options& given) {
        return interruptible(given, [&](const Options& options) { return plan(job, options); });
    });
    module.def("faults_in", [](const std::string& folder) {
        return texts_of(without_gil([&] { return faults_in(folder); }));
    });
    module.def("differences", [](const std::string& before, const std::string& after) {
        return text_of(without_gil([&] { return differences(before, after); }));
    });
}

void add_sweeps(py::module_& module) {
    py::class_<SweepPoint>{module, "SweepPoint"}
        .def_readonly("plan", &SweepPoint::plan)
        .def("error", [](const SweepPoint& point) -> py::object {
            return point.error ? exception_for(*point.error) : py::none{};
        });
    py::class_<Sweep>{module, "Sweep"}
        .def_readonly("points", &Sweep::points)
        .def("text", [](const Sweep& found) { return sweep_report(found, SweepFormat::text); })
        .def("json", [](const Sweep& found) { return sweep_report(found, SweepFormat::json); })
        .def("svg", [](const Sweep& found) { return sweep_report(found, SweepFormat::svg); });
    module.def("sweep", [](const Job& job, const std::string& parameter,
                           const std::vector<std::string>& values, const Options& given) {
        return interruptible(given,
                             [&](const Options& options) { return sweep(job, parameter, values, options); });
    });
}

void raise_in_python(std::exception_ptr thrown) {
    try {
        if (thrown) std::rethrow_exception(std::move(thrown));
    } catch (const Error& error) {
        const py::object exception = exception_for(error);
        PyErr_SetObject(py::type::of(exception).ptr(), exception.ptr());
    }
}

}  // namespace

PYBIND11_MODULE(_native, module) {
    py::register_local_exception_translator(raise_in_python);
    module.def("version", &version);
    add_inputs(module);
    add_plans(module);
    add_sweeps(module);
}
