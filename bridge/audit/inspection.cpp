#include "audit/inspection.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "audit/run_folder.hpp"
#include "job/error.hpp"
#include "plan/plan_file.hpp"
#include "plan/verifier.hpp"
#include "solver/acceptance.hpp"

namespace cutbridge {
namespace {

void require_in_run(bool holds, const std::string& fault) {
    if (!holds) throw Error{Fault::check_failed, fault};
}

bool same_figure(double a, double b) {
    return std::abs(a - b) <= 1e-6 * std::max(1.0, std::abs(a));
}

std::vector<std::string> files_of_every_run(const Manifest& manifest) {
    std::vector<std::string> names{"job.json", "model.mod", "data.dat",
                                   "model.lp", "model.mps", "solver.log"};
    if (manifest.command != "export") names.insert(names.end(), {"plan.json", "order.txt", "order.html"});
    return names;
}

bool pool_starts_with(const std::vector<Pattern>& pool, const Cutting& cutting) {
    return pool.size() >= cutting.size() &&
           std::equal(cutting.begin(), cutting.end(), pool.begin(), [](const Pattern& a, const Pattern& b) {
               return a.stock == b.stock && a.pieces == b.pieces;
           });
}

void check_plan_against_model(const Job& job, const Model& model, const Plan& plan,
                              std::vector<Pattern> pool) {
    if (!pool_starts_with(pool, plan.patterns)) pool.assign(plan.patterns.begin(), plan.patterns.end());
    const Translation translation = translate(model, job_for_model(job, plan), pool);
    const Verdict verdict = judge(translation, job, plan);
    require_in_run(!verdict.refusal, "the model refuses it: " + verdict.refusal.value_or(""));
    require_in_run(plan.maximize == translation.program.maximize,
                   "it and the model differ on whether to maximise");
    require_in_run(same_figure(verdict.objective, plan.objective),
                   fmt::format("its objective is {:.12g}, but the model's is {:.12g}", plan.objective,
                               verdict.objective));
}

}  // namespace

std::vector<std::string> faults_in_run(const StoredRun& stored, bool trusted) {
    std::vector<std::string> faults = stored.changes();
    for (const std::string& name : files_of_every_run(stored.manifest())) {
        if (!stored.lists(name)) faults.push_back(stored.path_of(name) + " is not in the manifest");
    }
    // The checks go on after a changed hash, so as to say what the change has broken.
    const auto passes = [&](const std::string& name, const auto& check) {
        try {
            check();
            return true;
        } catch (const Error& error) {
            const std::string path = stored.path_of(name);
            const std::string cause = error.what();
            const std::string fault = cause.starts_with(path) || cause.starts_with(stored.path_of("tables/"))
                                          ? cause
                                          : path + ": " + cause;
            if (std::ranges::find(faults, fault) == faults.end()) faults.push_back(fault);
            return false;
        }
    };
    Job job;
    Model model;
    if (!passes("job.json", [&] { job = stored.job(); })) return faults;
    if (stored.manifest().formulation == Formulation::arc_flow) return faults;
    const bool has_model = passes("model.mod", [&] { model = stored.model(trusted); });

    std::vector<Pattern> pool;
    const bool has_pool = passes("patterns.json", [&] {
        std::vector<Pattern> patterns = stored_pool(stored, job);
        for (std::size_t p = 0; p < patterns.size(); ++p) {
            const auto fault = fault_in(job, patterns[p]);
            require_in_run(!fault, fmt::format("pattern {}: {}", p + 1, fault.value_or("")));
        }
        pool = std::move(patterns);
    });

    std::vector<std::string> plans;
    if (stored.lists("plan.json")) plans.emplace_back("plan.json");
    for (std::size_t k = 1; stored.lists(alternative_file(k)); ++k) plans.push_back(alternative_file(k));
    if (plans.empty() && has_model && has_pool) passes("model.mod", [&] { translate(model, job, pool); });
    for (const std::string& name : plans) {
        Plan plan;
        const bool readable = passes(name, [&] {
            const Value document = stored.document(name);
            plan = plan_from(job, document);
            require_in_run(document.at("status").string() != "optimal" || is_optimal(plan),
                           "it is called optimal, but does not meet its bound");
        });
        if (!readable) continue;
        passes(name, [&] { verify(job, plan); });
        const auto sound = [&](const PlannedPattern& pattern) {
            return pattern.count > 0 && !fault_in(job, pattern);
        };
        if (has_model && std::ranges::all_of(plan.patterns, sound)) {
            const bool is_accepted = passes(name, [&] { check_plan_against_model(job, model, plan, pool); });
            if (is_accepted && trusted && name == "plan.json" && pool_starts_with(pool, plan.patterns))
                passes("model.mod", [&] { carry_out(output_of(model, job, pool, plan)); });
        }
    }
    return faults;
}

}  // namespace cutbridge
