// Kinds of column as stock and parts of their own. A sheet that may be cut in any of three weeks becomes
// three kinds of stock, and a part three parts, each week's of a material apart. The rows on patterns are
// then rows on `made` and `used`, and every method serves them unchanged.
#pragma once

#include <string>
#include <vector>

#include "plan/plan.hpp"
#include "solver/patterns/structure.hpp"

namespace cutbridge::planner {

class Expansion {
public:
    /// There is a kind of stock for each of `kinds`. Those whose pieces have the same coefficients share
    /// parts.
    Expansion(const Job& job, const std::vector<KindOfColumn>& kinds);

    /// False if each stock and each part is just itself.
    bool is_needed() const { return is_needed_; }
    /// Its quantities are a period's demand, or for a part's first copy all of it.
    const Job& job() const { return expanded_; }
    const Job& original() const { return original_; }
    int original_part(int part) const { return original_part_[part]; }
    int original_stock(int stock) const { return kinds_[stock].stock; }
    int period_of(int stock) const { return kinds_[stock].period; }
    /// The original parts that suit the stock, rising, and the copy of the first. Those of the others follow.
    const std::vector<int>& parts_on(int stock) const { return groups_[kinds_[stock].group].parts; }
    int first_part_on(int stock) const { return groups_[kinds_[stock].group].first; }
    /// The copy of an original part that is cut from the stock.
    int part_on(int stock, int original) const;
    /// Whether the model counts the two by the same variables.
    bool are_cut_alike(int stock, int other) const {
        return kinds_[stock].stock == kinds_[other].stock && kinds_[stock].way == kinds_[other].way;
    }

    PlannedPattern to_original(PlannedPattern run) const;
    /// By period, and with the runs that become one merged.
    Cutting to_original(const Cutting& cutting) const;
    /// An original pattern as one of this stock.
    Pattern on(int stock, Pattern pattern) const;
    /// The values of the variables that split `cut`. `plan` has the same runs as `cutting`, merged, as
    /// original patterns in any order.
    ModelValues splits_of(const Cutting& cutting, const Cutting& plan) const;

private:
    struct Group {
        std::vector<int> parts;
        int first = 0;
    };
    struct Kind {
        int stock = 0;
        int group = 0;
        int period = 0;
        std::vector<SplitVariable> splits;
        /// The name of the last of them.
        std::string way;
    };

    void add_copies();

    Job original_;
    Job expanded_;
    bool is_needed_ = false;
    std::vector<Group> groups_;
    std::vector<Kind> kinds_;
    std::vector<int> original_part_;
};

}  // namespace cutbridge::planner
