// Column generation at the root, as a method. The methods that need the relaxation wait for it.
#pragma once

#include <memory>
#include <optional>
#include <string_view>

#include "planner/columns/restricted_master.hpp"
#include "planner/core/search_method.hpp"

namespace cutbridge::planner {

class RootRelaxation final : public SearchMethod {
public:
    enum class Duty {
        prove,    ///< prices thoroughly, and publishes the relaxation
        own_use,  ///< prices quickly
        follow,   ///< the same, but waits to start from another worker's relaxation
    };
    RootRelaxation(SearchContext& search, Duty duty) : SearchMethod{search}, duty_{duty} {}
    static bool supports(const SearchContext& /*search*/) { return true; }

    std::string_view name() const override { return "column generation"; }
    bool is_ready() const override { return duty_ != Duty::follow || search_.incumbent.relaxation; }
    /// Throws Error (bad input) if the model is unbounded.
    bool step() override;

    bool is_finished() const { return is_finished_; }
    /// After the first step.
    const RestrictedMaster& master() const { return *master_; }
    /// The master's last solution, if it met the rows.
    std::optional<Relaxation> relaxation() const;

private:
    void seed();

    Duty duty_;
    std::unique_ptr<RestrictedMaster> master_;
    bool is_finished_ = false;
};

/// A method that starts from the solved root.
class RootedMethod : public SearchMethod {
public:
    RootedMethod(SearchContext& search, const RootRelaxation& root) : SearchMethod{search}, root_{root} {}
    bool is_ready() const override { return root_.is_finished(); }

protected:
    const RestrictedMaster& root() const { return root_.master(); }

private:
    const RootRelaxation& root_;
};

}  // namespace cutbridge::planner
