// The planner against an exhaustive search, on jobs small enough for one.
#include <map>

#include "generators/brute_force.hpp"
#include "job/error.hpp"
#include "planner/planner.hpp"

BOOST_AUTO_TEST_SUITE(tiny_jobs)

using namespace cutbridge;
using namespace cutbridge::brute_force;

/// The least cost of the pieces `left`, where stock s has `available[s]` left.
class Exhaustive {
public:
    Exhaustive(const Job& job, const std::vector<Case>& stock) : job_{job} {
        for (const Case& one : stock) yields_.emplace_back(one);
    }

    double least_cost(const Counts& left, Counts available) {
        if (std::ranges::max(left) == 0) return 0;
        const auto [known, is_new] = costs_.try_emplace({left, available}, infinity);
        if (!is_new) return known->second;
        for (Counts taken(left.size()); next(taken, left);) {
            Counts rest = left;
            for (std::size_t part = 0; part < rest.size(); ++part) rest[part] -= taken[part];
            for (std::size_t stock = 0; stock < yields_.size(); ++stock) {
                if (available[stock] == 0 || !yields_[stock].has(taken)) continue;
                const int step = job_.stock[stock].available ? 1 : 0;
                available[stock] -= step;
                const double price = job_.objective == Objective::cost ? job_.stock[stock].cost
                                                                       : extent(job_, job_.stock[stock]);
                known->second = std::min(known->second, price + least_cost(rest, available));
                available[stock] += step;
            }
        }
        return known->second;
    }

private:
    static bool next(Counts& taken, const Counts& most) {
        for (std::size_t part = 0; part < taken.size(); taken[part++] = 0) {
            if (++taken[part] <= most[part]) return true;
        }
        return false;
    }

    const Job& job_;
    std::vector<Yields> yields_;
    std::map<std::pair<Counts, Counts>, double> costs_;
};

Job job_of(const std::vector<Case>& stock, Random& random) {
    const Case& first = stock[0];
    const Length across = first.is_sheet ? ticks_per_mm : 0;
    Job job;
    job.objective = random.chance(0.3) ? Objective::waste : Objective::cost;
    static_cast<SawRules&>(job.saw) = first.saw;
    job.saw.kerf *= ticks_per_mm;
    job.saw.trim = job.saw.trim.left * ticks_per_mm;
    for (const Case& one : stock) {
        Stock& added = job.stock.emplace_back();
        added.id = "S" + std::to_string(job.stock.size());
        added.length = one.stock.length * ticks_per_mm;
        added.width = one.stock.width * across;
        added.cost = random.between(4, 9) / 2.0;
        if (random.chance(0.5)) added.available = random.between(1, 3);
        for (const Box& defect : one.defects) {
            added.defects.push_back({defect.x * ticks_per_mm, defect.y * across, defect.length * ticks_per_mm,
                                     first.is_sheet ? defect.width * across : 1});
        }
    }
    for (std::size_t n = 0; n < first.shapes.size(); ++n) {
        Part& part = job.parts.emplace_back();
        part.id = "P" + std::to_string(n);
        part.length = first.shapes[n].length * ticks_per_mm;
        part.width = first.shapes[n].width * across;
        part.rotate = first.shapes[n].rotate;
        part.max_per_sheet = first.limits[n];
        part.max_quantity = part.quantity = random.between(1, 4);
    }
    return job;
}

BOOST_AUTO_TEST_CASE(get_the_best_plan_with_a_true_bound_or_a_true_refusal) {
    const std::optional<Family> saws[] = {std::nullopt,        Family::one_group,  Family::two_stage,
                                          Family::three_stage, Family::guillotine, Family::free};
    Random random{21};
    int refused = 0;
    for (int round = 0; round < 150; ++round) {
        std::vector stock{random_case(random, saws[round % 6],
                                      {.defects = round % 5 == 0, .strip_limits = round % 7 == 0})};
        for (int& limit : stock[0].limits) ++limit;
        if (random.chance(0.6)) {
            stock.push_back(stock[0]);
            stock[1].defects.clear();
            stock[1].stock.length -= random.between(1, 2);
        }
        const Job job = job_of(stock, random);
        Counts demand;
        Counts available;
        for (const Part& part : job.parts) demand.push_back(static_cast<int>(part.quantity));
        for (const Stock& one : job.stock) available.push_back(static_cast<int>(one.available.value_or(1)));
        double best = Exhaustive{job, stock}.least_cost(demand, available);
        for (const Part& part : job.parts) {
            if (job.objective == Objective::waste)
                best -= extent(job, part) * static_cast<double>(part.quantity);
        }

        const Method method = round % 4 < 2    ? Method::automatic
                              : round % 4 == 2 ? Method::enumerate
                                               : Method::columns;
        BOOST_TEST_CONTEXT("round " << round << ": " << stock[0].text()) {
            try {
                const Plan found =
                    plan(job, {}, {.method = method, .time_limit = 600, .work_limit = 400 * work_per_ms})
                        .plan;
                BOOST_TEST(found.bound.value() <= best + 1e-9);
                BOOST_TEST(found.objective >= best - 1e-9);
                if (method != Method::columns)
                    BOOST_TEST((is_optimal(found) && found.objective <= best + 1e-9));
            } catch (const Error& error) {
                ++refused;
                BOOST_TEST(best == infinity, error.what());
                BOOST_TEST((error.fault() == Fault::no_plan || method == Method::columns), error.what());
            }
        }
    }
    BOOST_TEST((refused > 5 && refused < 75));
}

BOOST_AUTO_TEST_SUITE_END()
