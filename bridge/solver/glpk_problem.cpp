#include "solver/glpk_problem.hpp"

#include <glpk.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <optional>
#include <utility>

#include "job/error.hpp"
#include "solver/glpk_session.hpp"

namespace cutbridge {
namespace {

/// GLPK counts from 1, and its row 1 and column 1 are dummies, because parts of it reject an empty problem.
constexpr int glpk_offset = 2;

/// GLPK overlooks gains below a share of the largest cost, so beside a heavy penalty it stops short of the
/// optimum and calls that proven. Costs further apart than this go into the dummy row instead, where they
/// are not scaled, and the dummy column becomes the objective.
constexpr double widest_plain_costs = 1e4;
/// Even so, gains below this share of the largest cost are lost in rounding,
constexpr double finest_cost_share = 1e-14;
/// and only above this one is rounding never taken for a gain.
constexpr double safe_cost_share = 1e-10;
/// GLPK's own tolerance for a reduced cost.
constexpr double glpk_least_gain = 1e-7;
/// Among larger values GLPK's tolerances near a whole unit, and branch and bound can lose every solution.
constexpr double largest_sure_value = 1e6;

int bounds_kind(double lower, double upper) {
    if (lower == -infinity) return upper == infinity ? GLP_FR : GLP_UP;
    if (upper == infinity) return GLP_LO;
    return lower == upper ? GLP_FX : GLP_DB;
}

/// A row or a column as GLPK takes it: from place 1, with no index twice and no zero.
struct GlpkVector {
    std::vector<int> indexes{0};
    std::vector<double> values{0};

    explicit GlpkVector(std::vector<Term> terms) {
        std::ranges::stable_sort(terms, {}, &Term::variable);
        for (std::size_t k = 0; k < terms.size();) {
            const int index = terms[k].variable;
            double sum = 0;
            while (k < terms.size() && terms[k].variable == index) sum += terms[k++].coefficient;
            if (sum == 0) continue;
            indexes.push_back(index + glpk_offset);
            values.push_back(sum);
        }
    }

    int size() const { return static_cast<int>(indexes.size()) - 1; }

    /// The power of two that centres the values on 1.
    double scale() const {
        if (size() == 0) return 1;
        const auto [least, most] = std::minmax_element(
            values.begin() + 1, values.end(), [](double a, double b) { return std::abs(a) < std::abs(b); });
        const int top = std::ilogb(*most);
        return std::ldexp(1.0, -(std::max(std::ilogb(*least), top - 20) + top) / 2);
    }
};

/// Turns GLPK's iterations into work, and says when a limit is reached.
class SolveMeter {
public:
    SolveMeter(glp_prob* problem, const SolveLimits& limits)
        : problem_{problem},
          limits_{limits},
          iterations_{glp_get_it_cnt(problem)},
          iteration_work_{200 + 30 * Work{glp_get_num_rows(problem)} + 10 * Work{glp_get_num_cols(problem)} +
                          3 * Work{glp_get_num_nz(problem)}} {}

    /// Charges the iterations since the last call, and as much as `more` of them.
    void charge(int more) {
        const int iterations = glp_get_it_cnt(problem_);
        const Work done = (iterations - iterations_ + more) * iteration_work_;
        iterations_ = iterations;
        work += done;
        if (limits_.spend) limits_.spend(done);
    }

    bool over() {
        if (work >= limits_.work) return true;
        interrupted = interrupted || seconds_left() <= 0 || (limits_.stop && limits_.stop());
        return interrupted;
    }

    int iterations_until_next_look() const {
        const Work slice = std::clamp<Work>(100 * work_per_ms / iteration_work_, 200, 100'000);
        return static_cast<int>(std::min(slice, (limits_.work - work) / iteration_work_ + 1));
    }

    int milliseconds_left() const { return static_cast<int>(std::clamp(1000 * seconds_left(), 1.0, 2e9)); }

    Work work = 0;
    bool interrupted = false;

private:
    double seconds_left() const {
        return limits_.seconds -
               std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
    }

    glp_prob* problem_;
    const SolveLimits& limits_;
    int iterations_;
    Work iteration_work_;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// What setting up the simplex method costs, in iterations.
constexpr int simplex_setup = 8;

SolveStatus run_simplex(glp_prob* problem, bool prefer_dual, SolveMeter& meter) {
    glp_smcp settings;
    glp_init_smcp(&settings);
    settings.msg_lev = GLP_MSG_OFF;
    settings.meth = prefer_dual ? GLP_DUALP : GLP_PRIMAL;
    bool is_second_opinion = false;
    for (int failures = 0; failures < 2 && !meter.over();) {
        settings.it_lim = meter.iterations_until_next_look();
        settings.tm_lim = meter.milliseconds_left();
        const int code = glp_simplex(problem, &settings);
        meter.charge(simplex_setup);
        if (code == GLP_EBOUND) return SolveStatus::infeasible;
        if (code == GLP_EITLIM || code == GLP_ETMLIM) continue;
        const int status = code == 0 ? glp_get_status(problem) : GLP_UNDEF;
        if (status == GLP_OPT) return SolveStatus::optimal;
        if (status == GLP_NOFEAS && is_second_opinion) return SolveStatus::infeasible;
        if (status == GLP_NOFEAS) {
            // Among nearly parallel rows GLPK can end on a basis from which it wrongly sees no solution.
            is_second_opinion = true;
            glp_std_basis(problem);
            settings.meth = settings.meth == GLP_PRIMAL ? GLP_DUALP : GLP_PRIMAL;
            continue;
        }
        if (status == GLP_UNBND) return SolveStatus::unbounded;
        if (code != 0) glp_std_basis(problem);
        if (code != 0 || settings.meth == GLP_PRIMAL) ++failures;
        settings.meth = GLP_PRIMAL;
    }
    return SolveStatus::unknown;
}

struct TreeWatch {
    SolveMeter& meter;
    double bound;
};

void watch_tree(glp_tree* tree, void* info) {
    TreeWatch& watch = *static_cast<TreeWatch*>(info);
    const int reason = glp_ios_reason(tree);
    if (reason == GLP_IBRANCH) watch.meter.charge(2 * simplex_setup);
    if (reason != GLP_ISELECT && reason != GLP_IPREPRO) return;
    if (reason == GLP_ISELECT) {
        // Finding the best node walks all that are open.
        int open = 0;
        glp_ios_tree_size(tree, &open, nullptr, nullptr);
        watch.meter.charge(open / 100);
    } else {
        watch.meter.charge(2 * simplex_setup);
    }
    if (!watch.meter.over()) return;
    const int best = glp_ios_best_node(tree);
    if (best != 0 && std::abs(glp_ios_node_bound(tree, best)) < 1e300) {
        watch.bound = glp_ios_node_bound(tree, best);
    }
    glp_ios_terminate(tree);
}

}  // namespace

struct GlpkProblem::State {
    glp_prob* problem = nullptr;
    int epoch = glpk_epoch();
    bool maximize = false;
    std::vector<bool> integer;
    int rows = 0;
    /// Only bounds and rows have changed since the last solve, so its basis is still dual feasible.
    bool prefer_dual = false;

    double constant = 0;
    std::vector<double> costs;
    bool costs_changed = false;
    /// Once the costs are in the dummy row: what 1 in GLPK's objective is worth.
    std::optional<double> cost_unit;
    double cost_share = finest_cost_share;
    /// The largest gain that GLPK may overlook, if that is more than its usual share of the smallest cost.
    double overlooked_gain = 0;

    ~State() {
        if (problem != nullptr && epoch == glpk_epoch()) glp_delete_prob(problem);
    }

    void call(const std::function<void()>& calls) const {
        if (epoch != glpk_epoch()) throw Error{Fault::check_failed, "GLPK gave up on this problem earlier"};
        call_glpk(calls);
    }

    int variables() const { return static_cast<int>(integer.size()); }

    std::vector<double> read(double (*value_of)(glp_prob*, int), int count) const {
        std::vector<double> values(count);
        for (int k = 0; k < count; ++k) values[k] = value_of(problem, k + glpk_offset);
        return values;
    }

    void move_wide_costs_to_row() {
        if (!std::exchange(costs_changed, false)) return;
        double least = infinity;
        double largest = 0;
        for (const double cost : costs) {
            if (cost != 0) least = std::min(least, std::abs(cost));
            largest = std::max(largest, std::abs(cost));
        }
        if (!cost_unit && largest <= widest_plain_costs * least) return;
        const double unit = std::max(least, largest * cost_share / glpk_least_gain);
        const bool is_first = !cost_unit;
        cost_unit = largest > 0 ? std::ldexp(1.0, std::ilogb(unit)) : 1;
        overlooked_gain = unit > least ? largest * cost_share : 0;
        std::vector<Term> terms{{1 - glpk_offset, -1}};
        for (int j = 0; j < variables(); ++j) terms.push_back({j, costs[j] / *cost_unit});
        const GlpkVector row{std::move(terms)};
        call([&] {
            for (int j = 0; j < variables() + glpk_offset; ++j) glp_set_obj_coef(problem, j, j == 1 ? 1 : 0);
            glp_set_mat_row(problem, 1, row.size(), row.indexes.data(), row.values.data());
            if (!is_first) return;
            glp_set_row_bnds(problem, 1, GLP_FX, 0, 0);
            glp_set_row_stat(problem, 1, GLP_NS);
            glp_set_col_bnds(problem, 1, GLP_FR, 0, 0);
            glp_set_col_stat(problem, 1, GLP_BS);
        });
    }

    /// From GLPK's figures to the program's.
    double objective_of(double value) const { return cost_unit ? constant + *cost_unit * value : value; }
    std::vector<double> prices_of(double (*value_of)(glp_prob*, int), int count) const {
        std::vector<double> prices = read(value_of, count);
        for (double& price : prices) price *= cost_unit.value_or(1);
        return prices;
    }

    /// How far a bound must stay from GLPK's, for the gains that it may have overlooked around `values`.
    double blur(std::span<const double> values) const {
        double size = 1;
        for (const double value : values) size += std::abs(value);
        return (maximize ? -1 : 1) * overlooked_gain * size;
    }

    Solved relax(SolveMeter& meter) {
        Solved solved{.bound = maximize ? infinity : -infinity};
        move_wide_costs_to_row();
        call([&] { solved.status = run_simplex(problem, prefer_dual, meter); });
        if (solved.status == SolveStatus::unbounded && cost_unit && cost_share < safe_cost_share) {
            cost_share = safe_cost_share;
            costs_changed = true;
            return relax(meter);
        }
        prefer_dual = true;
        solved.work = meter.work;
        solved.interrupted = meter.interrupted;
        if (solved.status != SolveStatus::optimal) return solved;
        solved.objective = objective_of(glp_get_obj_val(problem));
        solved.values = read(glp_get_col_prim, variables());
        solved.bound = solved.objective - blur(solved.values);
        return solved;
    }
};

GlpkProblem::GlpkProblem(const Program& program) : state_{std::make_unique<State>()} {
    state_->maximize = program.maximize;
    state_->constant = program.constant;
    state_->call([&] {
        glp_prob* problem = state_->problem = glp_create_prob();
        glp_set_obj_dir(problem, program.maximize ? GLP_MAX : GLP_MIN);
        glp_set_obj_coef(problem, 0, program.constant);
        glp_add_rows(problem, 1);
        glp_add_cols(problem, 1);
        const int index[] = {0, 1};
        const double value[] = {0, 1};
        glp_set_mat_row(problem, 1, 1, index, value);
    });
    for (const Variable& variable : program.variables) add_variable(variable);
    for (const Row& row : program.rows) add_row(row);
}

GlpkProblem::GlpkProblem(GlpkProblem&&) noexcept = default;
GlpkProblem& GlpkProblem::operator=(GlpkProblem&&) noexcept = default;
GlpkProblem::~GlpkProblem() = default;

int GlpkProblem::add_variable(const Variable& variable, std::span<const RowEntry> entries) {
    std::vector<Term> terms;
    terms.reserve(entries.size());
    for (const RowEntry& entry : entries) terms.push_back({entry.row, entry.coefficient});
    const GlpkVector column{std::move(terms)};
    state_->call([&] {
        const int j = glp_add_cols(state_->problem, 1);
        if (variable.integer) glp_set_col_kind(state_->problem, j, GLP_IV);
        glp_set_mat_col(state_->problem, j, column.size(), column.indexes.data(), column.values.data());
    });
    const int index = state_->variables();
    state_->integer.push_back(variable.integer);
    state_->costs.push_back(0);
    set_bounds(index, variable.lower, variable.upper);
    set_cost(index, variable.cost);
    return index;
}

int GlpkProblem::add_row(const Row& row) {
    const GlpkVector terms{row.terms};
    state_->call([&] {
        const int i = glp_add_rows(state_->problem, 1);
        glp_set_mat_row(state_->problem, i, terms.size(), terms.indexes.data(), terms.values.data());
        glp_set_rii(state_->problem, i, terms.scale());
    });
    set_row_bounds(state_->rows, row.lower, row.upper);
    return state_->rows++;
}

void GlpkProblem::set_bounds(int variable, double lower, double upper) {
    if (state_->integer.at(variable)) {
        lower = std::ceil(lower - 1e-7);
        upper = std::floor(upper + 1e-7);
    }
    state_->call([&] {
        glp_set_col_bnds(state_->problem, variable + glpk_offset, bounds_kind(lower, upper), lower, upper);
    });
}

void GlpkProblem::set_row_bounds(int row, double lower, double upper) {
    state_->call([&] {
        glp_set_row_bnds(state_->problem, row + glpk_offset, bounds_kind(lower, upper), lower, upper);
    });
}

void GlpkProblem::set_cost(int variable, double cost) {
    if (!state_->cost_unit)
        state_->call([&] { glp_set_obj_coef(state_->problem, variable + glpk_offset, cost); });
    state_->costs_changed = state_->costs_changed || cost != state_->costs[variable];
    state_->costs[variable] = cost;
    state_->prefer_dual = false;
}

Basis GlpkProblem::basis() const {
    const auto read = [&](int (*status_of)(glp_prob*, int), int count) {
        std::vector<Basis::Status> statuses(count, Basis::Status::at_lower);
        for (int k = 0; k < count; ++k) {
            const int status = status_of(state_->problem, k + glpk_offset);
            if (status == GLP_BS) statuses[k] = Basis::Status::basic;
            if (status == GLP_NU) statuses[k] = Basis::Status::at_upper;
        }
        return statuses;
    };
    state_->call([] {});
    return {read(glp_get_col_stat, state_->variables()), read(glp_get_row_stat, state_->rows)};
}

void GlpkProblem::set_basis(const Basis& basis) {
    const auto write = [&](void (*set_status)(glp_prob*, int, int), std::span<const Basis::Status> statuses) {
        constexpr int codes[] = {GLP_BS, GLP_NL, GLP_NU};
        for (int k = 0; k < std::ssize(statuses); ++k)
            set_status(state_->problem, k + glpk_offset, codes[static_cast<int>(statuses[k])]);
    };
    state_->call([&] {
        write(glp_set_col_stat, basis.variables);
        write(glp_set_row_stat, basis.rows);
    });
}

Solved GlpkProblem::solve_lp(const SolveLimits& limits, Simplex simplex) {
    state_->call([] {});
    if (simplex != Simplex::automatic) state_->prefer_dual = simplex == Simplex::dual;
    SolveMeter meter{state_->problem, limits};
    Solved solved = state_->relax(meter);
    if (solved.status != SolveStatus::optimal) return solved;
    solved.reduced_costs = state_->prices_of(glp_get_col_dual, state_->variables());
    solved.duals = state_->prices_of(glp_get_row_dual, state_->rows);
    return solved;
}

Solved GlpkProblem::solve_mip(const SolveLimits& limits, MipAim aim) {
    state_->call([] {});
    glp_prob* problem = state_->problem;
    SolveMeter meter{problem, limits};
    Solved solved = state_->relax(meter);
    if (solved.status != SolveStatus::optimal) return solved;

    TreeWatch watch{meter, glp_get_obj_val(problem)};
    const bool is_sure = std::ranges::all_of(
        solved.values, [](double value) { return std::abs(value) <= largest_sure_value; });
    const double blur = state_->blur(std::exchange(solved.values, {}));
    glp_iocp settings;
    glp_init_iocp(&settings);
    settings.msg_lev = GLP_MSG_OFF;
    settings.tm_lim = meter.milliseconds_left();
    settings.bt_tech = aim == MipAim::solutions ? GLP_BT_BPH : GLP_BT_BLB;
    if (aim == MipAim::proof_by_cuts) {
        settings.gmi_cuts = GLP_ON;
        settings.br_tech = GLP_BR_LFV;
    }
    // The defaults let a "big M" row leak, and prune solutions that a proof of optimality must not miss.
    settings.tol_int = 1e-7;
    settings.tol_obj = 1e-9;
    settings.cb_func = watch_tree;
    settings.cb_info = &watch;
    int code = 0;
    state_->call([&] { code = glp_intopt(problem, &settings); });
    meter.charge(simplex_setup);
    solved.work = meter.work;
    solved.interrupted = meter.interrupted || code == GLP_ETMLIM;
    solved.bound = state_->objective_of(watch.bound) - blur;

    const int status = glp_mip_status(problem);
    if (status != GLP_OPT && status != GLP_FEAS) {
        const bool is_refuted = is_sure && code == 0 && status == GLP_NOFEAS;
        solved.status = is_refuted ? SolveStatus::infeasible : SolveStatus::unknown;
        if (!is_sure) solved.bound = solved.objective - blur;
        return solved;
    }
    solved.status = code == 0 && status == GLP_OPT ? SolveStatus::optimal : SolveStatus::feasible;
    solved.objective = state_->objective_of(glp_mip_obj_val(problem));
    const bool bound_passed = (solved.bound > solved.objective) != state_->maximize;
    if (solved.status == SolveStatus::optimal || bound_passed) solved.bound = solved.objective - blur;
    solved.values = state_->read(glp_mip_col_val, state_->variables());
    return solved;
}

}  // namespace cutbridge
