// A live GLPK problem that cannot be misused: it never prints or aborts, and it counts its work.
#pragma once

#include <functional>
#include <memory>
#include <span>

#include "generators/generator.hpp"
#include "solver/program.hpp"

namespace cutbridge {

struct SolveLimits {
    /// Ends the solve at the same point on every run.
    Work work = std::numeric_limits<Work>::max();
    double seconds = infinity;
    /// Asked every few milliseconds; true ends the solve. It must not throw or call GLPK.
    std::function<bool()> stop;
    /// Hears of the work as it is done, just before each `stop`; the same rules hold.
    std::function<void(Work)> spend;
};

enum class SolveStatus {
    optimal,
    feasible,  ///< an integer solution, but a limit came before the proof
    infeasible,
    unbounded,  ///< for an integer program: its relaxation is
    unknown,    ///< a limit came first, or the numbers were too hard
};

struct Solved {
    SolveStatus status = SolveStatus::unknown;
    double objective = 0;
    /// No solution is better; infinite where nothing is known.
    double bound = 0;
    /// With a solution, one for each variable. An integer program's integers are rounded.
    std::vector<double> values;
    /// With an optimal LP: the objective's change for one more of each row, and of each variable.
    std::vector<double> duals;
    std::vector<double> reduced_costs;
    Work work = 0;
    /// `seconds` ran out or `stop` said so.
    bool interrupted = false;

    bool has_solution() const { return status == SolveStatus::optimal || status == SolveStatus::feasible; }
};

/// A variable's coefficient in a row.
struct RowEntry {
    int row = 0;
    double coefficient = 0;
};

/// What branch and bound should go for first.
enum class MipAim {
    proof,
    proof_by_cuts,  ///< for a small program of whole numbers: with Gomory's cuts, branching on the last
                    ///< variables first
    solutions
};

/// Which simplex method to start with. `automatic` is the dual one if only bounds and rows have changed.
enum class Simplex { automatic, primal, dual };

/// The status of each variable and row in a simplex basis.
struct Basis {
    enum class Status : char { basic, at_lower, at_upper };
    std::vector<Status> variables;
    std::vector<Status> rows;
};

/// Stays on the thread that made it. Variables and rows are numbered from 0 in the order they came;
/// names are ignored, repeated terms add up, and an integer variable's bounds are rounded inwards.
class GlpkProblem {
public:
    explicit GlpkProblem(const Program& program);
    GlpkProblem(GlpkProblem&&) noexcept;
    GlpkProblem& operator=(GlpkProblem&&) noexcept;
    ~GlpkProblem();

    int add_variable(const Variable& variable, std::span<const RowEntry> entries = {});
    int add_row(const Row& row);
    void set_bounds(int variable, double lower, double upper);
    void set_row_bounds(int row, double lower, double upper);
    void set_cost(int variable, double cost);

    Basis basis() const;
    /// Before the first solve. An invalid basis is replaced by the standard one.
    void set_basis(const Basis& basis);

    /// The linear relaxation, from the last basis.
    Solved solve_lp(const SolveLimits& limits = {}, Simplex simplex = Simplex::automatic);
    /// Branch and bound need not end by itself, so give it a limit.
    Solved solve_mip(const SolveLimits& limits, MipAim aim = MipAim::proof);

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace cutbridge
