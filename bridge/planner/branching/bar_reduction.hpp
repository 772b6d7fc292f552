// The reduction of Martello and Toth (1990), for an order that leaves next to no waste in the fewest bars
// that the bound allows. Suppose that a piece and one or two others fill a bar exactly, and that every other
// way to complete the piece within the waste that is left uses one of them. Then an exchange gives a plan
// that has this bar, if there is any plan. What remains is handed to a nested search.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "planner/core/search_method.hpp"

namespace cutbridge::planner {

class BarReduction final : public SearchMethod {
public:
    using SearchMethod::SearchMethod;
    static bool supports(const SearchContext& search);
    std::string_view name() const override { return "reduction of bars"; }
    /// The first step reduces the order. Each then searches the rest for twice as long as the last.
    bool step() override;

private:
    void reduce(Length waste);
    /// The only parts, one or two, that complete the part exactly; or none.
    std::vector<int> only_completion(int part) const;
    bool has_other_completion(int part, std::span<const int> completion, Length waste);
    Length length_of(int part) const { return search_.pricer.blank(0).blank.shapes[part].length; }

    /// The number of bars for which the reduction holds.
    Count bars_ = 0;
    Cutting fixed_;
    std::vector<Count> left_;
    /// The parts that are left, by rising length.
    std::vector<int> order_;
    int steps_ = 0;
};

}  // namespace cutbridge::planner
