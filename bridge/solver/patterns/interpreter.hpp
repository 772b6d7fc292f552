// Evaluates a model's statements for any pattern at all. PATTERNS has one member for each stock, whose pieces
// are unknown, so a parameter of it is a Formula. That is faithful as long as no statement compares two
// patterns, or reads a pattern's number. Whatever does is Unsupported.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "solver/patterns/expression.hpp"
#include "solver/patterns/formula.hpp"
#include "solver/patterns/model_data_values.hpp"

namespace cutbridge::mathprog {

/// One of the variables that each pattern of a stock has, such as `cut_in[p,'week 1']`. One without a name is
/// 1 for every pattern, and takes the constants in sums over patterns.
struct PatternVariable {
    std::string name;
    Tuple subscripts;
    int stock = 0;
    bool is_integer = false;
    Formula lower = -infinity;
    Formula upper = infinity;
};

/// A linear expression, without its terms on variables that belong to no pattern.
struct Affine {
    Formula constant;
    /// By index into `Interpreter::variables`.
    std::map<int, Formula> terms;
    /// It also has those of the whole plan, or a sum over patterns.
    bool has_other_variables = false;
};

/// One member of a row or an objective: `lower <= form <= upper`, where `guard` holds.
struct RowInstance {
    /// As GLPK names it, unless it belongs to a pattern.
    std::string name;
    /// If there is one for each pattern of a stock, that stock.
    std::optional<int> stock;
    Formula guard = 1;
    Affine form;
    Formula lower = -infinity;
    Formula upper = infinity;
};

class Interpreter {
public:
    /// The model and the job must outlive it. `data` has the sets and parameters that are not computed.
    Interpreter(const JoinedModel& model, const Job& job, std::map<std::string, GivenData, std::less<>> data,
                Deadline deadline);
    ~Interpreter();

    /// Throws Unsupported, or Error (out of time) at the deadline.
    std::vector<RowInstance> instances_of(const Statement& row);
    /// `cut[p]` for the stock's patterns. It throws likewise.
    int cut(int stock);
    /// Those met so far.
    const std::vector<PatternVariable>& variables() const;

private:
    class State;
    std::unique_ptr<State> state_;
};

}  // namespace cutbridge::mathprog
