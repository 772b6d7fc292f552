// Under a limit on open stacks: a local search over the parts' windows of time. Each step moves a few stacks
// in the order of opening or of closing, and solves the relaxation within those windows. Windows that have
// stood for a while are handed to a nested search.
#pragma once

#include <string_view>
#include <vector>

#include "planner/core/search_method.hpp"

namespace cutbridge::planner {

class WindowSearch final : public SearchMethod {
public:
    using SearchMethod::SearchMethod;

    static bool supports(const SearchContext& search) { return search.job.saw.max_open_stacks.has_value(); }
    std::string_view name() const override { return "windows for open stacks"; }
    bool step() override;

private:
    Options nested_options();
    void try_other_windows();
    void solve_in_windows();

    std::vector<int> opening_;
    std::vector<int> closing_;
    /// Within those windows.
    Relaxation relaxation_{infinity};
    /// The work for the next nested search, and what is to go into other windows before it.
    Work search_work_ = 0;
    Work until_search_ = 0;
};

}  // namespace cutbridge::planner
